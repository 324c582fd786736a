//! Proves the layers of a certificate in order: of each its closures, its counts, and then its trap.

use std::cell::OnceCell;

use super::count;
use super::cube::Cube;
use super::fair::FairProduct;
use super::moves::Moves;
use super::mutexes::Mutexes;
use super::preimage::{ActionClaim, Entries, prove_universal};
use super::refuted::{Prefix, Refuted};
use super::rejection::{Flaw, Rejection, show};
use super::tableau::for_each_cube;
use super::trap::Trap;
use super::upward::UpwardSet;
use crate::policy::envelope::Envelope;
use crate::policy::{Policy, Preimage};
use crate::task::Task;

pub fn prove<'a>(
    task: &Task,
    mutexes: &Mutexes,
    policy: &'a Policy,
) -> Result<Refuted<'a>, Rejection> {
    let refuted = Refuted::new(task, policy)?;
    let mut cube = Cube::new(task, mutexes);
    let moves = OnceCell::new();
    for (number, layer) in refuted.layers.iter().enumerate() {
        let preimage = layer.phase.preimage();
        for (place, closure) in refuted.closures[layer.closures.clone()].iter().enumerate() {
            prove_closure(&mut cube, preimage, closure, refuted.first(number))
                .map_err(|cause| layer.reject(Flaw::Closure, "closures", place, &cause))?;
        }
        for (place, count) in layer.listed.counts.iter().enumerate() {
            count::prove(&mut cube, preimage, count)
                .map_err(|cause| layer.reject(Flaw::Trap, "counts", place, &cause))?;
        }
        if layer.lacks.is_empty() && layer.listed.states.is_empty() {
            continue;
        }
        let trap = Trap::new(moves.get_or_init(|| Moves::new(&mut cube)), &refuted, number);
        for (place, lacked) in refuted.lacks[layer.lacks.clone()].iter().enumerate() {
            trap.keeps_lacking(lacked)
                .map_err(|cause| layer.reject(Flaw::Trap, "lacks", place, &cause))?;
        }
        for place in 0..layer.listed.states.len() {
            trap.keeps_state(&layer.state(task, place)?)
                .map_err(|cause| layer.reject(Flaw::Trap, "states", place, &cause))?;
        }
    }
    Ok(refuted)
}

/// Proves that a closure holds every goal state and its own preimage, but for states that violate a
/// mutex. By induction over the ranks, it then holds every reachable state of the winning region.
///
/// `cube` is empty, and `earlier` are the layers before the closure's own. The error says what the
/// closure misses.
fn prove_closure(
    cube: &mut Cube,
    preimage: Preimage,
    closure: &UpwardSet,
    earlier: Prefix,
) -> Result<(), String> {
    let task = cube.task;
    let holds = |cube: &mut Cube| closure.holds_by_cases(cube, &|_| false);
    for_each_cube(cube, &task.goal.to_formula(), &closure.index, holds)
        .map_err(|gap| format!("it misses goal states with {}", show(task, gap)))?;

    let earlier = match preimage {
        Preimage::Fair => Some(earlier),
        Preimage::Universal | Preimage::Existential => None,
    };
    let outer = earlier.and_then(Prefix::latest_closure);
    let mut fair = outer.map(|outer| FairProduct::new(task, closure, outer));
    let mut entries = Entries::new(task, closure, closure);
    let anything = Envelope::anything(task);
    for action in &task.actions {
        let claim = ActionClaim { closure, action, earlier, anything: &anything };
        let has_choice = action.outcomes.len() > 1;
        let result = cube.assuming(&action.precondition.atoms, |cube| {
            match (preimage.of(action), &mut fair) {
                _ if closure.has_subset_of(cube.bits()) => Ok(()),
                (Preimage::Universal, _) if has_choice => {
                    prove_universal(cube, &mut entries, &claim)
                }
                (Preimage::Fair, Some(fair)) if has_choice => {
                    fair.prove(cube, &mut entries, &claim)
                }
                (Preimage::Universal | Preimage::Existential | Preimage::Fair, _) => {
                    let mut outcomes = action.outcomes.iter();
                    outcomes
                        .try_for_each(|o| entries.for_each(cube, o, |cube| claim.prove_in(cube)))
                }
            }
        });
        result.map_err(|gap| {
            let (name, gap) = (&action.name, show(task, gap));
            format!(
                "it is not closed: {name} leads into it from states with {gap}, which it misses"
            )
        })?;
    }
    Ok(())
}
