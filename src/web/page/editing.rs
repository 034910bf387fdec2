//! The way into the editor, which is a program of its own and is fetched when first wanted.

use wasm_bindgen_futures::spawn_local;

use super::engine::{Kind, Program};
use super::{app, dom, notice};

pub fn connect() {
    dom::on("edit", "click", || {
        app::with(|app| app.set_playing(false));
        spawn_local(async {
            match Program::get(Kind::Editor).await {
                // Once started, the editor listens to the button itself.
                Ok(_) if dom::element("edit").has_attribute("data-started") => {}
                Ok(program) => {
                    dom::set_flag("edit", "data-started", true);
                    program.start_in_page();
                }
                Err(message) => notice::show_error(&message),
            }
        });
    });
}

pub fn is_open() -> bool {
    dom::element("page").has_attribute("data-editing")
}

/// For when a run is opened. The editor keeps its draft.
pub fn leave() {
    dom::set_flag("page", "data-editing", false);
}
