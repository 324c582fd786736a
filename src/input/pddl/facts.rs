//! Numbers and names the facts that the relaxation reached, by predicate and then by arguments.

use crate::input::limits::{Past, bytes};
use crate::input::pauses::Pace;
use crate::input::pddl::datalog::{Database, Row};
use crate::input::pddl::lifted::{Lifted, ObjectId, PredicateId, Role};
use crate::task::{AtomId, Name, State, Variables};

/// Fluent fact number `n` is the variable with the atoms `2n`, `(p)`, and `2n + 1`, `(not (p))`.
pub fn atom_of(fact: u32, holds: bool) -> AtomId {
    AtomId(2 * fact + u32::from(!holds))
}

pub fn opposite(atom: AtomId) -> AtomId {
    AtomId(atom.0 ^ 1)
}

pub fn is_positive(atom: AtomId) -> bool {
    atom.0 & 1 == 0
}

pub fn name_of(lifted: &Lifted, head: &str, arguments: &[ObjectId]) -> Name {
    Name::new(head, arguments.iter().map(|&object| lifted.objects[object as usize]))
}

#[derive(Default)]
pub struct Facts {
    pub variables: Variables,
    /// For each predicate and row, the number of the fluent or derived fact.
    pub numbers: Vec<Vec<u32>>,
    /// The derived facts, by number.
    pub derived: Vec<(PredicateId, Row)>,
}

impl Facts {
    pub async fn new(lifted: &Lifted<'_>, database: &mut Database<'_>) -> Result<Self, Past> {
        let (mut facts, mut pace) = (Self::default(), Pace::default());
        for (id, predicate) in lifted.predicates.iter().enumerate() {
            let relation = &database.relations[id];
            let rows =
                if predicate.role == Role::Static { Vec::new() } else { relation.sorted_rows() };
            let mut numbers = vec![0; rows.len()];
            for row in rows {
                pace.pass(1).await;
                if predicate.role == Role::Derived {
                    numbers[row as usize] = facts.derived.len() as u32;
                    facts.derived.push((id, row));
                    continue;
                }
                numbers[row as usize] = facts.variables.count() as u32;
                let name = name_of(lifted, predicate.name, relation.tuple(row));
                database.size.spend(2 * (bytes::NAME + name.len()))?;
                let negation = name.negation();
                facts.variables.push([name, negation]);
            }
            facts.numbers.push(numbers);
        }
        Ok(facts)
    }

    pub fn initial_state(&self, lifted: &Lifted, database: &Database) -> State {
        let all_false = (0..self.variables.count() as u32).map(|fact| atom_of(fact, false));
        let mut state = State::from_atoms(self.variables.atom_count(), all_false);
        for (id, predicate) in lifted.predicates.iter().enumerate() {
            for tuple in predicate.initial_facts().take_while(|_| predicate.role == Role::Fluent) {
                if let Some(row) = database.relations[id].find(tuple.iter().copied()) {
                    let atom = atom_of(self.numbers[id][row as usize], true);
                    state.insert(atom);
                    state.remove(opposite(atom));
                }
            }
        }
        state
    }
}
