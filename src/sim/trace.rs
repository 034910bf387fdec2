//! What each player did and saw in the last round.

use serde::Serialize;

use super::Simulation;

/// One round of a trace, as `congestexp run --trace` writes it.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct TraceLine<'a> {
    pub round: u64,
    /// Each player's facilities. A route's roads are in driving order.
    pub played: Vec<Vec<&'a str>>,
    /// For each player and facility, the loss that it saw.
    pub observed: Vec<Vec<Option<f64>>>,
    /// Present if any player has bandit feedback: the sum that each such player saw.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub observed_totals: Vec<Option<f64>>,
}

impl Simulation {
    pub fn trace_line(&self) -> TraceLine<'_> {
        let specs = &self.setup.scenario().facilities;
        let mut line = TraceLine { round: self.round, ..TraceLine::default() };
        for (index, (group_state, group)) in
            self.group_states.iter().zip(&self.game().groups).enumerate()
        {
            for player in 0..group.count {
                let action = &group_state.action(&group.graph, player);
                let ids =
                    action.iter().map(|&local| &*specs[group.graph.facility(local).index()].id);
                line.played.push(ids.collect());
                line.observed.push(self.observed_by(index, player, action));
                line.observed_totals.push(self.total_observed_by(index, action));
            }
        }
        if line.observed_totals.iter().all(Option::is_none) {
            line.observed_totals.clear();
        }
        line
    }
}
