//! Keeps a copy of the run, so that a reload or a restart of the engine brings it back.

use std::cell::RefCell;

use js_sys::Reflect;
use wasm_bindgen::JsValue;
use web_sys::Storage;

use super::lesson::Lesson;
use super::{address, app, dom, editing, tasks};

/// A bookmark's JSON. It is empty if the storage had no room for it.
const BOOKMARK_KEY: &str = "congestexp.1.bookmark";
/// The round, `playing`, `paused` or `editing`, and the preset's name if it is one, with spaces between.
const PLACE_KEY: &str = "congestexp.1.place";
/// How a lesson's predictions have gone.
const MARKS_KEY: &str = "congestexp.1.marks";

thread_local! {
    /// The storage may be too small for it, or closed.
    static BOOKMARK: RefCell<Option<String>> = const { RefCell::new(None) };
}

pub struct Draft {
    pub bookmark: String,
    pub round: u64,
    pub is_playing: bool,
    pub is_editing: bool,
    pub preset: Option<String>,
    pub marks: String,
}

pub fn connect() {
    // A phone may drop a hidden tab without any further event.
    for name in ["pagehide", "visibilitychange"] {
        dom::listen(&dom::window(), name, |_: JsValue| save_place());
    }
}

pub async fn save() {
    let bookmark = match app::with(|app| app.lesson.as_ref().map(|lesson| lesson.bookmark())) {
        _ if app::with(|app| app.is_driving()) => None,
        None => tasks::bookmark().await.ok(),
        lesson => lesson,
    };
    let Some(bookmark) = bookmark else { return };
    if let Some(storage) = storage() {
        let outcome = storage.set_item(BOOKMARK_KEY, &bookmark);
        outcome.or_else(|_| storage.set_item(BOOKMARK_KEY, "")).ok();
    }
    BOOKMARK.set(Some(bookmark));
    save_place();
}

/// Paused at the last round that was shown.
pub fn after_failure() -> Option<Draft> {
    let bookmark = BOOKMARK.with_borrow(Clone::clone)?;
    let (round, preset) =
        app::with(|app| (if app.is_driving() { 0 } else { app.round() }, app.preset.clone()));
    Some(Draft { bookmark, round, is_playing: false, is_editing: false, preset, marks: marks() })
}

pub fn save_place() {
    let place = app::with(|app| {
        let motion = match app.is_playing {
            _ if editing::is_open() => "editing",
            true => "playing",
            false => "paused",
        };
        let is_saved = app.run.is_some() && !app.is_driving() && !app.needs_saving;
        is_saved.then(|| {
            format!("{} {motion} {}", app.round(), app.preset.as_deref().unwrap_or_default())
        })
    });
    if let Some((storage, place)) = storage().zip(place) {
        storage.set_item(PLACE_KEY, &place).ok();
        storage.set_item(MARKS_KEY, &marks()).ok();
    }
}

fn marks() -> String {
    app::with(|app| app.lesson.as_ref().map(Lesson::written_marks).unwrap_or_default())
}

/// A new visit starts afresh, even in a tab that has a draft.
pub fn after_reload() -> Result<Option<Draft>, String> {
    let visit = dom::window().performance().map(|it| it.get_entries_by_type("navigation").get(0));
    let kind = visit.and_then(|visit| Reflect::get(&visit, &"type".into()).ok()?.as_string());
    let read = |key| storage()?.get_item(key).ok()?.filter(|_| kind.as_deref() != Some("navigate"));
    let (Some(bookmark), Some(place)) = (read(BOOKMARK_KEY), read(PLACE_KEY)) else {
        return Ok(None);
    };
    if bookmark.is_empty() {
        return Err(
            "The run before the reload was too large for the browser to keep. Open its file again."
                .into(),
        );
    }
    let mut words = place.split(' ');
    let (round, motion) = (words.next(), words.next());
    Ok(Some(Draft {
        bookmark,
        round: round.and_then(|round| round.parse().ok()).unwrap_or(0),
        is_playing: motion == Some("playing"),
        is_editing: motion == Some("editing"),
        preset: words.next().filter(|name| !name.is_empty()).map(String::from),
        marks: read(MARKS_KEY).unwrap_or_default(),
    }))
}

/// Frames of one site share a tab's storage, so an embedded page keeps nothing.
fn storage() -> Option<Storage> {
    dom::window().session_storage().ok()?.filter(|_| !address::is_embedded())
}
