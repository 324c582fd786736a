//! The thin adapter between a session and JavaScript.
//!
//! The tables of queries also compile natively, where they give the TypeScript types.

#[cfg(target_arch = "wasm32")]
mod bindings;
#[cfg(feature = "typescript")]
mod declarations;
mod exercise;
mod frame;
mod lab;
#[cfg(target_arch = "wasm32")]
mod memory;
mod pictures;
mod play;
mod queries;
mod watch;

use crate::session::Session;
pub use queries::Call;
use queries::queries;

/// Answers a query from whichever table has it. Without a session, only a free one is found.
pub fn answer(mut session: Option<&mut Session>, call: &mut impl Call) -> Result<(), String> {
    for table in [
        frame::answer,
        watch::answer,
        play::answer,
        lab::answer,
        pictures::answer,
        exercise::answer,
    ] {
        if table(session.as_deref_mut(), call)? {
            return Ok(());
        }
    }
    Err(format!("there is no query `{}`", call.name()))
}

#[cfg(feature = "typescript")]
pub fn typescript() -> String {
    use crate::session::{Halt, Refusal};

    let mut out = declarations::Declarations::default();
    for table in [
        frame::declare,
        watch::declare,
        play::declare,
        lab::declare,
        pictures::declare,
        exercise::declare,
    ] {
        table(&mut out);
    }
    // What the bindings pass outside the tables.
    out.name::<(crate::solver::Options, crate::solver::SetStatus, Refusal, Halt)>();
    out.render()
}

#[cfg(feature = "typescript")]
pub fn default_options() -> serde_json::Result<String> {
    serde_json::to_string(&crate::solver::Options::default())
}

/// For each solution, its phases, best first. The page has no order of its own.
#[cfg(feature = "typescript")]
pub fn phases() -> String {
    use crate::policy::Concept;

    let concepts = [Concept::Strong, Concept::Cyclic, Concept::Best].into_iter();
    let lists = concepts.map(|concept| (concept.to_string(), serde_json::json!(concept.phases())));
    serde_json::Value::from_iter(lists).to_string()
}
