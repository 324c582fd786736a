//! Checking and completing a key as it is typed. Places are in UTF-16 units, as an editor counts.

use serde::Serialize;

use super::family;
use crate::solver::key::{self, Key, Term};
use crate::task::Task;

const MOST_PATTERNS: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum KeyCheck {
    Valid { monotone: bool },
    Invalid { message: String, from: u32, to: u32 },
}

pub fn check_key(text: &str) -> KeyCheck {
    match Key::parse(text) {
        Ok(key) => KeyCheck::Valid { monotone: key.is_monotone() },
        Err(error) => KeyCheck::Invalid {
            from: units(&text[..error.range.start]),
            to: units(&text[..error.range.end]),
            message: error.message,
        },
    }
}

/// What can replace the text from `from` to the cursor.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct KeyCompletions {
    pub from: u32,
    /// Whether the cursor is between quotes, where [`atom_patterns`] go.
    pub in_pattern: bool,
    pub terms: Vec<Term>,
}

/// What the terms inside a pair of brackets speak of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    Set,
    Atom,
    /// The first argument of `min` or `max`: of an atom if it stays alone, and else of the set.
    Either,
}

/// `before` is the text up to the cursor.
pub fn complete_key(before: &str) -> KeyCompletions {
    let (mut subject, mut outer) = (Subject::Set, Vec::new());
    let mut rest = before;
    while let Some(found) = rest.find(['(', ')', ',', '"', '\'']) {
        let (word, sign) = (last_word(rest[..found].trim_end()), &rest[found..=found]);
        rest = &rest[found + 1..];
        match sign {
            "(" => {
                outer.push(subject);
                subject = match (subject, word) {
                    (Subject::Set | Subject::Either, "sum") => Subject::Atom,
                    (Subject::Set, "min" | "max") => Subject::Either,
                    _ => subject,
                };
            }
            ")" => subject = outer.pop().unwrap_or(Subject::Set),
            "," => subject = outer.last().copied().unwrap_or(Subject::Set),
            quote => match rest.split_once(quote) {
                Some((_, after)) => rest = after,
                None => {
                    let from = units(before) - units(rest);
                    return KeyCompletions { from, in_pattern: true, terms: Vec::new() };
                }
            },
        }
    }
    let fits = |term: &&Term| match subject {
        Subject::Set => !term.of_atom,
        Subject::Atom => term.of_atom || ["outside", "min", "max"].contains(&term.name),
        Subject::Either => true,
    };
    KeyCompletions {
        from: units(before) - units(last_word(rest)),
        in_pattern: false,
        terms: key::terms().iter().filter(fits).copied().collect(),
    }
}

/// Patterns that have `typed` in them: those of whole predicates, then single atoms.
pub fn atom_patterns(task: &Task, typed: &str) -> Vec<String> {
    let (typed, read) = (typed.to_lowercase(), task.read_atoms());
    let names =
        || read.iter().map(|atom| task.atom_name(atom)).filter(|name| name.contains(&typed));
    let mut families = Vec::new();
    for pattern in names().map(family).filter(|pattern| pattern.contains('*')) {
        if families.len() < MOST_PATTERNS && !families.contains(&pattern) {
            families.push(pattern);
        }
    }
    families.into_iter().chain(names().map(String::from)).take(MOST_PATTERNS).collect()
}

fn last_word(text: &str) -> &str {
    &text[text.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len()..]
}

fn units(text: &str) -> u32 {
    text.encode_utf16().count() as u32
}
