//! Compiles the automata into a task. An atom says that an automaton *may be* in a state, so more
//! atoms never hurt, and no set of states is ever listed.
//!
//! The atoms already account for the current state: an outcome asks what a guard will be after it.
//! So `F(p)` is one atom that the adders of `(p)` add, and most outcomes get no effect at all. That
//! keeps regression and the relaxed heuristics as sharp as they are without a temporal goal.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::logic::{Known, Logic, size};
use crate::input::limits::{self, Budget, Past, bytes};
use crate::task::{
    Action, AtomId, Automaton, Boolean, Effect, Formula, Name, Outcome, Part, Situation, State,
    Task, Variables,
};

/// Bounds on showing that an outcome leaves an atom alone: for one, and for all. Past them the
/// outcome gets the atom's effects, which is always right.
const PROOF_FUEL: usize = 5_000;
const ALL_PROOF_FUEL: usize = 5_000_000;

/// By state, the source and the guard of each transition into it that can be taken.
type Incoming = Vec<Vec<(usize, Formula)>>;

/// A part as it runs in this task.
struct GroundPart {
    incoming: Incoming,
    /// By state, in the task's initial state.
    is_initial: Vec<bool>,
}

pub fn multiply(
    task: &mut Task,
    mut automaton: Automaton,
    names: &[Vec<String>],
    meanings: &[Formula],
    groups: &[Vec<AtomId>],
) -> Result<(), Past> {
    let mut work = Budget::new(&limits::GROUNDING_WORK);
    automaton.first_atom = AtomId::new(task.atom_count());
    let mut actions = std::mem::take(&mut task.actions);
    let start = task.at(&task.initial);
    let is_true: Vec<bool> = meanings.iter().map(|meaning| start.holds(meaning)).collect();
    let mut memory = Memory {
        users: task.variables.atoms().map(|atom| task.variables.name(atom).unbracketed()).collect(),
        variables: task.variables.clone(),
        initial: task.initial.iter().collect(),
    };
    let mut ground_parts = Vec::new();
    for (part, names) in automaton.parts.iter_mut().zip(names) {
        let mut guards = Vec::new();
        for transition in &part.transitions {
            guards.push(ground(&transition.guard, meanings, &task.variables));
            work.spend(bytes::FORMULA * guards.last().map_or(0, size))?;
        }
        ground_parts.push(memory.add(part, names, guards, &is_true));
    }
    let Memory { variables, initial, .. } = memory;
    let logic = Logic::new(&variables, groups);
    let mut writer = EffectWriter::new(&logic, &automaton.parts, &ground_parts, &start, work);
    actions.iter_mut().try_for_each(|action| writer.extend(action))?;
    let accepts = |part: &Part| {
        Formula::or(part.states.iter().filter(|it| it.accepts).map(|it| it.active.clone()))
    };
    let accepting: Vec<Formula> = automaton.parts.iter().map(accepts).collect();
    task.goal = logic.condition(ground(&automaton.stop, &accepting, &variables));
    task.initial = State::from_atoms(variables.atom_count(), initial);
    (task.variables, task.actions) = (variables, actions);
    task.automaton = Some(Arc::new(automaton));
    Ok(())
}

fn ground(condition: &Boolean, meanings: &[Formula], variables: &Variables) -> Formula {
    let inner = |part| ground(part, meanings, variables);
    match condition {
        Boolean::Literal(place, true) => meanings[*place].clone(),
        Boolean::Literal(place, false) => variables.negate(&meanings[*place]),
        Boolean::And(parts) => Formula::and(parts.iter().map(inner)),
        Boolean::Or(parts) => Formula::or(parts.iter().map(inner)),
    }
}

/// The task's variables and initial atoms, with those of the parts so far.
struct Memory<'a> {
    users: FxHashSet<&'a str>,
    variables: Variables,
    initial: Vec<AtomId>,
}

impl Memory<'_> {
    /// Gives an atom to each state that needs one. `is_true` tells which facts hold initially.
    fn add(
        &mut self,
        part: &mut Part,
        names: &[String],
        guards: Vec<Formula>,
        is_true: &[bool],
    ) -> GroundPart {
        for guard in &guards {
            guard.for_each_leaf(&mut |leaf| part.is_late |= matches!(leaf, Formula::Derived(..)));
        }
        let count = part.states.len();
        let mut is_initial = vec![false; count];
        is_initial[0] = part.is_late;
        for first in part.transitions.iter().take_while(|it| it.from == 0 && !part.is_late) {
            is_initial[first.to] = first.guard.holds(&|fact| is_true[fact]);
        }
        let (incoming, is_left) = within_reach(part, guards, &is_initial);
        let stays = |state: usize| incoming[state].contains(&(state, Formula::TRUE));
        let mut remembered = Vec::new();
        for (state, sources) in incoming.iter().enumerate() {
            remembered.push(match &sources[..] {
                _ if is_initial[state] && stays(state) => Formula::TRUE,
                [] if !is_initial[state] => Formula::FALSE,
                _ if part.is_late && !is_left[state] => Formula::FALSE,
                // It is entered only from a start that is never left, so the state tells.
                [(0, guard)] if !part.is_late && stays(0) => guard.clone(),
                _ => {
                    let atom = self.push(&names[state], part.is_late, is_initial[state]);
                    part.states[state].atom = Some(atom);
                    Formula::Atom(atom)
                }
            });
        }
        for (number, (state, sources)) in part.states.iter_mut().zip(&incoming).enumerate() {
            let entry =
                |(from, guard): &(usize, Formula)| (remembered[*from].clone(), guard.clone());
            state.entries = sources.iter().map(entry).collect();
            let ways = state.entries.iter().cloned().map(<[Formula; 2]>::from);
            state.active = match part.is_late {
                true => Formula::or(ways.map(Formula::and)),
                false => remembered[number].clone(),
            };
        }
        GroundPart { incoming, is_initial }
    }

    fn push(&mut self, words: &str, is_late: bool, holds: bool) -> AtomId {
        let mut words = format!("{}{words}", if is_late { "a step ago: " } else { "" });
        while self.users.contains(&*words) {
            words.push('\'');
        }
        let name = Name::new(&words, [].into_iter());
        let negation = name.negation();
        let atom = self.variables.push([name, negation]);
        self.initial.push(AtomId(atom.0 + u32::from(!holds)));
        atom
    }
}

/// The transitions that can be taken after the initial states, and whether each state has one.
fn within_reach(part: &Part, guards: Vec<Formula>, is_initial: &[bool]) -> (Incoming, Vec<bool>) {
    let mut incoming = vec![Vec::new(); is_initial.len()];
    let (mut is_reached, mut is_left) = (is_initial.to_vec(), vec![false; is_initial.len()]);
    let mut open: Vec<usize> = (0..is_initial.len()).filter(|&state| is_initial[state]).collect();
    while let Some(from) = open.pop() {
        let first = part.transitions.partition_point(|transition| transition.from < from);
        let out = part.transitions[first..].iter().take_while(|transition| transition.from == from);
        for (transition, guard) in out.zip(&guards[first..]).filter(|it| *it.1 != Formula::FALSE) {
            is_left[from] = true;
            incoming[transition.to].push((from, guard.clone()));
            if !std::mem::replace(&mut is_reached[transition.to], true) {
                open.push(transition.to);
            }
        }
    }
    (incoming, is_left)
}

/// A state that has an atom.
#[derive(Clone, Copy)]
struct Kept {
    part: usize,
    state: usize,
    atom: AtomId,
}

/// Writes the effects that keep the atoms right.
struct EffectWriter<'a> {
    logic: &'a Logic<'a>,
    parts: &'a [Part],
    ground_parts: &'a [GroundPart],
    start: &'a Situation<'a>,
    kept: Vec<Kept>,
    /// By variable, the places in `kept` of the states whose guards read it.
    readers: Vec<Vec<usize>>,
    /// The places of those that can change even if nothing that their guards read does.
    always_updated: Vec<usize>,
    /// Whether the state at a place is left alone by an outcome with these regressed guards.
    proofs: FxHashMap<(usize, Vec<Formula>), bool>,
    fuel: usize,
    work: Budget,
    size: Budget,
}

impl<'a> EffectWriter<'a> {
    fn new(
        logic: &'a Logic,
        parts: &'a [Part],
        ground_parts: &'a [GroundPart],
        start: &'a Situation,
        work: Budget,
    ) -> Self {
        let kept = parts.iter().enumerate().flat_map(|(part, own)| {
            let states = own.states.iter().enumerate();
            states.filter_map(move |(state, own)| Some(Kept { part, state, atom: own.atom? }))
        });
        let mut writer = Self {
            logic,
            parts,
            ground_parts,
            start,
            kept: kept.collect(),
            readers: vec![Vec::new(); logic.variables.count()],
            always_updated: Vec::new(),
            proofs: FxHashMap::default(),
            fuel: ALL_PROOF_FUEL,
            work,
            size: Budget::new(&limits::GROUND_SIZE),
        };
        for place in 0..writer.kept.len() {
            let Kept { part, state, .. } = writer.kept[place];
            let guards: Vec<_> =
                ground_parts[part].incoming[state].iter().map(|it| it.1.clone()).collect();
            if parts[part].is_late || !writer.is_left_alone(place, &guards) {
                writer.always_updated.push(place);
                continue;
            }
            Formula::or(guards.into_iter().filter(|it| *it != Formula::TRUE)).for_each_leaf(
                &mut |leaf| {
                    if let Formula::Atom(atom) = leaf {
                        let readers = &mut writer.readers[logic.variables.of(*atom).index()];
                        readers.extend((readers.last() != Some(&place)).then_some(place));
                    }
                },
            );
        }
        writer
    }

    /// Whether a step under these guards ends in the state just where the automaton may be in it
    /// already. It must be so initially, and from each earlier state two steps must lead there just
    /// where one does.
    fn is_left_alone(&mut self, place: usize, guards: &[Formula]) -> bool {
        let key = (place, guards.to_vec());
        if let Some(&known) = self.proofs.get(&key) {
            return known;
        }
        let Kept { part, state, .. } = self.kept[place];
        let GroundPart { incoming, is_initial } = &self.ground_parts[part];
        let pairs: usize = incoming[state].iter().map(|(from, _)| incoming[*from].len()).sum();
        let allowed = self.fuel.min(PROOF_FUEL);
        let Some(mut fuel) = allowed.checked_sub(1 + pairs) else { return false };
        let mut paths: BTreeMap<usize, [Vec<Formula>; 2]> = BTreeMap::new();
        for ((middle, direct), second) in incoming[state].iter().zip(guards) {
            paths.entry(*middle).or_default()[0].push(direct.clone());
            for (earlier, first) in &incoming[*middle] {
                let steps = [first, second].into_iter().skip(usize::from(first == second));
                let both = Formula::and(steps.cloned());
                let known = &mut paths.entry(*earlier).or_default()[1];
                known.extend((!known.contains(&both)).then_some(both));
            }
        }
        let mut first_steps = incoming[state].iter().zip(guards);
        let is_entered = first_steps.any(|(it, guard)| is_initial[it.0] && self.start.holds(guard));
        let is_alone = is_entered == is_initial[state]
            && paths.into_values().all(|[one, two]| {
                self.logic.agree(&Formula::or(one), &Formula::or(two), &mut fuel)
            });
        let stored: usize = guards.iter().map(size).sum();
        self.fuel = self.fuel.saturating_sub(allowed - fuel + stored);
        self.proofs.insert(key, is_alone);
        is_alone
    }

    fn extend(&mut self, action: &mut Action) -> Result<(), Past> {
        let (logic, mut known) = (self.logic, None);
        for outcome in &mut action.outcomes {
            let written = outcome.possible_adds().map(|atom| logic.variables.of(atom));
            let readers = written.flat_map(|variable| &self.readers[variable.index()]);
            let mut places: Vec<usize> = readers.chain(&self.always_updated).copied().collect();
            self.work.spend(places.len())?;
            places.sort_unstable();
            places.dedup();
            let mut effects = Vec::new();
            for place in places {
                let known = known.get_or_insert_with(|| logic.knowing(&action.precondition.atoms));
                self.add_effects(place, outcome, known, &mut effects)?;
            }
            if !effects.is_empty() {
                let Outcome { adds, conditional } = Outcome::new(logic.variables, effects);
                outcome.adds = [&outcome.adds[..], &adds].concat().into();
                outcome.conditional = [&outcome.conditional[..], &conditional].concat().into();
            }
        }
        Ok(())
    }

    /// The atom is deleted unless its state loops, and then added for each other way into it.
    fn add_effects(
        &mut self,
        place: usize,
        outcome: &Outcome,
        known: &Known,
        effects: &mut Vec<Effect>,
    ) -> Result<(), Past> {
        let Kept { part, state, atom } = self.kept[place];
        let (logic, sources, part) =
            (self.logic, &self.ground_parts[part].incoming[state], &self.parts[part]);
        let mut guards = Vec::new();
        for (_, guard) in sources {
            let before = if part.is_late { guard.clone() } else { logic.regress(guard, outcome) };
            let scan = size(guard) * (8 + outcome.adds.len() + outcome.conditional.len());
            self.work.spend(scan + 8 * size(&before))?;
            guards.push(before);
        }
        if !part.is_late && self.is_left_alone(place, &guards) {
            return Ok(());
        }
        let (mut stays, mut entries) = (Formula::FALSE, Vec::new());
        for ((from, _), guard) in sources.iter().zip(guards) {
            let source = &part.states[*from];
            match source.atom {
                _ if *from == state => stays = guard,
                Some(atom) => entries.push(Formula::and([Formula::Atom(atom), guard])),
                // A late state with a way out and no atom is one that is never left.
                None if part.is_late => entries.push(guard),
                None => entries.push(Formula::and([source.active.clone(), guard])),
            }
        }
        let leaves = logic.variables.negate(&logic.given(&stays, known));
        let enters = logic.given(&Formula::or(entries), known);
        for (atom, cause) in [(AtomId(atom.0 + 1), leaves), (atom, enters)] {
            let cases = match &cause {
                Formula::Or(cases) => cases,
                one => std::slice::from_ref(one),
            };
            for case in cases.iter().filter(|&case| *case != Formula::FALSE) {
                self.size.spend(bytes::EFFECT + size(case) * bytes::FORMULA)?;
                effects.push(Effect { condition: logic.condition(case.clone()), atom });
            }
        }
        Ok(())
    }
}
