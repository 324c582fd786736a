//! The table from which both the dispatch of queries and their TypeScript types are made.

use serde::Serialize;
use serde::de::DeserializeOwned;

/// One query on its way through: where its arguments come from and its answer goes.
pub trait Call {
    fn name(&self) -> &str;
    fn next_argument<T: DeserializeOwned>(&mut self) -> Result<T, String>;
    fn reply<T: Serialize>(&mut self, answer: &T) -> Result<(), String>;
}

/// Declares what the page may ask, one `name(arguments) -> Answer = expression;` each.
///
/// Queries under `session |s|` are about a run. Those under `free` need none.
macro_rules! queries {
    (
        session |$session:pat_param| {
            $($name:ident($($argument:ident: $type:ty),* $(,)?) -> $answer:ty = $body:expr;)*
        }
        free {
            $($free:ident($($free_argument:ident: $free_type:ty),* $(,)?)
                -> $free_answer:ty = $free_body:expr;)*
        }
    ) => {
        /// Answers the call, and returns whether it was one of this table's.
        #[allow(unused_variables, clippy::let_unit_value, clippy::match_single_binding)]
        pub(super) fn answer(
            session: Option<&mut $crate::session::Session>,
            call: &mut impl $crate::wasm::Call,
        ) -> Result<bool, String> {
            match (call.name(), session) {
                $((stringify!($name), Some($session)) => {
                    $(let $argument: $type = call.next_argument()?;)*
                    let answer: $answer = $body;
                    call.reply(&answer).map(|()| true)
                })*
                $((stringify!($free), _) => {
                    $(let $free_argument: $free_type = call.next_argument()?;)*
                    let answer: $free_answer = $free_body;
                    call.reply(&answer).map(|()| true)
                })*
                _ => Ok(false),
            }
        }

        #[cfg(feature = "typescript")]
        #[allow(unused_variables)]
        pub(super) fn declare(out: &mut $crate::wasm::declarations::Declarations) {
            $(
                let arguments = [$((stringify!($argument), out.name::<$type>())),*];
                let answer = out.name::<$answer>();
                out.query("SessionQueries", stringify!($name), &arguments, &answer);
            )*
            $(
                let arguments = [$((stringify!($free_argument), out.name::<$free_type>())),*];
                let answer = out.name::<$free_answer>();
                out.query("FreeQueries", stringify!($free), &arguments, &answer);
            )*
        }
    };
}

pub(super) use queries;
