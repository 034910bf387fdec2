//! The measures of the players who share a group's name.

use serde::{Deserialize, Serialize};

use super::Simulation;

/// The players of all the groups that have one name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GroupReport {
    pub name: String,
    pub players: usize,
    /// A player's payoff in a round, with any tolls, as a mean over the phase so far.
    pub mean_payoff: f64,
    pub mean_regret: f64,
}

impl Simulation {
    /// A report for each name, in the order of
    /// [`Scenario::group_names`](crate::scenario::Scenario::group_names). `regrets` are by player.
    pub(super) fn group_reports(&self, regrets: &[f64]) -> Vec<GroupReport> {
        let scenario = self.setup.scenario();
        let report = |name: &str| {
            let (mut players, mut paid, mut regret) = (0, 0.0, 0.0);
            for ((group, plan), state) in
                scenario.players.iter().zip(self.phase.plans()).zip(&self.group_states)
            {
                if group.name.as_deref() == Some(name) {
                    players += plan.players.len();
                    paid += (0..plan.players.len())
                        .map(|member| state.regret_totals.paid(member))
                        .sum::<f64>();
                    regret += regrets[plan.players.clone()].iter().sum::<f64>();
                }
            }
            let rounds = self.phase_round().max(1) as f64;
            let mean_payoff = 0.0 + scenario.objective.sign() * paid / (rounds * players as f64);
            GroupReport {
                name: name.into(),
                players,
                mean_payoff,
                mean_regret: regret / players as f64,
            }
        };
        scenario.group_names().into_iter().map(report).collect()
    }
}
