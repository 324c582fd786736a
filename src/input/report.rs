//! Collects what the readers find, by byte offsets, and turns it into [`Diagnostic`]s at the end.

use std::ops::Range;

use super::diagnostic::{Diagnostic, Fix, Severity, TextPlace, TextPosition, TextRange};
use super::source::Source;
use crate::error_kind::ErrorKind;
use crate::sorting::CompactSort;

/// How many findings of each severity are reported.
const MOST_FINDINGS: usize = 50;
/// After this many errors the rest of a text is not looked at.
const FLOOD: usize = 10_000;
/// How many characters of the user's text a message quotes.
const LONGEST_QUOTE: usize = 80;

/// Bytes of one source. The limit on file size keeps the offsets within 32 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Span {
    source: u32,
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(source: usize, bytes: Range<usize>) -> Self {
        Self { source: source as u32, start: bytes.start as u32, end: bytes.end as u32 }
    }

    /// The place of `part`, which is a slice of `text`.
    pub fn of(source: usize, text: &str, part: &str) -> Self {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Self::new(source, start..start + part.len())
    }
}

/// Where a cleaned text and the written one are in step again, after a change of length.
#[derive(Clone, Copy)]
pub(super) struct Shift {
    pub cleaned: u32,
    pub written: u32,
}

/// A diagnostic whose line and column are not yet worked out.
#[derive(Clone, Debug)]
pub(super) struct Finding {
    severity: Severity,
    unsupported: bool,
    span: Span,
    message: String,
    fix: Option<Box<Fix>>,
}

impl Finding {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { severity: Severity::Error, unsupported: false, span, message, fix: None }
    }

    pub fn expected(span: Span, expected: &str, found: &str) -> Self {
        Self::error(span, format!("expected {expected}, found {found}"))
    }

    /// `features` is in the plural: "durative actions".
    pub fn unsupported(span: Span, features: &str) -> Self {
        Self { unsupported: true, ..Self::error(span, format!("{features} are not supported")) }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    pub fn note(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(span, message) }
    }

    /// Offers `meant`, if there is one, in place of the text at the span.
    pub fn suggest(self, meant: Option<&str>) -> Self {
        let fix = meant.map(|meant| {
            let message = format!("did you mean {}?", quote(meant));
            Box::new(Fix { message, replacement: meant.into() })
        });
        Self { fix, ..self }
    }
}

/// The user's text in backquotes, cut short if it is long.
pub(super) fn quote(text: &str) -> String {
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((cut, _)) => format!("`{}...`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// "1 argument", "2 arguments".
pub(super) fn count_of(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[derive(Clone, Default)]
pub(super) struct Report {
    findings: Vec<Finding>,
    /// By severity, with those that were not kept.
    counts: [usize; 3],
    unsupported: bool,
    /// By source, for those that have been cleaned.
    shifts: Vec<Vec<Shift>>,
}

impl Report {
    /// Later findings in this source have places in its cleaned text.
    pub fn shift(&mut self, source: usize, shifts: Vec<Shift>) {
        self.shifts.resize(self.shifts.len().max(source + 1), Vec::new());
        self.shifts[source] = shifts;
    }

    fn as_written(&self, span: Span) -> Span {
        let Some(shifts) = self.shifts.get(span.source as usize) else { return span };
        let [start, end] = [span.start, span.end].map(|offset| {
            let earlier = &shifts[..shifts.partition_point(|shift| shift.cleaned <= offset)];
            earlier.last().map_or(offset, |shift| shift.written + (offset - shift.cleaned))
        });
        Span { start, end, ..span }
    }

    pub fn add(&mut self, finding: Finding) {
        self.unsupported |= finding.unsupported;
        let has_room = self.has_room(finding.severity);
        self.counts[finding.severity as usize] += 1;
        if has_room {
            self.findings.push(Finding { span: self.as_written(finding.span), ..finding });
        }
    }

    /// The value, or nothing once the error has been added.
    pub fn keep<T>(&mut self, result: Result<T, Finding>) -> Option<T> {
        result.map_err(|finding| self.add(finding)).ok()
    }

    /// Whether another finding of this severity would be shown.
    pub fn has_room(&self, severity: Severity) -> bool {
        self.counts[severity as usize] < MOST_FINDINGS
    }

    pub fn is_flooded(&self) -> bool {
        self.counts[Severity::Error as usize] >= FLOOD
    }

    /// An unsupported feature comes first, since other errors often follow from it.
    pub fn failure(&self) -> Option<ErrorKind> {
        let kind = if self.unsupported { ErrorKind::Unsupported } else { ErrorKind::Invalid };
        (self.counts[Severity::Error as usize] > 0).then_some(kind)
    }

    /// Errors, warnings and notes, each in the order of the text.
    pub fn into_diagnostics(mut self, sources: &[Source]) -> Vec<Diagnostic> {
        self.findings.compact_sort_by_key(|finding| (finding.severity, finding.span));
        let hidden: usize = self.counts.iter().map(|n| n.saturating_sub(MOST_FINDINGS)).sum();
        if let Some(last) = self.findings.last().filter(|_| hidden > 0) {
            let bound = if self.is_flooded() { "at least " } else { "" };
            let message = format!("not shown: {bound}{}", count_of(hidden, "further message"));
            self.findings.push(Finding::note(last.span, message));
        }
        let spans: Vec<Span> = self.findings.iter().map(|finding| finding.span).collect();
        let diagnostics = self.findings.into_iter().zip(places(&spans, sources));
        let diagnostics = diagnostics.map(|(finding, TextPlace { source, range })| Diagnostic {
            severity: finding.severity,
            source,
            range,
            message: finding.message,
            fix: finding.fix.map(|fix| *fix),
        });
        diagnostics.collect()
    }

    /// Where these spans of the cleaned texts were written.
    pub fn locate(&self, spans: &[Span], sources: &[Source]) -> Vec<TextPlace> {
        places(&spans.iter().map(|&span| self.as_written(span)).collect::<Vec<_>>(), sources)
    }
}

fn places(spans: &[Span], sources: &[Source]) -> Vec<TextPlace> {
    let ends = |span: &Span| [(span.source, span.start), (span.source, span.end)];
    let mut offsets: Vec<_> = spans.iter().flat_map(ends).collect();
    offsets.sort_unstable();
    let positions = positions(&offsets, sources);
    let place = |span: &Span| {
        let [start, end] = ends(span).map(|end| positions[offsets.partition_point(|it| *it < end)]);
        TextPlace { source: span.source as usize, range: TextRange { start, end } }
    };
    spans.iter().map(place).collect()
}

/// The positions of sorted pairs of source and byte offset, in one pass over each text.
fn positions(places: &[(u32, u32)], sources: &[Source]) -> Vec<TextPosition> {
    let mut positions = Vec::new();
    for run in places.chunk_by(|a, b| a.0 == b.0) {
        let text = sources.get(run[0].0 as usize).map_or("", |source| &source.text);
        let mut characters = text.char_indices().peekable();
        let mut position = TextPosition::START;
        for &(_, offset) in run {
            while let Some((at, character)) = characters.next_if(|&(at, _)| at < offset as usize) {
                position.offset += character.len_utf16() as u32;
                match character {
                    '\r' if text[at..].starts_with("\r\n") => {}
                    '\u{feff}' if at == 0 => {}
                    '\n' | '\r' => (position.line, position.column) = (position.line + 1, 1),
                    _ => position.column += 1,
                }
            }
            positions.push(position);
        }
    }
    positions
}
