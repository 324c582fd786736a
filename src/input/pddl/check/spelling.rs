//! The name that was probably meant.

/// Bounds on the work for one suggestion.
const MOST_CANDIDATES: usize = 5_000;
const LONGEST_NAME: usize = 60;

/// The first of the closest candidates, if it is within an edit for every three characters.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = if name.len() > 1 { (name.len() / 3).max(1) } else { 0 };
    let closest = closest(name, candidates);
    closest.filter(|&(distance, _)| distance <= allowed).map(|(_, candidate)| candidate)
}

/// The first of the closest candidates, however far, with its edit distance.
pub fn closest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<(usize, &'a str)> {
    let candidates = candidates.into_iter().take(MOST_CANDIDATES);
    candidates
        .filter(|candidate| *candidate != name && name.len().max(candidate.len()) <= LONGEST_NAME)
        .map(|candidate| (strsim::osa_distance(name, candidate), candidate))
        .min_by_key(|&(distance, _)| distance)
}
