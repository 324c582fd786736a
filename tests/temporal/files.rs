//! Policy files, exports, translations and traces of tasks with a temporal goal.

use fondant::trace::file::Header;
use fondant::{Concept, ErrorKind, Options, PolicyFormat, Source, Verdict};

use crate::{FORGE, sources};

const FLAWLESS: &str = include_str!("../../examples/flawless.ltlf");
const SAMPLE: &str = include_str!("../samples/policy-automaton-1.json");
/// The goal of the sample. It has a state of each kind that has a name of its own.
const SAMPLE_GOAL: &str = include_str!("../samples/policy-automaton-1.ltlf");

fn with_goal(formula: &str) -> Options {
    let mut options = Options::default();
    options.goal = Some(formula.into());
    options
}

fn check(options: &Options, policy: &str) -> Result<fondant::Checked, fondant::Error> {
    fondant::check(&[Source::new("task", FORGE)], options, &Source::new("policy", policy))
}

#[test]
fn the_option_and_a_file_give_the_same_run() {
    let task = [Source::new("task", FORGE)];
    let by_option = fondant::solve(&task, &with_goal(FLAWLESS)).unwrap();
    let by_file = fondant::solve(&sources(FORGE, FLAWLESS), &Options::default()).unwrap();
    assert_eq!(by_option.report().verdict, Verdict::Weak);
    assert_eq!(by_option.policy(PolicyFormat::Json), by_file.policy(PolicyFormat::Json));
    let error = fondant::solve(&task, &with_goal("G(hard pommel)")).unwrap_err();
    assert_eq!(
        error.message,
        "<goal>:1:8: error: unknown object `pommel`\n    G(hard pommel)\n           ^^^^^^"
    );
}

#[test]
fn the_frozen_sample_is_accepted() {
    let checked = check(&with_goal(SAMPLE_GOAL), SAMPLE).unwrap();
    assert_eq!((checked.verdict, checked.policy_complete), (Verdict::Weak, true));
    assert_eq!(checked.solution, Concept::Strong);
}

#[test]
fn a_file_whose_automaton_is_not_the_goals_is_rejected() {
    let own = with_goal(SAMPLE_GOAL);
    for (options, file, words) in [
        (&Options::default(), SAMPLE.into(), "the task has none"),
        (&with_goal(FLAWLESS), SAMPLE.into(), "not the one of this goal"),
        (&own, SAMPLE.replacen("\"accepts\": false", "\"accepts\": true", 1), "not the one"),
        (&own, SAMPLE.replacen("\"on\": \"(glowing)\"", "\"on\": true", 1), "not the one"),
        (&own, SAMPLE.replace("\"version\": 1", "\"version\": 2"), "not of version 1"),
        (&own, SAMPLE.replace("\"automaton\"", "\"other\""), "has no `automaton`"),
    ] {
        let error = check(options, &file).expect_err(words);
        assert!(error.kind == ErrorKind::Rejected && error.message.contains(words), "{error}");
    }
}

#[test]
fn an_export_says_that_it_lacks_the_automaton() {
    let plain = fondant::solve(&[Source::new("task", FORGE)], &Options::default()).unwrap();
    let solution = fondant::solve(&sources(FORGE, FLAWLESS), &Options::default()).unwrap();
    assert_eq!(solution.policy_omission(PolicyFormat::Json), None);
    for (format, mark) in [(PolicyFormat::Prp, ""), (PolicyFormat::Dot, "// ")] {
        let (text, omission) = (solution.policy(format), solution.policy_omission(format).unwrap());
        assert!(text.starts_with(&format!("{mark}Note: {omission}")), "{text}");
        assert!(text.contains("(still to avoid (warped))"), "{text}");
        assert!(plain.policy_omission(format).is_none() && !plain.policy(format).contains("Note"));
    }
}

#[test]
fn a_translation_has_the_verdict_and_the_names_of_the_goal() {
    let mut options = with_goal(SAMPLE_GOAL);
    let translation = fondant::translate(&[Source::new("task", FORGE)], &options).unwrap();
    assert!(translation.warnings[0].contains("SAS+ has no temporal goals"));
    let sas = [Source::new("sas", translation.text)];
    let back = fondant::input::read(&sas, &Default::default()).unwrap();
    assert_eq!(back.task.variables, crate::read(FORGE, SAMPLE_GOAL).task.variables);
    (options.goal, options.solution) = (None, Some(Concept::Best));
    assert_eq!(fondant::solve(&sas, &options).unwrap().report().verdict, Verdict::Weak);
}

#[test]
fn a_trace_keeps_the_goal_as_a_source() {
    let line = fondant::trace_header(vec![Source::new("task", FORGE)], &with_goal(FLAWLESS));
    let header = Header::parse(str::from_utf8(&line).unwrap()).unwrap();
    assert_eq!(
        (header.sources, header.options),
        (sources(FORGE, FLAWLESS).into(), Options::default())
    );
}
