//! The crate's own decoding of files, as a module by itself. The tables of the encodings would be a
//! tenth of the page's first load, and only a file that is opened needs them.

#![cfg(target_arch = "wasm32")]

#[path = "../src/input/encodings.rs"]
mod encodings;

#[wasm_bindgen::prelude::wasm_bindgen]
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    encodings::text_of(bytes)
}
