//! A diagnostic as text for a terminal.

use super::diagnostic::{Diagnostic, Severity, TextRange};
use super::source::{Source, is_blank, line_end};

/// How many characters of a long line are shown before the place, and in all.
const LEAD: usize = 60;
const WIDTH: usize = 140;

/// `FILE:LINE:COLUMN: severity: message`, then the source line with the range marked under it.
/// There is no line end after the last line.
pub fn render(diagnostic: &Diagnostic, sources: &[Source]) -> String {
    let mut text = render_head(diagnostic, sources);
    let source = sources.get(diagnostic.source);
    let line = source.and_then(|source| nth_line(&source.text, diagnostic.range.start.line));
    if let Some(line) = line.filter(|line| !line.chars().all(is_blank)) {
        text += &excerpt(line, diagnostic.range);
    }
    text
}

/// The first line of [`render`].
pub fn render_head(diagnostic: &Diagnostic, sources: &[Source]) -> String {
    let name = sources.get(diagnostic.source).map_or("input", |source| &source.name);
    let start = diagnostic.range.start;
    let severity = match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Note => "note",
    };
    let mut head =
        format!("{name}:{}:{}: {severity}: {}", start.line, start.column, diagnostic.message);
    if let Some(fix) = &diagnostic.fix {
        head = format!("{head}; {}", fix.message);
    }
    head.chars().map(printable).collect()
}

fn nth_line(text: &str, line: u32) -> Option<&str> {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    let mut start = 0;
    for _ in 1..line {
        let end = line_end(text, start);
        start = end + if text[end..].starts_with("\r\n") { 2 } else { 1 };
        text.get(start..)?;
    }
    Some(&text[start..line_end(text, start)])
}

fn excerpt(line: &str, range: TextRange) -> String {
    let column = range.start.column.saturating_sub(1) as usize;
    let skipped = if column > WIDTH - 20 { column - LEAD } else { 0 };
    let mut rest = line.trim_end_matches(is_blank).chars().skip(skipped);
    let shown: String = rest.by_ref().take(WIDTH).map(printable).collect();
    let before = if skipped > 0 { "..." } else { "" };
    let after = if rest.next().is_some() { "..." } else { "" };
    let room = shown.chars().count().saturating_sub(column - skipped);
    let length = if range.end.line == range.start.line {
        room.min(range.end.column.saturating_sub(range.start.column) as usize)
    } else {
        room
    };
    let indent = " ".repeat(before.len() + column - skipped);
    format!("\n    {before}{shown}{after}\n    {indent}{}", "^".repeat(length.max(1)))
}

/// Keeps a stranger's text from steering the terminal, and each character one column wide.
fn printable(character: char) -> char {
    match character {
        _ if is_blank(character) => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}
