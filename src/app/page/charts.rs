//! Which charts are chosen, and how the roads are coloured.

use crate::game::RouteSet;
use crate::scenario::StartKind;
use crate::view::charts::{ChartSlot, Measure};
use crate::view::scene::Scene;

/// The user's choices of what to see.
#[derive(Clone, Debug)]
pub struct ChartChoices {
    /// A chart for each slot, in the order of [`ChartSlot::ALL`].
    pub(in crate::app) chosen: [Measure; 3],
    /// Whether the charts keep the early rounds in view after a long phase.
    pub shows_whole_run: bool,
    pub(in crate::app) colours_by_difference: bool,
}

impl Default for ChartChoices {
    fn default() -> Self {
        Self {
            chosen: ChartSlot::ALL.map(first_in),
            shows_whole_run: false,
            colours_by_difference: false,
        }
    }
}

impl ChartChoices {
    /// The chart in this slot: the chosen one, or the slot's first if this run cannot show that.
    pub fn shown(&self, slot: ChartSlot, scene: &Scene) -> Measure {
        let chosen = self.chosen[slot as usize];
        if chosen.is_available(scene) { chosen } else { first_in(slot) }
    }

    pub(in crate::app) fn choose(&mut self, measure: Measure) {
        self.chosen[measure.slot() as usize] = measure;
    }

    /// Chooses what suits a newly opened run.
    pub(in crate::app) fn choose_for(&mut self, scene: &Scene) {
        let is_city = scene.route_set != RouteSet::All || scene.has_published_flows;
        self.choose(if is_city { Measure::FLOW_ERROR } else { Measure::CONVERGENCE });
        // From a map start, the total regret is mostly that of the first, jammed rounds.
        let starts_jammed = scene.settings.start == StartKind::Map;
        self.choose(if starts_jammed { Measure::REGRET_PER_ROUND } else { Measure::REGRET });
    }
}

fn first_in(slot: ChartSlot) -> Measure {
    Measure::all().find(|measure| measure.slot() == slot).expect("every slot has a chart")
}
