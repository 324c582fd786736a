//! `--trace`: streams the lines of a run to a file.
//!
//! Any thread can end a run, at any moment. So only whole lines are handed over, to a place where
//! that thread finds them, and it writes them out with the last line.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use fondant::solver::Solver;
use fondant::trace::file::{End, Header, Writer, write_end};
use fondant::{Options, Source, Verdict};

use crate::args::SolveArgs;
use crate::exit::{Exit, Failure};
use crate::output::Output;
use crate::{memory, supervisor};

/// Lines wait for at most so many bytes, or so much of the solver's work (about a tenth of a
/// second), so that a process that is killed loses little.
const MOST_WAITING: usize = 1 << 16;
const LONGEST_WAIT: u64 = 100_000_000;
/// A pipe that nobody reads must not keep a limit from ending the run.
const PATIENCE: Duration = Duration::from_secs(2);

static SINK: Mutex<Option<Sink>> = Mutex::new(None);

struct Sink {
    path: PathBuf,
    /// Made at the first write, so that a mistake in the input leaves an older trace alone.
    out: Option<File>,
    waiting: Vec<u8>,
}

pub struct Tracer {
    path: PathBuf,
    writer: Writer,
    lines: Vec<u8>,
    due: u64,
}

impl Tracer {
    /// Finds out now, and not after a long search, that `path` cannot be written.
    pub fn at(path: &Path, args: &SolveArgs) -> Result<Self, Failure> {
        let place = |path| match Output::at(path, &args.task.files)? {
            Output::Stdout => Ok::<_, Failure>(None),
            Output::Stream(path) | Output::File(path) => Ok(Some(path)),
        };
        let Some(path) = place(path)? else {
            return Err(
                Exit::Usage.because("--trace needs a file; standard output has the summary")
            );
        };
        if args.policy.as_deref().map(place).transpose()?.flatten().as_ref() == Some(&path) {
            return Err(Exit::Usage.because("--trace and --policy cannot write the same file"));
        }
        supervisor::catch_interrupts();
        Ok(Self { path, writer: Writer::default(), lines: Vec::new(), due: 0 })
    }

    /// From now on there is a trace, even if a limit comes before the task is read.
    pub fn begin(&self, sources: &[Source], options: &Options) {
        // A trace is passed on, and the folders of its files are nobody's business.
        let unrooted = |Source { name, text }: &Source| {
            Source::new(Path::new(name).file_name().unwrap_or_default().to_string_lossy(), text)
        };
        let mut waiting = Vec::new();
        Header::new(sources.iter().map(unrooted).collect(), options.clone())
            .write(&mut waiting)
            .expect("memory takes any line");
        let sink = Sink { path: self.path.clone(), out: None, waiting };
        with_sink(|place| *place = Some(sink));
    }

    /// Hands over what the run has gained.
    pub fn catch_up(&mut self, solver: &Solver) -> Result<(), Failure> {
        self.lines.clear();
        self.writer.catch_up(solver, &mut self.lines).expect("memory takes any line");
        let work = solver.status().work;
        let result = with_sink(|place| {
            let Some(sink) = place else { return Ok(()) };
            sink.waiting.extend_from_slice(&self.lines);
            if sink.waiting.len() < MOST_WAITING && work < self.due {
                return Ok(());
            }
            self.due = work + LONGEST_WAIT;
            sink.flush().inspect_err(|_| *place = None)
        });
        self.judge(result)
    }

    /// Ends the trace of a run that is done.
    pub fn finish(mut self, solver: &Solver) -> Result<(), Failure> {
        self.catch_up(solver)?;
        let end = End { reason: "done".into(), verdict: solver.status().verdict };
        let result = with_sink(|place| place.take().map_or(Ok(()), |sink| sink.close(&end)));
        self.judge(result)
    }

    fn judge(&self, result: io::Result<()>) -> Result<(), Failure> {
        match result {
            // A reader that leaves early, such as `head`, has had all that it wants.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Exit::CannotWrite
                    .because(format!("cannot write {}: {error}", self.path.display())))
            }
            _ => Ok(()),
        }
    }
}

/// Ends the trace, if there is one, of a run that is being ended early.
pub fn cut_short(exit: Exit, verdict: Verdict) {
    let reason = match exit {
        Exit::OutOfMemory => "memory",
        Exit::OutOfTime => "time",
        Exit::Interrupted => "interrupt",
        // A limit is no fault once the task is proved losing.
        Exit::Losing => "done",
        _ => return,
    };
    let end = End { reason: reason.into(), verdict };
    let (tell, told) = std::sync::mpsc::channel();
    let close = move || tell.send(with_sink(|place| place.take().map(|sink| sink.close(&end))));
    let is_traced = !matches!(SINK.try_lock().as_deref(), Ok(None));
    if is_traced
        && std::thread::Builder::new().spawn(close).is_ok()
        && let Ok(Some(Err(error))) = told.recv_timeout(PATIENCE)
    {
        let _ = writeln!(io::stderr(), "error: cannot write the end of the trace: {error}");
    }
}

fn with_sink<T>(work: impl FnOnce(&mut Option<Sink>) -> T) -> T {
    memory::exempt(|| work(&mut SINK.lock().unwrap_or_else(PoisonError::into_inner)))
}

impl Sink {
    fn flush(&mut self) -> io::Result<()> {
        let out = match &mut self.out {
            Some(out) => out,
            unmade => unmade.insert(File::create(&self.path)?),
        };
        out.write_all(&self.waiting)?;
        self.waiting.clear();
        Ok(())
    }

    fn close(mut self, end: &End) -> io::Result<()> {
        write_end(end, &mut self.waiting)?;
        self.flush()
    }
}
