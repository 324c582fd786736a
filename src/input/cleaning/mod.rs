//! Text as slides, word processors, chats and other keyboards leave it, to text as it is meant.
//!
//! No character slips into a name unnoticed. One with a clear meaning is replaced, with a warning,
//! and one without is an error. Letters of every script stay, and so do comments.

mod characters;
mod cleaner;
mod lookalikes;

use std::borrow::Cow;

use super::report::Report;
use super::source::{Language, Source, is_blank};
use characters::{Meaning, is_invisible, meaning};
pub use characters::{describe, is_picture};

/// The error for an escape character.
pub const COLOUR_CODE: &str = "this is a terminal's colour code: save the text without colours";

/// One text for each source. From here on `report` takes places in those.
pub fn clean<'a>(
    sources: &'a [Source],
    language: Language,
    report: &mut Report,
) -> Vec<Cow<'a, str>> {
    let language_of = |source: &Source| if source.is_goal() { Language::Ltlf } else { language };
    let languages: Vec<_> = sources.iter().map(language_of).collect();
    let texts: Vec<_> = (sources.iter().enumerate())
        .map(|(index, source)| cleaner::clean(index, &source.text, languages[index], report))
        .collect();
    lookalikes::report_lookalikes(&texts, &languages, report);
    texts
}

/// The plain character that one at the start of a word stands for.
pub fn plain(character: char) -> char {
    match meaning(character, true) {
        Meaning::Plain(_, plain) => plain,
        _ => character,
    }
}

/// The length of the Markdown fence that `text` starts with, and of the name of a language after it.
fn fence_length(text: &str) -> Option<usize> {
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
