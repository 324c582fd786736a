//! A formula as LTLf text that reads back, and in plain words.
//!
//! The words name atoms in policy files, so a change in them is a new version of the automaton.

use super::formulas::{FALSE, FormulaId, Formulas, LAST, NOT_LAST, Node, TRUE};
use super::nfa::{MET, Obligation};

/// How many facts and operators the words spell out. What is left is `...`.
#[derive(Clone, Copy)]
pub struct Room(usize);

impl Room {
    pub const WHOLE: Self = Self(usize::MAX);
    /// For the name of an atom.
    pub const BRIEF: Self = Self(12);
    /// For one that would read like another, and for a whole goal in a caption.
    pub const AMPLE: Self = Self(48);
}

pub fn ltlf(formulas: &Formulas, id: FormulaId) -> String {
    let mut writer = Writer { formulas, text: String::new(), room: Room::WHOLE };
    writer.ltlf(id);
    writer.text
}

/// As an order: "reach (hard edge)".
pub fn order(formulas: &Formulas, id: FormulaId, room: Room) -> String {
    let mut writer = Writer { formulas, text: String::new(), room };
    writer.order(id);
    writer.text
}

/// "still to reach (hard edge)".
pub fn owed(formulas: &Formulas, obligation: Obligation, room: Room) -> String {
    let traits = formulas.traits(obligation.formula);
    // What is owed starts with the next state. That goes without saying unless steps are counted.
    let is_timeless = |id: &FormulaId| {
        matches!(formulas.node(*id), Node::Until(..) | Node::Release(..) | Node::AtEnd(_))
    };
    let is_timeless = formulas.operands(true, &obligation.formula).iter().all(is_timeless);
    let before = match obligation.formula {
        _ if obligation == MET => return "nothing more is owed".into(),
        TRUE => return "still to go on".into(),
        FALSE if obligation.accepts => return "met if the play ends here".into(),
        _ if is_timeless && obligation.accepts == traits.is_weak => "",
        _ if obligation.accepts => "stop or take a step and then ",
        _ => "take a step and then ",
    };
    let mut writer = Writer { formulas, text: format!("still to {before}"), room };
    writer.write(&[if before.is_empty() {
        Whole(obligation.formula)
    } else {
        Tail(obligation.formula)
    }]);
    writer.text
}

struct Writer<'a> {
    formulas: &'a Formulas,
    text: String,
    room: Room,
}

/// A piece of a phrase.
enum Piece {
    Text(&'static str),
    Ltlf(FormulaId),
    /// LTLf, in brackets if it has a binary operator at the top.
    Operand(FormulaId),
    /// Words, in square brackets if they are more than a verb and a condition.
    Clause(FormulaId),
    /// Words that end a phrase, in square brackets only if they are a list.
    Tail(FormulaId),
    /// Words with no brackets.
    Whole(FormulaId),
}

use Piece::{Clause, Ltlf, Operand, Tail, Text, Whole};

impl Writer<'_> {
    fn write(&mut self, pieces: &[Piece]) {
        for piece in pieces {
            let (id, is_bracketed) = match *piece {
                Text(text) => {
                    self.text += text;
                    continue;
                }
                Ltlf(id) | Whole(id) => (id, false),
                Operand(id) => (id, self.is_binary(id)),
                Clause(id) => (id, !self.is_simple_order(id)),
                Tail(id) => (id, self.is_temporal(id) && self.is_list(id)),
            };
            let is_ltlf = matches!(piece, Ltlf(_) | Operand(_));
            let [open, close] = if is_ltlf { ['(', ')'] } else { ['[', ']'] };
            let Some(room) = self.room.0.checked_sub(1) else {
                self.text += "...";
                return;
            };
            self.room = Room(room);
            self.text.extend(is_bracketed.then_some(open));
            if is_ltlf {
                self.ltlf(id)
            } else {
                self.order(id)
            }
            self.text.extend(is_bracketed.then_some(close));
        }
    }

    fn is_temporal(&self, id: FormulaId) -> bool {
        self.formulas.traits(id).is_temporal
    }

    fn is_list(&self, id: FormulaId) -> bool {
        matches!(self.formulas.node(id), Node::List(_, operands) if !operands.is_empty())
    }

    fn is_binary(&self, id: FormulaId) -> bool {
        match *self.formulas.node(id) {
            Node::Until(left, _) => left != TRUE,
            Node::Release(left, _) => left != FALSE,
            _ => self.is_list(id),
        }
    }

    fn is_simple_order(&self, id: FormulaId) -> bool {
        match *self.formulas.node(id) {
            Node::Until(TRUE, inner) | Node::Release(FALSE, inner) => !self.is_temporal(inner),
            Node::AtEnd(_) => true,
            _ => !self.is_temporal(id) || id == LAST || id == NOT_LAST,
        }
    }

    fn ltlf(&mut self, id: FormulaId) {
        let (operator, inner) = match *self.formulas.node(id) {
            _ if id == TRUE => return self.text += "true",
            _ if id == FALSE => return self.text += "false",
            Node::Literal(fact, truth) => {
                return self
                    .text
                    .extend([if truth { "" } else { "!" }, &self.formulas.facts[fact]]);
            }
            Node::List(all, ref operands) => {
                return self.list(operands, if all { " & " } else { " | " }, Operand);
            }
            Node::Next(strong, inner) => (if strong { "X" } else { "WX" }, inner),
            Node::Until(TRUE, inner) => ("F", inner),
            Node::Release(FALSE, inner) => ("G", inner),
            Node::Until(left, right) => return self.list(&[left, right], " U ", Operand),
            Node::Release(left, right) => return self.list(&[left, right], " R ", Operand),
            Node::AtEnd(inner) => {
                return self.write(&[Text("F(last & "), Operand(inner), Text(")")]);
            }
        };
        match self.formulas.node(inner) {
            Node::Literal(_, true) => self.write(&[Text(operator), Ltlf(inner)]),
            _ => self.write(&[Text(operator), Text("("), Ltlf(inner), Text(")")]),
        }
    }

    fn list(
        &mut self,
        operands: &[FormulaId],
        between: &'static str,
        piece: fn(FormulaId) -> Piece,
    ) {
        let separated = operands.iter().flat_map(|&operand| [Text(between), piece(operand)]);
        self.write(&separated.skip(1).collect::<Vec<_>>());
    }

    fn order(&mut self, id: FormulaId) {
        match *self.formulas.node(id) {
            _ if id == LAST => self.text += "stop",
            _ if id == NOT_LAST => self.text += "go on",
            Node::List(all, ref operands) if self.is_temporal(id) => {
                self.list(operands, if all { " and " } else { " or " }, Clause);
            }
            Node::Literal(..) | Node::List(..) => self.write(&[Text("have "), Operand(id)]),
            Node::Next(strong, _) => self.steps(strong, id),
            Node::AtEnd(inner) => self.write(&[Text("end with "), Operand(inner)]),
            Node::Until(TRUE, inner) => self.eventually(inner),
            Node::Release(FALSE, inner) => self.always(inner),
            Node::Until(left, right) => {
                self.meanwhile(left);
                self.until(" until ", right);
            }
            Node::Release(left, right) => {
                self.meanwhile(right);
                self.until(" to the end or until just after ", left);
            }
        }
    }

    /// A run of `X`, or of `WX`.
    fn steps(&mut self, strong: bool, mut inner: FormulaId) {
        let mut count = 0;
        while let Node::Next(own, rest) = *self.formulas.node(inner)
            && own == strong
            && inner != LAST
            && inner != NOT_LAST
        {
            (count, inner) = (count + 1, rest);
        }
        self.text += &match (strong, count) {
            (true, 1) if self.is_eventually(inner) => "later ".into(),
            (true, 1) => "take a step and then ".into(),
            (true, _) => format!("take {count} steps and then "),
            (false, 1) => "stop or take a step and then ".into(),
            (false, _) => format!("stop sooner or take {count} steps and then "),
        };
        self.write(&[Tail(inner)]);
    }

    fn is_eventually(&self, id: FormulaId) -> bool {
        matches!(self.formulas.node(id), Node::Until(TRUE, _))
    }

    /// The operands of a list without and with temporal operators.
    fn split(&self, all: bool, id: FormulaId) -> (Vec<FormulaId>, Vec<FormulaId>) {
        self.formulas.operands(all, &id).iter().partition(|&&one| !self.is_temporal(one))
    }

    fn eventually(&mut self, inner: FormulaId) {
        let (now, later) = self.split(true, inner);
        if now.is_empty() {
            return self.write(&[Text("at some point "), Tail(inner)]);
        }
        self.text += "reach ";
        self.list(&now, " & ", Operand);
        if let [only] = later[..] {
            let is_next = matches!(self.formulas.node(only), Node::Next(true, _));
            self.write(&[Text(if is_next { " and " } else { " and from there " }), Tail(only)]);
        } else if !later.is_empty() {
            self.text += " and from there ";
            self.list(&later, " and ", Clause);
        }
    }

    fn always(&mut self, inner: FormulaId) {
        let (now, later) = self.split(false, inner);
        match (&now[..], &later[..]) {
            (&[excuse], &[duty]) if let Some(fact) = self.denied_fact(excuse) => {
                self.write(&[Clause(duty), Text(" whenever ")]);
                self.text += &self.formulas.facts[fact];
            }
            _ => self.meanwhile(inner),
        }
    }

    fn meanwhile(&mut self, kept: FormulaId) {
        match self.denied_fact(kept) {
            Some(fact) => self.text.extend(["avoid ", &self.formulas.facts[fact]]),
            None if self.is_temporal(kept) => self.write(&[Text("at each step "), Clause(kept)]),
            None => self.write(&[Text("keep "), Operand(kept)]),
        }
    }

    fn until(&mut self, conjunction: &'static str, end: FormulaId) {
        match self.is_temporal(end) {
            true => self.write(&[Text(conjunction), Text("it goes on to "), Clause(end)]),
            false => self.write(&[Text(conjunction), Operand(end), Text(" holds")]),
        }
    }

    fn denied_fact(&self, id: FormulaId) -> Option<usize> {
        match *self.formulas.node(id) {
            Node::Literal(fact, false) => Some(fact),
            _ => None,
        }
    }
}
