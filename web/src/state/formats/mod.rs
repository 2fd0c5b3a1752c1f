//! A document as text that leaves the page or comes to it: links, drafts and files.

pub mod described;
pub mod draft;
pub mod link;
pub mod opening;
