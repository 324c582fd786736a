//! From texts and a policy file to the checker's answer.

use super::{Error, ErrorKind, render_all};
use crate::input::{self, ReadOptions, Scope, Source};
use crate::policy::{PolicyFile, ReadError, Verdict};
use crate::solver::Options;

/// What a policy file proves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Checked {
    /// Never [`Verdict::Unknown`].
    pub verdict: Verdict,
    /// Whether the file also proves its policy best-effort in every state that it can reach.
    pub policy_complete: bool,
    /// Warnings and notes about the task's text, each with its place.
    pub warnings: Vec<String>,
}

/// Proves all that a policy file claims of a task, with no help from the solver.
/// Of the options, only [`Options::drop_noop_outcomes`] matters.
pub fn check(sources: &[Source], options: &Options, policy: &Source) -> Result<Checked, Error> {
    let file = PolicyFile::parse(&policy.text).map_err(|error| malformed(policy, error))?;
    // A strong policy holds whatever other actions there are, and there may be too many to ground.
    let scopes = match file.verdict() {
        Verdict::Strong => [Scope::Goal, Scope::NearGoal, Scope::All].iter(),
        _ => [Scope::All].iter(),
    };
    let mut rejection = None;
    for &scope in scopes {
        let read_options = ReadOptions { drop_noop_outcomes: options.drop_noop_outcomes, scope };
        let reading = match input::read(sources, &read_options) {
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
                    let (verdict, policy_complete) = (bound.verdict, bound.complete);
                    return Ok(Checked { verdict, policy_complete, warnings });
                }
            },
        };
        let message = printable(&format!("{}: rejected: {cause}", policy.name));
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
