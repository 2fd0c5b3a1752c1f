//! The text formats in which a document enters or leaves the app: links, saved drafts, files, and a language model's
//! replies.

pub mod described;
pub mod draft;
pub mod link;
pub mod opening;
