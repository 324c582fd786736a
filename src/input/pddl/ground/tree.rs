//! A lifted effect to a ground tree, in which independent choices stay apart.
//!
//! Choices between the same atoms and nothing are joined as a noisy OR, which has two options however
//! many they are: `(forall (?a ?b) (when (burns ?a) (probabilistic 0.3 (burns ?b))))` is one choice
//! for each `?b`.

use rustc_hash::FxHashMap;

use super::conditions::Grounder;
use crate::input::limits::{Past, bytes};
use crate::input::pddl::lifted::Effect;
use crate::task::{AtomId, Cause, Condition, EffectPart, EffectTree, Formula};

type Parts = Box<[EffectPart]>;

/// `known` are the atoms of the precondition.
pub fn tree(
    grounder: &mut Grounder,
    effect: &Effect,
    known: &[AtomId],
) -> Result<EffectTree, Past> {
    let mut parts = Vec::from_iter((!grounder.uses_costs).then_some(EffectPart::Cost(1.0)));
    append(grounder, effect, known, &mut parts)?;
    Ok(EffectTree::new(joined(parts)))
}

fn parts_of(grounder: &mut Grounder, effect: &Effect, known: &[AtomId]) -> Result<Parts, Past> {
    let mut parts = Vec::new();
    append(grounder, effect, known, &mut parts).map(|()| joined(parts))
}

fn append(
    grounder: &mut Grounder,
    effect: &Effect,
    known: &[AtomId],
    parts: &mut Vec<EffectPart>,
) -> Result<(), Past> {
    grounder.database.size.spend(bytes::EFFECT_PART)?;
    match effect {
        Effect::Literal(atom, holds) => {
            if let Formula::Atom(atom) = grounder.literal(atom, *holds)? {
                parts.push(EffectPart::Set(atom));
            }
        }
        Effect::Cost(cost) => parts.extend(grounder.cost(cost)?.map(EffectPart::Cost)),
        Effect::And(all) => all.iter().try_for_each(|one| append(grounder, one, known, parts))?,
        Effect::Forall(all) => {
            grounder.effect_bindings(all, |grounder| append(grounder, &all.body, known, parts))?;
        }
        Effect::When(when) => match grounder.condition_given(known, None, &when.0)? {
            Some(condition) if condition.is_always() => append(grounder, &when.1, known, parts)?,
            Some(condition) => {
                let inner = parts_of(grounder, &when.1, known)?;
                append_when(grounder, condition, inner, parts)?;
            }
            None => {}
        },
        Effect::OneOf(options, _) if options.len() == 1 => {
            append(grounder, &options[0], known, parts)?;
        }
        Effect::OneOf(options, choice) => {
            let options = options.iter().zip(&choice.probabilities);
            let options = options.map(|(one, &p)| Ok((p, parts_of(grounder, one, known)?)));
            parts.extend(one_of(options.collect::<Result<_, Past>>()?));
        }
    }
    Ok(())
}

/// A noisy OR takes the condition into its causes, so that it can be joined with others.
fn append_when(
    grounder: &mut Grounder,
    condition: Condition,
    inner: Parts,
    parts: &mut Vec<EffectPart>,
) -> Result<(), Past> {
    let mut rest = Vec::new();
    for mut part in inner {
        let EffectPart::NoisyOr(_, causes) = &mut part else {
            rest.push(part);
            continue;
        };
        for cause in causes {
            cause.condition = grounder.both(&condition, &cause.condition)?;
        }
        parts.push(part);
    }
    parts.extend((!rest.is_empty()).then(|| EffectPart::When(condition, rest.into())));
    Ok(())
}

/// Nothing if no option does anything.
fn one_of(options: Box<[(f64, Parts)]>) -> Option<EffectPart> {
    let mut active = options.iter().filter(|(_, parts)| !parts.is_empty());
    let (works, parts) = active.next()?;
    let (condition, parts) = match &parts[..] {
        [EffectPart::When(condition, inner)] => (Some(condition), inner),
        _ => (None, parts),
    };
    let atom =
        |part: &EffectPart| if let EffectPart::Set(atom) = part { Some(*atom) } else { None };
    let atoms = active.next().is_none().then(|| parts.iter().map(atom).collect::<Option<Vec<_>>>());
    let Some(mut atoms) = atoms.flatten() else { return Some(EffectPart::OneOf(options)) };
    atoms.sort_unstable();
    let fails = options.iter().filter(|(_, parts)| parts.is_empty()).map(|(p, _)| p).sum();
    let condition = condition.map_or_else(Condition::always, Condition::clone);
    Some(EffectPart::NoisyOr(atoms.into(), vec![Cause { condition, works: *works, fails }]))
}

/// Joins the noisy ORs of the same atoms.
fn joined(parts: Vec<EffectPart>) -> Parts {
    let mut places: FxHashMap<Box<[AtomId]>, usize> = FxHashMap::default();
    let mut kept = Vec::with_capacity(parts.len());
    for mut part in parts {
        if let EffectPart::NoisyOr(atoms, causes) = &mut part {
            let place = *places.entry(atoms.clone()).or_insert(kept.len());
            if let Some(EffectPart::NoisyOr(_, earlier)) = kept.get_mut(place) {
                earlier.append(causes);
                continue;
            }
        }
        kept.push(part);
    }
    kept.into()
}
