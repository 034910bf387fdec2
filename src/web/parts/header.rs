//! The header: the menu of presets, and the buttons beside it.

use crate::app::class::ClassMessage;
use crate::app::editor::EditorMessage;
use crate::app::files::FileMessage;
use crate::app::start_over;
use crate::app::{Message, State};
use crate::scenario::presets;
use crate::text::text;
use crate::view;
use crate::web::component::{Component, Seen};
use crate::web::node::{option, set_children};
use crate::web::{dom, store};

pub fn mount() -> impl Component {
    store::send_on("preset", "change", || Message::OpenPreset(dom::value("preset")));
    store::send_on_click("open", FileMessage::Pick);
    store::send_on_click("edit", EditorMessage::Open);
    store::send_on_click("class-button", ClassMessage::Open);

    store::send_on("start-over", "click", || Message::StartOver);
    for id in ["all-controls", "fewer-controls"] {
        store::send_on(id, "click", || Message::ToggleAllControls);
    }

    let mut opened = Seen::new();
    let mut finished_jobs = Seen::new();
    move |state: &State| {
        dom::show("start-over", start_over::is_offered(state));
        let Some(scene) = state.scene() else { return };
        // While a preset opens, the menu keeps the user's choice. If that is refused, it goes back.
        let has_opened = opened.is_new((state.revisions.game, state.preset.clone()));
        let has_finished = state.jobs.is_idle() && finished_jobs.is_new(state.jobs.finished);
        if !has_opened && !has_finished {
            return;
        }
        let own_title = if scene.title.is_empty() {
            text!("page-untitled")
        } else {
            view::presets::translated_title(&scene.title)
        };
        let own = state.preset.is_none().then(|| option(own_title, ""));
        let others = presets::names().filter(|&name| name != presets::OPENING);
        let names = [presets::OPENING].into_iter().chain(others);
        let presets = names.map(|name| option(view::presets::title(name), name));
        set_children("preset", own.into_iter().chain(presets));
        dom::set_value("preset", state.preset.as_deref().unwrap_or_default());
    }
}
