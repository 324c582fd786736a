//! Obstacles in words. A sentence keeps its names apart, so that the command can quote them and the
//! page can link them to the text.

use std::fmt;

use serde::Serialize;

use super::obstacles::{Absence, AbsenceKind, Lack, Need, NeedKind, Obstacles, Way};
use crate::input::TextPlace;

/// Of one need, and of one circle.
const MOST_LACKS: usize = 8;
const MOST_IN_CIRCLE: usize = 12;
const MOST_CLASHES: usize = 3;

/// It begins in lower case, and has no full stop.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Sentence {
    pub phrases: Vec<Phrase>,
    /// Whether it only accounts for what the others leave out.
    pub is_aside: bool,
}

/// Words, then perhaps a name, and then perhaps where that is written.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Phrase {
    pub words: String,
    pub name: Option<String>,
    /// An index into the places of the obstacles.
    pub place: Option<u32>,
    /// The fact of that name, if a trail can go on with it.
    pub fact: Option<u32>,
}

/// What there is to ask about.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ObstacleOutline {
    /// Whether a cause was found why the goal never holds.
    pub goal: bool,
    /// The first of the actions that never apply.
    pub idle: Vec<String>,
    pub idle_count: u32,
    pub places: Vec<TextPlace>,
}

/// What the goal or an action needs and never gets, followed back to the cause.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Trail {
    /// One sentence for the goal, and one for each group of an action's instances.
    pub head: Vec<Sentence>,
    pub steps: Vec<TrailStep>,
    pub circle: Option<Sentence>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct TrailStep {
    pub fact: u32,
    pub is_cause: bool,
    /// That the fact does not hold, and then what would make it true.
    pub head: Sentence,
    pub ways: Vec<Sentence>,
}

impl Obstacles {
    pub fn outline(&self) -> ObstacleOutline {
        let (goal, places) = (!self.goal.is_empty(), self.places.clone());
        let idle = self.idle.iter().map(|action| action.name.clone()).collect();
        ObstacleOutline { goal, idle, idle_count: self.idle_count, places }
    }

    /// From an idle action, or else the goal. It passes the facts of `start`, or else the first lack.
    pub fn tell(&self, idle: Option<u32>, start: Option<Vec<u32>>) -> Option<Trail> {
        let action = idle.map(|place| self.idle.get(place as usize).ok_or(())).transpose().ok()?;
        let own = action.iter().flat_map(|action| &action.ways).flat_map(|way| &way.needs);
        let needs = own.chain(self.goal.iter().filter(|_| action.is_none()));
        let first = needs.flat_map(|need| &need.lacks).find_map(|lack| lack.fact);
        let trail = self.trail(&start.unwrap_or(Vec::from_iter(first)));
        let next = |place: usize| trail.get(place).copied();
        let head = match action {
            None => vec![goal(&self.goal, next(0))],
            Some(action) => ways(&action.ways, action.more, None, next(0)),
        };
        let mut steps = Vec::new();
        for (place, &fact) in trail.iter().enumerate() {
            let absence = self.facts.get(fact as usize)?;
            let is_cut = absence.ways.is_empty() && absence.more;
            let more = absence.more && !is_cut;
            let ways = ways(&absence.ways, more, Some(absence.kind), next(place + 1));
            let is_cause = absence.lead.is_none() && !is_cut;
            steps.push(TrailStep { fact, is_cause, head: absent(absence), ways });
        }
        Some(Trail { head, steps, circle: self.circle(&trail) })
    }

    /// The circle in which a trail ends, if it does.
    pub(super) fn circle(&self, trail: &[u32]) -> Option<Sentence> {
        let fact = |&fact: &u32| &self.facts[fact as usize];
        fact(trail.last()?).lead?;
        let members = &trail.iter().map(fact).rfind(|it| !it.circle.is_empty())?.circle;
        let mut sentence = Sentence::of("that is a circle: ");
        for (place, member) in members.iter().enumerate().take(MOST_IN_CIRCLE) {
            sentence.say(if place > 0 { ", " } else { "" }).name(&fact(member).name);
        }
        sentence.count_rest(", ", members.len().saturating_sub(MOST_IN_CIRCLE));
        sentence.say(if members.len() == 1 { " waits for itself" } else { " wait for each other" });
        sentence.say(", and the initial state").at(0).say(" has nothing to break it");
        Some(sentence)
    }
}

/// In all of these, `next` is the fact that the trail goes on with, which is never left out.
pub fn goal(needs: &[Need], next: Option<u32>) -> Sentence {
    let mut sentence = Sentence::of("the goal needs ");
    sentence.needs(needs, next).never(needs);
    sentence
}

pub fn absent(Absence { name, kind, ways, more, .. }: &Absence) -> Sentence {
    let mut sentence = Sentence::default();
    match kind {
        AbsenceKind::Fact if name.contains(" ?") => {
            sentence.say("no fact ").name(name).say(" holds at the start")
        }
        AbsenceKind::Fact => sentence.name(name).say(" does not hold at the start"),
        AbsenceKind::Negation => {
            sentence.name(&name["(not ".len()..name.len() - 1]).say(" holds at the start")
        }
        AbsenceKind::Derived => sentence.name(name).say(" is derived"),
    };
    match kind {
        _ if !ways.is_empty() => &mut sentence,
        _ if *more => sentence.say(", and is not followed further"),
        AbsenceKind::Derived => sentence.say(", and no rule fits it"),
        _ => sentence.at(0).say(", and no action can ").say(verb(*kind)).say(" it"),
    };
    sentence
}

/// A sentence for each way to bring about a fact of this `kind`, or with none for an action to apply.
/// If there are `more`, the last is about those.
pub fn ways(
    ways: &[Way],
    more: bool,
    kind: Option<AbsenceKind>,
    next: Option<u32>,
) -> Vec<Sentence> {
    let tell = |Way { name, place, needs }: &Way| {
        let is_aside = needs.first().is_some_and(|need| need.kind == NeedKind::Otherwise);
        let mut sentence =
            Sentence { is_aside, ..Sentence::of(if is_aside { "any other " } else { "" }) };
        sentence.say(if kind == Some(AbsenceKind::Derived) && !is_aside {
            "the rule for "
        } else {
            ""
        });
        sentence.name(name).at(*place);
        if let Some(kind) = kind {
            sentence.say(" would ").say(verb(kind)).say(" it, but");
        }
        match kind {
            _ if !needs.is_empty() => sentence.say(" needs ").needs(needs, next),
            Some(_) => sentence.say(" never does"),
            None => sentence.say(" has a condition that never holds"),
        };
        sentence
    };
    let rest = more.then(|| match kind {
        Some(kind) => format!("whatever else would {} it never does", verb(kind)),
        None => "nor does any other instance apply".into(),
    });
    let rest = rest.map(|words| Sentence { is_aside: true, ..Sentence::of(&words) });
    ways.iter().map(tell).chain(rest).collect()
}

fn verb(kind: AbsenceKind) -> &'static str {
    match kind {
        AbsenceKind::Fact => "add",
        AbsenceKind::Negation => "delete",
        AbsenceKind::Derived => "derive",
    }
}

fn never(lacks: usize) -> &'static str {
    match lacks {
        0 => "",
        1 => ", which never holds",
        _ => ", none of which ever holds",
    }
}

impl Sentence {
    pub(super) fn of(words: &str) -> Self {
        let mut sentence = Self::default();
        sentence.say(words);
        sentence
    }

    /// The first that it points to.
    pub(super) fn place(&self) -> Option<u32> {
        self.phrases.iter().find_map(|phrase| phrase.place)
    }

    /// The last phrase, unless that is finished.
    fn open(&mut self) -> &mut Phrase {
        if self.phrases.last().is_none_or(|last| last.name.is_some() || last.place.is_some()) {
            self.phrases.push(Phrase::default());
        }
        self.last()
    }

    fn last(&mut self) -> &mut Phrase {
        self.phrases.last_mut().expect("something was said")
    }

    pub(super) fn say(&mut self, words: &str) -> &mut Self {
        self.open().words += words;
        self
    }

    pub(super) fn name(&mut self, name: &str) -> &mut Self {
        self.open().name = Some(name.into());
        self
    }

    fn at(&mut self, place: u32) -> &mut Self {
        self.last().place = Some(place);
        self
    }

    fn count_rest(&mut self, joint: &str, count: usize) {
        if count > 0 {
            self.say(joint).say(&format!("{count} more"));
        }
    }

    fn lacks(&mut self, lacks: &[Lack], joint: &str, next: Option<u32>) -> &mut Self {
        let mut left = lacks.len();
        for (place, lack) in lacks.iter().enumerate() {
            if place < MOST_LACKS || next.is_some() && lack.fact == next {
                self.say(if place > 0 { joint } else { "" }).name(&lack.text).at(lack.place);
                (self.last().fact, left) = (lack.fact, left - 1);
            }
        }
        self.count_rest(joint, left);
        self
    }

    pub(super) fn needs(&mut self, needs: &[Need], next: Option<u32>) -> &mut Self {
        for (place, Need { kind, lacks, clashes }) in needs.iter().enumerate() {
            let (before, after) = match kind {
                _ if !clashes.is_empty() => ("", never(lacks.len())),
                _ if lacks.is_empty() => ("a condition that is false as it is written", ""),
                NeedKind::Any => ("", ""),
                NeedKind::Otherwise => ("a further ", " in the initial state"),
                NeedKind::Object => ("an object for ", ", whose type has none"),
            };
            self.say(if place > 0 { ", and " } else { "" }).say(before);
            self.lacks(lacks, " or ", next).say(after);
            for (place, clash) in clashes.iter().enumerate().take(MOST_CLASHES) {
                self.say(if place + lacks.len() > 0 { ", or else " } else { "" });
                self.lacks(clash, " and ", next).say(", which never hold together");
            }
            if clashes.len() > MOST_CLASHES {
                self.say(", or else other facts that never do");
            }
        }
        self
    }

    /// That these needs are never met. One with clashes says so itself.
    pub(super) fn never(&mut self, needs: &[Need]) -> &mut Self {
        let plain = needs.iter().filter(|it| it.kind == NeedKind::Any && it.clashes.is_empty());
        self.say(never(plain.map(|it| it.lacks.len()).sum()))
    }
}

/// With its names in backquotes.
impl fmt::Display for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.phrases.iter().try_for_each(|Phrase { words, name, .. }| match name {
            Some(name) => write!(f, "{words}`{name}`"),
            None => f.write_str(words),
        })
    }
}
