//! Malformed SAS+: the line, what was expected and what was found.

use fondant::input::{self, ErrorKind, ReadOptions, Source};

use crate::sas_meaning::{coin, numbered};
use crate::support::{marked, refusal, sources};

fn sound() -> String {
    numbered(["toss_DETDUP_0", "toss_DETDUP_1"])
}

#[test]
fn each_fault_is_marked_with_its_cause() {
    let faults = [
        ("end_metric", "end_metrik", 6, "end_metrik", "expected `end_metric`, found `end_metrik`"),
        ("version|3|", "version|three|", 2, "three", "expected the version"),
        ("metric|2|", "metric|two|", 7, "two", "expected the number of variables, found `two`"),
        ("metric|2|", "metric|-2|", 7, "-2", "expected the number of variables"),
        ("metric|2|", "metric|3|", 23, "1", "expected `begin_variable`, found `1`"),
        ("var0|-1|3", "var0|-1|4", 15, "end_variable", "expected value 4 of 4"),
        ("var0|-1|3", "var0|-1|0", 11, "0", "a variable needs a value"),
        ("var0|-1|3", "var0|-2|3", 10, "-2", "expected an axiom layer"),
        ("state|2|", "state|3|", 30, "3", "expected a value of `var0`, from 0 to 2, found `3`"),
        ("goal|1|0 0", "goal|1|7 0", 35, "7", "expected the number of a variable, below 2"),
        ("goal|1|0 0", "goal|1|0", 35, "", "found the end of the line"),
        ("goal|1|0 0", "goal|1|0 0 9", 35, "9", "expected the end of the line, found `9`"),
        ("0 0 2 1|", "0 0 5 1|", 49, "5", "expected a value of `var0`"),
        ("0 0 2 1|1|", "0 0 2 1|", 50, "end_operator", "expected the operator's cost"),
        ("end_operator|0|", "end_operator|0|more|", 53, "more", "expected the end of the file"),
        ("end_operator|0|", "end_operator|1|begin_rule|0|1 0 1|", 55, "1", "`var1` is not derived"),
    ];
    for (right, wrong, line, text, message) in faults {
        let file = sound().replacen(&right.replace('|', "\n"), &wrong.replace('|', "\n"), 1);
        let error = refusal(&file);
        let [found] = &error.diagnostics[..] else { panic!("{wrong}: {error:?}") };
        assert!(found.message.contains(message), "{wrong}: {}", found.message);
        let place = (error.kind, found.range.start.line, marked(&file, found));
        assert_eq!(place, (ErrorKind::Invalid, line, text.into()), "{wrong}");
    }
}

#[test]
fn a_truncated_file_is_refused_at_its_last_line() {
    let text = sound();
    for end in 1..text.trim_end().len() {
        let error = refusal(&text[..end]);
        let last_line = text[..end].trim_end().lines().count();
        assert_eq!(error.diagnostics[0].range.start.line as usize, last_line, "cut at {end}");
        assert!(error.to_string().starts_with("expected "), "cut at {end}: {error}");
    }
}

#[test]
fn axioms_and_operators_keep_to_their_own_variables() {
    let derived = |operators: &[&str]| coin("3", operators).replace("var1\n-1", "var1\n0");
    let error = refusal(&derived(&["blow|0|1|0 1 -1 1|1"]));
    assert_eq!(error.to_string(), "`var1` is derived, so an operator cannot set it");
    let cycle = derived(&[]).replace("0\n0\n", "0\n1\nbegin_rule\n1\n1 0\n1 0 1\nend_rule\n");
    assert_eq!(refusal(&cycle).to_string(), "`var1` is derived from its own negation");
}

#[test]
fn a_nested_operator_needs_an_outcome() {
    assert_eq!(
        refusal(&coin("3.FOND", &["toss|0|0|1"])).to_string(),
        "an operator needs an outcome"
    );
}

#[test]
fn other_versions_are_unsupported_by_name() {
    for (version, name) in [("3.POND", "partially observable"), ("4", "versions other than 3")] {
        let error = refusal(&coin(version, &[]));
        assert_eq!(error.kind, ErrorKind::Unsupported);
        assert!(error.to_string().contains(name), "{error}");
    }
}

#[test]
fn the_kind_of_input_is_told_from_its_content() {
    let read = |sources: &[Source]| input::read(sources, &ReadOptions::default());
    let [sas, blank, pddl] = [&sound(), " \n", "(define)"].map(|text| Source::new("a.txt", text));
    assert!(read(&[blank.clone(), sas.clone()]).is_ok());
    assert!(read(&[pddl, sas]).unwrap_err().to_string().contains("without other files"));
    assert!(read(&[blank]).unwrap_err().to_string().contains("the input is empty"));
    assert!(read(&[]).unwrap_err().to_string().contains("the input is empty"));
    assert!(read(&sources("<html>")).unwrap_err().to_string().ends_with("found `<html>`"));
}
