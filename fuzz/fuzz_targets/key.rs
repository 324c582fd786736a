//! The key language: a key is refused at a place in its text, or reads the same a second time.
#![no_main]

use fondant::solver::key::Key;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match Key::parse(text) {
        Ok(key) => {
            let again = Key::parse(key.text()).expect("a key's own text is a key");
            assert_eq!(again.is_monotone(), key.is_monotone());
        }
        Err(error) => assert!(error.key.get(error.range).is_some()),
    }
});
