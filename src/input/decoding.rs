//! Bytes to text.

use super::diagnostic::Diagnostic;
use super::limits;
use super::source::Source;

impl Source {
    /// Reads UTF-8 or UTF-16, with or without a mark. A byte that is not UTF-8 is taken as
    /// Windows-1252, which is Latin-1 with dashes, quotes and a few letters more.
    /// An error has source index 0 and no text to show.
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Result<Self, Diagnostic> {
        limits::FILE_SIZE.check(bytes.len()).map_err(|past| Diagnostic::of_file(past.message()))?;
        let text = match bytes {
            [0xef, 0xbb, 0xbf, rest @ ..] => from_utf8_or_latin1(rest),
            [0xff, 0xfe, rest @ ..] => from_utf16(rest, u16::from_le_bytes),
            [0xfe, 0xff, rest @ ..] => from_utf16(rest, u16::from_be_bytes),
            [1..=0xff, 0, ..] => from_utf16(bytes, u16::from_le_bytes),
            [0, 1..=0xff, ..] => from_utf16(bytes, u16::from_be_bytes),
            _ => from_utf8_or_latin1(bytes),
        };
        if text.contains('\0') {
            let message = "this is not a text file: expected PDDL or SAS+ in UTF-8 or UTF-16";
            return Err(Diagnostic::of_file(message.into()));
        }
        Ok(Self::new(name, text))
    }
}

fn from_utf8_or_latin1(bytes: &[u8]) -> String {
    if let Ok(text) = std::str::from_utf8(bytes) {
        return text.into();
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| from_windows_1252(byte)));
    }
    text
}

fn from_windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let special = byte.checked_sub(0x80).and_then(|index| FROM_0X80.chars().nth(index.into()));
    special.unwrap_or(char::from(byte))
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
    char::decode_utf16(units).map(|unit| unit.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}
