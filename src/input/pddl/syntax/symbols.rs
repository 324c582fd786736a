//! Each distinct name, in lower case, stored once.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(pub u32);

#[derive(Default)]
pub struct Symbols {
    text: String,
    /// Where each symbol's name ends in `text`, and the next one begins.
    ends: Vec<u32>,
    table: HashTable<Symbol>,
}

impl Symbols {
    pub fn count(&self) -> usize {
        self.ends.len()
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        name(&self.text, &self.ends, symbol)
    }

    pub fn intern(&mut self, written: &str) -> Symbol {
        let Self { text, ends, table } = self;
        let start = text.len();
        if written.is_ascii() {
            text.push_str(written);
            text[start..].make_ascii_lowercase();
        } else {
            text.push_str(&written.to_lowercase());
        }
        let hash = FxBuildHasher.hash_one(&text[start..]);
        if let Some(&known) = table.find(hash, |&known| name(text, ends, known) == &text[start..]) {
            text.truncate(start);
            return known;
        }
        let symbol = Symbol(ends.len() as u32);
        ends.push(text.len() as u32);
        table.insert_unique(hash, symbol, |&known| FxBuildHasher.hash_one(name(text, ends, known)));
        symbol
    }
}

fn name<'a>(text: &'a str, ends: &[u32], Symbol(index): Symbol) -> &'a str {
    let start = index.checked_sub(1).map_or(0, |before| ends[before as usize]);
    &text[start as usize..ends[index as usize] as usize]
}
