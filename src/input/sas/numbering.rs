//! The outcome numbers in operators' names: `move_DETDUP_1 a b` is an outcome of `(move a b)`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::file::File;
use super::names::action_name;
use crate::input::report::{Finding, Report};

const MARK: &str = "_detdup_";

/// Where an operator stands in its action.
pub struct Label {
    pub action: String,
    /// From 0, whatever the file starts at. `None` for an operator that is a whole action.
    pub number: Option<u64>,
    /// How many outcomes the action's schema has: what its highest number implies, and at least 2.
    pub outcome_count: u64,
}

/// The first word of an action's name.
pub fn schema_of(action: &str) -> &str {
    action[1..].split([' ', ')']).next().unwrap_or_default()
}

/// One label for each operator.
pub fn labels(file: &File, report: &mut Report) -> Vec<Label> {
    let (actions, digits): (Vec<String>, Vec<Option<String>>) = (file.operators.iter())
        .map(|operator| {
            let mut action = action_name(operator.name);
            let digits = if file.nested { None } else { take_digits(&mut action) };
            (action, digits)
        })
        .unzip();
    let numbered = || actions.iter().zip(&digits).filter_map(|(a, d)| Some((a, d.as_deref()?)));
    let mut schemas: FxHashMap<&str, Schema> = FxHashMap::default();
    for (action, digits) in numbered() {
        schemas.entry(schema_of(action)).or_default().spellings.insert(digits);
    }
    schemas.values_mut().for_each(Schema::find_highest);
    let numbers: Vec<Option<(u64, u64)>> = (actions.iter().zip(&digits))
        .map(|(action, digits)| {
            let (digits, schema) = (digits.as_deref()?, schemas.get(schema_of(action))?);
            Some((schema.number(digits), schema.highest))
        })
        .collect();
    let first = first_number(file, &numbers, report);
    let labels = actions.into_iter().zip(numbers).map(|(action, numbers)| Label {
        action,
        number: numbers.map(|(number, _)| number - first),
        outcome_count: numbers.map_or(1, |(_, highest)| (highest + 1 - first).max(2)),
    });
    labels.collect()
}

/// Cuts `_detdup_N` out of the first word, with any `_vK` that numbers a disjunct, and returns N.
fn take_digits(action: &mut String) -> Option<String> {
    let (stem, tail) = schema_of(action).rsplit_once(MARK)?;
    let suffix = tail.trim_start_matches(|c: char| c.is_ascii_digit());
    let digits = tail[..tail.len() - suffix.len()].to_owned();
    digits.parse::<u32>().ok()?;
    let is_disjunct = suffix.strip_prefix("_v").is_some_and(|k| k.parse::<u32>().is_ok());
    let length = MARK.len() + if is_disjunct { tail.len() } else { digits.len() };
    let start = 1 + stem.len();
    action.replace_range(start..start + length, "");
    Some(digits)
}

#[derive(Default)]
struct Schema<'a> {
    spellings: FxHashSet<&'a str>,
    /// When PRP's translator splits a disjunctive precondition it appends the disjunct's number,
    /// from 1, to the name: `01`, `02`, `11` and `12` are outcomes 0 and 1 under two disjuncts.
    has_disjuncts: bool,
    highest: u64,
}

impl Schema<'_> {
    fn find_highest(&mut self) {
        let is_padded = self.spellings.iter().any(|digits| digits.bytes().all(|b| b == b'0'));
        let has_leading_zero = self.spellings.iter().any(|digits| digits.starts_with('0'));
        self.has_disjuncts = has_leading_zero && !is_padded;
        self.highest = self.spellings.iter().map(|digits| self.number(digits)).max().unwrap_or(0);
    }

    fn number(&self, digits: &str) -> u64 {
        let mut end = digits.len();
        if self.has_disjuncts && end > 1 {
            let is_disjunct =
                |at: &usize| self.spellings.contains(&*format!("0{}", &digits[*at..]));
            end = (1..end).find(is_disjunct).unwrap_or(end - 1);
        }
        digits[..end].parse().unwrap_or(0)
    }
}

/// Whether the file numbers outcomes from 0 or from 1. If no 0 is left to show it, the letter case
/// does: Fast Downward, which reads the files that are numbered from 1, writes names in lower case.
fn first_number(file: &File, numbers: &[Option<(u64, u64)>], report: &mut Report) -> u64 {
    let Some(example) = numbers.iter().position(Option::is_some) else { return 0 };
    if numbers.iter().flatten().any(|&(number, _)| number == 0) {
        return 0;
    }
    let example = &file.operators[example];
    let mut values = file.variables.iter().flat_map(|variable| &variable.values);
    let is_recased = values.any(|value| value.starts_with("atom") || value.starts_with("ATOM"));
    if !is_recased {
        return u64::from(example.name.contains(MARK));
    }
    // The case was changed after translation. PRP's translator gives every operator the cost 0.
    if file.operators.iter().all(|operator| operator.cost == 0.0) {
        return 0;
    }
    let message = "outcomes are taken to be numbered from 1; if the translator numbered them from 0 \
                   and dropped the first, it is lost, so prefer the PDDL";
    report.add(Finding::warning(example.span, message));
    1
}
