//! The editor. It is a program of its own, and reaches the page only through `window.congestexp`.

mod actions;
mod forms;
mod gestures;
mod json;
mod sketch;
mod storage;

use std::cell::RefCell;

use js_sys::{Function, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};

use self::gestures::Drag;
use self::sketch::View;
use super::dom;
use crate::Result;
use crate::edit::{Draft, Edit, Template};
use crate::scenario::Scenario;
use crate::view::pinch::Pinch;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Item {
    Junction(usize),
    Facility(usize),
}

struct Editor {
    draft: Draft,
    chosen: Option<Item>,
    view: View,
    drag: Option<Drag>,
    pinch: Pinch,
    /// Whether there are edits since the draft was last run or taken from the page.
    is_unrun: bool,
    /// Why the text in the JSON view is not a scenario, while it is not.
    json_fault: Option<String>,
    /// What was wrong with the last thing tried, until the next edit.
    refusal: Option<String>,
    is_stored: bool,
}

thread_local! {
    static EDITOR: RefCell<Option<Editor>> = const { RefCell::new(None) };
}

pub fn start() {
    super::log_panics();
    let markup = concat!(
        "<style>",
        include_str!("../../../www/editor.css"),
        "</style>",
        include_str!("../../../www/editor.html")
    );
    dom::element("transport").insert_adjacent_html("beforebegin", markup).unwrap_throw();
    let (scenario, is_unrun, typed) = storage::load();
    let draft = Draft::new(scenario.unwrap_or_else(|| Template::EmptyMap.scenario()));
    let editor = Editor {
        draft,
        chosen: None,
        view: View::default(),
        drag: None,
        pinch: Pinch::default(),
        is_unrun,
        json_fault: None,
        refusal: None,
        is_stored: true,
    };
    EDITOR.set(Some(editor));
    typed.into_iter().for_each(|text| with(|editor| editor.resume_typing(&text)));
    actions::connect();
    gestures::connect();
    dom::on("edit", "click", open);
    open();
}

/// Redrawing removes focused fields, which fires their events. Those find it busy, and are dropped.
fn with(action: impl FnOnce(&mut Editor)) {
    EDITOR.with(|editor| editor.try_borrow_mut().ok().and_then(|mut it| it.as_mut().map(action)));
}

/// Work that has not been run goes on. Otherwise the editor takes the scenario that is open.
fn open() {
    dom::set_flag("page", "data-editing", true);
    storage::show_shelf();
    with(|editor| {
        editor.show_afresh();
        if !editor.is_unrun {
            take_open_scenario();
        }
    });
}

fn take_open_scenario() {
    spawn_local(async {
        let text = call("scenario", &JsValue::UNDEFINED).await.ok().and_then(|it| it.as_string());
        if let Ok(scenario) = Scenario::from_json(&text.unwrap_or_default()) {
            with(|editor| {
                editor.replace(scenario);
                editor.is_unrun = false;
                editor.store();
            });
        }
    });
}

/// The page closes the editor once the scenario has opened.
fn run(text: String) {
    spawn_local(async move {
        match call("load", &text.into()).await {
            Ok(_) => {
                with(Editor::note_run);
                call("play", &JsValue::UNDEFINED).await.ok();
            }
            Err(error) => with(|editor| {
                editor.refusal = Some(error.unchecked_into::<js_sys::Error>().message().into());
                editor.show_needs();
            }),
        }
    });
}

async fn call(method: &str, argument: &JsValue) -> std::result::Result<JsValue, JsValue> {
    let api = Reflect::get(&dom::window(), &"congestexp".into())?;
    let method: Function = Reflect::get(&api, &method.into())?.unchecked_into();
    JsFuture::from(method.call1(&api, argument)?.unchecked_into::<Promise>()).await
}

impl Editor {
    fn scenario(&self) -> &Scenario {
        &self.draft.scenario
    }

    /// Shows the result everywhere but in the forms, where someone may be typing.
    fn edit(&mut self, edit: Edit, gesture: Option<&str>) -> Result<()> {
        self.draft.apply(edit, gesture)?;
        self.has_changed();
        Ok(())
    }

    /// For an edit that adds, removes or renames something, which the forms must then show.
    fn restructure(&mut self, edit: Edit, choose: impl FnOnce(&Scenario) -> Option<Item>) {
        match self.draft.apply(edit, None) {
            Ok(()) => {
                self.chosen = choose(self.scenario());
                self.show_forms();
                self.has_changed();
            }
            Err(error) => {
                self.refusal = Some(error.to_string());
                self.show_needs();
            }
        }
    }

    fn replace(&mut self, scenario: Scenario) {
        self.shelve();
        self.draft.apply(Edit::Replace(Box::new(scenario)), Some("replacing")).ok();
        (self.chosen, self.json_fault) = (None, None);
        self.show_afresh();
        self.draft.end_gesture();
        self.has_changed();
    }

    fn has_changed(&mut self) {
        (self.is_unrun, self.refusal) = (true, None);
        self.show_sketch();
        if self.drag.is_none() {
            self.store();
            self.show_curve();
            self.show_needs();
        }
    }

    /// After the whole draft, or the view of it, has changed.
    fn show_afresh(&mut self) {
        dom::set_flag("view-map", "disabled", !sketch::can_show(self.scenario()));
        if dom::is_checked("view-map") && !sketch::can_show(self.scenario()) {
            dom::set_checked("view-table", true);
        }
        if dom::is_checked("view-map") {
            self.draft.apply(Edit::PlaceJunctions, Some("replacing")).ok();
        }
        self.fit_view();
        self.show_forms();
        self.show_json();
        self.show_sketch();
        self.show_needs();
    }
}
