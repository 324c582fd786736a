//! Proves that a closure holds every goal state and its own preimage, but for states that violate a
//! mutex. By induction over the ranks, it then holds every reachable state of the winning region.

use super::cube::Cube;
use super::duty::Duty;
use super::entries::Entries;
use super::fair::FairProduct;
use super::product;
use super::refuted::Prefix;
use super::rejection::show;
use super::tableau::for_each_cube;
use super::upward::UpwardSet;
use crate::policy::Preimage;
use crate::policy::envelope::Envelope;

/// `cube` is empty, and `earlier` are the layers before the closure's own. The error says what the
/// closure misses.
pub fn prove(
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
        let duty = Duty { closure, action, earlier, anything: &anything };
        let has_choice = action.outcomes.len() > 1;
        let result = cube.assuming(&action.precondition.atoms, |cube| {
            match (preimage.of(action), &mut fair) {
                _ if closure.has_subset_of(cube.bits()) => Ok(()),
                (Preimage::Universal, _) if has_choice => product::prove(cube, &mut entries, &duty),
                (Preimage::Fair, Some(fair)) if has_choice => fair.prove(cube, &mut entries, &duty),
                (Preimage::Universal | Preimage::Existential | Preimage::Fair, _) => {
                    let mut outcomes = action.outcomes.iter();
                    outcomes
                        .try_for_each(|o| entries.for_each(cube, o, |cube| duty.discharge(cube)))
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
