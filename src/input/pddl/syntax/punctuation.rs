//! Punctuation in names. PDDL has only `-` and `_`, and generated files have more, so it is kept.
//! But it may as well be left over from prose or from another language, so it is never kept unsaid.

use crate::input::cleaning::describe;
use crate::input::report::{Finding, Span, quote};

const OPERATORS: [&str; 9] = ["=", "<", ">", "<=", ">=", "+", "*", "/", "#t"];

/// What there is to say about a word, if anything: an error, or else a warning.
pub fn check(word: &str, span: Span) -> Result<Option<Finding>, Finding> {
    let name = word.strip_prefix(['?', ':']).unwrap_or(word);
    let is_odd = |byte: &u8| byte.is_ascii_punctuation() && !matches!(byte, b'-' | b'_');
    let Some(odd) = name.bytes().find(is_odd) else { return Ok(None) };
    if OPERATORS.contains(&word) || word.split('/').all(|part| part.parse::<f64>().is_ok()) {
        return Ok(None);
    }
    for [open, close] in [['[', ']'], ['{', '}']] {
        if word.matches(open).count() != word.matches(close).count() {
            let message = format!(
                "{} has half of `{open}{close}`: PDDL has only round brackets",
                quote(word)
            );
            return Err(Finding::error(span, message));
        }
    }
    let message = format!(
        "{} is read as part of the name {}, and so is other punctuation in names",
        describe(char::from(odd)),
        quote(word)
    );
    Ok(Some(Finding::warning(span, message)))
}
