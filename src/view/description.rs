//! The map and the charts in words, for a screen reader.

use super::charts::{ChartInputs, Measure, Reading};
use super::color::LIGHT;
use super::geometry::vec2;
use super::plot::{Frame, Layer};
use super::run::RunView;
use super::words::{list, sentences};
use super::{compare, status_text};
use crate::text::text;

/// The most facilities that are read out. In a larger game they are the busiest ones.
const MOST_FACILITIES: usize = 8;
const MOST_EVENTS: usize = 5;

/// The map or the tiles, and then each facility's load and payoff.
pub fn of_stage(run: &RunView) -> String {
    let RunView { scene, printed, .. } = run;
    let count = scene.facilities.len();
    let overview = match &scene.map {
        Some(map) => text!("run-description-map", junctions = map.junctions.len(), roads = count),
        None => text!("run-description-tiles", tiles = count),
    };
    // A person who drives may hear no more than the learners see.
    if run.blind_day().is_some() {
        return overview;
    }
    let mut parts = vec![overview];
    let mut facilities: Vec<usize> = (0..count).collect();
    if count > MOST_FACILITIES {
        facilities.sort_by(|&a, &b| printed.loads[b].total_cmp(&printed.loads[a]));
        parts.push(text!("run-description-busiest"));
    }
    for &facility in facilities.iter().take(MOST_FACILITIES) {
        let name = status_text::facility_name(scene, facility);
        parts.push(match scene.facilities[facility].is_closed {
            true => text!("run-description-closed", facility = name),
            false => text!(
                "run-description-facility",
                facility = name,
                load = status_text::load(scene, printed.loads[facility]),
                payoff = scene.with_unit(printed.payoffs[facility]),
            ),
        });
    }
    sentences(parts)
}

/// A chart's values early on, halfway and now, then its dashed lines and its latest events.
pub fn of_chart(inputs: ChartInputs, measure: Measure) -> String {
    let scene = &inputs.run.scene;
    let mut parts = vec![text!("chart-description", heading = measure.heading(scene))];

    let latest = inputs.latest_round() as f64;
    let mut rounds = Vec::from([0.1, 0.5, 1.0].map(|share| inputs.nearest_round(share * latest)));
    rounds.dedup();
    let entrants = compare::learner_names(scene);
    let named = |(index, Reading { name, value, .. }): (usize, Reading)| {
        let name = if entrants.len() > 1 { &entrants[index] } else { &name };
        if name.is_empty() { value } else { text!("chart-description-reading", name, value) }
    };
    for round in rounds.into_iter().flatten().filter(|&round| round > 0) {
        let readings = inputs.readings(measure, Some(round), &LIGHT);
        let readings = list(readings.into_iter().enumerate().map(named));
        parts.push(text!("chart-description-round", round, readings));
    }

    let chart = inputs.chart(measure, Frame::new(vec2(400.0, 200.0), 12.0), &LIGHT);
    for layer in &chart.layers {
        if let Layer::Reference { label, .. } = layer
            && !label.is_empty()
        {
            parts.push(text!("chart-description-line", label));
        }
    }
    let events: Vec<_> =
        inputs.phases()[1..].iter().filter(|phase| !phase.is_continuation).collect();
    for phase in events.iter().rev().take(MOST_EVENTS).rev() {
        parts.push(text!("chart-description-event", event = phase.dated_label(scene)));
    }
    sentences(parts)
}
