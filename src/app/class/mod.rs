//! Class: the lecturer's side. The page holds the room, and a worker plays the class's run.
//!
//! The room stays open whatever the page shows, so that the phones can vote in a lesson.

mod relay;
mod run;
mod status;

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use serde::Serialize;

pub use self::relay::{Connection, RelayEffect, RelayEvent};
use super::storage::Key;
use super::{ApiAnswer, CallId, Dialog, Effect, Failure, Mode, State, dialogs};
use crate::class::protocol::{FromLecturer, ToLecturer, to_json};
use crate::class::{Poll, Room, Stage, Topic};
use crate::learn::Feedback;
use crate::scenario::limits;
use crate::sim::class::Debrief;
use crate::text::text;
use crate::worker::QrCode;

/// In seconds: a day's length unless another is chosen, and the longest.
pub const USUAL_SECONDS: u32 = 30;
pub const MOST_SECONDS: u32 = 3600;

/// The page's part in a class.
#[derive(Default)]
pub struct Class {
    pub connection: Connection,
    /// That of the room's address.
    pub qr_code: Option<QrCode>,
    /// The results of the open run, if it is a class's and nobody is driving in it.
    pub debrief: Option<Debrief>,
    room: Option<Room>,
    /// Whether the open run is the one that the room's students drive, and not one from a link or a file.
    is_rooms_run: bool,
    /// Whether the run or its events have changed since the worker was last asked about the class.
    is_stale: bool,
    /// The relay's messages that wait for a job to end.
    inbox: Vec<ToLecturer>,
    /// Whether the room has changed since it was last stored and the phones were told.
    has_news: bool,
    /// Whether the lecturer has been told that a reload would lose the class.
    is_unkept: bool,
    /// For the room that is being opened: a secret number, the days' length, and the calls that wait for it.
    random: u128,
    seconds: u32,
    callers: Vec<CallId>,
}

/// The lecturer's controls, and what the relay does.
#[derive(Clone, Debug)]
pub enum ClassMessage {
    /// Shows the card, and opens a room if there is none.
    Open,
    /// Tries the relay whose address was typed.
    UseRelay(String),
    /// Connects again after a refusal.
    Reconnect,
    Relay(RelayEvent),
    SetSeconds(f64),
    SetLearners(f64),
    SetFeedback(Feedback),
    Lock(bool),
    /// Removes the seat with this name.
    Remove(String),
    Start,
    EndDay,
    Debrief,
    /// Goes on driving after the debrief.
    MoreDays,
    /// Opens the class's run again, after something else has taken its place.
    BackToRun,
    /// Closes the room. Its run stays on the page.
    End,
}

/// A method of the page API that is about the class.
#[derive(Clone, Copy, Debug)]
pub enum ClassCall {
    Open { seconds: u32 },
    Start,
    EndDay,
    State,
}

/// What `openClass` gives.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Invitation {
    pub code: String,
    pub url: String,
}

/// What `classState` gives.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct ClassState {
    /// The day that is being chosen or, in the debrief, would come next. It is 0 in the lobby.
    pub day: u64,
    pub seats: Vec<SeatState>,
}

/// One seat of a [`ClassState`].
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct SeatState {
    pub name: String,
    pub connected: bool,
    pub chosen: bool,
}

impl Class {
    pub(super) fn note_other_run(&mut self) {
        self.is_rooms_run = false;
        self.debrief = None;
    }

    pub(super) fn note_changed_scenario(&mut self) {
        self.is_stale = true;
    }
}

impl State {
    pub fn room(&self) -> Option<&Room> {
        self.class.room.as_ref()
    }

    /// Whether the open run is a class's.
    pub fn is_in_class(&self) -> bool {
        matches!(self.mode.beneath_editor(), Mode::Class)
    }

    /// Whether students are choosing their routes in the open run.
    pub fn is_class_driving(&self) -> bool {
        self.class.is_rooms_run && self.room().is_some_and(|room| room.stage == Stage::Driving)
    }

    /// Whether the open run is the room's, and the class can drive on in it.
    pub fn can_drive_more_days(&self) -> bool {
        self.class.is_rooms_run && self.room().is_some_and(|room| room.stage == Stage::Debrief)
    }

    /// For when the browser cannot keep the room or its run.
    pub(super) fn warn_once_of_unkept_class(&mut self) {
        if !std::mem::replace(&mut self.class.is_unkept, true) {
            self.show_error(text!("class-not-kept"));
        }
    }

    /// Whether the room has a run, which something else has taken the place of.
    pub fn can_go_back_to_class(&self) -> bool {
        self.room().is_some()
            && !self.class.is_rooms_run
            && self.stored.get(Key::ClassRun).is_some()
    }
}

pub(super) fn update(state: &mut State, message: ClassMessage) {
    match message {
        ClassMessage::Open => open(state, None),
        ClassMessage::UseRelay(typed) => relay::use_typed(state, &typed),
        ClassMessage::Reconnect => relay::connect(state, 0),
        ClassMessage::Relay(event) => relay::update(state, event),
        ClassMessage::SetSeconds(seconds) => {
            if let Some(seconds) = whole_number(state, seconds, MOST_SECONDS) {
                change_room(state, |room| room.set_seconds(seconds));
            }
        }
        ClassMessage::SetLearners(count) => {
            if let Some(count) = whole_number(state, count, limits::SEATS as u32) {
                change_room(state, |room| room.learners = count as usize);
            }
        }
        ClassMessage::SetFeedback(feedback) => {
            change_room(state, |room| room.feedback = Some(feedback))
        }
        ClassMessage::Lock(is_locked) => change_room(state, |room| room.is_locked = is_locked),
        ClassMessage::Remove(name) => change_room(state, |room| room.remove(&name)),
        ClassMessage::Start => state.submit(|state| {
            // A second click finds the class driving.
            if !state.is_class_driving() {
                run::start(state);
            }
        }),
        ClassMessage::EndDay => {
            // The day may end by itself while this waits, and the next one must not end with it.
            let day = run::coming_day(state);
            state.submit(move |state| {
                if state.is_class_driving() && run::coming_day(state) == day {
                    run::end_day(state);
                }
            });
        }
        ClassMessage::Debrief => state.submit(run::stop_driving),
        ClassMessage::MoreDays => state.submit(run::drive_on),
        ClassMessage::BackToRun => state.submit(run::reopen),
        ClassMessage::End => state.submit(end),
    }
}

/// Steps of a job. In the opening program the call is left unanswered, and is made again in the whole page.
pub(super) fn call(state: &mut State, call: ClassCall) {
    exchange(state);
    match (call, state.room()) {
        (ClassCall::Open { seconds }, _) => {
            let caller = state.take_caller();
            state.class.callers.extend(caller);
            open(state, Some(seconds));
        }
        (_, None) => state.fail(Failure::Other(text!("class-not-open"))),
        (ClassCall::Start, _) if state.is_class_driving() => {
            state.fail(Failure::Other(text!("class-has-started")))
        }
        (ClassCall::Start, _) => run::start(state),
        (ClassCall::EndDay, _) if state.is_class_driving() => run::end_day(state),
        (ClassCall::EndDay, _) => state.fail(Failure::Other(text!("class-not-driving"))),
        (ClassCall::State, Some(room)) => {
            let seats = room.seats().iter().map(|seat| SeatState {
                name: seat.name.clone(),
                connected: seat.is_connected,
                chosen: seat.has_chosen(),
            });
            let day = if state.class.is_rooms_run { run::coming_day(state) } else { 0 };
            state.answer(ApiAnswer::ClassState(ClassState { day, seats: seats.collect() }));
        }
    }
}

/// Shows the card. `seconds` is a new length for the days.
pub(super) fn open(state: &mut State, seconds: Option<u32>) {
    state.set_playing(false);
    // A reload should come back to the class, and not to what the address names.
    state.leave_address();
    if state.dialog != Some(Dialog::Class) {
        dialogs::toggle(state, Dialog::Class);
    }
    state.class.seconds = seconds.unwrap_or(USUAL_SECONDS);
    if let Some(seconds) = seconds {
        change_room(state, |room| room.set_seconds(seconds));
    }
    relay::open(state);
}

/// Brings back the room that this tab had, if it had one.
pub(super) fn resume(state: &mut State) {
    let Some(stored) = state.stored.get(Key::Room).filter(|_| state.class.room.is_none()) else {
        return;
    };
    state.class.room = serde_json::from_str(stored).ok();
    state.class.qr_code = state.room().and_then(|room| QrCode::new(&room.url));
    relay::connect(state, 0);
}

/// Call it after each message. It may submit a job.
pub(super) fn keep_up(state: &mut State) {
    if std::mem::take(&mut state.class.is_stale) && state.is_in_class() {
        return state.submit_after_seek(run::refresh);
    }
    if state.room().is_some() && !state.class.is_rooms_run {
        show_lobby_or_vote(state);
    }
    if exchange(state) && state.is_class_driving() {
        run::go_on(state);
    }
}

/// Has the room take in the relay's messages, and sends the phones what they lack. Returns whether anything happened.
fn exchange(state: &mut State) -> bool {
    let Class { room: Some(room), inbox, has_news, .. } = &mut state.class else { return false };
    let Some(run) = state.run.as_ref().filter(|_| room.topic().is_some()) else { return false };
    if inbox.is_empty() && !*has_news {
        return false;
    }
    let has_changed = std::mem::take(has_news)
        || inbox.iter().any(|message| !matches!(message, ToLecturer::Tick));
    inbox.drain(..).for_each(|message| room.receive(message));
    if has_changed {
        let outbox = room.take_outbox(&run.scene);
        let stored = (!room.url.is_empty()).then(|| to_json(room));
        relay::send(state, &outbox);
        state.store(Key::Room, stored);
    }
    state.redraw();
    true
}

fn change_room(state: &mut State, change: impl FnOnce(&mut Room)) {
    if let Some(room) = &mut state.class.room {
        change(room);
        state.class.has_news = true;
    }
}

fn set_topic(state: &mut State, stage: Stage, topic: Topic) {
    if let (Some(room), Some(run)) = (&mut state.class.room, &state.run) {
        room.stage = stage;
        room.set_topic(topic, &run.scene);
        state.class.has_news = true;
    }
}

fn show_lobby_or_vote(state: &mut State) {
    let asking = state.lesson().filter(|lesson| !lesson.question.options.is_empty());
    let poll = asking.map(|lesson| Poll {
        id: FxBuildHasher.hash_one((&lesson.lesson.title, lesson.step, &lesson.question.question)),
        question: crate::lesson::math::plain(&lesson.question.question),
        options: lesson
            .question
            .options
            .iter()
            .map(|option| crate::lesson::math::plain(option))
            .collect(),
        is_open: !lesson.has_run,
        right: lesson.answer.as_ref().map(|answer| answer.right.clone()),
    });
    match (state.room().and_then(Room::topic), poll) {
        (Some(Topic::Lobby), None) => {}
        (Some(Topic::Vote(shown)), Some(poll)) if *shown == poll => {}
        (_, poll) => set_topic(state, Stage::Lobby, poll.map_or(Topic::Lobby, Topic::Vote)),
    }
}

/// Steps of a job. The phones of a class that was driving get their results first.
fn end(state: &mut State) {
    run::stop_driving(state);
    state.then(|state| {
        exchange(state);
        relay::send(state, &[FromLecturer::End]);
        state.emit(Effect::Relay(RelayEffect::Close));
        state.class = Class { debrief: state.class.debrief.take(), ..Class::default() };
        state.store(Key::Room, None);
        state.store(Key::ClassRun, None);
        dialogs::close(state);
    });
}

/// A field's number. Any other than a whole one up to `most` gets a notice.
fn whole_number(state: &mut State, typed: f64, most: u32) -> Option<u32> {
    let is_good = typed.fract() == 0.0 && (0.0..=most.into()).contains(&typed);
    if !is_good {
        state.show_error(text!("class-whole-number", most = most));
    }
    is_good.then_some(typed as u32)
}
