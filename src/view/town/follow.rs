//! Routes on the map: one driver's, with its chance of taking each road, or one trip's.

use super::labels::Labels;
use super::roads::RoadStyles;
use crate::game::FacilityId;
use crate::sim::Inspection;
use crate::text::number;
use crate::view::color::Theme;
use crate::view::geometry::{Rect, vec2};
use crate::view::mark::{Mark, Pen, Text, text_width};

/// The most badges, each of which gives a road's chance. On a large map only the likeliest roads
/// get one, well apart.
const MOST_BADGES: usize = 14;
/// How far from its road a badge may move to avoid a label, in text sizes.
const BADGE_SHIFTS: [f64; 5] = [0.0, -1.3, 1.3, -2.45, 2.45];
/// A route with a smaller share of the drivers is drawn under the others.
const LEAST_USED_SHARE: f64 = 0.05;

/// The followed driver's last route, its best route in hindsight, and its chance of each road.
pub fn draw(
    inspection: &Inspection,
    roads: &RoadStyles,
    labels: &Labels,
    theme: &Theme,
    marks: &mut Vec<Mark>,
) {
    let layout = roads.layout;
    let least = if layout.is_small { f64::MIN_POSITIVE } else { 0.002 };
    let mut likely: Vec<(usize, f64)> =
        inspection.marginals.iter().copied().enumerate().filter(|(_, q)| *q >= least).collect();
    likely.sort_by(|(_, a), (_, b)| b.total_cmp(a));
    for &(facility, chance) in likely.iter().filter(|_| !layout.is_small) {
        let pen = Pen::solid(
            theme.accent.faded(0.25 + 2.0 * chance),
            1.0 + 1.1 * layout.widest_road * chance.sqrt(),
        );
        marks.extend(roads.get(facility).map(|road| road.stroked(pen)));
    }

    let width = (0.2 * layout.widest_road).max(3.5);
    let mut trace = |route: &[FacilityId], pen: Pen| {
        let legs = route.iter().filter_map(|facility| roads.get(facility.index()));
        marks.push(pen.through(legs.flat_map(|road| road.curve.points(road.offset)).collect()));
    };
    if !inspection.played.is_empty() {
        trace(&inspection.best_in_hindsight, Pen::solid(theme.paper, width + 3.0));
        trace(&inspection.played, Pen::solid(theme.paper, width + 3.0));
        trace(&inspection.played, Pen::solid(theme.ink, width));
        trace(&inspection.best_in_hindsight, Pen::dashed(theme.series[1], (0.7 * width).max(3.0)));
    }

    let size = if layout.is_small { 13.0 } else { 12.0 } * layout.viewport.zoom;
    let mut taken = labels.boxes().collect::<Vec<Rect>>();
    let most_taken = taken.len() + MOST_BADGES;
    let spacing = if layout.is_small { 0.0 } else { 3.5 * size };
    for (facility, chance) in likely {
        if taken.len() == most_taken {
            break;
        }
        let Some(road) = roads.get(facility).filter(|road| !road.is_closed) else { continue };
        let text = number::chance(chance);
        let badge = |(along, aside): (f64, f64)| {
            Rect::around(
                road.curve.beside(along, 2.0 * road.offset + aside * size),
                vec2(text_width(&text, size) + 0.5 * size, 1.4 * size),
            )
        };
        let shifts = BADGE_SHIFTS.into_iter().filter(|&aside| layout.is_small || aside == 0.0);
        let spots = shifts.flat_map(|aside| [0.5, 0.3, 0.7, 0.2, 0.8].map(|along| (along, aside)));
        if let Some(rect) =
            spots.map(badge).find(|rect| !taken.iter().any(|other| other.overlaps(*rect)))
        {
            marks.push(Mark::rect(
                rect,
                0.7 * size,
                theme.paper,
                Some(Pen::solid(theme.accent, 1.2)),
            ));
            marks.push(Text::new(text, rect.center(), size, theme.accent).bold().into());
            taken.push(rect.grown(spacing));
        }
    }
}

/// One trip's routes in their table's colours, the less used ones thinner and on top. Those that
/// hardly anyone takes go underneath.
pub fn draw_routes(roads: &RoadStyles, theme: &Theme, marks: &mut Vec<Mark>) {
    let (routes, viewport) = (&roads.run.snapshot.trip_routes, roads.layout.viewport);
    let canvas = Rect::at(vec2(0.0, 0.0), viewport.canvas);
    marks.push(Mark::rect(canvas, 0.0, theme.ground.faded(0.55), None));
    let used = routes.iter().filter(|(share, _)| *share >= LEAST_USED_SHARE).count();
    for index in (used..routes.len()).chain(0..used) {
        let (_, route) = &routes[index];
        let color = theme.series[index];
        let legs = route.iter().filter_map(|facility| roads.get(facility.index()));
        let points: Vec<_> = legs.flat_map(|road| road.curve.points(0.0)).collect();
        let width = (11.0 - 2.8 * index as f64) * viewport.zoom;
        if index == 0 {
            marks.push(Pen::solid(theme.paper, width + 3.0).through(points.clone()));
        }
        marks.push(Pen::solid(color, width).through(points));
    }
}
