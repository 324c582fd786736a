//! Tasks whose chance is known in closed form, and that mislead an iteration of values.

use fondant::{Concept, Figures, Optimize, Options, PolicyFormat, Source};

/// The token starts at `start`, and has to reach `won`. Each move is a name, a place and an effect.
pub fn board(moves: &[(String, String, String)]) -> String {
    let mut places: Vec<&str> = moves.iter().map(|it| &*it.1).chain(["won"]).collect();
    places.sort_unstable();
    places.dedup();
    let places: String = places.iter().map(|place| format!("({place})")).collect();
    let action = |(name, at, effect): &(String, String, String)| {
        format!("(:action {name} :precondition ({at}) :effect (and (not ({at})) {effect}))\n")
    };
    format!(
        "(define (domain board) (:predicates {places}) (:functions (total-cost))\n{})
         (define (problem play) (:domain board) (:init (start)) (:goal (won)))",
        moves.iter().map(action).collect::<String>()
    )
}

pub fn step(name: &str, at: &str, effect: &str) -> (String, String, String) {
    (name.into(), at.into(), effect.into())
}

/// From `{name}0`, each rung is climbed or left for the start, evenly. The top wins with `chance`.
pub fn ladder(name: &str, rungs: u32, chance: f64) -> Vec<(String, String, String)> {
    let rung = |number: u32| {
        let effect = match number == rungs {
            true => format!("(probabilistic {chance} (won))"),
            false => format!("(probabilistic 0.5 ({name}{}) 0.5 (start))", number + 1),
        };
        step(&format!("climb-{name}{number}"), &format!("{name}{number}"), &effect)
    };
    (0..=rungs).map(rung).collect()
}

/// A drunkard walks across and along a square by turns, from `start` cells off the near edge. That edge
/// loses, the far one wins, and the other two are walls.
fn drunkard(side: u32, start: u32) -> String {
    let cells: String = (0..=side).map(|number| format!(" c{number}")).collect();
    let around = |number: u32| {
        format!("(row c{} c{number} c{})", number.saturating_sub(1), side.min(number + 1))
    };
    let rows: String = (0..=side).map(around).collect();
    let inner: String = (1..side).map(|number| format!("(inner c{number})")).collect();
    let go = |axis: &str, to: &str| format!("(and (not ({axis} ?{axis})) ({axis} ?{to}))");
    let [west, east, south, north] = [go("x", "w"), go("x", "e"), go("y", "s"), go("y", "n")];
    format!(
        "(define (domain square) (:predicates (x ?c) (y ?c) (row ?a ?b ?c) (inner ?c) (turn))
           (:action across :parameters (?w ?x ?e) :precondition (and (not (turn)) (x ?x) (inner ?x) (row ?w ?x ?e))
             :effect (and (turn) (probabilistic 0.5 {west} 0.5 {east})))
           (:action along :parameters (?s ?y ?n) :precondition (and (turn) (y ?y) (row ?s ?y ?n))
             :effect (and (not (turn)) (probabilistic 0.5 {south} 0.5 {north}))))
         (define (problem walk) (:domain square) (:objects{cells})
           (:init (x c{start}) (y c0) {rows} {inner}) (:goal (x c{side})))"
    )
}

/// The figures of a run, once `check` has confirmed them.
#[track_caller]
fn figures(text: &str, optimize: Option<Optimize>) -> Figures {
    let (sources, mut options) = ([Source::new("task", text)], Options::default());
    (options.optimize, options.solution) = (optimize, Some(Concept::Cyclic));
    let solution = fondant::solve(&sources, &options).unwrap();
    let file = Source::new("policy", solution.policy(PolicyFormat::Json));
    let (own, checked) = (solution.report().figures, fondant::check(&sources, &options, &file));
    let checked = checked.unwrap().figures;
    assert_eq!((checked.chance, checked.cost.is_some()), (own.chance, own.cost.is_some()));
    own
}

#[track_caller]
fn assert_near(figure: Option<f64>, truth: f64) {
    assert!(figure.is_some_and(|it| (it - truth).abs() <= 1e-9 * truth), "{figure:?} for {truth}");
}

#[test]
fn the_effort_says_when_the_policy_is_being_improved() {
    let sources = [Source::new("task", tossed_ladders(3))];
    let mut solution = fondant::prepare(&sources, &Options::default()).unwrap().start();
    while !solution.is_improving() {
        assert!(!solution.effort().to_string().contains("improving") && solution.step());
    }
    assert!(solution.effort().to_string().contains("improving"));
}

#[test]
fn a_free_loop_of_equal_value_is_left() {
    let task = board(&[
        step("stroll-out", "start", "(park) (increase (total-cost) 0)"),
        step("stroll-back", "park", "(start) (increase (total-cost) 0)"),
        step("rush", "start", "(probabilistic 0.25 (won)) (increase (total-cost) 1)"),
        step("queue", "park", "(gate) (increase (total-cost) 2)"),
        step("leave", "gate", "(park) (increase (total-cost) 0)"),
        step("ask", "gate", "(probabilistic 0.75 (won)) (increase (total-cost) 3)"),
    ]);
    for optimize in [None, Some(Optimize::Cost)] {
        let figures = figures(&task, optimize);
        assert_eq!((figures.chance, figures.cost), (Some(0.75), Some(5.0)));
        assert!(figures.has_least_cost());
    }
}

/// A toss picks the ladder, and both are equally hard.
fn tossed_ladders(rungs: u32) -> String {
    let toss = vec![step("toss", "start", "(probabilistic 0.25 (a0) 0.75 (b0))")];
    board(&[toss, ladder("a", rungs, 0.9), ladder("b", rungs, 0.1)].concat())
}

#[test]
fn values_that_creep_are_exact() {
    for rungs in [20, 70, 200] {
        let figures = figures(&tossed_ladders(rungs), None);
        assert_near(figures.chance, 0.3);
        assert_near(figures.cost, 3.0 * 2f64.powi(rungs as i32) - 1.0);
        assert!(figures.has_best_chance());
    }
}

#[test]
fn a_loop_that_doubles_cannot_tell_from_an_endless_one_gives_no_figure() {
    let mut moves = ladder("a", 40, 0.5);
    moves.iter_mut().for_each(|it| {
        it.2 = it.2.replace("0.5 (a", "0.000000001 (a").replace("0.5 (s", "0.999999999 (s")
    });
    moves.push(step("begin", "start", "(a0)"));
    assert_eq!(figures(&board(&moves), None), Figures::default());
}

#[test]
fn the_better_of_two_long_ladders_is_chosen() {
    for (short, long) in [("a", "b"), ("b", "a")] {
        let choice = vec![step("left", "start", "(a0)"), step("right", "start", "(b0)")];
        let task = board(&[choice, ladder(short, 25, 0.5), ladder(long, 30, 0.6)].concat());
        let figures = figures(&task, None);
        assert_eq!((figures.chance, figures.chance_bound), (Some(0.6), 0.6));
    }
}

#[test]
fn a_large_grid_that_mixes_slowly_has_the_figures_of_the_gamblers_ruin() {
    let (side, start) = (50, 15);
    let figures = figures(&drunkard(side, start), Some(Optimize::Cost));
    assert_near(figures.chance, f64::from(start) / f64::from(side));
    // A step along follows each step across but the last.
    assert_near(figures.cost, f64::from(2 * start * (side - start) - 1));
    assert!(figures.has_least_cost());
}
