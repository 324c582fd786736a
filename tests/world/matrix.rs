//! The cells of the matrix, against a count of the sets.

use fondant::session::Session;
use fondant::session::matrix::{Bins, Matrix, TileQuery, column_of, removals, set_at, tile};
use fondant::solver::{SetStatus, Solver, Strategy};
use fondant::{Options, Source};

use crate::runs::for_all_runs;

/// Whether a cell is empty, full or in between just as the count is, and is near its share.
fn is_level_of(cell: u8, count: usize, of: usize) -> bool {
    let level = usize::from(cell - b'0');
    (level == 0, level == 15) == (count == 0, count == of)
        && (level * of).abs_diff(15 * count) <= of
}

fn check(run: &Solver, matrix: &mut Matrix, bins: Bins, room: u32) {
    let found = matrix.rows(run, u32::MAX).unwrap();
    let rows: Vec<_> = found.groups.iter().flat_map(|group| &group.rows).collect();
    let sets: Vec<_> = (0..).map_while(|column| set_at(run, column)).collect();
    assert_eq!([sets.len() as u32, found.columns], [run.status().iterations; 2]);
    for (&set, column) in sets.iter().zip(0..) {
        assert_eq!(column_of(run, set), Some(column));
        assert!(run.set(set).atoms.iter().all(|&atom| rows.iter().any(|row| row.atom == atom)));
    }
    for row in &rows {
        assert_eq!(row.initial, run.task().initial.contains(row.atom));
        assert_eq!(row.goal, run.task().goal.atoms.contains(&row.atom));
    }

    let query = TileQuery { bins, rows: rows.iter().map(|row| Some(row.atom)).collect(), room };
    let (tile, at) = (tile(run, matrix, &query), found.columns / 2);
    let (width, bands) = (tile.phases.len(), tile.bands as usize);
    assert!(width <= bins.room as usize + 1 && tile.cells.len() == width * bands);
    assert!(
        bins.from >= found.columns
            || tile.from <= bins.from && tile.to >= bins.to.min(found.columns)
    );
    let removed = removals(run, bins, at).cells;
    let shown = &sets[tile.from as usize..tile.to as usize];
    for (place, bin) in shown.chunks(tile.stride as usize).enumerate() {
        for band in 0..bands {
            let own = (0..rows.len()).filter(|row| row * bands / rows.len() == band);
            let holders = |row: usize| {
                bin.iter().filter(|&&set| run.set(set).atoms.contains(&rows[row].atom)).count()
            };
            let cell = tile.cells.as_bytes()[band * width + place];
            assert!(is_level_of(cell, own.map(holders).max().unwrap(), bin.len()));
        }
        let histories = bin.iter().map(|set| run.record().unwrap().histories[set.index()]);
        let count = histories.filter(|it| it.status(at) == SetStatus::Removed).count();
        assert!(is_level_of(removed.as_bytes()[place], count, bin.len()));
        assert!(bin.iter().any(|&set| run.set(set).phase == tile.phases[place]));
    }
}

#[test]
fn cells_count_the_sets_of_random_runs() {
    for_all_runs(100, |run| {
        for (from, to, room) in [(0, 500, 500), (3, 20, 3), (0, u32::MAX, 0), (9, 10, 1)] {
            check(run, &mut Matrix::default(), Bins { from, to, room: room.max(1) }, room);
        }
    });
}

#[test]
fn wide_bins_count_the_sets_of_a_growing_run() {
    // In layers, a set is selected for every subset of the chores.
    let all = |head: &str| (0..9).map(|chore| format!("({head} c{chore})")).collect::<String>();
    let text = format!(
        "(define (domain d) (:predicates (due ?c) (done ?c))
           (:action do :parameters (?c) :precondition (due ?c) :effect (and (not (due ?c)) (done ?c))))
         (define (problem p) (:domain d) (:objects c0 c1 c2 c3 c4 c5 c6 c7 c8)
           (:init {}) (:goal (and {})))",
        all("due"),
        all("done"),
    );
    let mut options = Options::default();
    options.strategy = Strategy::Layers;
    let mut session = Session::open(vec![Source::new("task", &text)], options, true).unwrap();
    let mut matrix = Matrix::default();
    for target in [100, 333, u32::MAX] {
        session.advance(target, false, || None);
        for (from, to, room) in [(0, 600, 4), (70, 500, 7), (0, 600, 1), (130, 131, 100)] {
            check(&session.solver, &mut matrix, Bins { from, to, room }, 5);
        }
    }
    assert!(session.solver.status().iterations > 500);
}
