//! How far the roads' flows are from the reference flows. The rows hold log₁₀ of a percentage.

use super::common::range;
use super::{ChartKind, ChartSlot, CurveRow, Scale};
use crate::sim::HistoryPoint;
use crate::text::number;
use crate::view::run::RunView;
use crate::view::scene::Scene;

/// The chart of the flow error.
pub struct ConvergenceFlows;

impl ChartKind for ConvergenceFlows {
    fn name(&self) -> &'static str {
        "convergence-flows"
    }

    fn slot(&self) -> ChartSlot {
        ChartSlot::Convergence
    }

    fn row(&self, point: &HistoryPoint, _scene: &Scene) -> Option<CurveRow> {
        Some(CurveRow::single(point, libm::log10(100.0 * point.flow_error?.max(1e-6))))
    }

    fn is_available(&self, scene: &Scene) -> bool {
        scene.reference_flows.is_some()
    }

    fn y_scale(&self) -> Scale {
        Scale::Logarithmic
    }

    fn y_range(&self, rows: &[CurveRow]) -> [f64; 2] {
        range::from_curve_up(rows)
    }

    fn write(&self, log: f64, _run: &RunView) -> String {
        number::with_percent_sign(number::from_log10(log))
    }
}
