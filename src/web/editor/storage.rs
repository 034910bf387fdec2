//! Keeps the draft in the browser, so that it outlasts a reload and the tab.

use web_sys::Storage;

use super::Editor;
use crate::scenario::Scenario;
use crate::web::dom;

/// A scenario's JSON, which may be unfinished.
const DRAFT_KEY: &str = "congestexp.1.editor";
/// Present while the draft has edits that were never run. It holds the JSON view's text, if that
/// is no scenario yet.
const UNRUN_KEY: &str = "congestexp.1.editor-unrun";
/// The last draft that was edited and then run. Editing another scenario takes the draft's place.
const LAST_RUN_KEY: &str = "congestexp.1.editor-last-run";

/// The draft, whether it has edits that were never run, and any text that was being typed.
pub fn load() -> (Option<Scenario>, bool, Option<String>) {
    let (draft, unrun) =
        (read(DRAFT_KEY).and_then(|text| Scenario::from_json(&text).ok()), read(UNRUN_KEY));
    let is_unrun = draft.is_some() && unrun.is_some();
    (draft, is_unrun, unrun.filter(|text| !text.is_empty()))
}

pub fn last_run() -> Option<String> {
    read(LAST_RUN_KEY)
}

impl Editor {
    pub(super) fn note_run(&mut self) {
        let was_edited = std::mem::take(&mut self.is_unrun);
        self.store();
        if let Some(storage) = storage().filter(|_| was_edited) {
            storage.set_item(LAST_RUN_KEY, &self.scenario().to_json()).ok();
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
