//! The cards that pop up over the page. The browser opens and closes them too, and then says so.

use super::{Effect, State};

/// A card that pops up. Only one is open at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialog {
    Help,
    Lessons,
    More,
    Share,
    /// The open lesson's list of steps.
    Steps,
    /// Only the whole page has this one and the next.
    Class,
    Lecture,
}

impl Dialog {
    pub const ALL: [Self; 7] = [
        Self::Help,
        Self::Lessons,
        Self::More,
        Self::Share,
        Self::Steps,
        Self::Class,
        Self::Lecture,
    ];
}

pub(super) fn note_toggle(state: &mut State, dialog: Dialog, is_open: bool) {
    if is_open {
        state.dialog = Some(dialog);
    } else {
        state.dialog.take_if(|open| *open == dialog);
    }
}

pub(super) fn toggle(state: &mut State, dialog: Dialog) {
    let is_open = state.dialog != Some(dialog);
    note_toggle(state, dialog, is_open);
    state.emit(Effect::SetDialog { dialog, is_open });
}

pub(super) fn close(state: &mut State) {
    if let Some(dialog) = state.dialog {
        toggle(state, dialog);
    }
}
