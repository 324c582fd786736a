//! Text to [`Key`], by recursive descent.

use std::ops::Range;

use super::expression::{
    ActionTerm, AtomTerm, Expr, Fold, Key, KeyError, MAX_LENGTH, Operator, SetTerm,
};
use super::vocabulary::terms;
use crate::solver::antichain::MAX_PARTS;

const MAX_NESTING: usize = 32;

type Parsed<T> = Result<T, KeyError>;

pub(super) fn key(text: &str) -> Parsed<Key> {
    parse(text).map(|(key, _)| key)
}

/// Where the weights of a key stand: its numbers that are factors. A key with none has an empty
/// range before each term that its first part adds or subtracts, where a weight could go.
pub(super) fn weights(text: &str) -> Parsed<Vec<Range<usize>>> {
    parse(text).map(|(_, weights)| weights)
}

fn parse(text: &str) -> Parsed<(Key, Vec<Range<usize>>)> {
    let mut parser = Parser { text, ..Parser::default() };
    if let Some((past, _)) = text.char_indices().nth(MAX_LENGTH) {
        return parser.fail(past..text.len(), format!("a key has at most {MAX_LENGTH} characters"));
    }
    let mut parts = vec![parser.sum()?];
    let addends = parser.addends.split_off(1);
    while parser.eat(',') {
        if parts.len() == MAX_PARTS {
            return parser
                .fail(parser.at - 1..text.len(), format!("a key has at most {MAX_PARTS} parts"));
        }
        parts.push(parser.sum()?);
    }
    if parser.peek().is_some() {
        return parser.expected("an operator, a comma or the end");
    }
    let Parser { folds, of_action, factors, .. } = parser;
    let key = Key { text: text.to_owned(), parts, folds, of_action };
    Ok((key, if factors.is_empty() { addends } else { factors }))
}

/// What a name means: the grammar is the same for sets and for atoms, the names are not.
trait Level: Sized {
    fn named(parser: &mut Parser, name: Range<usize>) -> Parsed<Expr<Self>>;
}

impl Level for SetTerm {
    fn named(parser: &mut Parser, name: Range<usize>) -> Parsed<Expr<Self>> {
        let (operator, body) = match &parser.text[name.clone()] {
            "size" => return Ok(Expr::Leaf(Self::Size)),
            "depth" => return Ok(Expr::Leaf(Self::Depth)),
            "age" => return Ok(Expr::Leaf(Self::Age)),
            "outcomes" => return Ok(parser.of_action(name, ActionTerm::Outcomes)),
            "action" => {
                let pattern = parser.bracketed(Parser::pattern)?;
                return Ok(parser.of_action(name, ActionTerm::Matches(pattern)));
            }
            "outside" => (Operator::Add, Expr::Leaf(AtomTerm::Outside)),
            "penalties" => (Operator::Add, Expr::Leaf(AtomTerm::Penalty)),
            "potential" => {
                let gap = Expr::binary(
                    Operator::Subtract,
                    Expr::Leaf(AtomTerm::Hs),
                    Expr::Leaf(AtomTerm::Hb),
                );
                (Operator::Add, Expr::binary(Operator::Max, Expr::Number(0.0), gap))
            }
            word @ ("sum" | "min" | "max") => {
                let operator = extreme(word).unwrap_or(Operator::Add);
                if operator != Operator::Add && parser.has_several_arguments() {
                    return parser.arguments(operator);
                }
                (operator, parser.bracketed(Parser::sum)?)
            }
            _ => return parser.unknown(name, false),
        };
        let text = parser.text[name.start..parser.at].to_owned();
        parser.folds.push(Fold { text, operator, body });
        Ok(Expr::Leaf(Self::Fold(parser.folds.len() - 1)))
    }
}

impl Level for AtomTerm {
    fn named(parser: &mut Parser, name: Range<usize>) -> Parsed<Expr<Self>> {
        let word = &parser.text[name.clone()];
        Ok(Expr::Leaf(match word {
            "h_s" => Self::Hs,
            "h_b" => Self::Hb,
            "h_add" => Self::Hadd,
            "penalty" => Self::Penalty,
            "outside" => Self::Outside,
            "matches" => Self::Matches(parser.bracketed(Parser::pattern)?),
            _ => {
                return match extreme(word) {
                    Some(operator) => parser.arguments(operator),
                    None => parser.unknown(name, true),
                };
            }
        }))
    }
}

fn extreme(word: &str) -> Option<Operator> {
    match word {
        "min" => Some(Operator::Min),
        "max" => Some(Operator::Max),
        _ => None,
    }
}

#[derive(Default)]
struct Parser<'a> {
    text: &'a str,
    at: usize,
    nesting: usize,
    folds: Vec<Fold>,
    of_action: Vec<(String, ActionTerm)>,
    /// The numbers that stand beside a `*`.
    factors: Vec<Range<usize>>,
    /// Empty ranges, where each term of a sum outside all brackets begins.
    addends: Vec<Range<usize>>,
}

impl Parser<'_> {
    fn sum<T: Level>(&mut self) -> Parsed<Expr<T>> {
        self.chain([('+', Operator::Add), ('-', Operator::Subtract)], |parser| {
            if parser.nesting == 0 && parser.peek().is_some() {
                parser.addends.push(parser.at..parser.at);
            }
            parser.chain([('*', Operator::Multiply), ('/', Operator::Divide)], Self::signed)
        })
    }

    fn chain<T>(
        &mut self,
        operators: [(char, Operator); 2],
        operand: impl Fn(&mut Self) -> Parsed<Expr<T>>,
    ) -> Parsed<Expr<T>> {
        let mut left = operand(self)?;
        while let Some((_, operator)) = operators.into_iter().find(|&(sign, _)| self.eat(sign)) {
            left = Expr::binary(operator, left, operand(self)?);
        }
        Ok(left)
    }

    fn signed<T: Level>(&mut self) -> Parsed<Expr<T>> {
        let mut negative = false;
        while self.eat('-') {
            negative = !negative;
        }
        let value = self.operand()?;
        Ok(if negative {
            Expr::binary(Operator::Subtract, Expr::Number(0.0), value)
        } else {
            value
        })
    }

    fn operand<T: Level>(&mut self) -> Parsed<Expr<T>> {
        match self.peek() {
            Some('(') => self.bracketed(Self::sum),
            Some(first) if first.is_ascii_digit() || first == '.' => {
                self.number().map(Expr::Number)
            }
            Some(first) if first.is_alphabetic() => {
                let name = self.take_while(|c| c.is_alphanumeric() || c == '_');
                T::named(self, name)
            }
            _ => self.expected("a number, a term or `(`"),
        }
    }

    fn number(&mut self) -> Parsed<f64> {
        let mut previous = ' ';
        let range = self.take_while(|c| {
            let is_exponent_sign = matches!((previous, c), ('e' | 'E', '+' | '-'));
            previous = c;
            c.is_alphanumeric() || c == '.' || is_exponent_sign
        });
        let word = &self.text[range.clone()];
        if self.text[..range.start].trim_end().ends_with('*') || self.peek() == Some('*') {
            self.factors.push(range.clone());
        }
        word.parse().or_else(|_| self.fail(range, format!("`{word}` is not a number")))
    }

    /// The term that began with `name`, and has just ended.
    fn of_action(&mut self, name: Range<usize>, term: ActionTerm) -> Expr<SetTerm> {
        self.of_action.push((self.text[name.start..self.at].to_owned(), term));
        Expr::Leaf(SetTerm::Action(self.of_action.len() - 1))
    }

    fn pattern(&mut self) -> Parsed<String> {
        let Some(quote @ ('"' | '\'')) = self.peek() else {
            return self.expected("a pattern in quotes");
        };
        self.at += 1;
        let range = self.take_while(|c| c != quote);
        if !self.eat(quote) {
            return self
                .fail(range.start - 1..range.end, "this pattern's quote is never closed".into());
        }
        Ok(self.text[range].to_lowercase())
    }

    /// The arguments of `min` or `max`, joined by it.
    fn arguments<T: Level>(&mut self, operator: Operator) -> Parsed<Expr<T>> {
        self.bracketed(|parser| parser.chain([(',', operator); 2], Self::sum))
    }

    /// Whether the brackets that come next hold a comma of their own.
    fn has_several_arguments(&self) -> bool {
        let (mut depth, mut quote) = (0, None);
        for c in self.text[self.at..].chars() {
            match c {
                _ if quote.is_some() => quote = quote.filter(|&open| open != c),
                '"' | '\'' => quote = Some(c),
                '(' => depth += 1,
                ')' if depth <= 1 => return false,
                ')' => depth -= 1,
                ',' if depth == 1 => return true,
                _ => {}
            }
        }
        false
    }

    fn bracketed<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if !self.eat('(') {
            return self.expected("`(`");
        }
        let open = self.at - 1..self.at;
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return self.fail(open, format!("brackets nest at most {MAX_NESTING} deep in a key"));
        }
        let value = inner(self)?;
        self.nesting -= 1;
        match self.peek() {
            None => self.fail(open, "this `(` is never closed".into()),
            Some(_) if self.eat(')') => Ok(value),
            Some(_) => self.expected("an operator or `)`"),
        }
    }

    fn peek(&mut self) -> Option<char> {
        let rest = self.text[self.at..].trim_start();
        self.at = self.text.len() - rest.len();
        rest.chars().next()
    }

    fn eat(&mut self, sign: char) -> bool {
        let found = self.peek() == Some(sign);
        self.at += if found { sign.len_utf8() } else { 0 };
        found
    }

    fn take_while(&mut self, mut test: impl FnMut(char) -> bool) -> Range<usize> {
        let (start, rest) = (self.at, &self.text[self.at..]);
        self.at += rest.find(|c| !test(c)).unwrap_or(rest.len());
        start..self.at
    }

    fn unknown<T>(&self, name: Range<usize>, in_fold: bool) -> Parsed<T> {
        let word = &self.text[name.clone()];
        let distance = |name: &str| strsim::damerau_levenshtein(&word.to_lowercase(), name);
        let nearest = terms().iter().min_by_key(|term| distance(term.name));
        let message = match nearest.filter(|term| distance(term.name) <= 2) {
            Some(term) if term.name != word => {
                format!("unknown term `{word}`; did you mean `{}`?", term.name)
            }
            Some(_) if in_fold => format!(
                "`{word}` speaks of a whole set, so it cannot stand inside sum, max or min over atoms"
            ),
            Some(term) => {
                let call = if term.function { "(...)" } else { "" };
                format!(
                    "`{word}` speaks of one atom; write `sum({word}{call})` or `max({word}{call})`"
                )
            }
            None => {
                let names: Vec<&str> = terms().iter().map(|term| term.name).collect();
                format!("unknown term `{word}`; the terms are {}", names.join(", "))
            }
        };
        self.fail(name, message)
    }

    fn expected<T>(&mut self, what: &str) -> Parsed<T> {
        let next = self.peek();
        let found = next.map_or("the end of the key".into(), |c| format!("`{c}`"));
        self.fail(
            self.at..self.at + next.map_or(0, char::len_utf8),
            format!("expected {what}, found {found}"),
        )
    }

    fn fail<T>(&self, range: Range<usize>, message: String) -> Parsed<T> {
        Err(KeyError { key: self.text.to_owned(), message, range })
    }
}
