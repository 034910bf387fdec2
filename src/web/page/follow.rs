//! The section that looks inside one player.

use super::dom;
use super::jobs;
use super::panel::{self, Section};
use super::tasks::Task;
use crate::game::FacilityId;
use crate::learn::Feedback;
use crate::view::run::RunView;
use crate::view::scene::Scene;
use crate::view::words::capitalised;
use crate::view::{inside, number};

pub fn connect() {
    dom::on("followed", "input", tell_engine);
}

/// Numbered from 0. The engine takes a number that is too large for the last player.
pub fn player() -> Option<usize> {
    (panel::current() == Some(Section::Follow)).then(|| (dom::number("followed") - 1.0) as usize)
}

pub fn tell_engine() {
    jobs::submit(Task::Follow);
}

pub fn show_scene(scene: &Scene) {
    let words = scene.words();
    dom::set_text("follow-label", &format!("Follow one {}", words.player));
    dom::set_text("followed-label", &capitalised(words.player));
    dom::set_text("likeliest-title", &format!("Likeliest {}s next", words.action));
    dom::set_attribute(&dom::element("followed"), "max", &scene.settings.players.to_string());
    dom::set_flag("follow", "data-town", scene.map.is_some());
}

pub fn print(run: &RunView) {
    let (scene, Some(inspection)) = (&run.scene, &run.inspection) else { return };
    let players = number::count(scene.settings.players as f64);
    let is_as_typed = dom::number("followed") == (inspection.player + 1) as f64;
    dom::set_text(
        "followed-of",
        &if is_as_typed {
            format!("of {players}")
        } else {
            format!("showing {} of {players}", inspection.player + 1)
        },
    );

    let has_played = run.snapshot.round > 0;
    let name = |action: &[FacilityId]| {
        if has_played { inside::action_name(scene, action) } else { "–".into() }
    };
    dom::set_text("followed-drew", &name(&inspection.played));
    dom::set_text("followed-best", &name(&inspection.best_in_hindsight));
    dom::set_text(
        "followed-regret",
        &scene.words().with_unit(scene.without_rounding(inspection.regret, run.snapshot.round)),
    );
    let likeliest = dom::cleared("likeliest");
    for (chance, action) in &inspection.likeliest {
        dom::append(&likeliest, "dt", &inside::chance(*chance));
        dom::append(&likeliest, "dd", &inside::action_name(scene, action));
    }

    dom::set_text("update-rule", &inside::rule(inspection));
    dom::set_flag("follow", "data-divides", inspection.feedback == Feedback::SemiBandit);
    let fallback = if has_played { "" } else { "Step one round to see its numbers." };
    dom::set_text(
        "update-example",
        &inside::worked_example(inspection, scene).unwrap_or(fallback.into()),
    );
    let rows = dom::cleared("update-rows");
    for row in &inspection.rows {
        let line = dom::append(&rows, "tr", "");
        line.set_class_name(if row.was_drawn { "drawn" } else { "" });
        dom::set_attribute(
            &dom::append(&line, "th", &scene.facilities[row.facility.index()].id),
            "scope",
            "row",
        );
        inside::cells(inspection, row).iter().for_each(|cell| drop(dom::append(&line, "td", cell)));
    }
}
