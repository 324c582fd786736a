//! Checking and completing a key as it is typed. Places are in UTF-16 units, as an editor counts.

use serde::Serialize;

use super::family;
use crate::solver::key::{self, Key, Term};
use crate::task::{Name, Task};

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

/// A key cut at its weights, which go between the pieces.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct KeyWeights {
    pub pieces: Vec<String>,
    pub weights: Vec<f64>,
}

/// `None` for a key with a fault.
pub fn key_weights(text: &str) -> Option<KeyWeights> {
    let (mut pieces, mut weights, mut from) = (vec![String::new()], Vec::new(), 0);
    for place in Key::weights(text).ok()? {
        pieces.last_mut()?.push_str(&text[from..place.start]);
        pieces.push(if place.is_empty() { " * " } else { "" }.into());
        from = place.end;
        weights.push(text[place].parse().unwrap_or(1.0));
    }
    pieces.last_mut()?.push_str(&text[from..]);
    Some(KeyWeights { pieces, weights })
}

/// What can replace the text from `from` to the cursor.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct KeyCompletions {
    pub from: u32,
    /// Whether the cursor is between quotes, where [`atom_patterns`] go.
    pub in_pattern: bool,
    /// Whether those are the quotes of `action`, where [`action_patterns`] go instead.
    pub of_action: bool,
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
    let (mut rest, mut of_action) = (before, false);
    while let Some(found) = rest.find(['(', ')', ',', '"', '\'']) {
        let (word, sign) = (last_word(rest[..found].trim_end()), &rest[found..=found]);
        rest = &rest[found + 1..];
        match sign {
            "(" => {
                outer.push(subject);
                of_action = word == "action";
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
                    return KeyCompletions { from, in_pattern: true, of_action, terms: Vec::new() };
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
        of_action: false,
        terms: key::terms().iter().filter(fits).copied().collect(),
    }
}

/// Patterns that have `typed` in them: those of whole predicates, then single atoms.
pub fn atom_patterns(task: &Task, typed: &str) -> Vec<String> {
    let read = task.read_atoms();
    patterns(&mut read.iter().map(|atom| task.variables.name(atom)), typed)
}

/// The same for whole schemas, then single actions.
pub fn action_patterns(task: &Task, typed: &str) -> Vec<String> {
    patterns(&mut task.actions.iter().map(|action| &action.name), typed)
}

fn patterns(names: &mut dyn Iterator<Item = &Name>, typed: &str) -> Vec<String> {
    let (typed, mut families, mut singles) = (typed.to_lowercase(), Vec::new(), Vec::new());
    for name in names.filter(|name| name.contains(&typed)) {
        let pattern = family(name);
        let offers =
            [(pattern.contains('*'), &*pattern, &mut families), (true, &**name, &mut singles)];
        for (is_wanted, text, list) in offers {
            if is_wanted && list.len() < MOST_PATTERNS && !list.iter().any(|it| it == text) {
                list.push(String::from(text));
            }
        }
    }
    families.into_iter().chain(singles).take(MOST_PATTERNS).collect()
}

fn last_word(text: &str) -> &str {
    &text[text.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len()..]
}

fn units(text: &str) -> u32 {
    text.encode_utf16().count() as u32
}
