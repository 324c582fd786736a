//! What the watch view may ask.

super::queries! {
    session |s| {}
    free {}
}
