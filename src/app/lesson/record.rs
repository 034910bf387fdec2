//! How far each built-in lesson has been taken, which outlasts a reload and the tab.

use rustc_hash::FxHashMap;

use super::progress::{LessonProgress, StepRecord, built_in};
use crate::app::page::Page;
use crate::app::page::storage::Key;
use crate::lesson::BUILT_IN;

/// How far a built-in lesson has been taken.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Completion {
    pub is_finished: bool,
    /// The step to go on at, from 0, if it was left in the middle.
    pub step: Option<usize>,
}

/// By a built-in lesson's name: whether it was ever finished, the step, and the written records.
type Kept = FxHashMap<String, (bool, usize, String)>;

/// How far the built-in lesson with this name has been taken, in any tab.
pub fn completion(name: &str, page: &Page) -> Completion {
    kept(page).get(name).map_or_else(Completion::default, |(is_finished, step, written)| {
        Completion { is_finished: *is_finished, step: (!written.is_empty()).then_some(*step) }
    })
}

/// The step and the written records with which a built-in lesson was left.
pub(super) fn left_at(name: &str, page: &Page) -> (usize, String) {
    kept(page).remove(name).map(|(_, step, written)| (step, written)).unwrap_or_default()
}

/// Stores the progress in a built-in lesson, once one of its steps has been run.
pub(super) fn store(progress: &LessonProgress, page: &mut Page) {
    let has_run = |record: &StepRecord| record.has_run;
    let name = BUILT_IN.into_iter().find(|name| progress.text == built_in(name));
    let Some(name) = name.filter(|_| progress.records.iter().any(has_run)) else { return };
    let mut kept = kept(page);
    let entry = kept.entry(name.into()).or_default();
    *entry = match progress.records.last().is_some_and(has_run) {
        true => (true, 0, String::new()),
        false => (entry.0, progress.step, progress.written_marks()),
    };
    page.store(Key::Lessons, serde_json::to_string(&kept).ok());
}

fn kept(page: &Page) -> Kept {
    let text = page.stored.get(Key::Lessons);
    text.and_then(|text| serde_json::from_str(text).ok()).unwrap_or_default()
}
