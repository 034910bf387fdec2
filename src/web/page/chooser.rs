//! A menu of the roads or tiles, which does for the keyboard what pointing and clicking do.

use super::{acts, app, dom, narrator};
use crate::view::scene::Scene;
use crate::view::story;
use crate::view::words::capitalised;

pub fn connect() {
    dom::on("chooser", "focusin", || choose(false));
    dom::on("facility", "change", || choose(true));
    dom::on("facility-act", "click", || chosen().into_iter().for_each(acts::click_on));
}

/// For a newly opened game. The menu is filled when it is next wanted, since a city's is long.
pub fn forget() {
    dom::cleared("facility");
}

pub fn show_action(scene: &Scene) {
    dom::set_text("facility-label", if scene.map.is_some() { "Road" } else { "Facility" });
    let effect = chosen().and_then(|facility| acts::effect(scene, facility));
    dom::show("facility-act", effect.is_some());
    dom::set_text("facility-act", &capitalised(&effect.unwrap_or_default()));
}

fn choose(is_new: bool) {
    app::with(|app| {
        let (Some(run), menu) = (&app.run, dom::element("facility")) else { return };
        if menu.child_element_count() == 0 {
            for facility in 0..run.scene.facilities.len() {
                dom::append_option(&menu, &story::facility_name(&run.scene, facility), facility);
            }
        }
        show_action(&run.scene);
        app.stage.choose(chosen());
        if let Some(facility) = chosen().filter(|_| is_new) {
            narrator::announce(&story::facility_lines(run, facility)[1..].join(". "));
        }
    });
}

fn chosen() -> Option<usize> {
    dom::chosen_place("facility")
}
