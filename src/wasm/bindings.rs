//! What JavaScript can call. An error that is thrown on purpose is a string.

use std::pin::Pin;
use std::sync::Mutex;

use js_sys::Array;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use super::{Call, memory};
use crate::input::{Source, pauses};
use crate::session::{Halt, Refusal, Session};
use crate::solver::Options;

/// Reading the clock calls out of the module, which costs as much as a small step.
const STEPS_PER_CLOCK_READING: u32 = 4;

static LAST_PANIC: Mutex<Option<String>> = Mutex::new(None);

#[wasm_bindgen]
extern "C" {
    /// A window, a worker and Node all have one.
    #[wasm_bindgen(thread_local_v2, js_name = performance)]
    static CLOCK: web_sys::Performance;
}

/// In milliseconds.
fn now() -> f64 {
    CLOCK.with(web_sys::Performance::now)
}

#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        if let Ok(mut last) = LAST_PANIC.try_lock() {
            *last = Some(panic.to_string());
        }
    }));
}

/// After a trap, the message of the panic that caused it, if one did.
#[wasm_bindgen(js_name = lastPanic)]
pub fn last_panic() -> Option<String> {
    LAST_PANIC.try_lock().ok()?.take()
}

type Opening = Pin<Box<dyn Future<Output = Result<Session, Refusal>>>>;

#[wasm_bindgen(js_name = Session)]
#[derive(Default)]
pub struct Handle {
    /// Between `begin` and the end of `read`.
    opening: Option<Opening>,
    session: Option<Session>,
}

#[wasm_bindgen(js_class = Session)]
impl Handle {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads the task in one go. Returns null, or a `Refusal`.
    pub fn open(
        &mut self,
        sources: JsValue,
        options: &str,
        record: bool,
    ) -> Result<JsValue, String> {
        self.begin(sources, options, record)?;
        self.read(f64::INFINITY)
    }

    /// Takes a task for `read`. The options are JSON, whose reader notices unknown fields.
    pub fn begin(&mut self, sources: JsValue, options: &str, record: bool) -> Result<(), String> {
        let mut options: Options =
            serde_json::from_str(options).map_err(|error| error.to_string())?;
        let mut sources: Vec<Source> = from_js(sources)?;
        // As a source, the formula is at hand for the messages about it.
        sources.extend(options.goal.take().map(Source::goal));
        self.opening = Some(Box::pin(Session::open_with_pauses(sources, options, record)));
        Ok(())
    }

    /// Reads for about this long. Returns `"slice"` if there is more to read, else as `open` does.
    pub fn read(&mut self, milliseconds: f64) -> Result<JsValue, String> {
        let mut opening = self.opening.take().ok_or("there is nothing to read")?;
        let deadline = now() + milliseconds;
        loop {
            match pauses::resume(opening.as_mut()) {
                Some(Ok(session)) => {
                    self.session = Some(session);
                    return Ok(JsValue::NULL);
                }
                Some(Err(refusal)) => return to_js(&refusal),
                None if now() < deadline => {}
                None => {
                    self.opening = Some(opening);
                    return to_js(&Halt::Slice);
                }
            }
        }
    }

    /// Works for about this long, or until `target` iterations have ended. Returns a `Halt`.
    pub fn advance(
        &mut self,
        milliseconds: f64,
        target: f64,
        heed_breakpoints: bool,
    ) -> Result<JsValue, String> {
        let session = self.session.as_mut().ok_or("the session is not open")?;
        let deadline = now() + milliseconds;
        let mut steps = 0;
        // The time between two calls, and what queries allocate in it, belong to no lane.
        // Nobody watches a run with no record, so that is spared the readings.
        if session.solver.record().is_some() {
            session.solver.set_meter(Some(|| (now() / 1000.0, memory::in_use())));
        }
        let halt = session.advance(target as u32, heed_breakpoints, || {
            steps += 1;
            if memory::nearly_full() {
                return Some(Halt::Memory);
            }
            (steps % STEPS_PER_CLOCK_READING == 0 && now() >= deadline).then_some(Halt::Slice)
        });
        session.solver.set_meter(None);
        to_js(&halt)
    }

    pub fn query(&mut self, name: &str, args: Array) -> Result<JsValue, String> {
        ask(self.session.as_mut(), name, args)
    }
}

/// A query that needs no session.
#[wasm_bindgen]
pub fn query(name: &str, args: Array) -> Result<JsValue, String> {
    ask(None, name, args)
}

fn ask(session: Option<&mut Session>, name: &str, args: Array) -> Result<JsValue, String> {
    let mut call = JsCall { name, args: args.to_vec().into_iter(), answer: JsValue::NULL };
    super::answer(session, &mut call)?;
    Ok(call.answer)
}

struct JsCall<'a> {
    name: &'a str,
    args: std::vec::IntoIter<JsValue>,
    answer: JsValue,
}

impl Call for JsCall<'_> {
    fn name(&self) -> &str {
        self.name
    }

    fn next_argument<T: DeserializeOwned>(&mut self) -> Result<T, String> {
        from_js(self.args.next().unwrap_or_default())
    }

    fn reply<T: Serialize>(&mut self, answer: &T) -> Result<(), String> {
        self.answer = to_js(answer)?;
        Ok(())
    }
}

fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, String> {
    serde_wasm_bindgen::from_value(value).map_err(|error| error.to_string())
}

fn to_js(value: &impl Serialize) -> Result<JsValue, String> {
    let serializer = serde_wasm_bindgen::Serializer::json_compatible();
    value.serialize(&serializer).map_err(|error| error.to_string())
}
