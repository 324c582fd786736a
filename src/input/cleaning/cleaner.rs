//! One pass over a text, which puts plain characters in the place of stray ones.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::characters::{
    Kind, Meaning, describe, ends_word, is_invisible, is_quote, is_spelling, meaning,
};
use super::fence_length;
use crate::input::report::{Finding, Report, Shift, Span, quote};
use crate::input::source::{Language, is_blank, line_end, words};

const LOGIC: &str = ",¬∧∨⊕→⇒↔⇔○◯●◇◊♢⋄□◻☐⊤⊥";

/// What is reported once for each file.
#[derive(PartialEq, Eq, Hash)]
enum Cause {
    Plain(Kind),
    Invisible,
    Sign,
    Quoted,
    Fence,
    LongComment,
    Unknown(char),
}

/// The text as it is meant. From here on `report` takes places in that, and not in `text`.
pub fn clean<'a>(
    source: usize,
    text: &'a str,
    language: Language,
    report: &mut Report,
) -> Cow<'a, str> {
    let mut cleaner = Cleaner {
        source,
        text,
        language,
        report,
        reported: FxHashSet::default(),
        cleaned: String::new(),
        copied: 0,
        shifts: Vec::new(),
        line: (0, false),
    };
    let mut at = 0;
    while let Some(length) = text.as_bytes()[at..].iter().position(|&byte| needs_a_look(byte)) {
        at = cleaner.step(at + length);
    }
    let Cleaner { cleaned, copied, shifts, .. } = cleaner;
    report.shift(source, shifts);
    if copied == 0 { text.into() } else { (cleaned + &text[copied..]).into() }
}

fn needs_a_look(byte: u8) -> bool {
    matches!(byte, ..b'\t' | 0x0e..b' ' | b'"' | b'\'' | b'#' | b',' | b';' | b'`' | b'~'..)
}

struct Cleaner<'a, 'r> {
    source: usize,
    text: &'a str,
    language: Language,
    report: &'r mut Report,
    reported: FxHashSet<Cause>,
    /// What the first `copied` bytes of the text have become.
    cleaned: String,
    copied: usize,
    shifts: Vec<Shift>,
    /// The end of the line with the last comma, and whether that line is an atom of SAS+.
    line: (usize, bool),
}

impl Cleaner<'_, '_> {
    /// Deals with the character at `at`, and returns where to go on.
    fn step(&mut self, at: usize) -> usize {
        let Some(character) = self.text[at..].chars().next() else { return self.text.len() };
        let place = at..at + character.len_utf8();
        let starts_word =
            self.before(at).is_none_or(|before| ends_word(before) || is_blank(before));
        if starts_word && let Some(end) = self.fence(at) {
            return end;
        }
        if starts_word && self.language == Language::Pddl && is_quote(character) {
            return self.unquote(place);
        }
        let mut plain = character;
        match meaning(character, starts_word) {
            Meaning::Itself => {}
            // A formula has commas and the signs of logic.
            Meaning::Unknown | Meaning::Sign | Meaning::Plain(Kind::Comma, _)
                if self.language == Language::Ltlf && LOGIC.contains(character) => {}
            Meaning::Plain(Kind::Comma, _) if character == ',' && self.is_in_sas_atom(at) => {}
            Meaning::Plain(kind, meant) => {
                plain = meant;
                self.read_as(kind, character, at, meant.encode_utf8(&mut [0; 4]));
            }
            Meaning::Ligature(letters) => self.read_as(Kind::Variant, character, at, &letters),
            Meaning::Invisible => return self.invisible(character, at, starts_word),
            Meaning::Sign => self.once(Cause::Sign, place.clone(), |span| {
                Finding::warning(span, format!("{} is read as part of a name", describe(character)))
            }),
            Meaning::Unknown => self.once(Cause::Unknown(character), place.clone(), |span| {
                if character == '\u{1b}' {
                    return Finding::error(span, super::COLOUR_CODE);
                }
                let cause = "is no letter or digit, so it cannot be part of a name";
                Finding::error(span, format!("the character {} {cause}", describe(character)))
            }),
        }
        match (plain, self.language) {
            (';', Language::Pddl) | (';' | '#', Language::Ltlf) => self.comment(at),
            _ => place.end,
        }
    }

    /// The end of the comment at `at`. A slide breaks a line in ways that end no comment.
    fn comment(&mut self, at: usize) -> usize {
        let end = line_end(self.text, at);
        let comment = self.text[at..end].trim_end();
        if let Some((offset, found)) =
            comment.match_indices(['\u{b}', '\u{2028}', '\u{2029}']).next()
        {
            self.once(Cause::LongComment, at + offset..at + offset + found.len(), |span| {
                Finding::warning(
                    span,
                    "this may show as a line break, but the comment goes on past it",
                )
            });
        }
        end
    }

    /// The character before `at`, once cleaned.
    fn before(&self, at: usize) -> Option<char> {
        self.text[self.copied..at].chars().next_back().or(self.cleaned.chars().next_back())
    }

    fn once(&mut self, cause: Cause, place: Range<usize>, finding: impl FnOnce(Span) -> Finding) {
        if !self.report.is_flooded() && self.reported.insert(cause) {
            self.report.add(finding(Span::new(self.source, place)));
        }
    }

    fn replace(&mut self, place: Range<usize>, plain: &str) {
        self.cleaned.extend([&self.text[self.copied..place.start], plain]);
        self.copied = place.end;
        if plain.len() != place.len() {
            self.shifts
                .push(Shift { cleaned: self.cleaned.len() as u32, written: place.end as u32 });
        }
    }

    fn read_as(&mut self, kind: Kind, character: char, at: usize, plain: &str) {
        let place = at..at + character.len_utf8();
        self.once(Cause::Plain(kind), place.clone(), |span| {
            let (written, meant) = (describe(character), quote(plain));
            let others = match kind {
                Kind::Comma => {
                    return Finding::warning(span, "commas between names are read as blanks");
                }
                Kind::Dash => "typographic dash",
                Kind::Quote => "typographic quote",
                Kind::Variant => "full-width or styled character",
            };
            Finding::warning(
                span,
                format!("{written} is read as {meant}, and each other {others} as its plain form"),
            )
        });
        self.replace(place, plain);
    }

    /// An invisible character does not split a word, since nobody can see that it would.
    fn invisible(&mut self, first: char, at: usize, starts_word: bool) -> usize {
        let after = self.text[at..].trim_start_matches(is_invisible);
        let place = at..self.text.len() - after.len();
        let run = &self.text[place.clone()];
        let is_between_words = starts_word || after.chars().next().is_none_or(ends_word);
        let is_harmless = is_between_words && run.chars().all(is_blank)
            || self.before(at).is_some_and(|before| is_spelling(before, run));
        if !is_harmless {
            self.once(Cause::Invisible, place.clone(), |span| {
                let message = format!(
                    "the invisible character {} is ignored, and so is each other",
                    describe(first)
                );
                Finding::warning(span, message)
            });
            self.replace(place.clone(), "");
        }
        place.end
    }

    /// Quotes round one name are blanks. The opening one is at `place`.
    fn unquote(&mut self, place: Range<usize>) -> usize {
        let rest = &self.text[place.end..];
        let word = &rest[..rest.find(ends_word).unwrap_or(rest.len())];
        let (name, end) = (word.strip_suffix(is_quote).unwrap_or(""), place.end + word.len());
        if name.is_empty() || name.contains(is_quote) || name.contains("~~~") {
            self.once(Cause::Unknown('"'), place, |span| {
                Finding::error(span, "this quote does not enclose one name: PDDL has no quotes, and a name has no blanks")
            });
            return end;
        }
        self.once(Cause::Quoted, place.start..end, |span| {
            Finding::warning(span, "quotes round a name are ignored")
        });
        self.replace(place.clone(), " ");
        let (mut at, closing) = (place.end, place.end + name.len());
        while at < closing {
            at = self.step(at);
        }
        self.replace(closing..end, " ");
        end
    }

    /// Where a Markdown fence at `at` ends. In SAS+ only the first and the last line can be one.
    fn fence(&mut self, at: usize) -> Option<usize> {
        let end = at + fence_length(&self.text[at..])?;
        let is_outermost =
            self.text[..at].chars().rev().all(is_blank) || self.text[end..].chars().all(is_blank);
        if self.language == Language::Sas && !is_outermost {
            return Some(end);
        }
        self.once(Cause::Fence, at..end, |span| {
            Finding::warning(span, "Markdown fences are ignored")
        });
        self.replace(at..end, " ");
        Some(end)
    }

    /// Commas are the separators of `Atom at(a, b)`.
    fn is_in_sas_atom(&mut self, at: usize) -> bool {
        if self.language == Language::Sas && at >= self.line.0 {
            let start = self.text[..at].rfind(['\n', '\r']).map_or(0, |end| end + 1);
            let first = words(&self.text[start..at]).next().unwrap_or_default();
            let is_atom =
                ["atom", "negatedatom"].iter().any(|word| first.eq_ignore_ascii_case(word));
            self.line = (line_end(self.text, at), is_atom);
        }
        self.line.1
    }
}
