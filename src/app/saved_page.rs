//! Keeps the open run in the tab, so that a reload or a restart of the engine brings it back.

use super::storage::Key;
use super::{Effect, Failure, State};
use crate::text::text;
use crate::worker::{Document, Request};

/// What was open.
pub(super) struct SavedPage {
    /// That of the user's own run or lesson. A drive that came by a link has none.
    pub bookmark: Option<String>,
    /// A drive's bookmark, if a person was driving.
    pub drive: Option<String>,
    pub preset: Option<String>,
    pub round: u64,
    pub is_playing: bool,
    pub is_editing: bool,
    pub marks: String,
}

/// Steps of a job: stores the bookmark of the lesson, the drive or the run.
pub(super) fn save(state: &mut State) {
    let store = |state: &mut State, bookmark| {
        if state.is_driving() {
            state.store(Key::Drive, Some(bookmark));
        } else {
            state.store(Key::Bookmark, Some(bookmark));
            state.store(Key::Drive, None);
            save_position(state);
        }
    };
    match state.lesson().map(|lesson| lesson.bookmark()) {
        Some(bookmark) => store(state, bookmark),
        None => state.ask(Request::Write(Document::Bookmark), store),
    }
}

/// Stores the round and the like, which change too often to be stored with the bookmark.
pub(super) fn save_position(state: &mut State) {
    // They would not match the stored bookmark.
    if state.run.is_none() || state.is_driving() || state.needs_saving {
        return;
    }
    let motion = match state.playback.is_playing {
        _ if state.is_editing() => "editing",
        true => "playing",
        false => "paused",
    };
    let preset = state.preset.as_deref().unwrap_or_default();
    state.store(Key::Position, Some(format!("{} {motion} {preset}", state.round())));
    let marks = state.lesson().map(|lesson| lesson.written_marks()).unwrap_or_default();
    state.store(Key::Marks, Some(marks));
}

/// What was stored for an earlier run must not stand in for what did not fit.
pub(super) fn note_failure(state: &mut State, key: Key) {
    match key {
        Key::Bookmark => state.emit(Effect::Store(key, Some(String::new()))),
        Key::Drive | Key::Results => state.emit(Effect::Store(key, None)),
        Key::Room | Key::ClassRun => state.warn_once_of_unkept_class(),
        _ => {}
    }
}

pub(super) fn after_reload(state: &State) -> Result<Option<SavedPage>, Failure> {
    if state.stored.get(Key::Bookmark) == Some("") {
        return Err(Failure::Other(text!("page-too-large-to-keep")));
    }
    Ok(stored_page(state))
}

/// The page as it was, paused at the last round that was shown.
pub(super) fn after_crash(state: &State) -> Option<SavedPage> {
    state.run.as_ref()?;
    let mut saved = stored_page(state)?;
    saved.is_playing = false;
    saved.is_editing = false;
    if !state.is_driving() {
        saved.round = state.round();
        saved.marks = state.lesson().map(|lesson| lesson.written_marks()).unwrap_or_default();
    }
    Some(saved)
}

pub(super) fn stored_page(state: &State) -> Option<SavedPage> {
    let read = |key| state.stored.get(key).map(String::from);
    let mut position = state.stored.get(Key::Position).unwrap_or_default().split(' ');
    let round = position.next().and_then(|round| round.parse().ok()).unwrap_or(0);
    let motion = position.next();
    let saved = SavedPage {
        bookmark: read(Key::Bookmark),
        drive: read(Key::Drive),
        preset: position.next().filter(|name| !name.is_empty()).map(String::from),
        round,
        is_playing: motion == Some("playing"),
        is_editing: motion == Some("editing"),
        marks: read(Key::Marks).unwrap_or_default(),
    };
    (saved.bookmark.is_some() || saved.drive.is_some()).then_some(saved)
}
