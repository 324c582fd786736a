//! Spellings, messages, limits, and the size of what is built.

use fondant::input::{self, Diagnostic, InputError, ReadOptions, Scope, Severity};
use fondant::session::Session;
use fondant::task::{GoalStatus, Task};
use fondant::{ErrorKind, Options, Source, Verdict};

use crate::{FORGE, read, sources, try_read};

const BLOCKS: &str = "(define (domain b) (:types block place)
    (:predicates (on ?x ?y - block) (vehicle-at ?l - place) (up ?x - block) (p) (q) (s))
    (:action flip :effect (oneof (p) (q) (s))))
  (define (problem b) (:domain b) (:objects f g u a a_b b_c c up - block l-1-1 - place) (:init))";

fn simplified(task: &str, formula: &str) -> String {
    read(task, formula).task.automaton.unwrap().formula.to_string()
}

fn marked(text: &str, diagnostic: &Diagnostic) -> String {
    let range = diagnostic.range.start.offset as usize..diagnostic.range.end.offset as usize;
    String::from_utf16(&text.encode_utf16().collect::<Vec<_>>()[range]).unwrap()
}

fn forge_with(sections: &str) -> String {
    FORGE.replace("(:goal (hard edge))", sections)
}

fn read_alone(text: &str) -> Result<input::Reading, InputError> {
    input::read(&[Source::new("task", text)], &Default::default())
}

/// A task with `count` lamps, which can be lit one by one.
fn lamps(count: usize) -> String {
    let names: String = (0..count).map(|lamp| format!(" l{lamp}")).collect();
    format!(
        "(define (domain l) (:predicates (lit ?l))
           (:action press :parameters (?l) :effect (oneof (lit ?l) (not (lit ?l)))))
         (define (problem l) (:domain l) (:objects{names}) (:init))"
    )
}

fn joined(count: usize, between: &str, each: impl Fn(String) -> String) -> String {
    (0..count).map(|lamp| each(format!("(lit l{lamp})"))).collect::<Vec<_>>().join(between)
}

#[test]
fn each_spelling_has_its_meaning() {
    for (written, meant) in [
        ("F(on F G) & G (ON U a)", "F(on f g) & G(on u a)"),
        ("F on(f, g) && [] up(a)", "F(on f g) & G(up a)"),
        ("<>vehicle_at_l_1_1 || ~up_up", "F(vehicle-at l-1-1) | !(up up)"),
        ("◇ p ∧ □ ¬q", "F(p) & G(!(q))"),
        ("(F p) /\\ (p U q)", "F(p) & ((p) U (q))"),
        ("F \"on a c\" # a comment, with €\n; and another", "F(on a c)"),
        ("p->X q", "!(p) | X(q)"),
        ("X[!] p | X q", "X(p) | WX(q)"),
        ("XX p", "X(X(p))"),
        ("GF p & F(last & q)", "F(last & (p)) & F(last & (q))"),
        ("f(p) and g(not q)", "F(p) & G(!(q))"),
        ("(eventually (and (p) (next (until (q) (s)))))", "F((p) & X((q) U (s)))"),
        ("p & q U s", "(p) & ((q) U (s))"),
        ("G(p -> q -> s)", "G(!(p) | !(q) | (s))"),
        ("N p & (q V s)", "WX(p) & ((q) R (s))"),
        ("X[!] p | next q", "X(p) | X(q)"),
        ("Fp & G!q & XXup_a & Fon(a, c)", "F(p) & G(!(q)) & X(X(up a)) & F(on a c)"),
        ("F p | F q\r\n\n# and\n(s U q) ; at some point\n", "(F(p) | F(q)) & ((s) U (q))"),
        ("F p\n | F q", "F(p) | F(q)"),
        ("F p; \n; F q\nG s; always keep s, or else!", "F(p) & G(s)"),
        ("```ltlf\n\u{feff}F\u{a0}(vehicle–at l-1-1)\r\n```", "F(vehicle-at l-1-1)"),
    ] {
        assert_eq!(simplified(BLOCKS, written), meant, "{written}");
    }
}

#[test]
fn doubtful_text_gets_one_message_at_its_place() {
    for (formula, place, words) in [
        ("F(p & q U s & p U s)", "U", "binds tighter"),
        ("F(p -> q -> s)", "->", "groups to the right"),
        ("F(p U q R s)", "R", "group to the right"),
        ("F(p W q W s)", "W", "group to the right"),
        ("F(p <-> q <-> s)", "<->", "in pairs"),
        ("F(p <-> q -> s)", "->", "tighter than `<->`"),
        ("F(p -> q <-> s)", "->", "tighter than `<->`"),
        ("F(p xor q U s)", "U", "binds tighter"),
        ("G(p -> X q) & X s", "X", "`WX`"),
        ("FXp", "FXp", "`X[!]`"),
        ("X[!] p | X q", "X", "is weak"),
        ("G!(up l-1-1)", "(up l-1-1)", "does not have the types"),
    ] {
        let [only] = &read(BLOCKS, formula).diagnostics[..] else { panic!("{formula}") };
        assert_eq!((only.source, &*marked(formula, only)), (1, place));
        assert!(only.message.contains(words), "{}", only.message);
    }
    for settled in [
        "p & (q U s) & (p -> (q -> s)) | F p",
        "F((p U q) R ((p <-> q) <-> (q -> s)))",
        "X p | WX q",
        "X !(on a c)",
        "next p",
        "F p # \u{3c1} is a letter that looks like the fact",
    ] {
        assert_eq!(read(BLOCKS, settled).diagnostics, [], "{settled}");
    }
}

#[test]
fn operators_group_as_the_brackets_say() {
    for (bare, bracketed) in [
        ("F(p | q xor s)", "F(p | (q xor s))"),
        ("F(p ^ q | s)", "F((p ^ q) | s)"),
        ("F(p & q ^ s)", "F((p & q) ^ s)"),
        ("p R q U s", "p R (q U s)"),
        ("Fp U Gq", "(F p) U (G q)"),
    ] {
        assert_eq!(simplified(BLOCKS, bare), simplified(BLOCKS, bracketed), "{bare}");
    }
}

#[test]
fn a_name_of_the_task_is_not_taken_for_operators() {
    let task = "(define (domain d) (:predicates (light) (flight) (one) (gone) (fired) (n) (v))
          (:action a :effect (oneof (light) (flight) (one) (gone) (fired) (n) (v))))
        (define (problem p) (:domain d) (:init))";
    assert_eq!(simplified(task, "F Fired & F N & G V"), "F(fired) & F(n) & G(v)");
    assert_eq!(simplified(task, "GFired"), "G(fired)");
    assert_eq!(simplified(task, "G Flight"), "G(flight)");
    assert!(read(task, "G Flight").diagnostics[0].message.contains("as one name"));
    assert_eq!(
        try_read(task, "FGone").unwrap_err().to_string(),
        "`FGone` may be `F Gone` or `FG one`"
    );
    let hint = |formula| {
        let error = try_read(task, formula).unwrap_err();
        error.diagnostics[0].fix.as_ref().map(|fix| fix.replacement.clone())
    };
    assert_eq!(["Ffirde", "gfired", "Nfired", "WXflight"].map(hint), [const { None }; 4]);
    assert_eq!(["F Fird", "F firedd"].map(hint), ["fired"; 2].map(|it| Some(it.into())));
}

#[test]
fn a_formula_with_no_temporal_operator_is_offered_one() {
    for (formula, meant) in
        [("(and (p) (not (q)))", "F((and (p) (not (q))))"), ("F p\nq | s # or", "F(q | s)")]
    {
        let error = try_read(BLOCKS, formula).unwrap_err();
        let [only] = &error.diagnostics[..] else { panic!("{formula}") };
        assert_eq!(only.fix.as_ref().unwrap().replacement, meant);
        assert_eq!(format!("F({})", marked(formula, only)), meant);
    }
}

#[test]
fn a_mistake_is_refused_at_its_place() {
    use ErrorKind::{Invalid, Unsupported};
    for (formula, kind, place, words) in [
        ("F(up attic)", Invalid, "attic", "unknown object `attic`"),
        ("F(vehicle_at l-1-1)", Invalid, "vehicle_at", "did you mean `vehicle-at`"),
        ("F(on a)", Invalid, "on", "takes 2 arguments, not 1"),
        ("F on", Invalid, "on", "takes 2 arguments, not 0"),
        ("F up_b_d", Invalid, "up_b_d", "did you mean `up_b_c`"),
        ("F on_a_b_c", Invalid, "on_a_b_c", "may be `(on a b_c)` or `(on a_b c)`"),
        ("F((p) & (q)", Invalid, "(", "never closed"),
        ("F(p))", Invalid, ")", "closes nothing"),
        ("F(p) G(q)", Invalid, "G", "expected an operator"),
        ("F(p) & ", Invalid, "", "found the end of the formula"),
        (" # nothing", Invalid, "", "expected a fact or a formula"),
        ("F{p}", Invalid, "{", "did you mean `(`"),
        ("F(p) § q", Invalid, "§", "the character"),
        ("F(p); F(q)", Invalid, ";", "starts a comment"),
        ("F(p) ;q", Invalid, ";", "starts a comment"),
        ("F(p); (up a)", Invalid, ";", "starts a comment"),
        ("F(p); GFq", Invalid, ";", "starts a comment"),
        ("F(p); eventually misspelt", Invalid, ";", "starts a comment"),
        ("F(p); | G(misspelt comes later", Invalid, ";", "starts a comment"),
        ("F p |\nF q\nG q", Invalid, "F p |\nF q", "several lines"),
        ("G !flip", Unsupported, "flip", "actions in a formula, such as `flip`"),
        ("G(flip a)", Unsupported, "flip", "actions in a formula"),
        ("O(p)", Unsupported, "O", "past operators, such as `O`"),
        ("G(p -> Y q)", Unsupported, "Y", "past operators"),
        ("(p S q)", Unsupported, "S", "past operators"),
        ("F[0,5] p", Unsupported, "[", "time bounds"),
    ] {
        let task = BLOCKS.replace(" (s)", "");
        let error = try_read(&task, formula).expect_err(formula);
        let first = &error.diagnostics[0];
        assert_eq!(
            (error.kind, first.source, &*marked(formula, first)),
            (kind, 1, place),
            "{formula}"
        );
        let message = input::render(first, &sources(&task, formula));
        assert!(message.starts_with("goal.ltlf:1:") && message.contains(words), "{message}");
        assert_eq!(input::diagnose(&sources(&task, formula)), error.diagnostics);
    }
    let twice = [&sources(BLOCKS, "p")[..], &[Source::new("more.LTLF", "q")]].concat();
    assert!(input::diagnose(&twice)[0].message.contains("a second temporal goal"));
}

#[test]
fn sas_knows_only_the_facts_in_its_file() {
    let sas = input::write_sas(&read_alone(FORGE).unwrap().task);
    assert_eq!(simplified(&sas, "!warped U hard_spine"), "!(warped) U (hard spine)");
    let error = try_read(&sas, "F(steel edge)").unwrap_err();
    assert!(error.to_string().contains("translators leave out"), "{error}");
    for task in [&sas, FORGE] {
        let error = try_read(task, "G !quench_edge").unwrap_err();
        assert!(error.to_string().starts_with("actions in a formula"), "{error}");
    }
}

/// Whether the two accept the same plays of up to `steps` steps.
fn agree(tasks: [&Task; 2], states: [&fondant::task::State; 2], steps: usize) -> bool {
    let at = [0, 1].map(|side| tasks[side].at(states[side]));
    let mut moves = at[0]
        .applicable()
        .flat_map(|id| (0..tasks[0].action(id).outcomes.len()).map(move |o| (id, o)));
    at[0].is_goal() == at[1].is_goal()
        && (steps == 0
            || moves.all(|(id, outcome)| {
                let next = [0, 1]
                    .map(|side| at[side].successor(&tasks[side].action(id).outcomes[outcome]));
                agree(tasks, next.each_ref(), steps - 1)
            }))
}

#[test]
fn pddl_operators_and_constraints_mean_what_their_definitions_say() {
    let constrained = |text| format!("(:goal (and)) (:constraints {text})");
    for (sections, formula) in [
        (constrained("(at-most-once (glowing))"), "!F(glowing & F(!glowing & F glowing))"),
        (constrained("(at-most-once (cold))"), "!F(cold & F(!cold & F cold))"),
        (constrained("(sometime-after (glowing) (hard edge))"), "G(glowing -> F hard_edge)"),
        (constrained("(sometime-before (warped) (hard edge))"), "!(!hard_edge U warped)"),
        (constrained("(at end (glowing)) (sometime warped)"), "F(last & glowing) & F warped"),
        (
            constrained("(forall (?p) (imply (steel ?p) (sometime (hard ?p))))"),
            "F hard_edge & F hard_spine",
        ),
        (
            "(:constraints (always (not (warped)))) (:goal (hard edge))".into(),
            "G !warped & F(last & hard_edge)",
        ),
        (
            "(:goal (exists (?p) (and (not (= ?p spine)) (next (next (hard ?p))))))".into(),
            "X X(hard_edge | hard_tang)",
        ),
        (
            "(:goal (until (not (warped)) (and (hard edge) (weak-next (final)))))".into(),
            "!warped U (hard_edge & WX last)",
        ),
    ] {
        let reading = read_alone(&forge_with(&sections)).unwrap();
        assert_eq!(reading.diagnostics, [], "{sections}");
        let tasks = [&reading.task, &read(FORGE, formula).task];
        assert!(agree(tasks, tasks.map(|task| &task.initial), 9), "{sections}");
    }
    let both = forge_with("(:goal (cold)) (:constraints (always (not (warped))))");
    assert_eq!(simplified(&both, "X(glowing)"), "X(glowing) & G(!(warped))");
    assert_eq!(
        read_alone(&forge_with("(:goal (hard edge)) (:constraints (and))")),
        read_alone(FORGE)
    );
}

#[test]
fn what_pddl_cannot_say_here_is_refused_by_name() {
    for (sections, words) in [
        ("(:goal ()) (:constraints (within 3 (warped)))", "timed constraints, such as `within`"),
        ("(:goal ()) (:constraints (preference p (sometime (warped))))", "preferences"),
        ("(:goal (eventually (once (warped))))", "past operators, such as `once`"),
    ] {
        let error = read_alone(&forge_with(sections)).unwrap_err();
        assert!(
            error.kind == ErrorKind::Unsupported && error.to_string().contains(words),
            "{error}"
        );
    }
    let error = read_alone(&forge_with("(:goal (until (warped)))")).unwrap_err();
    assert_eq!(error.to_string(), "expected `(until CONDITION CONDITION)`");
    let text = forge_with("(:goal (and (cold) (eventually (warped))))");
    let warning = &read_alone(&text).unwrap().diagnostics[0];
    assert_eq!((warning.severity, &*marked(&text, warning)), (Severity::Warning, "(cold)"));
}

#[test]
fn eventualities_cost_one_atom_and_one_effect_each() {
    for count in [4, 40] {
        let all = joined(count, " & ", |lamp| format!("F{lamp}"));
        for formula in [all.clone(), format!("F({all})"), format!("(F(lit l0)) U ({all})")] {
            let task = read(&lamps(count), &formula).task;
            let outcomes = || task.actions.iter().flat_map(|action| &action.outcomes);
            assert_eq!((task.variables.count(), task.goal.atoms.len()), (2 * count, count));
            assert!(outcomes().all(|outcome| outcome.conditional.is_empty()));
            assert_eq!(outcomes().map(|outcome| outcome.adds.len()).sum::<usize>(), 3 * count);
        }
        for nested in ["F((lit l0) & {})", "G((lit l0) -> X({}))", "(lit l1) U ((lit l0) & {})"] {
            let task = read(&lamps(count), &nested.replace("{}", &all)).task;
            assert!(task.variables.count() <= 4 * count, "{nested}");
        }
    }
}

#[test]
fn an_outcome_that_cannot_change_an_atom_gets_no_effect_on_it() {
    let all = joined(150, " & ", |lamp| lamp);
    let task = read(&lamps(200), &format!("F({all})")).task;
    let outcomes = task.actions.iter().flat_map(|action| &action.outcomes);
    assert_eq!(outcomes.map(|outcome| outcome.conditional.len()).sum::<usize>(), 150);
}

#[test]
fn states_that_differ_only_far_ahead_are_told_apart_in_words() {
    let sequence = |last| "F(lit_l0 & X ".repeat(20) + last + &")".repeat(20);
    let task = read(&lamps(3), &format!("{} & {}", sequence("lit_l1"), sequence("lit_l2"))).task;
    let mut names: Vec<_> = task.variables.atoms().map(|atom| task.atom_name(atom)).collect();
    names.sort_unstable();
    assert!(names.len() > 80 && names.windows(2).all(|pair| pair[0] != pair[1]));
    assert!(names.iter().all(|name| !name.contains('#')), "{names:?}");
}

#[test]
fn an_action_that_changes_no_fact_still_takes_a_step() {
    let task = FORGE.replace("(:action hammer", "(:action wait :effect (and)) (:action hammer");
    let verdict = |task: &str| {
        let sources = sources(task, "X(cold)");
        fondant::solve(&sources, &Options::default()).unwrap().report().verdict
    };
    let sas = input::write_sas(&read_alone(&task).unwrap().task);
    assert_eq!(
        [&task, &sas, FORGE].map(verdict),
        [Verdict::Strong, Verdict::Strong, Verdict::Losing]
    );
}

#[test]
fn a_goal_past_a_limit_is_refused_by_its_name() {
    let long_wait = format!("G((lit l0) -> {}(lit l1))", "X ".repeat(40));
    let choices = joined(30, " & ", |lamp| format!("({lamp} | X{lamp})"));
    let quantified = "(:init) (:goal (forall (?a ?b ?c) (eventually (and (lit ?a) (next (and (lit ?b) (next (lit ?c))))))))";
    for (task, formula, words) in [
        (lamps(2), "X ".repeat(600) + "lit_l0", "levels of nesting"),
        (lamps(2), "(".repeat(9000), "levels of nesting"),
        (lamps(2), "X(".repeat(9000), "levels of nesting"),
        (lamps(2), "lit_l0 U ".repeat(9000), "levels of nesting"),
        (lamps(2), "true&".repeat(600_000), "names and signs"),
        (lamps(40), joined(40, " <-> ", |lamp| format!("F{lamp}")), "facts and operators"),
        (lamps(2), long_wait, "the automaton of a temporal goal"),
        (lamps(30), format!("F({choices})"), "steps of building"),
    ] {
        let error = try_read(&task, &formula).expect_err(words);
        assert!(error.kind == ErrorKind::Invalid && error.to_string().contains(words), "{error}");
    }
    let error = read_alone(&lamps(400).replace("(:init)", quantified)).unwrap_err();
    assert!(error.to_string().starts_with("past the limit"), "{error}");
}

/// WebAssembly has a stack of one megabyte.
#[test]
fn the_deepest_formulas_fit_in_a_small_stack() {
    let deep = || {
        let sequence = "!(lit_l0 | X(".repeat(240) + "lit_l1" + &"))".repeat(240);
        let condition = "(lit_l0 & (lit_l1 | ".repeat(120) + "lit_l2" + &"))".repeat(120);
        for formula in
            ["X(".repeat(499) + "lit_l0" + &")".repeat(499), sequence, format!("G{condition}")]
        {
            let result = try_read(&lamps(3), &formula);
            assert!(
                result.is_ok() || result.unwrap_err().to_string().starts_with("past the limit")
            );
        }
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(deep).unwrap().join().unwrap();
}

#[test]
fn a_narrow_grounding_serves_the_facts_of_the_formula() {
    let task = lamps(30).replace(
        "(lit ?l))\n",
        "(lit ?l) (link ?a ?b ?c))\n(:action tie :parameters (?a ?b ?c) :effect (link ?a ?b ?c))",
    );
    let sources = sources(&task, "F((link l1 l2 l3) & X(link l3 l2 l1))");
    let narrow = input::read(&sources, &ReadOptions { scope: Scope::Goal, ..Default::default() });
    assert_eq!(narrow.unwrap().task.actions.len(), 32);
    let solution = fondant::solve(&sources, &Options::default()).unwrap();
    assert_eq!((solution.report().verdict, solution.report().actions), (Verdict::Strong, 32));
    let file = Source::new("policy", solution.policy(Default::default()));
    assert!(fondant::check(&sources, &Options::default(), &file).is_ok());
}

#[test]
fn a_session_tells_what_is_owed_met_and_broken() {
    let sources = sources(FORGE, "F((glowing) & X F(hard edge)) & G !(warped)");
    assert_eq!(input::scenery(&sources), input::scenery(&sources[..1]));
    let session = Session::open(sources.into(), Options::default(), true).unwrap();
    let task = session.solver.task();
    let automaton = task.automaton.as_ref().unwrap();
    let (mut state, mut story) = (task.initial.clone(), Vec::new());
    for (name, outcome) in [("(heat)", 0), ("(quench edge)", 1)] {
        let action = task.actions.iter().find(|action| &*action.name == name).unwrap();
        state = task.at(&state).successor(&action.outcomes[outcome]);
        for (part, progress) in
            automaton.parts.iter().zip(automaton.progress(&task.at(&state)).parts)
        {
            let owed: Vec<_> = progress.owed.iter().map(|&it| &*part.states[it].words).collect();
            story.push((progress.status, owed.join(" or ")));
        }
    }
    let expected = [
        (GoalStatus::Open, "still to reach (hard edge)"),
        (GoalStatus::Open, "still to avoid (warped)"),
        (GoalStatus::Met, "nothing more is owed"),
        (GoalStatus::Broken, ""),
    ];
    assert_eq!(story, expected.map(|(status, words)| (status, words.to_owned())));
}
