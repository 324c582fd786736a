//! Bytes to text. The page's `decoder` compiles this file alone, so it imports nothing of the crate.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

/// A task has too few letters outside ASCII to tell much, so the guess leans to Windows-1252.
const WESTERN_REGION: &[u8] = b"fr";

pub fn text_of(bytes: &[u8]) -> Result<String, String> {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // The detector is slow, and lines of ASCII tell it nothing.
    for line in bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii()) {
        detector.feed(line, false);
    }
    detector.feed(&[], true);
    let (text, ..) = detector.guess(Some(WESTERN_REGION), Utf8Detection::Allow).decode(bytes);
    if text.contains('\0') {
        let message = "this is not a text file, since it has a NUL byte; if it is UTF-16 with no \
                       byte-order mark, save it as UTF-8";
        return Err(message.into());
    }
    Ok(text.into())
}
