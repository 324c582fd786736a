//! One run as the page sees it: its life cycle, and the questions that the views ask of it.
