//! Plays against brute force: regions, descent, the environments, links and explanations.

#[path = "play/agent.rs"]
mod agent;
#[path = "play/cyclic.rs"]
mod cyclic;
#[path = "play/fairness.rs"]
mod fairness;
#[path = "play/improved.rs"]
mod improved;
#[path = "play/objections.rs"]
mod objections;
mod support;

use std::collections::HashSet;
use std::sync::Arc;

use fondant::agent::{PlayMove, Provisional};
use fondant::input::{ReadOptions, Source, read};
use fondant::policy::Verdict;
use fondant::session::Session;
use fondant::session::play::{
    Board, BoardQuery, Ending, Environment, Explanation, ObjectionQuery, Play, WorstCase,
    last_label,
};
use fondant::solver::{Options, Solver, Step, Strategy};
use fondant::task::{State, Task};
use support::{Case, Rng, for_all_cases, pick, scaled};

/// A run, and a play of it.
struct Table {
    run: Solver,
    play: Play,
    moves: Vec<PlayMove>,
}

fn settled<T>(mut ask: impl FnMut() -> Provisional<T>) -> T {
    (0..10_000).map(|_| ask()).find(|finding| !finding.pending).expect("it is found out").answer
}

impl Table {
    /// With a run that has made at most this many iterations.
    fn new(task: Arc<Task>, options: &Options, iterations: u32) -> Self {
        let mut run = Solver::recorded(task, options).unwrap();
        while run.status().iterations < iterations && run.step() != Step::Done {}
        Self { run, play: Play::default(), moves: Vec::new() }
    }

    fn of_any_run(case: &Case, rng: &mut Rng, iterations: u32) -> Self {
        let mut options = strong();
        options.strategy = *pick(rng, &[Strategy::Auto, Strategy::Paper, Strategy::Layers]);
        options.verdict_only = rng.bool();
        Self::new(case.task.clone(), &options, iterations)
    }

    fn of_text(text: &str) -> Self {
        Self::new(Arc::new(task_of(text)), &strong(), u32::MAX)
    }

    fn query(&self, environment: Environment) -> BoardQuery {
        let (moves, at) = (self.moves.clone(), self.moves.len() as u32);
        BoardQuery { moves, at, environment, search: None, action: None, most_outcomes: 100 }
    }

    fn ask(&mut self, query: &BoardQuery) -> Board {
        settled(|| self.play.board(&self.run, query, true))
    }

    fn board(&mut self, environment: Environment) -> Board {
        self.ask(&self.query(environment))
    }

    /// Lets the user make a few moves at random, as the agent and as the environment.
    fn wander(&mut self, rng: &mut Rng) {
        for _ in 0..rng.usize(0..5) {
            let mut query = self.query(Environment::Random { seed: rng.u32(..) });
            query.search = Some(String::new());
            let choices = self.ask(&query).choices.filter(|choices| choices.applicable > 0);
            let Some(choices) = choices else { return };
            query.action = Some(pick(rng, &choices.actions.items).0);
            let chosen = self.ask(&query).turn.unwrap().chosen.unwrap().step;
            self.moves.push(chosen);
        }
    }
}

fn task_of(text: &str) -> Task {
    let source = Source { name: "task".into(), text: text.into() };
    read(&[source], &ReadOptions::default()).unwrap().task
}

/// Applies the moves' atoms, and checks that an action of that name has such an outcome.
fn state_after(task: &Task, moves: &[PlayMove]) -> State {
    moves.iter().fold(task.initial.clone(), |state, step| {
        let mut next = state.clone();
        for atom in task.variables.atoms() {
            if step.makes.iter().any(|name| name == task.atom_name(atom)) {
                task.variables.rivals(atom).for_each(|rival| next.remove(rival));
                next.insert(atom);
            }
        }
        let here = task.at(&state);
        let named = here.applicable().map(|id| task.action(id)).filter(|a| *a.name == step.action);
        assert!(named.flat_map(|a| &a.outcomes).any(|outcome| here.successor(outcome) == next));
        next
    })
}

#[test]
fn regions_are_true_and_plays_descend_wherever_the_run_stopped() {
    let (mixed, goals) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
    for_all_cases(900, |case, rng| {
        let iterations = *pick(rng, &[0, 1, 2, 3, 5, u32::MAX]);
        let mut table = Table::of_any_run(case, rng, iterations);
        let status = table.run.status();
        table.wander(rng);
        let start = case.truth.verdict(&state_after(&case.task, &table.moves));
        let environment = match start {
            Verdict::Strong if rng.bool() => Environment::Adversarial,
            Verdict::Strong => Environment::Random { seed: rng.u32(..) },
            _ => Environment::Cooperative,
        };
        let (mut last_place, mut solvers) = (None, HashSet::new());
        loop {
            let board = table.board(environment);
            let state = state_after(&case.task, &table.moves);
            assert_eq!(board.steps.len(), table.moves.len());
            assert_eq!(board.standing.region, case.truth.verdict(&state));
            assert!(last_place.is_none_or(|last| board.standing.place() < last));
            last_place = Some(board.standing.place());
            let Some(turn) = board.turn else {
                assert_eq!(board.standing.goal, start != Verdict::Losing);
                goals.set(goals.get() + u32::from(board.standing.goal));
                break;
            };
            solvers.insert(board.standing.tier);
            assert_eq!(turn.action, board.instructions[0].action);
            assert_eq!(board.standing.rank, Some(board.instructions[0].rank));
            assert!(turn.prospect.unwrap().descends);
            let mut states = HashSet::new();
            for outcome in turn.outcomes {
                let next = state_after(&case.task, &[&table.moves[..], &[outcome.step]].concat());
                assert_eq!(outcome.standing.region, case.truth.verdict(&next));
                assert!(states.insert(next), "equal successors are merged");
            }
            table.moves.push(turn.chosen.unwrap().step);
        }
        mixed.set(mixed.get() + u32::from(solvers.len() == 2));
        assert_eq!(table.run.status(), status, "the run is left alone");
        Ok(())
    });
    assert!(
        mixed.get() > scaled(10) && goals.get() > scaled(180),
        "{mixed:?} mixed plays, {goals:?} goals"
    );
}

#[test]
fn the_adversary_never_lets_a_state_that_is_not_strong_become_strong() {
    for_all_cases(600, |case, rng| {
        let mut table = Table::of_any_run(case, rng, u32::MAX);
        for _ in 0..if case.verdict == Verdict::Strong { 0 } else { 12 } {
            let mut query = table.query(Environment::Adversarial);
            query.search = Some(String::new());
            let choices = table.ask(&query).choices.expect("the goal is not reached");
            let Some(choice) = rng.choice(&choices.actions.items) else { break };
            query.action = Some(choice.0);
            let chosen = table.ask(&query).turn.unwrap().chosen.unwrap().step;
            table.moves.push(chosen);
            let state = state_after(&case.task, &table.moves);
            assert_ne!(case.truth.verdict(&state), Verdict::Strong);
        }
        Ok(())
    });
}

#[test]
fn explanations_are_real_plays_that_end_as_they_say() {
    for_all_cases(900, |case, rng| {
        let Table { run, mut play, .. } = Table::of_any_run(case, rng, u32::MAX);
        let end = |moves: &[PlayMove]| state_after(&case.task, moves);
        let wins = |moves: &[PlayMove]| case.task.at(&end(moves)).is_goal();
        match settled(|| play.explain(&run, true)).unwrap() {
            Explanation::Strong { worst, longest } => {
                assert!(longest && wins(&worst.moves) && worst.ending == Ending::Goal);
                let most = case.truth.judge(&run.policy(), &case.task.initial)?;
                assert_eq!(Some(worst.moves.len() as u32), most);
            }
            Explanation::Weak { lost, won, risk } => {
                assert_eq!(risk, None);
                assert!(case.verdict == Verdict::Weak && wins(&won.moves));
                match lost.ending {
                    Ending::Loop { back_to } => {
                        assert!((back_to as usize) < lost.moves.len());
                        assert_eq!(end(&lost.moves), end(&lost.moves[..back_to as usize]));
                    }
                    ending => {
                        assert_eq!(ending, Ending::Losing);
                        assert_eq!(case.truth.verdict(&end(&lost.moves)), Verdict::Losing);
                    }
                }
                let (moves, search) = Default::default();
                let query = ObjectionQuery { moves, search, action: None, list_only: true };
                for other in settled(|| play.objections(&run, &query, true)).actions.items {
                    let worst = other.chosen.unwrap().step;
                    assert_ne!(case.truth.verdict(&end(&[worst])), Verdict::Strong);
                }
            }
            Explanation::Losing { reasons } => {
                assert!(case.verdict == Verdict::Losing && !wins(&reasons.nearest));
                let reachable = case.truth.reachable(&case.task.initial).len() as u32;
                assert!(reasons.reachable.is_none_or(|listed| listed == reachable));
                assert!(reasons.near_misses.iter().all(|miss| !miss.lacking.is_empty()));
            }
            other => panic!("{other:?}"),
        }
        Ok(())
    });
}

const DIE: &str = "
    (define (domain die) (:predicates (odd) (six) (rolled) (stuck))
      (:action roll :precondition (not (stuck))
        :effect (and (rolled) (oneof (odd) (not (odd)) (six) (stuck)))))
    (define (problem six) (:domain die) (:init) (:goal (six)))";

fn roll(makes: &[&str]) -> PlayMove {
    PlayMove { action: "(roll)".into(), makes: makes.iter().map(|&name| name.into()).collect() }
}

#[test]
fn a_seed_draws_the_same_outcomes_in_every_release() {
    let mut table = Table::of_text(DIE);
    let mut drawn = |seed| {
        let turn = table.board(Environment::Random { seed }).turn.unwrap();
        turn.outcomes.iter().position(|outcome| Some(outcome) == turn.chosen.as_ref()).unwrap()
    };
    assert_eq!((0..8).map(&mut drawn).collect::<Vec<_>>(), [3, 0, 2, 3, 3, 2, 0, 1]);
    let mut counts = [0; 4];
    (0..2000).for_each(|seed| counts[drawn(seed)] += 1);
    assert!(counts.iter().all(|count| (430..570).contains(count)), "{counts:?}");
}

#[test]
fn moves_are_found_by_their_contents_and_cut_where_they_do_not_fit() {
    let mut table = Table::of_text(DIE);
    let mut replay = |moves: &[PlayMove]| {
        table.moves = moves.to_vec();
        let board = table.board(Environment::User);
        (board.at, board.standing.goal)
    };
    assert_eq!(replay(&[roll(&["(six)", "(rolled)"])]), (1, true));
    // As written by a release that dropped an atom, and by one that kept an atom more.
    assert_eq!(replay(&[roll(&["(six)"])]), (1, true));
    assert_eq!(replay(&[roll(&["(six)", "(rolled)", "(tired)"])]), (1, true));
    assert_eq!(replay(&[roll(&["(odd)"]), roll(&["(six)", "(stuck)"])]), (1, false));
    assert_eq!(replay(&[roll(&["(stuck)"]), roll(&["(six)"])]), (1, false));
    assert_eq!(replay(&[roll(&["(six)"]), roll(&["(odd)"])]), (1, true));
    assert_eq!(replay(&[PlayMove { action: "(cheat)".into(), makes: Vec::new() }]), (0, false));
}

#[test]
fn a_state_shows_what_holds_and_a_negation_only_where_it_is_needed() {
    let mut table = Table::of_text(DIE);
    table.moves = vec![roll(&["(odd)", "(rolled)"]), roll(&["(not (odd))"])];
    let state = table.board(Environment::User).state;
    let facts: Vec<_> = state.facts.iter().map(|fact| (fact.name.as_str(), fact.needed)).collect();
    assert_eq!(facts, [("(not (stuck))", true), ("(rolled)", false)]);
    assert_eq!(state.lost, ["(odd)"]);
}

#[test]
fn nothing_is_called_losing_unless_it_is_proved() {
    let mut unstarted = Table::new(Arc::new(task_of(DIE)), &strong(), 0);
    unstarted.moves = vec![roll(&["(stuck)", "(rolled)"])];
    let query = unstarted.query(Environment::User);
    let waiting = unstarted.play.board(&unstarted.run, &query, false);
    assert!(waiting.pending && waiting.answer.standing.region == Verdict::Unknown);
    assert_eq!(unstarted.ask(&query).standing.region, Verdict::Losing);

    let narrow = Task { ungrounded: 5, ..task_of(DIE) };
    let board = Table::new(Arc::new(narrow), &strong(), u32::MAX).ask(&query);
    assert!(board.partial && board.standing.region == Verdict::Unknown);
}

fn worst_case(play: &mut Play, run: &Solver, strategy: Strategy) -> WorstCase {
    (0..10_000).find_map(|_| play.worst_case(run, strategy, true)).expect("it is found out")
}

#[test]
fn the_worst_case_is_the_longest_play_of_the_policy_as_it_grows() {
    let loose = std::cell::Cell::new(0);
    for_all_cases(1500, |case, rng| {
        let mut options = strong();
        options.strategy = *pick(rng, &[Strategy::Auto, Strategy::Paper, Strategy::Layers]);
        options.key = rng.bool().then(|| "-age".into());
        options.switches.early_stop = rng.bool();
        let Table { mut run, mut play, .. } = Table::new(case.task.clone(), &options, 0);
        loop {
            let (is_done, status) = (run.step() == Step::Done, run.status());
            let found = worst_case(&mut play, &run, options.strategy);
            assert_eq!(run.status(), status, "the run is left alone");
            if status.verdict == Verdict::Strong {
                assert_eq!(found.steps, case.truth.judge(&run.policy(), &case.task.initial)?);
                assert_eq!(found.least, options.strategy == Strategy::Layers);
                loose.set(loose.get() + u32::from(found.steps < status.steps));
            } else {
                assert_eq!(found, WorstCase::default());
            }
            if is_done {
                return Ok(());
            }
        }
    });
    assert!(loose.get() > 20, "{loose:?} bounds were loose");
}

/// With the paper's three verdicts.
fn strong() -> Options {
    let mut options = Options::default();
    options.solution = Some(fondant::Concept::Strong);
    options
}

fn finished(text: &str, strategy: Strategy) -> Session {
    let mut options = strong();
    options.strategy = strategy;
    let sources = vec![Source { name: "task".into(), text: text.into() }];
    let mut session = Session::open(sources, options, true).unwrap();
    session.advance(u32::MAX, false, || None);
    session
}

/// Each step along the way may leave a mark, which takes a step to note.
fn trail(length: usize) -> String {
    let places: String = (0..=length).map(|at| format!(" p{at}")).collect();
    let roads: String = (0..length).map(|at| format!("(road p{at} p{})", at + 1)).collect();
    format!(
        "(define (domain trail) (:predicates (at ?p) (road ?p ?q) (mark ?p) (free))
           (:action go :parameters (?p ?q) :precondition (and (at ?p) (road ?p ?q) (free))
             :effect (and (not (at ?p)) (at ?q) (oneof (and) (and (mark ?q) (not (free))))))
           (:action note :parameters (?p) :precondition (and (at ?p) (mark ?p)) :effect (free)))
         (define (problem far) (:domain trail) (:objects{places})
           (:init (at p0) (free) {roads}) (:goal (at p{length})))"
    )
}

#[test]
fn the_worst_case_is_found_among_more_states_than_can_be_listed() {
    for strategy in [Strategy::Auto, Strategy::Paper, Strategy::Layers] {
        let Session { solver, mut play, .. } = finished(&trail(60), strategy);
        assert_eq!(worst_case(&mut play, &solver, strategy).steps, Some(119));
        let Some(Explanation::Strong { worst, longest }) = settled(|| play.explain(&solver, true))
        else {
            panic!("the task is strong");
        };
        assert_eq!((worst.moves.len(), longest), (119, true));
    }
}

#[test]
fn facts_are_counted_without_their_negations() {
    let summary = finished(DIE, Strategy::Auto).task_summary();
    assert_eq!((summary.facts, summary.atoms), (4, 8));
}

#[test]
fn a_thinned_plot_of_distances_keeps_the_moment_of_success() {
    let Session { solver, mut lab, .. } = finished(&trail(60), Strategy::Paper);
    let series = lab.plots.series(&solver, 0..u32::MAX, 4).unwrap();
    assert!(series.stride > 8);
    assert_eq!(series.distance.last(), Some(&Some(0.0)));
}

#[test]
fn outcomes_that_lead_to_one_state_share_their_labels() {
    let mut table = Table::of_text(
        "(define (domain call) (:predicates (yes) (no))
           (:action ask :effect (labeled-oneof reply
             (outcome agrees (yes)) (outcome refuses (no)) (outcome hangs-up (and (no) (not (yes)))))))
         (define (problem once) (:domain call) (:init) (:goal (yes)))",
    );
    let outcomes = table.board(Environment::User).turn.unwrap().outcomes;
    let labels: Vec<_> = outcomes.iter().map(|outcome| outcome.label.as_deref()).collect();
    assert_eq!(labels, [Some("agrees"), Some("refuses or hangs-up")]);
    table.moves.push(outcomes[0].step.clone());
    assert_eq!(table.board(Environment::User).steps[0].label.as_deref(), Some("agrees"));
    let played = table.play.replay(&table.run, &table.moves);
    assert_eq!(last_label(table.run.task(), &played, 1).as_deref(), Some("agrees"));
    assert_eq!(Table::of_text(DIE).board(Environment::User).turn.unwrap().outcomes[0].label, None);
}
