//! Keeps the draft in the browser, so that it outlasts a reload and the tab.

use web_sys::Storage;

use super::Editor;
use crate::edit::Shelf;
use crate::scenario::Scenario;
use crate::web::dom;

/// A scenario's JSON, which may be unfinished.
const DRAFT_KEY: &str = "congestexp.1.editor";
/// Present while the draft has edits that were never run. It holds the JSON view's text, if that
/// is no scenario yet.
const UNRUN_KEY: &str = "congestexp.1.editor-unrun";
const SHELF_KEY: &str = "congestexp.1.editor-shelf";
/// In bytes. Cities on the shelf would leave the storage no room for the draft.
const LARGEST_SHELVED: usize = 200_000;

/// The draft, whether it has edits that were never run, and any text that was being typed.
pub fn load() -> (Option<Scenario>, bool, Option<String>) {
    let (draft, unrun) =
        (read(DRAFT_KEY).and_then(|text| Scenario::from_json(&text).ok()), read(UNRUN_KEY));
    let is_unrun = draft.is_some() && unrun.is_some();
    (draft, is_unrun, unrun.filter(|text| !text.is_empty()))
}

pub fn shelf() -> Shelf {
    Shelf::from_json(&read(SHELF_KEY).unwrap_or_default())
}

/// Lists it under New….
pub fn show_shelf() {
    let list = dom::cleared("shelf");
    for (place, label) in shelf().labels().enumerate() {
        dom::append_option(&list, &label, place);
    }
    dom::show("shelf", list.has_child_nodes());
}

impl Editor {
    pub(super) fn note_run(&mut self) {
        self.shelve();
        self.is_unrun = false;
        self.store();
    }

    /// Keeps the draft's edits, if it has any.
    pub(super) fn shelve(&self) {
        if self.is_unrun && self.scenario().to_json().len() <= LARGEST_SHELVED {
            let mut shelf = shelf();
            shelf.keep(self.scenario());
            storage().map(|storage| storage.set_item(SHELF_KEY, &shelf.to_json()));
            show_shelf();
        }
    }

    pub(super) fn store(&mut self) {
        let typed = if self.json_fault.is_some() { dom::value("json") } else { String::new() };
        let stored = storage().map(|storage| {
            storage.set_item(DRAFT_KEY, &self.scenario().to_json())?;
            if self.is_unrun {
                storage.set_item(UNRUN_KEY, &typed)
            } else {
                storage.remove_item(UNRUN_KEY)
            }
        });
        self.is_stored = matches!(stored, Some(Ok(())));
    }
}

fn read(key: &str) -> Option<String> {
    storage()?.get_item(key).ok()?
}

fn storage() -> Option<Storage> {
    dom::window().local_storage().ok()?
}
