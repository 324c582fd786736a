//! From texts and a policy file to the checker's answer.

use super::{Error, render_all};
use crate::error_kind::ErrorKind;
use crate::input::{self, Grounder, Scope, Source};
use crate::policy::{Concept, Figures, Policy, PolicyFile, ReadError, Verdict, Verdicts};
use crate::solver::Options;

/// What a policy file proves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Checked {
    /// [`Verdict::Unknown`] only if the file leaves more than one verdict possible.
    pub verdict: Verdict,
    /// A sentence that must be shown with the verdict, as [`Report::caveat`](super::Report::caveat).
    pub caveat: Option<&'static str>,
    /// The verdicts that the file does not rule out. It rules out at least one.
    pub possible: Verdicts,
    /// The solution concept that the verdicts belong to.
    pub solution: Concept,
    /// Whether the file also proves its policy best-effort in every state that it can reach.
    pub policy_complete: bool,
    /// The policy's chance and cost, where the file gives them. Its bounds are not confirmed, so they
    /// are not here: `chance_bound` is 1 and `cost_bound` is `None`.
    pub figures: Figures,
    /// Warnings and notes about the task's text, each with its place.
    pub warnings: Vec<String>,
}

/// Proves what a policy file claims of a task, but for its bounds, with no help from the solver.
/// Of the options, only [`Options::drop_noop_outcomes`] and [`Options::goal`] matter.
pub fn check(sources: &[Source], options: &Options, policy: &Source) -> Result<Checked, Error> {
    let file = PolicyFile::parse(&policy.text).map_err(|error| malformed(policy, error))?;
    let sources = &input::with_goal(sources, options.goal.as_deref());
    input::read_scopes(sources, options.drop_noop_outcomes, |ground| {
        check_scopes(sources, ground, &file, &policy.name)
    })
}

fn check_scopes(
    sources: &[Source],
    ground: Grounder,
    file: &PolicyFile,
    name: &str,
) -> Result<Checked, Error> {
    // Instructions hold whatever other actions there are, and there may be too many to ground.
    let narrow: &[Scope] = if file.needs_refutation() { &[] } else { &Scope::NARROW };
    let mut rejection = None;
    for &scope in narrow.iter().chain(&[Scope::All]) {
        let reading = match ground(scope) {
            Ok(reading) => reading,
            Err(error) => return Err(rejection.unwrap_or_else(|| Error::of_input(error, sources))),
        };
        let (task, warnings) = (&reading.task, render_all(&reading.diagnostics, sources));
        let is_whole = task.ungrounded == 0 || scope == Scope::All;
        let cause = match file.bind(task) {
            Err(_) if !is_whole => continue,
            Err(unknown) => unknown.to_string(),
            Ok(bound) => match crate::check::check(task, &bound) {
                Err(flaw) => flaw.to_string(),
                Ok(()) => {
                    let Policy { verdict, possible, concept, complete, figures, .. } = bound;
                    return Ok(Checked {
                        verdict,
                        caveat: verdict.caveat(task),
                        possible,
                        solution: concept,
                        policy_complete: complete,
                        figures: Figures { chance_bound: 1.0, cost_bound: None, ..figures },
                        warnings,
                    });
                }
            },
        };
        let message = printable(&format!("{name}: rejected: {cause}"));
        rejection = Some(Error { kind: ErrorKind::Rejected, message, warnings });
        if is_whole {
            break;
        }
    }
    Err(rejection.expect("the last scope is the whole task"))
}

fn malformed(policy: &Source, ReadError { message, offset }: ReadError) -> Error {
    let offset = offset.unwrap_or(0);
    Error::at(ErrorKind::Invalid, policy, offset..offset, message)
}

/// Keeps the names in a stranger's file from steering a terminal.
fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}
