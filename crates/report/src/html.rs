//! The one-file hand-out.
