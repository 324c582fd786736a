//! `--trace`: turns a run into lines as it goes.
//!
//! Any thread can end a run, at any moment. So only whole lines are handed over, to a place where
//! that thread finds them, and it writes them out with the last line. After a failure to write, the
//! trace is given up.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError, mpsc};
use std::time::Duration;

use fondant::{Options, Solution, Source, Verdict};

use crate::exit::{Exit, Failure};
use crate::memory;
use crate::output::{Output, Writer};

/// Lines wait for at most so many bytes, or so much of the solver's work (about a tenth of a
/// second), so that a process that is killed loses little.
const MOST_WAITING: usize = 1 << 16;
const LONGEST_WAIT: u64 = 100_000_000;
/// A pipe that nobody reads must not keep a limit from ending the run.
const PATIENCE: Duration = Duration::from_secs(2);
/// Small enough to fit in the memory that is spare at the end of a run.
const CLOSING_STACK: usize = 256 << 10;

static OUTPUT: OnceLock<Output> = OnceLock::new();
static SINK: Mutex<Option<Sink>> = Mutex::new(None);

struct Sink {
    /// Opened at the first write, so that a mistake in the input leaves no trace.
    out: Option<Writer>,
    waiting: Vec<u8>,
    /// The work at which the waiting lines are written.
    due: u64,
}

/// Finds out now, and not after a long search, that `path` cannot be written.
pub fn output(path: &Path, inputs: &[PathBuf], policy: Option<&Output>) -> Result<Output, Failure> {
    let cause = match Output::at(path, inputs)? {
        Output::Stdout => "--trace needs a file; standard output has the summary",
        output if Some(&output) == policy => "--trace and --policy cannot write the same file",
        output => return Ok(output),
    };
    Err(Exit::Usage.because(cause))
}

/// From now on there is a trace, even if a limit comes before the task is read.
pub fn begin(output: Output, sources: &[Source], options: &Options) {
    // A trace is passed on, and the folders of its files are nobody's business.
    let unrooted = |Source { name, text }: &Source| {
        Source::new(Path::new(name).file_name().unwrap_or_default().to_string_lossy(), text)
    };
    let header = fondant::trace_header(sources.iter().map(unrooted).collect(), options);
    OUTPUT.get_or_init(|| output);
    with_sink(|place| *place = Some(Sink { out: None, waiting: header, due: 0 }));
}

/// Hands over what the run has gained.
pub fn catch_up(solution: &mut Solution) -> Result<(), Failure> {
    let Some(output) = OUTPUT.get() else { return Ok(()) };
    let (mut lines, work) = (Vec::new(), solution.report().work);
    solution.write_trace(&mut lines).expect("memory takes any line");
    output.judge(with_sink(|place| {
        let Some(sink) = place else { return Ok(()) };
        if sink.waiting.len() + lines.len() < MOST_WAITING && work < sink.due {
            sink.waiting.extend_from_slice(&lines);
            return Ok(());
        }
        sink.due = work + LONGEST_WAIT;
        sink.write(output, &lines).inspect_err(|_| *place = None)
    }))
}

/// Ends the trace, if there is one, and puts it in place.
pub fn close(reason: &str, verdict: Verdict) -> Result<(), Failure> {
    let Some(output) = OUTPUT.get() else { return Ok(()) };
    output.judge(with_sink(|place| {
        let Some(mut sink) = place.take() else { return Ok(()) };
        sink.write(output, &fondant::trace_end(reason, verdict))?;
        sink.out.map_or(Ok(()), Writer::finish)
    }))
}

/// [`close`], for a run that is being ended early.
pub fn cut_short(exit: Exit, verdict: Verdict) -> Result<(), Failure> {
    let reason = match exit {
        Exit::OutOfMemory => "memory",
        Exit::OutOfTime => "time",
        Exit::HungUp | Exit::Interrupted | Exit::Terminated => "interrupt",
        // A limit is no fault once the task is answered.
        _ => "done",
    };
    if !matches!(OUTPUT.get(), Some(Output::Stream(_))) {
        return close(reason, verdict);
    }
    let (tell, told) = mpsc::channel();
    let closer = std::thread::Builder::new().stack_size(CLOSING_STACK);
    let closer = closer.spawn(move || tell.send(close(reason, verdict)));
    closer.ok().and_then(|_| told.recv_timeout(PATIENCE).ok()).unwrap_or(Ok(()))
}

fn with_sink<T>(work: impl FnOnce(&mut Option<Sink>) -> T) -> T {
    memory::exempt(|| work(&mut SINK.lock().unwrap_or_else(PoisonError::into_inner)))
}

impl Sink {
    /// Writes what waits, and then `lines`.
    fn write(&mut self, output: &Output, lines: &[u8]) -> io::Result<()> {
        let out = match &mut self.out {
            Some(out) => out,
            unopened => unopened.insert(output.open_to_follow()?),
        };
        out.write_all(&self.waiting)?;
        self.waiting.clear();
        out.write_all(lines)
    }
}
