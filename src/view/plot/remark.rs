//! Finds room for the remark that the page lays over a chart.

use super::{Chart, Frame};
use crate::view::geometry::{Rect, Vec2, vec2};
use crate::view::mark::{Mark, text_width};

/// The corners that a remark may take, as fractions of the plot from its top left.
const CORNERS: [Vec2; 4] = [vec2(1.0, 0.0), vec2(1.0, 1.0), vec2(0.0, 0.0), vec2(0.0, 1.0)];
/// Covering a label is as bad as covering this many points of a curve.
const LABEL_COST: usize = 1000;

/// A button's text that lies over one corner of a chart.
#[derive(Default)]
pub struct Remark {
    pub text: String,
    /// An index into `CORNERS`.
    corner: usize,
}

impl Remark {
    /// Chooses the remark's box among a chart's `marks`. A button should hold still, so it changes
    /// corner only to cover far less.
    pub fn place(&mut self, chart: &Chart, frame: Frame, marks: &[Mark]) -> Rect {
        let size = vec2(text_width(&self.text, frame.text_size) + 8.0, 1.2 * frame.text_size);
        let room = frame.plot.size() - size - vec2(2.0, 2.0);
        let boxes = CORNERS.map(|corner| {
            Rect::at(frame.plot.min + vec2(1.0 + corner.x * room.x, corner.y * room.y), size)
        });
        let points: Vec<Vec2> =
            chart.layers.iter().flat_map(|layer| chart.trace(frame, layer)).collect();
        let costs = boxes.map(|rect| {
            let is_covered = |mark: &&Mark| match mark {
                Mark::Text(text) => frame.plot.contains(text.at) && text.bounds().overlaps(rect),
                Mark::Line { .. } | Mark::Area { .. } | Mark::Box { .. } => false,
            };
            LABEL_COST * marks.iter().filter(is_covered).count()
                + points.iter().filter(|&&point| rect.grown(2.0).contains(point)).count()
        });
        for (corner, cost) in costs.into_iter().enumerate() {
            if 4 * cost < costs[self.corner] {
                self.corner = corner;
            }
        }
        boxes[self.corner]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::axis::Axis;
    use crate::view::color::LIGHT;
    use crate::view::plot::{Layer, Milestone};

    #[test]
    fn a_remark_leaves_a_curve_and_a_label_uncovered_and_otherwise_stays() {
        let frame = Frame::new(vec2(500.0, 200.0), 12.0);
        let mut remark = Remark { text: "No bound".into(), corner: 0 };
        let mut corner_beside = |level: f64, event: Option<f64>| {
            let points = vec![vec2(0.0, level), vec2(10.0, level)];
            let opened = |x| Milestone { x, label: "AB opened".into(), is_event: true };
            let axis = || Axis::linear([0.0, 10.0], 2);
            let curve = Layer::Curve { points, color: LIGHT.ink, is_latest: true, tag: None };
            let milestones = event.map(opened).into_iter().collect();
            let chart = Chart { milestones, ..Chart::new(axis(), axis(), vec![curve]) };
            let at = remark.place(&chart, frame, &chart.marks(frame, None, &LIGHT)).center();
            (at.x > frame.plot.center().x, at.y < frame.plot.center().y)
        };
        let top_right = (true, true);
        let bottom_right = (true, false);
        let top_left = (false, true);
        assert_eq!(corner_beside(5.0, None), top_right);
        assert_eq!(corner_beside(9.6, None), bottom_right);
        assert_eq!(corner_beside(5.0, None), bottom_right);
        assert_eq!(corner_beside(0.4, None), top_right);
        assert_eq!(corner_beside(0.4, Some(8.0)), top_left);
    }
}
