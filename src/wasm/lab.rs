//! What the lab view may ask.

super::queries! {
    session |s| {}
    free {}
}
