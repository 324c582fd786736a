//! Runs the examples of the manual's pages on the command line and on formats.

use fondant::{Options, Source};

use crate::policy_files::RIVER;
use crate::workspace::Workspace;

const COMMAND_LINE: &str = include_str!("../../docs/command-line.md");
const FORMATS: &str = include_str!("../../docs/formats.md");

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(move |block| block.strip_prefix(language))
}

/// The words of a text, less the figures that vary with the machine and with tuning.
fn gist(text: &str) -> Vec<String> {
    let is_figure = |character: char| character.is_ascii_digit() || character == '.';
    text.replace("e-", "").replace(is_figure, "").split_whitespace().map(str::to_owned).collect()
}

#[test]
fn each_command_prints_what_the_manual_shows() {
    for page in [COMMAND_LINE, FORMATS] {
        let space = Workspace::new().with("examples/river.pddl", RIVER);
        let examples = blocks(page, "console").flat_map(|block| block.split("\n$ ").skip(1));
        let examples: Vec<_> =
            examples.map(|text| text.split_once('\n').unwrap_or((text, ""))).collect();
        assert!(examples.len() >= 2);
        for (line, shown) in examples {
            let ran = space.shell(&format!("({line}) 2>&1"));
            assert_eq!(gist(&ran.out), gist(shown), "{line}\n{}", ran.out);
        }
    }
}

#[test]
fn the_policy_file_in_the_manual_is_accepted() {
    let file = Source::new("formats.md", blocks(FORMATS, "json").next().unwrap());
    let checked = fondant::check(&[Source::new("river", RIVER)], &Options::default(), &file);
    assert!(checked.unwrap().policy_complete);
}
