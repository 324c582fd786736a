//! Mutex groups, after Helmert's "Concise finite-domain representations for PDDL planning tasks".
//!
//! [`synthesis`] guesses and refines invariants on the schemas, where an add must be balanced by a
//! delete. Whether two adds can meet in one group depends on which arguments are equal, so that is
//! left to [`induction`], which proves or drops each instance of an invariant on the ground task.

mod induction;
mod synthesis;

use super::datalog::Database;
use super::facts::{Facts, atom_of};
use super::lifted::{Lifted, ObjectId};
use super::normal::instances_of;
use crate::task::AtomId;
pub use induction::{keep_proved, prove};

/// How many atoms all groups may have together. Groups only speed the search up.
const MOST_MEMBERS: usize = 4_000_000;

/// The instances of the lifted invariants, not yet proved.
pub fn candidate_groups(lifted: &Lifted, database: &Database, facts: &Facts) -> Vec<Vec<AtomId>> {
    let schemas = lifted.schemas.iter().enumerate();
    let used =
        schemas.filter(|&(index, _)| database.relations[instances_of(lifted, index)].count() > 0);
    let (mut groups, mut members) = (Vec::new(), 0);
    for invariant in synthesis::invariants(lifted, used.map(|(_, schema)| schema)) {
        let mut keyed: Vec<(Vec<ObjectId>, AtomId)> = Vec::new();
        for part in &invariant {
            let (relation, numbers) =
                (&database.relations[part.predicate], &facts.numbers[part.predicate]);
            members += numbers.len() * (1 + part.positions.len() / 4);
            if members > MOST_MEMBERS {
                return groups;
            }
            for (row, &fact) in (0..).zip(numbers) {
                keyed.push((part.key(relation.tuple(row)).collect(), atom_of(fact, true)));
            }
        }
        keyed.sort_unstable();
        let instances = keyed.chunk_by(|a, b| a.0 == b.0).filter(|instance| instance.len() > 1);
        groups.extend(instances.map(|instance| instance.iter().map(|&(_, atom)| atom).collect()));
    }
    groups
}
