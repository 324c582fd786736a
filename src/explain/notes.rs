//! The obstacles of a task as notes for a terminal, each at its place in the text.

use super::obstacles::{Absence, AbsenceKind, Lack, Need, NeedKind, Obstacles, Way};
use crate::input::{self, Source, TextPlace};

/// How many needs of the goal are followed, and how many idle actions are named.
const MOST_TRAILS: usize = 3;
const MOST_IDLE: usize = 5;
/// Of a longer trail, so many facts are told at each end.
const ENDS: usize = 4;
/// Of one fact, besides the way that the trail takes.
const MOST_WAYS: usize = 3;
/// Of one need or circle.
const MOST_NAMES: usize = 6;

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
            let place = need
                .lacks
                .iter()
                .chain(need.clashes.iter().flatten())
                .next()
                .map_or(0, |lack| lack.place);
            let never = never(std::slice::from_ref(need));
            self.note(place, 0, format!("the goal needs {}{never}", wanted(need)));
            if number < MOST_TRAILS {
                self.follow(need);
            }
        }
    }

    fn tell_idle(&mut self) {
        for idle in self.found.idle.iter().take(MOST_IDLE) {
            let (way, is_all) = (&idle.ways[0], idle.ways.len() == 1 && !idle.more);
            let subject = if is_all { "it".into() } else { format!("its instance `{}`", way.name) };
            let never = never(&way.needs);
            let cause = needs(way).map(|needs| format!(": {subject} needs {needs}{never}"));
            let message = format!("`{}` can never apply{}", idle.name, cause.unwrap_or_default());
            self.note(way.place, 0, message);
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
        let fact = |&fact: &u32| &self.found.facts[fact as usize];
        if let Some(&joined) = whole.get(trail.len()).filter(|_| !trail.is_empty()) {
            let name = &self.found.facts[joined as usize].name;
            self.note(place, 1, format!("for `{name}`, see above"));
        } else if let Some(root) = trail.iter().map(fact).rfind(|it| !it.circle.is_empty()) {
            let names = quoted(&mut root.circle.iter().map(|member| &fact(member).name));
            let waiting = if names.len() == 1 { "waits for itself" } else { "wait for each other" };
            let circle = format!("that is a circle: {} {waiting}", names.join(", "));
            let message = circle + ", and the initial state has nothing to break it";
            self.note(0, 1, message);
        }
    }

    fn tell_fact(&mut self, Absence { name, kind, ways, more, lead, .. }: &Absence, place: u32) {
        let start = match kind {
            AbsenceKind::Fact if name.contains(" ?") => {
                format!("no fact `{name}` holds at the start")
            }
            AbsenceKind::Fact => format!("`{name}` does not hold at the start"),
            AbsenceKind::Negation => format!("`{}` holds at the start", &name[5..name.len() - 1]),
            AbsenceKind::Derived => format!("`{name}` is derived"),
        };
        let verb = match kind {
            AbsenceKind::Fact => "add",
            AbsenceKind::Negation => "delete",
            AbsenceKind::Derived => "derive",
        };
        match kind {
            _ if !ways.is_empty() => self.note(place, 1, start),
            _ if *more => {
                return self.note(place, 1, format!("{start}, and is not followed further"));
            }
            AbsenceKind::Derived => self.note(place, 1, format!("{start}, and no rule fits it")),
            _ => self.note(0, 1, format!("{start}, and no action can {verb} it")),
        }
        let takes =
            |way: &Way| way.needs.iter().flat_map(|it| &it.lacks).any(|it| it.fact == *lead);
        let taken =
            ways.iter().position(takes).filter(|&taken| lead.is_some() && taken >= MOST_WAYS);
        let told: Vec<_> = ways.iter().take(MOST_WAYS).chain(taken.map(|it| &ways[it])).collect();
        for way in &told {
            let name = format!("`{}`", way.name);
            let subject = match way.needs.first() {
                Some(need) if need.kind == NeedKind::Otherwise => format!("any other {name}"),
                _ if *kind == AbsenceKind::Derived => "this rule".into(),
                _ => name,
            };
            let cause = needs(way).map_or("never does".into(), |needs| format!("needs {needs}"));
            self.note(way.place, 2, format!("{subject} would {verb} it, but {cause}"));
        }
        if *more || told.len() < ways.len() {
            self.note(place, 2, format!("whatever else would {verb} it never does"));
        }
    }

    fn note(&mut self, place: u32, depth: usize, message: String) {
        let TextPlace { source, range } = self.found.places[place as usize];
        let message = "  ".repeat(depth) + &message;
        let severity = input::Severity::Note;
        let note = input::Diagnostic { severity, source, range, message, fix: None };
        self.lines.push(input::render_head(&note, self.sources));
    }
}

fn never(needs: &[Need]) -> &'static str {
    // A need with clashes says so itself.
    let plain = needs.iter().filter(|it| it.kind == NeedKind::Any && it.clashes.is_empty());
    never_of(plain.map(|it| it.lacks.len()).sum())
}

fn never_of(lacks: usize) -> &'static str {
    match lacks {
        0 => "",
        1 => ", which never holds",
        _ => ", none of which ever holds",
    }
}

fn quoted(names: &mut dyn ExactSizeIterator<Item = &String>) -> Vec<String> {
    let mut quoted: Vec<_> =
        (&mut *names).take(MOST_NAMES).map(|name| format!("`{name}`")).collect();
    quoted.extend((names.len() > 0).then(|| format!("{} more", names.len())));
    quoted
}

fn needs(way: &Way) -> Option<String> {
    let all: Vec<String> = way.needs.iter().map(wanted).collect();
    (!all.is_empty()).then(|| all.join(", and "))
}

fn wanted(Need { kind, lacks, clashes }: &Need) -> String {
    let names_of = |lacks: &[Lack]| quoted(&mut lacks.iter().map(|lack| &lack.text));
    let names = names_of(lacks);
    match kind {
        _ if !clashes.is_empty() => {
            let alone = (!lacks.is_empty()).then(|| names.join(" or ") + never_of(lacks.len()));
            let together =
                |clash: &Vec<Lack>| names_of(clash).join(" and ") + ", which never hold together";
            let told = clashes.iter().take(MOST_WAYS).map(together);
            let more = (clashes.len() > MOST_WAYS).then(|| "other facts that never do".to_owned());
            alone.into_iter().chain(told).chain(more).collect::<Vec<_>>().join(", or else ")
        }
        _ if lacks.is_empty() => "a condition that is false as it is written".into(),
        NeedKind::Any => names.join(" or "),
        NeedKind::Otherwise => format!("a further {} in the initial state", names[0]),
        NeedKind::Object => format!("an object for {}, whose type has none", names[0]),
    }
}
