//! The side panel, which holds one of three sections.

use super::{app, dom, follow};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Theorems,
    Compare,
    Follow,
}

/// Each has an element with this id, and a button with `-button` after it.
const SECTIONS: [(Section, &str); 3] =
    [(Section::Theorems, "theorems"), (Section::Compare, "compare"), (Section::Follow, "follow")];

pub fn connect() {
    for (section, id) in SECTIONS {
        dom::on(&format!("{id}-button"), "click", move || {
            open(Some(section).filter(|_| current() != Some(section)))
        });
    }
    dom::on("panel-close", "click", || {
        let opener = SECTIONS.into_iter().find(|(section, _)| current() == Some(*section));
        open(None);
        opener.map(|(_, id)| dom::element(&format!("{id}-button")).focus());
    });
    // Its tabs and tick boxes all change what is drawn.
    dom::on("panel", "change", || app::with(app::App::refresh));
}

pub fn current() -> Option<Section> {
    SECTIONS.into_iter().find(|(_, id)| !dom::element(id).hidden()).map(|(section, _)| section)
}

/// For a control. It also tells the engine whether to follow a player.
pub fn open(section: Option<Section>) {
    let was_following = current() == Some(Section::Follow);
    show(section);
    app::with(app::App::refresh);
    if was_following != (section == Some(Section::Follow)) {
        follow::tell_engine();
    }
    if section.is_some() {
        dom::element("panel").focus().ok();
        dom::element("panel").scroll_into_view_with_bool(false);
    }
}

pub fn show(shown: Option<Section>) {
    dom::show("panel", shown.is_some());
    dom::set_flag("page", "data-panel", shown.is_some());
    for (section, id) in SECTIONS {
        dom::show(id, shown == Some(section));
        let is_open = if shown == Some(section) { "true" } else { "false" };
        dom::set_attribute(&dom::element(&format!("{id}-button")), "aria-expanded", is_open);
    }
}
