//! The name of an atom, a derived fact or an action.

use std::fmt;
use std::ops::Deref;

/// A predicate or an action schema with its arguments, perhaps negated. As a string it is in PDDL
/// spelling: `(at a b)`, `(not (flat))`. The words are kept inside that string, which saves memory.
///
/// A SAS+ value that names no atom has the predicate `=`, as in `(= var3 none)`.
#[derive(Clone, Debug, Eq)]
pub struct Name {
    text: Box<str>,
    head_length: u32,
    is_negated: bool,
}

const NOT: &str = "(not ";

impl Name {
    /// No argument has a blank in it.
    pub fn new<'a>(head: &str, arguments: impl Iterator<Item = &'a str> + Clone) -> Self {
        let length: usize = arguments.clone().map(|word| 1 + word.len()).sum();
        let mut text = String::with_capacity(head.len() + length + 2);
        text.extend(["(", head]);
        arguments.for_each(|word| text.extend([" ", word]));
        text.push(')');
        Self { text: text.into(), head_length: head.len() as u32, is_negated: false }
    }

    /// The name that says the opposite.
    pub fn negation(&self) -> Self {
        let text = if self.is_negated { self.fact().into() } else { [NOT, self, ")"].concat() };
        Self { text: text.into(), is_negated: !self.is_negated, ..*self }
    }

    pub fn is_negated(&self) -> bool {
        self.is_negated
    }

    /// The predicate or the action schema.
    pub fn head(&self) -> &str {
        &self.fact()[1..][..self.head_length as usize]
    }

    pub fn arguments(&self) -> impl Iterator<Item = &str> + Clone {
        let fact = self.fact();
        fact[1 + self.head_length as usize..fact.len() - 1].split(' ').skip(1)
    }

    /// `(at a b)`, for that and for its negation.
    pub fn fact(&self) -> &str {
        if self.is_negated { &self.text[NOT.len()..self.text.len() - 1] } else { &self.text }
    }

    /// `at a b` for `(at a b)`.
    pub fn unbracketed(&self) -> &str {
        &self.text[1..self.text.len() - 1]
    }

    /// The `var3` of `(= var3 none)`.
    pub fn variable(&self) -> Option<&str> {
        (!self.is_negated && self.head() == "=").then(|| self.arguments().next())?
    }

    /// Whether it only says that something is false, as `(not (p))` and `(= var3 none)` do.
    pub fn is_negative(&self) -> bool {
        self.is_negated || self.variable().is_some() && self.arguments().last() == Some("none")
    }
}

/// A name is its text, wherever a reader has taken its head to end.
impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}
