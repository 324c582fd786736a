//! The name that was probably meant.

/// Bounds on the work for one suggestion.
const MOST_CANDIDATES: usize = 5_000;
const LONGEST_NAME: usize = 60;

/// The first of the closest candidates, if it is within an edit for every three characters.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = name.chars().count();
    let allowed = if length > 1 { (length / 3).max(1) } else { 0 };
    let candidates = candidates.into_iter().take(MOST_CANDIDATES);
    let closest = candidates
        .filter(|candidate| *candidate != name && name.len().max(candidate.len()) <= LONGEST_NAME)
        .map(|candidate| (strsim::osa_distance(name, candidate), candidate))
        .min_by_key(|&(distance, _)| distance);
    closest.filter(|&(distance, _)| distance <= allowed).map(|(_, candidate)| candidate)
}

/// What the names of one series share: `cup2` and `cup10` give `cup0`. Nothing if it has no number.
pub fn unnumbered(name: &str) -> Option<String> {
    let mut stem: Vec<char> =
        name.chars().map(|c| if c.is_ascii_digit() { '0' } else { c }).collect();
    stem.dedup_by(|a, b| (*a, *b) == ('0', '0'));
    stem.contains(&'0').then(|| stem.into_iter().collect())
}
