//! Keeps the open run in the tab, so that a reload or a restart of the engine brings it back.

use super::lesson::{LessonProgress, Lessons};
use super::page::storage::Key;
use super::page::{Failure, Job, Outcome, Page};
use crate::text::text;
use crate::worker::Document;
use crate::worker::run::Write;

/// What was open.
pub(super) struct SavedPage {
    /// The bookmark of the user's own run or lesson. A drive that came by a link has none.
    pub bookmark: Option<String>,
    /// A drive's bookmark, if a person was driving.
    pub drive: Option<String>,
    pub preset: Option<String>,
    pub round: u64,
    pub is_playing: bool,
    pub is_editing: bool,
    pub marks: String,
}

/// Stores the bookmark of the lesson, the drive or the run.
pub(super) async fn save(job: &mut Job) -> Outcome {
    job.needs_saving = false;
    let bookmark = match job.get::<Lessons>().open.as_ref().map(LessonProgress::bookmark) {
        Some(bookmark) => bookmark,
        None => job.ask(Write(Document::Bookmark)).await?,
    };
    let (lessons, page) = job.split::<Lessons>();
    store(bookmark, lessons.open.as_ref(), page);
    Ok(())
}

/// Stores a bookmark of the run as it now is.
pub(super) fn store(bookmark: String, lesson: Option<&LessonProgress>, page: &mut Page) {
    if page.is_driving() {
        return page.store(Key::Drive, Some(bookmark));
    }
    page.store(Key::Bookmark, Some(bookmark));
    page.store(Key::Drive, None);
    // Any stored results are about the run before. This run's are stored when the tab is hidden.
    page.store(Key::Results, None);
    save_position(lesson, page);
}

/// Stores the round and the like, which change too often to be stored with the bookmark.
pub(super) fn save_position(lesson: Option<&LessonProgress>, page: &mut Page) {
    // Skip while the stored bookmark is out of date.
    if page.run.is_none() || page.is_driving() || page.needs_saving {
        return;
    }
    let motion = match page.playback.is_playing {
        _ if page.is_editing => "editing",
        true => "playing",
        false => "paused",
    };
    let preset = page.preset.as_deref().unwrap_or_default();
    page.store(Key::Position, Some(format!("{} {motion} {preset}", page.round())));
    let marks = lesson.map(LessonProgress::written_marks).unwrap_or_default();
    page.store(Key::Marks, Some(marks));
}

pub(super) fn after_reload(page: &Page) -> Outcome<Option<SavedPage>> {
    if page.stored.get(Key::Bookmark) == Some("") {
        return Err(Failure::Other(text!("page-too-large-to-keep")));
    }
    Ok(stored_page(page))
}

/// The page as it was, paused at the last round that was shown.
pub(super) fn after_crash(lesson: Option<&LessonProgress>, page: &Page) -> Option<SavedPage> {
    page.run.as_ref()?;
    let mut saved = stored_page(page)?;
    saved.is_playing = false;
    saved.is_editing = false;
    if !page.is_driving() {
        saved.round = page.round();
        saved.marks = lesson.map(LessonProgress::written_marks).unwrap_or_default();
    }
    Some(saved)
}

fn stored_page(page: &Page) -> Option<SavedPage> {
    let read = |key| page.stored.get(key).map(String::from);
    let mut position = page.stored.get(Key::Position).unwrap_or_default().split(' ');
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
