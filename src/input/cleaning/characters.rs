//! What each character outside plain ASCII stands for.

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
    Ligature(&'static str),
    Invisible,
    /// A picture or the sign of a unit, which someone may well have meant as part of a name.
    Sign,
    Unknown,
}

/// Some characters mean one thing within a word, and another at its start.
pub fn meaning(character: char, starts_word: bool) -> Meaning {
    let shifted = |first: char, plain: u8, count: u32| {
        let offset = (u32::from(character) - u32::from(first)) % count;
        char::from(plain + offset as u8)
    };
    let variant = |plain| Meaning::Plain(Kind::Variant, plain);
    match character {
        '\u{2010}'..='\u{2015}'
        | '\u{2212}'
        | '\u{2043}'
        | '\u{2d7}'
        | '\u{58a}'
        | '\u{5be}'
        | '\u{2500}'
        | '\u{2796}'
        | '\u{2e3a}'
        | '\u{2e3b}'
        | '\u{fe58}'
        | '\u{fe63}'
        | '\u{ff0d}' => Meaning::Plain(Kind::Dash, '-'),
        // The soft hyphen of a PDF, and the long vowel that a Japanese keyboard types for `-`.
        '\u{ad}' | '\u{30fc}' | '\u{ff70}' | '\u{3161}' if starts_word => {
            Meaning::Plain(Kind::Dash, '-')
        }
        '\u{2018}'..='\u{201b}' | '\u{2032}' | '\u{2039}' | '\u{203a}' | '\u{b4}' => {
            Meaning::Plain(Kind::Quote, '\'')
        }
        '\u{201c}'..='\u{201f}' | '\u{2033}' | '\u{ab}' | '\u{bb}' | '\u{300c}'..='\u{300f}' => {
            Meaning::Plain(Kind::Quote, '"')
        }
        ',' | '\u{60c}' | '\u{3001}' | '\u{fe50}' | '\u{fe51}' | '\u{ff0c}' | '\u{ff64}' => {
            Meaning::Plain(Kind::Comma, ' ')
        }
        '\u{ff01}'..='\u{ff5e}' => variant(shifted('\u{ff01}', b'!', 94)),
        '\u{fe59}' | '\u{2768}' | '\u{27ee}' => variant('('),
        '\u{fe5a}' | '\u{2769}' | '\u{27ef}' => variant(')'),
        '\u{2236}' | '\u{a789}' | '\u{2d0}' if starts_word => variant(':'),
        '\u{37e}' => variant(';'),
        // The alphabets and digits of mathematics, as text copied from a paper has them.
        '\u{1d400}'..='\u{1d6a3}' => variant(match shifted('\u{1d400}', 0, 52) as u8 {
            upper @ ..26 => char::from(b'A' + upper),
            lower => char::from(b'a' + lower - 26),
        }),
        '\u{210e}' => variant('h'),
        '\u{1d7ce}'..='\u{1d7ff}' => variant(shifted('\u{1d7ce}', b'0', 10)),
        '\u{fb00}'..='\u{fb04}' => {
            Meaning::Ligature(["ff", "fi", "fl", "ffi", "ffl"][character as usize - 0xfb00])
        }
        _ if is_invisible(character) => Meaning::Invisible,
        _ if character.is_whitespace()
            || character.is_ascii_graphic()
            || character.is_alphanumeric() =>
        {
            Meaning::Itself
        }
        // Hebrew and Tibetan have punctuation within words.
        '\u{5f3}' | '\u{5f4}' | '\u{f0b}' if !starts_word => Meaning::Itself,
        _ if unicode_ident::is_xid_continue(character) && !starts_word => Meaning::Itself,
        '\u{a2}'..='\u{a5}' | '\u{b0}' | '\u{20a0}'..='\u{20c0}' => Meaning::Sign,
        _ if is_picture(character) => Meaning::Sign,
        _ => Meaning::Unknown,
    }
}

/// Unicode's default ignorable characters, and the mark with which DOS ends a file.
pub fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{1a}' | '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{115f}' | '\u{1160}' | '\u{17b4}' | '\u{17b5}'
        | '\u{180b}'..='\u{180f}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}'
        | '\u{2060}'..='\u{206f}' | '\u{3164}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{ffa0}'
        | '\u{1bca0}'..='\u{1bca3}' | '\u{1d173}'..='\u{1d17a}' | '\u{e0000}'..='\u{e0fff}'
    )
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
