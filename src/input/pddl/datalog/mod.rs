//! The least fixpoint of Datalog rules.
//!
//! Rows are published one at a time, and each is joined with those published before it. So a match
//! is found when its last row arrives, and no join is ever repeated.

mod join;
mod relation;

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::lifted::{Atom, EQUALS, Lifted, ObjectId, Slots};
use crate::input::limits::{self, Budget, Past, bytes};
use crate::input::pauses::pause;
use crate::input::report::Span;
pub use join::{Binding, Database, PROBE, Query, Step};
use join::{Column, columns};
use relation::Relation;
pub use relation::Row;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contents {
    /// No rule adds to it.
    Static,
    Facts,
    /// The arguments of a schema's instances. Evaluation stops if they are more than `most`.
    Instances {
        schema: usize,
        most: usize,
    },
    Helper,
}

pub struct Rule {
    pub body: Query,
    pub heads: Vec<Atom>,
    pub span: Span,
}

#[derive(Default)]
pub struct Program {
    /// The arity and contents of each relation. The first are the lifted task's predicates.
    pub relations: Vec<(usize, Contents)>,
    pub rules: Vec<Rule>,
}

pub enum Interruption {
    Past(Past),
    Huge { schema: usize },
}

impl From<Past> for Interruption {
    fn from(past: Past) -> Self {
        Self::Past(past)
    }
}

/// Fills the empty `database`. An error comes with the place of the rule that was at work.
pub async fn evaluate(
    program: &Program,
    lifted: &Lifted<'_>,
    database: &mut Database<'_>,
) -> Result<(), (Interruption, Span)> {
    database.relations = program.relations.iter().map(|&(arity, _)| Relation::new(arity)).collect();
    let mut evaluation = Evaluation {
        program,
        triggers: program.relations.iter().map(|_| Vec::new()).collect(),
        watchers: program.relations.iter().map(|_| FxHashMap::default()).collect(),
        missing: vec![0; program.rules.len()],
        store: Store {
            contents: &program.relations,
            queue: VecDeque::new(),
            atoms: Budget::new(&limits::ATOMS),
            actions: Budget::new(&limits::GROUND_ACTIONS),
        },
        binding: Binding::new(),
        span: lifted.init_span,
    };
    evaluation.run(lifted, database).await.map_err(|stop| (stop, evaluation.span))
}

/// Runs a rule when a row arrives that may match one of its atoms.
struct Trigger<'p> {
    rule: &'p Rule,
    columns: Box<[Column]>,
    steps: Vec<Step>,
}

struct Evaluation<'p> {
    program: &'p Program,
    /// By relation.
    triggers: Vec<Vec<Trigger<'p>>>,
    /// A rule sleeps until its atoms without variables are all there. Generated domains have
    /// thousands of such rules, and so no row is tried against all of them.
    watchers: Vec<FxHashMap<Vec<ObjectId>, Vec<usize>>>,
    missing: Vec<usize>,
    store: Store<'p>,
    binding: Binding,
    span: Span,
}

impl Evaluation<'_> {
    async fn run(
        &mut self,
        lifted: &Lifted<'_>,
        database: &mut Database<'_>,
    ) -> Result<(), Interruption> {
        for object in 0..lifted.objects.len() as ObjectId {
            self.store.add(database, EQUALS, [object; 2].into_iter())?;
        }
        for (id, predicate) in lifted.predicates.iter().enumerate() {
            for tuple in predicate.initial_facts() {
                self.store.add(database, id, tuple.iter().copied())?;
                if database.work.is_pause_due() {
                    pause().await;
                }
            }
        }
        for (id, rule) in self.program.rules.iter().enumerate() {
            for atom in &rule.body.present {
                if atom.slots() == 0 && !self.is_static(atom) {
                    let tuple = self.binding.tuple(&atom.terms).collect();
                    self.watchers[atom.predicate].entry(tuple).or_default().push(id);
                    self.missing[id] += 1;
                }
            }
            if self.missing[id] == 0 {
                self.wake(id, database).await?;
            }
        }
        while let Some(relation) = self.store.queue.pop_front() {
            while let Some(row) = database.relations[relation].publish_next() {
                self.announce(relation, row, database).await?;
                if database.work.is_pause_due() {
                    pause().await;
                }
            }
        }
        Ok(())
    }

    fn is_static(&self, atom: &Atom) -> bool {
        self.program.relations[atom.predicate].1 == Contents::Static
    }

    /// Runs a rule on what is published, and sets triggers for what will be.
    async fn wake(&mut self, id: usize, database: &mut Database<'_>) -> Result<(), Interruption> {
        let rule = &self.program.rules[id];
        self.span = rule.span;
        let mut body = rule.body.clone();
        body.present.retain(|atom| atom.slots() != 0 || self.is_static(atom));
        let wanted = rule.heads.iter().fold(0, |slots, head| slots | head.slots());
        let mut may_match = true;
        for (at, atom) in body.present.iter().enumerate() {
            may_match &= database.relations[atom.predicate].is_published(0);
            if !self.is_static(atom) {
                let mut bound: Slots = 0;
                let columns = columns(atom, &body.sorts, &mut bound);
                let steps = database.plan(&body, Some(at), bound, wanted)?;
                self.triggers[atom.predicate].push(Trigger { rule, columns, steps });
            }
        }
        if may_match {
            let steps = database.plan(&body, None, 0, wanted)?;
            self.store.fire(database, rule, &steps, &mut self.binding).await?;
        }
        Ok(())
    }

    async fn announce(
        &mut self,
        relation: usize,
        row: Row,
        database: &mut Database<'_>,
    ) -> Result<(), Interruption> {
        database.charge_index_entries(database.relations[relation].index_count())?;
        database.work.spend(self.triggers[relation].len())?;
        for Trigger { rule, columns, steps } in &self.triggers[relation] {
            if database.unify(relation, row, columns, &mut self.binding) {
                self.span = rule.span;
                self.store.fire(database, rule, steps, &mut self.binding).await?;
            }
        }
        if !self.watchers[relation].is_empty() {
            let tuple = database.relations[relation].tuple(row);
            for rule in self.watchers[relation].remove(tuple).unwrap_or_default() {
                self.missing[rule] -= 1;
                if self.missing[rule] == 0 {
                    self.wake(rule, database).await?;
                }
            }
        }
        Ok(())
    }
}

/// Adds rows, and keeps count of them.
struct Store<'p> {
    contents: &'p [(usize, Contents)],
    /// The relations with rows to publish.
    queue: VecDeque<usize>,
    atoms: Budget,
    actions: Budget,
}

impl Store<'_> {
    async fn fire(
        &mut self,
        database: &mut Database<'_>,
        rule: &Rule,
        steps: &[Step],
        binding: &mut Binding,
    ) -> Result<(), Interruption> {
        let mut add_heads = |database: &mut Database, binding: &Binding| {
            let mut heads = rule.heads.iter();
            heads
                .try_for_each(|head| self.add(database, head.predicate, binding.tuple(&head.terms)))
        };
        let mut places = Vec::new();
        while !database.join(steps, binding, Some(&mut places), &mut add_heads)? {
            pause().await;
        }
        Ok(())
    }

    fn add(
        &mut self,
        database: &mut Database,
        id: usize,
        tuple: impl Iterator<Item = ObjectId> + Clone,
    ) -> Result<(), Interruption> {
        let (relation, (arity, contents)) = (&mut database.relations[id], self.contents[id]);
        database.work.spend(PROBE + arity / 2)?;
        let was_idle = relation.is_all_published();
        if !relation.insert(tuple) {
            return Ok(());
        }
        database.size.spend(bytes::ROW + arity * bytes::ATOM)?;
        match contents {
            Contents::Static => {
                relation.publish_next();
                return Ok(());
            }
            Contents::Facts => self.atoms.spend(2)?,
            Contents::Instances { schema, most } if relation.count() > most => {
                return Err(Interruption::Huge { schema });
            }
            Contents::Instances { .. } => self.actions.spend(1)?,
            Contents::Helper => database.work.spend(4 * PROBE)?,
        }
        if was_idle {
            self.queue.push_back(id);
        }
        Ok(())
    }
}
