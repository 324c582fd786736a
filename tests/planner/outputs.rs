//! No output destroys an input or an old file, whichever command writes it.

use std::os::unix::fs::PermissionsExt;

use crate::policy_files::RIVER;
use crate::trace_command::outline;
use crate::workspace::Workspace;

/// Each takes the name of a file.
const WRITERS: [&str; 3] = [
    "fondant solve river.pddl --json --policy",
    "fondant solve river.pddl --json --trace",
    "fondant translate river.pddl --output",
];

#[test]
fn an_input_is_refused_under_any_name() {
    let space = Workspace::new();
    space.shell("ln river.pddl hard && ln -s river.pddl soft && ln -s . here").exits(0);
    for writer in WRITERS {
        for name in ["hard", "soft", "here/river.pddl", "/dev/fd/3 3>>river.pddl"] {
            space.shell(&format!("{writer} {name}")).exits(36).says("one of the input files");
        }
    }
    assert_eq!(space.read("river.pddl"), RIVER);
}

#[test]
fn what_cannot_be_a_file_is_refused_before_the_task_is_read() {
    let space = Workspace::new().with("river.pddl", "(define").with("old", "old");
    space.shell("ln -s loop loop && ln -s absent/out lost && ln -s new/ folder").exits(0);
    let long = "n".repeat(300);
    for writer in WRITERS {
        for name in ["new/", "new/.", "old/", "old/out", "loop", "lost", "folder", &long] {
            space.shell(&format!("{writer} {name}")).exits(36).says("cannot write");
        }
    }
    assert_eq!(space.files(), ["folder", "loop", "lost", "old", "river.pddl"]);
}

#[test]
fn a_symbolic_link_is_followed_even_to_a_file_that_is_not_there_yet() {
    for writer in WRITERS {
        let space = Workspace::new().with("sub/other", "");
        space.shell(&format!("ln -s real sub/link && ln -s sub/link out && {writer} out")).exits(0);
        assert!(space.path("out").is_symlink() && space.path("sub/link").is_symlink());
        assert!(space.read("sub/real").contains("across"));
    }
    let line = "ln -s real link && fondant solve river.pddl --policy link --trace real";
    Workspace::new().shell(line).exits(36).says("the same file");
}

#[test]
fn a_replaced_file_keeps_its_permissions_and_its_other_names_keep_the_old_text() {
    for writer in WRITERS {
        let space = Workspace::new().with("real", "old");
        let links = "chmod 640 real && ln real backup && ln -s real link";
        space.shell(&format!("{links} && {writer} link")).exits(0);
        assert!(space.path("link").is_symlink() && space.read("real").contains("across"));
        assert_eq!(space.path("real").metadata().unwrap().permissions().mode() & 0o777, 0o640);
        assert_eq!(space.read("backup"), "old");
    }
}

#[test]
fn a_file_that_the_shell_has_opened_is_written_on_and_not_replaced() {
    for writer in WRITERS {
        let space = Workspace::new().with("log", "old");
        space.shell(&format!("{writer} /dev/fd/3 3>>log")).exits(0);
        assert!(space.read("log").strip_prefix("old").unwrap().contains("across"));
    }
}

#[test]
fn a_limit_on_the_size_of_files_keeps_the_old_one_and_leaves_nothing_else() {
    for writer in WRITERS {
        let space = Workspace::new().with("out", "old");
        for name in ["out", "new"] {
            let ran = space.shell(&format!("ulimit -f 0; {writer} {name}"));
            let ran = ran.exits(32).says("File too large");
            assert!(writer.contains("translate") || ran.json()["verdict"] == "weak");
        }
        assert_eq!(space.read("out"), "old");
        assert_eq!(space.files(), ["out", "river.pddl"]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn one_output_that_fails_costs_neither_the_other_nor_the_verdict() {
    let space = Workspace::new();
    for flags in ["--trace /dev/full --policy out", "--policy /dev/full --trace trace"] {
        let ran = space.run(&format!("solve river.pddl {flags}")).exits(32);
        assert!(ran.says("cannot write /dev/full: No space left").out.starts_with("weak: "));
    }
    space.run("check river.pddl --policy out").exits(0);
    assert_eq!(outline(&space.read("trace")).1, "done");
}
