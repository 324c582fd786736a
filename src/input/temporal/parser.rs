//! LTLf text to a formula, by precedence climbing.
//!
//! Facts are written as in PDDL, so `(on F G)` and `(F a)` differ only in what their names are.

use std::ops::Range;

use super::comments;
use super::formulas::{FALSE, FormulaId, Formulas, LAST, TRUE};
use super::tokens::{Binary, Kind, Token, Unary, Written, keyword, operator_counts, tokens};
use super::vocabulary::{Vocabulary, Word};
use crate::input::diagnostic::Severity;
use crate::input::limits;
use crate::input::report::{Finding, Report, Span, quote};

/// The formula and its place, unless it has errors.
pub fn parse(
    written: Written,
    vocabulary: &Vocabulary,
    formulas: &mut Formulas,
    report: &mut Report,
) -> Option<(FormulaId, Span)> {
    let tokens = report.keep(tokens(written.source, written.text))?;
    report.keep(comments::check(written, &tokens, vocabulary))?;
    let span = Span::new(written.source, tokens[0].bytes.start..tokens[tokens.len() - 1].bytes.end);
    let is_next_strong = tokens.iter().all(|token| token.kind != Kind::Unary(Unary::StrongNext));
    let mut parser = Parser {
        written,
        vocabulary,
        formulas,
        report,
        tokens,
        at: 0,
        depth: 0,
        is_next_strong,
        plain_next: None,
        has_other_dialect: false,
        has_fact: false,
        has_time: false,
        told: Vec::new(),
    };
    let result = parser.lines();
    parser.tell_of_plain_next();
    Some((report.keep(result)?, span)).filter(|_| report.failure().is_none())
}

/// The higher, the tighter it binds.
fn precedence(operator: Binary) -> u8 {
    match operator {
        Binary::Iff => 0,
        Binary::Implies => 1,
        Binary::Or => 2,
        Binary::Xor => 3,
        Binary::And => 4,
        Binary::Until | Binary::WeakUntil | Binary::Release | Binary::StrongRelease => TEMPORAL,
    }
}

const TEMPORAL: u8 = 5;

/// A formula, and the operator at its top with the number of its token, if no brackets enclose it.
type Parsed = (FormulaId, Option<(Binary, usize)>);

struct Parser<'a> {
    written: Written<'a>,
    vocabulary: &'a Vocabulary<'a>,
    formulas: &'a mut Formulas,
    report: &'a mut Report,
    tokens: Vec<Token>,
    at: usize,
    depth: usize,
    is_next_strong: bool,
    /// The place of the first plain `X`.
    plain_next: Option<Span>,
    /// Whether the text has `WX` or `(on a b)`, and so was not written for Spot or Lydia.
    has_other_dialect: bool,
    /// Whether the formula of this line has a fact, and a temporal operator.
    has_fact: bool,
    has_time: bool,
    /// The messages that are given once.
    told: Vec<&'static str>,
}

impl<'a> Parser<'a> {
    fn text(&self, token: usize) -> &'a str {
        &self.written.text[self.tokens[token].bytes.clone()]
    }

    fn span(&self, tokens: Range<usize>) -> Span {
        let bytes = self.tokens[tokens.start].bytes.start..self.tokens[tokens.end - 1].bytes.end;
        Span::new(self.written.source, bytes)
    }

    fn here(&self) -> Span {
        self.span(self.at..self.at + 1)
    }

    fn word(&self, token: usize) -> Word<'a> {
        Word::new(self.text(token), self.span(token..token + 1))
    }

    fn kind(&self) -> Kind {
        self.kind_of(self.at)
    }

    /// A keyword gives way to a fact of its name, unless it is an operator in capitals such as `F`.
    /// `N` and `V` give way too, since few tools have them.
    fn kind_of(&self, token: usize) -> Kind {
        let (kind, text) = (self.tokens[token].kind, self.text(token));
        let Some(meant) = keyword(text).filter(|_| kind == Kind::Word) else { return kind };
        let is_letter = text.len() <= 2 && text.bytes().all(|byte| byte.is_ascii_uppercase());
        let is_operator = matches!(meant, Kind::Unary(_) | Kind::Binary(_));
        let is_sure = is_letter && is_operator && !matches!(text, "N" | "V");
        let is_fact = self.vocabulary.arities(&text.to_lowercase()).any(|arity| arity == 0);
        if is_fact && !is_sure { Kind::Word } else { meant }
    }

    #[cold]
    fn unexpected(&self, expected: &str) -> Finding {
        match self.kind() {
            Kind::Past => {
                let features = format!("past operators, such as {},", quote(self.text(self.at)));
                Finding::unsupported(self.here(), &features)
            }
            Kind::End => Finding::expected(self.here(), expected, "the end of the formula"),
            _ => Finding::expected(self.here(), expected, &quote(self.text(self.at))),
        }
    }

    fn warn(&mut self, token: usize, what: &'static str) {
        if !self.told.contains(&what) {
            self.told.push(what);
            self.report.add(Finding::warning(self.span(token..token + 1), what));
        }
    }

    fn descend(&mut self) -> Result<(), Finding> {
        self.depth += 1;
        limits::FORMULA_DEPTH.check(self.depth).map_err(|past| past.at(self.here()))
    }

    fn has_line_break(&self, bytes: Range<usize>) -> bool {
        self.written.text[bytes].contains(['\n', '\r'])
    }

    /// One formula, or one on each line, all of which must hold.
    fn lines(&mut self) -> Result<FormulaId, Finding> {
        let mut lines = Vec::new();
        loop {
            let first = self.at;
            (self.has_fact, self.has_time) = (false, false);
            lines.push(self.formula(0)?.0);
            let bytes = self.tokens[first].bytes.start..self.tokens[self.at - 1].bytes.end;
            let is_last = self.kind() == Kind::End;
            if self.kind() == Kind::Close {
                return Err(Finding::error(self.here(), "this `)` closes nothing"));
            }
            if !is_last && !self.has_line_break(bytes.end..self.tokens[self.at].bytes.start) {
                return Err(self.unexpected("an operator, such as `&`, or the end of the formula"));
            }
            let span = self.span(first..self.at);
            if (lines.len() > 1 || !is_last) && self.has_line_break(bytes.clone()) {
                let message = "this formula takes several lines, and no operator joins it to the \
                               one beside it: add `&`, or write one formula on each line";
                return Err(Finding::error(span, message));
            }
            if self.has_fact && !self.has_time && self.report.failure().is_none() {
                let message = "with no temporal operator this could speak of the first state or \
                               the last: write `F(...)` to reach it";
                let meant = format!("F({})", &self.written.text[bytes]);
                return Err(Finding::error(span, message).suggest(Some(&meant)));
            }
            if is_last {
                return Ok(self.formulas.and(&lines));
            }
        }
    }

    /// Tools differ on whether a plain `X` needs a next state.
    fn tell_of_plain_next(&mut self) {
        let Some(span) = self.plain_next else { return };
        if !self.is_next_strong {
            let message = "beside `X[!]` a plain `X` is weak, as in Spot and Lydia";
            self.report.add(Finding::note(span, message));
        } else if !self.has_other_dialect {
            let message = "a plain `X` needs a next state here, but not in Spot and Lydia: write \
                           `X[!]` for each that needs one, and `WX` for each that does not";
            self.report.add(Finding::warning(span, message));
        }
    }

    /// Up to the first operator whose precedence is below `least`.
    fn formula(&mut self, least: u8) -> Result<Parsed, Finding> {
        let mut left = (self.operand()?, None);
        while let Kind::Binary(operator) = self.kind()
            && precedence(operator) >= least
        {
            let (token, level) = (self.at, precedence(operator));
            let groups_right = operator == Binary::Implies || level == TEMPORAL;
            let mut operands = vec![left];
            self.descend()?;
            while self.kind() == Kind::Binary(operator) {
                self.at += 1;
                operands.push(self.formula(level + u8::from(!groups_right))?);
            }
            self.depth -= 1;
            if operator == Binary::Iff && operands.len() > 2 {
                let doubt = "`<->` is read in pairs, but not in every tool: add brackets";
                self.warn(token, doubt);
            }
            left = (self.join(operator, &operands), Some((operator, token)));
        }
        Ok(left)
    }

    #[inline(never)]
    fn join(&mut self, operator: Binary, operands: &[Parsed]) -> FormulaId {
        for (inner, token) in operands.iter().filter_map(|&(_, top)| top) {
            let doubt = match (operator, inner) {
                (Binary::And | Binary::Xor | Binary::Or, _) if precedence(inner) == TEMPORAL => {
                    "this binds tighter than `&` and `|`, but not in every tool: add brackets"
                }
                _ if precedence(operator) == TEMPORAL => {
                    "`U`, `R`, `W` and `M` group to the right, but not in every tool: add brackets"
                }
                (Binary::Iff, Binary::Implies) => {
                    "`->` binds tighter than `<->`, but not in every tool: add brackets"
                }
                (Binary::Implies, Binary::Implies) => {
                    "`->` groups to the right, but not in every tool: add brackets"
                }
                _ => continue,
            };
            self.warn(token, doubt);
        }
        self.has_time |= precedence(operator) == TEMPORAL;
        let (all, formulas): (Vec<_>, _) =
            (operands.iter().map(|it| it.0).collect(), &mut *self.formulas);
        if let Binary::And | Binary::Or = operator {
            return formulas.list(operator == Binary::And, &all);
        }
        all[1..].iter().fold(all[0], |left, &right| match operator {
            Binary::Implies => formulas.implies(left, right),
            Binary::Until => formulas.until(left, right),
            Binary::Release => formulas.release(left, right),
            Binary::WeakUntil => formulas.weak_until(left, right),
            Binary::StrongRelease => {
                let both = formulas.and(&[left, right]);
                formulas.until(right, both)
            }
            _ => {
                let right = if operator == Binary::Xor { formulas.not(right) } else { right };
                let ways = [formulas.implies(left, right), formulas.implies(right, left)];
                formulas.and(&ways)
            }
        })
    }

    fn operand(&mut self) -> Result<FormulaId, Finding> {
        let outer = self.depth;
        let mut operators = Vec::new();
        let mut formula = loop {
            if let Some(leaf) = self.leaf_or_prefix(&mut operators)? {
                break leaf;
            } else if self.kind() == Kind::Open && self.fact_in_brackets().is_none() {
                break self.bracketed()?;
            }
        };
        for operator in operators.into_iter().rev() {
            self.has_time |= operator != Unary::Not;
            self.has_other_dialect |= operator == Unary::WeakNext;
            formula = match operator {
                Unary::Not => self.formulas.not(formula),
                Unary::Next => self.formulas.next(self.is_next_strong, formula),
                Unary::StrongNext => self.formulas.next(true, formula),
                Unary::WeakNext => self.formulas.next(false, formula),
                Unary::Eventually => self.formulas.eventually(formula),
                Unary::Always => self.formulas.always(formula),
            };
        }
        self.depth = outer;
        Ok(formula)
    }

    /// A formula in brackets, or a list in the manner of PDDL: `(and A B)`.
    fn bracketed(&mut self) -> Result<FormulaId, Finding> {
        let open = self.here();
        self.descend()?;
        self.at += 1;
        let formula = match self.kind() {
            Kind::Binary(operator) if self.tokens[self.at].kind == Kind::Word => {
                self.at += 1;
                let mut operands = vec![(self.operand()?, None)];
                let is_list = matches!(operator, Binary::And | Binary::Or);
                operands
                    .extend((!is_list).then(|| self.operand()).transpose()?.map(|it| (it, None)));
                while is_list && !matches!(self.kind(), Kind::Close | Kind::End) {
                    operands.push((self.operand()?, None));
                }
                self.join(operator, &operands)
            }
            _ => self.formula(0)?.0,
        };
        match self.kind() {
            Kind::Close => self.at += 1,
            Kind::End => return Err(Finding::error(open, "this `(` is never closed")),
            _ => return Err(self.unexpected("an operator, such as `&`, or `)`")),
        }
        Ok(formula)
    }

    /// Takes a fact or a constant, or else unary operators. It leaves a formula in brackets.
    #[inline(never)]
    fn leaf_or_prefix(&mut self, operators: &mut Vec<Unary>) -> Result<Option<FormulaId>, Finding> {
        let (first, text) = (self.at, self.text(self.at));
        if let Some(count) = self.leading_operators()? {
            for letter in (0..count).filter_map(|at| keyword(&text[at..=at])) {
                if let Kind::Unary(operator) = letter {
                    self.push_operator(operators, operator)?;
                }
            }
            if count == text.len() {
                self.at += 1;
            } else {
                self.tokens[first].bytes.start += count;
            }
            return Ok(None);
        }
        if let Some(close) = self.fact_in_brackets().or_else(|| self.call()) {
            self.has_other_dialect |= self.kind() == Kind::Open;
            let words = (first..close).filter(|&token| self.tokens[token].kind == Kind::Word);
            let words: Vec<_> = words.map(|token| self.word(token)).collect();
            return Ok(Some(self.fact(&words, close)));
        }
        let leaf = match self.kind() {
            Kind::Open => return Ok(None),
            Kind::Unary(operator) => {
                self.push_operator(operators, operator)?;
                None
            }
            Kind::Constant(value) => Some(if value { TRUE } else { FALSE }),
            Kind::Last => {
                self.has_time = true;
                Some(LAST)
            }
            Kind::Word => {
                if matches!(keyword(text), Some(Kind::Last | Kind::Constant(_))) {
                    let reading = "this is read as the task's own fact, not as the keyword";
                    self.warn(first, reading);
                }
                return Ok(Some(self.fact(&[self.word(first)], first)));
            }
            Kind::Quoted if text.contains(char::is_alphanumeric) => {
                let names = text.split(|c: char| c.is_whitespace() || "\"(),".contains(c));
                let Written { source, text: whole } = self.written;
                let word = |name| Word::new(name, Span::of(source, whole, name));
                let words: Vec<_> = names.filter(|name| !name.is_empty()).map(word).collect();
                return Ok(Some(self.fact(&words, first)));
            }
            _ => return Err(self.unexpected("a fact or a formula")),
        };
        self.at += 1;
        Ok(leaf)
    }

    fn push_operator(
        &mut self,
        operators: &mut Vec<Unary>,
        operator: Unary,
    ) -> Result<(), Finding> {
        if operator == Unary::Next {
            self.plain_next = self.plain_next.or(Some(self.here()));
        }
        operators.push(operator);
        limits::FORMULA_DEPTH.check(operators.len()).map_err(|past| past.at(self.here()))
    }

    /// How many letters of a word such as `GF` or `Fa` are operators. A name of the task has none.
    fn leading_operators(&mut self) -> Result<Option<usize>, Finding> {
        let text = self.text(self.at);
        let Some(most) = operator_counts(text).last().filter(|_| self.kind() == Kind::Word) else {
            return Ok(None);
        };
        if most == text.len() {
            let is_predicate = self.vocabulary.arities(&text.to_lowercase()).next().is_some();
            return Ok((!is_predicate).then_some(most));
        }
        if !self.formulas.spend((8 * text.len()).saturating_mul(most)) {
            return Ok(None);
        }
        let is_operand =
            |rest| self.vocabulary.knows(rest) || matches!(rest, "true" | "false" | "last");
        let counts: Vec<_> = operator_counts(text).filter(|&it| is_operand(&text[it..])).collect();
        match counts[..] {
            [] => Ok(None),
            _ if self.vocabulary.knows(text) => {
                let reading = "this is read as one name: put a blank after an operator";
                self.warn(self.at, reading);
                Ok(None)
            }
            [count] => Ok(Some(count)),
            [first, second, ..] => {
                let [first, second] =
                    [first, second].map(|it| quote(&format!("{} {}", &text[..it], &text[it..])));
                let message = format!("{} may be {first} or {second}", quote(text));
                Err(Finding::error(self.here(), message))
            }
        }
    }

    /// The names from this token on, and the `)` after them, if nothing else is between.
    fn names(&self, from: usize) -> Option<(Vec<usize>, usize)> {
        let is_name = |token: &Token| matches!(token.kind, Kind::Word | Kind::Comma);
        let close = from + self.tokens[from..].iter().position(|token| !is_name(token))?;
        let names = (from..close).filter(|&token| self.tokens[token].kind == Kind::Word);
        (self.tokens[close].kind == Kind::Close).then(|| (names.collect(), close))
    }

    /// Whether the first token is a predicate of just the others, which are objects.
    fn is_known_fact(&self, head: usize, arguments: &[usize]) -> bool {
        self.vocabulary.arities(&self.word(head).name).any(|arity| arity == arguments.len())
            && arguments.iter().all(|&token| self.vocabulary.is_object(&self.word(token).name))
    }

    /// The `)` of a fact such as `(on a b)` that starts here.
    fn fact_in_brackets(&self) -> Option<usize> {
        let (names, close) = (self.kind() == Kind::Open).then(|| self.names(self.at + 1))??;
        let (&head, arguments) = names.split_first().filter(|(_, rest)| !rest.is_empty())?;
        let is_plain = |&token: &usize| self.kind_of(token) == Kind::Word;
        let is_stack = self.text(head).bytes().all(|byte| b"FGX".contains(&byte));
        let takes_arguments = self.vocabulary.arities(&self.word(head).name).any(|arity| arity > 0);
        let has_operator = arguments.iter().any(|&token| {
            matches!(self.kind_of(token), Kind::Binary(_) | Kind::Past) && token + 1 < close
        });
        let is_meant = is_plain(&head) && !is_stack && (takes_arguments || !has_operator);
        (is_meant || self.is_known_fact(head, arguments)).then_some(close)
    }

    /// The `)` of a fact such as `on(a, b)` that starts here.
    fn call(&self) -> Option<usize> {
        let next =
            self.tokens.get(self.at + 1).filter(|_| self.tokens[self.at].kind == Kind::Word)?;
        let (arguments, close) = (next.kind == Kind::Open).then(|| self.names(self.at + 2))??;
        let is_adjacent = self.tokens[self.at].bytes.end == next.bytes.start;
        let is_name = self.kind() == Kind::Word;
        let is_meant = is_name && is_adjacent;
        (is_meant || self.is_known_fact(self.at, &arguments) && !arguments.is_empty())
            .then_some(close)
    }

    /// The fact whose last token is `last`. After an error it is a stand-in, so that more are found.
    fn fact(&mut self, words: &[Word], last: usize) -> FormulaId {
        let span = self.span(self.at..last + 1);
        (self.at, self.has_fact) = (last + 1, true);
        if !self.report.has_room(Severity::Error) || !self.formulas.spend(8 * words[0].name.len()) {
            return FALSE;
        }
        let found = match words {
            [word] => self.vocabulary.joined(word),
            _ => self.vocabulary.fact(words, span),
        };
        let Some((name, warning)) = self.report.keep(found) else { return FALSE };
        warning.into_iter().for_each(|warning| self.report.add(warning));
        self.formulas.fact(&name)
    }
}
