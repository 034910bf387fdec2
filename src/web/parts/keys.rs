//! Tells the model of each key, and of what had the focus.

use std::cell::Cell;
use std::rc::Rc;

use js_sys::{Function, Reflect};
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, HtmlElement, KeyboardEvent};

use crate::app::Message;
use crate::app::keyboard::{KeyPress, KeyTarget};
use crate::app::keys;
use crate::web::{dom, store};

pub fn connect() {
    dom::listen(&dom::document(), "keydown", |event: KeyboardEvent| {
        let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
        let press = KeyPress {
            key: event.key(),
            has_control: event.ctrl_key() || event.meta_key(),
            has_shift: event.shift_key(),
            has_alt: event.alt_key(),
            target: target.as_ref().map(kind_of).unwrap_or_default(),
            page_scrolls: dom::page_scrolls(),
        };
        let opens_menu = target.is_some_and(|target| open_menu_of_actions(&target, &press));
        if opens_menu || store::read(|state| keys::is_taken(state, &press)) {
            event.prevent_default();
        }
        store::send(Message::Key(press));
    });
    store::send_on("letter-keys", "change", || {
        Message::UseLetterKeys(dom::is_checked("letter-keys"))
    });
    for (id, event) in [("page", "pointerover"), ("map", "pointermove")] {
        dom::listen(&dom::element(id), event, |_: JsValue| {
            if store::read(|state| state.keyboard.hides_tooltips) {
                store::send(Message::PointedAtSomething);
            }
        });
    }
    free_keys_after_pointing();
}

/// A button or a menu that was used with the pointer must not keep Space for itself, and in a talk
/// nor must any other control. Within a card or the editor, the focus stays.
fn free_keys_after_pointing() {
    let was_pointer = Rc::new(Cell::new(false));
    for name in ["pointerdown", "keydown", "click", "change"] {
        let was_pointer = Rc::clone(&was_pointer);
        dom::listen(&dom::document(), name, move |event: Event| {
            if matches!(name, "pointerdown" | "keydown") {
                return was_pointer.set(name == "pointerdown");
            }
            let Some(focused) = dom::document().active_element() else { return };
            let is_in_card = dom::closest(&event, ".guide, [popover], #editor, #chooser").is_some();
            // The menu of roads is in sight only while it has the focus.
            let is_presenting = store::read(|state| state.presenter.is_on)
                && dom::closest(&event, "#chooser").is_none();
            let gives_up_focus = match kind_of(&focused) {
                KeyTarget::Field => {
                    name == "change" && focused.tag_name() == "SELECT" && !is_in_card
                }
                KeyTarget::TextArea => false,
                KeyTarget::Button | KeyTarget::Tick => is_presenting || !is_in_card,
                _ => is_presenting,
            };
            if was_pointer.get() && gives_up_focus {
                focused.unchecked_into::<HtmlElement>().blur().ok();
            }
        });
    }
}

/// A closed menu changes its choice at an arrow or a letter. One whose choices act at once, which has
/// `data-acts`, opens its list instead. Returns whether it did.
fn open_menu_of_actions(target: &Element, press: &KeyPress) -> bool {
    let chooses = press.key.starts_with("Arrow")
        || ["Home", "End"].contains(&press.key.as_str())
        || press.key.chars().count() == 1 && press.key != " ";
    let is_closed_menu = target.has_attribute("data-acts") && target.matches(":open") != Ok(true);
    let show_picker = || {
        let method = Reflect::get(target, &"showPicker".into())?;
        method.dyn_into::<Function>()?.call0(target)
    };
    chooses && is_closed_menu && !press.has_control && !press.has_alt && show_picker().is_ok()
}

fn kind_of(target: &Element) -> KeyTarget {
    if let Some(name) = target.get_attribute("data-lesson-name") {
        return KeyTarget::Lesson(name);
    }
    let kinds = [
        ("#seek", KeyTarget::Timeline),
        ("[type=range]", KeyTarget::Slider),
        ("[type=radio], [type=checkbox]", KeyTarget::Tick),
        ("input, select", KeyTarget::Field),
        ("textarea", KeyTarget::TextArea),
        ("button, a, summary", KeyTarget::Button),
    ];
    let found = kinds.into_iter().find(|(selector, _)| target.matches(selector) == Ok(true));
    found.map(|(_, kind)| kind).unwrap_or_default()
}
