//! What outlasts a reload: the browser's storage, and the address.

use strum::IntoEnumIterator;
use wasm_bindgen::JsValue;
use web_sys::{Storage, StorageEvent};

use crate::app::Message;
use crate::app::storage::{Key, Stored};
use crate::web::{dom, store};

pub fn connect() {
    dom::listen(&dom::window(), "storage", |event: StorageEvent| {
        let is_changed =
            |key: &Key| key.outlasts_tab() && event.key().as_deref() == Some(key.name());
        if let Some(key) = Key::iter().find(is_changed) {
            store::send(Message::StorageChanged(key, event.new_value()));
        }
    });
}

pub fn read_all() -> Stored {
    let mut stored = Stored::default();
    for key in Key::iter() {
        stored.set(key, area(key).and_then(|area| area.get_item(key.name()).ok()?));
    }
    stored
}

pub fn write(key: Key, value: Option<&str>) {
    let written = area(key).and_then(|area| match value {
        Some(value) => area.set_item(key.name(), value).ok(),
        None => area.remove_item(key.name()).ok(),
    });
    // The model answers a failure by storing nothing in its place, which must not fail in turn.
    if written.is_none() && value.is_some_and(|value| !value.is_empty()) {
        store::send_afterwards(Message::StorageFailed(key));
    }
}

pub fn replace_address(url: &str) {
    if let Ok(history) = dom::window().history() {
        history.replace_state_with_url(&JsValue::NULL, "", Some(url)).ok();
    }
}

/// The storage that a key belongs in, or `None` where the browser keeps nothing for this page.
fn area(key: Key) -> Option<Storage> {
    let window = dom::window();
    if key.outlasts_tab() { window.local_storage() } else { window.session_storage() }.ok()?
}
