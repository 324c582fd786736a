//! The fences of Markdown, which come along with text from a chat or a README.

use super::characters::is_invisible;
use crate::input::source::is_blank;

/// The length of the fence that `text` starts with, and of the name of a language after it.
pub fn fence_length(text: &str) -> Option<usize> {
    let marks = text.strip_prefix("```").or_else(|| text.strip_prefix("~~~"))?;
    let language = marks.trim_start_matches(['`', '~']).trim_start_matches([' ', '\t']);
    let rest = language.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "+-".contains(c));
    Some(text.len() - rest.len())
}

/// The text after any opening fence, from its first character that can be seen.
pub fn unfenced(text: &str) -> &str {
    let is_unseen = |character| is_blank(character) || is_invisible(character);
    let text = text.trim_start_matches(is_unseen);
    text[fence_length(text).unwrap_or(0)..].trim_start_matches(is_unseen)
}
