//! States, sets and the policy's moves, on a map with a safe road and a risky one.

use fondant::agent::PlayMove;
use fondant::policy::Phase;
use fondant::session::world::Scene;
use fondant::solver::SetId;
use fondant::world::Tone::{self, *};

use crate::tasks::{ROADS, painter, plan, policy_moves, solved};

fn facts(scene: &Scene, tone: Tone) -> Vec<&str> {
    scene.marks.iter().filter(|mark| mark.tone == tone).map(|mark| &*mark.fact).collect()
}

/// The places that moves join, as words.
fn named(moves: impl IntoIterator<Item = (u32, u32)>) -> Vec<String> {
    let places = plan(ROADS, &[]).places;
    let name = |place: u32| &places[place as usize].name;
    moves.into_iter().map(|(from, to)| format!("{} {}", name(from), name(to))).collect()
}

#[test]
fn the_policy_moves_only_where_it_plays_and_costs_the_run_nothing() {
    // Without the spare the first drive is a risk, and the last is still sure.
    let risky = ROADS.replace("(x-spare x-c)", "");
    for (text, phase) in [(ROADS, Phase::Strong), (&risky, Phase::Weak)] {
        let mut session = solved(text);
        let work = session.solver.status().work;
        let found = policy_moves(&mut session);
        assert!(found.whole);
        assert_eq!(
            found.moves.iter().map(|it| it.phase).collect::<Vec<_>>(),
            [Phase::Strong, phase]
        );
        if phase == Phase::Strong {
            assert_eq!(
                named(found.moves.iter().map(|it| (it.from, it.to))),
                ["x-a x-c", "x-c x-d"]
            );
        }
        assert_eq!(session.solver.status().work, work);
    }
}

#[test]
fn a_step_shows_what_changed() {
    let mut session = solved(ROADS);
    let makes = ["(not (x-at x-a))", "(x-at x-c)", "(not (x-whole))"].map(String::from).into();
    let step = PlayMove { action: "(drive x-a x-c)".into(), makes };
    let play = session.play.replay(&session.solver, &[step]);
    let scene = painter(&mut session, &[]).state(&play);
    assert_eq!(facts(&scene, Gained), ["(x-at x-c)"]);
    assert_eq!(facts(&scene, Lost), ["(x-whole)", "(x-at x-a)"]);
    assert_eq!(facts(&scene, Solid), ["(x-spare x-c)"]);
    assert_eq!(facts(&scene, Goal), ["(x-at x-d)"]);
    assert_eq!(named(scene.moves), ["x-a x-c"]);
}

#[test]
fn a_set_shows_its_own_atoms_and_its_witnesses() {
    let (run, mut session) = (&solved(ROADS).solver, solved(ROADS));
    let painter = painter(&mut session, &[]);
    let set = crate::support::cover(run, Phase::Strong, &run.task().initial).unwrap();
    let scenes = painter.regression(run, set).unwrap();
    let mut asked = facts(&scenes.before, Solid);
    asked.sort_unstable();
    assert_eq!(asked, ["(x-at x-a)", "(x-spare x-c)", "(x-whole)"]);
    assert_eq!(scenes.after.len(), 2);
    assert!(scenes.after.iter().all(|(_, it)| facts(it, Solid).contains(&"(x-at x-c)")));
    assert_eq!(named(scenes.before.moves), ["x-a x-c"]);
    assert_eq!(painter.regression(run, SetId(u32::MAX)), None);
}
