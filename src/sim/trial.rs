//! One whole run of a variation on a scenario. Sweeps and runs over many seeds are made of these.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::history::Track;
use super::{Point, Simulation};
use crate::Result;
use crate::scenario::{Over, Rival, Setup};
use crate::solve::Theorem;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    pub value: Option<(Over, f64)>,
    pub rival: Option<Rival>,
    /// Added to the scenario's seed.
    pub repeat: u32,
}

/// How a trial stands at its horizon.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    /// Of the largest action set.
    pub actions: f64,
    pub mean_regret: f64,
    pub worst_regret: f64,
    pub regret_bound: Option<f64>,
}

/// A trial's curves up to its horizon.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Course {
    pub points: Vec<Point>,
    /// Whether the Nash distance was under its bound in every single round, if it has a bound.
    pub stayed_under: Option<bool>,
}

impl Trial {
    pub fn setup(&self, base: &Setup) -> Result<Setup> {
        let mut scenario = base.scenario().clone();
        scenario.seed = scenario.seed.wrapping_add(self.repeat);
        if let Some((over, value)) = self.value {
            over.apply(value, &mut scenario)?;
        }
        self.rival.inspect(|rival| rival.apply(&mut scenario));
        base.varied(scenario)
    }

    pub fn outcome(&self, base: &Setup) -> Result<Outcome> {
        let setup = Arc::new(self.setup(base)?);
        let (mut run, horizon) = (Simulation::new(Arc::clone(&setup)), setup.scenario().horizon);
        run.play(horizon);
        let regrets = run.regrets();
        Ok(Outcome {
            actions: run
                .game()
                .groups
                .iter()
                .map(|group| group.graph.action_count())
                .fold(0.0, f64::max),
            mean_regret: regrets.iter().sum::<f64>() / regrets.len() as f64,
            worst_regret: regrets.into_iter().fold(f64::NEG_INFINITY, f64::max),
            regret_bound: setup
                .guarantees()
                .verdict(Theorem::Regret)
                .bound
                .as_ref()
                .and_then(|it| it.at(horizon, 0.0)),
        })
    }

    pub fn course(&self, base: &Setup) -> Result<Course> {
        let setup = Arc::new(self.setup(base)?);
        let (mut track, bound) =
            (Track::new(Simulation::new(Arc::clone(&setup))), setup.guarantees().distance_bound());
        let mut stayed_under = bound.map(|_| true);
        for round in 1..=setup.scenario().horizon {
            track.play_round();
            if let (Some(bound), Some(true)) = (bound, stayed_under) {
                stayed_under = Some(track.simulation.ln_nash_distance() <= bound.at(round, 0.0));
            }
        }
        let new = track.take_points(true);
        Ok(Course { points: new.recorded.into_iter().chain(new.latest).collect(), stayed_under })
    }
}
