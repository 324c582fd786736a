//! Brackets and names, without blanks and comments.

use std::ops::Range;

use crate::input::cleaning::describe;
use crate::input::report::{Finding, Span, quote};
use crate::input::source::{is_blank, line_end};

#[derive(Clone)]
pub struct Tokens<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    pub fn next_text(&mut self) -> &'a str {
        self.next().map_or("", |bytes| &self.text[bytes])
    }

    /// A quick test that spares reading the head of most lists twice.
    pub fn may_be_keyword(&self) -> bool {
        self.character(self.at).is_some_and(|c| matches!(c, 'd' | 'D') || !c.is_alphanumeric())
    }

    #[inline]
    fn character(&self, at: usize) -> Option<char> {
        match *self.text.as_bytes().get(at)? {
            byte @ ..0x80 => Some(char::from(byte)),
            _ => self.text[at..].chars().next(),
        }
    }

    fn is_letter(&self, at: usize) -> bool {
        self.character(at).is_some_and(char::is_alphabetic)
    }

    /// A name can hold any character but brackets, blanks and `;`. People leave out the blank in
    /// `(at?x)` and in `?x -place`, so a variable always starts a name, and such a dash ends one.
    fn name_end(&self, start: usize, first: char) -> usize {
        let mut end = start + first.len_utf8();
        if first == '-' && self.is_letter(end) {
            return end;
        }
        while let Some(next) = self.character(end) {
            let starts_variable = next == '?' && self.is_letter(end + 1);
            if matches!(next, '(' | ')' | ';') || is_blank(next) || starts_variable {
                break;
            }
            end += next.len_utf8();
        }
        end
    }
}

impl Iterator for Tokens<'_> {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Range<usize>> {
        loop {
            let start = self.at;
            let first = self.character(start)?;
            match first {
                ';' => self.at = line_end(self.text, start),
                _ if is_blank(first) => self.at += first.len_utf8(),
                _ => {
                    let is_bracket = matches!(first, '(' | ')');
                    self.at = if is_bracket { start + 1 } else { self.name_end(start, first) };
                    return Some(start..self.at);
                }
            }
        }
    }
}

const OPERATORS: [&str; 9] = ["=", "<", ">", "<=", ">=", "+", "*", "/", "#t"];

/// An error or a warning about punctuation in a word. PDDL has only `-` and `_`. Generated files have
/// more, so it is kept, but it may as well be left over from prose.
pub fn check_punctuation(word: &str, span: Span) -> Result<Option<Finding>, Finding> {
    let name = word.strip_prefix(['?', ':']).unwrap_or(word);
    let is_odd = |byte: &u8| byte.is_ascii_punctuation() && !matches!(byte, b'-' | b'_');
    let Some(odd) = name.bytes().find(is_odd) else { return Ok(None) };
    if OPERATORS.contains(&word) || word.split('/').all(|part| part.parse::<f64>().is_ok()) {
        return Ok(None);
    }
    for [open, close] in [['[', ']'], ['{', '}']] {
        if word.matches(open).count() != word.matches(close).count() {
            let message = format!(
                "{} has half of `{open}{close}`: PDDL has only round brackets",
                quote(word)
            );
            return Err(Finding::error(span, message));
        }
    }
    let message = format!(
        "{} is read as part of the name {}, and so is other punctuation in names",
        describe(char::from(odd)),
        quote(word)
    );
    Ok(Some(Finding::warning(span, message)))
}
