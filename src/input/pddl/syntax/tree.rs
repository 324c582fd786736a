//! Names and lists in one flat array, and cursors over them.

use std::ops::Range;

use super::symbols::{Symbol, Symbols};
use crate::input::report::{Finding, Span, quote};

/// A list is followed by its items. Twelve bytes, since a file can have millions.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub start: u32,
    pub end: u32,
    /// A symbol, or [`Node::LIST`] plus the index of the first node after the list.
    pub content: u32,
}

impl Node {
    pub const LIST: u32 = 1 << 31;
}

#[derive(Default)]
pub struct Tree {
    pub(super) nodes: Vec<Node>,
    /// The index of each source's first node.
    pub(super) firsts: Vec<u32>,
}

impl Tree {
    /// What stands outside all brackets, in all sources.
    pub fn roots<'t, 's>(&'t self, symbols: &'s Symbols) -> Items<'t, 's> {
        let owner = Expr { tree: self, symbols, index: 0 };
        Items { owner, rest: 0..self.nodes.len() as u32 }
    }
}

/// A name or a list. Names (`'s`) outlive the tree (`'t`).
#[derive(Clone, Copy)]
pub struct Expr<'t, 's> {
    tree: &'t Tree,
    symbols: &'s Symbols,
    index: u32,
}

/// A name at a place.
#[derive(Clone, Copy)]
pub struct Name<'s> {
    pub symbol: Symbol,
    pub text: &'s str,
    pub span: Span,
}

impl<'t, 's> Expr<'t, 's> {
    fn node(self) -> Node {
        self.tree.nodes[self.index as usize]
    }

    fn span_of(self, bytes: Range<u32>) -> Span {
        let source = self.tree.firsts.partition_point(|&first| first <= self.index) - 1;
        Span::new(source, bytes.start as usize..bytes.end as usize)
    }

    pub fn span(self) -> Span {
        self.span_of(self.node().start..self.node().end)
    }

    pub fn name(self) -> Option<Name<'s>> {
        let symbol = Symbol(self.node().content);
        (symbol.0 < Node::LIST).then(|| Name {
            symbol,
            text: self.symbols.name(symbol),
            span: self.span(),
        })
    }

    pub fn items(self) -> Option<Items<'t, 's>> {
        let end = self.node().content.checked_sub(Node::LIST)?;
        Some(Items { owner: self, rest: self.index + 1..end })
    }

    /// The name that a list begins with, and the rest of the list.
    pub fn form(self) -> Option<(Name<'s>, Items<'t, 's>)> {
        let mut items = self.items()?;
        Some((items.next()?.name()?, items))
    }

    /// A name as the list of just that name.
    pub fn as_form(self) -> Option<(Name<'s>, Items<'t, 's>)> {
        Some((self.name()?, Items { owner: self, rest: 0..0 }))
    }

    /// Whether the two differ in nothing but layout, comments and letter case.
    pub fn reads_as(self, other: Self) -> bool {
        match (self.items(), other.items()) {
            (Some(mut these), Some(mut those)) => {
                these.all(|this| those.next().is_some_and(|that| this.reads_as(that)))
                    && those.next().is_none()
            }
            _ => self.node().content == other.node().content,
        }
    }

    pub fn is_empty_list(self) -> bool {
        self.items().is_some_and(|items| items.rest.is_empty())
    }

    pub fn expect_name(self, expected: &str) -> Result<Name<'s>, Finding> {
        self.name().ok_or_else(|| self.unexpected(expected))
    }

    pub fn expect_items(self, expected: &str) -> Result<Items<'t, 's>, Finding> {
        self.items().ok_or_else(|| self.unexpected(expected))
    }

    pub fn expect_form(self, expected: &str) -> Result<(Name<'s>, Items<'t, 's>), Finding> {
        self.form().ok_or_else(|| self.unexpected(expected))
    }

    pub fn unexpected(self, expected: &str) -> Finding {
        let found = match (self.name(), self.form()) {
            (Some(name), _) => quote(name.text),
            (_, Some((head, _))) => quote(&format!("({} ...)", head.text)),
            _ if self.is_empty_list() => quote("()"),
            _ => "a list that begins with another list".into(),
        };
        Finding::expected(self.span(), expected, &found)
    }
}

/// The items of a list that have not been taken yet.
#[derive(Clone)]
pub struct Items<'t, 's> {
    owner: Expr<'t, 's>,
    rest: Range<u32>,
}

impl<'t, 's> Iterator for Items<'t, 's> {
    type Item = Expr<'t, 's>;

    fn next(&mut self) -> Option<Self::Item> {
        let item = Expr { index: self.rest.next()?, ..self.owner };
        if let Some(end) = item.node().content.checked_sub(Node::LIST) {
            self.rest.start = end;
        }
        Some(item)
    }
}

impl<'t, 's> Items<'t, 's> {
    /// The place of the whole list.
    pub fn span(&self) -> Span {
        self.owner.span()
    }

    pub fn peek(&self) -> Option<Expr<'t, 's>> {
        self.clone().next()
    }

    pub fn expect(&mut self, expected: &str) -> Result<Expr<'t, 's>, Finding> {
        self.next().ok_or_else(|| {
            let end = self.owner.node().end;
            Finding::expected(self.owner.span_of(end - 1..end), expected, "`)`")
        })
    }

    pub fn expect_name(&mut self, expected: &str) -> Result<Name<'s>, Finding> {
        self.expect(expected)?.expect_name(expected)
    }

    /// Takes all that is left of a form such as `(when CONDITION EFFECT)`, which must be `N` items.
    pub fn exactly<const N: usize>(mut self, shape: &str) -> Result<[Expr<'t, 's>; N], Finding> {
        let mut items = [self.owner; N];
        for item in &mut items {
            let short =
                || Finding::error(self.owner.span(), format!("incomplete: expected {shape}"));
            *item = self.peek().ok_or_else(short)?;
            self.next();
        }
        match self.next() {
            Some(extra) => Err(extra.unexpected(&format!("the end of {shape}"))),
            None => Ok(items),
        }
    }
}
