//! The slider that seeks, with the horizon and the events marked on it.

use wasm_bindgen::JsValue;

use super::tasks::Task;
use super::{app, dom, jobs};
use crate::view::number;
use crate::view::run::RunView;

/// More would lie on top of each other.
const MOST_MARKERS: usize = 60;

pub fn connect() {
    dom::on("seek", "input", || jobs::submit(Task::Seek(dom::number("seek") as u64)));
    // With the focus, the thumb lags behind a playing run. A key must move it on from the present.
    dom::on("seek", "keydown", || app::with(|app| app.sync_transport()));
    dom::on("undo", "click", || jobs::submit(Task::Undo));
}

pub fn show_events(run: &RunView) {
    let (markers, events) = (dom::cleared("markers"), &run.scene.phases[1..]);
    for phase in events.iter().step_by(events.len().div_ceil(MOST_MARKERS).max(1)) {
        let (marker, round) = (dom::append(&markers, "span", ""), phase.start);
        dom::set_attribute(&marker, "title", &phase.dated_label());
        dom::set_style(&marker, "--round", &round.to_string());
        dom::listen(&marker, "click", move |_: JsValue| jobs::submit(Task::Seek(round)));
    }
}

/// `is_settled` is false while the thumb may be ahead of the run, on the way to a round.
pub fn sync(run: &RunView, furthest: u64, is_settled: bool) {
    let (round, horizon) = (run.snapshot.round, run.scene.settings.horizon);
    let last_event = run.scene.phases.last().map_or(0, |phase| phase.start);
    // Past T the line stands for the run so far, and T slides back along it.
    let end = furthest.max(horizon).max(last_event);
    for (property, value) in
        [("--round", round), ("--furthest", furthest), ("--horizon", horizon), ("--end", end)]
    {
        dom::set_style(&dom::element("timeline"), property, &value.to_string());
    }
    dom::set_text("horizon-label", &format!("horizon T = {}", number::count(horizon as f64)));
    if is_settled {
        dom::set_attribute(&dom::element("seek"), "max", &end.to_string());
        dom::set_number("seek", round as f64);
    }
}

/// The latest event before this round, or else the start.
pub fn last_event_round(run: &RunView) -> u64 {
    let starts = run.scene.phases.iter().map(|phase| phase.start);
    starts.rev().find(|&start| start < run.snapshot.round).unwrap_or(0)
}
