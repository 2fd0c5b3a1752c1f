//! The workspace's dealings with storage, files and the clipboard.

mod receipts;
pub(crate) mod saving;
pub(crate) mod transfer;
