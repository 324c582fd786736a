//! The names that a formula may use, and the facts that they spell.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::input::limits;
use crate::input::report::{Finding, Span, count_of, quote};
use crate::input::spelling::nearest;

/// A bound on the work of cutting one word at its underscores.
const MOST_CUTS: usize = 20_000;

/// A word of a formula in lower case, and its place.
pub type Word = (String, Span);

pub struct Vocabulary<'a> {
    /// With their arities, in the order of the task. In SAS+ a name can have several.
    predicates: Vec<(&'a str, usize)>,
    objects: Vec<&'a str>,
    /// Each of the two by its spelling with underscores only.
    predicates_by_key: FxHashMap<String, Vec<(&'a str, usize)>>,
    objects_by_key: FxHashMap<String, Vec<&'a str>>,
    /// Whether a predicate and its arguments are a fact of the task: in PDDL, whether the types fit.
    is_fact: &'a dyn Fn(&[&str]) -> bool,
    /// Whether nothing is known of the other facts. In PDDL, `:init` tells their value.
    is_closed: bool,
}

fn key(name: &str) -> String {
    name.replace('-', "_")
}

fn spell(words: &[&str]) -> String {
    format!("({})", words.join(" "))
}

impl<'a> Vocabulary<'a> {
    pub fn new(
        mut predicates: Vec<(&'a str, usize)>,
        mut objects: Vec<&'a str>,
        is_fact: &'a dyn Fn(&[&str]) -> bool,
        is_closed: bool,
    ) -> Self {
        let mut seen = FxHashSet::default();
        predicates.retain(|&(name, arity)| seen.insert((name, Some(arity))));
        objects.retain(|&name| seen.insert((name, None)));
        let mut predicates_by_key: FxHashMap<_, Vec<_>> = FxHashMap::default();
        let mut objects_by_key: FxHashMap<_, Vec<_>> = FxHashMap::default();
        predicates.iter().for_each(|&it| predicates_by_key.entry(key(it.0)).or_default().push(it));
        objects.iter().for_each(|&it| objects_by_key.entry(key(it)).or_default().push(it));
        Self { predicates, objects, predicates_by_key, objects_by_key, is_fact, is_closed }
    }

    /// The arities of the predicates of this name, which is in lower case.
    pub fn arities(&self, name: &str) -> impl Iterator<Item = usize> {
        let alike = self.predicates_by_key.get(&key(name)).into_iter().flatten();
        alike.filter(move |(own, _)| *own == name).map(|&(_, arity)| arity)
    }

    pub fn is_object(&self, name: &str) -> bool {
        self.objects_by_key.get(&key(name)).is_some_and(|alike| alike.contains(&name))
    }

    /// The name of the fact with this predicate and these arguments, and perhaps a warning.
    pub fn fact(&self, words: &[Word], span: Span) -> Result<(String, Option<Finding>), Finding> {
        let (head, at) = &words[0];
        let given = words.len() - 1;
        let Some(arity) = self.arities(head).min_by_key(|arity| arity.abs_diff(given)) else {
            let meant = nearest(head, self.predicates.iter().map(|&(name, _)| name));
            return Err(self.unknown("predicate", head, *at).suggest(meant));
        };
        if arity != given {
            let takes = count_of(arity, "argument");
            return Err(Finding::error(*at, format!("{} takes {takes}, not {given}", quote(head))));
        }
        if let Some((name, at)) = words[1..].iter().find(|(name, _)| !self.is_object(name)) {
            let meant = nearest(name, self.objects.iter().copied());
            return Err(self.unknown("object", name, *at).suggest(meant));
        }
        self.admit(&words.iter().map(|(word, _)| word.as_str()).collect::<Vec<_>>(), span)
    }

    /// The same for one word, such as `vehicle_at_l_1_1` for `(vehicle-at l-1-1)`.
    pub fn joined(&self, word: &Word) -> Result<(String, Option<Finding>), Finding> {
        let (name, span) = (&word.0, word.1);
        limits::FACT_NAME.check(name.len()).map_err(|past| past.at(span))?;
        let (key, mut readings, mut fuel) = (key(name), Vec::new(), MOST_CUTS);
        for (head, rest) in cuts(&key) {
            for &(predicate, arity) in self.predicates_by_key.get(head).into_iter().flatten() {
                self.read(rest, arity, &mut vec![predicate], &mut readings, &mut fuel);
            }
        }
        if readings.iter().any(|words| (self.is_fact)(words)) {
            readings.retain(|words| (self.is_fact)(words));
        }
        let advice = "write the fact in brackets, with blanks between its names";
        let message = match &readings[..] {
            [first, second, ..] => {
                let [first, second] = [first, second].map(|words| quote(&spell(words)));
                format!("{} may be {first} or {second}: {advice}", quote(name))
            }
            _ if fuel == 0 => format!("{} can be cut in too many ways: {advice}", quote(name)),
            [only] => return self.admit(only, span),
            [] => return self.unread(word),
        };
        Err(Finding::error(span, message))
    }

    /// Adds each way in which `rest` is so many more objects.
    fn read(
        &self,
        rest: Option<&str>,
        count: usize,
        words: &mut Vec<&'a str>,
        readings: &mut Vec<Vec<&'a str>>,
        fuel: &mut usize,
    ) {
        let (Some(rest), 1..) = (rest, count) else {
            return readings.extend((rest.is_none() && count == 0).then(|| words.clone()));
        };
        for (head, rest) in cuts(rest) {
            let Some(left) = fuel.checked_sub(1) else { return };
            *fuel = left;
            for &object in self.objects_by_key.get(head).into_iter().flatten() {
                words.push(object);
                self.read(rest, count - 1, words, readings, fuel);
                words.pop();
            }
        }
    }

    /// The error for a word that spells no fact. It blames the arguments if it can.
    fn unread<T>(&self, word: &Word) -> Result<T, Finding> {
        let (name, span) = (&word.0, word.1);
        if self.arities(name).next().is_some() {
            self.fact(std::slice::from_ref(word), span)?;
        }
        let key = key(name);
        let heads =
            cuts(&key).filter_map(|(head, rest)| Some((self.predicates_by_key.get(head)?, rest?)));
        let Some((predicates, rest)) = heads.last() else {
            let meant = nearest(name, self.predicates.iter().map(|&(name, _)| name));
            return Err(self.unknown("fact", name, span).suggest(meant));
        };
        let (predicate, arity) = predicates[0];
        let meant = nearest(rest, self.objects.iter().copied()).filter(|_| arity == 1);
        let message = format!(
            "unknown fact {}: {} takes {}, and {} does not spell that",
            quote(name),
            quote(predicate),
            count_of(arity, "object"),
            quote(rest)
        );
        Err(Finding::error(span, message)
            .suggest(meant.map(|it| format!("{predicate}_{it}")).as_deref()))
    }

    fn admit(&self, words: &[&str], span: Span) -> Result<(String, Option<Finding>), Finding> {
        let name = spell(words);
        if (self.is_fact)(words) {
            Ok((name, None))
        } else if self.is_closed {
            Err(self.unknown("fact", &name, span))
        } else {
            let message =
                format!("{} does not have the types that its predicate declares", quote(&name));
            Ok((name, Some(Finding::warning(span, message))))
        }
    }

    fn unknown(&self, kind: &str, name: &str, span: Span) -> Finding {
        let cause =
            " (translators leave out of SAS+ what never changes, or does not serve its goal)";
        let cause = if self.is_closed { cause } else { "" };
        Finding::error(span, format!("unknown {kind} {}{cause}", quote(name)))
    }
}

/// Each beginning of the text that ends at an underscore or at its end, and what follows that.
fn cuts(text: &str) -> impl Iterator<Item = (&str, Option<&str>)> {
    let inner = text.match_indices('_').map(|(at, _)| (&text[..at], Some(&text[at + 1..])));
    inner.chain([(text, None)])
}
