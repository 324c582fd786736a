//! The supported surface of the library.

mod checking;
mod error;
mod solving;

pub use checking::{Checked, check};
pub use error::{Error, ErrorKind};
pub use solving::{Report, Solution, solve, solve_with_progress};

use crate::input::{self, Diagnostic, Source};

fn render_all(diagnostics: &[Diagnostic], sources: &[Source]) -> Vec<String> {
    diagnostics.iter().map(|diagnostic| input::render(diagnostic, sources)).collect()
}
