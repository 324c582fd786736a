//! An input text, and what counts as a blank in it.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

/// What messages call a formula that is given as an option.
const GOAL: &str = "<goal>";

/// One input text. The name is only for messages, except that a text named `*.ltlf` is a temporal goal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: text.into() }
    }

    /// A temporal goal that was given as an option.
    pub(crate) fn goal(formula: impl Into<String>) -> Self {
        Self::new(GOAL, formula)
    }

    pub(super) fn is_goal(&self) -> bool {
        let extension = self.name.rsplit_once('.').map(|(_, extension)| extension);
        self.name == GOAL || extension.is_some_and(|it| it.eq_ignore_ascii_case("ltlf"))
    }
}

/// The sources, with the formula as a further one if there is one. Diagnostics refer to these.
pub fn with_goal<'a>(sources: &'a [Source], formula: Option<&str>) -> Cow<'a, [Source]> {
    match formula {
        Some(formula) => [sources, &[Source::goal(formula)]].concat().into(),
        None => sources.into(),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    Pddl,
    Sas,
    Ltlf,
}

/// White space, with the invisible characters that slides, web pages and DOS leave in a text.
#[inline]
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{1a}')
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_blank).filter(|word| !word.is_empty())
}

/// The offset of the first line end at or after `from`, or the end of the text.
pub(super) fn line_end(text: &str, from: usize) -> usize {
    let length = text.as_bytes()[from..].iter().position(|byte| matches!(byte, b'\n' | b'\r'));
    length.map_or(text.len(), |length| from + length)
}
