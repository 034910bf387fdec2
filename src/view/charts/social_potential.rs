//! Rosenthal's potential.

use super::common::range;
use super::{ChartInputs, ChartKind, ChartSlot, CurveRow};
use crate::sim::HistoryPoint;
use crate::solve::Theorem;
use crate::view::scene::Scene;
use crate::view::theorems;

/// The chart of the potential.
pub struct SocialPotential;

impl ChartKind for SocialPotential {
    fn name(&self) -> &'static str {
        "social-potential"
    }

    fn slot(&self) -> ChartSlot {
        ChartSlot::Social
    }

    fn row(&self, point: &HistoryPoint, _scene: &Scene) -> Option<CurveRow> {
        (point.phase_round > 0).then(|| CurveRow::single(point, point.potential))
    }

    fn y_range(&self, rows: &[CurveRow]) -> [f64; 2] {
        range::without_spikes(rows)
    }

    fn remark(&self, inputs: ChartInputs) -> Option<(String, Theorem)> {
        Some((theorems::ratio(inputs.run)?, Theorem::Welfare))
    }
}
