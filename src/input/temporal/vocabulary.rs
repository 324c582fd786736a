//! The names that a formula may use, and the facts that they spell.

use rustc_hash::{FxHashMap, FxHashSet};

use super::tokens::keyword;
use crate::input::limits;
use crate::input::report::{Finding, Span, count_of, quote};
use crate::input::spelling::nearest;

/// A bound on the work of cutting one word at its underscores.
const MOST_CUTS: usize = 20_000;

/// A word of a formula.
pub struct Word<'a> {
    written: &'a str,
    /// In lower case.
    pub name: String,
    span: Span,
}

impl<'a> Word<'a> {
    pub fn new(written: &'a str, span: Span) -> Self {
        Self { written, name: written.to_lowercase(), span }
    }

    /// Whether `meant` in its place would drop a letter that may be an operator.
    fn loses_operator(&self, meant: &str) -> bool {
        let is_lost = |(at, letter): (usize, char)| {
            let lower = letter.to_ascii_lowercase();
            (letter.is_ascii_uppercase() || at == 0 && "fgx".contains(letter))
                && keyword(&lower.to_string()).is_some()
                && meant.matches(lower).count() < self.name.matches(lower).count()
        };
        meant.len() < self.name.len() && self.written.char_indices().any(is_lost)
    }
}

/// Names with their arities, by their spelling with underscores only. In SAS+ a name can have several.
type Heads<'a> = FxHashMap<String, Vec<(&'a str, usize)>>;

pub struct Vocabulary<'a> {
    /// With their arities, in the order of the task.
    predicates: Vec<(&'a str, usize)>,
    objects: Vec<&'a str>,
    predicates_by_key: Heads<'a>,
    /// A formula cannot name these. They are only for a message that says so.
    actions_by_key: Heads<'a>,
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

fn heads<'a>(names: &[(&'a str, usize)]) -> Heads<'a> {
    let (mut heads, mut seen) = (Heads::default(), FxHashSet::default());
    for &head in names.iter().filter(|&&head| seen.insert(head)) {
        heads.entry(key(head.0)).or_default().push(head);
    }
    heads
}

impl<'a> Vocabulary<'a> {
    pub fn new(
        mut predicates: Vec<(&'a str, usize)>,
        actions: &[(&'a str, usize)],
        mut objects: Vec<&'a str>,
        is_fact: &'a dyn Fn(&[&str]) -> bool,
        is_closed: bool,
    ) -> Self {
        let mut seen = FxHashSet::default();
        predicates.retain(|&(name, arity)| seen.insert((name, Some(arity))));
        objects.retain(|&name| seen.insert((name, None)));
        let mut objects_by_key: FxHashMap<_, Vec<_>> = FxHashMap::default();
        objects.iter().for_each(|&it| objects_by_key.entry(key(it)).or_default().push(it));
        Self {
            predicates_by_key: heads(&predicates),
            actions_by_key: heads(actions),
            predicates,
            objects,
            objects_by_key,
            is_fact,
            is_closed,
        }
    }

    /// Whether the word, in any case, is a predicate or an action, alone or with its arguments.
    pub fn knows(&self, word: &str) -> bool {
        limits::FACT_NAME.check(word.len()).is_ok()
            && [&self.predicates_by_key, &self.actions_by_key]
                .into_iter()
                .any(|heads| self.spells(heads, &key(&word.to_lowercase())))
    }

    fn spells(&self, heads: &Heads<'a>, key: &str) -> bool {
        heads.contains_key(key) || !self.readings(heads, key).0.is_empty()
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
        let Word { name: head, span: at, .. } = &words[0];
        let given = words.len() - 1;
        let actions = self.actions_by_key.get(&key(head)).map_or(&[][..], Vec::as_slice);
        let is_action = match self.arities(head).next() {
            Some(_) => actions.iter().any(|&(_, arity)| arity == given),
            None => !actions.is_empty(),
        };
        if is_action && self.arities(head).all(|arity| arity != given) {
            return Err(names_action(&words[0]));
        }
        let Some(arity) = self.arities(head).min_by_key(|arity| arity.abs_diff(given)) else {
            let meant = self.predicate_meant(&words[0]);
            return Err(self.unknown("predicate", head, *at).suggest(meant));
        };
        if arity != given {
            let takes = count_of(arity, "argument");
            return Err(Finding::error(*at, format!("{} takes {takes}, not {given}", quote(head))));
        }
        let stranger = words[1..].iter().find(|word| !self.is_object(&word.name));
        if let Some(Word { name, span: at, .. }) = stranger {
            let meant = nearest(name, self.objects.iter().copied());
            return Err(self.unknown("object", name, *at).suggest(meant));
        }
        self.admit(&words.iter().map(|word| word.name.as_str()).collect::<Vec<_>>(), span)
    }

    /// The same for one word, such as `vehicle_at_l_1_1` for `(vehicle-at l-1-1)`.
    pub fn joined(&self, word: &Word) -> Result<(String, Option<Finding>), Finding> {
        let (name, span) = (&word.name, word.span);
        limits::FACT_NAME.check(name.len()).map_err(|past| past.at(span))?;
        let (mut readings, are_all) = self.readings(&self.predicates_by_key, &key(name));
        if readings.iter().any(|words| (self.is_fact)(words)) {
            readings.retain(|words| (self.is_fact)(words));
        }
        let advice = "write the fact in brackets, with blanks between its names";
        let message = match &readings[..] {
            [first, second, ..] => {
                let [first, second] = [first, second].map(|words| quote(&spell(words)));
                format!("{} may be {first} or {second}: {advice}", quote(name))
            }
            _ if !are_all => format!("{} can be cut in too many ways: {advice}", quote(name)),
            [only] => return self.admit(only, span),
            [] => return self.unread(word),
        };
        Err(Finding::error(span, message))
    }

    /// The ways to cut a word into one of `heads` and its objects, and whether those are all.
    fn readings(&self, heads: &Heads<'a>, key: &str) -> (Vec<Vec<&'a str>>, bool) {
        let (mut readings, mut fuel) = (Vec::new(), MOST_CUTS);
        for (head, rest) in cuts(key) {
            for &(name, arity) in heads.get(head).into_iter().flatten() {
                self.read(rest, arity, &mut vec![name], &mut readings, &mut fuel);
            }
        }
        (readings, fuel > 0)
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
        let (name, span) = (&word.name, word.span);
        if self.arities(name).next().is_some() {
            self.fact(std::slice::from_ref(word), span)?;
        }
        let key = key(name);
        if self.spells(&self.actions_by_key, &key) {
            return Err(names_action(word));
        }
        let heads =
            cuts(&key).filter_map(|(head, rest)| Some((self.predicates_by_key.get(head)?, rest?)));
        let Some((predicates, rest)) = heads.last() else {
            return Err(self.unknown("fact", name, span).suggest(self.predicate_meant(word)));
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

    fn predicate_meant(&self, word: &Word) -> Option<&'a str> {
        let meant = nearest(&word.name, self.predicates.iter().map(|&(name, _)| name));
        meant.filter(|meant| !word.loses_operator(meant))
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

fn names_action(word: &Word) -> Finding {
    let features = format!("actions in a formula, such as {},", quote(&word.name));
    Finding::unsupported(word.span, &features)
}

/// Each beginning of the text that ends at an underscore or at its end, and what follows that.
fn cuts(text: &str) -> impl Iterator<Item = (&str, Option<&str>)> {
    let inner = text.match_indices('_').map(|(at, _)| (&text[..at], Some(&text[at + 1..])));
    inner.chain([(text, None)])
}
