//! A lifted task to a ground one, whose atoms and actions are in the order of their declarations.

mod conditions;
mod effects;
mod exclusive;
mod fold;
mod program;
mod tree;

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::datalog::{self, Database, Interruption};
use super::facts::{self, Facts};
use super::lifted::{Definition, Lifted, Schema};
use super::{invariants, normal};
use crate::input::fairness::is_fair_name;
use crate::input::limits::{self, Budget, Past, bytes};
use crate::input::options::{ReadOptions, Scope};
use crate::input::outcomes::unusable_cost;
use crate::input::pauses::pause;
use crate::input::report::{Finding, Report, Span};
use crate::task::{Action, AtomId, Axioms, Condition, DerivedFact, Formula, Name, State, Task};
use conditions::Grounder;
use effects::Outcomes;

pub async fn ground(
    lifted: &Lifted<'_>,
    options: &ReadOptions,
    report: &mut Report,
) -> Result<Task, Finding> {
    let (database, ungrounded) = explore(lifted, options.scope).await?;
    let (task, mut watched) =
        instantiate(lifted, database, options.drop_noop_outcomes, report).await?;
    let mut task = fold::fold(Task { ungrounded, ..task }, &mut watched).await;
    if let Some(definition) = lifted.definitions.first() {
        limits::check_derived_depth(&task.axioms).map_err(|past| past.at(definition.span))?;
    }
    invariants::keep_proved(&mut task).await;
    keep_all_namesakes_or_none(lifted, &mut task);
    if let Some(goal) = &lifted.temporal_goal {
        let groups = task.mutex_groups.clone();
        goal.impose(&mut task, &watched, &groups, report)?;
    } else if task.goal.rest == Formula::FALSE && ungrounded == 0 {
        let message = "the goal cannot hold in any state that the actions can reach";
        report.add(Finding::note(lifted.goal_span, message));
    }
    Ok(task)
}

/// The facts and instances that the relaxation reaches, and about how many instances the scope
/// left out. Each time that a schema turns out to be huge, the search starts again with it confined.
async fn explore<'a>(lifted: &'a Lifted<'_>, scope: Scope) -> Result<(Database<'a>, u64), Finding> {
    let mut huge = vec![false; lifted.schemas.len()];
    let mut work = Budget::new(&limits::GROUNDING_WORK);
    loop {
        let program = normal::relaxation(lifted, scope, &huge)?;
        let size = Budget::new(&limits::GROUND_SIZE);
        let mut database = Database { relations: Vec::new(), sorts: &lifted.sorts, work, size };
        match datalog::evaluate(&program, lifted, &mut database).await {
            Err((Interruption::Past(past), span)) => return Err(past.at(span)),
            Err((Interruption::Huge { schema }, _)) => huge[schema] = true,
            Ok(()) => {
                let left_out = (0..huge.len()).filter(|&schema| huge[schema]).map(|schema| {
                    let kept = database.relations[normal::instances_of(lifted, schema)].count();
                    lifted.tuple_count(&lifted.schemas[schema].parameters) - kept as u64
                });
                // Kept within what a JavaScript number holds exactly.
                let ungrounded = left_out.fold(0, u64::saturating_add).min(1 << 52);
                return Ok((database, ungrounded));
            }
        }
        work = database.work;
    }
}

/// The task, and where each of the watched atoms holds.
async fn instantiate<'a>(
    lifted: &'a Lifted<'_>,
    mut database: Database<'a>,
    drop_noop: bool,
    report: &mut Report,
) -> Result<(Task, Vec<Formula>), Finding> {
    let facts =
        Facts::new(lifted, &mut database).await.map_err(|past| past.at(lifted.init_span))?;
    let mut grounder = Grounder::new(lifted, database, facts);
    let initial = grounder.facts.initial_state(lifted, &grounder.database);
    let mutex_groups = invariants::candidate_groups(lifted, &grounder.database, &grounder.facts);
    let actions = actions(&mut grounder, drop_noop, &initial, &mutex_groups, report).await?;
    let goal = grounder.condition(None, &lifted.goal).map_err(|past| past.at(lifted.goal_span))?;
    let watched = lifted.watched.iter().map(|atom| grounder.literal(atom, true));
    let watched = watched.collect::<Result<_, _>>().map_err(|past| past.at(lifted.goal_span))?;
    let task = Task {
        axioms: axioms(&mut grounder).await?,
        actions,
        initial,
        goal: goal.unwrap_or_else(|| Condition::from(Formula::FALSE)),
        mutex_groups,
        ungrounded: 0,
        declares_fairness: lifted.fair_actions.is_some(),
        may_lack_outcomes: false,
        triggers: Default::default(),
        automaton: None,
        variables: grounder.facts.variables,
    };
    Ok((task, watched))
}

/// The outcomes may rely on candidate groups. If one of those then fails its proof, the actions are
/// built again without it. So they are without costs that cannot be used.
async fn actions(
    grounder: &mut Grounder<'_>,
    drop_noop: bool,
    initial: &State,
    candidates: &[Vec<AtomId>],
    report: &mut Report,
) -> Result<Vec<Action>, Finding> {
    let (lifted, size) = (grounder.lifted, grounder.database.size.clone());
    let schemas = 0..lifted.schemas.len();
    let relations = &grounder.database.relations;
    let count = schemas.clone().map(|s| relations[normal::instances_of(lifted, s)].count()).sum();
    let (mut assumed, mut late_warning) = (Cow::Borrowed(candidates), None);
    loop {
        let (mut actions, mut outcomes) =
            (Vec::with_capacity(count), Outcomes::new(drop_noop, &assumed));
        let mut cost_warning = None;
        for schema in schemas.clone() {
            let span = lifted.schemas[schema].span;
            match add_instances(grounder, &mut outcomes, schema, &mut actions).await {
                Err(past) if past.is_of(&limits::OUTCOMES) && grounder.uses_costs => {
                    cost_warning = Some(unusable_cost(span, "this action has too many costs"));
                    break;
                }
                added => added.map_err(|past| past_in_action(past, span))?,
            }
        }
        let cause = "this change to `total-cost` is not a known and fixed increase of 0 or more";
        let unusable = grounder.unusable_cost.take().map(|span| unusable_cost(span, cause));
        if let Some(warning) = unusable.or(cost_warning) {
            (grounder.uses_costs, grounder.database.size) = (false, size.clone());
            late_warning = Some(warning);
            continue;
        }
        late_warning.take().into_iter().for_each(|warning| report.add(warning));
        let relied_on = outcomes.exclusions.relied_on;
        if relied_on.is_empty() {
            return Ok(actions);
        }
        let holds = invariants::prove(&assumed, &grounder.facts.variables, initial, &actions).await;
        if relied_on.iter().all(|&group| holds[group]) {
            return Ok(actions);
        }
        let proved = assumed.iter().zip(holds).filter(|(_, holds)| *holds);
        assumed = proved.map(|(group, _)| group.clone()).collect();
        grounder.database.size = size.clone();
    }
}

fn past_in_action(past: Past, span: Span) -> Finding {
    if !past.is_of(&limits::OUTCOMES) {
        return past.at(span);
    }
    let cause = "independent choices multiply, so each `oneof` or `probabilistic` in an `and`, or \
                 for each object of a `forall`, at least doubles the outcomes";
    Finding::error(span, format!("{}: {cause}", past.message()))
}

async fn add_instances(
    grounder: &mut Grounder<'_>,
    outcomes: &mut Outcomes<'_>,
    index: usize,
    actions: &mut Vec<Action>,
) -> Result<(), Past> {
    let (lifted, relation) = (grounder.lifted, normal::instances_of(grounder.lifted, index));
    let schema = &lifted.schemas[index];
    let arity = schema.parameters.len();
    outcomes.begin(grounder, &schema.effect)?;
    for row in grounder.database.relations[relation].sorted_rows() {
        if grounder.database.work.is_pause_due() {
            pause().await;
        }
        grounder.binding.0[..arity]
            .copy_from_slice(grounder.database.relations[relation].tuple(row));
        let Some(precondition) = grounder.condition(None, &schema.precondition)? else { continue };
        let name = facts::name_of(lifted, schema.name, &grounder.binding.0[..arity]);
        grounder.database.size.spend(bytes::ACTION + name.len())?;
        let fair = match &lifted.fair_actions {
            Some(listed) => listed.contains(&*name),
            None => is_fair_name(schema.name),
        };
        let mut action = Action::new(name, precondition, Vec::new(), fair);
        outcomes.fill(grounder, &schema.effect, &mut action).await?;
        actions.push(action);
    }
    Ok(())
}

/// Actions with one name are told apart by their order, which shifts if a narrow task leaves one out.
/// Whether the whole task has that one is not known here, so a name is kept only with all its actions.
fn keep_all_namesakes_or_none(lifted: &Lifted, task: &mut Task) {
    let mut schemas: FxHashMap<&str, Vec<&Schema>> = FxHashMap::default();
    lifted.schemas.iter().for_each(|schema| schemas.entry(schema.name).or_default().push(schema));
    if task.ungrounded == 0 || schemas.len() == lifted.schemas.len() {
        return;
    }
    let objects: FxHashMap<&str, _> = lifted.objects.iter().copied().zip(0..).collect();
    let possible = |name: &Name| {
        let fits = |schema: &&&Schema| {
            let mut pairs = schema.parameters.iter().zip(name.arguments());
            schema.parameters.len() == name.arguments().count()
                && pairs.all(|(&sort, word)| lifted.sorts[sort as usize].contains(objects[word]))
        };
        schemas[name.head()].iter().filter(fits).count()
    };
    let mut present: FxHashMap<Box<str>, usize> = FxHashMap::default();
    task.actions.iter().for_each(|it| *present.entry((*it.name).into()).or_default() += 1);
    let before = task.actions.len();
    task.actions.retain(|action| present[&*action.name] == possible(&action.name));
    task.ungrounded += (before - task.actions.len()) as u64;
}

async fn axioms(grounder: &mut Grounder<'_>) -> Result<Axioms, Finding> {
    let lifted = grounder.lifted;
    let mut definitions: Vec<Vec<&Definition>> = vec![Vec::new(); lifted.predicates.len()];
    lifted.definitions.iter().for_each(|rule| definitions[rule.predicate].push(rule));
    let mut facts = Vec::new();
    for (predicate, row) in std::mem::take(&mut grounder.facts.derived) {
        if grounder.database.work.is_pause_due() {
            pause().await;
        }
        let tuple = grounder.database.relations[predicate].tuple(row).to_vec();
        grounder.binding.0[..tuple.len()].copy_from_slice(&tuple);
        let name = facts::name_of(lifted, lifted.predicates[predicate].name, &tuple);
        let mut bodies = Vec::new();
        for definition in &definitions[predicate] {
            let at_definition = |past: Past| past.at(definition.span);
            grounder.database.size.spend(bytes::ACTION + name.len()).map_err(at_definition)?;
            let mut arguments = definition.parameters.iter().zip(&tuple);
            if arguments.all(|(&sort, &object)| lifted.sorts[sort as usize].contains(object)) {
                bodies.push(grounder.formula(&definition.body).map_err(at_definition)?);
            }
        }
        facts.push(DerivedFact { name, body: Formula::or(bodies) });
    }
    Ok(Axioms::new(facts).expect("the predicates are stratified, and so their facts are"))
}
