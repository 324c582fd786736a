//! SAS+ as lines that are not blank, with errors that say what was expected and what was found.

use crate::input::limits::Limit;
use crate::input::report::{Finding, Span, quote};
use crate::input::source::{is_blank, line_end};

#[derive(Clone)]
pub struct Lines<'a> {
    source: usize,
    text: &'a str,
    /// The end of the last line that was read.
    at: usize,
}

impl<'a> Lines<'a> {
    pub fn new(source: usize, text: &'a str) -> Self {
        Self { source, text, at: 0 }
    }

    pub fn span(&self, part: &str) -> Span {
        Span::of(self.source, self.text, part)
    }

    pub fn peek(&self) -> Option<&'a str> {
        let rest = self.text[self.at..].trim_start_matches(is_blank);
        let line = rest[..line_end(rest, 0)].trim_end_matches(is_blank);
        (!line.is_empty()).then_some(line)
    }

    pub fn line(&mut self, expected: &str) -> Result<&'a str, Finding> {
        let Some(line) = self.peek() else {
            let end = Span::new(self.source, self.at..self.at);
            return Err(Finding::expected(end, expected, "the end of the file"));
        };
        self.at = line.as_ptr().addr() - self.text.as_ptr().addr() + line.len();
        Ok(line)
    }

    pub fn unexpected(&self, found: &str, expected: &str) -> Finding {
        Finding::expected(self.span(found), expected, &quote(found))
    }

    pub fn keyword(&mut self, keyword: &str) -> Result<&'a str, Finding> {
        let mut ahead = self.clone();
        if let Some(line) = ahead.line("").ok().filter(|line| line.eq_ignore_ascii_case(keyword)) {
            *self = ahead;
            return Ok(line);
        }
        let expected = quote(keyword);
        let found = self.line(&expected)?;
        Err(self.unexpected(found, &expected))
    }

    /// A line of numbers, to be taken one by one.
    pub fn numbers(&mut self, expected: &str) -> Result<Numbers<'a>, Finding> {
        let line = self.line(expected)?;
        Ok(Numbers { lines: self.clone(), rest: line, last: line })
    }

    /// A line with one count. Nothing is allocated for it, so it cannot ask for more than the file has.
    pub fn count(&mut self, expected: &str) -> Result<u32, Finding> {
        let mut numbers = self.numbers(expected)?;
        let count = numbers.count(expected)?;
        numbers.finish().map(|()| count)
    }

    pub fn count_within(&mut self, expected: &str, limit: &'static Limit) -> Result<u32, Finding> {
        let before = self.clone();
        let count = self.count(expected)?;
        limit.check(count).map_err(|past| past.at(before.next_span()))?;
        Ok(count)
    }

    /// The place of the next line.
    pub fn next_span(&self) -> Span {
        self.span(self.peek().unwrap_or(&self.text[self.at..self.at]))
    }
}

pub struct Numbers<'a> {
    lines: Lines<'a>,
    rest: &'a str,
    last: &'a str,
}

impl Numbers<'_> {
    fn advance(&mut self) -> bool {
        let rest = self.rest.trim_start_matches(is_blank);
        (self.last, self.rest) = rest.split_at(rest.find(is_blank).unwrap_or(rest.len()));
        !self.last.is_empty()
    }

    pub fn integer(&mut self, expected: &str) -> Result<i64, Finding> {
        if !self.advance() {
            return Err(Finding::expected(self.span(), expected, "the end of the line"));
        }
        self.last.parse().map_err(|_| self.unexpected(expected))
    }

    pub fn count(&mut self, expected: &str) -> Result<u32, Finding> {
        self.integer(expected)?.try_into().map_err(|_| self.unexpected(expected))
    }

    pub fn finish(mut self) -> Result<(), Finding> {
        if self.advance() { Err(self.unexpected("the end of the line")) } else { Ok(()) }
    }

    /// The place of the last number.
    pub fn span(&self) -> Span {
        self.lines.span(self.last)
    }

    /// An error at the last number.
    pub fn unexpected(&self, expected: &str) -> Finding {
        self.lines.unexpected(self.last, expected)
    }
}
