//! The map for a person who drives: today's route so far, the roads on offer, and the mean
//! time that the person has seen on each.

use super::roads::RoadStyles;
use crate::game::FacilityId;
use crate::sim::Day;
use crate::view::color::Theme;
use crate::view::geometry::{Rect, vec2};
use crate::view::mark::{Mark, Pen, Text, text_width};

pub fn draw(day: &Day, roads: &RoadStyles, theme: &Theme, marks: &mut Vec<Mark>) {
    let layout = roads.layout;
    let width = (0.3 * layout.widest_road).max(4.0);
    for (route, pen) in [
        (&day.yesterday, Pen::solid(theme.muted.faded(0.3), 1.6 * width)),
        (&day.route, Pen::solid(theme.ink, width)),
        (&day.choices, Pen::dashed(theme.accent, width)),
    ] {
        let legs = route.iter().filter_map(|facility| roads.get(facility.index()));
        marks.extend(legs.map(|road| road.stroked(pen)));
    }

    let size = if layout.is_small { 14.0 } else { 12.0 } * layout.viewport.zoom;
    for (facility, note) in day.notes.iter().enumerate() {
        let is_offered = day.choices.contains(&FacilityId(facility as u32));
        let Some(road) =
            roads.get(facility).filter(|road| !road.is_closed && (layout.is_small || is_offered))
        else {
            continue;
        };
        let text = note.map_or("?".into(), |note| roads.run.scene.with_unit(note));
        let rect = Rect::around(
            road.curve.beside(0.5, 2.0 * road.offset),
            vec2(text_width(&text, size) + size, 1.7 * size),
        );
        let (fill, ink) =
            if is_offered { (theme.accent, theme.paper) } else { (theme.paper, theme.ink) };
        marks.push(Mark::rect(
            rect,
            0.85 * size,
            fill,
            Some(Pen::solid(theme.casing.faded(0.5), 1.0)),
        ));
        marks.push(Text::new(text, rect.center(), size, ink).bold().into());
    }
}
