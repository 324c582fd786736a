//! Temporal goals: LTLf to more atoms and effects of an ordinary task.
//!
//! 1. [`parser`] reads a formula from its [`tokens`], with the names of a [`vocabulary`].
//! 2. [`formulas`] simplifies it as it is built, and brings conjunctions to the top.
//! 3. [`nfa`] gives each of the top-level parts a small nondeterministic automaton.
//! 4. [`goal`] names the automata's states, in [`words`].
//! 5. [`product`] gives a state an atom, and an outcome the effects that keep that atom right.
//!
//! Only the last step sees the ground task, so the automata are the same in every scope.

mod comments;
mod formulas;
mod goal;
mod logic;
mod nfa;
mod parser;
mod product;
mod tokens;
mod vocabulary;
mod words;

pub use formulas::{FormulaId, Formulas, LAST};
pub use goal::Goal;
pub use parser::parse;
pub use tokens::Written;
pub use vocabulary::Vocabulary;
