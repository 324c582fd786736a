//! What the page is told of a temporal goal.

use fondant::Options;
use fondant::agent::{PlayMove, Trajectory};
use fondant::session::Session;
use fondant::session::play::{Board, BoardQuery, Environment, GoalNeeds, automaton};
use fondant::task::GoalStatus::{Broken, Met, Open};
use fondant::world::Tone;

use crate::{FORGE, sources};

fn solved(formula: &str) -> Session {
    let mut session =
        Session::open(sources(FORGE, formula).into(), Options::default(), true).unwrap();
    session.advance(u32::MAX, false, || None);
    session
}

fn heat() -> PlayMove {
    PlayMove { action: "(heat)".into(), makes: vec!["(glowing)".into()] }
}

fn cool() -> PlayMove {
    PlayMove { action: "(cool)".into(), makes: vec!["(cold)".into()] }
}

fn board(session: &mut Session, moves: &[PlayMove]) -> Board {
    let (moves, at, environment) = (moves.to_vec(), moves.len() as u32, Environment::User);
    let query = BoardQuery { moves, at, environment, search: None, action: None, most_outcomes: 9 };
    let board = session.play.board(&session.solver, &query, true).answer;
    assert_eq!(board.at, at);
    board
}

#[test]
fn a_board_tells_of_parts_and_keeps_their_atoms_out_of_the_facts() {
    let session = &mut solved("F(hard edge) & G !(warped)");
    let heated = board(session, &[heat()]);
    let goal = heated.goal.unwrap();
    assert_eq!((goal.needs, goal.tally, goal.may_stop), (GoalNeeds::All, [0, 2, 0], false));
    let owed: Vec<_> = goal.parts.iter().map(|it| (&*it.owed[0], it.holds)).collect();
    assert_eq!(owed, [("still to reach (hard edge)", false), ("still to avoid (warped)", true)]);
    assert!(heated.state.facts.iter().all(|fact| !fact.name.contains("still to")));
    for outcome in heated.turn.unwrap().outcomes {
        let warps = outcome.change.gained.contains(&"(warped)".into());
        let news: Vec<_> = outcome.change.goal.iter().map(|it| (it.status, &*it.words)).collect();
        assert_eq!(
            news,
            [(Broken, "avoid (warped)"), (Met, "reach (hard edge)")][!warps as usize..]
        );
        assert_eq!(outcome.change.lost, ["(glowing)"]);
        let end = board(session, &[heat(), outcome.step]).goal.unwrap();
        assert_eq!((end.status, end.may_stop), (if warps { Broken } else { Open }, !warps));
    }
}

#[test]
fn the_same_facts_with_another_debt_are_not_the_same_state() {
    let session = &mut solved("F((glowing) & X F(hard edge)) & (G !(warped) | F(warped))");
    let back = board(session, &[heat(), cool()]);
    let goal = back.goal.clone().unwrap();
    assert_eq!((back.repeats, goal.same_facts), (None, Some(0)));
    assert_eq!(goal.needs, GoalNeeds::Mixed { text: "1 and (2 or 3)".into() });
    assert_eq!(back.steps[0].change.goal[0].words, "still to reach (hard edge)");
    assert_eq!(back.steps[1].change.goal, []);
    let hasty = board(&mut solved("F((glowing) & X(hard edge))"), &[heat()]);
    assert_eq!([&back, &hasty].map(|it| it.steps[0].change.goal[0].alone), [true, false]);
}

#[test]
fn the_picture_of_a_long_automaton_follows_the_play() {
    let session =
        &mut solved(&("F(glowing & X F(cold & X ".repeat(20) + "last" + &"))".repeat(20)));
    let mut moves = Vec::new();
    for step in 0..38 {
        let picture = automaton(
            session.solver.task(),
            session.play.replay(&session.solver, &moves).last(),
            0,
        )
        .unwrap();
        let owed: Vec<_> = (0..).zip(&picture.states).filter(|(_, it)| it.owed).collect();
        let [(place, node)] = owed[..] else { panic!("{step}: {owed:?}") };
        let next = if step % 2 == 0 { heat() } else { cool() };
        let fact = &next.makes[0];
        assert!(node.words.starts_with(&format!("still to reach {fact}")), "{}", node.words);
        let onward = picture.arrows.iter().find(|it| (it.from, it.to) == (place, place + 1));
        assert_eq!(onward.unwrap().guard, *fact);
        assert!(picture.states.len() == 24 && picture.state_count > 40);
        moves.push(next);
    }
    assert_eq!(
        automaton(session.solver.task(), session.play.replay(&session.solver, &moves).last(), 1),
        None
    );
}

#[test]
fn the_world_draws_the_facts_of_the_formula_and_not_its_automaton() {
    let Session { sources, solver, mut world, .. } = solved("F(hard edge) & G !(warped)");
    let painter = world.painter(&sources, solver.task(), &[]);
    let names: Vec<_> = painter.plan().predicates.into_iter().map(|it| it.name).collect();
    assert_eq!(names, ["cold", "glowing", "steel", "hard", "warped"]);
    let marks = painter.state(&Trajectory::starting_in(&solver.task().initial)).marks;
    let toned = |tone| marks.iter().filter(move |it| it.tone == tone).map(|it| &*it.fact);
    assert!(toned(Tone::Goal).eq(["(hard edge)"]) && toned(Tone::Shunned).eq(["(warped)"]));
    let goal = solver.selected(fondant::policy::Phase::Strong)[0];
    let scene = painter.regression(&solver, goal).unwrap().before;
    assert_eq!(scene.memory, ["(met: reach (hard edge))", "(still to avoid (warped))"]);
    assert_eq!(scene.omitted, 0);
}
