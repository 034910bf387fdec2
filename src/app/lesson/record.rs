//! What the user has done in each lesson, which outlasts a reload, an interruption and the tab.

use rustc_hash::FxHashMap;

use super::progress::{LessonProgress, StepRecord, built_in};
use crate::app::State;
use crate::app::notice::Offer;
use crate::app::storage::Key;
use crate::lesson::BUILT_IN;
use crate::text::text;

/// The lessons, apart from the one that is open.
#[derive(Default)]
pub struct Lessons {
    /// The last place in a lesson that the user has not left or finished.
    pub(super) place: Option<Place>,
    /// Whether the notice has offered that place since it was interrupted, or since a drive ended.
    is_offered: bool,
    was_driving: bool,
    /// The JSON of a lesson that was refused, and may be opened anyway.
    pub(super) refused: Option<String>,
}

/// Enough to come back to a lesson.
#[derive(Clone, PartialEq)]
pub(super) struct Place {
    /// The lesson's JSON.
    pub text: String,
    pub step: usize,
    pub written_records: String,
    title: String,
}

/// How far a built-in lesson has been taken.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Standing {
    pub is_finished: bool,
    /// The step to go on at, from 0, if it was left in the middle.
    pub step: Option<usize>,
}

/// By a built-in lesson's name: whether it was ever finished, the step, and the written records.
type Kept = FxHashMap<String, (bool, usize, String)>;

impl State {
    /// How far the built-in lesson with this name has been taken, in any tab.
    pub fn standing_in(&self, name: &str) -> Standing {
        kept(self).get(name).map_or_else(Standing::default, |(is_finished, step, written)| {
            Standing { is_finished: *is_finished, step: (!written.is_empty()).then_some(*step) }
        })
    }
}

/// The step and the written records with which a built-in lesson was left.
pub(super) fn left_at(state: &State, name: &str) -> (usize, String) {
    kept(state).remove(name).map(|(_, step, written)| (step, written)).unwrap_or_default()
}

/// Notes the place in the open lesson. If something has taken a lesson's place, it offers the way back.
pub(super) fn keep_up(state: &mut State) {
    let is_driving = state.is_driving();
    let has_drive_ended =
        std::mem::replace(&mut state.lessons.was_driving, is_driving) && !is_driving;
    state.lessons.is_offered &= !has_drive_ended && state.lesson().is_none();
    if let Some(progress) = state.lesson() {
        let (step, written_records) = (progress.step, progress.written_marks());
        let is_known = state.lessons.place.as_ref().is_some_and(|place| {
            (place.step, &place.written_records, &place.text)
                == (step, &written_records, &progress.text)
        });
        if !is_known {
            let (text, title) = (progress.text.clone(), progress.lesson.title.clone());
            let stored = updated(state, progress, &written_records);
            state.lessons.place = Some(Place { text, step, written_records, title });
            if stored.is_some() {
                state.store(Key::Lessons, stored);
            }
        }
    } else if let Some(place) = &state.lessons.place
        && !state.lessons.is_offered
        && state.jobs.is_idle()
        && state.notice.as_ref().is_none_or(|notice| notice.offer.is_none() && !notice.is_error)
    {
        let note = text!("lesson-interrupted", title = &place.title, step = place.step + 1);
        state.lessons.is_offered = true;
        state.show_offer(note, Offer::ResumeLesson);
    }
}

/// The text for [`Key::Lessons`] with this progress in it. Only begun built-in lessons are kept there.
fn updated(state: &State, progress: &LessonProgress, written: &str) -> Option<String> {
    let name = BUILT_IN.into_iter().find(|name| progress.text == built_in(name))?;
    let has_run = |record: &StepRecord| record.has_run;
    progress.records.iter().any(has_run).then_some(())?;
    let mut kept = kept(state);
    let entry = kept.entry(name.into()).or_default();
    *entry = match progress.records.last().is_some_and(has_run) {
        true => (true, 0, String::new()),
        false => (entry.0, progress.step, written.into()),
    };
    serde_json::to_string(&kept).ok()
}

fn kept(state: &State) -> Kept {
    state
        .stored
        .get(Key::Lessons)
        .and_then(|text| serde_json::from_str(text).ok())
        .unwrap_or_default()
}
