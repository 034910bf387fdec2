//! The one way in which the state changes.

use super::events::EventMessage;
use super::notice::{NoticeMessage, Offer};
use super::storage::Key;
use super::{
    Dialog, Effect, Focus, Message, Mode, Panel, State, api, charts, class, compare, dialogs,
    drive, dynamics, editor, events, export, files, follow, keys, lecture, lesson, narrator,
    notice, open, panels, planner, playback, presenter, saved_page, saved_view, settings, share,
    solver, start, start_over, theorems,
};

/// Applies a message, and returns what the browser should do, in order.
///
/// It reads no clock and touches nothing but `state`, so the same messages give the same page.
pub fn update(state: &mut State, message: Message) -> Vec<Effect> {
    let before = state.revisions;
    let was_following = state.panel == Some(Panel::FOLLOW);
    // These come many times a second, and say for themselves when the page must change.
    let is_frequent = matches!(message, Message::Frame(_) | Message::Replied(..));
    if !is_frequent {
        state.redraw();
    }
    dispatch(state, message);
    run_jobs(state);
    lesson::keep_up(state);
    class::keep_up(state);
    // A preset, a file or a step may close the panel too, and the map must then stop following.
    if was_following && state.panel != Some(Panel::FOLLOW) {
        state.submit_after_seek(follow::tell_engine);
    }
    if !state.jobs.is_idle() {
        run_jobs(state);
    }
    planner::keep_up(state);
    // Someone who has a side panel open has come to the controls that go with it.
    if state.panel.is_some() && state.jobs.is_idle() && matches!(state.mode, Mode::Exploring) {
        state.show_all_controls(true);
    }

    let now = state.revisions;
    if (now.page, now.numbers) != (before.page, before.numbers) {
        state.emit(Effect::Render);
    }
    let mut effects = std::mem::take(&mut state.effects);
    // Workers and phones get their messages before the page renders. Only what is rendered can take the focus.
    effects.sort_by_key(|effect| match effect {
        Effect::Ask(..) | Effect::StopWorker(_) | Effect::Relay(_) => 0,
        Effect::Draw { .. } => 1,
        Effect::Render => 2,
        _ => 3,
    });
    effects
}

fn dispatch(state: &mut State, message: Message) {
    match message {
        Message::Start { url, is_reload, stored, visit } => {
            state.visit = format!("{visit:x}-");
            state.stored = stored;
            // A tab that is running a class goes on with it, however it came to the page.
            start::at_address(state, &url, is_reload || state.stored.get(Key::Room).is_some());
            class::resume(state);
        }
        Message::Navigated { url } => start::at_address(state, &url, false),
        Message::Frame(frame) => {
            (state.date_millis, state.cores) = (frame.date_millis, frame.cores);
            playback::frame(state, frame);
            narrator::follow_run(state);
        }
        Message::VisibilityChanged { is_hidden } => {
            state.playback.is_hidden = is_hidden;
            // A phone may drop a hidden tab without any further event.
            saved_page::save_position(state);
            saved_view::save(state);
        }
        // Another tab's choice of controls must not change this one in the middle of a talk.
        Message::StorageChanged(Key::AllControls, _) => {}
        Message::StorageChanged(key, value) => {
            state.stored.set(key, value);
            lecture::note_stored(state);
        }
        Message::StorageFailed(Key::Lecture) => lecture::note_unkept(state),
        Message::StorageFailed(key) => saved_page::note_failure(state, key),
        Message::Replied(worker, reply) => {
            if state.solver.uses(worker) {
                solver::take_reply(state, reply);
            } else if state.compare.uses(worker) {
                compare::take_reply(state, worker, reply);
            } else if state.planner.uses(worker) {
                planner::take_reply(state, worker, reply);
            } else {
                state.take_reply(worker, reply);
            }
        }
        Message::Progressed(worker, share) => state.take_progress(worker, share),
        Message::Api(caller, call) => api::call(state, caller, call),

        Message::Key(press) => {
            // A tooltip can cover what someone is reading.
            state.hides_tooltips = press.key == "Escape";
            match keys::meaning(state, &press) {
                Some(keys::Meaning::Send(message)) => dispatch(state, *message),
                Some(keys::Meaning::ToggleDialog(dialog)) => dialogs::toggle(state, dialog),
                Some(keys::Meaning::Nothing) | None => {}
            }
        }
        Message::UseLetterKeys(are_used) => state.ignores_letter_keys = !are_used,
        Message::PointedAtSomething => state.hides_tooltips = false,
        Message::OpenPreset(name) => state.submit(|state| open::preset(state, name)),
        Message::StartOver => state.submit(start_over::at_opening),
        Message::ToggleAllControls => {
            if state.shows_all_controls() {
                panels::show(state, None);
            }
            state.show_all_controls(!state.shows_all_controls());
            // The button that was pressed has gone.
            state.emit(Effect::Focus(Focus::PlayButton));
        }
        Message::TogglePanel(panel) => panels::toggle(state, panel),
        Message::ClosePanel => panels::close(state),
        Message::DialogToggled { dialog, is_open } => {
            dialogs::note_toggle(state, dialog, is_open);
            if dialog == Dialog::Share && is_open {
                share::open(state);
            }
        }
        Message::ShowChart(measure) => state.charts.choose(measure),
        Message::ToggleWholeRun => state.charts.shows_whole_run ^= true,
        Message::MapMoved(area) => state.map_area = area,
        Message::ColourByDifference(is_chosen) => charts::colour_by_difference(state, is_chosen),
        Message::Export(export) => export::save(state, export),

        Message::Playback(message) => playback::update(state, message),
        Message::Setting(message) => settings::update(state, message),
        Message::Event(EventMessage::ClickFacility(road)) if state.is_guessing() => {
            planner::guess(state, road)
        }
        Message::Event(EventMessage::ClickFacility(road)) if state.is_picking_trip() => {
            files::pick(state, road)
        }
        Message::Event(message) => events::update(state, message),
        Message::File(message) => files::update(state, message),
        Message::Theorem(message) => theorems::update(state, message),
        Message::Compare(message) => compare::update(state, message),
        Message::Dynamics(message) => dynamics::update(state, message),
        Message::Planner(message) => planner::update(state, message),
        Message::Follow(message) => follow::update(state, message),
        Message::Lesson(message) => lesson::update(state, message),
        Message::Lecture(message) => lecture::update(state, message),
        Message::Drive(message) => drive::update(state, message),
        Message::Class(message) => class::update(state, message),
        Message::Presenter(message) => presenter::update(state, message),
        Message::Share(message) => share::update(state, message),
        Message::Notice(NoticeMessage::Dismiss) => state.notice = None,
        Message::Notice(NoticeMessage::CancelOpening) => state.cancel_opening(),
        Message::Notice(NoticeMessage::AcceptOffer) => {
            if let Some(offer) = state.notice.take().and_then(|notice| notice.offer) {
                state.submit(move |state| accept(state, offer));
            }
        }
        Message::Editor(message) => editor::update(state, message),
    }
}

/// Steps of a job: does what a notice's button offered.
fn accept(state: &mut State, offer: Offer) {
    match offer {
        Offer::RestartEngine => start::after_crash(state),
        Offer::OpenExample(theorem) => theorems::open_example(state, theorem),
        Offer::ResumeLesson => lesson::resume_interrupted(state),
        Offer::OpenLessonAnyway => lesson::begin_refused(state),
        Offer::BringBack => start_over::bring_back(state),
        Offer::RemoveEvents => start_over::without_events(state),
        Offer::MatchColumns => files::show_refused(state),
    }
}

/// Runs jobs until one waits for a reply. When none is left, it starts what the run needs next.
fn run_jobs(state: &mut State) {
    while state.run_steps() {
        if state.jobs.is_finishing_last_job() && std::mem::take(&mut state.needs_saving) {
            state.extend_job(saved_page::save);
        } else if let Some(failure) = state.finish_job() {
            notice::report(state, &failure);
        } else if !state.start_next_job() && !solver::start_if_due(state) && !lesson::tick(state) {
            return;
        }
    }
}
