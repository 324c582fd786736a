//! The obstacles of a task as notes for a terminal, each at its place in the text.

use std::fmt::Display;

use super::obstacles::{Absence, Lack, Need, Obstacles, Way};
use super::sentences::{self, Sentence};
use crate::input::{self, Source, TextPlace};

/// How many needs of the goal are followed, and how many idle actions are named.
const MOST_TRAILS: usize = 3;
const MOST_IDLE: usize = 5;
/// Of a longer trail, so many facts are told at each end.
const ENDS: usize = 4;
/// Of one fact, besides the way that the trail takes.
const MOST_WAYS: usize = 3;

pub fn notes(found: &Obstacles, sources: &[Source]) -> Vec<String> {
    let mut notes = Notes { found, sources, told: Vec::new(), lines: Vec::new() };
    notes.tell_goal();
    notes.tell_idle();
    notes.lines
}

struct Notes<'a> {
    found: &'a Obstacles,
    sources: &'a [Source],
    /// The facts that a trail has passed.
    told: Vec<u32>,
    lines: Vec<String>,
}

impl Notes<'_> {
    fn tell_goal(&mut self) {
        for (number, need) in self.found.goal.iter().enumerate() {
            let first = need.lacks.iter().chain(need.clashes.iter().flatten()).next();
            let next = need.lacks.iter().find_map(|lack| lack.fact);
            let sentence = sentences::goal(std::slice::from_ref(need), next);
            self.note(first.map_or(0, |lack| lack.place), 0, sentence);
            if number < MOST_TRAILS {
                self.follow(need);
            }
        }
    }

    fn tell_idle(&mut self) {
        for idle in self.found.idle.iter().take(MOST_IDLE) {
            let (way, is_all) = (&idle.ways[0], idle.ways.len() == 1 && !idle.more);
            let mut sentence = Sentence::default();
            sentence.name(&idle.name).say(" can never apply");
            if !way.needs.is_empty() {
                match is_all {
                    true => sentence.say(": it"),
                    false => sentence.say(": its instance ").name(&way.name),
                };
                sentence.say(" needs ").needs(&way.needs, None).never(&way.needs);
            }
            self.note(way.place, 0, sentence);
        }
        if let Some(next) = self.found.idle.get(MOST_IDLE) {
            let count = self.found.idle_count as usize - MOST_IDLE;
            let others =
                if count > 1 { format!(", nor can {} more", count - 1) } else { String::new() };
            self.note(next.ways[0].place, 0, format!("`{}` can never apply{others}", next.name));
        }
    }

    fn follow(&mut self, need: &Need) {
        let Some(first) = need.lacks.iter().find_map(|lack| lack.fact) else { return };
        let whole = self.found.trail(&[first]);
        let trail = &whole[..whole.iter().take_while(|fact| !self.told.contains(fact)).count()];
        self.told.extend(trail);
        let mut place = need.lacks[0].place;
        for (step, &fact) in trail.iter().enumerate() {
            let absence = &self.found.facts[fact as usize];
            let hidden = if trail.len() > 2 * ENDS + 1 { ENDS..trail.len() - ENDS } else { 0..0 };
            if !hidden.contains(&step) {
                self.tell_fact(absence, place);
            } else if step == ENDS {
                self.note(place, 1, format!("and so on, through {} more facts", hidden.len()));
            }
            let is_next =
                |lack: &&Lack| lack.fact.is_some() && lack.fact == whole.get(step + 1).copied();
            let mut lacks = absence.ways.iter().flat_map(|way| &way.needs).flat_map(|it| &it.lacks);
            place = lacks.find(is_next).map_or(place, |lack| lack.place);
        }
        if let Some(&joined) = whole.get(trail.len()).filter(|_| !trail.is_empty()) {
            let name = &self.found.facts[joined as usize].name;
            self.note(place, 1, format!("for `{name}`, see above"));
        } else if let Some(circle) = self.found.circle(trail) {
            self.note(0, 1, circle);
        }
    }

    fn tell_fact(&mut self, absence: &Absence, place: u32) {
        let Absence { kind, ways, more, lead, .. } = absence;
        let head = sentences::absent(absence);
        self.note(head.place().unwrap_or(place), 1, head);
        let takes =
            |way: &Way| way.needs.iter().flat_map(|it| &it.lacks).any(|it| it.fact == *lead);
        let taken =
            ways.iter().position(takes).filter(|&taken| lead.is_some() && taken >= MOST_WAYS);
        let told =
            Vec::from_iter(ways.iter().take(MOST_WAYS).chain(taken.map(|it| &ways[it])).cloned());
        let more = !ways.is_empty() && (*more || told.len() < ways.len());
        for sentence in sentences::ways(&told, more, Some(*kind), *lead) {
            self.note(sentence.place().unwrap_or(place), 2, sentence);
        }
    }

    fn note(&mut self, place: u32, depth: usize, message: impl Display) {
        let TextPlace { source, range } = self.found.places[place as usize];
        let message = format!("{}{message}", "  ".repeat(depth));
        let severity = input::Severity::Note;
        let note = input::Diagnostic { severity, source, range, message, fix: None };
        self.lines.push(input::render_head(&note, self.sources));
    }
}
