//! Standard error: messages, and on a terminal a line of progress.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

/// A run shorter than this shows no progress line.
const REDRAW: Duration = Duration::from_millis(200);

pub struct Terminal {
    /// When in the run the line is next drawn, if ever.
    due: Option<Duration>,
    line: Option<ProgressBar>,
}

impl Terminal {
    pub fn new() -> Self {
        Self { due: io::stderr().is_terminal().then_some(REDRAW), line: None }
    }

    pub fn show_progress(&mut self, elapsed: Duration, message: impl FnOnce() -> String) {
        if self.due.is_none_or(|due| elapsed < due) {
            return;
        }
        self.due = Some(elapsed + REDRAW);
        let line = self.line.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{wide_msg}").expect("the template is valid");
            ProgressBar::no_length().with_style(style)
        });
        line.set_message(message());
    }

    /// Shows no more progress.
    pub fn give_up(&mut self) {
        self.due = None;
        self.clear();
    }

    pub fn tell(&mut self, message: &str) {
        self.clear();
        // There is nowhere left to say that standard error is closed.
        let _ = writeln!(io::stderr(), "{message}");
    }

    fn clear(&mut self) {
        self.line.take().inspect(|line| line.finish_and_clear());
    }
}
