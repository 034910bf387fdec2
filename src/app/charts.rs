//! Which charts are chosen, and how the roads are coloured.

use super::compare::CompareTab;
use super::{Panel, State};
use crate::game::RouteSet;
use crate::scenario::StartKind;
use crate::view::charts::{ChartInputs, ChartSlot, Measure};
use crate::view::history::Ensemble;
use crate::view::scene::Scene;

/// The user's choices of what to see.
#[derive(Clone, Debug)]
pub struct ChartChoices {
    /// In the order of [`ChartSlot::ALL`].
    pub(super) chosen: [Measure; 3],
    /// Whether the charts keep the early rounds in view after a long phase.
    pub shows_whole_run: bool,
    pub(super) colours_by_difference: bool,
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

    pub(super) fn choose(&mut self, measure: Measure) {
        self.chosen[measure.slot() as usize] = measure;
    }

    /// Chooses what suits a newly opened run.
    pub(super) fn choose_for(&mut self, scene: &Scene) {
        let is_city = scene.route_set != RouteSet::All || scene.has_published_flows;
        self.choose(if is_city { Measure::FLOW_ERROR } else { Measure::CONVERGENCE });
        // From a map start, the total regret is mostly that of the first, jammed rounds.
        let starts_jammed = scene.settings.start == StartKind::Map;
        self.choose(if starts_jammed { Measure::REGRET_PER_ROUND } else { Measure::REGRET });
    }
}

impl State {
    /// What the charts are drawn from.
    pub fn chart_inputs(&self) -> Option<ChartInputs<'_>> {
        Some(ChartInputs {
            run: self.run.as_ref()?,
            ensembles: self.ensembles_in_view(),
            theorem_in_view: (self.panel == Some(Panel::THEOREMS))
                .then_some(self.theorems.selected),
            shows_papers: self.theorems.shows_papers,
            shows_hedge: self.lesson().is_none(),
            shows_whole_run: self.charts.shows_whole_run,
            labels_every_phase: false,
            hides_levels: self.is_class_driving()
                || self.lesson().is_some_and(|lesson| !lesson.has_run),
        })
    }

    /// Whether the charts show many seeds, and not the live run.
    pub fn charts_seeds(&self) -> bool {
        !self.ensembles_in_view().is_empty()
    }

    /// Whether a lesson, a drive, a class or an embedding page leaves this slot's chart on the page.
    pub(super) fn shows_chart(&self, slot: ChartSlot) -> bool {
        let is_blind = self.run.as_ref().is_some_and(|run| run.blind_day().is_some());
        match self.lesson() {
            _ if self.address.hides("charts") || is_blind => false,
            Some(lesson) => lesson.present().show.charts.iter().any(|chart| chart.slot() == slot),
            // The Nash gap is that of the learners' policies, which people do not follow.
            None if self.is_in_class() => slot != ChartSlot::Convergence,
            None => !self.is_driving() || slot == ChartSlot::Regret,
        }
    }

    /// While their tab is open, the runs over many seeds take the live run's place on the charts.
    fn ensembles_in_view(&self) -> &[Ensemble] {
        if self.shows_tab(CompareTab::Seeds) { &self.compare.ensembles } else { &[] }
    }
}

pub(super) fn colour_by_difference(state: &mut State, is_chosen: bool) {
    state.charts.colours_by_difference = is_chosen;
    state.note_new_scene();
}

fn first_in(slot: ChartSlot) -> Measure {
    Measure::all().find(|measure| measure.slot() == slot).expect("every slot has a chart")
}
