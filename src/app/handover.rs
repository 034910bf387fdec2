//! Going on in the whole page.
//!
//! The first load has a budget, so the `page` program leaves out the editor, Class, Dynamics, the planner and lectures. When the user
//! asks for one of them, the `engine` program takes over the window. It has the whole page in it.
//! It gets what the tab has stored and the open run's worker, so the run stays as it is.

use serde::{Deserialize, Serialize};

use super::files::ImportSummary;
use super::storage::Stored;
use super::{Effect, Failure, State, WorkerId, saved_page, saved_view};
use crate::worker::Request;

/// What the whole page needs to go on from where the opening program stopped.
#[derive(Serialize, Deserialize)]
pub struct Handover {
    pub(super) wish: Wish,
    pub(super) stored: Stored,
    /// Whether a worker comes with it, as [`WorkerId::HANDED_OVER`].
    pub(super) has_run: bool,
    pub(super) is_in_lesson: bool,
    pub(super) is_playing: bool,
    pub(super) is_changed: bool,
    pub(super) preset: Option<String>,
    pub(super) import: Option<ImportSummary>,
}

/// What the user has asked for that the opening program lacks.
#[derive(Serialize, Deserialize)]
pub(super) enum Wish {
    Editor,
    Class,
    /// To open the side panel with this name.
    Panel(String),
    /// To make a lecture.
    Lecture {
        copies_lesson: bool,
    },
    /// To open the JSON of a version 2 lesson at a step, with its written marks.
    Lesson {
        text: String,
        step: usize,
        written: String,
    },
    /// To open the JSON of a class's run.
    ClassRun {
        text: String,
        origin: Option<String>,
    },
    /// The whole page finds its work by itself: a call of the page API, or a room that the tab has kept.
    Nothing,
}

impl State {
    /// Steps of a job: has the whole page open a version 2 lesson.
    pub(super) fn hand_over_for_lesson(&mut self, text: String, step: usize, written: String) {
        begin(self, Wish::Lesson { text, step, written });
    }
}

/// Steps of a job. If the other program cannot be fetched, the job fails and the page stays as it is.
pub(super) fn begin(state: &mut State, wish: Wish) {
    state.ask_once(Request::CheckBuild, |state, checked: Result<(), Failure>| {
        if let Err(failure) = checked {
            return state.fail(failure);
        }
        let worker = state.jobs.engine();
        if worker.is_some() {
            saved_page::save(state);
        }
        state.then(move |state| finish(state, wish, worker));
    });
}

fn finish(state: &mut State, wish: Wish, worker: Option<WorkerId>) {
    state.leave_address();
    saved_view::save(state);
    let handover = Handover {
        wish,
        stored: state.stored.clone(),
        has_run: worker.is_some(),
        is_in_lesson: state.lesson().is_some(),
        is_playing: state.playback.is_playing,
        is_changed: state.is_changed,
        preset: state.preset.clone(),
        import: state.import.take(),
    };
    state.emit(Effect::HandOver { handover: crate::worker::wire::encode(&handover), worker });
    state.stop_jobs();
}
