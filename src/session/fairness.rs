//! Makes an action fair or unfair by editing the task's text, so that all who read it agree.
//!
//! A problem with a `:fairness` section lists its fair actions there. Otherwise an action is unfair
//! if its name says so.

use std::ops::Range;

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::input::Source;
use crate::input::fairness::{MARK, is_fair_name};
use crate::task::{Action, Task};

/// The ground actions that share the first word of their name, and have several outcomes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct SchemaFairness {
    pub name: String,
    pub fair: u32,
    pub unfair: u32,
}

/// Replaces these bytes of a text. The edits of one text are in order.
type Edit = (Range<usize>, String);

/// With one outcome, fairness makes no difference.
fn forking(task: &Task) -> impl Iterator<Item = &Action> {
    task.actions.iter().filter(|action| action.outcomes.len() > 1)
}

/// In the order of the task's actions.
pub fn schemas(task: &Task) -> Vec<SchemaFairness> {
    let (mut schemas, mut places) = (Vec::new(), FxHashMap::default());
    for action in forking(task) {
        let place = *places.entry(action.name.head()).or_insert_with_key(|&name| {
            schemas.push(SchemaFairness { name: name.into(), fair: 0, unfair: 0 });
            schemas.len() - 1
        });
        let found = &mut schemas[place];
        *if action.fair { &mut found.fair } else { &mut found.unfair } += 1;
    }
    schemas
}

/// The `sources` of `task`, with every action of the schema `name` made fair or unfair. `None` if
/// there is nothing to edit.
pub fn mark(task: &Task, sources: &[Source], name: &str, fair: bool) -> Option<Vec<Source>> {
    let mut changing: Vec<&str> = forking(task)
        .filter(|action| action.name.head() == name && action.fair != fair)
        .map(|action| &*action.name)
        .collect();
    changing.dedup();
    changing.first()?;
    let edit = |Source { name: file, text }: &Source| {
        let words = words(text);
        let edits = match (task.declares_fairness, fair) {
            (true, true) => list(text, &words, &changing),
            (true, false) => unlist(text, &words, name),
            (false, _) => rename(text, &words, name, &new_name(task, name, fair)),
        };
        Source::new(file, apply(text, edits))
    };
    Some(sources.iter().map(edit).collect()).filter(|edited: &Vec<Source>| edited != sources)
}

/// One that no other action has.
fn new_name(task: &Task, name: &str, fair: bool) -> String {
    let mut new = if fair { name.to_string() } else { format!("{name}{MARK}") };
    while fair && !is_fair_name(&new) {
        new = new.trim_end_matches(MARK).trim_end_matches("_unfair").replace(MARK, "_");
    }
    while new.is_empty() || task.actions.iter().any(|action| action.name.head() == new) {
        new.push('2');
    }
    new
}

fn is(text: &str, word: &Range<usize>, wanted: &str) -> bool {
    text[word.clone()].chars().flat_map(char::to_lowercase).eq(wanted.chars())
}

fn rename(text: &str, words: &[Range<usize>], old: &str, new: &str) -> Vec<Edit> {
    let heads = (0..words.len())
        .filter(|&at| is(text, &words[at], ":action") || is(text, &words[at], "begin_operator"));
    let names = heads.filter_map(|at| words[at + 1..].iter().find(|word| !is(text, word, "(")));
    // In SAS+, the number of an outcome may follow.
    let stems = names.map(|name| {
        let stem = text[name.clone()].to_ascii_lowercase().rfind("_detdup_");
        name.start..stem.map_or(name.end, |length| name.start + length)
    });
    stems.filter(|stem| is(text, stem, old)).map(|stem| (stem, new.into())).collect()
}

/// Adds ground actions to the first `:fairness` section.
fn list(text: &str, words: &[Range<usize>], actions: &[&str]) -> Vec<Edit> {
    let Some(at) = words.iter().position(|word| is(text, word, ":fairness")) else { return vec![] };
    let (end, key) = match words.get(at + 1).filter(|word| is(text, word, ":a")) {
        Some(key) => (key.end, ""),
        None => (words[at].end, " :a"),
    };
    vec![(end..end, format!("{key} {}", actions.join(" ")))]
}

/// Takes the actions of a schema out of every `:fairness` section.
fn unlist(text: &str, words: &[Range<usize>], name: &str) -> Vec<Edit> {
    let (mut edits, mut depth, mut opened) = (Vec::new(), 0, 0);
    for (at, word) in words.iter().enumerate() {
        match &text[word.clone()] {
            _ if depth == 0 => depth = usize::from(is(text, word, ":fairness")),
            "(" => (depth, opened) = (depth + 1, at),
            ")" => {
                depth -= 1;
                if depth == 1 && is(text, &words[opened + 1], name) {
                    let start = text[..words[opened].start].trim_end_matches([' ', '\t']).len();
                    edits.push((start..word.end, String::new()));
                }
            }
            _ => {}
        }
    }
    edits
}

/// The places of brackets and names, without comments.
fn words(text: &str) -> Vec<Range<usize>> {
    let (mut words, mut at) = (Vec::new(), 0);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let length = match first {
            ';' => rest.find(['\n', '\r']),
            _ if first.is_whitespace() || matches!(first, '(' | ')') => Some(first.len_utf8()),
            _ => rest.find(|c: char| c.is_whitespace() || matches!(c, '(' | ')' | ';')),
        };
        let end = at + length.unwrap_or(rest.len());
        words.extend((first != ';' && !first.is_whitespace()).then_some(at..end));
        at = end;
    }
    words
}

fn apply(text: &str, edits: Vec<Edit>) -> String {
    let (mut edited, mut at) = (String::new(), 0);
    for (place, new) in edits {
        edited.extend([&text[at..place.start], &new]);
        at = place.end;
    }
    edited + &text[at..]
}
