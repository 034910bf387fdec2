//! Taking a lesson or showing a lecture: each step may ask for a prediction, run, and be explained.

mod detour;
mod progress;
mod record;
pub(super) mod showing;

use std::rc::Rc;

pub(super) use self::progress::built_in;
pub use self::progress::{LessonProgress, StepRecord};
pub use self::record::{Lessons, Standing};
use super::notice::{Notice, Offer};
use super::storage::Key;
use super::{Effect, Failure, Focus, Mode, State, dialogs, follow, open, playback};
use crate::lesson::{self, Lesson};
use crate::scenario::SavedRun;
use crate::sim::Facts;
use crate::text::text;
use crate::view::pace::Pace;
use crate::worker::{Refusal, Request, Source};

/// In milliseconds. When a step ends by itself, a press that was meant to skip to that end may still
/// come. Forward waits this long, so that it does not skip the explanation instead.
const READING_PAUSE: f64 = 600.0;
/// Nobody reaches for Skip in a step that is over sooner than this.
const SHORTEST_SKIPPED: f64 = 1000.0;

/// The controls of a lesson.
#[derive(Clone, Debug)]
pub enum LessonMessage {
    /// Begins the built-in lesson with this name.
    Begin(String),
    /// Goes on with it where it was left.
    Continue(String),
    /// Runs the step; then skips to its end; then goes to the next one.
    Forward,
    Back,
    /// Picks this option, and runs the step.
    Predict(usize),
    /// Goes to the beginning of this step.
    Jump(usize),
    /// Leaves the script with a way back, or takes that way.
    ToggleDetour,
    Leave,
}

pub(super) fn update(state: &mut State, message: LessonMessage) {
    use LessonMessage::{Begin, Continue, Jump};
    if matches!(message, Begin(_) | Continue(_) | Jump(_)) {
        dialogs::close(state);
    }
    // Each waits its turn, so that quick presses of a clicker all count.
    state.submit_after_seek(|state| match message {
        LessonMessage::Begin(name) => begin(state, built_in(&name), 0),
        LessonMessage::Continue(name) => {
            let (step, written) = record::left_at(state, &name);
            resume(state, built_in(&name), step, &written);
        }
        LessonMessage::Forward => forward(state),
        LessonMessage::Back => back(state),
        LessonMessage::Predict(option) => run(state, Some(option)),
        LessonMessage::Jump(step) => jump(state, step),
        LessonMessage::ToggleDetour => match detour::place(state) {
            Some((text, step, written)) => resume(state, text, step, &written),
            None => detour::begin(state),
        },
        LessonMessage::Leave => leave(state),
    });
}

/// Steps of a job: opens a lesson at a step's question.
pub(super) fn begin(state: &mut State, text: String, step: usize) {
    resume(state, text, step, "");
}

/// Steps of a job: opens a lesson at a step, with what [`LessonProgress::written_marks`] wrote. A step
/// that was run already opens with its explanation.
pub(super) fn resume(state: &mut State, text: String, step: usize, written: &str) {
    open_lesson(state, text, step, written, true);
}

fn open_lesson(state: &mut State, text: String, step: usize, written: &str, may_explain: bool) {
    let lesson = match Lesson::from_json(&text) {
        Ok(lesson) => Rc::new(lesson),
        Err(error) => return state.fail(error.into()),
    };
    let step = step.min(lesson.step_count() - 1);
    let records = progress::read_records(written);
    let quotes_earlier = lesson.steps[..step].iter().any(|step| !step.remembered.is_empty());
    let request =
        Request::EarlierFacts { lesson: lesson::in_full(&text).unwrap_or_default(), step };
    let open = move |state: &mut State, facts| {
        let done = records.get(step).copied().filter(|record| may_explain && record.has_run);
        open_step(state, lesson, text, facts, records);
        if let Some(done) = done {
            state.then(move |state| explain_with(state, done.prediction));
        }
    };
    // The step may quote earlier ones, which another worker plays out of sight.
    match quotes_earlier {
        false => open(state, vec![Facts::default(); step]),
        true => state.ask_once(request, |state, facts| match facts {
            Ok(facts) => open(state, facts),
            Err(failure) => state.fail(failure),
        }),
    }
}

/// Steps of a job: opens a lesson from the user's file, once a trial has found no fault in it.
pub(super) fn begin_own(state: &mut State, text: String) {
    state.ask_once(Request::CheckLesson(text.clone()), |state, checked| match checked {
        Ok(()) => begin(state, text, 0),
        Err(Failure::Refused(Refusal::Input(error))) => {
            state.lessons.refused = Some(text);
            let text = text!("lesson-refused", cause = error.to_string());
            state.notice =
                Some(Notice { text, is_error: true, offer: Some(Offer::OpenLessonAnyway) });
        }
        Err(failure) => state.fail(failure),
    });
}

/// Steps of a job.
pub(super) fn begin_refused(state: &mut State) {
    if let Some(text) = state.lessons.refused.take() {
        begin(state, text, 0);
    }
}

/// Steps of a job.
pub(super) fn resume_interrupted(state: &mut State) {
    if let Some(place) = state.lessons.place.clone() {
        resume(state, place.text, place.step, &place.written_records);
    }
}

/// Like [`explain`], for a step that had this prediction earlier.
fn explain_with(state: &mut State, prediction: Option<usize>) {
    if let Some(progress) = progress(state).filter(|progress| progress.answer.is_none()) {
        progress.prediction = prediction;
        progress.has_run = true;
        explain(state);
    }
}

/// Steps of a job: plays the step to its end, and explains what came of it.
fn explain(state: &mut State) {
    let Some(step) = state.lesson().map(LessonProgress::present) else { return };
    let (to, with_solution) = (step.to, step.needs_solution());
    playback::seek(state, to);
    state.ask(Request::Facts { with_solution }, |state, facts| {
        let Some(progress) = progress(state) else { return };
        progress.facts.truncate(progress.step);
        progress.facts.push(facts);
        let LessonProgress { lesson, step, facts, .. } = &*progress;
        match lesson.answer(*step, facts).and_then(|it| Ok((lesson.question(*step, facts)?, it))) {
            Ok((question, answer)) => {
                (progress.question, progress.answer) = (question, Some(answer));
                progress.has_run = true;
                let mark = progress.is_prediction_right();
                let record = &mut progress.records[progress.step];
                record.mark = record.mark.or(mark);
                if let Some(tool) = progress.present().show.tool.clone() {
                    showing::run_experiment(state, &tool);
                }
                if state.dialog.is_none() {
                    state.emit(Effect::Focus(Focus::LessonNext));
                }
            }
            Err(error) => state.fail(error.into()),
        }
    });
}

/// Call it after each message. Once the run plays, it is too late to predict.
pub(super) fn keep_up(state: &mut State) {
    let (is_playing, now) = (state.playback.is_playing, state.date_millis);
    if let Some(progress) = progress(state) {
        if is_playing && !std::mem::replace(&mut progress.has_run, true) {
            progress.run_at = now;
        }
        if progress.has_run {
            let record = &mut progress.records[progress.step];
            record.has_run = true;
            record.prediction = progress.prediction.or(record.prediction);
        }
        if progress.paused_until.take_if(|until| *until <= now).is_some() {
            state.redraw();
        }
    }
    record::keep_up(state);
}

/// Lets the run play on, but only to the end of a step that is not explained yet. There it starts
/// the explanation. Returns whether it started a job.
pub(super) fn tick(state: &mut State) -> bool {
    let unexplained = state.lesson().filter(|progress| progress.answer.is_none());
    let stop = unexplained.map_or(u64::MAX, |progress| progress.present().to);
    if state.playback.is_playing && state.round() >= stop {
        state.set_playing(false);
        let now = state.date_millis;
        if let Some(progress) = progress(state).filter(|it| now - it.run_at > SHORTEST_SKIPPED) {
            progress.paused_until = Some(now + READING_PAUSE);
        }
        state.submit(explain);
        return true;
    }
    playback::tick(state, stop)
}

fn progress(state: &mut State) -> Option<&mut LessonProgress> {
    if let Mode::Lesson(progress) = state.mode.beneath_editor_mut() { Some(progress) } else { None }
}

fn forward(state: &mut State) {
    let Some(progress) = state.lesson().filter(|it| it.paused_until.is_none()) else { return };
    if !progress.has_run {
        run(state, None);
    } else if progress.answer.is_none() {
        explain(state);
    } else if !progress.is_last_step() {
        go_to(state, progress.step + 1);
    } else if let Some(sequel) = progress.sequel() {
        begin(state, built_in(sequel), 0);
    } else {
        leave(state);
        state.show_note(text!("lesson-finished"));
    }
}

/// Goes back to this step's question, or from there to the end of the step before.
fn back(state: &mut State) {
    let Some(progress) = state.lesson() else { return };
    let step = progress.step;
    let earlier_prediction = progress.records[step.saturating_sub(1)].prediction;
    if progress.can_ask_again() {
        go_to(state, step);
    } else if step > 0 {
        go_to(state, step - 1);
        state.then(move |state| explain_with(state, earlier_prediction));
    }
}

fn run(state: &mut State, prediction: Option<usize>) {
    let now = state.date_millis;
    let Some(progress) = progress(state).filter(|progress| !progress.has_run) else { return };
    if prediction.is_none_or(|option| option < progress.question.options.len()) {
        progress.prediction = prediction;
        progress.has_run = true;
        progress.run_at = now;
        state.notice = None;
        state.set_playing(true);
    }
}

/// The step is asked afresh. Its mark stays.
fn jump(state: &mut State, step: usize) {
    let Some(progress) = state.lesson() else { return };
    let (text, written) = (progress.text.clone(), progress.written_marks());
    open_lesson(state, text, step, &written, false);
}

/// The run stays, to be explored.
fn leave(state: &mut State) {
    if state.lesson().is_some() {
        *state.mode.beneath_editor_mut() = Mode::Exploring;
        state.lessons.place = None;
        state.needs_saving = true;
    }
}

fn go_to(state: &mut State, step: usize) {
    let Some(LessonProgress { lesson, text, facts, records, .. }) = state.lesson() else { return };
    open_step(state, Rc::clone(lesson), text.clone(), facts[..step].to_vec(), records.clone());
}

/// Opens the step after those that `facts` are from.
fn open_step(
    state: &mut State,
    lesson: Rc<Lesson>,
    text: String,
    facts: Vec<Facts>,
    mut records: Vec<StepRecord>,
) {
    let step = facts.len();
    let question = match lesson.question(step, &facts) {
        Ok(question) => question,
        Err(error) => return state.fail(Failure::from(error)),
    };
    let present = &lesson.steps[step];
    let run =
        SavedRun { rivals: present.rivals.clone(), ..SavedRun::new(present.whole_scenario()) };
    let bookmark = run.to_json();
    open::run(state, Source::Bookmark { text: bookmark, origin: Some(format!("steps[{step}]")) });

    let (first_round, is_still) = (present.from, present.is_still());
    records.resize(lesson.step_count(), StepRecord::default());
    let progress = LessonProgress {
        lesson,
        step,
        question,
        prediction: None,
        has_run: is_still,
        answer: None,
        records,
        paused_until: None,
        run_at: 0.0,
        text,
        facts,
    };
    state.then(|state| show_step(state, progress));
    follow::tell_engine(state);
    if is_still { state.then(explain) } else { playback::seek(state, first_round) }
}

/// Leaves only what the step is about on the page.
fn show_step(state: &mut State, progress: LessonProgress) {
    let step = progress.present();
    if step.to > step.from {
        state.playback.pace = Pace::steady((step.to - step.from) as f64 / step.seconds);
    }
    showing::apply(state, &step.show);
    if state.detour_step().is_some() {
        state.store(Key::Detour, None);
    }
    state.mode = Mode::Lesson(Box::new(progress));
    state.emit(Effect::Focus(Focus::LessonStep));
}
