//! Encodings, line ends, blanks and letter cases give the same task as the clean file.

use fondant::input::{self, ReadOptions, Source};

use crate::pddl_meaning::ferry;
use crate::sas_meaning::{HEADS, coin, numbered};
use crate::support::{messages, read};

fn variants(clean: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let latin1 = |text: String| text.chars().map(|c| c as u8).collect();
    let marked = format!("\u{feff}{clean}");
    vec![
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16LE with a mark", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE with a mark", utf16(&marked, u16::to_be_bytes)),
        ("Latin-1", latin1(clean.replace(' ', "\u{a0}"))),
        ("CRLF", clean.replace('\n', "\r\n").into()),
        ("CR", clean.replace('\n', "\r").into()),
        ("trailing blanks", clean.replace('\n', " \t \n").into()),
        ("indented", clean.replace('\n', "\n  ").into()),
        ("blank lines", format!("\n\n{}", clean.replace('\n', "\n\n \n")).into()),
        ("tabs", clean.replace(' ', "\t").into()),
        ("non-breaking spaces", clean.replace(' ', "\u{a0}").replace('\n', "\u{202f}\n").into()),
        ("zero-width spaces", clean.replace('\n', "\u{200b}\n").into()),
        ("upper case", clean.to_uppercase().into()),
        ("lower case", clean.to_lowercase().into()),
    ]
}

#[test]
fn every_variant_reads_as_the_clean_file() {
    for clean in [
        format!("; d\u{e9}j\u{e0} vu \u{85} (\n{}", ferry()),
        numbered(["toss_DETDUP_0 a b", "toss_DETDUP_1 a b"]),
        coin("3", &[&format!("toss_DETDUP_0 a|{HEADS}")]),
        coin("3.FOND", &["toss a|0|2|1|1 1 0 0 2 0|0|1"]),
    ] {
        let expected = read(&clean);
        for (variant, bytes) in variants(&clean) {
            let source = Source::decode(variant, &bytes).unwrap();
            let reading = input::read(&[source], &ReadOptions::default())
                .unwrap_or_else(|error| panic!("{variant}: {error}"));
            assert_eq!(reading.task, expected.task, "{variant}");
            assert_eq!(
                messages(&reading.diagnostics),
                messages(&expected.diagnostics),
                "{variant}"
            );
        }
        assert_eq!(read(&format!("\u{feff}{clean}")).task, expected.task, "a pasted mark");
    }
}

#[test]
fn a_few_characters_of_latin_1_are_enough() {
    for word in [
        "d\u{e9}p\u{f4}t",
        "\u{e0}",
        "t\u{fc}r stra\u{df}e",
        "a\u{f1}o",
        "\u{e5}\u{f8}",
        "a\u{a0}b",
    ] {
        for text in [format!("(:objects {word})\n"), format!("; {word}"), format!("({word})")] {
            let bytes: Vec<u8> = text.chars().map(|c| c as u8).collect();
            assert_eq!(Source::decode("task", &bytes).unwrap().text, text);
        }
    }
}

#[test]
fn utf_16_with_no_mark_is_refused_by_name() {
    let bytes: Vec<u8> = ferry().encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(Source::decode("task", &bytes).unwrap_err().message.contains("no byte-order mark"));
}

#[test]
fn a_binary_file_is_refused() {
    let error = Source::decode("a.zip", b"PK\x03\x04\x14\0\0\0").unwrap_err();
    let shown = input::render(&error, &[Source::new("a.zip", "")]);
    assert!(shown.starts_with("a.zip:1:1: error: this is not a text file"), "{shown}");
}
