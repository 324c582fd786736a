//! Turns a policy that is known state by state into ranked instructions that play just the same.

use rustc_hash::FxHashMap;

use super::clock::{Clock, Spent};
use super::envelope::{Envelope, Play};
use super::values::{Choices, Game};
use crate::graph::StateId;
use crate::lists::Lists;
use crate::policy::subsets::SubsetIndex;
use crate::policy::{ByPhase, Concept, Instruction, Phase};
use crate::solver::Needs;
use crate::task::{ActionId, AtomBits, AtomId, Task, atoms_of_words};

/// How many states one pass tells apart from one set.
const CONFLICTS_PER_PASS: u32 = 8;

/// A state's instruction in one phase's list. They sort in the order of play.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Member {
    rank: u32,
    /// In the [`Play`].
    place: u32,
    action: ActionId,
}

/// `None` unless the policy achieves the verdict of each state that it reaches.
pub async fn of_play(
    envelope: &Envelope,
    game: Game<'_>,
    play: &Play,
    choices: &Choices,
    clock: &mut Clock,
) -> Result<Option<ByPhase<Vec<Instruction>>>, Spent> {
    let (Game { task, graph, .. }, concept) = (game, envelope.concept);
    let mut places = vec![u32::MAX; graph.state_count()];
    (0..).zip(play).for_each(|(place, (id, _))| places[id.index()] = place);
    let (mut members, mut targets) = (ByPhase::<Vec<Member>>::default(), vec![&[][..]; play.len()]);
    for &phase in concept.phases() {
        let is_own = |id: StateId| envelope.verdict(id) == phase.verdict();
        if !play.iter().any(|&(id, action)| action.is_some() && is_own(id)) {
            continue;
        }
        // Under the solution strong, weak ranks fall to the goal by themselves, also through strong states.
        let goes_on = |id| is_own(id) || concept == Concept::Strong && envelope.is_sure(id);
        let is_better = |id| phase.better().iter().any(|it| it.verdict() == envelope.verdict(id));
        let is_won = &|id| graph.is_goal(id) || is_better(id) && !goes_on(id);
        let is_chosen = &|own| choices[graph.source(own).index()] == Some(own);
        let region = game.region(phase.preimage(), is_won, is_chosen, clock).await?;
        for (place, &(id, action)) in (0..).zip(play).filter(|it| goes_on(it.1.0)) {
            let Some((own, action)) = choices[id.index()].zip(action) else { continue };
            let Some(rank) = region.steps(id) else { return Ok(None) };
            members[phase].push(Member { rank, place, action });
            let all = graph.successors(own);
            let nearer = all.iter().find(|&&to| region.steps(to).is_some_and(|steps| steps < rank));
            if is_own(id) {
                let one = nearer.filter(|_| phase == Phase::Weak);
                targets[place as usize] = one.map_or(all, std::slice::from_ref);
            }
        }
        members[phase].sort_unstable();
    }

    let (mut needs, mut lists) = (Needs::new(task), Lists::default());
    for (&(id, action), targets) in play.iter().zip(targets) {
        let state = graph.state(id);
        match action.is_some() || graph.is_goal(id) {
            true => needs.push(task, &task.at(&state), action),
            false => needs.push_whole(&state),
        }
        lists.push_from(targets.iter().map(|to| places[to.index()]));
        clock.spend(300 + 10 * state.words().len()).await?;
    }
    let mut instructions = ByPhase::default();
    loop {
        clock.spend(lists.item_count() * (5 + task.initial.words().len())).await?;
        let strengthen =
            |has_grown, place| needs.strengthen(task, place, &lists[place as u32]) | has_grown;
        if (0..play.len()).rev().fold(false, strengthen) {
            continue;
        }
        let mut is_faithful = true;
        for phase in Phase::ALL {
            let list = write(task, &mut needs, &members[phase], clock).await?;
            is_faithful &= list.is_some();
            instructions[phase] = list.unwrap_or_default();
        }
        if is_faithful {
            return Ok(Some(instructions));
        }
    }
}

/// One phase's list, without the instructions that an earlier one covers. If in some state a set of no
/// higher rank would play another action, such sets get an atom that the state lacks, and there is no list yet.
async fn write(
    task: &Task,
    needs: &mut Needs,
    members: &[Member],
    clock: &mut Clock,
) -> Result<Option<Vec<Instruction>>, Spent> {
    clock.spend(600 * members.len()).await?;
    // The members with one set and one action, in the order of play.
    let (mut classes, mut numbers) = (Vec::<Vec<Member>>::new(), FxHashMap::default());
    for &member in members {
        let key = (needs.set(member.place as usize), member.action);
        let number = *numbers.entry(key).or_insert(classes.len());
        classes.resize(classes.len().max(number + 1), Vec::new());
        classes[number].push(member);
    }
    let atoms = |class: &Vec<Member>| {
        atoms_of_words(needs.set(class[0].place as usize).iter().copied()).collect()
    };
    let sets: Vec<Box<[AtomId]>> = classes.iter().map(atoms).collect();
    let (index, mut bits) = (SubsetIndex::new(&sets), AtomBits::new(task.atom_count()));
    let mut conflicts = vec![0; classes.len()];
    for member in members {
        bits.words_mut().copy_from_slice(needs.state(member.place as usize));
        let mut work = 300;
        index.for_each(&bits, |number| {
            let rivals = classes[number].iter().take_while(|it| it.rank <= member.rank);
            let is_rival =
                classes[number][0].action != member.action && rivals.clone().next().is_some();
            conflicts[number] += u32::from(is_rival);
            work += 30;
            for rival in rivals.take_while(|_| is_rival && conflicts[number] <= CONFLICTS_PER_PASS)
            {
                tell_apart(task, needs, rival.place as usize, &bits);
                work += 50;
            }
        });
        if clock.is_due(work) {
            clock.rest().await?;
        }
    }
    if conflicts.iter().any(|&count| count > 0) {
        return Ok(None);
    }
    let mut list = Vec::new();
    for (number, (when, class)) in sets.into_iter().zip(&classes).enumerate() {
        bits.words_mut().copy_from_slice(needs.set(class[0].place as usize));
        if index.any_before(&bits, number).is_none() {
            list.push(Instruction { when, action: class[0].action, rank: class[0].rank });
        }
        clock.spend(200).await?;
    }
    Ok(Some(list))
}

/// Keeps the set at a place from holding in another state, by a fact that is true if there is one.
fn tell_apart(task: &Task, needs: &mut Needs, place: usize, other: &AtomBits) {
    let lacked = |words: &[u64]| {
        atoms_of_words(words.iter().zip(other.words()).map(|(own, other)| own & !other))
            .min_by_key(|&atom| task.is_negative(atom))
    };
    if lacked(needs.set(place)).is_none() {
        needs.add(place, lacked(needs.state(place)).expect("two states differ in an atom"));
    }
}
