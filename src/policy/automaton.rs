//! The field `automaton` of a policy file: all that an executor needs to keep its memory.

use std::collections::BTreeMap;
use std::fmt::{self, Write as _};

use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::task::{Automaton, Boolean, Part, Task};

/// It fixes the shape of the field, and also which states a formula gets and what they are called.
const VERSION: u32 = 1;

/// Why the automaton in a file is not that of the task.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Mismatch {
    #[error("the task has a temporal goal, but the file has no `automaton`")]
    Missing,
    #[error("the file is for a temporal goal, but the task has none: give the same goal again")]
    Unexpected,
    #[error("the file's `automaton` is not of version {VERSION}, the one that this release reads")]
    Version,
    #[error("the file's `automaton` is not the one of this goal")]
    Other,
}

/// JSON in which no object repeats a name, since readers differ on which of the two they keep.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(untagged, expecting = "`automaton` has a field twice, or a value that no automaton has")]
pub enum Json {
    Object(#[serde(deserialize_with = "distinct_fields")] BTreeMap<String, Json>),
    List(Vec<Json>),
    Text(String),
    Number(u32),
    Truth(bool),
    Null,
}

fn distinct_fields<'de, D: Deserializer<'de>>(from: D) -> Result<BTreeMap<String, Json>, D::Error> {
    struct Fields;

    impl<'de> Visitor<'de> for Fields {
        type Value = BTreeMap<String, Json>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("an object")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut from: A) -> Result<Self::Value, A::Error> {
            let mut fields = BTreeMap::new();
            while let Some((name, value)) = from.next_entry()? {
                if fields.insert(name, value).is_some() {
                    return Err(A::Error::custom("a field is repeated"));
                }
            }
            Ok(fields)
        }
    }

    from.deserialize_map(Fields)
}

/// An executor follows the file's automaton, so a proof about the task's counts only if they agree.
pub(super) fn compare(task: &Task, written: Option<&Json>) -> Result<(), Mismatch> {
    match (&task.automaton, written) {
        (None, None) => Ok(()),
        (None, Some(_)) => Err(Mismatch::Unexpected),
        (Some(_), None) => Err(Mismatch::Missing),
        (Some(_), Some(Json::Object(fields)))
            if fields.get("version") != Some(&Json::Number(VERSION)) =>
        {
            Err(Mismatch::Version)
        }
        (Some(automaton), Some(written)) => {
            let own = serde_json::from_str::<Json>(&json(task, automaton));
            if own.is_ok_and(|own| own == *written) { Ok(()) } else { Err(Mismatch::Other) }
        }
    }
}

/// With a line for each state and transition.
pub(super) fn json(task: &Task, automaton: &Automaton) -> String {
    let parts: Vec<_> = automaton.parts.iter().map(|it| part(task, automaton, it)).collect();
    format!(
        "{{\"version\": {VERSION}, \"formula\": {},\n\"stop\": {}, \"parts\": [\n{}]}}",
        string(&automaton.formula),
        boolean(&automaton.stop, &|part| part.to_string()),
        parts.join(",\n")
    )
}

fn part(task: &Task, automaton: &Automaton, part: &Part) -> String {
    let mut text =
        format!("  {{\"formula\": {}, \"late\": {}", string(&part.formula), part.is_late);
    let mut list = |name: &str, lines: Vec<String>| {
        write!(text, ", \"{name}\": [\n    {}]", lines.join(",\n    "))
            .expect("a string takes all");
    };
    let states = part.states.iter().map(|state| {
        let atom = state.atom.map_or("null".into(), |atom| string(task.atom_name(atom)));
        let (owes, accepts) = (string(&state.owes), state.accepts);
        format!("{{\"owes\": {owes}, \"accepts\": {accepts}, \"atom\": {atom}}}")
    });
    list("states", states.collect());
    let transitions = part.transitions.iter().map(|transition| {
        let guard = boolean(&transition.guard, &|fact| string(&automaton.facts[fact]));
        format!("{{\"from\": {}, \"to\": {}, \"on\": {guard}}}", transition.from, transition.to)
    });
    list("transitions", transitions.collect());
    text + "}"
}

fn boolean(condition: &Boolean, leaf: &dyn Fn(usize) -> String) -> String {
    let (junction, operands) = match condition {
        Boolean::Literal(place, true) => return leaf(*place),
        Boolean::Literal(place, false) => return format!("{{\"not\": {}}}", leaf(*place)),
        Boolean::And(operands) => ("and", operands),
        Boolean::Or(operands) => ("or", operands),
    };
    if operands.is_empty() {
        return (junction == "and").to_string();
    }
    let operands: Vec<_> = operands.iter().map(|operand| boolean(operand, leaf)).collect();
    format!("{{\"{junction}\": [{}]}}", operands.join(", "))
}

fn string(text: &str) -> String {
    serde_json::to_string(text).expect("every string is JSON")
}
