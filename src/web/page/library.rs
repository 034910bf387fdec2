//! The card that lists the lessons, and the ways to start driving.

use wasm_bindgen::JsValue;

use super::lesson::{self, Move};
use super::tasks::Task;
use super::{app, dom, draft, export, jobs};
use crate::web::protocol::Listing;

pub fn connect() {
    dom::on("lessons", "beforetoggle", || {
        if dom::element("lesson-list").child_element_count() == 0 {
            lesson::submit(Move::List);
        }
        let is_town = app::with(|app| app.run.as_ref().is_some_and(|run| run.scene.map.is_some()));
        dom::show("drive-here", is_town);
    });
    for (id, in_own_town) in [("drive", false), ("drive-here", true)] {
        dom::on(id, "click", move || {
            close();
            draft::save_place();
            jobs::submit(Task::Drive { in_own_town });
        });
    }
    dom::on("lesson-open", "click", || {
        close();
        dom::element("file-picker").click();
    });
}

pub fn is_open() -> bool {
    dom::is_popped("lessons")
}

/// A clicker's Forward takes the lesson that has the focus, or else the first.
pub fn begin_focused() {
    let chosen = ["button:focus", "button"]
        .into_iter()
        .find_map(|it| dom::element("lesson-list").query_selector(it).ok()?);
    chosen
        .map(wasm_bindgen::JsCast::unchecked_into::<web_sys::HtmlElement>)
        .inspect(|button| button.click());
}

pub fn fill(listings: &[Listing]) {
    let list = dom::cleared("lesson-list");
    for Listing { name, title, summary, .. } in listings {
        let (button, text) =
            (dom::append(&dom::append(&list, "li", ""), "button", ""), lesson::named(name));
        dom::append(&button, "b", title);
        dom::append(&button, "span", summary);
        dom::listen(&button, "click", move |_: JsValue| {
            close();
            lesson::submit(Move::Begin(text.clone()));
        });
    }
    let example = JsValue::from(listings.get(1).map_or("", |it| &it.text));
    export::offer(
        &dom::element("lesson-example"),
        "lesson.json",
        &export::text_url(&example, "application/json"),
    );
}

fn close() {
    dom::element("lessons").hide_popover().ok();
}
