//! The tokens of LTLf, in the spellings of the usual tools and of papers.

use std::ops::Range;

use crate::input::cleaning::describe;
use crate::input::limits;
use crate::input::report::{Finding, Span};
use crate::input::source::{is_blank, line_end};

/// A cleaned source that holds a formula.
#[derive(Clone, Copy)]
pub struct Written<'a> {
    pub source: usize,
    pub text: &'a str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Not,
    /// Strong, unless the formula also has `X[!]`.
    Next,
    StrongNext,
    WeakNext,
    Eventually,
    Always,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Iff,
    Implies,
    Xor,
    Or,
    And,
    Until,
    WeakUntil,
    Release,
    StrongRelease,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Open,
    Close,
    Comma,
    /// A name, or an operator that is spelt with letters.
    Word,
    /// Names in double quotes.
    Quoted,
    Unary(Unary),
    Binary(Binary),
    Constant(bool),
    Last,
    Past,
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub bytes: Range<usize>,
}

/// Each with its spellings. None begins with one that is listed before it.
const SIGNS: [(Kind, &str); 16] = [
    (Kind::Open, "("),
    (Kind::Close, ")"),
    (Kind::Comma, ","),
    (Kind::Binary(Binary::Iff), "<-> <=> <--> ↔ ⇔"),
    (Kind::Binary(Binary::Implies), "-> => --> → ⇒"),
    (Kind::Binary(Binary::Xor), "^ ⊕"),
    (Kind::Binary(Binary::Or), "|| | \\/ ∨"),
    (Kind::Binary(Binary::And), "&& & /\\ ∧"),
    (Kind::Unary(Unary::Not), "! ~ ¬"),
    (Kind::Unary(Unary::StrongNext), "X[!] x[!]"),
    (Kind::Unary(Unary::Next), "○ ◯"),
    (Kind::Unary(Unary::WeakNext), "●"),
    (Kind::Unary(Unary::Eventually), "<> ◇ ◊ ♢ ⋄"),
    (Kind::Unary(Unary::Always), "[] □ ◻ ☐"),
    (Kind::Constant(true), "⊤"),
    (Kind::Constant(false), "⊥"),
];

const KEYWORDS: [(Kind, &str); 19] = [
    (Kind::Unary(Unary::Not), "not"),
    (Kind::Unary(Unary::Next), "x"),
    (Kind::Unary(Unary::StrongNext), "next"),
    (Kind::Unary(Unary::WeakNext), "wx n weak-next"),
    (Kind::Unary(Unary::Eventually), "f eventually sometime"),
    (Kind::Unary(Unary::Always), "g always"),
    (Kind::Binary(Binary::Iff), "iff"),
    (Kind::Binary(Binary::Implies), "imply implies"),
    (Kind::Binary(Binary::Xor), "xor"),
    (Kind::Binary(Binary::Or), "or"),
    (Kind::Binary(Binary::And), "and"),
    (Kind::Binary(Binary::Until), "u until"),
    (Kind::Binary(Binary::WeakUntil), "w weak-until"),
    (Kind::Binary(Binary::Release), "r v release"),
    (Kind::Binary(Binary::StrongRelease), "m"),
    (Kind::Constant(true), "true tt 1"),
    (Kind::Constant(false), "false ff 0"),
    (Kind::Last, "last final"),
    (Kind::Past, "y wy z o h s t start yesterday previous before once historically since"),
];

/// What a word in any case means, unless it is a name.
pub fn keyword(word: &str) -> Option<Kind> {
    let spells = |spellings: &str| spellings.split(' ').any(|it| it.eq_ignore_ascii_case(word));
    KEYWORDS.iter().find(|(_, spellings)| spells(spellings)).map(|&(kind, _)| kind)
}

fn sign(text: &str) -> Option<(Kind, usize)> {
    if text.starts_with(|first: char| first.is_ascii_alphanumeric()) && !text[1..].starts_with('[')
    {
        return None;
    }
    SIGNS.iter().find_map(|&(kind, spellings)| {
        Some((kind, spellings.split(' ').find(|spelling| text.starts_with(spelling))?.len()))
    })
}

fn word_length(text: &str) -> usize {
    let ends = |&(at, character): &(usize, char)| match character {
        '-' | '=' | '/' => sign(&text[at..]).is_some(),
        _ if character.is_ascii() => {
            !character.is_ascii_graphic() || "()[]{}<>,;#\"`&|!~^\\".contains(character)
        }
        _ => is_blank(character) || sign(&text[at..]).is_some(),
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

/// The tokens in this part of the text, without blanks and comments. An error ends them.
pub fn scan(
    source: usize,
    text: &str,
    part: Range<usize>,
) -> impl Iterator<Item = Result<Token, Finding>> {
    let (text, mut at) = (&text[..part.end], part.start);
    std::iter::from_fn(move || {
        loop {
            match text[at..].chars().next()? {
                ';' | '#' => at = line_end(text, at),
                first if is_blank(first) => at += first.len_utf8(),
                first => {
                    let token = token_at(source, text, at, first);
                    at = token.as_ref().map_or(text.len(), |token| token.bytes.end);
                    return Some(token);
                }
            }
        }
    })
}

fn token_at(source: usize, text: &str, at: usize, first: char) -> Result<Token, Finding> {
    let (rest, here) = (&text[at..], Span::new(source, at..at + first.len_utf8()));
    let (kind, length) = match (sign(rest), first) {
        (Some(sign), _) => sign,
        (_, '"') => match rest[1..].find(['"', '\n', '\r']) {
            Some(inside) if rest[1 + inside..].starts_with('"') => (Kind::Quoted, inside + 2),
            _ => return Err(Finding::error(here, "this quote is never closed")),
        },
        (_, '[') if rest[1..].trim_start().starts_with(|next: char| next.is_ascii_digit()) => {
            return Err(Finding::unsupported(here, "operators with time bounds"));
        }
        _ if word_length(rest) == 0 => {
            let meant = match first {
                '[' | '{' => Some("("),
                ']' | '}' => Some(")"),
                _ => None,
            };
            let message = format!("{} has no meaning in a formula", describe(first));
            return Err(Finding::error(here, message).suggest(meant));
        }
        _ => (Kind::Word, word_length(rest)),
    };
    Ok(Token { kind, bytes: at..at + length })
}

/// The last is [`Kind::End`], just after the one before it.
pub fn tokens(source: usize, text: &str) -> Result<Vec<Token>, Finding> {
    let mut tokens = Vec::new();
    for token in scan(source, text, 0..text.len()) {
        let token = token?;
        let here = Span::new(source, token.bytes.clone());
        tokens.push(token);
        limits::FORMULA_TOKENS.check(tokens.len()).map_err(|past| past.at(here))?;
    }
    let end = tokens.last().map_or(0, |last| last.bytes.end);
    tokens.push(Token { kind: Kind::End, bytes: end..end });
    Ok(tokens)
}

/// Each way to read a word such as `GFa` as operators and what follows them, by their count.
pub fn operator_counts(word: &str) -> impl Iterator<Item = usize> + use<> {
    1..=word.bytes().take_while(|byte| b"FGX".contains(byte)).count()
}
