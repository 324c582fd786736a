//! Lists such as `a b - place c - (either van bike) d`.

use crate::input::cleaning::is_picture;
use crate::input::limits;
use crate::input::pddl::syntax::{Expr, Items, Name};
use crate::input::report::{Finding, quote};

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
        check_name(name)?;
        names.push(name);
        limits::NAMES.check(names.len()).map_err(|past| past.at(name.span))?;
    }
    Ok(Group { names, types: Vec::new() })
}

/// A bullet, a doubled dash or the comment sign of another language would be one more object, and
/// a dash that sticks to a name would leave those before it with no type.
fn check_name(name: Name) -> Result<(), Finding> {
    let text = name.text;
    if !text.contains(|c: char| c.is_alphanumeric() || c == '_' || is_picture(c)) {
        let is_dash = text.bytes().all(|byte| matches!(byte, b'-' | b':'));
        return Err(
            Finding::expected(name.span, "a name", &quote(text)).suggest(is_dash.then_some("-"))
        );
    }
    match text.strip_prefix('-').filter(|_| text.parse::<f64>().is_err()) {
        Some(rest) => {
            let meant = format!("- {}", rest.trim_start_matches('-'));
            Err(Finding::error(name.span, "a name cannot begin with `-`").suggest(Some(&meant)))
        }
        None => Ok(()),
    }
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
