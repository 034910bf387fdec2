//! The roads as they are now: width for load, colour for delay.

use super::course::Course;
use super::layout::MapLayout;
use crate::view::color::{Color, Theme, ramp};
use crate::view::geometry::{Rect, Vec2};
use crate::view::mark::{Dash, Mark, Pen};
use crate::view::run::RunView;
use crate::view::scene::MapView;

/// How one road looks in this frame.
#[derive(Clone, Debug)]
pub struct RoadState {
    pub curve: Course,
    /// How far the road's middle lies to the right of its curve.
    pub offset: f64,
    pub width: f64,
    /// The road's load as a share of the fullest road's.
    pub fullness: f64,
    /// The road's delay as a position on the delay ramp, from 0 to 1.
    pub jam: f64,
    /// The road's position on the colour ramp in use, from 0 to 1.
    shade: f64,
    shows_difference: bool,
    pub is_closed: bool,
}

/// How all the roads look in this frame.
pub struct RoadStyles<'a> {
    pub run: &'a RunView,
    pub map: &'a MapView,
    pub layout: &'a MapLayout,
    /// By facility: how the road looks.
    states: Vec<Option<RoadState>>,
    /// The width of an empty road.
    narrowest: f64,
    /// The width of each road's outline.
    casing: f64,
    /// The speed of a car on an empty road, in pixels a second.
    free_speed: f64,
}

impl<'a> RoadStyles<'a> {
    pub fn new(run: &'a RunView, map: &'a MapView, layout: &'a MapLayout) -> Self {
        // While a person drives, all roads look alike and give nothing away.
        let scene = &run.scene;
        let levels = run.blind_day().is_none().then_some(&run.levels);
        let of_optimum = run.plan.differences();
        let shows_difference = run.shows_difference || of_optimum.is_some();
        let widest_difference =
            of_optimum.map_or_else(|| scene.widest_difference(), |(_, widest)| widest);
        // On a large map, widths and shades are rounded, so that many roads can be painted at once.
        let coarse = |value: f64, steps: f64| {
            if layout.is_small { value } else { (value * steps).round() / steps }
        };
        let busiest = levels.iter().flat_map(|levels| &levels.loads).copied().fold(1.0, f64::max);
        let full = if layout.is_small { scene.settings.players as f64 } else { busiest };
        let narrowest = (layout.widest_road * if layout.is_small { 0.34 } else { 0.26 })
            .max(if layout.is_dense() { 1.0 } else { 2.0 });
        let casing = (0.11 * layout.widest_road).clamp(0.6, 2.0 * layout.viewport.zoom);
        let mut states = vec![None; layout.roads.len()];
        for (facility, shape) in layout.shapes() {
            let fullness = levels.map_or(0.4, |levels| (levels.loads[facility] / full).min(1.0));
            let delay =
                levels.map_or(0.0, |levels| scene.delay(facility, levels.payoffs[facility]));
            let width = narrowest
                + (layout.widest_road - narrowest)
                    * coarse(fullness.sqrt(), (2.0 * layout.widest_road).ceil());
            let jam = (delay / map.worst_delay).clamp(0.0, 1.0);
            let difference = || {
                of_optimum
                    .map_or_else(|| run.difference(facility), |(cars, _)| Some(cars[facility]))
                    .map_or(0.0, |cars| cars / widest_difference)
                    .clamp(-1.0, 1.0)
            };
            states[facility] = Some(RoadState {
                curve: shape.curve.clone(),
                offset: if shape.is_paired { 0.5 * (width + casing) } else { 0.0 },
                width,
                fullness,
                jam,
                shade: coarse(if shows_difference { 0.5 + 0.5 * difference() } else { jam }, 24.0),
                shows_difference,
                is_closed: scene.facilities[facility].is_closed,
            });
        }
        let free_speed = 28.0 + 4.5 * layout.widest_road;
        Self { run, map, layout, states, narrowest, casing, free_speed }
    }

    pub fn get(&self, facility: usize) -> Option<&RoadState> {
        self.states.get(facility)?.as_ref()
    }

    /// The speed of the cars on a road, in pixels a second. It falls as the delay grows.
    pub fn speed(&self, road: &RoadState) -> f64 {
        self.free_speed / (1.0 + 2.5 * road.jam)
    }

    /// The road under or close to a point.
    pub fn facility_at(&self, point: Vec2) -> Option<usize> {
        const SLACK: f64 = 8.0;
        let gaps = self.states.iter().enumerate().filter_map(|(facility, road)| {
            let road = road.as_ref().filter(|road| {
                road.curve.bounds().grown(2.0 * road.width + SLACK).contains(point)
            })?;
            Some((facility, road.curve.distance_to(point, road.offset) - 0.5 * road.width))
        });
        gaps.filter(|&(_, gap)| gap < SLACK)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(facility, _)| facility)
    }

    /// The styles of the roads with no traffic, and none closed.
    pub fn emptied(mut self) -> Self {
        for road in self.states.iter_mut().flatten() {
            road.offset = road.offset.min(0.5 * (self.narrowest + self.casing));
            (road.width, road.shade) = (self.narrowest, 0.0);
            (road.shows_difference, road.is_closed) = (false, false);
        }
        self
    }

    /// Draws the roads. `pointed` is the one under the pointer, which is highlighted. With
    /// `skips_empty`, a road that looks as it does in [`RoadStyles::emptied`] is left out.
    pub fn draw(
        &self,
        pointed: Option<usize>,
        skips_empty: bool,
        theme: &Theme,
        marks: &mut Vec<Mark>,
    ) {
        let stroke = |road: &RoadState, color, extra: f64| {
            road.stroked(Pen::solid(color, road.width + 2.0 * extra))
        };
        if let Some(road) = pointed.and_then(|facility| self.get(facility)) {
            marks.push(stroke(road, theme.accent, self.casing + 3.0));
            marks.push(stroke(road, road.color(theme), 0.0));
        }
        for road in self.in_sight().filter(|road| road.is_closed) {
            marks.push(stroke(road, theme.paper.faded(0.7), self.casing));
            marks.push(road.stroked(Pen::dashed(theme.casing, (0.3 * road.width).max(2.0))));
        }
        // All casings come first, so that roads merge where they meet, and the worst jams lie on top.
        let mut open: Vec<&RoadState> = self.in_sight().filter(|road| !road.is_closed).collect();
        if skips_empty {
            let neutral = |road: &RoadState| if road.shows_difference { 0.5 } else { 0.0 };
            open.retain(|road| road.width > self.narrowest || road.shade != neutral(road));
        }
        open.sort_by(|a, b| a.width.total_cmp(&b.width));
        marks.extend(open.iter().map(|road| stroke(road, theme.casing, self.casing)));
        // The neutral shade is set just below ½, so that equal excesses and shortfalls keep their order.
        let strength =
            |road: &RoadState| (road.shade - if road.shows_difference { 0.499 } else { 0.0 }).abs();
        open.sort_by(|a, b| strength(a).total_cmp(&strength(b)));
        // A road with too few cars is dashed, so that it differs from one with too many without colour.
        let (underused, others): (Vec<&RoadState>, _) =
            open.iter().partition(|road| road.shows_difference && road.shade < 0.45);
        marks.extend(underused.iter().map(|road| stroke(road, ramp(&theme.difference, 0.5), 0.0)));
        marks.extend(others.iter().map(|road| stroke(road, road.color(theme), 0.0)));
        marks.extend(underused.iter().map(|road| {
            let dash = Dash { on: 0.8 * road.width, off: 1.6 * road.width + 1.0, shift: 0.0 };
            road.stroked(Pen { color: road.color(theme), width: road.width, dash: Some(dash) })
        }));
        // On a real town's map, only a one-way street has arrows.
        for road in open.into_iter().filter(|road| !self.map.has_streets || road.offset == 0.0) {
            road.draw_arrows(theme, marks);
        }
    }

    /// Moves each road's stream of dots along.
    pub fn advance_flows(&self, travelled: &mut Vec<f64>, seconds: f64) {
        travelled.resize(self.states.len(), 0.0);
        for (distance, road) in travelled.iter_mut().zip(&self.states) {
            *distance += road.as_ref().map_or(0.0, |road| self.speed(road) * seconds);
        }
    }

    /// Streams of dots, which replace the cars at high speed.
    pub fn draw_flows(
        &self,
        travelled: &[f64],
        opacity: f64,
        theme: &Theme,
        marks: &mut Vec<Mark>,
    ) {
        let spacing = 0.16 * self.free_speed;
        for (road, distance) in self.states.iter().zip(travelled).filter(|_| opacity > 0.0) {
            let Some(road) = road.as_ref().filter(|road| road.fullness > 0.002 && road.width > 4.0)
            else {
                continue;
            };
            let color = road
                .color(theme)
                .contrasting()
                .faded(opacity * (0.25 + 4.0 * road.fullness).min(0.75));
            let dash = Dash { on: 0.01, off: spacing - 0.01, shift: distance % spacing };
            let pen = Pen { color, width: (0.3 * road.width).max(2.0), dash: Some(dash) };
            marks.push(road.stroked(pen));
        }
    }

    fn in_sight(&self) -> impl Iterator<Item = &RoadState> {
        let MapLayout { viewport, widest_road, .. } = self.layout;
        let visible = Rect::at(Vec2::default(), viewport.canvas).grown(*widest_road);
        let roads = self.states.iter().flatten();
        roads.filter(move |road| road.curve.bounds().grown(1.0).overlaps(visible))
    }
}

impl RoadState {
    /// A line along the middle of the road.
    pub fn stroked(&self, pen: Pen) -> Mark {
        pen.through(self.curve.points(self.offset))
    }

    fn color(&self, theme: &Theme) -> Color {
        ramp(if self.shows_difference { &theme.difference } else { &theme.delay }, self.shade)
    }

    fn draw_arrows(&self, theme: &Theme, marks: &mut Vec<Mark>) {
        let length = self.curve.length();
        if length < 30.0 || self.width < 4.5 && length < 60.0 {
            return;
        }
        let size = (0.3 * self.width).clamp(2.6, 8.0);
        // On a thin road the arrow sticks out, so it takes the colour of the road's outline.
        let color = if self.width < 6.0 {
            theme.casing
        } else {
            self.color(theme).contrasting().faded(0.6)
        };
        let count = (length / 90.0).round().clamp(1.0, 8.0);
        for along in (1..=count as u32).map(|index| f64::from(index) / (count + 1.0)) {
            let center = self.curve.beside(along, self.offset);
            let ahead = self.curve.heading(along) * size;
            let tip = center + ahead * 0.5;
            let back = center - ahead * 0.5;
            let pen = Pen::solid(color, (0.42 * size).max(1.3));
            marks.push(pen.through(vec![back - ahead.turn_90(), tip, back + ahead.turn_90()]));
        }
    }
}
