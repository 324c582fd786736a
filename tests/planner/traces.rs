//! Trace files: what they hold, and that any release can replay them and none is misled by them.

use std::sync::Arc;

use fondant::check::check;
use fondant::solver::{self, Solver, Step};
use fondant::task::Task;
use fondant::trace::file::{Header, Reader, Script, TraceError, Writer};
use fondant::{Concept, Options, Strategy, Verdict};
use serde_json::{Value, json};

use crate::runs::{STRATEGIES, options};
use crate::support::{Case, Rng, for_all_cases, pick};

/// Never to be changed.
const SAMPLES: [(&str, u32, Verdict); 5] = [
    (include_str!("../samples/trace-1-paper.jsonl"), 8, Verdict::Weak),
    (include_str!("../samples/trace-1-auto.jsonl"), 37, Verdict::Strong),
    (include_str!("../samples/trace-2-paper.jsonl"), 10, Verdict::Cyclic),
    (include_str!("../samples/trace-2-auto.jsonl"), 96, Verdict::Cyclic),
    (include_str!("../samples/trace-3-paper.jsonl"), 10, Verdict::Cyclic),
];

pub fn finish(mut solver: Solver) -> Solver {
    assert!((0..100_000).any(|_| solver.step() == Step::Done), "the run does not end");
    solver
}

/// Under any strategy and key, and with turns so short that the shortcuts get to work.
pub fn any_solver(case: &Case, rng: &mut Rng) -> Solver {
    let mut options = options(*pick(rng, &STRATEGIES), |switches| {
        (switches.drift_period, switches.window_period) = (rng.u32(1..4), rng.u32(1..6));
    });
    options.key = pick(rng, &[None, Some("-size"), Some("-age"), Some("0")]).map(String::from);
    let solver = Solver::recorded(case.task.clone(), &options).unwrap();
    solver.with_turn_work(*pick(rng, &[1, 30, 400, 200_000])).with_pool_last(rng.u8(..4) == 0)
}

pub fn trace_of(mut solver: Solver) -> (Solver, String) {
    let (mut writer, mut text) = (Writer::default(), Vec::new());
    Header::new(Vec::new(), Options::default()).write(&mut text).unwrap();
    loop {
        let step = solver.step();
        writer.catch_up(&solver, &mut text).unwrap();
        if step == Step::Done {
            return (solver, String::from_utf8(text).unwrap());
        }
    }
}

pub fn script(task: &Arc<Task>, text: &str) -> Script {
    let mut script = Script::new(task);
    script.read(text).unwrap();
    script
}

/// As the page does it: runs again, and if the run departs, replays the trace from there.
pub fn replay(script: &Script, start: impl Fn() -> Solver) -> Solver {
    let agreed = script.agreement(&finish(start()));
    let mut solver = start();
    script.replay(&mut solver, agreed..u32::MAX);
    finish(solver)
}

fn judge(case: &Case, solver: &Solver) -> Result<(), String> {
    let policy = solver.policy();
    case.truth.judge(&policy, &case.task.initial)?;
    assert!(policy.verdict == case.verdict && policy.complete);
    check(&case.task, &policy).map_err(|rejection| format!("the checker says: {rejection}"))
}

#[test]
fn the_frozen_samples_open_whole_however_the_solver_selects() {
    for (text, iterations, verdict) in SAMPLES {
        let Header { sources, options, .. } = Header::parse(text).unwrap();
        let task = solver::prepare(&sources, &options).unwrap().start(false).task().clone();
        let script = script(&task, text);
        assert_eq!(script.reader().iterations, iterations);
        assert_eq!(script.reader().end.as_ref().unwrap().verdict, verdict);

        let mut others = STRATEGIES.map(|strategy| crate::runs::options(strategy, |_| {})).to_vec();
        others.iter_mut().for_each(|other| {
            (other.key, other.solution) = (Some("-size".into()), options.solution)
        });
        // Under `cyclic`, only `auto` has a strong phase.
        others.retain(|other| {
            other.solution != Some(Concept::Cyclic) || other.strategy == Strategy::Auto
        });
        others.iter_mut().for_each(|other| other.switches.forward_guide = false);
        for options in [options].iter().chain(&others) {
            let solver = replay(&script, || Solver::recorded(task.clone(), options).unwrap());
            assert_eq!(script.agreement(&solver), iterations, "{options:?}");
            assert_eq!(solver.status().verdict, verdict);
            check(&task, &solver.policy()).unwrap();
        }
    }
}

#[test]
fn a_solver_that_selects_otherwise_follows_a_trace_to_its_end() {
    for_all_cases(1500, |case, rng| {
        let (written, text) = trace_of(any_solver(case, rng));
        let script = script(&case.task, &text);
        assert_eq!(script.agreement(&written), written.status().iterations);

        let mut other = any_solver(case, rng);
        script.replay(&mut other, 0..u32::MAX);
        let other = finish(other);
        assert_eq!(script.agreement(&other), written.status().iterations, "{text}");
        judge(case, &other)
    });
}

#[test]
fn no_forged_line_changes_a_verdict() {
    for_all_cases(1500, |case, rng| {
        let (_, text) = trace_of(any_solver(case, rng));
        let task = &case.task;
        let atoms: Vec<&str> = task.variables.atoms().map(|atom| task.atom_name(atom)).collect();
        let forge = |line: &str| {
            let mut line: Value = serde_json::from_str(line).unwrap();
            if let Some(set) = line["set"].as_array().cloned() {
                match rng.u32(0..12) {
                    0 => line["set"] = json!(set[set.len().min(1)..]),
                    1 => line["set"] = json!([set, vec![json!(pick(rng, &atoms))]].concat()),
                    2 => line["phase"] = json!("strong"),
                    3 => line["action"] = Value::Null,
                    4 => line["action"] = json!(rng.choice(&task.actions).map(|it| &*it.name)),
                    _ => {}
                }
            }
            format!("{line}\n")
        };
        let forged: String = text.lines().map(forge).collect();
        let mut solver = any_solver(case, rng);
        script(task, &forged).replay(&mut solver, rng.u32(0..3)..u32::MAX);
        judge(case, &finish(solver))
    });
}

#[test]
fn the_lines_are_enough_to_rebuild_the_basis() {
    for_all_cases(300, |case, rng| {
        let (solver, text) = trace_of(any_solver(case, rng));
        let lines = text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        let (events, lines): (Vec<_>, Vec<_>) = lines.skip(1).partition(|it| it["type"] == "event");
        assert_eq!(events.len(), solver.record().unwrap().events.len());
        let mut basis: Vec<&Value> = Vec::new();
        for line in &lines {
            let holds = |outer: &Value| {
                let atoms = outer["set"].as_array().unwrap();
                line["set"].as_array().unwrap().iter().all(|atom| atoms.contains(atom))
            };
            let removed = basis.extract_if(.., |old| old["phase"] == line["phase"] && holds(old));
            assert_eq!(
                json!(removed.map(|old| &old["iteration"]).collect::<Vec<_>>()),
                line["removed"]
            );
            basis.push(line);
            assert_eq!(
                line["basis"],
                basis.iter().filter(|it| it["phase"] == line["phase"]).count()
            );
        }
        Ok(())
    });
}

#[test]
fn an_old_trace_opens_under_the_solution_that_it_ran_under() {
    let solution = |text: &str| Header::parse(text).unwrap().options.solution;
    let expected = [Concept::Strong, Concept::Strong, Concept::Best, Concept::Cyclic].map(Some);
    assert_eq!(SAMPLES.map(|(text, ..)| solution(text))[..4], expected);

    let with = |text| SAMPLES[0].0.replacen("(:goal", &format!("{text} (:goal"), 1);
    assert_eq!(solution(&with("( :FAIRNESS :a (dig))")), Some(Concept::Cyclic));
    assert_eq!(solution(&with("; (:fairness :a (dig))\\n")), Some(Concept::Strong));
}

#[test]
fn a_header_is_written_whole_and_read_back_the_same() {
    let (header, mut line) = (Header::new(Vec::new(), Options::default()), Vec::new());
    header.write(&mut line).unwrap();
    let written: Value = serde_json::from_slice(&line).unwrap();
    assert_eq!((&written["format"], &written["options"]), (&json!(3), &json!(header.options)));
    assert_eq!(Header::parse(str::from_utf8(&line).unwrap()), Ok(header));
}

#[test]
fn a_pick_by_number_in_an_old_trace_is_replayed_from_its_line() {
    let with_pick = "\"interventions\":[{\"kind\":\"pick\",\"iteration\":2,\"set\":3}]";
    let header =
        SAMPLES[0].0.lines().next().unwrap().replacen("\"interventions\":[]", with_pick, 1);
    assert!(header.contains(with_pick));
    let Header { sources, options, .. } = Header::parse(&header).unwrap();
    let start = || solver::prepare(&sources, &options).unwrap().start(true);
    let plain = finish(start());
    let picked = (0..plain.record().unwrap().histories.len()).find_map(|set| {
        let (set, mut solver) = (solver::SetId::new(set), start());
        let pooled = plain.record().unwrap().histories[set.index()].pooled;
        solver.intervene(fondant::session::lab::pick(&plain, set, pooled + 1)?).unwrap();
        let (solver, text) = trace_of(solver);
        let script = script(solver.task(), &format!("{header}\n{}", text.split_once('\n')?.1));
        (script.agreement(&plain) < script.reader().iterations).then_some(script)
    });
    let script = picked.expect("some pick changes the run");
    assert_eq!(script.agreement(&replay(&script, start)), script.reader().iterations);
}

fn read(text: &str) -> Result<Reader, TraceError> {
    Header::parse(text)?;
    let mut reader = Reader::default();
    reader.read(text, drop).map(|()| reader)
}

#[test]
fn a_fault_is_told_with_its_line() {
    let (sample, ..) = SAMPLES[0];
    let cases = [
        (sample, "", 1, "this is not a trace"),
        (sample, "{\"format\": 1, \"verdict\": \"weak\"}", 1, "this is not a trace"),
        (sample, &sample[..500], 1, "damaged at column 500"),
        ("\"format\":1", "\"format\":4", 1, "open it in a newer one"),
        ("\"format\":1", "\"format\":0", 1, "no known format"),
        ("\"h2\":true", "\"h3\":true", 1, "newer or damaged"),
        ("\"iteration\":1,", "\"iteration\":2,", 4, "expected iteration 1, found 2"),
        ("\"witnesses\":[0,0]", "\"witnesses\":[1]", 4, "an earlier iteration"),
        ("\"phase\":\"strong\"", "\"phase\":\"firm\"", 3, "unknown variant `firm`"),
        ("\"set\":", "\"sat\":", 3, "lacks `set`"),
        ("\"depth\":0,", "\n", 3, "damaged at column"),
        ("\"verdict\":\"weak\"}\n", "\"verdict\":\"weak\"}\n{}", 14, "after its end"),
    ];
    for (old, new, line, words) in cases {
        let error = read(&sample.replacen(old, new, 1)).unwrap_err();
        assert!(error.line == line && error.message.contains(words), "{new}: {error}");
    }
}

#[test]
fn a_trace_that_is_cut_anywhere_after_its_header_opens_as_far_as_it_goes() {
    let (sample, ..) = SAMPLES[0];
    for length in sample.find('\n').unwrap()..sample.len() - 1 {
        let reader = read(&sample[..length]).unwrap();
        let is_whole = |line: &&str| line.contains("\"set\"") && line.ends_with("}}");
        assert_eq!(reader.iterations as usize, sample[..length].lines().filter(is_whole).count());
        assert_eq!(reader.end, None);
    }
}

#[test]
fn other_line_ends_and_lines_of_later_releases_are_read() {
    let (sample, iterations, _) = SAMPLES[0];
    let later = sample.replacen('\n', "\n{\"type\":\"remark\",\"text\":[]}\n\n", 1);
    let reader = read(&format!("\u{feff}{}", later.replace('\n', "\r\n"))).unwrap();
    assert_eq!((reader.iterations, reader.end.unwrap().reason), (iterations, "done".into()));
}
