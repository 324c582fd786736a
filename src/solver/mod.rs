//! The antichain algorithm.

mod options;
pub mod record;

pub use options::{Intervention, Options, Strategy, Switches};

crate::task::index_type! {
    /// A set that was pooled, in either phase.
    SetId
}
