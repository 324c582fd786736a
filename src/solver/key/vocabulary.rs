//! The words of the language, for completion and help, and the keys that come with the planner.

use serde::Serialize;

pub const PAPER_STRONG: &str = "potential + penalties, outside, size";
pub const PAPER_WEAK: &str = "size, outside";
pub const H_ADD: &str = "sum(h_add), outside, size";
pub const SIZE: &str = "size, sum(h_add)";
pub const DEPTH: &str = "depth, size";

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "KeyTerm"))]
pub struct Term {
    pub name: &'static str,
    /// Whether it speaks of one atom, and so stands inside `sum`, `max` or `min`.
    pub of_atom: bool,
    /// Whether brackets follow it.
    pub function: bool,
    pub meaning: &'static str,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "KeyPreset"))]
pub struct Preset {
    pub name: &'static str,
    pub key: &'static str,
}

const fn term(name: &'static str, of_atom: bool, function: bool, meaning: &'static str) -> Term {
    Term { name, of_atom, function, meaning }
}

const TERMS: &[Term] = &[
    term("size", false, false, "the number of atoms in the set"),
    term("outside", false, false, "the number of its atoms that the initial state lacks"),
    term("depth", false, false, "the longest chain of regressions from the goal to the set"),
    term("age", false, false, "the iteration at which it was pooled, so the oldest comes first"),
    term("potential", false, false, "the paper's potential: sum(max(0, h_s - h_b))"),
    term("penalties", false, false, "the drift penalties of its atoms: sum(penalty)"),
    term("action", false, true, "action(\"(move *\") is 1 if its action's whole name fits, else 0"),
    term("outcomes", false, false, "how many outcomes its action has; 0 for a set of the goal"),
    term("sum", false, true, "sum(e) adds e up over the set's atoms"),
    term(
        "max",
        false,
        true,
        "max(e) is the greatest e over the set's atoms; max(a, b) the greater",
    ),
    term("min", false, true, "min(e) is the least e over the set's atoms; min(a, b) the lesser"),
    term("h_s", true, false, "the atom's h_max cost from the initial state"),
    term("h_b", true, false, "the atom's h_max cost backwards from the goal, or 0 if it has none"),
    term("h_add", true, false, "the atom's additive cost from the initial state"),
    term("penalty", true, false, "the atom's drift penalty"),
    term("matches", true, true, "matches(\"(at *\") is 1 if the atom's whole name fits, else 0"),
];

pub fn terms() -> &'static [Term] {
    TERMS
}

pub fn presets() -> &'static [Preset] {
    &[
        Preset { name: "The paper's, strong phase", key: PAPER_STRONG },
        Preset { name: "The paper's, weak phase", key: PAPER_WEAK },
        Preset { name: "Additive cost", key: H_ADD },
        Preset { name: "Smallest first", key: SIZE },
        Preset { name: "Layer by layer", key: DEPTH },
    ]
}

/// What a key that comes with the planner is called.
pub fn name_of(key: &str) -> Option<&'static str> {
    presets().iter().find(|preset| preset.key == key).map(|preset| preset.name)
}
