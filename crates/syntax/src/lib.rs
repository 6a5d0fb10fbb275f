//! Users' text: where it comes from, how it is parsed, and how a problem in it is reported.

#![doc(hidden)]

mod error;
mod fields;
mod file;
mod folder;
pub mod formula;
pub mod limits;
mod mistakes;
mod node;
mod number;
mod parse;
mod source;
mod spool;
mod tokens;
pub mod words;

pub use error::{Diagnosis, Error, Result, all};
pub use fields::{Field, Fields};
pub use file::File;
pub use folder::Folder;
pub use node::{Call, Node, Text, Value, whole_within};
pub use parse::has_leading_zero;
pub use source::{Source, Span, decode, utf16_of};
pub use spool::Spool;
