//! The names of junctions and the cards beside roads, placed so that none covers another.

use super::card_text::{formula_line, is_crowded, opposite, traffic_parts};
use super::layout::MapLayout;
use crate::text::{number, text};
use crate::view::color::Theme;
use crate::view::geometry::{Rect, Vec2, vec2};
use crate::view::mark::{Mark, Pen, Text, text_width};
use crate::view::run::Levels;
use crate::view::scene::{FacilityView, MapView, Scene};

/// The most junctions that are named. More names would hide the roads.
const MOST_NAMED_JUNCTIONS: usize = 80;
/// The most trip ends that are marked "Start" or "Finish". With more, none is.
const MOST_TAGS: usize = 6;
const CARD_HEIGHT: f64 = 44.0;
/// The height of a card that has the load and the time on separate lines.
const NARROW_CARD_HEIGHT: f64 = 60.0;
/// The text between the load and the time, where they share a line.
const SEPARATOR: &str = " · ";

/// What a label on the map says.
#[derive(Clone, Debug)]
enum MapLabel {
    /// A junction's name, on the junction or as near as there is room.
    Junction { junction: usize, text_size: f64 },
    /// "Start" or "Finish".
    Tag(String),
    /// A road's formula, load and time, and the point of the road that it belongs to.
    Road { facility: usize, anchor: Vec2 },
    /// A road's time alone, where there is no room for its card.
    Time { facility: usize },
}

/// A box where a label could go. Of two equally free spots, that with the lower penalty is taken.
struct Spot {
    rect: Rect,
    label: MapLabel,
    penalty: f64,
}

/// The labels of a map, each with its box on the canvas.
pub struct Labels {
    placed: Vec<(Rect, MapLabel)>,
    zoom: f64,
}

impl Labels {
    pub fn new(scene: &Scene, map: &MapView, layout: &MapLayout) -> Self {
        // A phone's map, or a crowded one, has no room for labels of the usual size.
        let room = layout.viewport.clear.size().x / if is_crowded(scene) { 720.0 } else { 620.0 };
        let zoom = layout.viewport.zoom
            * if layout.is_small { (room / layout.viewport.zoom).clamp(0.8, 1.0) } else { 1.0 };
        let mut labels = Self { placed: Vec::new(), zoom };
        labels.name_junctions(map, layout);
        labels.tag_trip_ends(map, layout);
        if layout.is_small {
            labels.label_roads(scene, layout);
        }
        labels
    }

    pub fn boxes(&self) -> impl Iterator<Item = Rect> {
        self.placed.iter().map(|(rect, _)| *rect)
    }

    /// The junction whose name is under this point.
    pub fn junction_at(&self, point: Vec2) -> Option<usize> {
        self.placed.iter().find_map(|(rect, label)| match label {
            MapLabel::Junction { junction, .. } => rect.contains(point).then_some(*junction),
            MapLabel::Tag(_) | MapLabel::Road { .. } | MapLabel::Time { .. } => None,
        })
    }

    /// The road whose card is under this point.
    pub fn road_at(&self, point: Vec2) -> Option<usize> {
        self.placed.iter().find_map(|(rect, label)| match label {
            MapLabel::Road { facility, .. } | MapLabel::Time { facility } => {
                rect.contains(point).then_some(*facility)
            }
            MapLabel::Junction { .. } | MapLabel::Tag(_) => None,
        })
    }

    /// The lines that tie each card to its road. They go under the roads.
    pub fn draw_ties(&self, theme: &Theme, marks: &mut Vec<Mark>) {
        for (rect, label) in &self.placed {
            if let MapLabel::Road { anchor, .. } = *label {
                marks.push(Pen::solid(theme.casing, 1.5).through(vec![anchor, rect.center()]));
            }
        }
    }

    /// Draws the labels. Without `printed`, as while a person drives, the roads' cards are left
    /// out.
    pub fn draw(
        &self,
        scene: &Scene,
        map: &MapView,
        printed: Option<&Levels>,
        theme: &Theme,
        marks: &mut Vec<Mark>,
    ) {
        let edge = Pen::solid(theme.casing.faded(0.5), 1.0);
        for (rect, label) in &self.placed {
            let center = rect.center();
            let size = rect.size();
            match *label {
                MapLabel::Junction { junction, text_size } => {
                    let view = &map.junctions[junction];
                    let is_end = view.is_trip_end();
                    let (fill, ink) =
                        if is_end { (theme.ink, theme.paper) } else { (theme.paper, theme.ink) };
                    let rim = Pen::solid(
                        if is_end { theme.paper } else { theme.casing },
                        (0.05 * size.y).max(1.2),
                    );
                    marks.push(Mark::rect(*rect, 0.5 * size.y, fill, Some(rim)));
                    let name = Text::new(&view.id, center, text_size, ink).bold().within(size.x);
                    marks.extend((!map.has_streets).then(|| name.into()));
                }
                MapLabel::Tag(ref text) => {
                    marks.push(Text::new(text, center, 14.0 * self.zoom, theme.ink).bold().into())
                }
                MapLabel::Time { facility } => {
                    // A closed road needs no time, since it has a no-entry sign.
                    let is_open = !scene.facilities[facility].is_closed;
                    let Some(printed) = printed.filter(|_| is_open) else { continue };
                    let text = number::amount(printed.payoffs[facility]);
                    marks.push(Mark::rect(*rect, 7.0 * self.zoom, theme.paper, Some(edge)));
                    let text_size = if text.len() > 4 { 11.0 } else { 14.0 };
                    let text = Text::new(text, center, text_size * self.zoom, theme.ink);
                    marks.push(text.bold().within(size.x).into());
                }
                MapLabel::Road { facility, .. } => {
                    let Some(printed) = printed else { continue };
                    marks.push(Mark::rect(*rect, 7.0 * self.zoom, theme.paper, Some(edge)));
                    let top = formula_line(scene, facility, printed.tolls[facility]);
                    let load = printed.loads[facility];
                    let traffic = traffic_parts(scene, facility, load, printed.payoffs[facility]);
                    let line = |text: &str, down: f64, text_size: f64, color| {
                        Text::new(
                            text,
                            center + vec2(0.0, down * self.zoom),
                            text_size * self.zoom,
                            color,
                        )
                        .within(size.x)
                    };
                    let is_narrow = size.y > 0.5 * (CARD_HEIGHT + NARROW_CARD_HEIGHT) * self.zoom;
                    let parts = if is_narrow { traffic } else { vec![traffic.join(SEPARATOR)] };
                    let first = -8.5 * parts.len() as f64;
                    marks.push(line(&top, first, 13.0, theme.muted).into());
                    for (part, down) in parts.iter().zip([17.5, 34.5]) {
                        marks.push(line(part, first + down, 14.0, theme.ink).bold().into());
                    }
                }
            }
        }
    }

    fn name_junctions(&mut self, map: &MapView, layout: &MapLayout) {
        let canvas = Rect::at(Vec2::default(), layout.viewport.canvas);
        let is_end = |&junction: &usize| map.junctions[junction].is_trip_end();
        let in_sight = (0..map.junctions.len())
            .filter(|&junction| canvas.contains(layout.junctions[junction]));
        let (ends, others): (Vec<usize>, Vec<usize>) = in_sight.partition(is_end);
        if ends.len() > MOST_NAMED_JUNCTIONS {
            return;
        }
        if map.has_streets {
            // A real junction has only a number, so the ends of trips are dots.
            let size = vec2(1.0, 1.0)
                * if ends.len() <= MOST_TAGS {
                    16.0 * self.zoom
                } else {
                    layout.widest_road + 4.0 * self.zoom
                };
            let dot = |junction: usize| {
                (
                    Rect::around(layout.junctions[junction], size),
                    MapLabel::Junction { junction, text_size: 0.0 },
                )
            };
            return self.placed.extend(ends.into_iter().map(dot));
        }
        let has_room = layout.is_small
            || layout.widest_road >= 18.0 * self.zoom && ends.len() + others.len() < 60;
        let height = match (layout.is_small, ends.len() <= MOST_TAGS) {
            (true, _) => (layout.widest_road + 12.0).max(34.0 * self.zoom),
            (false, true) => 28.0 * self.zoom,
            (false, false) => (1.5 * layout.widest_road).clamp(19.0 * self.zoom, 28.0 * self.zoom),
        };
        let text_size = 0.33 * height + 4.6 * self.zoom;
        for junction in ends
            .into_iter()
            .chain(others.into_iter().filter(|_| has_room))
            .take(MOST_NAMED_JUNCTIONS)
        {
            let width = text_width(&map.junctions[junction].id, text_size).min(110.0 * self.zoom);
            let size =
                vec2(if width < 0.75 * height { height } else { width + 0.6 * height }, height);
            let nudges = [0.0, 0.35, 0.7]
                .into_iter()
                .flat_map(|far| DIRECTIONS.map(|way| way * (far * height)));
            let mut spots =
                nudges.map(|nudge| Rect::around(layout.junctions[junction] + nudge, size));
            if let Some(rect) = spots.find(|&rect| self.is_free(rect)) {
                self.placed.push((rect, MapLabel::Junction { junction, text_size }));
            }
        }
    }

    fn tag_trip_ends(&mut self, map: &MapView, layout: &MapLayout) {
        let tag = |(rect, label): &(Rect, MapLabel)| {
            let MapLabel::Junction { junction, .. } = *label else { return None };
            match (map.junctions[junction].is_origin, map.junctions[junction].is_destination) {
                (true, false) => Some((*rect, text!("run-map-start"))),
                (false, true) => Some((*rect, text!("run-map-finish"))),
                (true, true) => Some((*rect, text!("run-map-start-and-finish"))),
                (false, false) => None,
            }
        };
        let tags: Vec<(Rect, String)> = self.placed.iter().filter_map(tag).collect();
        let ends = map.junctions.iter().filter(|junction| junction.is_trip_end());
        // Where every end is both a start and a finish, the tags would tell none from another.
        let are_alike = ends.clone().all(|end| end.is_origin && end.is_destination);
        if are_alike || ends.count() > MOST_TAGS {
            return;
        }
        for (junction, text) in tags {
            let size = vec2(text_width(&text, 14.0 * self.zoom), 18.0 * self.zoom);
            let reach = (junction.size() + size) * 0.5 + vec2(3.0, 3.0);
            let spots = [1.0, 1.3]
                .into_iter()
                .flat_map(|far| DIRECTIONS.map(|way| vec2(way.x * reach.x, way.y * reach.y) * far));
            let spots = spots.map(|shift| Spot {
                rect: Rect::around(junction.center() + shift, size),
                label: MapLabel::Tag(text.clone()),
                penalty: 0.01 * shift.length(),
            });
            self.place_best(layout, spots);
        }
    }

    fn label_roads(&mut self, scene: &Scene, layout: &MapLayout) {
        let middle = Rect::enclosing(layout.junctions.iter().copied()).center();
        for (facility, shape) in layout.shapes() {
            // A lane that no route takes would crowd out the card of the lane beside it.
            let has_card = |view: &FacilityView| view.is_usable || view.is_closed;
            if shape.is_paired && !has_card(&scene.facilities[facility]) {
                continue;
            }
            let keeps_right = opposite(scene, facility).is_some_and(has_card);
            // The card is sized for the longest numbers, so that it holds still as they change.
            let top = formula_line(scene, facility, 88.8);
            let longest = traffic_parts(scene, facility, scene.settings.players as f64, 88.8);
            let card = |bottom: f64, height| {
                vec2(text_width(&top, 13.0).max(bottom).min(210.0) + 12.0, height) * self.zoom
            };
            let size = card(text_width(&longest.join(SEPARATOR), 14.0), CARD_HEIGHT);
            let narrow = card(
                longest.iter().map(|part| text_width(part, 14.0)).fold(0.0, f64::max),
                NARROW_CARD_HEIGHT,
            );
            // With no room beside the road, the card lies on it.
            let anchor = shape.curve.at(0.5);
            let mut spots = vec![Spot {
                rect: Rect::around(anchor, size),
                label: MapLabel::Road { facility, anchor },
                penalty: 2.0,
            }];
            let sizes = [(size, 0.0), (narrow, 0.8)].into_iter();
            for ((size, squeeze), along) in
                sizes.flat_map(|size| [0.5, 0.4, 0.6, 0.3, 0.7].map(|along| (size, along)))
            {
                for (side, gap) in [(1.0, 6.0), (-1.0, 6.0), (1.0, 26.0), (-1.0, 26.0), (1.0, 60.0)]
                {
                    let outward = shape.curve.heading(along).turn_90() * side;
                    let half_depth = 0.5 * (outward.x.abs() * size.x + outward.y.abs() * size.y);
                    let anchor = shape.curve.beside(along, if shape.is_paired { 3.0 } else { 0.0 });
                    let center = anchor + outward * (layout.reach(shape) + gap + half_depth);
                    let is_inward = (anchor - middle).dot(outward) < -1.0;
                    let is_wrong_side = if keeps_right { side < 0.0 } else { is_inward };
                    let penalty = squeeze
                        + (along - 0.5_f64).abs()
                        + 0.01 * gap
                        + if is_wrong_side { 0.9 } else { 0.0 };
                    let label = MapLabel::Road { facility, anchor };
                    spots.push(Spot { rect: Rect::around(center, size), label, penalty });
                }
            }
            if !self.place_best(layout, spots.into_iter()) {
                // The middle is left for a followed driver's chance.
                let size = vec2(36.0, 20.0) * self.zoom;
                let on_road =
                    [0.3, 0.7, 0.5].map(|along| Rect::around(shape.curve.at(along), size));
                if let Some(rect) = on_road.into_iter().find(|&rect| self.is_free(rect)) {
                    self.placed.push((rect, MapLabel::Time { facility }));
                }
            }
        }
    }

    /// Takes the free spot in sight that covers the least road, with its own penalty added.
    /// Returns whether there was one.
    fn place_best(&mut self, layout: &MapLayout, spots: impl Iterator<Item = Spot>) -> bool {
        const SAMPLES: u32 = 40;
        let covered = |rect: Rect| -> f64 {
            let near = layout.shapes().filter(|(_, road)| {
                layout.is_small || road.curve.distance_to(rect.center(), 0.0) < rect.size().x
            });
            let hits = near.flat_map(|(_, road)| {
                let margin = rect.grown(0.75 * layout.reach(road));
                (0..=SAMPLES).filter(move |&i| {
                    margin.contains(road.curve.at(f64::from(i) / f64::from(SAMPLES)))
                })
            });
            hits.count() as f64
        };
        let bounds = layout.viewport.clear.grown(-2.0);
        let usable = spots.filter(|Spot { rect, .. }| {
            bounds.contains(rect.min) && bounds.contains(rect.max) && self.is_free(rect.grown(2.0))
        });
        let scored = usable.map(|spot| (covered(spot.rect) + spot.penalty, spot));
        let best = scored.min_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, Spot { rect, label, .. })) = best else { return false };
        self.placed.push((rect, label));
        true
    }

    fn is_free(&self, rect: Rect) -> bool {
        !self.boxes().any(|other| other.overlaps(rect))
    }
}

/// The ways in which a label may move from its junction. Below comes first, as for a caption.
const DIRECTIONS: [Vec2; 8] = [
    vec2(0.0, 1.0),
    vec2(0.0, -1.0),
    vec2(-1.0, 0.0),
    vec2(1.0, 0.0),
    vec2(-0.6, 1.0),
    vec2(0.6, 1.0),
    vec2(-0.6, -1.0),
    vec2(0.6, -1.0),
];
