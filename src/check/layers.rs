//! Proves the layers of a certificate in order: of each its closures, its counts, and then its trap.

use std::cell::OnceCell;

use super::cube::Cube;
use super::moves::Moves;
use super::mutexes::Mutexes;
use super::refuted::Refuted;
use super::rejection::{Flaw, Rejection};
use super::trap::Trap;
use super::{closure, count};
use crate::policy::Policy;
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
            closure::prove(&mut cube, preimage, closure, refuted.first(number))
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
