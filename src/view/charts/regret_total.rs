//! The players' regret since the phase began.

use super::common::references::{PhaseSpan, Reference};
use super::common::{range, regret};
use super::{ChartInputs, ChartKind, ChartSlot, CurveRow, Spread};
use crate::sim::HistoryPoint;
use crate::solve::Theorem;
use crate::view::run::RunView;
use crate::view::scene::Scene;

/// The chart of total regret.
pub struct RegretTotal;

impl ChartKind for RegretTotal {
    fn name(&self) -> &'static str {
        "regret-total"
    }

    fn slot(&self) -> ChartSlot {
        ChartSlot::Regret
    }

    fn row(&self, point: &HistoryPoint, scene: &Scene) -> Option<CurveRow> {
        Some(regret::row(point, scene))
    }

    fn spread(&self) -> Option<Spread> {
        Some(Spread::Players)
    }

    fn y_range(&self, rows: &[CurveRow]) -> [f64; 2] {
        range::with_zero(rows)
    }

    fn references(&self, span: &PhaseSpan) -> Vec<Reference> {
        regret::bounds(span, |bound, round| span.bound_at(bound, round))
    }

    fn person_values<'a>(&self, run: &'a RunView) -> Option<&'a [f64]> {
        Some(&run.day.as_ref()?.result.as_ref()?.regrets)
    }

    fn remark(&self, inputs: ChartInputs) -> Option<(String, Theorem)> {
        regret::remark(inputs)
    }
}
