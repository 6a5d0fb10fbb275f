//! Users' text: where it comes from, how it is parsed, and how a problem in it is reported.

mod error;
mod fields;
mod folder;
mod node;
mod slips;
mod source;
mod syntax;
pub mod words;

pub use error::Error;
pub(crate) use error::{Result, all};
pub(crate) use fields::{Field, Fields};
pub(crate) use folder::{File, Folder, bundled_files};
pub(crate) use node::{Call, Node, Text, Value, whole_within};
pub(crate) use source::{Source, Span, decode, utf16_of};
pub(crate) use syntax::has_leading_zero;
