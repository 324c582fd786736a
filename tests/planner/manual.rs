//! Runs the examples of the manual's pages on the command line, formats and temporal goals.

use fondant::{Options, Source};
use regex_lite::Regex;

use crate::cyclic_command::ORCHARD;
use crate::policy_files::RIVER;
use crate::workspace::Workspace;

const COMMAND_LINE: &str = include_str!("../../docs/command-line.md");
const FORMATS: &str = include_str!("../../docs/formats.md");
const TEMPORAL: &str = include_str!("../../docs/temporal.md");
const WHY_NOT: &str = include_str!("../../docs/why-not.md");

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(move |block| block.strip_prefix(language))
}

/// A text with `#` for its times and amounts of memory, which vary with the machine.
fn steady(text: &str) -> String {
    let keys = "read|prepare|search|export|total|peak_memory_bytes";
    let in_json = Regex::new(&format!(r#"("(?:{keys})":)[\d.e-]+"#)).unwrap();
    let in_words = Regex::new(r"[\d.]+ (s|MiB)\b").unwrap();
    in_words.replace_all(&in_json.replace_all(text.trim_end(), "$1#"), "# $1").into_owned()
}

#[test]
fn only_times_and_memory_are_masked() {
    let shown = r#"exit 36, 7 steps, 0.001 s, 1.5 MiB {"work":19,"read":4e-6,"total":0.25}"#;
    assert_eq!(steady(shown), r#"exit 36, 7 steps, # s, # MiB {"work":19,"read":#,"total":#}"#);
}

#[test]
fn each_command_prints_what_the_manual_shows() {
    for page in [COMMAND_LINE, FORMATS, TEMPORAL] {
        let space = Workspace::new()
            .with("examples/river.pddl", RIVER)
            .with("examples/orchard.pddl", ORCHARD)
            .with("examples/forge.pddl", include_str!("../../examples/forge.pddl"))
            .with("examples/flawless.ltlf", include_str!("../../examples/flawless.ltlf"));
        let examples = blocks(page, "console").flat_map(|block| block.split("\n$ ").skip(1));
        let examples: Vec<_> =
            examples.map(|text| text.split_once('\n').unwrap_or((text, ""))).collect();
        assert!(examples.len() >= 2);
        for (line, shown) in examples {
            let ran = space.shell(&format!("({line}) 2>&1"));
            assert_eq!(steady(&ran.out), steady(shown), "{line}");
            // An example that does not show its exit code succeeds, unless it shows a rejection.
            ran.exits(shown.contains(": rejected: ").into());
        }
    }
}

#[test]
fn the_policy_file_in_the_manual_is_accepted() {
    let file = Source::new("formats.md", blocks(FORMATS, "json").next().unwrap());
    let checked = fondant::check(&[Source::new("river", RIVER)], &Options::default(), &file);
    assert!(checked.unwrap().policy_complete);
}

#[test]
fn the_manual_and_the_help_list_the_same_exit_codes() {
    let codes = |table: &str, row: &str| -> Vec<u8> {
        let row = Regex::new(row).unwrap();
        let cells = row.captures_iter(table).map(|found| found.get(1).unwrap().as_str());
        cells.flat_map(|cell| cell.split(", ")).map(|code| code.parse().unwrap()).collect()
    };
    let help = Workspace::new().run("--help").exits(0).out;
    let in_help = codes(help.split_once("Exit codes:").unwrap().1, r"(?m)^ +(\d+)  ");
    let section = COMMAND_LINE.split_once("## Exit codes").unwrap().1;
    assert_eq!(codes(section, r"(?m)^\| (\d[\d, ]*) \|"), in_help);
    assert!(in_help.contains(&143));
}

#[test]
fn each_function_of_the_paper_is_in_the_file_that_the_manual_names() {
    let page = include_str!("../../docs/algorithm.md");
    let section = page.split_once("## Where the paper is").unwrap().1.split("\n## ").next();
    let rows: Vec<_> = section.unwrap().lines().filter(|line| line.ends_with(".rs` |")).collect();
    assert!(rows.len() > 15);
    for row in rows {
        let cells: Vec<_> = row.split(" | ").collect();
        let (mut folder, mut text) = ("src/solver/antichain", String::new());
        for path in cells[2].split('`').skip(1).step_by(2) {
            let file;
            (folder, file) = path.rsplit_once('/').unwrap_or((folder, path));
            let path = format!("{}/{folder}/{file}", env!("CARGO_MANIFEST_DIR"));
            text += &std::fs::read_to_string(path).unwrap();
        }
        for name in cells[1].split('`').skip(1).step_by(2) {
            let name = name.rsplit("::").next().unwrap();
            let forms = [format!("fn {name}"), format!("{name}:")];
            assert!(forms.iter().any(|form| text.contains(form)), "{row}");
        }
    }
}

#[test]
fn an_install_from_git_is_shown_with_the_flag_that_npm_asks_for() {
    let paragraphs = include_str!("../../docs/getting-started.md").split("\n\n");
    let mut installs = paragraphs.filter(|text| text.contains("git+URL")).peekable();
    assert!(installs.peek().is_some() && installs.all(|text| text.contains("--allow-git")));
}

#[test]
fn a_losing_task_is_explained_as_the_manual_shows() {
    let task = blocks(WHY_NOT, "pddl\n").next().unwrap();
    let space = Workspace::new().with("errand.pddl", task);
    let (line, shown) = blocks(WHY_NOT, "console\n$ ").next().unwrap().split_once('\n').unwrap();
    assert_eq!(steady(&space.shell(&format!("({line}) 2>&1")).out), steady(shown));
    assert_eq!(
        space.run("solve errand.pddl --json").exits(11).err.matches("(road ?from").count(),
        0
    );

    let space = space.with("mended.pddl", &task.replace("(:init", "(:init (road mill ford)"));
    space.run("solve mended.pddl").exits(0).says("`sell` can never apply");
    assert_eq!(space.run("solve mended.pddl --json").exits(0).err, "");
}
