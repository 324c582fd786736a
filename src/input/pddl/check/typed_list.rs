//! Lists such as `a b - place c - (either van bike) d`.

use crate::input::limits;
use crate::input::pddl::syntax::{Expr, Items, Name};
use crate::input::report::Finding;

/// Names that share their types. No type means `object`.
pub struct Group<'s> {
    pub names: Vec<Name<'s>>,
    pub types: Vec<Name<'s>>,
}

pub fn typed_list<'s>(
    mut items: Items<'_, 's>,
) -> impl Iterator<Item = Result<Group<'s>, Finding>> {
    std::iter::from_fn(move || items.peek().map(|_| group(&mut items)))
}

fn group<'s>(items: &mut Items<'_, 's>) -> Result<Group<'s>, Finding> {
    let mut names = Vec::new();
    while let Some(item) = items.next() {
        let name = item.expect_name("a name")?;
        if name.text == "-" {
            return Ok(Group { names, types: types(items.expect("a type after `-`")?)? });
        }
        names.push(name);
        limits::NAMES.check(names.len()).map_err(|past| past.at(name.span))?;
    }
    Ok(Group { names, types: Vec::new() })
}

fn types<'s>(expr: Expr<'_, 's>) -> Result<Vec<Name<'s>>, Finding> {
    let one = |expr: Expr<'_, 's>| {
        let name = expr.name().filter(|name| name.text != "-" && !name.text.starts_with('?'));
        name.ok_or_else(|| expr.unexpected("a type"))
    };
    match expr.form() {
        Some((head, options)) if head.text == "either" && options.peek().is_some() => {
            limits::NAMES.check(options.clone().count()).map_err(|past| past.at(head.span))?;
            options.map(one).collect()
        }
        _ => one(expr).map(|name| vec![name]),
    }
}
