//! Small random tasks as text, each with a few facts that a formula can read.

use fondant::Source;
use fondant::input;
use fondant::task::{DerivedId, Formula, State, Task};

use crate::ltl::Letter;
use crate::support::{self, Rng, pick};

pub struct World {
    pub text: String,
    /// With no temporal goal.
    pub task: Task,
    pub facts: Vec<String>,
    meanings: Vec<Formula>,
}

impl World {
    pub fn any(rng: &mut Rng) -> Self {
        let is_pddl = rng.bool();
        let text = if is_pddl {
            any_pddl(rng)
        } else {
            input::write_sas(&support::cyclic_case(rng.u64(..200)).task)
        };
        let task = input::read(&[Source::new("task", &text)], &Default::default()).unwrap().task;
        let atoms = task.variables.atoms().map(|it| (task.atom_name(it).into(), Formula::Atom(it)));
        let mut known: Vec<(String, Formula)> = atoms.collect();
        known.retain(|(name, _)| !name.starts_with("(not "));
        if is_pddl {
            known.push(("(d)".into(), task.goal.to_formula()));
            for (name, holds) in
                [("(at a)", true), ("(p)", false), ("(s a)", true), ("(s b)", false)]
            {
                let is_folded = known.iter().all(|(other, _)| other != name);
                known.extend(is_folded.then(|| (name.into(), Formula::Constant(holds))));
            }
        } else {
            let derived = task.axioms.facts().iter().zip(0..).take(2);
            known.extend(
                derived
                    .map(|(it, id)| (it.name.to_string(), Formula::Derived(DerivedId(id), true))),
            );
        }
        let (facts, meanings) = (0..4).map(|_| pick(rng, &known).clone()).unzip();
        Self { text, task, facts, meanings }
    }

    pub fn letter(&self, state: &State) -> Letter {
        let situation = self.task.at(state);
        self.meanings.iter().map(|meaning| situation.holds(meaning)).collect()
    }
}

/// A token on four places, which is a mutex group, three lamps, and a derived fact as the goal.
fn any_pddl(rng: &mut Rng) -> String {
    let lamp = |rng: &mut Rng| {
        let name = pick(rng, &["(p)", "(q)", "(r)"]);
        if rng.bool() { name.to_string() } else { format!("(not {name})") }
    };
    let effect = |rng: &mut Rng| match rng.u8(..6) {
        0 | 1 => "(and)".into(),
        2 => format!("(when {} {})", lamp(rng), lamp(rng)),
        3 => format!("(and (when (d) {}) {})", lamp(rng), lamp(rng)),
        _ => lamp(rng),
    };
    let mut actions = String::new();
    for number in 0..rng.usize(4..10) {
        let [from, to] = [number % 4, rng.usize(..4)].map(|at| ["a", "b", "c", "e"][at]);
        let (mut needs, mut does) = (String::new(), effect(rng));
        if rng.u8(..3) == 0 {
            does = format!("(oneof {does} {})", effect(rng));
        }
        if rng.u8(..5) > 0 {
            needs = format!("(at {from})");
            does = format!("(and (not (at {from})) (at {to}) {does})");
        }
        if rng.u8(..4) == 0 {
            needs += &lamp(rng);
        }
        let name = if rng.u8(..6) == 0 { "go_unfair_" } else { "go" };
        actions +=
            &format!("(:action {name}{number} :precondition (and {needs}) :effect {does})\n");
    }
    let body = format!("(or (and {} (at b)) {})", lamp(rng), lamp(rng));
    format!(
        "(define (domain w) (:constants a b c e) (:predicates (at ?x) (s ?x) (p) (q) (r) (d))
           (:derived (d) {body})\n{actions})
         (define (problem w) (:domain w) (:init (at a) (s a) (q)) (:goal (d)))"
    )
}
