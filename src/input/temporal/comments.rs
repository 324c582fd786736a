//! A `;` starts a comment in PDDL, and joins formulas elsewhere. No formula may vanish behind one.

use super::tokens::{Kind, Token, Unary, Written, keyword, operator_counts, scan};
use super::vocabulary::Vocabulary;
use crate::input::report::{Finding, Span};
use crate::input::source::{is_blank, line_end};

/// So many tokens of a comment tell what it is.
const MOST_TOKENS: usize = 32;

/// Refuses a `;` that stands between one of the `tokens` and what reads as a formula, on one line.
pub fn check(written: Written, tokens: &[Token], vocabulary: &Vocabulary) -> Result<(), Finding> {
    let Written { source, text } = written;
    for token in tokens.iter().filter(|token| token.kind != Kind::End) {
        let is_space = |character| is_blank(character) && !matches!(character, '\n' | '\r');
        let Some(comment) = text[token.bytes.end..].trim_start_matches(is_space).strip_prefix(';')
        else {
            continue;
        };
        let start = text.len() - comment.len();
        let inside = scan(source, text, start..line_end(text, start)).map_while(Result::ok);
        if is_formula(text, &inside.take(MOST_TOKENS).collect::<Vec<_>>(), vocabulary) {
            let message = "`;` starts a comment, but a formula seems to follow: join formulas \
                           with `&`, or start the comment with `#`";
            return Err(Finding::error(Span::new(source, start - 1..start), message));
        }
    }
    Ok(())
}

/// Prose shows by two plain words in a row, outside brackets. Only a sign or an operator in capitals
/// that comes before those outweighs them.
fn is_formula(text: &str, tokens: &[Token], vocabulary: &Vocabulary) -> bool {
    let (mut depth, mut follows_name, mut has_formula_word) = (0, false, false);
    for (at, token) in tokens.iter().enumerate() {
        let word = &text[token.bytes.clone()];
        let is_short_operator = word.len() <= 2 && !word.contains(char::is_lowercase);
        let meant = keyword(word).filter(|_| is_short_operator || !vocabulary.knows(word));
        let is_name = token.kind == Kind::Word && meant.is_none();
        match meant.unwrap_or(token.kind) {
            Kind::Open => depth += 1,
            Kind::Close => depth -= 1,
            Kind::Unary(Unary::Not) if at + 1 == tokens.len() => {}
            Kind::Unary(_) | Kind::Binary(_) | Kind::Past
                if meant.is_none() || is_short_operator =>
            {
                return true;
            }
            Kind::Unary(operator) => has_formula_word |= operator != Unary::Not,
            Kind::Quoted => has_formula_word |= at == 0,
            _ if is_name && follows_name && depth == 0 => return false,
            _ if is_name => {
                let mut rests = operator_counts(word).take(MOST_TOKENS).map(|count| &word[count..]);
                has_formula_word |= vocabulary.knows(word)
                    || rests.any(|rest| rest.is_empty() || vocabulary.knows(rest));
            }
            _ => {}
        }
        follows_name = is_name;
    }
    has_formula_word
}
