//! The file of `--trace`.
//!
//! Any thread can end a run, at any moment. So only whole lines are handed over, to a place where
//! that thread finds them, and it writes them out with the last line.

use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use fondant::Verdict;

use crate::exit::Exit;
use crate::memory;

/// Lines wait for at most so many bytes, or so much of the solver's work (about a tenth of a
/// second), so that a process that is killed loses little.
const MOST_WAITING: usize = 1 << 16;
const LONGEST_WAIT: u64 = 100_000_000;
/// A pipe that nobody reads must not keep a limit from ending the run.
const PATIENCE: Duration = Duration::from_secs(2);
/// Small enough to fit in the memory that is spare at the end of a run.
const CLOSING_STACK: usize = 256 << 10;

static SINK: Mutex<Option<Sink>> = Mutex::new(None);

struct Sink {
    path: PathBuf,
    /// Made at the first write, so that a mistake in the input leaves an older trace alone.
    out: Option<File>,
    waiting: Vec<u8>,
    /// The work at which the waiting lines are written.
    due: u64,
}

pub fn begin(path: PathBuf, header: Vec<u8>) {
    with_sink(|place| *place = Some(Sink { path, out: None, waiting: header, due: 0 }));
}

/// Takes whole lines, with the solver's work so far. After an error, the trace is given up.
pub fn add(lines: &[u8], work: u64) -> io::Result<()> {
    with_sink(|place| {
        let Some(sink) = place else { return Ok(()) };
        if sink.waiting.len() + lines.len() < MOST_WAITING && work < sink.due {
            sink.waiting.extend_from_slice(lines);
            return Ok(());
        }
        sink.due = work + LONGEST_WAIT;
        sink.write(lines).inspect_err(|_| *place = None)
    })
}

pub fn close(reason: &str, verdict: Verdict) -> io::Result<()> {
    let line = fondant::trace_end(reason, verdict);
    with_sink(|place| place.take().map_or(Ok(()), |mut sink| sink.write(&line)))
}

/// Ends the trace, if there is one, of a run that is being ended early.
pub fn cut_short(exit: Exit, verdict: Verdict) {
    let reason = match exit {
        Exit::OutOfMemory => "memory",
        Exit::OutOfTime => "time",
        Exit::Interrupted | Exit::Terminated => "interrupt",
        // A limit is no fault once the task is proved losing.
        Exit::Losing => "done",
        _ => return,
    };
    let (tell, told) = std::sync::mpsc::channel();
    let closer = std::thread::Builder::new().stack_size(CLOSING_STACK);
    let is_traced = !matches!(SINK.try_lock().as_deref(), Ok(None));
    if is_traced
        && closer.spawn(move || tell.send(close(reason, verdict))).is_ok()
        && let Ok(Err(error)) = told.recv_timeout(PATIENCE)
    {
        let _ = writeln!(io::stderr(), "error: cannot write the end of the trace: {error}");
    }
}

fn with_sink<T>(work: impl FnOnce(&mut Option<Sink>) -> T) -> T {
    memory::exempt(|| work(&mut SINK.lock().unwrap_or_else(PoisonError::into_inner)))
}

impl Sink {
    /// Writes what waits, and then `lines`.
    fn write(&mut self, lines: &[u8]) -> io::Result<()> {
        let out = match &mut self.out {
            Some(out) => out,
            unmade => unmade.insert(File::create(&self.path)?),
        };
        out.write_all(&self.waiting)?;
        self.waiting.clear();
        out.write_all(lines)
    }
}
