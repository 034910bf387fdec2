//! The URL's fragment: what to open, and how to show it in another page's frame.

use wasm_bindgen::JsValue;

use super::tasks::Task;
use super::{dom, jobs};
use crate::error::quoted;

/// What an embedding page can hide. Each is a word of `data-hidden`, which the style sheet acts on.
pub const PARTS: [&str; 12] = [
    "header",
    "transport",
    "speed",
    "timeline",
    "events",
    "charts",
    "story",
    "drivers",
    "feedback",
    "rate",
    "noise",
    "more",
];

pub enum Target {
    Link(String),
    Preset(String),
    Lesson(String),
}

#[derive(Default)]
pub struct Address {
    pub target: Option<Target>,
    pub plays: bool,
}

pub fn connect() {
    dom::listen(&dom::window(), "hashchange", |_: JsValue| jobs::submit(Task::Start));
    // The parts are hidden before the first frame. A mistake is reported when the run opens.
    read().ok();
}

/// It also hides the parts that the address names.
pub fn read() -> Result<Address, String> {
    let (fragment, mut address) =
        (dom::window().location().hash().unwrap_or_default(), Address::default());
    let mut hidden = None;
    for part in fragment.trim_start_matches('#').split('&').filter(|part| !part.is_empty()) {
        match part.split_once('=').unwrap_or((part, "")) {
            ("embed", parts) => hidden = Some(parts),
            ("play", _) => address.plays = true,
            ("preset", name) => address.target = Some(Target::Preset(name.into())),
            ("lesson", name) => address.target = Some(Target::Lesson(name.into())),
            // Mail and chat programs add parts of their own at the end.
            _ => drop(address.target.get_or_insert(Target::Link(part.into()))),
        }
    }
    let root = dom::element("page");
    dom::set_flag("page", "data-embedded", hidden.is_some());
    dom::set_attribute(&root, "data-hidden", &hidden.unwrap_or_default().replace(',', " "));
    match hidden
        .unwrap_or_default()
        .split(',')
        .find(|part| !part.is_empty() && !PARTS.contains(part))
    {
        Some(part) => Err(format!(
            "embed: there is no part {} to hide. Use any of: {}.",
            quoted(part),
            PARTS.join(", ")
        )),
        None => Ok(address),
    }
}

pub fn is_embedded() -> bool {
    dom::element("page").has_attribute("data-embedded")
}

pub fn without_fragment() -> String {
    let url = dom::window().location().href().unwrap_or_default();
    url.split('#').next().unwrap_or_default().into()
}

/// For when the run has moved on from the address, which a reload would otherwise go back to.
pub fn forget() {
    if let (Ok(history), false) = (dom::window().history(), is_embedded()) {
        history.replace_state_with_url(&JsValue::NULL, "", Some(&without_fragment())).ok();
    }
}
