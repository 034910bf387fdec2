//! Draws any chart as marks: its axes, its layers and their labels.

mod labels;
mod remark;

pub use self::remark::Remark;
use super::axis::Axis;
use super::color::{Color, Theme};
use super::geometry::{Rect, Vec2, vec2};
use super::mark::{Align, Mark, Pen, Text, text_width};
use crate::text::text;

/// The size of a chart's text, in CSS pixels.
pub const USUAL_TEXT_SIZE: f64 = 12.0;
/// The room for the y axis's labels, as a multiple of the text size.
const LEFT_MARGIN: f64 = 4.4;

/// What a chart shows. Points are sorted by x, and are logarithms on a logarithmic axis.
#[derive(Clone, Debug)]
pub struct Chart {
    pub x: Axis,
    /// The y axis. It has no ticks until there are values to scale it by.
    pub y: Axis,
    /// Replaces the label of the first tick of x, to say what the axis counts: `round 0`.
    pub first_x_label: Option<String>,
    /// A second reading of x, along the top.
    pub top_ticks: Vec<(f64, String)>,
    pub layers: Vec<Layer>,
    /// What each kind of dashed line is, for a legend.
    pub line_names: Vec<(String, Color)>,
    /// The upright lines. If there is no room for all their labels, the first ones get it.
    pub milestones: Vec<Milestone>,
}

/// An upright line, at an event or at the horizon.
#[derive(Clone, Debug)]
pub struct Milestone {
    pub x: f64,
    pub label: String,
    pub is_event: bool,
}

/// One thing that a chart plots. Later layers lie on top.
#[derive(Clone, Debug)]
pub enum Layer {
    /// A shaded band. Each span is x, then the low y and the high y.
    Band { spans: Vec<[f64; 3]>, color: Color },
    /// Measured values. The latest phase's curve ends in a dot, or in its tag's shape.
    Curve { points: Vec<Vec2>, color: Color, is_latest: bool, tag: Option<Tag> },
    /// A few measurements, joined.
    Dots { points: Vec<Vec2>, color: Color },
    /// Many small points, in any order.
    Scatter { points: Vec<Vec2>, color: Color },
    /// A bound or a reference: dashed, and labelled on the line unless the label is empty.
    Reference { points: Vec<Vec2>, color: Color, label: String },
}

/// A shape and a name, which identify a curve without its colour.
#[derive(Clone, Debug)]
pub struct Tag {
    pub shape: &'static str,
    /// The curve's name, written beside it if the chart is tall enough.
    pub name: String,
}

/// Where a chart lies on a canvas.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// The area inside the axes.
    pub plot: Rect,
    pub text_size: f64,
}

impl Frame {
    /// A frame that fills a canvas of this size.
    pub fn new(canvas: Vec2, text_size: f64) -> Self {
        let min = vec2(LEFT_MARGIN * text_size, 0.7 * text_size);
        let max = canvas - vec2(1.5 * text_size, 1.7 * text_size);
        Self {
            plot: Rect { min, max: vec2(max.x.max(min.x + 1.0), max.y.max(min.y + 1.0)) },
            text_size,
        }
    }

    /// A frame that fills one area of a larger picture.
    pub fn within(area: Rect, text_size: f64) -> Self {
        let plot = Self::new(area.size(), text_size).plot;
        Self { plot: Rect::at(area.min + plot.min, plot.size()), text_size }
    }

    /// Leaves room for labels along the top.
    pub fn with_top_ticks(mut self) -> Self {
        self.plot.min.y = (self.plot.min.y + self.text_size).min(self.plot.max.y - 1.0);
        self
    }

    /// A line's width, given its width at the usual text size. Lines grow with the text.
    fn stroke(self, width: f64) -> f64 {
        width * (self.text_size / USUAL_TEXT_SIZE).max(1.0)
    }

    /// How many steps between ticks leave their labels room, along x and along y.
    pub fn most_steps(self) -> (usize, usize) {
        let room = self.plot.size() * (1.0 / self.text_size);
        (((room.x / 4.0) as usize).clamp(2, 8), ((room.y / 1.45) as usize).clamp(2, 8))
    }
}

impl Chart {
    /// A chart with only its axes and its layers.
    pub fn new(x: Axis, y: Axis, layers: Vec<Layer>) -> Self {
        Self {
            x,
            y,
            layers,
            first_x_label: None,
            top_ticks: Vec::new(),
            line_names: Vec::new(),
            milestones: Vec::new(),
        }
    }

    /// Draws the chart. `cursor` is an x to point out, with its label.
    pub fn marks(&self, frame: Frame, cursor: Option<(f64, String)>, theme: &Theme) -> Vec<Mark> {
        let mut marks = self.axes(frame, cursor.is_none(), theme);
        for milestone in self.milestones_in_range() {
            let top = self.on_canvas(frame, vec2(milestone.x, self.y.high));
            let width = frame.stroke(1.5);
            let pen = if milestone.is_event {
                Pen::solid(theme.event, width)
            } else {
                Pen::dashed(theme.muted, width)
            };
            marks.push(pen.through(vec![top, vec2(top.x, frame.plot.max.y)]));
        }
        for layer in &self.layers {
            marks.extend(self.layer(frame, layer, cursor.as_ref().map(|(x, _)| *x), theme));
        }
        marks.extend(self.labels(frame, theme));
        if let Some((x, label)) = cursor {
            let foot = self.on_canvas(frame, vec2(x, self.y.low));
            marks.push(
                Pen::solid(theme.ink.faded(0.5), 1.0)
                    .through(vec![vec2(foot.x, frame.plot.min.y), foot]),
            );
            let furthest =
                frame.plot.max.x + frame.text_size - 0.5 * text_width(&label, frame.text_size);
            let at = vec2(foot.x.min(furthest), foot.y + frame.text_size);
            marks.push(Text::new(label, at, frame.text_size, theme.ink).bold().into());
        }
        marks
    }

    /// The x under a point of the canvas.
    pub fn x_at(&self, frame: Frame, pointer: Vec2) -> f64 {
        self.x.value_at((pointer.x - frame.plot.min.x) / frame.plot.size().x)
    }

    pub(super) fn milestones_in_range(&self) -> impl Iterator<Item = &Milestone> {
        self.milestones.iter().filter(|milestone| (self.x.low..=self.x.high).contains(&milestone.x))
    }

    /// Where a point in the axes' terms lies on the canvas.
    fn on_canvas(&self, frame: Frame, point: Vec2) -> Vec2 {
        let across = self.x.fraction(point.x);
        let up = self.y.fraction(point.y);
        let size = frame.plot.size();
        frame.plot.min + vec2(across.clamp(0.0, 1.0) * size.x, (1.0 - up.clamp(0.0, 1.0)) * size.y)
    }

    /// The parts of a curve that lie inside the chart. It is cut where it crosses the edge, and not
    /// drawn along it.
    fn visible_pieces(&self, points: &[Vec2]) -> Vec<Vec<Vec2>> {
        let mut pieces: Vec<Vec<Vec2>> = Vec::new();
        for pair in points.windows(2) {
            let from = pair[0];
            let to = pair[1];
            let cut = |end: Vec2| match end.y.clamp(self.y.low, self.y.high) {
                _ if self.y.covers(end.y) => end,
                edge => vec2(from.x + (to.x - from.x) * (edge - from.y) / (to.y - from.y), edge),
            };
            let passes_through = (from.y < self.y.low) != (to.y < self.y.low);
            if self.y.covers(from.y) || self.y.covers(to.y) || passes_through {
                match pieces.last_mut() {
                    Some(piece) if self.y.covers(from.y) => piece.push(cut(to)),
                    _ => pieces.push(vec![cut(from), cut(to)]),
                }
            }
        }
        pieces
    }

    fn axes(&self, frame: Frame, has_x_labels: bool, theme: &Theme) -> Vec<Mark> {
        let Frame { plot, text_size } = frame;
        let mut marks = Vec::new();
        let label = |text: &str, at| Text::new(text, at, text_size, theme.muted);
        if self.y.ticks.is_empty() {
            let corner = vec2(plot.min.x, plot.max.y);
            let pen = Pen::solid(theme.muted.faded(0.7), frame.stroke(1.0));
            marks.push(pen.through(vec![plot.min, corner, plot.max]));
            marks.push(label(&text!("chart-empty"), plot.center()).into());
        }
        for (y, text) in &self.y.ticks {
            let left = self.on_canvas(frame, vec2(self.x.low, *y));
            let color = if *y == self.y.low { theme.muted.faded(0.7) } else { theme.rule };
            marks.push(
                Pen::solid(color, frame.stroke(1.0)).through(vec![left, vec2(plot.max.x, left.y)]),
            );
            let mut text = label(text, left - vec2(7.0, 0.0)).aligned(Align::Right);
            text.size *= ((left.x - 8.0) / text.bounds().size().x).min(1.0);
            marks.push(text.into());
        }
        for (index, (x, text)) in self.x.ticks.iter().enumerate().filter(|_| has_x_labels) {
            let foot = self.on_canvas(frame, vec2(*x, self.y.low));
            marks.push(
                Pen::solid(theme.muted.faded(0.7), 1.0).through(vec![foot, foot + vec2(0.0, 3.0)]),
            );
            let at = foot + vec2(0.0, text_size);
            marks.push(match &self.first_x_label {
                Some(first) if index == 0 => {
                    let overhang = text_width(first, text_size) - LEFT_MARGIN * text_size;
                    label(first, at + vec2(overhang.max(4.0), 0.0)).aligned(Align::Right).into()
                }
                _ => label(text, at).into(),
            });
        }
        for (x, text) in &self.top_ticks {
            let top = self.on_canvas(frame, vec2(*x, self.y.high));
            marks.push(Pen::solid(theme.rule, 1.0).through(vec![top, vec2(top.x, plot.max.y)]));
            marks.push(label(text, top - vec2(0.0, 0.9 * text_size)).into());
        }
        marks
    }

    fn lines(&self, frame: Frame, points: &[Vec2]) -> Vec<Vec<Vec2>> {
        let thinned = |piece: Vec<Vec2>| {
            let mut line =
                per_column(piece.into_iter().map(|point| self.on_canvas(frame, point))).concat();
            line.dedup();
            line
        };
        self.visible_pieces(points).into_iter().map(thinned).collect()
    }

    fn layer(&self, frame: Frame, layer: &Layer, cursor: Option<f64>, theme: &Theme) -> Vec<Mark> {
        let on_canvas = |x, y| self.on_canvas(frame, vec2(x, y));
        let stroked = |points: &[Vec2], pen: Pen| {
            self.lines(frame, points).into_iter().map(move |line| pen.through(line))
        };
        let dot = |point: &Vec2, color| {
            self.y.covers(point.y).then(|| {
                Mark::disc(
                    on_canvas(point.x, point.y),
                    frame.stroke(4.0),
                    color,
                    Some(Pen::solid(theme.paper, frame.stroke(1.5))),
                )
            })
        };
        match layer {
            Layer::Band { spans, color } => {
                let tops = per_column(spans.iter().map(|&[x, _, high]| on_canvas(x, high)));
                let bottoms = per_column(spans.iter().map(|&[x, low, _]| on_canvas(x, low)));
                let tops = tops.iter().map(|[a, b]| vec2(a.x, a.y.min(b.y)));
                let bottoms = bottoms.iter().rev().map(|[a, b]| vec2(a.x, a.y.max(b.y)));
                vec![Mark::Area { points: tops.chain(bottoms).collect(), color: *color }]
            }
            Layer::Curve { points, color, is_latest, tag } => {
                let pointed = match cursor {
                    Some(x) => points.iter().find(|point| point.x == x),
                    None => points.last().filter(|_| *is_latest),
                };
                let end = pointed.and_then(|point| match tag {
                    Some(Tag { shape, .. }) => self.y.covers(point.y).then(|| {
                        let size = 1.5 * frame.text_size;
                        Text::new(*shape, on_canvas(point.x, point.y), size, *color).into()
                    }),
                    None => dot(point, *color),
                });
                stroked(points, Pen::solid(*color, frame.stroke(2.25))).chain(end).collect()
            }
            Layer::Dots { points, color } => stroked(points, Pen::solid(*color, frame.stroke(2.5)))
                .chain(points.iter().filter_map(|point| dot(point, *color)))
                .collect(),
            Layer::Scatter { points, color } => {
                let size = frame.stroke(1.5);
                let speck = |point: &Vec2| {
                    Mark::rect(
                        Rect::around(on_canvas(point.x, point.y), vec2(size, size)),
                        0.0,
                        *color,
                        None,
                    )
                };
                points.iter().map(speck).collect()
            }
            Layer::Reference { points, color, .. } => {
                stroked(points, Pen::dashed(*color, frame.stroke(2.0))).collect()
            }
        }
    }
}

/// The highest and the lowest point of each pixel column, in order. No spike is lost.
fn per_column(points: impl Iterator<Item = Vec2>) -> Vec<[Vec2; 2]> {
    let mut columns: Vec<[Vec2; 2]> = Vec::new();
    for point in points.filter(|point| point.x.is_finite() && point.y.is_finite()) {
        match columns.last_mut() {
            Some(pair) if pair[0].x.floor() == point.x.floor() => {
                let (top, bottom) =
                    if pair[0].y < pair[1].y { (pair[0], pair[1]) } else { (pair[1], pair[0]) };
                if point.y < top.y {
                    *pair = [bottom, point];
                } else if point.y > bottom.y {
                    *pair = [top, point];
                }
            }
            _ => columns.push([point; 2]),
        }
    }
    columns
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_curve_is_cut_where_it_leaves_the_chart() {
        let y = Axis::linear([0.0, 10.0], 2);
        let chart = Chart::new(y.clone(), y, Vec::new());
        let points = [
            vec2(0.0, 40.0),
            vec2(1.0, 20.0),
            vec2(2.0, 0.0),
            vec2(3.0, 5.0),
            vec2(4.0, 15.0),
            vec2(5.0, 5.0),
        ];
        let first = vec![vec2(1.5, 10.0), points[2], points[3], vec2(3.5, 10.0)];
        assert_eq!(chart.visible_pieces(&points), [first, vec![vec2(4.5, 10.0), points[5]]]);
    }

    #[test]
    fn thinning_keeps_the_spikes_of_each_column() {
        let height = |index: usize| [5.0, 9.0, 6.0, 1.0, 4.0][index % 5];
        let columns = per_column((0..1000).map(|index| vec2(index as f64 / 100.0, height(index))));
        assert_eq!(columns.len(), 10);
        assert!(columns.iter().all(|[first, second]| (first.y, second.y) == (9.0, 1.0)));
    }
}
