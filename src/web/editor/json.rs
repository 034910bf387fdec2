//! The view of the draft as text, with its lines numbered.

use wasm_bindgen::JsCast;
use web_sys::HtmlTextAreaElement;

use super::Editor;
use crate::edit::Edit;
use crate::scenario::Scenario;
use crate::web::dom;

impl Editor {
    /// Text that is not a scenario yet stays as it was typed.
    pub(super) fn show_json(&self) {
        if dom::is_checked("view-json") && self.json_fault.is_none() {
            dom::set_value("json", &self.scenario().to_json());
        }
        number_lines();
    }

    pub(super) fn read_json(&mut self) {
        number_lines();
        let read = Scenario::from_json(&dom::value("json"));
        (self.json_fault, self.chosen) = (read.as_ref().err().map(ToString::to_string), None);
        read.into_iter()
            .for_each(|it| drop(self.draft.apply(Edit::Replace(Box::new(it)), Some("json"))));
        dom::set_value("draft-title", self.scenario().title.as_deref().unwrap_or_default());
        dom::set_flag("view-map", "disabled", !super::sketch::can_show(self.scenario()));
        self.has_changed();
    }

    pub(super) fn resume_typing(&mut self, text: &str) {
        dom::set_checked("view-json", true);
        dom::set_value("json", text);
        self.read_json();
    }
}

/// Puts the cursor on this line, and scrolls to it.
pub fn go_to(line: usize) {
    let (area, text) =
        (dom::element("json").unchecked_into::<HtmlTextAreaElement>(), dom::value("json"));
    let start: usize =
        text.split_inclusive('\n').take(line - 1).map(|it| it.encode_utf16().count()).sum();
    area.focus().ok();
    area.set_selection_range(start as u32, start as u32).ok();
    let (view, share) =
        (dom::element("json-view"), line as f64 / text.lines().count().max(1) as f64);
    view.set_scroll_top(
        (share * f64::from(view.scroll_height())) as i32 - view.client_height() / 2,
    );
}

fn number_lines() {
    let numbers: Vec<String> =
        (1..=dom::value("json").split('\n').count()).map(|it| it.to_string()).collect();
    dom::set_text("json-lines", &numbers.join("\n"));
}
