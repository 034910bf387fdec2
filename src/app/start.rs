//! What the page opens when it starts: what its address names, or else what a reload has left, or
//! else the opening preset.

use super::address::{Address, Target};
use super::notice::Notice;
use super::saved_page::{self, SavedPage};
use super::{Failure, State, editor, lesson, open, playback, saved_view};
use crate::scenario::presets;
use crate::worker::Source;

pub(super) fn at_address(state: &mut State, url: &str, is_reload: bool) {
    let is_current = state.address.is_current;
    state.address = Address { is_current, is_reload, ..Address::parse(url) };
    state.submit(open_wanted);
    state.submit_after_seek(open_opening_if_empty);
}

/// Steps of a job: opens the run again, after its worker has crashed.
pub(super) fn after_crash(state: &mut State) {
    saved_view::save(state);
    match saved_page::after_crash(state) {
        Some(saved) => restore(state, saved),
        None => open_wanted(state),
    }
    state.then(open_opening_if_empty);
}

fn open_wanted(state: &mut State) {
    if let Some(fault) = state.address.fault() {
        return state.fail(Failure::Other(fault));
    }
    match state.address.target.clone() {
        Some(Target::Link(part)) => {
            open::run_or_lesson(state, Source::Link(part), None, lesson::begin)
        }
        Some(Target::Lesson(name)) => lesson::begin(state, lesson::built_in(&name), 0),
        Some(Target::Preset(name)) => open::preset(state, name),
        // A new visit starts afresh, even in a tab that has kept a run.
        None if state.address.is_reload && !state.address.is_embedded() => {
            return match saved_page::after_reload(state) {
                Ok(Some(saved)) => restore(state, saved),
                Ok(None) => {}
                Err(failure) => state.fail(failure),
            };
        }
        None => return,
    }
    state.then(|state| {
        state.address.is_current = true;
        if state.address.is_reload && !state.address.is_embedded() {
            saved_view::restore(state);
        }
        state.set_playing(state.playback.is_playing || state.address.plays);
    });
}

/// Any notice about what could not be opened stays.
fn open_opening_if_empty(state: &mut State) {
    if state.run.is_some() {
        return;
    }
    let notice = state.notice.clone();
    open::preset(state, presets::OPENING.into());
    state.then(|state| state.notice = notice.map(Notice::without_offer));
}

fn restore(state: &mut State, saved: SavedPage) {
    let SavedPage { bookmark, drive, preset, round, is_playing, is_editing, marks } = saved;
    let source = |text| Source::Bookmark { text, origin: None };
    let Some(bookmark) = bookmark else {
        if let Some(drive) = drive {
            open::run(state, source(drive));
        }
        return;
    };
    // A job of its own, since Pause may cut the replay below short.
    state.submit_next(move |state| match drive.map(source) {
        Some(drive) if state.run.is_some() => open::drive_beside(state, drive),
        Some(drive) => open::run(state, drive),
        None if is_editing => editor::open(state),
        None => {}
    });
    let resume = move |state: &mut State, text, step| lesson::resume(state, text, step, &marks);
    open::run_or_lesson(state, source(bookmark), Some(0), resume);
    state.then(move |state| {
        if let Some(name) = preset {
            open::note_preset(state, name);
        }
        saved_view::restore(state);
        if state.lesson().is_none() {
            playback::seek(state, round);
            state.then(move |state| state.set_playing(is_playing));
        }
    });
}
