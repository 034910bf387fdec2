//! Houses, trees and any river. They are only decoration, so they are pale, and keep clear of roads and labels.

use super::labels::Labels;
use super::layout::MapLayout;
use crate::learn::{Rng, Stream};
use crate::view::color::Theme;
use crate::view::geometry::{Vec2, distance_to_line, vec2};
use crate::view::mark::{Mark, Pen};
use crate::view::scene::MapView;

/// The most roads for which there is scenery. A larger network leaves no room for houses and trees.
const MOST_ROADS: usize = 600;

/// Draws the scenery. Houses and trees are scattered with a fixed seed, so the same layout gives
/// the same picture.
pub fn scenery(layout: &MapLayout, map: &MapView, labels: &Labels, theme: &Theme) -> Vec<Mark> {
    let breadth = 2.6 * layout.widest_road;
    let mut marks = vec![Pen::solid(theme.water, breadth).through(layout.river.clone())];
    // On a real town's map, made-up houses would be taken for real ones.
    if layout.roads.len() > MOST_ROADS || map.has_streets {
        return marks;
    }
    let house = (0.8 * layout.widest_road).clamp(7.0, 20.0 * layout.viewport.zoom);
    let mut ground = Ground {
        roads: layout
            .shapes()
            .map(|(_, road)| (road.curve.points(0.0), layout.reach(road)))
            .chain([(layout.river.clone(), 0.5 * breadth)])
            .collect(),
        labels,
        taken: Vec::new(),
    };
    let mut rng = Rng::new(7, Stream::Other);

    for (_, road) in layout.shapes() {
        let length = road.curve.length();
        let reach = layout.reach(road);
        let setback = reach + if layout.is_small { 0.85 } else { 0.58 } * house;
        let frontage = (length - 2.0 * setback).max(0.0);
        let gaps = (frontage / (1.25 * house)).floor().min(60.0);
        let rows = [(1.0, 0.0), (-1.0, 0.0), (1.0, 1.0), (-1.0, 1.0)];
        let rows = &rows[..if layout.is_small { 4 } else { 2 }];
        for (plot, (side, row)) in
            (0..=gaps as u32).flat_map(|plot| rows.iter().map(move |row| (plot, row)))
        {
            let along = (setback + frontage * f64::from(plot) / gaps.max(1.0)) / length.max(1.0);
            let center = road.curve.beside(along, side * (setback + 1.4 * row * house));
            let size = vec2(0.85 + 0.3 * rng.uniform(), 0.75 + 0.25 * rng.uniform()) * house;
            if rng.uniform() < 0.75 - 0.45 * row && ground.claim(center, 0.56 * house) {
                let heading = road.curve.heading(along);
                let part = |center, size, fill| Mark::Box {
                    center,
                    size,
                    heading,
                    radius: 0.08 * house,
                    fill,
                    outline: None,
                };
                marks.push(part(center, size, theme.building));
                marks.push(part(
                    center - heading.turn_90() * (0.25 * size.y),
                    vec2(size.x, 0.5 * size.y),
                    theme.roof,
                ));
            }
        }
    }

    let canvas = layout.viewport.canvas;
    let groves = (canvas.x * canvas.y / (11_000.0 * layout.viewport.zoom * layout.viewport.zoom))
        .min(200.0) as u32;
    let tree = house.max(13.0);
    for _ in 0..groves {
        let middle = vec2(rng.uniform() * canvas.x, rng.uniform() * canvas.y);
        for _ in 0..9 {
            let center = middle + vec2(rng.uniform() - 0.5, rng.uniform() - 0.5) * (3.2 * tree);
            let radius = (0.3 + 0.25 * rng.uniform()) * tree;
            if ground.claim(center, 0.8 * radius) {
                marks.push(Mark::disc(center, radius, theme.tree, None));
            }
        }
    }
    marks
}

/// What already occupies the map.
struct Ground<'a> {
    /// Each road's line, and how far it reaches from it.
    roads: Vec<(Vec<Vec2>, f64)>,
    labels: &'a Labels,
    /// The centre and the radius of each house and tree.
    taken: Vec<(Vec2, f64)>,
}

impl Ground<'_> {
    /// Takes a disc of ground if it is free, and returns whether it was.
    fn claim(&mut self, center: Vec2, radius: f64) -> bool {
        let is_on =
            |(line, reach): &(Vec<Vec2>, f64)| distance_to_line(center, line) < reach + radius;
        let is_free =
            !self.taken.iter().any(|&(other, reach)| (other - center).length() < reach + radius)
                && !self.labels.boxes().any(|label| label.grown(radius + 2.0).contains(center))
                && !self.roads.iter().any(is_on);
        if is_free {
            self.taken.push((center, radius));
        }
        is_free
    }
}
