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

/// The draft, whether it has edits that were never run, and any text that was being typed.
pub fn load() -> (Option<Scenario>, bool, Option<String>) {
    let read = |key| storage()?.get_item(key).ok()?;
    let (draft, unrun) =
        (read(DRAFT_KEY).and_then(|text| Scenario::from_json(&text).ok()), read(UNRUN_KEY));
    let is_unrun = draft.is_some() && unrun.is_some();
    (draft, is_unrun, unrun.filter(|text| !text.is_empty()))
}

impl Editor {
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

fn storage() -> Option<Storage> {
    dom::window().local_storage().ok()?
}
