//! Making a lecture: views of the page become the steps of a version 2 lesson, which the browser keeps as a draft.

mod step_edit;

use std::rc::Rc;
use std::sync::Arc;

pub use self::step_edit::StepEdit;
use super::lesson::{self, LessonMessage, showing};
use super::storage::Key;
use super::{Dialog, Effect, Failure, Mode, State, dialogs, export, share};
use crate::lesson::{Lesson, MOST_STEPS, Step};
use crate::scenario::Bookmark;
use crate::text::text;
use crate::view::presets;
use crate::worker::{Document, Request};

const MOST_UNDONE: usize = 50;

/// The lecture that is being made.
pub struct Lecture {
    pub draft: Lesson,
    /// The step whose form is open, from 0.
    pub chosen: usize,
    /// Why that step cannot be shown as it stands.
    pub fault: Option<String>,
    /// What the bar says of the last view that was added.
    pub news: Option<String>,
    /// The steps before each change to their list, and the chosen one.
    earlier: Vec<(Vec<Step>, usize)>,
    /// The JSON that the draft was last stored as, or read from.
    written: Option<String>,
    has_warned: bool,
}

/// The controls for making a lecture. Those that name no step are about the chosen one.
#[derive(Clone, Debug)]
pub enum LectureMessage {
    /// Opens the draft, or begins one.
    Make,
    /// The same, and adds the steps of the lesson that is open.
    CopyOpenLesson,
    Stop,
    AddView,
    /// Replaces the step's view by the present one, and keeps its words.
    Retake,
    TypeTitle(String),
    Choose(usize),
    Edit(StepEdit),
    /// One place later, or earlier.
    Move {
        is_later: bool,
    },
    Remove,
    RemoveAll,
    Undo,
    Play,
    Save,
    Share,
}

impl Lecture {
    pub fn can_undo(&self) -> bool {
        !self.earlier.is_empty()
    }

    /// Changes the list of steps, in a way that Undo takes back.
    fn change_steps(&mut self, change: impl FnOnce(&mut Vec<Step>, &mut usize)) {
        self.earlier.push((self.draft.steps.clone(), self.chosen));
        self.earlier.drain(..self.earlier.len().saturating_sub(MOST_UNDONE));
        change(&mut self.draft.steps, &mut self.chosen);
        self.news = None;
    }

    fn check_chosen(&mut self) {
        let count = self.draft.step_count();
        self.chosen = self.chosen.min(count.saturating_sub(1));
        let checked = (count > 0).then(|| self.draft.check_step(self.chosen));
        self.fault = checked.and_then(Result::err).map(|error| error.to_string());
    }
}

impl State {
    /// The lecture whose bar is on the page. A lesson, a drive and a class have no view to add.
    pub fn lecture_in_making(&self) -> Option<&Lecture> {
        self.lecture.as_ref().filter(|_| matches!(self.mode, Mode::Exploring))
    }

    pub fn has_lecture_draft(&self) -> bool {
        self.stored.get(Key::Lecture).is_some()
    }
}

pub(super) fn update(state: &mut State, message: LectureMessage) {
    match message {
        LectureMessage::Make | LectureMessage::CopyOpenLesson => {
            let copies_lesson = matches!(message, LectureMessage::CopyOpenLesson);
            dialogs::close(state);
            state.submit_after_seek(move |state| open(state, copies_lesson));
        }
        LectureMessage::Stop => state.lecture = None,
        LectureMessage::AddView => record(state, add),
        LectureMessage::Retake => record(state, retake),
        LectureMessage::Play => play(state, false),
        LectureMessage::Share => play(state, true),
        LectureMessage::Save => {
            let Some(Lecture { draft, .. }) = &state.lecture else { return };
            let file_name = export::file_stem(&draft.title) + ".json";
            let text = draft.to_json() + "\n";
            state.emit(Effect::SaveText { file_name, media_type: "application/json", text });
        }
        edit => change_draft(state, edit),
    }
}

/// Steps of a job.
pub(super) fn open(state: &mut State, copies_lesson: bool) {
    if let Err(failure) = read_stored(state) {
        return state.fail(failure);
    }
    state.show_all_controls(true);
    if let Some(open) = state.lesson().map(|progress| Rc::clone(&progress.lesson)) {
        if copies_lesson {
            add_steps(state, open.steps.clone(), Some(&open.title));
            dialogs::toggle(state, Dialog::Lecture);
        }
        lesson::update(state, LessonMessage::Leave);
    }
}

/// For when another tab has changed the draft. This tab goes on from that, so neither overwrites the other's work.
pub(super) fn note_stored(state: &mut State) {
    if state.lecture.is_some() && read_stored(state).is_err() {
        state.lecture = None;
    }
}

/// For when the browser has no room for the draft.
pub(super) fn note_unkept(state: &mut State) {
    if state.lecture.as_mut().is_some_and(|it| !std::mem::replace(&mut it.has_warned, true)) {
        state.show_error(text!("lecture-not-kept"));
    }
}

fn read_stored(state: &mut State) -> Result<(), Failure> {
    let written = state.stored.get(Key::Lecture).map(String::from);
    if state.lecture.as_ref().is_some_and(|lecture| lecture.written == written) {
        return Ok(());
    }
    let draft = written.as_deref().map(Lesson::draft_from_json).transpose()?;
    let chosen = state.lecture.as_ref().map_or(0, |lecture| lecture.chosen);
    let lecture = state.lecture.insert(Lecture {
        draft: draft.unwrap_or_else(|| Lesson::new(text!("lecture-untitled"))),
        chosen,
        fault: None,
        news: None,
        earlier: Vec::new(),
        written,
        has_warned: false,
    });
    lecture.check_chosen();
    Ok(())
}

fn change_draft(state: &mut State, message: LectureMessage) {
    let Some(lecture) = &mut state.lecture else { return };
    let (chosen, count) = (lecture.chosen, lecture.draft.step_count());
    match message {
        LectureMessage::TypeTitle(title) => lecture.draft.title = title,
        LectureMessage::Choose(step) => {
            lecture.chosen = step;
            return lecture.check_chosen();
        }
        LectureMessage::Undo => {
            if let Some(earlier) = lecture.earlier.pop() {
                (lecture.draft.steps, lecture.chosen) = earlier;
            }
        }
        _ if count == 0 => return,
        LectureMessage::Edit(edit) => {
            if let Err(sentence) = edit.apply(&mut lecture.draft.steps[chosen]) {
                lecture.fault = Some(sentence);
                return;
            }
            // Undo would drop these words with the change before them.
            lecture.earlier.clear();
        }
        LectureMessage::Move { is_later } => lecture.change_steps(|steps, chosen| {
            let other =
                if is_later { (*chosen + 1).min(count - 1) } else { chosen.saturating_sub(1) };
            steps.swap(std::mem::replace(chosen, other), other);
        }),
        LectureMessage::Remove => lecture.change_steps(|steps, _| drop(steps.remove(chosen))),
        LectureMessage::RemoveAll => lecture.change_steps(|steps, _| steps.clear()),
        _ => return,
    }
    keep(state);
}

/// Stores the draft.
fn keep(state: &mut State) {
    let Some(lecture) = &mut state.lecture else { return };
    lecture.check_chosen();
    lecture.written = Some(lecture.draft.to_json());
    let written = lecture.written.clone();
    state.store(Key::Lecture, written);
}

/// Pauses the run, and hands what is on screen to `take`, as a step with no words.
fn record(state: &mut State, take: fn(&mut State, Step)) {
    state.set_playing(false);
    state.submit_after_seek(move |state| {
        state.ask(Request::Write(Document::Bookmark), move |state, bookmark: String| {
            let Ok(Bookmark::Run(mut run)) = Bookmark::from_json(&bookmark) else { return };
            // A run that was rewound still has its later events.
            run.scenario.events.retain(|event| event.round <= run.round);
            match showing::on_screen(state) {
                Ok(show) => {
                    take(state, Step::still(Arc::new(run.scenario), run.rivals, run.round, show))
                }
                Err(sentence) => state.show_error(sentence),
            }
        });
    });
}

fn add(state: &mut State, mut step: Step) {
    let scenario = step
        .scenario
        .title
        .as_deref()
        .map_or_else(|| text!("page-untitled"), presets::translated_title);
    step.title =
        text!("lecture-step-title", scenario = scenario, round = step.to).replace('$', r"\$");
    add_steps(state, vec![step], None);
}

/// A draft with no steps yet also takes the title.
fn add_steps(state: &mut State, added: Vec<Step>, title: Option<&str>) {
    let Some(lecture) = &mut state.lecture else { return };
    let first = lecture.draft.step_count();
    if first + added.len() > MOST_STEPS {
        return state.show_error(text!("lecture-full", most = MOST_STEPS));
    }
    lecture.change_steps(|steps, chosen| {
        steps.extend(added);
        *chosen = first;
    });
    if let Some(title) = title.filter(|_| first == 0) {
        lecture.draft.title = title.into();
    }
    lecture.news = Some(text!("lecture-added", step = first + 1));
    keep(state);
}

fn retake(state: &mut State, view: Step) {
    let Some(lecture) = state.lecture.as_mut().filter(|it| it.draft.step_count() > 0) else {
        return;
    };
    lecture.change_steps(|steps, chosen| {
        let Step { scenario, rivals, events, from, to, show, .. } = view;
        steps[*chosen] =
            Step { scenario, rivals, events, from, to, show, ..steps[*chosen].clone() };
    });
    keep(state);
}

/// Opens the draft as a lesson: at the chosen step, or at the first with the Share card over it.
/// If any step has a fault, it opens that step's form instead.
fn play(state: &mut State, is_to_share: bool) {
    let Some(lecture) = &mut state.lecture else { return };
    let draft = &lecture.draft;
    if let Some(faulty) = (0..draft.step_count()).find(|&step| draft.check_step(step).is_err()) {
        lecture.chosen = faulty;
        return lecture.check_chosen();
    }
    let text = crate::lesson::recognise(&draft.to_json()).unwrap_or_default();
    let step = if is_to_share { 0 } else { lecture.chosen };
    dialogs::close(state);
    state.submit(move |state| {
        lesson::begin(state, text, step);
        if is_to_share {
            state.then(|state| {
                dialogs::toggle(state, Dialog::Share);
                share::open(state);
            });
        }
    });
}
