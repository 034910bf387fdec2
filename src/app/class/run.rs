//! A class's run on the page: starting it, playing its days, its debrief, and opening it again.
//! Each function that asks the worker adds steps to the current job.

use super::{change_room, exchange, set_topic};
use crate::app::storage::Key;
use crate::app::{Effect, Failure, Focus, State, dialogs, open, playback, saved_page};
use crate::class::{Stage, Today, Topic};
use crate::sim::class::{Debrief, Morning, RouteLeg};
use crate::text::text;
use crate::worker::{ClassRequest, ClassUpdate, Document, Request};

impl State {
    /// Steps of a job: opens a class's run from its JSON. If it is the room's own, the class goes on where it was.
    pub(in crate::app) fn open_class_run(&mut self, text: String, origin: Option<String>) {
        open_in_new_worker(self, ClassRequest::Open { text, origin }, |state, opened| {
            let stage = state.room().map(|room| room.stage);
            state.class.is_rooms_run =
                stage.is_some() && state.stored.get(Key::ClassRun) == Some(&opened.saved);
            if state.is_class_driving() {
                set_topic(state, Stage::Driving, Topic::Day(Today::new(opened.morning)));
                return refresh(state);
            }
            ask_debrief(state);
            playback::seek(state, opened.round);
        });
    }
}

pub(super) fn coming_day(state: &State) -> u64 {
    state
        .run
        .as_ref()
        .and_then(|run| run.class_days.as_ref())
        .map_or(0, |days| days.len() as u64 + 1)
}

/// Begins a class's run in the game that the page shows.
pub(super) fn start(state: &mut State) {
    state.leave_drive();
    state.ask(Request::Write(Document::Scenario), |state, scenario| {
        exchange(state);
        let Some(room) = state.room().filter(|room| !room.seats().is_empty()) else {
            return state.fail(Failure::Other(text!("class-nobody-has-joined")));
        };
        let (feedback, roster) = (state.class_feedback(), room.roster(room.seats()));
        let request = ClassRequest::Start { scenario, round: state.round(), feedback, roster };
        open_in_new_worker(state, request, |state, opened| {
            state.class.is_rooms_run = true;
            // An earlier run may have stopped on its first day too, with answers that are not for this one.
            set_topic(state, Stage::Lobby, Topic::Lobby);
            show_morning(state, opened.morning, opened.saved);
            dialogs::close(state);
            state.emit(Effect::Focus(Focus::ClassBar));
        });
    });
}

/// Plays the day. Learners drive for those who have not chosen, and latecomers join.
pub(super) fn end_day(state: &mut State) {
    exchange(state);
    let Some(room) = state.room() else { return };
    let request =
        ClassRequest::PlayDay { choices: room.choices(), roster: room.roster(room.seats()) };
    // Otherwise the timer would try again every second.
    state.on_failure(|state, _| change_room(state, |room| room.set_seconds(0)));
    ask_for_morning(state, request);
}

/// Submits what a class that is driving needs next, if anything.
pub(super) fn go_on(state: &mut State) {
    let Some(room) = state.room() else { return };
    if room.is_day_over() {
        return state.submit_after_seek(end_day);
    }
    let forks = room.unknown_forks();
    if forks.is_empty() {
        return;
    }
    state.submit_after_seek(|state| {
        state.ask(
            Request::Class(ClassRequest::Forks(forks.clone())),
            |state, steps: Vec<Vec<RouteLeg>>| {
                change_room(state, |room| {
                    if let Some(today) = room.today_mut() {
                        today.add_forks(forks.into_iter().zip(steps));
                    }
                });
            },
        );
    });
}

/// Brings the phones or the debrief up to date with a run that has changed.
pub(super) fn refresh(state: &mut State) {
    match state.room().filter(|_| state.is_class_driving()) {
        Some(room) => ask_for_morning(state, ClassRequest::Morning(room.roster(room.drivers()))),
        None => ask_debrief(state),
    }
}

pub(super) fn stop_driving(state: &mut State) {
    if state.is_class_driving() {
        ask_debrief(state);
        state.then(|state| state.emit(Effect::Focus(Focus::ClassBar)));
    }
}

pub(super) fn drive_on(state: &mut State) {
    if let Some(room) = state.room().filter(|_| state.can_drive_more_days()) {
        let request = ClassRequest::Morning(room.roster(room.seats()));
        state.set_playing(false);
        ask_for_morning(state, request);
        state.then(|state| state.emit(Effect::Focus(Focus::ClassBar)));
    }
}

pub(super) fn reopen(state: &mut State) {
    if let Some(text) = state.stored.get(Key::ClassRun).map(String::from) {
        dialogs::close(state);
        state.open_class_run(text, None);
    }
}

/// What a worker has said of a run that it has just opened, beside the run itself.
struct OpenedClass {
    morning: Morning,
    saved: String,
    round: u64,
}

fn open_in_new_worker(
    state: &mut State,
    request: ClassRequest,
    go_on: impl FnOnce(&mut State, OpenedClass) + 'static,
) {
    state.ask_new_worker(Request::Class(request), |state, worker, reply| match reply {
        Ok(ClassUpdate { update, morning, saved, round }) => {
            state.adopt_engine(worker);
            open::begin(state, update);
            state.class.is_stale = false;
            go_on(state, OpenedClass { morning, saved, round });
        }
        Err(failure) => {
            state.emit(Effect::StopWorker(worker));
            state.fail(failure);
        }
    });
}

fn ask_for_morning(state: &mut State, request: ClassRequest) {
    state.ask(Request::Class(request), |state, ClassUpdate { update, morning, saved, .. }| {
        state.absorb(update);
        show_morning(state, morning, saved);
    });
}

/// The run and the room are stored together, so that a reload finds both on the same day.
fn show_morning(state: &mut State, morning: Morning, saved: String) {
    state.class.debrief = None;
    state.class.is_stale = false;
    set_topic(state, Stage::Driving, Topic::Day(Today::new(morning)));
    exchange(state);
    state.store(Key::ClassRun, Some(saved.clone()));
    state.store(Key::Bookmark, Some(saved));
    state.store(Key::Drive, None);
    state.needs_saving = false;
    saved_page::save_position(state);
}

fn ask_debrief(state: &mut State) {
    state.ask(Request::Class(ClassRequest::Debrief), |state, debrief: Debrief| {
        if state.class.is_rooms_run {
            set_topic(state, Stage::Debrief, Topic::Debrief(debrief.clone()));
        }
        state.class.debrief = Some(debrief);
    });
}
