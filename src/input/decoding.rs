//! Bytes to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use super::diagnostic::Diagnostic;
use super::limits;
use super::source::Source;

/// A task has too few letters outside ASCII to tell much, so the guess leans to Windows-1252.
const WESTERN_REGION: &[u8] = b"fr";

impl Source {
    /// Reads UTF-8, UTF-16 with its mark, or an older encoding such as Latin-1.
    /// An error has source index 0 and no text to show.
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Result<Self, Diagnostic> {
        limits::FILE_SIZE.check(bytes.len()).map_err(|past| Diagnostic::of_file(past.message()))?;
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        // The detector is slow, and lines of ASCII tell it nothing.
        for line in bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii()) {
            detector.feed(line, false);
        }
        detector.feed(&[], true);
        let (text, ..) = detector.guess(Some(WESTERN_REGION), Utf8Detection::Allow).decode(bytes);
        if text.contains('\0') {
            let message = "this is not a text file, since it has a NUL byte; if it is UTF-16 with \
                           no byte-order mark, save it as UTF-8";
            return Err(Diagnostic::of_file(message.into()));
        }
        Ok(Self::new(name, text))
    }
}
