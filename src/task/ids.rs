//! Typed indices. All are 32 bits wide, so that a run is the same natively and in wasm.

/// Declares a typed index into one of a task's or a run's tables.
macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(serde::Serialize, serde::Deserialize)]
        #[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
        pub struct $name(pub u32);

        impl $name {
            #[inline]
            pub fn new(index: usize) -> Self {
                Self(u32::try_from(index).expect("an index fits in 32 bits"))
            }

            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use index_type;

index_type! {
    /// One value of one variable, such as `(at a)`, `(not (flat))` or `(= var3 none)`.
    AtomId
}
index_type! {
    /// A group of atoms of which exactly one holds in every state.
    VariableId
}
index_type! {
    /// A fact that is computed from the atoms of a state. It is never part of a state or a set.
    DerivedId
}
index_type! {
    /// A ground action.
    ActionId
}
