//! FOND-SAT's way to tell an unfair action, which serves PDDL and SAS+ alike: by its name.

use std::borrow::Cow;

pub const MARK: &str = "_unfair_";

/// `schema` is the first word of an action's name, in lower case. The arguments play no part.
/// FOND-SAT appends `_DETDUP_n` before it looks, so at the end the mark needs no `_` of its own.
pub fn is_fair_name(schema: &str) -> bool {
    !schema.contains(MARK) && !schema.ends_with("_unfair")
}

/// `schema`, changed if need be so that [`is_fair_name`] gives `fair`.
pub(super) fn name_for(schema: &str, fair: bool) -> Cow<'_, str> {
    match (fair, is_fair_name(schema)) {
        (false, true) => format!("{schema}{MARK}").into(),
        (true, false) => schema.replace("_unfair", "-unfair").into(),
        _ => schema.into(),
    }
}
