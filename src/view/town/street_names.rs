//! The names of a real town's streets, each written along its street where there is room.

use itertools::Itertools;

use super::labels::Labels;
use super::layout::{MapLayout, RoadShape};
use crate::view::color::Theme;
use crate::view::geometry::{Rect, Vec2, unit, vec2};
use crate::view::mark::{Align, Mark, Text, text_width};
use crate::view::scene::{MapView, Scene};

const MOST_NAMES: usize = 40;
const TEXT_SIZE: f64 = 11.5;
/// How many of a street's longest roads its name is tried on.
const TRIES: usize = 4;

/// The names that are in sight.
#[derive(Default)]
pub struct StreetNames {
    placed: Vec<PlacedName>,
    size: f64,
}

struct PlacedName {
    name: String,
    center: Vec2,
    /// The direction in which the name reads.
    heading: Vec2,
}

impl StreetNames {
    /// Places the names. The streets with the most road in sight go first.
    pub fn new(scene: &Scene, layout: &MapLayout, labels: &Labels) -> Self {
        let size = TEXT_SIZE * layout.viewport.zoom;
        let sight = layout.viewport.clear;
        let in_sight = layout.shapes().filter(|(_, road)| sight.contains(road.curve.at(0.5)));
        let named =
            |(index, road): (usize, _)| Some((scene.facilities[index].street.as_deref()?, road));
        let by_name = in_sight.filter_map(named).into_group_map();
        let length = |roads: &[&RoadShape]| -> f64 {
            roads
                .iter()
                .map(|road| road.curve.length() * if road.is_paired { 0.5 } else { 1.0 })
                .sum()
        };
        let mut streets: Vec<_> =
            by_name.into_iter().map(|(name, roads)| (length(&roads), name, roads)).collect();
        streets.retain(|(length, name, _)| *length > text_width(name, size));
        streets.sort_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(b.1)));

        let mut taken: Vec<Rect> = labels.boxes().collect();
        let mut placed = Vec::new();
        for (_, name, mut roads) in streets.into_iter().take(4 * MOST_NAMES) {
            let width = text_width(name, size);
            roads.sort_by(|a, b| b.curve.length().total_cmp(&a.curve.length()));
            let spots = roads
                .iter()
                .take(TRIES)
                .flat_map(|road| [1.0, -1.0].map(|side| spot(road, side, width, size, layout)));
            for (middle, heading) in spots.flatten() {
                // A row of small upright boxes covers a slanted text.
                let count = (width / size).ceil();
                let boxes = (0..=count as u32).map(|index| {
                    Rect::around(
                        middle + heading * (width * (f64::from(index) / count - 0.5)),
                        vec2(1.5, 1.5) * size,
                    )
                });
                let is_free = |own: Rect| {
                    sight.contains(own.min)
                        && sight.contains(own.max)
                        && !taken.iter().any(|it| it.overlaps(own))
                };
                if placed.len() < MOST_NAMES && boxes.clone().all(is_free) {
                    taken.extend(boxes);
                    placed.push(PlacedName { name: name.into(), center: middle, heading });
                    break;
                }
            }
        }
        Self { placed, size }
    }

    pub fn draw(&self, theme: &Theme, marks: &mut Vec<Mark>) {
        for &PlacedName { ref name, center, heading } in &self.placed {
            let size = vec2(text_width(name, self.size) * 0.92, 1.2 * self.size);
            let fill = theme.ground.faded(0.8);
            marks.push(Mark::Box {
                center,
                size,
                heading,
                radius: 0.3 * self.size,
                fill,
                outline: None,
            });
            marks.push(Text { heading, ..Text::new(name, center, self.size, theme.ink) }.into());
        }
    }
}

/// A place beside a road's middle, if the road runs straight for a good part of the name's width.
fn spot(
    road: &RoadShape,
    side: f64,
    width: f64,
    size: f64,
    layout: &MapLayout,
) -> Option<(Vec2, Vec2)> {
    let length = road.curve.length();
    let reach = (0.5 * width / length).min(0.5);
    let chord = road.curve.at(0.5 + reach) - road.curve.at(0.5 - reach);
    let heading = unit(chord) * if chord.x < 0.0 { -1.0 } else { 1.0 };
    let away = 0.6 * layout.reach(road) + 0.65 * size;
    let is_straight = chord.length() > (0.3 * width).max(0.85 * 2.0 * reach * length);
    is_straight.then(|| (road.curve.at(0.5) - heading.turn_90() * (side * away), heading))
}

/// The map's credit, in its bottom right corner.
pub fn draw_credit(map: &MapView, layout: &MapLayout, theme: &Theme, marks: &mut Vec<Mark>) {
    let Some(credit) = &map.credit else { return };
    let (clear, size) = (layout.viewport.clear, 11.0 * layout.viewport.zoom);
    let text = Text::new(credit, clear.max - vec2(0.8, 1.1) * size, size, theme.ink);
    let text = text.aligned(Align::Right).within(clear.size().x - 2.0 * size);
    marks.push(Mark::rect(text.bounds().grown(2.0), 3.0, theme.paper.faded(0.85), None));
    marks.push(text.into());
}
