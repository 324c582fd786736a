//! A file's bytes as a source.

use super::diagnostic::Diagnostic;
use super::source::Source;
use super::{encodings, limits};

impl Source {
    /// Reads UTF-8, UTF-16 with its mark, or an older encoding such as Latin-1.
    /// An error has source index 0 and no text to show.
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Result<Self, Diagnostic> {
        limits::FILE_SIZE.check(bytes.len()).map_err(|past| Diagnostic::of_file(past.message()))?;
        Ok(Self::new(name, encodings::text_of(bytes).map_err(Diagnostic::of_file)?))
    }
}
