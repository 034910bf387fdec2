//! Which side panel is open.

use super::{Effect, Focus, State, follow};

/// A side panel, by its name. The model needs a constant only for one that it opens or asks about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Panel(pub &'static str);

impl Panel {
    pub const THEOREMS: Self = Self("theorems");
    pub const COMPARE: Self = Self("compare");
    pub const DYNAMICS: Self = Self("dynamics");
    pub const PLANNER: Self = Self("planner");
    pub const FOLLOW: Self = Self("follow");
}

pub(super) fn toggle(state: &mut State, panel: Panel) {
    show(state, Some(panel).filter(|_| state.panel != Some(panel)));
}

pub(super) fn close(state: &mut State) {
    if let Some(panel) = state.panel {
        show(state, None);
        state.emit(Effect::Focus(Focus::PanelButton(panel)));
    }
}

/// Opens a panel for the user, or with `None` closes the one that is open.
pub(super) fn show(state: &mut State, panel: Option<Panel>) {
    let old = std::mem::replace(&mut state.panel, panel);
    if old != panel && panel == Some(Panel::FOLLOW) {
        state.submit(follow::tell_engine);
    }
    if panel.is_some() {
        state.emit(Effect::Focus(Focus::SidePanel));
    }
}
