//! The declared names of a tree, which may be half typed.

use rustc_hash::FxHashSet;

use super::check::typed_list;
use super::syntax::{Expr, Items};
use crate::input::declared::{DeclaredName, NameKind};

/// More would not help someone who is typing.
const MOST_NAMES: usize = 20_000;
const LONGEST_DETAIL: usize = 24;

pub fn declared_names(roots: Items) -> Vec<DeclaredName> {
    let (mut names, mut seen) = (Vec::new(), FxHashSet::default());
    let mut declare = |name: &str, kind, detail: &dyn Fn() -> String| {
        if names.len() < MOST_NAMES && seen.insert((name.to_owned(), kind)) {
            names.push(DeclaredName { name: name.into(), kind, detail: detail() });
        }
    };
    for (head, mut items) in roots.filter_map(Expr::items).flatten().filter_map(Expr::form) {
        match head.text {
            ":types" | ":constants" | ":objects" => {
                let kind = if head.text == ":types" { NameKind::Type } else { NameKind::Object };
                for group in typed_list(items).map_while(Result::ok) {
                    let types = || group.types.iter().take(LONGEST_DETAIL).map(|name| name.text);
                    let detail = || types().collect::<Vec<_>>().join(" or ");
                    group.names.iter().for_each(|name| declare(name.text, kind, &detail));
                    if kind == NameKind::Type {
                        types().for_each(|parent| declare(parent, kind, &String::new));
                    }
                }
            }
            ":predicates" => {
                for (name, parameters) in items.filter_map(Expr::form) {
                    declare(name.text, NameKind::Predicate, &|| spell(parameters.clone()));
                }
            }
            ":action" => {
                let Some(name) = items.next().and_then(Expr::name) else { continue };
                let is_key = |item: Expr| item.name().is_some_and(|key| key.text == ":parameters");
                let parameters = items.skip_while(|&item| !is_key(item)).nth(1);
                let detail = || parameters.and_then(Expr::items).map(spell).unwrap_or_default();
                declare(name.text, NameKind::Action, &detail);
            }
            _ => {}
        }
    }
    names
}

fn spell(items: Items) -> String {
    let words = items.take(LONGEST_DETAIL).map(|item| match item.items() {
        Some(inner) => format!("({})", spell(inner)),
        None => item.name().map(|name| name.text.to_owned()).unwrap_or_default(),
    });
    words.collect::<Vec<_>>().join(" ")
}
