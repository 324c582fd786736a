//! The supported surface of the library.

mod checking;
mod error;
mod report;
mod solving;
mod texts;

pub use checking::{Checked, check};
pub use error::Error;
pub use report::Report;
pub use solving::{Prepared, Solution, prepare, solve, solve_with_progress};
pub use texts::{Translation, check_key, trace_end, trace_header, translate};

use crate::input::{self, Diagnostic, Source};

fn render_all(diagnostics: &[Diagnostic], sources: &[Source]) -> Vec<String> {
    diagnostics.iter().map(|diagnostic| input::render(diagnostic, sources)).collect()
}
