//! Regret on two logarithmic axes, where growth as √t is a straight line of slope ½.

use super::common::references::{PhaseSpan, Reference};
use super::common::{range, regret};
use super::{ChartInputs, ChartKind, ChartSlot, CurveRow, Scale, Spread};
use crate::sim::HistoryPoint;
use crate::solve::Theorem;
use crate::view::scene::Scene;

/// The chart of regret on logarithmic axes.
pub struct RegretLogLog;

impl ChartKind for RegretLogLog {
    fn name(&self) -> &'static str {
        "regret-log-log"
    }

    fn slot(&self) -> ChartSlot {
        ChartSlot::Regret
    }

    fn row(&self, point: &HistoryPoint, scene: &Scene) -> Option<CurveRow> {
        Some(regret::row(point, scene))
    }

    fn x_scale(&self) -> Scale {
        Scale::Logarithmic
    }

    fn y_scale(&self) -> Scale {
        Scale::Logarithmic
    }

    fn spread(&self) -> Option<Spread> {
        Some(Spread::Players)
    }

    /// A regret of 0 or less has no logarithm: the curve leaves it out, and the band runs to the axis.
    fn plotted(&self, row: CurveRow, scene: &Scene) -> Option<CurveRow> {
        (row.middle > scene.least_gap()).then(|| row.map(|regret| libm::log10(regret.max(1e-300))))
    }

    fn y_range(&self, rows: &[CurveRow]) -> [f64; 2] {
        range::from_curve_up(rows)
    }

    fn references(&self, span: &PhaseSpan) -> Vec<Reference> {
        regret::bounds(span, |bound, round| span.bound_at(bound, round))
    }

    fn remark(&self, inputs: ChartInputs) -> Option<(String, Theorem)> {
        regret::remark(inputs)
    }
}
