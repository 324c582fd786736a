//! What is said of goals and actions that never come about, against the naive interpreter.

use std::collections::BTreeSet;
use std::path::Path;

use fondant::explain::{AbsenceKind, Need, NeedKind, Obstacles, Way};
use fondant::input::{self, Source, write_sas};
use fondant::{Options, Strategy, Verdict};

use crate::random::interpret::{Facts, tuples};
use crate::random::lifted::{FLUENT, Lifted, STATIC};
use crate::random::{Dice, generate};
use crate::support::{pddl, reachable, read, sources};

const MOST_STATES: usize = 40;

fn obstacles(text: &str) -> Obstacles {
    Obstacles::find(&sources(text), &read(text).task, &|_| false).unwrap()
}

/// Whether a ground name is of this form.
fn fits(form: &str, name: &str) -> bool {
    let [form, name] = [form, name].map(|it| it[1..it.len() - 1].split(' ').collect::<Vec<_>>());
    form.len() == name.len() && form.iter().zip(name).all(|(a, b)| *a == b || a.starts_with('?'))
}

/// For some objects in place of its variables. `facts` has the derived ones too.
fn holds(literal: &str, facts: &Facts) -> bool {
    let equal = ["(= a a)", "(= b b)", "(= c c)"];
    match literal.strip_prefix("(not ") {
        Some(rest) => !holds(&rest[..rest.len() - 1], facts),
        None => facts.iter().map(String::as_str).chain(equal).any(|fact| fits(literal, fact)),
    }
}

fn is_met(need: &Need, holds: &dyn Fn(&str) -> bool) -> bool {
    match need.kind {
        NeedKind::Any | NeedKind::Otherwise => {
            need.lacks.iter().any(|lack| holds(&lack.text))
                || need.clashes.iter().any(|clash| clash.iter().all(|lack| holds(&lack.text)))
        }
        NeedKind::Object => false,
    }
}

/// Those that are said never to be met.
fn vain_needs(found: &Obstacles) -> impl Iterator<Item = &Need> {
    let of_facts = found.facts.iter().flat_map(|fact| &fact.ways);
    let ways = of_facts.chain(found.idle.iter().flat_map(|idle| &idle.ways));
    ways.flat_map(|way| &way.needs).chain(&found.goal).filter(|it| it.kind != NeedKind::Otherwise)
}

/// The first states, and whether they are all.
fn states_of(lifted: &Lifted) -> (Vec<Facts>, bool) {
    let (mut states, mut next) = (vec![lifted.initial_facts()], 0);
    while next < states.len() && states.len() < MOST_STATES {
        for state in lifted.moves(&states[next], false).into_iter().flat_map(|(_, to)| to) {
            states.extend((!states.contains(&state)).then_some(state));
        }
        next += 1;
    }
    let is_whole = next == states.len();
    states.truncate(2 * MOST_STATES);
    (states, is_whole)
}

#[test]
fn what_is_said_never_to_hold_or_apply_never_does() {
    let (mut needs, mut losing, mut explained, mut idle) = (0, 0, 0, 0);
    for seed in 0..700 {
        let lifted = generate::lifted(seed);
        let (text, (states, is_whole)) = (lifted.to_string(), states_of(&lifted));
        let found = obstacles(&text);
        let mut applied = BTreeSet::new();
        for state in &states {
            let facts = lifted.with_derived(state);
            for need in vain_needs(&found) {
                assert!(!is_met(need, &|it| holds(it, &facts)), "seed {seed}: {need:?}\n{text}");
            }
            assert!(found.facts.iter().all(|it| !holds(&it.name, &facts)), "seed {seed}\n{text}");
            assert!(found.goal.is_empty() || !lifted.is_goal(state), "seed {seed}\n{text}");
            let moves = lifted.moves(state, false).into_iter();
            applied.extend(moves.map(|(name, _)| name[1.."(act0".len()].to_owned()));
        }
        let never: Vec<_> =
            lifted.schemas.iter().map(|it| &it.name).filter(|it| !applied.contains(*it)).collect();
        let said: Vec<_> = found.idle.iter().map(|idle| &idle.name).collect();
        assert!(said.iter().all(|name| never.contains(name)), "seed {seed}\n{text}");
        assert!(!is_whole || said == never, "seed {seed}\n{text}");
        let is_losing = is_whole && !states.iter().any(|state| lifted.is_goal(state));
        (needs, idle) = (needs + vain_needs(&found).count(), idle + said.len());
        losing += usize::from(is_losing);
        explained += usize::from(is_losing && !found.goal.is_empty());
    }
    assert!(needs > 1000 && idle > 200 && losing > 100, "{needs}, {idle}, {losing}");
    assert!(10 * explained > 9 * losing, "only {explained} of {losing} are explained");
}

/// In any state at all, whatever makes a fact true is one of its ways, and has what that needs.
#[test]
fn no_way_is_left_out_and_each_need_is_needed() {
    let mut checked = 0;
    for seed in 0..700 {
        let (lifted, dice) = (generate::lifted(seed), &mut Dice::new(!seed));
        let text = lifted.to_string();
        let found = obstacles(&text);
        for _ in 0..4 {
            let all = STATIC.iter().chain(&FLUENT).flat_map(|&(name, arity)| {
                let spell = move |tuple: Vec<&str>| {
                    format!("({})", [&[name], &tuple[..]].concat().join(" "))
                };
                tuples(&vec![0; arity]).into_iter().map(spell)
            });
            let state: Facts = all.filter(|_| dice.one_in(2)).collect();
            let facts = lifted.with_derived(&state);
            let has = |needs: &[Need]| needs.iter().all(|it| is_met(it, &|it| holds(it, &facts)));
            let mut check = |ways: &[Way], name: &str| {
                let is_listed = ways.iter().any(|way| fits(&way.name, name) && has(&way.needs));
                assert!(is_listed, "seed {seed}: {name} in {state:?}, but {ways:?}\n{text}");
                checked += 1;
            };
            assert!(!lifted.is_goal(&state) || has(&found.goal), "seed {seed}\n{text}");
            let whole = || found.facts.iter().filter(|fact| !fact.more);
            for fact in whole().filter(|fact| fact.kind == AbsenceKind::Derived) {
                facts.iter().filter(|it| **it == fact.name).for_each(|it| check(&fact.ways, it));
            }
            for (action, successors) in lifted.moves(&state, false) {
                let is_own = |name: &str| action[1..].starts_with(name);
                let idle = found.idle.iter().filter(|it| !it.more && is_own(&it.name));
                idle.for_each(|idle| check(&idle.ways, &action));
                for fact in whole().filter(|it| it.kind != AbsenceKind::Derived) {
                    if !holds(&fact.name, &state)
                        && successors.iter().any(|to| holds(&fact.name, to))
                    {
                        check(&fact.ways, &action);
                    }
                }
            }
        }
    }
    assert!(checked > 1000, "only {checked} ways were checked");
}

#[test]
fn the_same_holds_of_sas() {
    let mut needs = 0;
    for seed in 0..500 {
        let text = write_sas(&read(&generate::lifted(seed).to_string()).task);
        let (task, found) = (read(&text).task, obstacles(&text));
        for state in reachable(&task, MOST_STATES) {
            let holds = |name: &str| state.iter().any(|atom| task.atom_name(atom) == name);
            assert!(vain_needs(&found).all(|need| !is_met(need, &holds)), "seed {seed}\n{text}");
            assert!(found.goal.is_empty() || !task.at(&state).is_goal(), "seed {seed}\n{text}");
            for action in task.at(&state).applicable().map(|id| &task.action(id).name) {
                assert!(found.idle.iter().all(|it| format!("({})", it.name) != **action));
            }
        }
        needs += vain_needs(&found).count();
    }
    assert!(needs > 100, "only {needs} needs were checked");
}

/// The names of the facts from the goal's first need to the cause.
fn trail(found: &Obstacles) -> Vec<&str> {
    let trail = found.trail(&[found.goal[0].lacks[0].fact.unwrap()]);
    trail.iter().map(|&fact| &*found.facts[fact as usize].name).collect()
}

#[test]
fn each_name_has_its_place_in_the_text() {
    let text = pddl(
        "(:predicates (at ?town) (road ?from ?to)) ; \u{201c}\u{a0}\u{1f697}
         (:action drive :parameters (?from ?to)
           :precondition (and\u{a0}(at ?from) (road ?from ?to)) :effect (and (not (at ?from)) (at ?to)))",
        "(:objects a b c d) (:init (at a) (road a b) (road c d)) (:goal (and (at b) (at d)))",
    );
    let found = obstacles(&text);
    assert_eq!(trail(&found), ["(at d)", "(at c)", "(road ?from c)"]);
    let written = |place: u32| {
        let range = found.places[place as usize].range;
        let units: Vec<u16> = text.encode_utf16().collect();
        String::from_utf16(&units[range.start.offset as usize..range.end.offset as usize]).unwrap()
    };
    let way = &found.facts[0].ways[0];
    let places = [0, found.goal[0].lacks[0].place, way.place, way.needs[0].lacks[0].place];
    assert_eq!(places.map(written), [":init", "(at d)", "drive", "(at ?from)"]);
    assert_eq!(way.name, "(drive c d)");
}

#[test]
fn each_case_of_a_disjunction_is_accounted_for() {
    let either = "`(g)`, which never holds, or else `(b)` and `(c)`, which never hold together";
    let choice = "(or (g) (and (b) (c)))";
    for (rest, goal, note) in [
        ("", choice, format!("the goal needs {either}")),
        ("", "(and (b) (or (g) (c)))", format!("the goal needs {either}")),
        (
            "",
            "(imply (not (g)) (and (a) (b) (c)))",
            "the goal needs `(g)`, which never holds, or else".into(),
        ),
        ("", "(and (b) (c))", "the goal needs `(b)` and `(c)`, which never hold together".into()),
        (
            "",
            "(exists (?x) (and (at ?x) (b)))",
            "`(at y)`, which never holds, or else `(at x)` and `(b)`, which never hold".into(),
        ),
        (&format!("(:derived (won) {choice})"), "(won)", format!("but needs {either}")),
        (
            &format!("(:action win :precondition {choice} :effect (won))"),
            "(won)",
            format!("but needs {either}"),
        ),
    ] {
        let domain = format!(
            "(:constants x y) (:predicates (a) (b) (c) (g) (won) (at ?x)) {rest}
             (:action go :precondition (a) :effect (and (not (a)) (oneof (b) (and (c) (at x)))))"
        );
        let texts = sources(&pddl(&domain, &format!("(:init (a)) (:goal {goal})")));
        for strategy in [Strategy::Auto, Strategy::Paper, Strategy::Layers] {
            let mut options = Options::default();
            options.strategy = strategy;
            let notes = fondant::solve(&texts, &options).unwrap().obstacles(&texts).join("\n");
            assert!(notes.contains(&note), "{goal}\n{notes}");
        }
    }
}

#[test]
fn a_recursive_rule_is_followed_to_its_missing_fact() {
    let text = pddl(
        "(:predicates (lit ?x) (wire ?x ?y) (fed ?x))
         (:derived (lit ?x) (or (fed ?x) (exists (?y) (and (wire ?y ?x) (lit ?y)))))",
        "(:objects a b c) (:init (fed a) (wire b c) (wire c b)) (:goal (and (lit a) (lit c)))",
    );
    let found = obstacles(&text);
    assert_eq!((found.goal.len(), trail(&found)[0]), (1, "(lit c)"));
    let lacks = &found.facts[0].ways[0].needs[0].lacks;
    assert!(["(fed c)", "(lit b)"].iter().all(|name| lacks.iter().any(|it| it.text == *name)));
}

#[test]
#[ignore = "needs ../shared"]
fn each_losing_first_responders_task_is_followed_to_its_cause() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/benchmarks");
    let table = std::fs::read_to_string(folder.join("public.tsv")).unwrap();
    let rows =
        table.lines().filter(|it| it.starts_with("first-responders") && it.contains("\tlosing"));
    let mut count = 0;
    for files in rows.map(|row| row.split('\t').nth(1).unwrap()) {
        let decode =
            |name| Source::decode(name, &std::fs::read(folder.join(name)).unwrap()).unwrap();
        let texts: Vec<Source> = files.split(' ').map(decode).collect();
        let solution = fondant::solve(&texts, &Options::default()).unwrap();
        assert_eq!(solution.report().verdict, Verdict::Losing);
        let notes = solution.obstacles(&texts).join("\n");
        let names_goal = ["the goal needs `(nfire l", "the goal needs `(victim-status v"];
        assert!(names_goal.iter().any(|it| notes.contains(it)), "{files}\n{notes}");
        assert!(notes.contains("a circle") || notes.contains("no action can"), "{files}\n{notes}");
        if files.ends_with("p_3_3.pddl") {
            // The only water is where the fire is, and no unit may drive into a fire.
            let task = input::read(&texts, &Default::default()).unwrap().task;
            let found = Obstacles::find(&texts, &task, &|_| false).unwrap();
            let circle =
                ["(nfire l1)", "(have-water ?u)", "(fire-unit-at ?u l1)", "(not (fire l1))"];
            assert_eq!(trail(&found), circle);
        }
        count += 1;
    }
    assert!(count > 0);
}

#[test]
fn a_trail_passes_a_circle_that_only_waits_for_a_deeper_one() {
    let text = pddl(
        "(:predicates (a) (b) (c) (d) (e))
         (:action ba :precondition (b) :effect (a)) (:action ab :precondition (a) :effect (b))
         (:action cb :precondition (c) :effect (b)) (:action dc :precondition (d) :effect (c))
         (:action ed :precondition (e) :effect (d)) (:action ce :precondition (c) :effect (e))",
        "(:init) (:goal (a))",
    );
    let found = obstacles(&text);
    assert_eq!(trail(&found), ["(a)", "(b)", "(c)", "(d)", "(e)"]);
    let circles = found.facts.iter().flat_map(|fact| &fact.circle);
    assert!(circles.map(|&fact| &found.facts[fact as usize].name).eq(["(c)", "(d)", "(e)"]));
}

#[test]
fn a_temporal_goal_is_traced_if_it_cannot_do_without_a_fact() {
    let pddl = pddl(
        "(:predicates (p) (q) (r) (s)) (:action pq :precondition (p) :effect (and (q) (not (p))))
         (:action rs :precondition (r) :effect (s))",
        "(:init (p)) (:goal (q))",
    );
    let needs = |text: &str, formula: &str| {
        let texts = [Source::new("task", text), Source::new("goal.ltlf", formula)];
        let task = input::read(&texts, &Default::default()).unwrap().task;
        let found = Obstacles::find(&texts, &task, &|_| false).unwrap();
        let lacks = found.goal.iter().flat_map(|need| &need.lacks);
        assert!(lacks.clone().all(|lack| found.places[lack.place as usize].source == 1));
        lacks.map(|lack| &*lack.text).collect::<String>()
    };
    assert_eq!(needs(&pddl, "F(q & F(s)) & G(!r)"), "(s)");
    assert_eq!(needs(&pddl, "F(r) | F(s)").len(), "(r)(s)".len());
    for formula in ["F(q) | F(s)", "G(!s) & F(p & q)"] {
        assert_eq!(needs(&pddl, formula), "");
    }
    let canal = include_str!("../../www/src/examples/canal/task.sas");
    let stuck = canal.replacen("0 0 0 1", "0 0 2 1", 1);
    assert_eq!(needs(&stuck, "F(at(lock))"), "(at lock)");
    assert_eq!(needs(canal, "F(at(lock))"), "");
}

#[test]
fn a_trail_that_is_too_long_is_cut_and_names_no_cause() {
    let towns: Vec<String> = (0..4000).map(|town| format!("t{town}")).collect();
    let roads: String =
        towns[1..].windows(2).map(|it| format!("(road {} {})", it[0], it[1])).collect();
    let found = obstacles(&pddl(
        "(:predicates (at ?town) (road ?from ?to))
         (:action drive :parameters (?from ?to)
           :precondition (and (at ?from) (road ?from ?to)) :effect (at ?to))",
        &format!("(:objects {}) (:init (at t0) {roads}) (:goal (at t3999))", towns.join(" ")),
    ));
    let trail = found.trail(&[0]);
    let last = &found.facts[trail[trail.len() - 1] as usize];
    assert!(trail.len() > 1000 && last.more && last.ways.is_empty() && last.circle.is_empty());
}
