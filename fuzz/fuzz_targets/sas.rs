//! The SAS+ reader. The seeds and the dictionary steer the fuzzer to this format.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| fondant_fuzz::read_task(bytes));
