//! Connects the workspace to the browser's storage, to files and to the clipboard.

mod receipts;
pub(crate) mod saving;
pub(crate) mod transfer;
