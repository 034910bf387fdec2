//! Changing the world while it runs: a click on a road, tolls and accidents, and the card on what came of it.

use super::tasks::Task;
use super::{app, dom, driving, jobs, notice};
use crate::game::FacilityId;
use crate::scenario::{Act, Memory};
use crate::sim::Steer;
use crate::view::outcome::outcome;
use crate::view::run::RunView;
use crate::view::scene::Scene;

pub fn connect() {
    dom::on("tolls", "click", || submit(Act::ToggleTolls));
    dom::on("accident", "click", || {
        dom::set_pressed("accident", !dom::is_pressed("accident"));
        app::with(app::App::refresh);
    });
    dom::on("invitation", "click", || {
        app::with(|app| app.stage.invitation)
            .into_iter()
            .for_each(|it| submit(Act::Toggle(FacilityId(it as u32))));
    });
}

/// A lesson's run must stay as written, and an embedding page may have hidden the events.
fn are_allowed() -> bool {
    dom::element("tools").offset_parent().is_some()
}

pub fn is_inviting() -> bool {
    !dom::element("invitation").hidden() && are_allowed()
}

pub fn submit(act: Act) {
    if are_allowed() || matches!(act, Act::Players(_) | Act::Eta(_)) {
        jobs::submit(Task::Act(act, memory_for(act)));
    } else if app::with(|app| app.lesson.is_some()) {
        notice::show_note("A lesson's run stays as it was written. Leave the lesson to change it.");
    }
}

/// Drivers who remember the closed shortcut's time would all switch in one round, with no learning to see.
fn memory_for(act: Act) -> Memory {
    let invited = app::with(|app| app.stage.invitation).filter(|_| is_inviting());
    match (act, dom::choice("memory")) {
        (Act::Toggle(it), Memory::Fade) if Some(it.index()) == invited => Memory::Reset,
        (_, chosen) => chosen,
    }
}

pub fn click_on(facility: usize) {
    let id = FacilityId(facility as u32);
    match app::with(|app| {
        app.run.as_ref().map(|run| (run.blind_day().is_some(), run.scene.accident_delay()))
    }) {
        Some((true, _)) => driving::steer(Steer::Take(id)),
        Some((_, delay)) if dom::is_pressed("accident") => {
            dom::set_pressed("accident", false);
            submit(Act::Accident(id, delay));
        }
        _ => submit(Act::Toggle(id)),
    }
}

/// What a click on a facility would do.
pub fn effect(scene: &Scene, facility: usize) -> Option<String> {
    let view = &scene.facilities[facility];
    let effect = match dom::is_pressed("accident") {
        true if view.delay != 0.0 => "clear the accident".into(),
        true => format!(
            "cause an accident that costs {}",
            scene.words().with_unit(scene.accident_delay())
        ),
        false => if view.is_closed { "open it" } else { "close it" }.into(),
    };
    are_allowed().then_some(effect)
}

/// It takes the place of the sentence on the run, while the tool waits for its click.
pub fn request(scene: &Scene) -> Option<String> {
    let place = if scene.map.is_some() { "road" } else { "facility" };
    dom::is_pressed("accident")
        .then(|| format!("Click a {place} to cause an accident there, or to clear one."))
}

pub fn show_outcome(run: &RunView) {
    dom::set_pressed("tolls", run.scene.has_marginal_tolls);
    let outcome = outcome(run);
    dom::show("outcome", outcome.is_some());
    let Some(outcome) = outcome else { return };
    dom::set_text("outcome-title", &outcome.title);
    dom::set_text("verdict", &outcome.verdict);
    let rows = dom::cleared("outcome-rows");
    for [name, cells @ ..] in &outcome.rows {
        let row = dom::append(&rows, "tr", "");
        dom::set_attribute(&dom::append(&row, "th", name), "scope", "row");
        cells.iter().for_each(|cell| drop(dom::append(&row, "td", cell)));
    }
}
