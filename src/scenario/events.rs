//! Changes to the game in the middle of a run, and the state that they leave it in.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

#[cfg(schema)]
use super::schema::Id;
use super::validate::Ids;
use super::{LearnerSpec, Scenario, Start, limits, write};
use crate::Result;
use crate::error::refuse;
use crate::learn::Rate;

/// A change to the game, which starts a new phase.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(schema, derive(schemars::JsonSchema), schemars(rename = "event"))]
#[serde(deny_unknown_fields)]
pub struct Event {
    /// The event takes effect after this round is played.
    #[cfg_attr(schema, schemars(range(max = limits::ROUNDS)))]
    pub round: u64,
    #[serde(flatten)]
    pub kind: EventKind,
    #[serde(default)]
    pub memory: Memory,
}

/// What an [`Event`] changes. A `facility` is an id.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(schema, derive(schemars::JsonSchema))]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum EventKind {
    Close {
        #[cfg_attr(schema, schemars(with = "Id"))]
        facility: String,
    },
    Open {
        #[cfg_attr(schema, schemars(with = "Id"))]
        facility: String,
    },
    /// Marginal-cost tolls on every facility, on top of its own toll.
    Tolls {
        #[serde(rename = "rule", serialize_with = "write::toll_rule")]
        #[cfg_attr(schema, schemars(schema_with = "super::schema::toll_rule"))]
        are_marginal: bool,
    },
    /// The facility is worse by `delay`, in place of any earlier accident's. 0 clears it.
    Accident {
        #[cfg_attr(schema, schemars(with = "Id"))]
        facility: String,
        #[cfg_attr(schema, schemars(range(min = 0)))]
        delay: f64,
    },
    /// The new total, shared out in the proportions of the scenario's groups.
    Players {
        #[cfg_attr(schema, schemars(range(min = 1, max = limits::PLAYERS)))]
        count: usize,
    },
    /// More players, up to this total, who share the same traffic: each stands for fewer vehicles.
    Join {
        #[cfg_attr(schema, schemars(range(min = 1, max = limits::PLAYERS)))]
        count: usize,
    },
    /// A new learning rate for every group.
    Rate { rate: Rate },
    /// From here on the scale and the rate are automatic, and forward routes are learned.
    Automatic,
}

/// How much of their scores the players keep when a new phase starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(schema, derive(schemars::JsonSchema), schemars(rename = "memory"))]
#[serde(rename_all = "lowercase")]
pub enum Memory {
    /// Scores shrink to the weight of a twentieth of the horizon.
    #[default]
    Fade,
    Keep,
    Reset,
}

/// The state of all that events can change, after the events so far.
#[derive(Clone, Debug, PartialEq)]
pub struct World {
    /// Whether each facility is closed.
    pub closed: Vec<bool>,
    /// Each facility's delay from an accident, or 0.
    pub delays: Vec<f64>,
    pub has_marginal_tolls: bool,
    pub players: usize,
    /// The factor by which `join` events have changed the vehicles that a player stands for.
    pub vehicle_factor: f64,
    /// The rate that an event has set for everyone, or `None` while each learner has its own.
    pub rate: Option<Rate>,
    /// Whether an `automatic` event has replaced the scenario's scale, rate and forward routes.
    pub is_automatic: bool,
    /// Each facility's time for finding `forward` routes, if any group has them. No event changes these.
    pub guide_times: Arc<Vec<f64>>,
}

impl EventKind {
    /// The id of the facility that the event changes, if it changes one.
    pub fn facility(&self) -> Option<&str> {
        match self {
            Self::Close { facility }
            | Self::Open { facility }
            | Self::Accident { facility, .. } => Some(facility),
            Self::Tolls { .. }
            | Self::Players { .. }
            | Self::Join { .. }
            | Self::Rate { .. }
            | Self::Automatic => None,
        }
    }
}

impl Memory {
    /// The factor on the scores after a phase of this many rounds.
    pub fn kept(self, rounds: u64, horizon: u64) -> f64 {
        match self {
            Self::Fade => (horizon as f64 / 20.0 / rounds as f64).min(1.0),
            Self::Keep => 1.0,
            Self::Reset => 0.0,
        }
    }
}

impl World {
    pub(super) fn before_events(scenario: &Scenario) -> Self {
        Self {
            closed: scenario.facilities.iter().map(|facility| facility.closed).collect(),
            delays: vec![0.0; scenario.facilities.len()],
            has_marginal_tolls: false,
            players: scenario.player_count(),
            vehicle_factor: 1.0,
            rate: None,
            is_automatic: false,
            guide_times: Arc::default(),
        }
    }

    pub(super) fn apply(&mut self, kind: &EventKind, ids: &Ids) -> Result<()> {
        match kind {
            EventKind::Close { facility } => self.closed[ids.find(facility)?] = true,
            EventKind::Open { facility } => self.closed[ids.find(facility)?] = false,
            EventKind::Tolls { are_marginal } => self.has_marginal_tolls = *are_marginal,
            EventKind::Accident { facility, delay } => self.delays[ids.find(facility)?] = *delay,
            EventKind::Players { count } => self.players = *count,
            EventKind::Join { count } => self.join(*count)?,
            EventKind::Rate { rate } => self.rate = Some(*rate),
            EventKind::Automatic => self.is_automatic = true,
        }
        Ok(())
    }

    fn join(&mut self, count: usize) -> Result<()> {
        if count < self.players {
            refuse!("there are {} players already. A join can only add to them", self.players);
        }
        self.vehicle_factor *= self.players as f64 / count as f64;
        self.players = count;
        if self.vehicle_factor < 1.0 / limits::PLAYERS as f64 {
            refuse!("joins can divide a player's vehicles by a million at most. Use fewer");
        }
        Ok(())
    }

    /// The rate that this learner has here.
    pub fn rate_of(&self, learner: &LearnerSpec) -> Rate {
        self.rate.unwrap_or(if self.is_automatic { Rate::Automatic } else { learner.rate })
    }

    /// Whether the game differs from the scenario's own, and not only the way of learning it.
    pub(super) fn is_other_game(&self, original: &Scenario) -> bool {
        let first = Self::before_events(original);
        self.closed != first.closed
            || self.delays != first.delays
            || self.players != first.players
            || self.vehicle_factor != first.vehicle_factor
            || self.has_marginal_tolls
    }

    /// A scenario that starts in this state and has no later events.
    pub fn as_scenario(&self, original: &Scenario) -> Scenario {
        let mut scenario = original.clone();
        let changes = self.closed.iter().zip(&self.delays);
        for (facility, (&closed, delay)) in scenario.facilities.iter_mut().zip(changes) {
            facility.closed = closed;
            if *delay != 0.0 {
                facility.payoff.shift(original.objective.sign() * delay);
            }
        }
        for (facility, &time) in scenario.facilities.iter_mut().zip(&*self.guide_times) {
            facility.guide_time = Some(time);
        }
        scenario.share_out(self.players, original);
        if self.vehicle_factor != 1.0 {
            scenario.resize_players(self.vehicle_factor, original);
        }
        if self.is_automatic {
            scenario.make_automatic();
        }
        let is_other_game = self.is_other_game(original);
        if is_other_game {
            scenario.facilities.iter_mut().for_each(|facility| facility.published_flow = None);
        }
        for learner in scenario.learners_mut() {
            learner.rate = self.rate_of(learner);
            if is_other_game && !matches!(learner.start, Start::Map | Start::Jitter { .. }) {
                learner.start = Start::Uniform;
            }
        }
        let kind = EventKind::Tolls { are_marginal: true };
        let tolls = Event { round: 0, kind, memory: Memory::default() };
        scenario.events = Vec::from_iter(self.has_marginal_tolls.then_some(tolls));
        scenario
    }
}
