//! The roads as they are now: width for load, colour for delay.

use super::plan::Plan;
use crate::order::sorted_by;
use crate::view::color::{Color, Theme, ramp};
use crate::view::geometry::{Curve, Rect, Vec2};
use crate::view::mark::{Dash, Mark, Pen};
use crate::view::run::RunView;
use crate::view::scene::MapView;

#[derive(Clone, Copy, Debug)]
pub struct RoadState {
    pub curve: Curve,
    /// How far its middle lies to the right of its curve.
    pub offset: f64,
    pub width: f64,
    /// Its load against the fullest road's, from 0 to 1.
    pub fullness: f64,
    /// Its delay along the colour ramp, from 0 to 1.
    pub jam: f64,
    /// Its place along the colour ramp in use.
    shade: f64,
    shows_difference: bool,
    pub is_closed: bool,
}

/// By facility.
pub struct Roads {
    states: Vec<Option<RoadState>>,
    casing: f64,
    visible: Rect,
    /// Pixels a second, on an empty road.
    free_speed: f64,
}

impl Roads {
    pub fn new(run: &RunView, map: &MapView, plan: &Plan) -> Self {
        // While a person drives, all roads look alike and give nothing away.
        let (scene, levels) = (&run.scene, run.blind_day().is_none().then_some(&run.levels));
        let widest_difference = scene.widest_difference();
        // On a large map, roads that look alike are painted together.
        let coarse = |value: f64, steps: f64| {
            if plan.is_small { value } else { (value * steps).round() / steps }
        };
        let busiest = levels.iter().flat_map(|it| &it.loads).copied().fold(1.0, f64::max);
        let full = if plan.is_small { scene.settings.players as f64 } else { busiest };
        let narrowest = (plan.widest * if plan.is_small { 0.34 } else { 0.26 })
            .max(if plan.is_dense() { 1.0 } else { 2.0 });
        let casing = (0.11 * plan.widest).clamp(0.6, 2.0 * plan.viewport.zoom);
        let mut states = vec![None; plan.roads.len()];
        for (facility, shape) in plan.shapes() {
            let fullness = levels.map_or(0.4, |it| (it.loads[facility] / full).min(1.0));
            let delay = levels.map_or(0.0, |it| scene.delay(facility, it.payoffs[facility]));
            let width = narrowest
                + (plan.widest - narrowest) * coarse(fullness.sqrt(), (2.0 * plan.widest).ceil());
            let jam = (delay / map.worst_delay).clamp(0.0, 1.0);
            let difference = || {
                run.difference(facility).map_or(0.0, |it| it / widest_difference).clamp(-1.0, 1.0)
            };
            states[facility] = Some(RoadState {
                curve: shape.curve,
                offset: if shape.is_paired { 0.5 * (width + casing) } else { 0.0 },
                width,
                fullness,
                jam,
                shade: coarse(
                    if run.shows_difference { 0.5 + 0.5 * difference() } else { jam },
                    24.0,
                ),
                shows_difference: run.shows_difference,
                is_closed: scene.facilities[facility].is_closed,
            });
        }
        let visible = Rect::at(Vec2::default(), plan.viewport.canvas).grown(plan.widest);
        Self { states, casing, visible, free_speed: 28.0 + 4.5 * plan.widest }
    }

    pub fn get(&self, facility: usize) -> Option<&RoadState> {
        self.states.get(facility)?.as_ref()
    }

    /// Pixels a second. Traffic crawls where it is jammed.
    pub fn speed(&self, road: &RoadState) -> f64 {
        self.free_speed / (1.0 + 2.5 * road.jam)
    }

    /// The road under or close to a point.
    pub fn facility_at(&self, point: Vec2) -> Option<usize> {
        const SLACK: f64 = 8.0;
        let gaps = self.states.iter().enumerate().filter_map(|(facility, road)| {
            let road = road.as_ref()?;
            Some((facility, road.curve.distance_to(point, road.offset) - 0.5 * road.width))
        });
        gaps.filter(|&(_, gap)| gap < SLACK)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(facility, _)| facility)
    }

    pub fn draw(&self, pointed: Option<usize>, theme: &Theme, marks: &mut Vec<Mark>) {
        let stroke = |road: &RoadState, color, extra: f64| {
            Pen::solid(color, road.width + 2.0 * extra).through(road.curve.points(road.offset))
        };
        marks.extend(
            pointed
                .and_then(|facility| self.get(facility))
                .map(|road| stroke(road, theme.accent, self.casing + 3.0)),
        );
        for road in self.in_sight().filter(|road| road.is_closed) {
            marks.push(stroke(road, theme.paper.faded(0.7), self.casing));
            marks.push(
                Pen::dashed(theme.casing, (0.3 * road.width).max(2.0))
                    .through(road.curve.points(road.offset)),
            );
        }
        // All casings come first, so that roads merge where they meet, and the worst jams lie on top.
        let open: Vec<&RoadState> = self.in_sight().filter(|road| !road.is_closed).collect();
        let open = sorted_by(&open, |road| road.width);
        marks.extend(open.iter().map(|road| stroke(road, theme.casing, self.casing)));
        // The neutral shade is a hair off, so that too few and too many cars do not take turns.
        let open = sorted_by(&open, |road| {
            (road.shade - if road.shows_difference { 0.499 } else { 0.0 }).abs()
        });
        // Too few cars and too many differ in more than hue.
        let (short, others): (Vec<&RoadState>, _) =
            open.iter().partition(|road| road.shows_difference && road.shade < 0.45);
        marks.extend(short.iter().map(|road| stroke(road, ramp(&theme.difference, 0.5), 0.0)));
        marks.extend(others.iter().map(|road| stroke(road, road.color(theme), 0.0)));
        marks.extend(short.iter().map(|road| {
            let dash = Dash { on: 0.8 * road.width, off: 1.6 * road.width + 1.0, shift: 0.0 };
            let pen = Pen { color: road.color(theme), width: road.width, dash: Some(dash) };
            pen.through(road.curve.points(road.offset))
        }));
        open.iter().for_each(|road| road.draw_arrows(theme, marks));
    }

    /// Moves each road's stream of dots along.
    pub fn advance_flows(&self, travelled: &mut Vec<f64>, seconds: f64) {
        travelled.resize(self.states.len(), 0.0);
        for (distance, road) in travelled.iter_mut().zip(&self.states) {
            *distance += road.as_ref().map_or(0.0, |road| self.speed(road) * seconds);
        }
    }

    /// What takes the place of cars at high speed.
    pub fn draw_flows(
        &self,
        travelled: &[f64],
        opacity: f64,
        theme: &Theme,
        marks: &mut Vec<Mark>,
    ) {
        let spacing = 0.16 * self.free_speed;
        for (road, distance) in self.states.iter().zip(travelled).filter(|_| opacity > 0.0) {
            let Some(road) = road.filter(|road| road.fullness > 0.002 && road.width > 4.0) else {
                continue;
            };
            let color = road
                .color(theme)
                .contrasting()
                .faded(opacity * (0.25 + 4.0 * road.fullness).min(0.75));
            let dash = Dash { on: 0.01, off: spacing - 0.01, shift: distance % spacing };
            let pen = Pen { color, width: (0.3 * road.width).max(2.0), dash: Some(dash) };
            marks.push(pen.through(road.curve.points(road.offset)));
        }
    }

    fn in_sight(&self) -> impl Iterator<Item = &RoadState> {
        self.states.iter().flatten().filter(|RoadState { curve, .. }| {
            Rect::enclosing([curve.from, curve.at(0.5), curve.to]).grown(1.0).overlaps(self.visible)
        })
    }
}

impl RoadState {
    fn color(&self, theme: &Theme) -> Color {
        ramp(if self.shows_difference { &theme.difference } else { &theme.delay }, self.shade)
    }

    fn draw_arrows(&self, theme: &Theme, marks: &mut Vec<Mark>) {
        let length = self.curve.length();
        if length < 30.0 || self.width < 4.5 && length < 60.0 {
            return;
        }
        let size = (0.3 * self.width).clamp(2.6, 8.0);
        // On a hairline the arrow overhangs the road, so it takes the casing's colour.
        let color = if self.width < 6.0 {
            theme.casing
        } else {
            self.color(theme).contrasting().faded(0.6)
        };
        let count = (length / 90.0).round().clamp(1.0, 8.0);
        for along in (1..=count as u32).map(|index| f64::from(index) / (count + 1.0)) {
            let (center, ahead) =
                (self.curve.beside(along, self.offset), self.curve.velocity(along).unit() * size);
            let (tip, back) = (center + ahead * 0.5, center - ahead * 0.5);
            let pen = Pen::solid(color, (0.42 * size).max(1.3));
            marks.push(pen.through(vec![back - ahead.right(), tip, back + ahead.right()]));
        }
    }
}
