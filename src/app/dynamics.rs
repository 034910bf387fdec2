//! The Dynamics panel: the policies over time, the landscape of all policies, and the bifurcation
//! diagram.

use serde::{Deserialize, Serialize};

use super::compare::{self, CompareTab, Experiment};
use super::{Panel, State};
use crate::solve::{Landscape, PolicyPoint};
use crate::view::dynamics::{self, Bifurcation};
use crate::worker::Request;

const MOST_EARLIER_PATHS: usize = 30;

/// The panel's choices.
#[derive(Default)]
pub struct Dynamics {
    pub tab: DynamicsTab,
    /// Whether the chances over time are the first player's, and not everyone's.
    pub shows_one_player: bool,
    /// The paths of the runs that earlier clicks started, and the landscape that they lie on.
    earlier_paths: Vec<Vec<PolicyPoint>>,
    landscape: Option<Landscape>,
}

/// The panel's three pictures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum DynamicsTab {
    #[default]
    Shares,
    Landscape,
    Bifurcation,
}

/// The panel's controls.
#[derive(Clone, Copy, Debug)]
pub enum DynamicsMessage {
    ShowTab(DynamicsTab),
    ShowOnePlayer(bool),
    /// Plays the game again, from this point of the landscape.
    StartAt(PolicyPoint),
    /// The least and the greatest η as they were typed.
    RunBifurcation {
        etas: [f64; 2],
    },
}

impl State {
    /// The tab on show, while the Dynamics panel is open.
    pub fn dynamics_tab(&self) -> Option<DynamicsTab> {
        (self.panel == Some(Panel::DYNAMICS)).then_some(self.dynamics.tab)
    }

    /// The name of what lies over the map, if that is this panel's picture or a ranking.
    pub fn picture_over_map(&self) -> Option<&'static str> {
        let run = self.run.as_ref()?;
        let has_picture = match self.dynamics_tab() {
            Some(DynamicsTab::Shares) => run.history.points().last()?.policies.is_some(),
            Some(DynamicsTab::Landscape) => run.scene.landscape.is_some(),
            Some(DynamicsTab::Bifurcation) => self.compare.bifurcation.is_some(),
            None => false,
        };
        let has_ranking = self.shows_tab(CompareTab::Ranking) && self.compare.ranking.is_some();
        has_picture.then_some("dynamics").or(has_ranking.then_some("ranking"))
    }

    /// The paths of earlier starts in the present game.
    pub fn earlier_paths(&self) -> &[Vec<PolicyPoint>] {
        let is_same = self.scene().is_some_and(|scene| scene.landscape == self.dynamics.landscape);
        if is_same { &self.dynamics.earlier_paths } else { &[] }
    }
}

pub(super) fn update(state: &mut State, message: DynamicsMessage) {
    match message {
        DynamicsMessage::ShowTab(tab) => state.dynamics.tab = tab,
        DynamicsMessage::ShowOnePlayer(is_one) => state.dynamics.shows_one_player = is_one,
        DynamicsMessage::StartAt(place) => state.submit(move |state| start_at(state, place)),
        DynamicsMessage::RunBifurcation { etas } => {
            compare::submit(state, Bifurcation::new(etas).map(Experiment::Bifurcation));
        }
    }
}

/// Steps of a job.
fn start_at(state: &mut State, place: PolicyPoint) {
    state.leave_drive();
    state.then(move |state| {
        state.ask(Request::StartAt(place), |state, update| {
            keep_path(state);
            state.begin_same_game(update);
            state.set_playing(true);
        });
    });
}

fn keep_path(state: &mut State) {
    let Some(run) = &state.run else { return };
    let mut paths = state.earlier_paths().to_vec();
    paths.push(dynamics::path(run));
    state.dynamics.earlier_paths = paths.split_off(paths.len().saturating_sub(MOST_EARLIER_PATHS));
    state.dynamics.landscape.clone_from(&run.scene.landscape);
}
