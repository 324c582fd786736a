//! Text to a tree of names and lists.
//!
//! Counting brackets would blame the outermost one for any that is missing. But keywords such as
//! `(:action` and `:effect` belong at one depth, so they show which list was left open or closed
//! early. The tree is whole even after an error, which completion relies on.

mod symbols;
mod tokens;
mod tree;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::Range;

use crate::input::limits::{self, Past};
use crate::input::report::{Finding, Report, Span, quote};
pub use symbols::{Symbol, Symbols};
use tokens::Tokens;
use tree::Node;
pub use tree::{Expr, Items, Name, Tree};

/// The heads of the lists that stand directly in a `define`, and nowhere else.
pub const SECTIONS: [&str; 15] = [
    ":requirements",
    ":types",
    ":constants",
    ":predicates",
    ":functions",
    ":derived",
    ":action",
    ":durative-action",
    ":domain",
    ":objects",
    ":init",
    ":goal",
    ":constraints",
    ":metric",
    ":fairness",
];
pub const ACTION_PARTS: [&str; 3] = [":parameters", ":precondition", ":effect"];

pub fn parse(texts: &[Cow<str>], report: &mut Report) -> (Symbols, Tree) {
    let (mut symbols, mut tree) = (Symbols::default(), Tree::default());
    for (source, text) in texts.iter().enumerate() {
        tree.firsts.push(tree.nodes.len() as u32);
        let (symbols, nodes) = (&mut symbols, &mut tree.nodes);
        let mut parser = Parser {
            source,
            text,
            symbols,
            nodes,
            report,
            open: Vec::new(),
            closed: [None; 2],
            has_punctuation: false,
            is_foreign: false,
            is_balanced: OnceCell::new(),
        };
        let result = parser.run();
        while !parser.open.is_empty() {
            parser.close(text.len());
        }
        report.keep(result);
    }
    (symbols, tree)
}

struct Parser<'a> {
    source: usize,
    text: &'a str,
    symbols: &'a mut Symbols,
    nodes: &'a mut Vec<Node>,
    report: &'a mut Report,
    /// The lists that are open, from the outside in.
    open: Vec<usize>,
    /// The last `define` and the last section that were closed.
    closed: [Option<usize>; 2],
    /// Whether punctuation in a name has had its warning.
    has_punctuation: bool,
    /// Whether the last `define` is neither a domain nor a problem, so that its keywords tell nothing.
    is_foreign: bool,
    /// Whether the text has as many `(` as `)`.
    is_balanced: OnceCell<bool>,
}

fn is_among(word: &str, keywords: &[&str]) -> bool {
    word.starts_with(':') && keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
}

impl Parser<'_> {
    fn run(&mut self) -> Result<(), Finding> {
        let mut tokens = Tokens::new(self.text);
        while let Some(token) = tokens.next() {
            let span = Span::new(self.source, token.clone());
            let result = match &self.text[token.clone()] {
                "(" => self.open(token.start, tokens.clone()),
                ")" if self.open.is_empty() => {
                    if self.report.failure().is_none() {
                        self.report.add(Finding::error(span, "this `)` closes nothing"));
                    }
                    Ok(())
                }
                ")" => {
                    self.close(token.end);
                    Ok(())
                }
                _ => self.name(token),
            };
            result.and(limits::TOKENS.check(self.nodes.len())).map_err(|past| past.at(span))?;
        }
        self.unwind(0, self.text.len(), None);
        Ok(())
    }

    fn open(&mut self, start: usize, mut ahead: Tokens) -> Result<(), Past> {
        if ahead.may_be_keyword() {
            let head = ahead.next_text();
            if is_among(head, &SECTIONS) {
                self.reach_depth(1, start, head);
            } else if head.eq_ignore_ascii_case("define") && ahead.next_text() == "(" {
                self.unwind(0, start, Some(head));
                let kind = ahead.next_text();
                self.is_foreign =
                    !["domain", "problem"].iter().any(|it| it.eq_ignore_ascii_case(kind));
            }
        }
        self.open.push(self.nodes.len());
        self.nodes.push(Node { start: start as u32, end: start as u32, content: Node::LIST });
        limits::NESTING.check(self.open.len())
    }

    fn close(&mut self, end: usize) {
        let Some(list) = self.open.pop() else { return };
        self.nodes[list].end = end as u32;
        self.nodes[list].content = Node::LIST + self.nodes.len() as u32;
        if let Some(closed) = self.closed.get_mut(self.open.len()) {
            *closed = Some(list);
        }
    }

    fn name(&mut self, token: Range<usize>) -> Result<(), Past> {
        let word = &self.text[token.clone()];
        if is_among(word, &ACTION_PARTS) {
            let section = self.open.get(1).copied().or(self.closed[1]);
            if section.is_some_and(|list| self.head(list).eq_ignore_ascii_case(":action")) {
                self.reach_depth(2, token.start, word);
            }
        }
        let known = self.symbols.count();
        let Symbol(content) = self.symbols.intern(word);
        if self.symbols.count() > known {
            let checked = tokens::check_punctuation(word, Span::new(self.source, token.clone()));
            if let Some(Some(warning)) = self.report.keep(checked)
                && !std::mem::replace(&mut self.has_punctuation, true)
            {
                self.report.add(warning);
            }
        }
        self.nodes.push(Node { start: token.start as u32, end: token.end as u32, content });
        limits::NAMES.check(self.symbols.count())
    }

    /// Closes or reopens lists, with an error, so that `keyword` stands at its depth.
    fn reach_depth(&mut self, depth: usize, at: usize, keyword: &str) {
        if self.is_foreign {
            return;
        }
        self.unwind(depth, at, Some(keyword));
        if self.open.len() + 1 == depth
            && let Some(list) = self.closed[depth - 1].take()
            && self.open.last().is_none_or(|&outer| outer < list)
        {
            let (end, head) = (self.nodes[list].end as usize, quote(self.head(list)));
            let message = format!(
                "a `)` too many, here or before: this one closes {head}, but {} follows",
                quote(keyword)
            );
            self.report.add(Finding::error(Span::new(self.source, end - 1..end), message));
            self.open.push(list);
        }
    }

    fn is_balanced(&self) -> bool {
        let count = |bracket: &str| {
            Tokens::new(self.text).filter(|it| self.text[it.clone()] == *bracket).count()
        };
        *self.is_balanced.get_or_init(|| count("(") == count(")"))
    }

    /// Closes the lists deeper than `depth`, with an error at the innermost. `keyword` stands at `at`.
    fn unwind(&mut self, depth: usize, at: usize, keyword: Option<&str>) {
        if let Some(&list) = self.open.last().filter(|_| self.open.len() > depth) {
            let start = self.nodes[list].start as usize;
            let name = match self.head(list) {
                "" => "list".into(),
                head => quote(head),
            };
            let message = match keyword {
                _ if !self.is_balanced() => format!("the `(` of this {name} is never closed"),
                Some(keyword) => {
                    format!(
                        "this {name} must end before {}, which cannot stand in it",
                        quote(keyword)
                    )
                }
                None => format!("the `)` of this {name} is out of place"),
            };
            self.report.add(Finding::error(Span::new(self.source, start..start + 1), message));
        }
        while self.open.len() > depth {
            self.close(at);
        }
    }

    /// The name that a list begins with, or nothing.
    fn head(&self, list: usize) -> &str {
        let end = (self.nodes[list].content - Node::LIST) as usize;
        match self.nodes.get(list + 1) {
            Some(first) if first.content < Node::LIST && end != list + 1 => {
                self.symbols.name(Symbol(first.content))
            }
            _ => "",
        }
    }
}
