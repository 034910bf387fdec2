//! Picking an origin and a destination on a large map, from two menus or by clicking junctions.

use super::tasks::Task;
use super::{app, dom, jobs};
use crate::view::scene::{MapView, Scene};
use crate::web::dom::chosen_place as chosen;

pub fn connect() {
    dom::on("origin", "change", || pick(chosen("origin"), None));
    dom::on("destination", "change", || pick(chosen("origin"), chosen("destination")));
}

pub fn picked() -> Option<(usize, usize)> {
    chosen("origin").zip(chosen("destination"))
}

/// For a newly opened map.
pub fn forget() {
    ["origin", "destination"].into_iter().for_each(|id| drop(dom::cleared(id)));
}

pub fn show_scene(scene: &Scene) {
    let map = scene.map.as_ref().filter(|map| map.routes.is_empty());
    dom::show("trip", map.is_some());
    if let Some(map) = map.filter(|_| dom::element("origin").child_element_count() == 0) {
        list(map, None, None);
    }
}

/// The first click picks the origin, and the next one its destination.
pub fn click_on(junction: usize) {
    let origin = chosen("origin").filter(|_| picked().is_none());
    let is_trip = |run: &crate::view::run::RunView| {
        Some(run.scene.map.as_ref()?.trips.contains(&(origin?, junction)))
    };
    match app::with(|app| app.run.as_ref().and_then(is_trip)) {
        Some(true) => pick(origin, Some(junction)),
        _ => pick(Some(junction), None),
    }
}

fn pick(origin: Option<usize>, destination: Option<usize>) {
    app::with(|app| {
        app.run.iter().flat_map(|run| &run.scene.map).for_each(|map| list(map, origin, destination))
    });
    jobs::submit(Task::Follow);
}

/// An origin with only one destination needs no second choice.
fn list(map: &MapView, origin: Option<usize>, destination: Option<usize>) {
    let mut is_reached = vec![false; map.junctions.len()];
    map.trips
        .iter()
        .filter(|trip| Some(trip.0) == origin)
        .for_each(|trip| is_reached[trip.1] = true);
    let ends: Vec<usize> = (0..is_reached.len()).filter(|&it| is_reached[it]).collect();
    let starts: Vec<usize> =
        (0..is_reached.len()).filter(|&it| map.junctions[it].is_origin).collect();
    let only = if let [only] = ends[..] { Some(only) } else { None };
    for (id, blank, junctions, choice) in
        [("origin", "From…", starts, origin), ("destination", "To…", ends, destination.or(only))]
    {
        let menu = dom::cleared(id);
        dom::append_option(&menu, blank, "");
        junctions.into_iter().for_each(|it| dom::append_option(&menu, &map.junctions[it].id, it));
        dom::set_value(id, &choice.map(|it| it.to_string()).unwrap_or_default());
        if dom::value(id).is_empty() {
            dom::set_value(id, "");
        }
    }
    dom::set_flag("destination", "disabled", chosen("origin").is_none());
}
