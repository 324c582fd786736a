//! What the play view may ask.

super::queries! {
    session |s| {}
    free {}
}
