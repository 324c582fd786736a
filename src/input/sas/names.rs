//! SAS+ spelling to PDDL spelling, and back.

use crate::input::source::{is_blank, words};
use crate::task::Name;

pub const NONE_OF_THOSE: &str = "<none of those>";

/// Reads PDDL spelling with single blanks.
impl From<&str> for Name {
    fn from(text: &str) -> Self {
        fn inside(text: &str) -> Option<&str> {
            text.strip_prefix('(')?.strip_suffix(')')
        }
        let whole = inside(text).unwrap_or(text);
        let negated = whole.strip_prefix("not ").and_then(inside);
        let mut words = negated.unwrap_or(whole).split(' ');
        let name = Self::new(words.next().unwrap_or_default(), words);
        if negated.is_some() { name.negation() } else { name }
    }
}

impl From<String> for Name {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

/// `Atom at(a, b)` is `(at a b)`, and a value that names no atom is `(= variable value)`.
/// A value that is already in PDDL spelling stays as it is.
pub fn atom_name(variable: &str, value: &str) -> String {
    let value = tidy(value);
    if let Some(atom) = value.strip_prefix("atom ") {
        positive(atom)
    } else if let Some(atom) = value.strip_prefix("negatedatom ") {
        format!("(not {})", positive(atom))
    } else if value.starts_with('(') && value.ends_with(')') {
        value
    } else {
        let value = if value == NONE_OF_THOSE { "none" } else { &value };
        format!("(= {} {value})", tidy(variable))
    }
}

fn positive(atom: &str) -> String {
    bracketed(atom.split(['(', ',', ')', ' ']))
}

/// `Drive a b` is `(drive a b)`.
pub fn action_name(operator: &str) -> String {
    bracketed(operator.split(|c| is_blank(c) || c == '(' || c == ')')).to_lowercase()
}

fn bracketed<'a>(parts: impl Iterator<Item = &'a str>) -> String {
    let mut name = String::with_capacity(48);
    name.push('(');
    for part in parts.filter(|part| !part.is_empty()) {
        if name.len() > 1 {
            name.push(' ');
        }
        name.push_str(part);
    }
    name + ")"
}

/// In lower case, with single spaces.
fn tidy(text: &str) -> String {
    words(text).collect::<Vec<_>>().join(" ").to_lowercase()
}

/// A value line that [`atom_name`] reads back as `atom`: in the translators' spelling if that does.
pub fn value_line(variable: &str, atom: &Name) -> String {
    let kind = if atom.is_negated() { "NegatedAtom" } else { "Atom" };
    let line = match variable_with_none(atom) {
        Some(_) => NONE_OF_THOSE.into(),
        None => format!("{kind} {}({})", atom.head(), Vec::from_iter(atom.arguments()).join(", ")),
    };
    if atom_name(variable, &line) == **atom { line } else { atom.to_string() }
}

/// The `var3` of `(= var3 none)`.
pub fn variable_with_none(atom: &Name) -> Option<&str> {
    atom.variable().filter(|_| atom.arguments().skip(1).eq(["none"]))
}
