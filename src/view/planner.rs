//! A planner's results in words, as a chart, and on the map.

use super::axis::{self, Axis};
use super::color::Theme;
use super::geometry::vec2;
use super::plot::{Chart, Frame, Layer, Milestone};
use super::scene::Scene;
use super::words::list;
use crate::solve::DemandPoint;
use crate::text::{number, text};

/// What the map shows for a planner, beside the traffic or in place of its colours.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum PlanOverlay {
    #[default]
    None,
    /// Roads to close, best first.
    Ranked(Vec<usize>),
    /// By road: the optimum's vehicles less the equilibrium's.
    Optimum(Vec<f64>),
}

impl PlanOverlay {
    /// The differences to colour the roads by, and that at either end of the ramp.
    pub fn differences(&self) -> Option<(&[f64], f64)> {
        let Self::Optimum(differences) = self else { return None };
        let widest = differences.iter().fold(0.0, |widest: f64, cars| widest.max(cars.abs()));
        Some((differences, axis::round_up((0.5 * widest).max(0.01))))
    }
}

/// A relative change with its sign, to three digits: `−18.8%`.
pub fn change(share: f64) -> String {
    let sign = if share > 0.0 { "+" } else { "" };
    text!("planner-percent", value = format!("{sign}{}", number::amount(100.0 * share)))
}

/// The price of anarchy over the demand, shaded where the chosen road does harm.
pub fn demand_chart(points: &[DemandPoint], frame: Frame, theme: &Theme) -> Chart {
    let (across, up) = frame.most_steps();
    let y = Axis::linear(points.iter().map(DemandPoint::ratio).chain([1.0, 1.005]), up);
    let shade = |range: [f64; 2]| Layer::Band {
        spans: [range[0] - 0.05, range[1] + 0.05].map(|x| [x.min(3.0), y.low, y.high]).into(),
        color: theme.warning.faded(0.15),
    };
    let mut layers: Vec<Layer> = harmful_ranges(points).map(shade).collect();
    let points = points.iter().map(|point| vec2(point.demand, point.ratio())).collect();
    layers.push(Layer::Curve { points, color: theme.series[0], is_latest: false, tag: None });
    let today = Milestone { x: 1.0, label: text!("planner-today"), is_event: false };
    Chart { milestones: vec![today], ..Chart::new(Axis::linear([0.0, 3.0], across), y, layers) }
}

/// Where the curve is highest, and where the chosen road does harm.
pub fn demand_sentences(points: &[DemandPoint], road: Option<usize>, scene: &Scene) -> Vec<String> {
    let highest = points
        .iter()
        .reduce(|best, point| if point.ratio() > best.ratio() + 1e-6 { point } else { best });
    let mut sentences = Vec::from_iter(highest.map(|point| {
        text!(
            "planner-highest",
            ratio = number::amount(point.ratio()),
            demand = number::plain(point.demand)
        )
    }));
    if let Some(road) = road.map(|road| &scene.facilities[road].id).filter(|_| !points.is_empty()) {
        let range = |[least, most]: [f64; 2]| match least == most {
            true => number::plain(least),
            false => {
                text!("planner-range", least = number::plain(least), most = number::plain(most))
            }
        };
        sentences.push(match &*list(harmful_ranges(points).map(range)) {
            "" => text!("planner-never-harms", road),
            ranges => text!("planner-harms", road, ranges),
        });
    }
    sentences
}

/// The first and the last demand of each stretch in which closing the chosen road helps.
fn harmful_ranges(points: &[DemandPoint]) -> impl Iterator<Item = [f64; 2]> {
    let is_harmful = |point: &DemandPoint| point.change.is_some_and(|change| change < 0.0);
    let stretches = points.chunk_by(move |a, b| is_harmful(a) == is_harmful(b));
    stretches.filter(move |it| is_harmful(&it[0])).map(|it| [it[0].demand, it[it.len() - 1].demand])
}
