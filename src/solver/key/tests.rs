use super::*;
use crate::solver::antichain::SelectionKey;
use crate::task::{AtomBits, AtomId, Axioms, Condition, Task, Variables};

fn task() -> Task {
    let mut variables = Variables::default();
    variables.push(["(at a)", "(at b)", "(fuel)"]);
    Task {
        variables,
        axioms: Axioms::default(),
        actions: Vec::new(),
        initial: AtomBits::from_atoms(3, [AtomId(0)]),
        goal: Condition::always(),
        mutex_groups: Vec::new(),
        ungrounded: 0,
        declares_fairness: false,
        may_lack_outcomes: false,
        triggers: Default::default(),
        automaton: None,
    }
}

fn facts(task: &Task) -> AtomFacts<'_> {
    AtomFacts { task, h_s: &[0, 4, 2], h_b: &[3, 1, 0], h_add: &[0, 9, 2], penalty: &[1, 0, 2] }
}

/// The key's parts for the set of all three atoms, at depth 5, pooled at iteration 7.
fn parts(text: &str) -> Vec<f64> {
    let set =
        SetFacts { atoms: &[AtomId(0), AtomId(1), AtomId(2)], action: None, depth: 5, pooled: 7 };
    Key::parse(text).unwrap().bind(facts(&task()), false).explain(set).parts
}

#[test]
fn terms_and_arithmetic_have_their_values() {
    assert_eq!(parts("size, outside, depth, age"), [3.0, 2.0, 5.0, 7.0]);
    assert_eq!(parts("potential, sum(max(0, h_s - h_b)), penalties"), [5.0, 5.0, 3.0]);
    assert_eq!(
        parts("max(h_add), min(h_s + 1), max(size, depth, 4), min(max(h_s), 9)"),
        [9.0, 1.0, 5.0, 4.0]
    );
    assert_eq!(
        parts("1 + 2 * 3 - 4 / 2, -(1 - 3) * --2, 8 - 2 - 1, 2.5e+1"),
        [5.0, 4.0, 5.0, 25.0]
    );
    assert_eq!(parts("sum(10 * matches('(AT *')), max(matches(\"a,b\"))"), [20.0, 0.0]);
}

#[test]
fn odd_values_still_have_an_order() {
    assert_eq!(
        parts("0 / 0, -1 / 0, 1e999 - 1e999"),
        [f64::INFINITY, f64::NEG_INFINITY, f64::INFINITY]
    );
}

#[test]
fn a_pattern_must_fit_the_whole_name() {
    for (pattern, fits) in
        [("(at a b)", true), ("(at", false), ("*", true), ("*a*b*", true), ("(at a*a b)", false)]
    {
        assert_eq!(bound::fits(pattern, "(at a b)"), fits, "{pattern}");
    }
}

#[test]
fn an_error_has_its_place_and_cause() {
    for (text, place, cause) in [
        ("size + dpeth", "dpeth", "did you mean `depth`?"),
        ("2 * h_add", "h_add", "write `sum(h_add)`"),
        ("sum(size)", "size", "a whole set"),
        ("sum(action('a'))", "action", "a whole set"),
        ("action(move)", "m", "a pattern in quotes"),
        ("1 + (size", "(", "never closed"),
        ("size é", "é", "expected an operator"),
        ("size +", "", "found the end"),
        ("1.2.3", "1.2.3", "not a number"),
        ("sum(matches('at))", "'at))", "never closed"),
        ("1, 2, 3, 4, 5", ", 5", "at most 4 parts"),
        (&"(".repeat(99), "(", "nest at most"),
        (&"1".repeat(MAX_LENGTH + 1), "1", "at most 2000 characters"),
    ] {
        let error = Key::parse(text).unwrap_err();
        assert_eq!(&text[error.range.clone()], place, "{text}");
        assert!(error.message.contains(cause), "{text}: {error}");
    }
}

#[test]
fn monotone_keys_are_told_from_the_rest() {
    let is_monotone = |text: &str| Key::parse(text).unwrap().is_monotone();
    let rising = ["2 * max(h_s) + size / 3", "0 - sum(-h_add - 1)", "-1 / (size + 1)", "7, size"];
    for text in [PAPER_STRONG, PAPER_WEAK, H_ADD, "size, depth"].into_iter().chain(rising) {
        assert!(is_monotone(text), "{text}");
    }
    let falling = [DEPTH, "-size", "sum(h_s - h_b)", "min(h_s)", "potential, age", "1 / size"];
    assert!(!is_monotone("9 * action('a') + size") && !is_monotone("outcomes, size"));
    assert!(is_monotone("size, outcomes"));
    let tying = ["7", "outside", "0 * size", "min(size, 2)", "size + 1e300", "0, size + 1e9"];
    let unbounded = ["size / 0", "size / (1 - 1), size", "1e999 * size", "0, 1e300 * size"];
    for text in falling.into_iter().chain(tying).chain(unbounded) {
        assert!(!is_monotone(text), "{text}");
    }
}

fn random_expression(rng: &mut fastrand::Rng, leaves: &[&str], depth: u32) -> String {
    if depth == 0 || rng.u8(..3) == 0 {
        let numbers = ["0", "1", "3", "1e-300", "1e20", "1e999"];
        let kind = if rng.bool() { leaves } else { &numbers };
        return kind[rng.usize(..kind.len())].into();
    }
    let [left, right] = [(); 2].map(|()| random_expression(rng, leaves, depth - 1));
    match rng.choice(["+", "-", "*", "/", "min", "max"]).unwrap() {
        name @ ("min" | "max") => format!("{name}({left}, {right})"),
        sign => format!("({left} {sign} {right})"),
    }
}

#[test]
fn a_key_that_is_called_monotone_puts_every_set_after_its_subsets() {
    let (task, mut rng, mut monotone) = (task(), fastrand::Rng::with_seed(1), 0);
    let atoms = |bits: u32| (0..3).filter(move |atom| bits >> atom & 1 == 1).map(AtomId);
    for _ in 0..5000 {
        let body = random_expression(&mut rng, &["h_s", "h_b", "outside"], 2);
        let fold = format!("{}({body})", rng.choice(["sum", "min", "max"]).unwrap());
        let parts = [(); 2].map(|()| random_expression(&mut rng, &["size", "size", &fold], 3));
        let key = Key::parse(&parts.join(", ")).unwrap();
        if !key.is_monotone() {
            continue;
        }
        monotone += 1;
        let bound = key.bind(facts(&task), false);
        let value = |bits| {
            bound.value(SetFacts {
                atoms: &Vec::from_iter(atoms(bits)),
                action: None,
                depth: 0,
                pooled: 0,
            })
        };
        for (small, large) in (0..8).flat_map(|small| (0..8).map(move |large| (small, large))) {
            let is_proper_subset = small != large && small & large == small;
            assert!(!is_proper_subset || value(small) < value(large), "{}", key.text());
        }
    }
    assert!(monotone > 300, "{monotone}");
}
