//! The charts with a curve for each name of a group of players.

use super::{ChartKind, ChartSlot, CurveRow};
use crate::sim::{GroupMeans, HistoryPoint};
use crate::view::scene::Scene;

/// A chart of one of a group's means.
pub struct ByGroup {
    name: &'static str,
    slot: ChartSlot,
    value: fn(GroupMeans) -> f64,
}

/// The mean regret.
pub const REGRET: ByGroup =
    ByGroup { name: "regret-groups", slot: ChartSlot::Regret, value: |means| means.regret };

/// The mean payoff over the phase so far.
pub const SOCIAL: ByGroup =
    ByGroup { name: "social-groups", slot: ChartSlot::Social, value: |means| means.payoff };

impl ChartKind for ByGroup {
    fn name(&self) -> &'static str {
        self.name
    }

    fn slot(&self) -> ChartSlot {
        self.slot
    }

    fn row(&self, point: &HistoryPoint, _scene: &Scene) -> Option<CurveRow> {
        self.row_of_group(point, 0)
    }

    fn is_by_group(&self) -> bool {
        true
    }

    fn row_of_group(&self, point: &HistoryPoint, group: usize) -> Option<CurveRow> {
        let means = point.groups.filter(|_| point.phase_round > 0)?[group];
        Some(CurveRow::single(point, (self.value)(means)))
    }

    fn is_available(&self, scene: &Scene) -> bool {
        !scene.group_names.is_empty() && !scene.is_class
    }
}
