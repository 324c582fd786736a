//! What is done with texts apart from a run: decoding, translating, and the ends of a trace.

use super::{Error, render_all};
use crate::input::{self, ReadOptions, Source, limits};
use crate::policy::Verdict;
use crate::solver::Options;
use crate::solver::key::Key;
use crate::trace::file::{End, Header, write_end};

impl Source {
    /// The most bytes that a file may have.
    pub const MOST_BYTES: u64 = limits::FILE_SIZE.most;

    /// Reads a file in UTF-8, UTF-16 with its mark, or an older encoding such as Latin-1.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        Self::decode(name, bytes)
            .map_err(|error| Error::of_input(error.into(), &[Self::new(name, "")]))
    }
}

/// A task as SAS+.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Translation {
    pub text: String,
    /// Warnings and notes about the task's text, and about what SAS+ cannot say.
    pub warnings: Vec<String>,
}

/// Grounds a task. Of the options, only [`Options::drop_noop_outcomes`] and [`Options::goal`] matter.
pub fn translate(sources: &[Source], options: &Options) -> Result<Translation, Error> {
    let sources = &input::with_goal(sources, options.goal.as_deref());
    let options =
        ReadOptions { drop_noop_outcomes: options.drop_noop_outcomes, ..Default::default() };
    let reading =
        input::read(sources, &options).map_err(|error| Error::of_input(error, sources))?;
    let mut warnings = render_all(&reading.diagnostics, sources);
    if reading.task.declares_fairness {
        let note = "note: SAS+ has no `:fairness`, so each unfair action gets `_unfair_` in its name; solve it with `--solution cyclic`";
        warnings.push(note.into());
    }
    if reading.task.may_lack_outcomes {
        let note = "note: numbered SAS+ may lack an outcome that its translator dropped, and the nested dialect cannot say so";
        warnings.push(note.into());
    }
    if reading.task.automaton.is_some() {
        let note = "note: SAS+ has no temporal goals, so the automaton is compiled into variables, effects and the goal";
        warnings.push(note.into());
    }
    Ok(Translation { text: input::write_sas(&reading.task), warnings })
}

/// Finds a mistake in a key before any task is read. The message calls the key `name`.
pub fn check_key(name: &str, key: &str) -> Result<(), Error> {
    Key::parse(key).map(drop).map_err(|error| Error::of_key(error, name))
}

/// The first line of a trace, with all that it takes to make the run again.
pub fn trace_header(sources: Vec<Source>, options: &Options) -> Vec<u8> {
    let mut line = Vec::new();
    Header::new(sources, options.clone()).write(&mut line).expect("memory takes any line");
    line
}

/// The last line of a trace. `reason` is `done`, `time`, `memory` or `interrupt`.
pub fn trace_end(reason: &str, verdict: Verdict) -> Vec<u8> {
    let mut line = Vec::new();
    write_end(&End { reason: reason.into(), verdict }, &mut line).expect("memory takes any line");
    line
}
