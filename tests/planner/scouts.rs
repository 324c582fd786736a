//! The scouts and bundles, on tasks with more actions than the random ones have.

use fondant::{Concept, Options, PolicyFormat, Source, Verdict};

/// Towers of five, to be taken apart and built up as one. A block may slip onto the table.
fn towers(blocks: usize, can_slip: bool) -> [Source; 1] {
    let objects: String = (0..blocks).map(|n| format!("b{n} ")).collect();
    let place = |n: usize| match n % 5 {
        0 => format!("(table b{n})"),
        4 => format!("(on b{n} b{}) (clear b{n})", n - 1),
        _ => format!("(on b{n} b{})", n - 1),
    };
    let init: String = (0..blocks).map(place).collect();
    let goal: String = (1..blocks)
        .map(|n| format!("(on b{} b{})", n * 7 % blocks, (n - 1) * 7 % blocks))
        .collect();
    let slip = if can_slip { "(table ?a)" } else { "" };
    let text = format!(
        "(define (domain towers) (:predicates (on ?a ?b) (table ?a) (clear ?a) (held ?a) (free))
           (:action take :parameters (?a ?b) :precondition (and (on ?a ?b) (clear ?a) (free))
             :effect (and (not (on ?a ?b)) (not (clear ?a)) (not (free)) (clear ?b) (held ?a)))
           (:action lift :parameters (?a) :precondition (and (table ?a) (clear ?a) (free))
             :effect (and (not (table ?a)) (not (clear ?a)) (not (free)) (held ?a)))
           (:action drop :parameters (?a) :precondition (held ?a)
             :effect (and (not (held ?a)) (free) (clear ?a) (table ?a)))
           (:action shift :parameters (?a ?b ?c) :precondition (and (held ?a) (on ?b ?c) (clear ?b))
             :effect (and (not (on ?b ?c)) (clear ?c) (table ?b)))
           (:action stack :parameters (?a ?b) :precondition (and (held ?a) (clear ?b))
             :effect (and (not (held ?a)) (free) (clear ?a)
                          (oneof (and (on ?a ?b) (not (clear ?b))) {slip}))))
         (define (problem one) (:domain towers) (:objects {objects}) (:init (free) {init})
           (:goal (and {goal})))"
    );
    [Source::new("towers.pddl", text)]
}

#[test]
fn a_tower_of_thirty_blocks_is_built_with_a_policy_that_the_checker_accepts() {
    for (can_slip, verdict) in [(false, Verdict::Strong), (true, Verdict::Weak)] {
        let (task, mut options) = (towers(30, can_slip), Options::default());
        (options.verdict_only, options.switches.ground_on_demand) = (true, false);
        options.solution = Some(Concept::Strong);
        let mut solution = fondant::prepare(&task, &options).unwrap().start();
        assert!((0..20_000).any(|_| !solution.step()), "the run does not end");
        assert!(solution.report().actions > 20_000, "too few actions for bundles");
        let policy = Source::new("policy.json", solution.policy(PolicyFormat::Json));
        assert_eq!(fondant::check(&task, &options, &policy).unwrap().verdict, verdict);
    }
}
