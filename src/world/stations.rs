//! A map of facts without arguments, of which one holds at a time and gives way to another.

use super::facts::Facts;
use super::motion::Motion;
use super::roles::{Casting, Role};
use super::sites::{Road, Sites};

/// Two are no more than a lamp that is on or off.
const LEAST_STATIONS: usize = 3;

/// Of the largest such group, each predicate is a place, and one token moves among them.
pub fn find(facts: &Facts, motion: &Motion, casting: &mut Casting) -> Sites {
    let mut sites = Sites::default();
    let groups = motion.alternatives.iter().filter(|group| {
        let members = || group.iter().map(|&id| &facts.all[id]);
        members().all(|fact| casting.0[fact.predicate].is_none())
            && members().filter(|fact| fact.initial).count() == 1
    });
    let largest = groups.rev().max_by_key(|group| group.len());
    for &id in largest.filter(|group| group.len() >= LEAST_STATIONS).into_iter().flatten() {
        let predicate = facts.all[id].predicate;
        casting.0[predicate] = Some(Role::Token);
        sites.push(facts.predicates[predicate].name.clone(), None);
        sites.stations.push(predicate);
    }
    for &(from, to) in &motion.turns {
        if let [Some((from, _)), Some((to, _))] = [from, to].map(|it| sites.find(it, &[])) {
            sites.roads.push(Road { from, to, predicate: None, directed: true, fixed: true });
        }
    }
    sites
}
