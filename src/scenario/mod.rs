//! The scenario file, which fixes a run completely: reading, checking and presets.

pub(crate) mod action_graphs;
mod app_share;
mod automatic;
pub(crate) mod bookmark;
mod class;
mod dynamics;
mod events;
pub(crate) mod fields;
pub mod formula;
pub(crate) mod json;
pub mod limits;
pub mod link;
mod live_events;
mod memory;
mod moves;
mod phase;
mod phase_builder;
mod plan;
mod planning;
mod player_counts;
pub mod presets;
pub(crate) mod read;
pub(crate) mod roads;
mod settings;
mod setup;
mod solution;
mod source;
mod start;
pub(crate) mod validate;
mod variation;
pub(crate) mod write;

pub use bookmark::{Bookmark, SavedRun};
pub use class::{ClassSeat, SavedClass};
pub use events::{Event, EventKind, Memory, World};
pub use json::write_json;
pub use live_events::LiveEvent;
pub use moves::Move;
pub use phase::{Phase, ScaleFault};
pub use plan::LearnerPlan;
pub use planning::Planning;
pub use settings::{NoiseKind, RateRule, SettingChange, Settings, StartKind};
pub use setup::Setup;
pub use solution::SolutionReport;
pub use source::SourceFile;
pub use variation::{Over, Rival};

use crate::Result;
pub use crate::game::RouteSet;
use crate::game::{Objective, Payoff};
use crate::learn::{Algorithm, Feedback, Rate};

/// The newest scenario format. Versions differ only in what a missing `scale` or `rate` means.
pub const VERSION: u32 = 2;

/// A scenario as its file states it. `docs/reference.md` describes each field.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    pub version: u32,
    pub title: Option<String>,
    /// Whom the map and its pictures must credit.
    pub credit: Option<String>,
    pub objective: Objective,
    /// What payoffs are measured in. It is only shown. Without it, a town's costs are called minutes.
    pub unit: Option<String>,
    pub vehicles_per_player: f64,
    pub scale: Option<f64>,
    pub noise: Noise,
    pub learner: LearnerSpec,
    pub horizon: u64,
    pub seed: u32,
    pub nodes: Vec<NodeSpec>,
    pub facilities: Vec<FacilitySpec>,
    pub players: Vec<GroupSpec>,
    pub events: Vec<Event>,
    /// Points along a river, which is only drawn.
    pub river: Vec<Position>,
}

/// A junction of the road network, as the file states it.
#[derive(Clone, Debug, PartialEq)]
pub struct NodeSpec {
    pub id: String,
    pub position: Option<Position>,
    /// Whether routes may cross it. A zone is only the start or the end of trips.
    pub through: bool,
}

/// A point on the map, in any unit. y points up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    pub x: f64,
    pub y: f64,
}

/// A facility, as the file states it.
#[derive(Clone, Debug, PartialEq)]
pub struct FacilitySpec {
    pub id: String,
    /// With ends, the facility is a one-way road.
    pub ends: Option<Ends>,
    pub payoff: Payoff,
    /// The payoff as it was typed. Read it through [`FacilitySpec::typed_formula`].
    pub formula: Option<String>,
    /// Marks a road as no half of a two-way road, although one with the same payoff runs the other
    /// way. Only the editor looks at it.
    pub one_way: bool,
    pub closed: bool,
    pub toll: f64,
    /// The travel time by which `forward` routes are found.
    pub guide_time: Option<f64>,
    /// What the learners' flows are compared with, in place of the Wardrop equilibrium.
    pub published_flow: Option<f64>,
    /// The name of a road's street, its length in metres, and the points between its ends. They are only shown.
    pub name: Option<String>,
    pub length: Option<f64>,
    pub shape: Vec<Position>,
}

/// The ids of the nodes at which a road starts and ends.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ends {
    pub from: String,
    pub to: String,
}

/// Players who have the same actions and the same learner, as the file states them.
#[derive(Clone, Debug, PartialEq)]
pub struct GroupSpec {
    /// The groups that have one name are measured together.
    pub name: Option<String>,
    pub count: usize,
    pub actions: Actions,
    /// Replaces the scenario's learner for this group.
    pub learner: Option<LearnerSpec>,
}

/// A group's action set: any `k` open facilities, one of the listed sets of facility ids, or a route
/// between two nodes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Actions {
    Subsets { k: usize },
    List { sets: Vec<Vec<String>> },
    Routes { from: String, to: String, set: RouteSet },
}

/// How players learn, as the file states it.
#[derive(Clone, Debug, PartialEq)]
pub struct LearnerSpec {
    pub algorithm: Algorithm,
    pub feedback: Feedback,
    pub rate: Rate,
    pub start: Start,
    /// δ, the chance that a high-probability bound may fail.
    pub delta: f64,
    /// γ, the share of the draws that explore. With `None` the algorithm chooses it.
    pub exploration: Option<f64>,
}

/// The scores that players have before the first round.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Start {
    #[default]
    Uniform,
    /// Players know each facility's payoff when it is empty, as if they had seen it for some rounds.
    Map,
    /// Each score is drawn uniformly within ±spread.
    Jitter { spread: f64 },
    /// A row for each player, over all facilities.
    Scores { values: Vec<Vec<f64>> },
    /// Score 0 on each player's facilities in `profile`, and −`margin` elsewhere. Left out, they are
    /// a solved strict equilibrium and the margin that the theorem needs.
    NearNash { profile: Option<Vec<Vec<String>>>, margin: Option<f64> },
}

/// Random noise on the losses. It is drawn once for each facility and round, and keeps the mean loss.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Noise {
    #[default]
    None,
    Bernoulli,
    Uniform {
        width: f64,
    },
}

impl Scenario {
    /// A scenario of the newest version, with every optional field at its default.
    pub fn new(
        objective: Objective,
        facilities: Vec<FacilitySpec>,
        players: Vec<GroupSpec>,
    ) -> Self {
        Self {
            version: VERSION,
            title: None,
            credit: None,
            objective,
            unit: None,
            vehicles_per_player: 1.0,
            scale: None,
            noise: Noise::default(),
            learner: LearnerSpec::default(),
            horizon: 2000,
            seed: 1,
            nodes: Vec::new(),
            facilities,
            players,
            events: Vec::new(),
            river: Vec::new(),
        }
    }

    /// Reads a scenario's text. [`Setup::new`] checks that its values make sense together.
    pub fn from_json(text: &str) -> Result<Self> {
        read::scenario(&json::Json::parse(text)?)
    }

    /// The file's text, with a line for each node, facility, group and event.
    pub fn to_json(&self) -> String {
        write_json(&write::scenario(self), 2)
    }

    /// The number of players in all groups. The sum saturates, so that an absurd count can be refused.
    pub fn player_count(&self) -> usize {
        self.players.iter().fold(0, |total, group| total.saturating_add(group.count))
    }

    /// The groups' names, each once, in the file's order. It stops one past the limit.
    pub fn group_names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for name in self.players.iter().filter_map(|group| group.name.as_deref()) {
            if !names.contains(&name) && names.len() <= limits::GROUP_NAMES {
                names.push(name);
            }
        }
        names
    }

    /// The group's own learner, or else the scenario's.
    pub fn learner_of<'a>(&'a self, group: &'a GroupSpec) -> &'a LearnerSpec {
        group.learner.as_ref().unwrap_or(&self.learner)
    }

    /// The scenario's learner, then those of the groups that have their own.
    pub fn learners_mut(&mut self) -> impl Iterator<Item = &mut LearnerSpec> {
        let of_groups = self.players.iter_mut().filter_map(|group| group.learner.as_mut());
        std::iter::once(&mut self.learner).chain(of_groups)
    }

    /// Whether some start lists particular players, so that their number cannot change.
    fn has_start_for_each_player(&self) -> bool {
        self.players.iter().any(|group| match &group.learner {
            Some(own) => own.start.is_per_player(),
            None => {
                self.learner.start.is_per_player() && self.learner.start.common_scores().is_none()
            }
        })
    }

    /// The listed nodes or, with no list, the roads' ends in order of appearance.
    pub fn junctions(&self) -> Vec<NodeSpec> {
        if !self.nodes.is_empty() {
            return self.nodes.clone();
        }
        let mut seen = rustc_hash::FxHashSet::default();
        (self.facilities.iter().filter_map(|facility| facility.ends.as_ref()))
            .flat_map(|ends| [&ends.from, &ends.to])
            .filter(|&id| seen.insert(id))
            .map(|id| NodeSpec { id: id.clone(), position: None, through: true })
            .collect()
    }
}

impl FacilitySpec {
    /// An open facility with no toll.
    pub fn new(id: impl Into<String>, ends: Option<Ends>, payoff: Payoff) -> Self {
        Self {
            id: id.into(),
            ends,
            payoff,
            formula: None,
            one_way: false,
            closed: false,
            toll: 0.0,
            guide_time: None,
            published_flow: None,
            name: None,
            length: None,
            shape: Vec::new(),
        }
    }

    /// The payoff as it was typed, unless the payoff has been changed in some other way since.
    pub fn typed_formula(&self) -> Option<&str> {
        let typed = self.formula.as_deref()?;
        (formula::parse(typed).ok()? == self.payoff).then_some(typed)
    }

    /// The payoff as text to edit.
    pub fn editable_formula(&self) -> String {
        self.typed_formula().map_or_else(|| formula::write(&self.payoff), String::from)
    }
}

impl GroupSpec {
    /// Drivers who choose among all loop-free routes.
    pub fn drivers(count: usize, from: impl Into<String>, to: impl Into<String>) -> Self {
        let actions = Actions::Routes { from: from.into(), to: to.into(), set: RouteSet::All };
        Self { name: None, count, actions, learner: None }
    }

    /// The set of routes that the group chooses among, if its actions are routes.
    pub fn route_set(&self) -> Option<RouteSet> {
        if let Actions::Routes { set, .. } = self.actions { Some(set) } else { None }
    }

    /// This group with another set of routes. A group that does not drive stays as it is.
    pub fn among(mut self, routes: RouteSet) -> Self {
        if let Actions::Routes { set, .. } = &mut self.actions {
            *set = routes;
        }
        self
    }
}

impl Start {
    /// Whether it lists something for each player, and so fits only these players and facilities.
    pub fn is_per_player(&self) -> bool {
        matches!(self, Self::Scores { .. } | Self::NearNash { profile: Some(_), .. })
    }

    /// The one row of a start that gives all players the same scores.
    fn common_scores(&self) -> Option<&[f64]> {
        let Self::Scores { values } = self else { return None };
        values.first().filter(|&first| values.iter().all(|row| row == first)).map(Vec::as_slice)
    }
}

impl LearnerSpec {
    /// The learner of a file of this version that states none.
    pub fn default_in(version: u32) -> Self {
        Self { rate: if version == 1 { Rate::Paper } else { Rate::Automatic }, ..Self::default() }
    }
}

impl Default for LearnerSpec {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::default(),
            feedback: Feedback::default(),
            rate: Rate::default(),
            start: Start::default(),
            delta: 0.05,
            exploration: None,
        }
    }
}
