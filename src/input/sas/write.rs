//! A task as SAS+ in the nested dialect. Every outcome is written, even one that changes nothing.
//! SAS+ conditions are conjunctions, so each disjunction becomes a derived variable.

use std::fmt::{Display, Write};

use rustc_hash::FxHashMap;

use super::exclusive;
use super::file::{Assignment, Fact};
use super::names::{value_line, variable_with_none};
use crate::input::fairness;
use crate::sorting::CompactSort;
use crate::task::{Action, AtomId, Condition, Formula, Name, Outcome, Task, VariableId};

/// The values of a derived variable, of which the second is the default.
const HOLDS: u32 = 0;
const FAILS: u32 = 1;

/// Reading the text back gives the same atoms, actions and successors. SAS+ tells fairness
/// only by name, so an action whose name says otherwise is renamed.
pub fn write_sas(task: &Task) -> String {
    let mut writer = Writer::new(task);
    let top_layer = task.axioms.strata().len();
    let mut body = Text::default();
    body.line("begin_goal");
    body.facts(&writer.condition(&task.goal, top_layer));
    body.line("end_goal");
    body.line(task.actions.len());
    for action in &task.actions {
        writer.operator(action, top_layer, &mut body);
    }
    body.line(writer.rules.len());
    for Assignment { conditions, fact } in &writer.rules {
        body.line("begin_rule");
        body.facts(conditions);
        body.line(format_args!("{} {FAILS} {HOLDS}\nend_rule", fact.variable));
    }
    // The variables come first in the file, but are only known once all conditions are written.
    writer.head().0 + &body.0
}

/// With one outcome, fairness makes no difference, and so is no reason to change a name.
fn operator_name(action: &Action) -> String {
    let (name, schema) = (action.name.unbracketed(), action.name.head());
    let arguments = &name[schema.len()..];
    match action.outcomes.len() {
        _ if name.is_empty() => "()".into(),
        1 => name.into(),
        _ => format!("{}{arguments}", fairness::name_for(schema, action.fair)),
    }
}

#[derive(Default)]
struct Text(String);

impl Text {
    fn put(&mut self, item: impl Display) {
        write!(self.0, "{item}").expect("a string takes any text");
    }

    fn line(&mut self, line: impl Display) {
        self.put(format_args!("{line}\n"));
    }

    fn facts(&mut self, facts: &[Fact]) {
        self.line(facts.len());
        for Fact { variable, value } in facts {
            self.line(format_args!("{variable} {value}"));
        }
    }

    fn variable(&mut self, name: &str, layer: impl Display, atoms: &[&Name]) {
        self.line(format_args!("begin_variable\n{name}\n{layer}\n{}", atoms.len()));
        atoms.iter().for_each(|atom| self.line(value_line(name, atom)));
        self.line("end_variable");
    }
}

struct Writer<'a> {
    task: &'a Task,
    /// The name and layer of each derived variable: the task's derived facts, then our own.
    derived: Vec<(Name, usize)>,
    disjunctions: FxHashMap<(&'a Formula, usize), Fact>,
    rules: Vec<Assignment>,
}

impl<'a> Writer<'a> {
    fn new(task: &'a Task) -> Self {
        let derived = task.axioms.facts().iter().map(|fact| (fact.name.clone(), 0)).collect();
        let mut writer =
            Self { task, derived, disjunctions: FxHashMap::default(), rules: Vec::new() };
        for (layer, stratum) in task.axioms.strata().iter().enumerate() {
            for &fact in &stratum.facts {
                writer.derived[fact.index()].1 = layer;
                writer.define(
                    writer.derived_fact(fact.index(), true),
                    task.axioms.body(fact),
                    layer,
                );
            }
        }
        writer
    }

    fn fact(&self, atom: AtomId) -> Fact {
        let variable = self.task.variables.of(atom);
        Fact { variable: variable.0, value: atom.0 - self.task.variables.range(variable).start }
    }

    fn value_count(&self, variable: u32) -> u32 {
        let variables = &self.task.variables;
        let is_derived = variable as usize >= variables.count();
        if is_derived { 2 } else { variables.range(VariableId(variable)).len() as u32 }
    }

    fn derived_fact(&self, index: usize, holds: bool) -> Fact {
        let variable = (self.task.variables.count() + index) as u32;
        Fact { variable, value: if holds { HOLDS } else { FAILS } }
    }

    fn define(&mut self, fact: Fact, body: &'a Formula, layer: usize) {
        let options = match body {
            Formula::Constant(false) => &[],
            Formula::Or(options) => &options[..],
            other => std::slice::from_ref(other),
        };
        for option in options {
            let mut conditions = Vec::new();
            self.conjuncts(option, layer, &mut conditions);
            self.rules.push(Assignment { conditions, fact });
        }
    }

    fn conjuncts(&mut self, formula: &'a Formula, layer: usize, facts: &mut Vec<Fact>) {
        match formula {
            Formula::Constant(true) => {}
            Formula::Atom(atom) => facts.push(self.fact(*atom)),
            Formula::Derived(fact, holds) => facts.push(self.derived_fact(fact.index(), *holds)),
            Formula::And(parts) => parts.iter().for_each(|part| self.conjuncts(part, layer, facts)),
            Formula::Or(_) | Formula::Constant(false) => {
                facts.push(self.disjunction(formula, layer));
            }
        }
    }

    fn disjunction(&mut self, formula: &'a Formula, layer: usize) -> Fact {
        if let Some(&fact) = self.disjunctions.get(&(formula, layer)) {
            return fact;
        }
        let fact = self.new_derived(layer);
        self.disjunctions.insert((formula, layer), fact);
        self.define(fact, formula, layer);
        fact
    }

    /// A fact that holds where none of the conjunctions does.
    fn none_of(&mut self, conjunctions: &[&[Fact]], layer: usize) -> Fact {
        let fact = self.new_derived(layer);
        let rules =
            conjunctions.iter().map(|facts| Assignment { conditions: facts.to_vec(), fact });
        self.rules.extend(rules);
        Fact { value: FAILS, ..fact }
    }

    fn new_derived(&mut self, layer: usize) -> Fact {
        let number = self.derived.len() - self.task.axioms.facts().len();
        self.derived.push((format!("(new-axiom@{number})").into(), layer));
        self.derived_fact(self.derived.len() - 1, true)
    }

    fn condition(&mut self, condition: &'a Condition, layer: usize) -> Vec<Fact> {
        let mut facts = condition.atoms.iter().map(|&atom| self.fact(atom)).collect();
        self.conjuncts(&condition.rest, layer, &mut facts);
        facts
    }

    fn operator(&mut self, action: &'a Action, layer: usize, text: &mut Text) {
        let adds = action.outcomes.iter().flat_map(Outcome::possible_adds);
        let mut old: FxHashMap<u32, Option<u32>> =
            adds.map(|atom| (self.fact(atom).variable, None)).collect();
        // A precondition on a variable that the operator sets is written as the effect's old value.
        let mut prevail = self.condition(&action.precondition, layer);
        prevail.retain(|fact| match old.get_mut(&fact.variable) {
            Some(old) => *old.get_or_insert(fact.value) != fact.value,
            None => true,
        });
        text.line(format_args!("begin_operator\n{}", operator_name(action)));
        text.facts(&prevail);
        text.line(action.outcomes.len());
        for outcome in &action.outcomes {
            let effects = self.effects(outcome, layer);
            text.line(effects.len());
            for Assignment { conditions, fact } in effects {
                text.put(conditions.len());
                for Fact { variable, value } in conditions {
                    text.put(format_args!(" {variable} {value}"));
                }
                let Fact { variable, value } = fact;
                let old = old[&variable].map_or(-1, i64::from);
                text.line(format_args!(" {variable} {old} {value}"));
            }
        }
        text.line("0\nend_operator");
    }

    /// The effects of an outcome, of which no two give one variable different values at once.
    fn effects(&mut self, outcome: &'a Outcome, layer: usize) -> Vec<Assignment> {
        let sure = outcome.adds.iter().map(|&atom| (None, atom));
        let conditional = outcome.conditional.iter().map(|e| (Some(&e.condition), e.atom));
        let mut written = Vec::new();
        for (condition, atom) in sure.chain(conditional) {
            let conditions = condition.map_or(Vec::new(), |c| self.condition(c, layer));
            written.push(Assignment { conditions, fact: self.fact(atom) });
        }
        written.compact_sort_by_key(|effect| effect.fact.variable);
        let mut effects = Vec::new();
        for mut later in written.chunk_by(|a, b| a.fact.variable == b.fact.variable) {
            for run in later.chunk_by(|a, b| a.fact == b.fact) {
                later = &later[run.len()..];
                let rivals = later.iter().filter(|rival| rival.fact != run[0].fact);
                let rivals: Vec<&[Fact]> = rivals.map(|rival| &rival.conditions[..]).collect();
                let mut unrivalled = None;
                for Assignment { conditions, fact } in run {
                    let cases = exclusive::without(conditions, &rivals, |v| self.value_count(v));
                    let cases = cases.unwrap_or_else(|| {
                        let none = *unrivalled.get_or_insert_with(|| self.none_of(&rivals, layer));
                        vec![[&conditions[..], &[none]].concat()]
                    });
                    effects.extend(
                        cases.into_iter().map(|conditions| Assignment { conditions, fact: *fact }),
                    );
                }
            }
        }
        effects
    }

    /// Everything before the goal.
    fn head(&self) -> Text {
        let Task { variables, mutex_groups, initial, .. } = self.task;
        let mut text = Text::default();
        text.line("begin_version\n3.FOND\nend_version\nbegin_metric\n0\nend_metric");
        text.line(variables.count() + self.derived.len());
        for variable in variables.ids() {
            let atoms: Vec<&Name> = variables.values(variable).map(|a| variables.name(a)).collect();
            let numbered = format!("var{}", variable.0);
            let name = atoms.iter().find_map(|atom| variable_with_none(atom)).unwrap_or(&numbered);
            text.variable(name, -1, &atoms);
        }
        for (number, (name, layer)) in (variables.count()..).zip(&self.derived) {
            text.variable(&format!("var{number}"), layer, &[name, &name.negation()]);
        }
        text.line(mutex_groups.len());
        for group in mutex_groups {
            text.line("begin_mutex_group");
            text.facts(&group.iter().map(|&atom| self.fact(atom)).collect::<Vec<_>>());
            text.line("end_mutex_group");
        }
        text.line("begin_state");
        initial.iter().for_each(|atom| text.line(self.fact(atom).value));
        self.derived.iter().for_each(|_| text.line(FAILS));
        text.line("end_state");
        text
    }
}
