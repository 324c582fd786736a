//! Every public task is read without refusal.

use std::fs;
use std::path::Path;

use fondant::input::{self, ReadOptions, Scope, Source};

#[test]
#[ignore = "needs ../shared"]
fn the_public_tasks_are_read() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/benchmarks");
    for table in ["sas.tsv", "paper.tsv", "wide.tsv"] {
        for row in fs::read_to_string(folder.join(table)).unwrap().lines().skip(1) {
            let files = row.split('\t').nth(1).unwrap();
            let decode =
                |name| Source::decode(name, &fs::read(folder.join(name)).unwrap()).unwrap();
            let sources: Vec<Source> = files.split(' ').map(decode).collect();
            let options = ReadOptions { scope: Scope::Goal, ..ReadOptions::default() };
            let reading = input::read(&sources, &options);
            assert!(reading.is_ok(), "{files}: {}", reading.unwrap_err());
        }
    }
}
