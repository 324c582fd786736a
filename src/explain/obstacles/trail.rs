//! The way from a fact that never holds to the cause: a fact that waits for no other, or else a
//! circle of facts that wait for none outside it.

use super::found::{Absence, Obstacles};

/// The facts that `edges` lead to from `start` and that are not yet `seen`, nearest first, each
/// with the one before it.
fn spread(start: &[usize], edges: &[Vec<usize>], seen: &mut [bool]) -> Vec<(usize, usize)> {
    let mut found: Vec<_> = start.iter().map(|&fact| (fact, fact)).collect();
    start.iter().for_each(|&fact| seen[fact] = true);
    let mut next = 0;
    while let Some(&(fact, _)) = found.get(next) {
        let fresh = edges[fact].iter().filter(|&&to| !std::mem::replace(&mut seen[to], true));
        found.extend(fresh.map(|&to| (to, fact)));
        next += 1;
    }
    found
}

/// Gives each fact the one of those that it `awaits` which is nearest to a cause.
pub fn lead_to_causes(facts: &mut [Absence], awaits: &[Vec<usize>]) {
    let count = facts.len();
    let mut awaited_by = vec![Vec::new(); count];
    for (fact, others) in awaits.iter().enumerate() {
        others.iter().for_each(|&other| awaited_by[other].push(fact));
    }
    let mut is_led = vec![false; count];
    let is_followed = |&fact: &usize| !facts[fact].more || !facts[fact].ways.is_empty();
    let mut causes: Vec<usize> =
        (0..count).filter(|&fact| awaits[fact].is_empty()).filter(is_followed).collect();
    loop {
        let led = spread(&causes, &awaited_by, &mut is_led);
        for &(fact, lead) in &led[causes.len()..] {
            facts[fact].lead = Some(lead as u32);
        }
        if let [root] = causes[..] {
            let nearest = led.iter().find(|(fact, _)| awaits[root].contains(fact));
            facts[root].lead = nearest.map(|&(fact, _)| fact as u32);
        }
        // The last fact to begin a search backwards can reach only those that can reach it.
        let (mut seen, mut last) = (is_led.clone(), None);
        for fact in 0..count {
            if !seen[fact] {
                spread(&[fact], &awaited_by, &mut seen);
                last = Some(fact);
            }
        }
        let Some(root) = last else { return };
        if !awaits[root].is_empty() {
            let circle = spread(&[root], awaits, &mut vec![false; count]);
            facts[root].circle = circle.iter().map(|&(fact, _)| fact as u32).collect();
        }
        causes = vec![root];
    }
}

impl Obstacles {
    /// `start`, and then each time the lead of the last fact, unless that is already among them.
    pub fn trail(&self, start: &[u32]) -> Vec<u32> {
        let mut trail = start.to_vec();
        while let Some(last) = trail.last().and_then(|&last| self.facts.get(last as usize))
            && let Some(lead) = last.lead.filter(|lead| !trail.contains(lead))
        {
            trail.push(lead);
        }
        trail
    }
}
