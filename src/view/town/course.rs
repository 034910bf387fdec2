//! The line that a road follows on the canvas: a curve, or a real street's shape.

use std::rc::Rc;

use crate::view::geometry::{Parabola, Rect, Vec2, distance_to_line, unit};

/// Points of a shape that lie fewer pixels apart than this are drawn as one.
const SHORTEST_PIECE: f64 = 3.5;

/// The line that a road follows. A position along it runs from 0 to 1.
#[derive(Clone, Debug)]
pub enum Course {
    Curve(Parabola),
    /// At least three points, each with its distance from the first.
    Shape(Rc<[(Vec2, f64)]>),
}

impl Course {
    /// A line through these points, from `from` to `to`.
    pub fn through(from: Vec2, between: impl Iterator<Item = Vec2>, to: Vec2) -> Self {
        let mut points = vec![(from, 0.0)];
        let mut add = |point: Vec2, least: f64| {
            let (last, distance) = points[points.len() - 1];
            let step = (point - last).length();
            if step >= least {
                points.push((point, distance + step));
            }
        };
        between
            .filter(|&point| (point - to).length() >= SHORTEST_PIECE)
            .for_each(|point| add(point, SHORTEST_PIECE));
        add(to, 0.0);
        if points.len() > 2 {
            Self::Shape(points.into())
        } else {
            Self::Curve(Parabola { from, to, bend: 0.0 })
        }
    }

    pub fn at(&self, along: f64) -> Vec2 {
        self.beside(along, 0.0)
    }

    /// The direction of travel, as a vector of length 1.
    pub fn heading(&self, along: f64) -> Vec2 {
        let (curve, along) = self.piece(along);
        unit(curve.velocity(along))
    }

    /// The point at `along`, moved sideways.
    pub fn beside(&self, along: f64, to_the_right: f64) -> Vec2 {
        let (curve, along) = self.piece(along);
        curve.beside(along, to_the_right)
    }

    pub fn length(&self) -> f64 {
        match self {
            Self::Curve(curve) => curve.length(),
            Self::Shape(points) => points[points.len() - 1].1,
        }
    }

    /// A polyline that runs beside the course, at this distance.
    pub fn points(&self, to_the_right: f64) -> Vec<Vec2> {
        let points = match self {
            Self::Curve(curve) => return curve.points(to_the_right),
            Self::Shape(points) => points,
        };
        let moved = |index: usize| {
            let [before, here, after] =
                [index.max(1) - 1, index, (index + 1).min(points.len() - 1)].map(|it| points[it].0);
            let way = |step: Vec2| if step == Vec2::default() { step } else { unit(step) };
            here + unit(way(here - before) + way(after - here)).turn_90() * to_the_right
        };
        (0..points.len()).map(moved).collect()
    }

    /// The distance from a point to the polyline of [`Course::points`].
    pub fn distance_to(&self, point: Vec2, to_the_right: f64) -> f64 {
        distance_to_line(point, &self.points(to_the_right))
    }

    /// A box that holds nearly all of the course.
    pub fn bounds(&self) -> Rect {
        match self {
            Self::Curve(curve) => Rect::enclosing([curve.from, curve.at(0.5), curve.to]),
            Self::Shape(points) => Rect::enclosing(points.iter().map(|point| point.0)),
        }
    }

    /// The piece that has this position, and the position within that.
    fn piece(&self, along: f64) -> (Parabola, f64) {
        let points = match self {
            Self::Curve(curve) => return (*curve, along),
            Self::Shape(points) => points,
        };
        let distance = along * self.length();
        let next = points.partition_point(|point| point.1 <= distance).clamp(1, points.len() - 1);
        let ((from, start), (to, end)) = (points[next - 1], points[next]);
        (Parabola { from, to, bend: 0.0 }, (distance - start) / (end - start).max(1e-9))
    }
}
