//! Names that look the same and differ, such as `room` with a Cyrillic `о`.
//!
//! No letter is ever replaced, since it may be meant. Two names that nobody can tell apart are an
//! error where one of them mixes scripts or has its accents apart, and other suspects get a warning.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::characters::{describe, shape};
use crate::input::report::{Finding, Report, Span, quote};
use crate::input::source::{Language, is_blank};

/// These change the meaning of a name that has them, so a text needs no twin to be misread.
const MARKS: [&str; 2] = ["_detdup_", "_unfair"];

/// The letter of ASCII that a letter looks like. Those of Latin alphabets, such as the Turkish `ı`,
/// come before the phonetic ones, and are letters in their own right.
fn latin(character: char) -> Option<char> {
    if character < '\u{250}' || !character.is_alphabetic() {
        return None;
    }
    match shape(character).as_bytes() {
        b"l" if character.is_uppercase() => Some('I'),
        &[only] if only.is_ascii_alphabetic() => Some(only.into()),
        _ => None,
    }
}

/// What a word looks like, in lower case.
fn look(word: &str) -> String {
    word.nfc().map(|c| latin(c).unwrap_or(c)).collect::<String>().to_lowercase()
}

/// The words outside comments.
fn words<'a>(
    texts: &'a [Cow<str>],
    languages: &[Language],
) -> impl Iterator<Item = (Span, &'a str)> {
    texts.iter().zip(languages).enumerate().flat_map(|(source, (text, language))| {
        let marks: &[char] = match language {
            Language::Pddl => &[';'],
            Language::Ltlf => &[';', '#'],
            Language::Sas => &[],
        };
        let lines = text.split(['\n', '\r']).filter_map(move |line| line.split(marks).next());
        let words = lines.flat_map(|line| line.split(|c| is_blank(c) || "(),".contains(c)));
        words.map(move |word| (Span::of(source, text, word), word))
    })
}

pub fn report_lookalikes(texts: &[Cow<str>], languages: &[Language], report: &mut Report) {
    if texts.iter().all(|text| text.is_ascii()) {
        return;
    }
    let mut suspects = FxHashMap::default();
    let (mut seen, mut disguised) = (FxHashSet::default(), None);
    for (span, word) in words(texts, languages).filter(|(_, word)| !word.is_ascii()) {
        if seen.insert(word) && (!is_nfc(word) || word.chars().any(|c| latin(c).is_some())) {
            let look = look(word);
            if look.is_ascii() && is_mixed(word) {
                let is_marked = look == "object"
                    || MARKS
                        .iter()
                        .any(|mark| look.contains(mark) && !word.to_lowercase().contains(mark));
                if is_marked {
                    report.add(twins((span, word), &look));
                    continue;
                }
                disguised.get_or_insert((span, word));
            }
            suspects.entry(look).or_insert((span, word));
        }
    }
    seen.clear();
    for (span, word) in words(texts, languages) {
        if suspects.is_empty() {
            break;
        } else if !seen.insert(word) {
            continue;
        }
        let look = look(word);
        if let Some(&(first_span, first)) = suspects.get(&look)
            && first.to_lowercase() != word.to_lowercase()
        {
            let is_worse = is_mixed(word) && !is_mixed(first);
            report.add(if is_worse {
                twins((span, word), first)
            } else {
                twins((first_span, first), word)
            });
            suspects.remove(&look);
        }
    }
    if let Some((span, word)) = disguised.filter(|(_, word)| suspects.contains_key(&look(word))) {
        let message =
            format!("{} looks Latin, but has {}; it is kept", quote(word), odd_letter(word));
        report.add(Finding::warning(span, message).suggest(Some(&look(word))));
    }
}

/// Whether the word has both Latin letters and letters that only look so.
fn is_mixed(word: &str) -> bool {
    word.contains(|c: char| c.is_ascii_alphabetic()) && word.chars().any(|c| latin(c).is_some())
}

/// A letter of `word` that is not the Latin one that it looks like.
fn odd_letter(word: &str) -> String {
    word.chars().find(|&c| latin(c).is_some()).map(describe).unwrap_or_default()
}

fn twins((span, word): (Span, &str), twin: &str) -> Finding {
    if word.to_lowercase().nfc().eq(twin.to_lowercase().nfc()) {
        let cause = "one of them has its accents as characters of their own";
        let message = format!("{} is written in two ways: {cause}", quote(word));
        return Finding::error(span, message).suggest(Some(twin));
    }
    let mut pairs = word.chars().zip(twin.chars());
    let differing = pairs.find(|(own, other)| !own.to_lowercase().eq(other.to_lowercase()));
    let letter = differing.map_or_else(|| odd_letter(word), |(own, _)| describe(own));
    let message =
        format!("{} looks like {}, but is another name: it has {letter}", quote(word), quote(twin));
    let finding = if is_mixed(word) {
        Finding::error(span, message)
    } else {
        Finding::warning(span, message)
    };
    finding.suggest(Some(twin))
}
