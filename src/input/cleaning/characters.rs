//! What each character outside plain ASCII stands for.

use unicode_normalization::UnicodeNormalization;
use unicode_security::skeleton;

use crate::input::source::is_blank;

/// The ways in which a character can stand for others. Each gets one warning for a file.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Dash,
    Quote,
    Comma,
    /// A full-width, bold or otherwise styled form, or a ligature.
    Variant,
}

pub enum Meaning {
    /// A blank, or a part of a word in some script.
    Itself,
    Plain(Kind, char),
    Ligature(String),
    Invisible,
    /// A picture or the sign of a unit, which someone may well have meant as part of a name.
    Sign,
    Unknown,
}

/// The form that Unicode gives to all characters that can be mistaken for this one.
pub fn shape(character: char) -> String {
    skeleton(character.encode_utf8(&mut [0; 4])).collect()
}

/// Some characters mean one thing within a word, and another at its start.
pub fn meaning(character: char, starts_word: bool) -> Meaning {
    match character {
        ',' | '\u{60c}' | '\u{3001}' | '\u{fe51}' | '\u{ff64}' => Meaning::Plain(Kind::Comma, ' '),
        _ if character.is_ascii_graphic() || character.is_whitespace() => Meaning::Itself,
        // The soft hyphen of a PDF, and the long vowel that a Japanese keyboard types for `-`.
        '\u{ad}' | '\u{30fc}' | '\u{ff70}' | '\u{3161}' if starts_word => {
            Meaning::Plain(Kind::Dash, '-')
        }
        // Hebrew and Tibetan have punctuation within words.
        '\u{5f3}' | '\u{5f4}' | '\u{f0b}' if !starts_word => Meaning::Itself,
        // Quotes that look like no plain one.
        '‚' | '‹' | '›' => Meaning::Plain(Kind::Quote, '\''),
        '„' | '«' | '»' | '「'..='』' => Meaning::Plain(Kind::Quote, '"'),
        _ if is_invisible(character) => Meaning::Invisible,
        _ if character.is_alphanumeric() => letter_meaning(character),
        _ => sign_meaning(character, starts_word),
    }
}

/// A styled or full-width letter is the plain one. One that is raised or lowered, as in `x₁`, is not.
fn letter_meaning(letter: char) -> Meaning {
    let plain: String = letter.nfkc().collect();
    let is_variant = plain.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && (matches!(letter, '０'..='ｚ') || skeleton(&plain).eq(shape(letter).chars()));
    match plain.as_bytes() {
        _ if !is_variant => Meaning::Itself,
        &[only] => Meaning::Plain(Kind::Variant, only.into()),
        _ => Meaning::Ligature(plain),
    }
}

fn sign_meaning(sign: char, starts_word: bool) -> Meaning {
    let (plain, shape): (String, _) = (sign.nfkc().collect(), shape(sign));
    match (plain.as_bytes(), &*shape) {
        (b",", _) => Meaning::Plain(Kind::Comma, ' '),
        // Long dashes have the shape of the Japanese long vowel.
        (b"-", _) | (_, "-" | "ー") => Meaning::Plain(Kind::Dash, '-'),
        (&[only], _) if only.is_ascii_graphic() => Meaning::Plain(Kind::Variant, only.into()),
        _ if unicode_ident::is_xid_continue(sign) && !starts_word => Meaning::Itself,
        (_, "'") => Meaning::Plain(Kind::Quote, '\''),
        (_, "''") => Meaning::Plain(Kind::Quote, '"'),
        (_, "(") => Meaning::Plain(Kind::Variant, '('),
        (_, ")") => Meaning::Plain(Kind::Variant, ')'),
        (_, ":") if starts_word => Meaning::Plain(Kind::Variant, ':'),
        _ if matches!(sign, '¢'..='¥' | '°' | '₠'..='\u{20c0}') || is_picture(sign) => {
            Meaning::Sign
        }
        _ => Meaning::Unknown,
    }
}

/// Unicode's default ignorable characters, which have no shape, and the mark with which DOS ends a file.
pub fn is_invisible(character: char) -> bool {
    character == '\u{1a}' || !character.is_ascii() && shape(character).is_empty()
}

pub fn is_picture(character: char) -> bool {
    matches!(character, '\u{2600}'..='\u{26ff}' | '\u{1f000}'..='\u{1faff}')
}

/// Persian and the scripts of India spell some words with a joiner, or a non-joiner.
pub fn is_spelling(before: char, invisible: &str) -> bool {
    matches!(before, '\u{600}'..='\u{dff}') && matches!(invisible, "\u{200c}" | "\u{200d}")
}

/// Whether this ends a word, or stands for a character that does.
pub fn ends_word(character: char) -> bool {
    let plain = match meaning(character, false) {
        Meaning::Plain(_, plain) => plain,
        _ => character,
    };
    plain.is_whitespace() || matches!(plain, '(' | ')' | ';')
}

pub fn is_quote(character: char) -> bool {
    matches!(character, '"' | '\'' | '`')
        || matches!(meaning(character, false), Meaning::Plain(_, '"' | '\'' | '`'))
}

/// A character for a message, with its number unless it is ASCII: "`–` (U+2013)".
pub fn describe(character: char) -> String {
    let number = format!("U+{:04X}", u32::from(character));
    match character {
        '`' => "a backquote".into(),
        _ if character.is_ascii_graphic() => format!("`{character}`"),
        _ if character.is_control() || is_invisible(character) || is_blank(character) => number,
        _ => format!("`{character}` ({number})"),
    }
}
