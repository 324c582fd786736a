//! Playing the policy.

#[derive(Default)]
pub struct Play {}
