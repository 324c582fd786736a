//! Owns the summary, the terminal and the end of the process.
//!
//! A run can be ended by its own thread, by the allocator or by the watchdog. Whoever ends it holds
//! the one lock until the process is gone, so there is one summary, and a file is either moved into
//! place whole or removed.
//!
//! Only the working thread can save a policy. So where there is one to save, the watchdog first asks
//! that thread to stop, and ends the run itself only if no answer comes.

use std::io::{self, Write};
use std::sync::{LazyLock, Mutex, PoisonError};
use std::time::{Duration, Instant};

use fondant::{Concept, Effort, Optimize, Report, Solution, Verdict};

use crate::exit::{Exit, Failure, Stop};
use crate::output::{self, Output};
use crate::summary::{Stage, Summary};
use crate::terminal::Terminal;
use crate::{memory, trace};

/// How the summary is printed.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Style {
    #[default]
    Nothing,
    Json,
    Text,
    /// As text on standard error, since standard output has the policy.
    Aside,
}

/// What a run owes, however it ends.
#[derive(Clone, Copy, Default)]
pub struct Duties {
    pub style: Style,
    pub policy_wanted: bool,
    pub drop_noop_outcomes: bool,
    pub solution: Concept,
    pub optimize: Option<Optimize>,
}

/// What the search should do after a step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Advice {
    GoOn,
    /// A limit is near, so save what is newly proved.
    Save,
    /// Save the policy as it is, and call [`finish`].
    Stop,
}

struct Run {
    started: Instant,
    time_limit: Duration,
    duties: Duties,
    stage: Stage,
    summary: Summary,
    /// The report of the policy that was written last.
    saved: Option<Report>,
    time_is_short: bool,
    /// Whether all that is owed is done, so that a limit can only cut an explanation short.
    is_answered: bool,
    /// The first cause to stop, which is the one that is reported.
    asked: Option<Stop>,
    terminal: Terminal,
    /// Whether a file could not be written. The run still does all else that it owes.
    lacks_output: bool,
}

static RUN: LazyLock<Mutex<Run>> = LazyLock::new(|| {
    Mutex::new(Run {
        started: Instant::now(),
        time_limit: Duration::MAX,
        duties: Duties::default(),
        stage: Stage::Read,
        summary: Summary::new(),
        saved: None,
        time_is_short: false,
        is_answered: false,
        asked: None,
        terminal: Terminal::new(),
        lacks_output: false,
    })
});

fn with_run<T>(work: impl FnOnce(&mut Run) -> T) -> T {
    memory::exempt(|| work(&mut RUN.lock().unwrap_or_else(PoisonError::into_inner)))
}

/// Starts the clock.
pub fn start(time_limit: Duration, duties: Duties) {
    // The first use allocates, and a run that ended just there could not print or exit.
    let _ = io::stdout();
    with_run(|run| {
        (run.time_limit, run.duties) = (time_limit, duties);
        run.summary.drop_noop_outcomes = duties.drop_noop_outcomes;
        run.summary.optimize = duties.optimize;
        run.summary.report = Report::unstarted(duties.solution);
    });
}

/// Keeps the time limit and the progress line, and returns how long the run has taken.
pub fn tick() -> Duration {
    with_run(|run| {
        run.keep_time();
        let elapsed = run.started.elapsed();
        run.terminal.show_progress(elapsed, || run.summary.progress(run.stage));
        elapsed
    })
}

pub fn enter(stage: Stage) {
    with_run(|run| {
        run.keep_time();
        run.stage = stage;
    });
}

/// Leaves the latest report where whoever ends the run will find it.
pub fn publish(solution: &Solution) -> Advice {
    let (report, is_improving) = (solution.report(), solution.is_improving());
    with_run(|run| {
        (run.summary.report, run.summary.is_improving) = (report, is_improving);
        match run.asked {
            Some(_) => Advice::Stop,
            None if run.time_is_short || memory::is_tight() => Advice::Save,
            None => Advice::GoOn,
        }
    })
}

pub fn publish_effort(effort: Effort) {
    with_run(|run| run.summary.effort = Some(effort));
}

pub fn note_odds(has_odds: bool) {
    with_run(|run| run.summary.has_odds = has_odds);
}

pub fn note_time_is_short() {
    with_run(|run| run.time_is_short = true);
}

pub fn note_policy_written() {
    with_run(|run| (run.summary.policy_written, run.saved) = (true, Some(run.summary.report)));
}

/// Returns whether the run may go on, since nothing has asked it to stop.
pub fn note_answered() -> bool {
    with_run(|run| {
        run.is_answered = run.asked.is_none();
        run.is_answered
    })
}

pub fn is_policy_written() -> bool {
    with_run(|run| run.summary.policy_written)
}

/// Prints a line to standard error.
pub fn tell(message: &str) {
    with_run(|run| run.terminal.tell(message));
}

/// Ends the progress line, which would mix with what is printed next.
pub fn give_up_terminal() {
    with_run(|run| run.terminal.give_up());
}

/// Writes the command's result.
pub fn export(
    output: &Output,
    produce: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    enter(Stage::Export);
    if *output == Output::Stdout {
        give_up_terminal();
    }
    output.write(produce)
}

/// Says why a file could not be written, and lets the run go on.
pub fn note_unwritten(failure: Failure) {
    with_run(|run| run.note_unwritten(&failure));
}

/// Ends the run now if it has no policy to save, and else leaves that to the working thread.
pub fn ask_to_stop(cause: Stop) {
    with_run(|run| run.ask_to_stop(cause));
}

pub fn stop_now(cause: Stop) -> ! {
    with_run(|run| run.stop(cause))
}

/// Ends a run whose working thread has no more to do.
pub fn finish() -> ! {
    with_run(|run| match (run.asked, run.summary.report.verdict) {
        (Some(cause), _) => run.stop(cause),
        (None, Verdict::Losing) => run.conclude(Exit::Losing),
        (None, _) => run.conclude(Exit::Success),
    })
}

pub fn fail(failure: &Failure) -> ! {
    with_run(|run| {
        run.terminal.tell(&failure.message);
        output::discard_drafts();
        run.terminal.give_up();
        failure.exit.now()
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
            self.ask_to_stop(Stop::Time);
        }
    }

    fn ask_to_stop(&mut self, cause: Stop) {
        self.asked.get_or_insert(cause);
        if self.is_answered || !self.duties.policy_wanted || !self.summary.report.proves_something()
        {
            self.stop(cause);
        }
    }

    fn stop(&mut self, cause: Stop) -> ! {
        memory::make_room_to_end();
        let cause = self.asked.unwrap_or(cause);
        let policy_is_owed = self.duties.policy_wanted && !self.summary.policy_written;
        let is_losing = self.summary.report.verdict == Verdict::Losing;
        if is_losing && !policy_is_owed && cause.limit().is_some() {
            self.conclude(Exit::Losing);
        }
        if self.is_answered && cause.limit().is_some() {
            self.conclude(Exit::Success);
        }
        let loss = if policy_is_owed { "; no policy was written" } else { "" };
        self.terminal.tell(&format!("fondant: {}{loss}", cause.message()));
        (self.summary.limit, self.summary.signal) = (cause.limit(), cause.signal());
        // The figures are those of the file, even if a better policy came too late to be saved.
        let (report, written) = (&mut self.summary.report, self.saved);
        if let Some(Report { figures, improved, steps, .. }) =
            written.filter(|_| report.policy_complete)
        {
            (report.figures, report.improved, report.steps) = (figures, improved, steps);
        }
        // Improving that nobody asked for is not owed.
        let is_owed = matches!(self.duties.optimize, Some(Optimize::Chance | Optimize::Cost))
            || self.duties.policy_wanted && !written.is_some_and(|it| it.policy_complete);
        let is_spared = self.summary.is_improving && !is_owed && cause.limit().is_some();
        self.conclude(if is_spared { Exit::Success } else { cause.exit() })
    }

    fn note_unwritten(&mut self, failure: &Failure) {
        self.terminal.tell(&failure.message);
        self.lacks_output = true;
    }

    /// Settles the files, prints the summary, and exits.
    fn conclude(&mut self, exit: Exit) -> ! {
        self.terminal.give_up();
        if let Err(failure) = trace::cut_short(exit, self.summary.report.verdict) {
            self.note_unwritten(&failure);
        }
        output::discard_drafts();
        self.take_readings();
        let printed = match self.duties.style {
            Style::Nothing => Ok(()),
            Style::Json => writeln!(io::stdout(), "{}", self.summary.json()),
            Style::Text => writeln!(io::stdout(), "{}", self.summary.text()),
            Style::Aside => writeln!(io::stderr(), "{}", self.summary.text()),
        };
        if let Err(failure) = Output::Stdout.judge(printed) {
            self.note_unwritten(&failure);
        }
        if self.lacks_output { Exit::CannotWrite } else { exit }.now()
    }
}
