//! Owns the clock, the terminal and the end of the process.
//!
//! A run can be ended by its own thread, by the allocator, by the watchdog or by Ctrl-C. Whoever
//! ends it holds the one lock until the process is gone, so there is one summary, and a file is
//! either moved into place whole or removed.

use std::io::{self, IsTerminal, Write};
use std::sync::{LazyLock, Mutex, Once, PoisonError};
use std::time::{Duration, Instant};

use fondant::{Report, Verdict};
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use tempfile::TempPath;

use crate::args::Limits;
use crate::exit::{Exit, Failure};
use crate::summary::{Stage, Summary};
use crate::{memory, trace};

/// A run shorter than this shows no progress line.
const REDRAW: Duration = Duration::from_millis(200);

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Limit {
    Time,
    Memory,
}

/// How the summary is printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Nothing,
    Json,
    Text,
    /// As text on standard error, since standard output has the policy.
    Aside,
}

struct Run {
    started: Instant,
    time_limit: Duration,
    style: Style,
    policy_wanted: bool,
    stage: Stage,
    summary: Summary,
    on_terminal: bool,
    progress: Option<ProgressBar>,
    /// The file that is being written. Dropping this removes it.
    draft: Option<TempPath>,
}

static RUN: LazyLock<Mutex<Run>> = LazyLock::new(|| {
    Mutex::new(Run {
        started: Instant::now(),
        time_limit: Duration::MAX,
        style: Style::Nothing,
        policy_wanted: false,
        stage: Stage::Read,
        summary: Summary::START,
        on_terminal: io::stderr().is_terminal(),
        progress: None,
        draft: None,
    })
});

fn with_run<T>(work: impl FnOnce(&mut Run) -> T) -> T {
    memory::exempt(|| work(&mut RUN.lock().unwrap_or_else(PoisonError::into_inner)))
}

/// Starts the clock, and holds the calling thread to the limits.
pub fn start(limits: &Limits, style: Style, policy_wanted: bool) {
    let time_limit = limits.time_limit.unwrap_or(Duration::MAX);
    with_run(|run| {
        (run.time_limit, run.style, run.policy_wanted) = (time_limit, style, policy_wanted)
    });
    if limits.time_limit.is_some() || with_run(|run| run.on_terminal) {
        std::thread::spawn(watch);
    }
    memory::hold_to(limits.memory_limit);
}

fn watch() {
    loop {
        let left = with_run(|run| {
            run.keep_time();
            if run.on_terminal && run.started.elapsed() >= REDRAW {
                run.show_progress();
            }
            run.time_limit.saturating_sub(run.started.elapsed())
        });
        std::thread::sleep(left.min(REDRAW));
    }
}

pub fn enter(stage: Stage) {
    with_run(|run| {
        run.keep_time();
        run.stage = stage;
    });
}

/// Leaves the latest report where whoever ends the run will find it.
pub fn publish(report: Report) {
    with_run(|run| run.summary.report = report);
}

pub fn note_policy_written() {
    with_run(|run| run.summary.policy_written = true);
}

/// Whether what is proved had better be saved now.
pub fn limit_is_near() -> bool {
    memory::is_tight() || with_run(|run| run.started.elapsed() > run.time_limit / 2)
}

/// Prints a line to standard error.
pub fn tell(message: &str) {
    with_run(|run| run.tell(message));
}

/// Ends the progress line, which would mix with what is printed next.
pub fn give_up_terminal() {
    with_run(|run| {
        run.on_terminal = false;
        run.clear_progress();
    });
}

/// Gives access to the file that is being written, which is removed if the run ends first.
pub fn with_draft<T>(work: impl FnOnce(&mut Option<TempPath>) -> T) -> T {
    with_run(|run| {
        catch_interrupts();
        work(&mut run.draft)
    })
}

/// Until there is something to clean up, Ctrl-C may as well kill the process.
pub fn catch_interrupts() {
    static CAUGHT: Once = Once::new();
    // This fails where the signal is ignored, and then it should stay so.
    CAUGHT
        .call_once(|| drop(ctrlc::try_set_handler(|| with_run(|run| run.end(Exit::Interrupted)))));
}

/// Ends a run that did all that it was asked.
pub fn finish() -> ! {
    with_run(|run| run.conclude(run.exit_of_verdict()))
}

pub fn stop(limit: Limit) -> ! {
    with_run(|run| run.stop(limit))
}

pub fn fail(failure: &Failure) -> ! {
    with_run(|run| {
        run.tell(&failure.message);
        // A verdict is still worth having when its file could not be written.
        if failure.exit == Exit::CannotWrite {
            run.conclude(failure.exit)
        } else {
            run.end(failure.exit)
        }
    })
}

impl Run {
    fn take_readings(&mut self) {
        self.summary.seconds.advance_to(self.started.elapsed(), self.stage);
        self.summary.peak_memory_bytes = memory::peak();
    }

    fn keep_time(&mut self) {
        self.take_readings();
        if self.started.elapsed() >= self.time_limit {
            self.stop(Limit::Time);
        }
    }

    fn show_progress(&mut self) {
        catch_interrupts();
        let line = self.progress.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{wide_msg}").expect("the template is valid");
            ProgressBar::no_length().with_style(style)
        });
        line.set_message(self.summary.progress(self.stage));
    }

    fn clear_progress(&mut self) {
        self.progress.take().inspect(|line| line.finish_and_clear());
    }

    fn tell(&mut self, message: &str) {
        self.clear_progress();
        // There is nowhere left to say that standard error is closed.
        let _ = writeln!(io::stderr(), "{message}");
    }

    fn exit_of_verdict(&self) -> Exit {
        if self.summary.report.verdict == Verdict::Losing { Exit::Losing } else { Exit::Success }
    }

    fn stop(&mut self, limit: Limit) -> ! {
        let policy_is_owed = self.policy_wanted && !self.summary.policy_written;
        if self.summary.report.verdict == Verdict::Losing && !policy_is_owed {
            self.conclude(Exit::Losing);
        }
        let (exit, resource) = match limit {
            Limit::Time => (Exit::OutOfTime, "time"),
            Limit::Memory => (Exit::OutOfMemory, "memory"),
        };
        let loss = if policy_is_owed { "; no policy was written" } else { "" };
        self.tell(&format!("fondant: out of {resource}{loss}"));
        self.summary.limit = Some(limit);
        self.conclude(exit)
    }

    /// Prints the summary, and exits.
    fn conclude(&mut self, exit: Exit) -> ! {
        self.clear_progress();
        self.take_readings();
        let printed = match self.style {
            Style::Nothing => Ok(()),
            Style::Json => writeln!(io::stdout(), "{}", self.summary.json()),
            Style::Text => writeln!(io::stdout(), "{}", self.summary.text()),
            Style::Aside => writeln!(io::stderr(), "{}", self.summary.text()),
        };
        if let Some(error) = printed.err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe)
        {
            self.tell(&format!("error: cannot write the summary: {error}"));
            self.end(Exit::CannotWrite);
        }
        self.end(exit)
    }

    fn end(&mut self, exit: Exit) -> ! {
        self.clear_progress();
        self.draft = None;
        trace::cut_short(exit, self.summary.report.verdict);
        exit.now()
    }
}
