//! Wraps local storage and session storage, either of which may be blocked or full.

use std::cell::Cell;

use web_sys::Storage;

use super::window;

thread_local! {
    static IS_SHUT: Cell<bool> = const { Cell::new(false) };
}

/// Disables storage. From now on nothing is read or written, as if the browser had blocked both stores.
pub fn shut() {
    IS_SHUT.set(true);
}

#[derive(Clone, Copy)]
pub enum Store {
    /// Local storage: it lasts, and every tab shares it.
    Shared,
    /// Session storage: it outlives a reload, and is this tab's alone.
    Tab,
}

impl Store {
    fn storage(self) -> Option<Storage> {
        match self {
            _ if IS_SHUT.get() => None,
            Self::Shared => window().local_storage().ok().flatten(),
            Self::Tab => window().session_storage().ok().flatten(),
        }
    }

    pub fn is_blocked(self) -> bool {
        self.storage().is_none_or(|storage| storage.get_item("").is_err())
    }

    pub fn get(self, key: &str) -> Option<String> {
        self.storage()?.get_item(key).ok().flatten()
    }

    pub fn set(self, key: &str, value: &str) -> bool {
        self.storage().is_some_and(|storage| storage.set_item(key, value).is_ok())
    }

    pub fn keys_starting(self, prefix: &str) -> Vec<String> {
        let Some(storage) = self.storage() else { return Vec::new() };
        let keys = (0..storage.length().unwrap_or(0)).filter_map(|place| storage.key(place).ok()?);
        keys.filter(|key| key.starts_with(prefix)).collect()
    }

    pub fn remove(self, key: &str) {
        let _ = self.storage().map(|storage| storage.remove_item(key));
    }
}
