//! SAS+ spelling to PDDL spelling, and back.

use crate::input::source::{is_blank, words};

pub const NONE_OF_THOSE: &str = "<none of those>";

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
pub fn value_line(variable: &str, atom: &str) -> String {
    let (kind, positive) = match atom.strip_prefix("(not (") {
        Some(rest) => ("NegatedAtom", rest),
        None => ("Atom", atom),
    };
    let parts: Vec<&str> = positive.trim_matches(['(', ')']).split(' ').collect();
    let line = match parts[..] {
        ["=", _, "none"] => NONE_OF_THOSE.into(),
        _ => format!("{kind} {}({})", parts[0], parts[1..].join(", ")),
    };
    if atom_name(variable, &line) == atom { line } else { atom.into() }
}

/// The `var3` of `(= var3 none)`.
pub fn variable_in(atom: &str) -> Option<&str> {
    atom.strip_prefix("(= ")?.strip_suffix(" none)").filter(|name| words(name).count() == 1)
}
