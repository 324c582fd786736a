//! Follows what the goal and the idle actions lack, depth first, and numbers the facts on the way.

use rustc_hash::FxHashMap;

use super::facts::Facts;
use super::found::{Absence, AbsenceKind, IdleAction, Lack, Need, NeedKind, Obstacles, Way};
use super::makers::Maker;
use super::reach::{Mutex, Reach};
use super::ways::{Group, Grouper, Literal, Want};
use super::{temporal, trail};
use crate::input::lifted::{EQUALS, Lifted, Role};
use crate::input::{self, Source, Span, TextPlace};
use crate::task::{Automaton, Task};

/// Once so many are named, no further one is followed. Twice as many are named at most.
const MOST_FACTS: usize = 3000;
const MOST_IDLE: usize = 40;
/// Of one fact or action.
const MOST_WAYS: usize = 6;

/// How far a way is from being possible, by the worst that it lacks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Remoteness {
    Changing,
    Static,
    /// No single fact is to blame.
    Untraceable,
    /// It needs the very fact that it would make true, or an equality.
    Pointless,
    /// It stands for the instances that no static fact allows.
    Leftover,
}

struct Tracer<'a> {
    grouper: Grouper<'a>,
    facts: Vec<Absence>,
    /// By fact: its literal, and the facts that its best ways lack.
    literals: Vec<Literal>,
    awaits: Vec<Vec<usize>>,
    numbers: FxHashMap<String, u32>,
    spans: Vec<Span>,
}

impl Obstacles {
    /// `task` was read from `sources`, which are parsed anew. `None` if it is only partly grounded.
    pub fn find(sources: &[Source], task: &Task, mutex: Mutex) -> Option<Self> {
        (task.ungrounded == 0).then_some(())?;
        input::with_lifted(sources, task, |lifted, locate| trace(lifted, task, mutex, locate))
    }
}

fn trace(
    lifted: &Lifted,
    task: &Task,
    mutex: Mutex,
    locate: &dyn Fn(&[Span]) -> Vec<TextPlace>,
) -> Obstacles {
    let grouper = Grouper::new(lifted, Facts::new(lifted, task, Reach::new(task, mutex)));
    let (facts, literals, awaits, numbers) = Default::default();
    let mut tracer =
        Tracer { grouper, facts, literals, awaits, numbers, spans: vec![lifted.init_span] };

    let mut whole = Vec::new();
    if let Some(automaton) = &task.automaton {
        whole.extend(tracer.temporal_goal(automaton));
    } else {
        let goal = Maker::new("", lifted.goal_span, Vec::new(), &lifted.goal);
        tracer.grouper.split(&goal, &[], &mut whole);
    }
    let goal = whole.into_iter().flat_map(|group| tracer.way(group).needs).collect();
    tracer.follow(0);

    // A SAS+ action has its arguments in its name.
    let mut is_settled: FxHashMap<&str, bool> = FxHashMap::default();
    is_settled.extend(lifted.schemas.iter().map(|schema| (schema.name, false)));
    for action in tracer.grouper.facts.reach.applicable() {
        let whole = action.name.unbracketed();
        let schema = if is_settled.contains_key(whole) { whole } else { action.name.head() };
        is_settled.insert(schema, true);
    }
    let (mut idle, mut idle_count, known) = (Vec::new(), 0, tracer.facts.len());
    for schema in lifted.schemas.iter().filter(|it| is_settled.insert(it.name, true) == Some(false))
    {
        idle_count += 1;
        if idle.len() < MOST_IDLE {
            idle.push(tracer.idle(schema.name, schema.span));
        }
    }
    tracer.follow(known);

    let Tracer { mut facts, awaits, spans, .. } = tracer;
    trail::lead_to_causes(&mut facts, &awaits);
    Obstacles { goal, idle, idle_count, facts, places: locate(&spans) }
}

impl Tracer<'_> {
    fn temporal_goal(&self, automaton: &Automaton) -> Option<Group> {
        let span = self.grouper.lifted.goal_span;
        let mut absent: Vec<Option<Literal>> = (automaton.facts.iter())
            .map(|name| {
                let (predicate, objects) = self.grouper.facts.find(name)?;
                let (pattern, text) = (objects.into_iter().map(Some).collect(), name.to_string());
                let literal = Literal { predicate, pattern, holds: true, text, span };
                (!self.grouper.may_hold(&literal)).then_some(literal)
            })
            .collect();
        let needed = temporal::needed(automaton, absent.iter().map(Option::is_some).collect());
        let lacks: Vec<_> = needed.into_iter().filter_map(|fact| absent[fact].take()).collect();
        let needs = (!lacks.is_empty()).then(|| vec![Want::new(NeedKind::Any, lacks)])?;
        Some(Group { name: String::new(), span, needs })
    }

    fn idle(&mut self, name: &str, span: Span) -> IdleAction {
        let (mut groups, mut is_whole) = (Vec::new(), true);
        for schema in self.grouper.lifted.schemas.iter().filter(|schema| schema.name == name) {
            let maker = Maker::of_schema(schema);
            is_whole &= self.grouper.split(&maker, &maker.scope, &mut groups);
        }
        if groups.is_empty() {
            groups.push(Group { name: format!("({name})"), span, needs: Vec::new() });
        }
        let more = !is_whole || groups.len() > MOST_WAYS;
        IdleAction { name: name.into(), ways: self.best_ways(groups, "").0, more }
    }

    /// Follows the facts from this one on, and all that they lead to.
    fn follow(&mut self, first: usize) {
        let mut open: Vec<usize> = (first..self.facts.len()).rev().collect();
        while let Some(fact) = open.pop().filter(|_| self.facts.len() < MOST_FACTS) {
            let (literal, known) = (self.literals[fact].clone(), self.facts.len());
            let (mut groups, mut is_whole) = (Vec::new(), true);
            for (maker, scope) in self.grouper.makers(&literal) {
                is_whole &= self.grouper.split(maker, &scope, &mut groups);
            }
            let more = !is_whole || groups.len() > MOST_WAYS;
            let (ways, awaits) = self.best_ways(groups, &key(&literal));
            (self.facts[fact].ways, self.facts[fact].more) = (ways, more);
            self.awaits[fact] = awaits;
            open.extend((known..self.facts.len()).rev());
        }
    }

    /// With the facts that the best of them lack. A missing static fact is to blame only where no
    /// action has all of its own: most are missing on purpose, as roads are between most towns.
    fn best_ways(&mut self, groups: Vec<Group>, own: &str) -> (Vec<Way>, Vec<usize>) {
        let remoteness = |literal: &Literal| match self.grouper.role(literal) {
            _ if literal.predicate == EQUALS || key(literal) == own => Remoteness::Pointless,
            Role::Static => Remoteness::Static,
            Role::Fluent | Role::Derived => Remoteness::Changing,
        };
        let of_need = |Want { kind, lacks, .. }: &Want| match kind {
            NeedKind::Any => lacks.iter().map(remoteness).min().unwrap_or(Remoteness::Untraceable),
            NeedKind::Object => Remoteness::Untraceable,
            NeedKind::Otherwise => Remoteness::Leftover,
        };
        let mut ranked: Vec<_> = (groups.into_iter())
            .map(|group| {
                let needs: Vec<_> = group.needs.iter().map(of_need).collect();
                (needs.iter().copied().max().unwrap_or(Remoteness::Untraceable), needs, group)
            })
            .collect();
        let (mut ways, mut awaits, mut best) = (Vec::new(), Vec::new(), None);
        while ways.len() < MOST_WAYS
            && let Some(next) =
                (0..ranked.len()).min_by_key(|&at| (ranked[at].0, ranked[at].1.len()))
        {
            let (rank, needs, group) = ranked.remove(next);
            let way = self.way(group);
            if *best.get_or_insert(rank) == rank {
                let blamed = way.needs.iter().zip(needs).filter(|(_, own)| *own == rank);
                awaits.extend(
                    blamed
                        .flat_map(|(need, _)| &need.lacks)
                        .filter_map(|lack| Some(lack.fact? as usize)),
                );
            }
            ways.push(way);
        }
        (ways, awaits)
    }

    fn way(&mut self, group: Group) -> Way {
        let place = self.place(group.span);
        let mut needs = Vec::new();
        for Want { kind, lacks, clashes } in group.needs {
            let lacks = self.lacks(lacks, kind == NeedKind::Any);
            let clashes = clashes.into_iter().map(|clash| self.lacks(clash, false)).collect();
            needs.push(Need { kind, lacks, clashes });
        }
        Way { name: group.name, place, needs }
    }

    fn lacks(&mut self, literals: Vec<Literal>, are_followed: bool) -> Vec<Lack> {
        let lack = |literal: Literal| Lack {
            place: self.place(literal.span),
            fact: are_followed.then(|| self.number(&literal)).flatten(),
            text: literal.text,
        };
        literals.into_iter().map(lack).collect()
    }

    fn place(&mut self, span: Span) -> u32 {
        self.spans.push(span);
        self.spans.len() as u32 - 1
    }

    fn number(&mut self, literal: &Literal) -> Option<u32> {
        let kind = match (self.grouper.role(literal), literal.holds) {
            _ if literal.predicate == EQUALS => return None,
            (Role::Derived, false) => return None,
            (Role::Derived, true) => AbsenceKind::Derived,
            (_, true) => AbsenceKind::Fact,
            (_, false) => AbsenceKind::Negation,
        };
        let (key, next) = (key(literal), self.facts.len());
        if next < 2 * MOST_FACTS && !self.numbers.contains_key(&key) {
            let (name, ways, circle) = (literal.text.clone(), Vec::new(), Vec::new());
            self.facts.push(Absence { name, kind, ways, more: true, lead: None, circle });
            self.awaits.push(Vec::new());
            self.literals.push(literal.clone());
            self.numbers.insert(key.clone(), next as u32);
        }
        self.numbers.get(&key).copied()
    }
}

/// The same for literals that differ only in the names of their variables.
fn key(Literal { predicate, pattern, holds, .. }: &Literal) -> String {
    let mut key = format!("{predicate} {holds}");
    pattern.iter().for_each(|object| key += &format!(" {}", object.map_or(0, |it| it + 1)));
    key
}
