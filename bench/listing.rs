//! Times the planner beside a plain listing of states, on the rows of a table that give their number.
//!
//!     cargo run --release --example listing -- ../shared/benchmarks/small.tsv
//!
//! Both start from the text. The listing ends with a verdict, and the planner with a complete policy.

use std::collections::VecDeque;
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use fondant::input::{self, ReadOptions};
use fondant::task::{State, Task};
use fondant::{Options, Source, Verdict};
use rustc_hash::FxHashMap;

/// The planner may take so many times as long as the listing, and so many seconds more.
const FACTOR: f64 = 3.0;
const SLACK: f64 = 0.1;
const REPEATS: usize = 3;

struct Move {
    from: usize,
    is_fair: bool,
    to: Vec<usize>,
}

#[derive(Default)]
struct Listing {
    is_goal: Vec<bool>,
    moves: Vec<Move>,
    /// By state: the moves that can lead to it.
    entering: Vec<Vec<usize>>,
}

impl Listing {
    fn of(task: &Task) -> Self {
        let mut listing = Self { entering: vec![Vec::new()], ..Self::default() };
        let mut numbers = FxHashMap::<State, usize>::from_iter([(task.initial.clone(), 0)]);
        let mut open = VecDeque::from([task.initial.clone()]);
        while let Some(state) = open.pop_front() {
            let (situation, from) = (task.at(&state), listing.is_goal.len());
            listing.is_goal.push(situation.is_goal());
            for action in situation.applicable().filter(|_| !listing.is_goal[from]) {
                let (action, own, mut to) = (task.action(action), listing.moves.len(), Vec::new());
                for outcome in &action.outcomes {
                    let next =
                        *numbers.entry(situation.successor(outcome)).or_insert_with_key(|new| {
                            open.push_back(new.clone());
                            listing.entering.push(Vec::new());
                            listing.entering.len() - 1
                        });
                    if listing.entering[next].last() != Some(&own) {
                        listing.entering[next].push(own);
                        to.push(next);
                    }
                }
                listing.moves.push(Move { from, is_fair: action.fair, to });
            }
        }
        listing
    }

    /// The states that win, if a move wins once so many of its successors do.
    fn region(&self, needed: impl Fn(&Move) -> usize) -> Vec<bool> {
        let (mut wins, mut needed) =
            (self.is_goal.clone(), Vec::from_iter(self.moves.iter().map(needed)));
        let mut open: Vec<usize> = (0..wins.len()).filter(|&state| wins[state]).collect();
        while let Some(state) = open.pop() {
            for &own in &self.entering[state] {
                needed[own] = needed[own].wrapping_sub(1);
                let from = self.moves[own].from;
                if needed[own] == 0 && !std::mem::replace(&mut wins[from], true) {
                    open.push(from);
                }
            }
        }
        wins
    }

    fn verdict(&self) -> Verdict {
        if self.region(|own| own.to.len())[0] {
            return Verdict::Strong;
        }
        let mut outer = self.region(|_| 1);
        if !outer[0] {
            return Verdict::Losing;
        }
        while outer[0] {
            let inner = self.region(|own| match own.to.iter().all(|&to| outer[to]) {
                true if own.is_fair => 1,
                true => own.to.len(),
                false => usize::MAX,
            });
            if inner == outer {
                return Verdict::Cyclic;
            }
            outer = inner;
        }
        Verdict::Weak
    }
}

/// The least time of a few runs, and the last one's result.
fn timed<T>(run: impl Fn() -> T) -> (f64, T) {
    let once = |_| {
        let (start, result) = (Instant::now(), run());
        (start.elapsed().as_secs_f64(), result)
    };
    (0..REPEATS)
        .map(once)
        .reduce(|best, next| (best.0.min(next.0), next.1))
        .expect("there are runs")
}

fn main() -> ExitCode {
    let table = std::env::args().nth(1).expect("a table is named");
    let (folder, text) =
        (Path::new(&table).with_file_name(""), std::fs::read_to_string(&table).unwrap());
    let mut rows = text.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let header = rows.next().expect("the table has a header");
    let column = |name| header.iter().position(|own| *own == name).expect("the column is there");
    let mut is_met = true;
    println!("| task | states | listing, s | planner, s | allowed, s |\n|---|---|---|---|---|");
    for row in rows.filter(|row| row[column("states")] != "-") {
        let read =
            |name: &str| Source::new(name, std::fs::read_to_string(folder.join(name)).unwrap());
        let sources: Vec<Source> = row[column("files")].split(' ').map(read).collect();
        let (plain, (states, listed)) = timed(|| {
            let listing =
                Listing::of(&input::read(&sources, &ReadOptions::default()).unwrap().task);
            (listing.is_goal.len(), listing.verdict())
        });
        let (own, report) =
            timed(|| fondant::solve(&sources, &Options::default()).unwrap().report());
        assert_eq!((report.verdict, report.policy_complete), (listed, true));
        let (name, allowed) = (&sources[sources.len() - 1].name, FACTOR * plain + SLACK);
        println!("| {name} | {states} | {plain:.3} | {own:.3} | {allowed:.3} |");
        is_met &= own <= allowed;
    }
    if is_met { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
