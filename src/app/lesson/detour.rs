//! Leaving a lesson's script to answer a question. The way back is kept in the tab, so it outlasts
//! any change of scenario, and a reload.

use crate::app::storage::Key;
use crate::app::{Effect, Focus, Mode, State};

impl State {
    /// The step to come back to, from 0, while the user has left a lesson's script.
    pub fn detour_step(&self) -> Option<usize> {
        self.stored.get(Key::Detour)?.split('\n').next()?.parse().ok()
    }
}

/// The lesson's JSON, the step, and the written records.
pub(super) fn place(state: &State) -> Option<(String, usize, String)> {
    let mut parts = state.stored.get(Key::Detour)?.splitn(3, '\n').skip(1).map(String::from);
    let (written, text) = parts.next().zip(parts.next())?;
    Some((text, state.detour_step()?, written))
}

/// The run and the view stay as they are, and can now be changed.
pub(super) fn begin(state: &mut State) {
    let Some(progress) = state.lesson() else { return };
    let kept = format!("{}\n{}\n{}", progress.step, progress.written_marks(), progress.text);
    state.store(Key::Detour, Some(kept));
    *state.mode.beneath_editor_mut() = Mode::Exploring;
    state.lessons.place = None;
    state.needs_saving = true;
    state.leave_address();
    state.emit(Effect::Focus(Focus::Nothing));
}
