//! No character slips into a name unnoticed. `«` and `»` enclose the expected place.

use fondant::input::{self, ReadOptions, Severity, Source};

use crate::pddl_errors::{assert_errors, assert_only, unmarked};
use crate::sas_meaning::{HEADS, coin, numbered};
use crate::support::{action_names, marked, messages, pddl, read, refusal, sources, verdict};

const OBJECTS: &str = "front off-side - gate";

/// Weak, and strong if the objects lose their type.
fn gates(objects: &str) -> String {
    pddl(
        "(:types gate) (:predicates (shut ?g - gate))
         (:action push :parameters (?g - gate) :effect (oneof (shut ?g) (and)))",
        &format!("(:objects {objects}) (:goal (forall (?g - gate) (shut ?g)))"),
    )
}

/// The text gives the task of `clean`, and one warning.
fn assert_read_as(text: &str, clean: &str, cause: &str) {
    let reading = read(&unmarked(text));
    assert_eq!(reading.task, read(clean).task, "{text}");
    assert_only(&reading.diagnostics, text, cause, "");
    assert_eq!(reading.diagnostics[0].severity, Severity::Warning);
}

#[test]
fn a_character_with_a_clear_meaning_is_read_as_meant() {
    for (objects, cause) in [
        ("front off-side «\u{2013}» gate", "(U+2013) is read as `-`"),
        ("front off«\u{2011}»side \u{2212}gate", "typographic dash"),
        ("front off-side «\u{ad}» gate", "U+00AD is read as `-`"),
        ("front off-side «\u{30fc}» gate", "is read as `-`"),
        ("front«,»off-side, - gate", "commas"),
        ("front«\u{3001}» off-side - gate", "commas"),
        ("«\u{201c}front\u{201d}» 'off-side' - `gate`", "quotes round a name"),
        ("fr«\u{200b}»ont off-side - ga\u{ad}te", "invisible character U+200B"),
        ("front off-side «\u{200e}»-\u{2060}gate", "invisible character U+200E"),
        ("«\u{ff46}»ront off-side - \u{ff08}either gate\u{ff09} \u{ff1b} (\n", "is read as `f`"),
        ("front o«\u{fb00}»-side - \u{1d454}ate", "is read as `ff`"),
        ("front off«\u{2014}»side \u{2015} gate", "typographic dash"),
        ("«\u{1d5bf}»ront o\u{1d41f}f-s\u{2148}de - gate", "is read as `f`"),
        ("«\u{201e}front\u{201c}» \u{2018}off-side\u{2019} - gate", "quotes round a name"),
        ("front off-side - gate ; and«\u{2028}»back\n", "the comment goes on"),
    ] {
        assert_read_as(&gates(objects), &gates(OBJECTS), cause);
    }
    assert_eq!(read(&gates("a\u{2019} - gate")).task, read(&gates("a' - gate")).task);
}

#[test]
fn windows_1252_has_dashes_too() {
    let text = gates("front off-side ~ gate");
    let bytes: Vec<u8> = text.bytes().map(|byte| if byte == b'~' { 0x96 } else { byte }).collect();
    let text = Source::decode("task", &bytes).unwrap().text;
    assert_eq!(text, gates("front off-side \u{2013} gate"));
}

#[test]
fn a_character_with_no_clear_meaning_is_an_error() {
    assert_errors(&[
        (gates("a «\u{2022}» b - gate"), "(U+2022) is no letter or digit", ""),
        (gates("a b«\u{2026}» - gate"), "U+2026", ""),
        (gates("a b «\u{15}» gate"), "the character U+0015 is", ""),
        (format!("«\u{1b}[1m;» bold\n{}", gates(OBJECTS)), "colour code", ""),
        (gates("a «\u{1b}»c - gate"), "colour code", ""),
        (gates("a b «\u{fffd}» gate"), "U+FFFD", ""),
        (gates("a «\u{301}» - gate"), "U+0301", ""),
        (gates("«\"»front door\" - gate"), "does not enclose one name", ""),
        (gates("«\"»~~~` - gate"), "does not enclose one name", ""),
        (gates("«[a» - gate"), "only round brackets", ""),
        (gates("a b «--» gate"), "expected a name", "-"),
        (gates("a b «:» gate"), "expected a name", "-"),
        (gates("a b «--gate»"), "cannot begin with `-`", "- gate"),
        (gates("a «b-» gate"), "needs a blank", "b -"),
        (gates("a - gate «//» the first"), "expected a name", ""),
    ]);
}

#[test]
fn punctuation_and_signs_stay_with_a_warning() {
    for (name, cause) in
        [("«b.»", "`.` is read as part of the name"), ("«<b>»", "`<`"), ("«\u{1f6aa}»", "U+1F6AA")]
    {
        let text = gates(&format!("{name} - gate"));
        let reading = read(&unmarked(&text));
        assert_eq!(action_names(&reading.task), [format!("(push {})", unmarked(name))]);
        assert_only(&reading.diagnostics, &text, cause, "");
    }
}

#[test]
fn names_in_other_scripts_and_comments_are_left_alone() {
    let names = "ворота πύλη 門 ゲート 대문 दरवाज़ा ประตู שער می\u{200c}رود façade cafe\u{301} kır kir 一 nº1 вход-a x₁ -1 1.5";
    let reading = read(&gates(&format!("{names} - gate ; “a” – b, \u{1}\u{200e} • gаte\n")));
    assert_eq!(messages(&reading.diagnostics), [""; 0]);
    let expected: Vec<_> = names.split(' ').map(|name| format!("(push {name})")).collect();
    assert_eq!(action_names(&reading.task), expected);
}

#[test]
fn names_that_only_look_alike_are_pointed_out() {
    assert_errors(&[
        (gates("a - «g\u{430}te»"), "(U+0430)", "gate"),
        (gates("a - «\u{3bf}bject»"), "(U+03BF)", "object"),
        (gates("стол «cтол» - gate"), "it has `c`", "стол"),
        (gates("tip «T\u{406}P» - gate"), "(U+0406)", "tip"),
        (gates("nun «n\u{57d}n» - gate"), "(U+057D)", "nun"),
        (gates("caf\u{e9} «cafe\u{301}»"), "written in two ways", "caf\u{e9}"),
    ]);
    for (objects, cause, fix) in
        [("a «\u{430}»", "is another name", "a"), ("«fr\u{43e}nt»", "looks Latin", "front")]
    {
        let text = gates(objects);
        assert_only(&read(&unmarked(&text)).diagnostics, &text, cause, fix);
    }
}

#[test]
fn whatever_stands_for_the_dash_is_read_so_or_reported() {
    let blocks = (0..0x400).chain(0x2000..0x2300).chain(0x3000..0x3040).chain(0xfe00..0x1_0000);
    for character in blocks.filter_map(char::from_u32) {
        if character.is_alphanumeric() || character.is_whitespace() || character == '_' {
            continue;
        }
        let text = gates(&format!("front side{character}x {character} gate"));
        if let Ok(reading) = input::read(&sources(&text), &ReadOptions::default()) {
            let is_right = verdict(&reading.task) == "weak";
            assert!(is_right || !reading.diagnostics.is_empty(), "{character:?}");
        }
    }
}

#[test]
fn places_are_those_of_the_written_text() {
    let text = gates(
        "\u{201c}a\u{201d}, b\u{200d}c \u{2013} gate) (:init \u{ff08}sh\u{fb01}t\u{ff09}\u{ff08}shut \u{ff1f}g)",
    );
    let error = refusal(&text);
    assert_eq!(error.to_string(), "expected an object, found `?g`");
    assert_eq!(marked(&text, &error.diagnostics[0]), "\u{ff1f}g");
}

#[test]
fn a_markdown_fence_is_ignored() {
    let two_blocks = gates(OBJECTS).replace("\n(define", "\n```\n\n``` lisp\n(define");
    assert_read_as(&format!("«```pddl»\n{two_blocks}```"), &gates(OBJECTS), "Markdown");
    let sas = numbered(["toss_DETDUP_0", "toss_DETDUP_1"]);
    assert_read_as(&format!("\n«~~~~»\r\n{sas}~~~~\n"), &sas, "Markdown");
}

#[test]
fn the_outcomes_of_a_sas_action_stay_together() {
    let with = |second| numbered(["coin-toss_DETDUP_0 a b", second]);
    let clean = with("coin-toss_DETDUP_1 a b");
    for (second, cause) in [
        ("coin«\u{2013}»toss_DETDUP_1 a b", "dash"),
        ("coin-toss_DET«\u{200b}»DUP_1 a b", "invisible"),
        ("coin-toss_DETDUP_«\u{ff11}» a b", "full-width"),
        ("coin-toss_DETDUP_1 a«,» b", "commas"),
    ] {
        assert_read_as(&with(second), &clean, cause);
    }
    assert_read_as(&clean.replacen("-1", "«\u{2212}»1", 1), &clean, "dash");
    assert_errors(&[
        (with("«coin-toss_D\u{415}TDUP_1» a b"), "(U+0415)", "coin-toss_detdup_1"),
        (coin("3", &[&format!("toss«\u{7}»|{HEADS}")]), "U+0007", ""),
    ]);
}
