//! A game's solution as `congestexp solve` prints it.

use serde::Serialize;

use super::{Scenario, setup};
use crate::Result;
use crate::solve::{self, Nash, Optimum, Smoothness, Solution};

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SolutionReport {
    pub nash: Option<NamedNash>,
    pub optimum: Option<Optimum>,
    pub smoothness: Option<Smoothness>,
    /// The command does not solve for it, so it is always null.
    wardrop: Option<()>,
}

#[derive(Clone, Debug, Serialize)]
pub struct NamedNash {
    /// Each player's facility ids.
    pub profile: Vec<Vec<String>>,
    #[serde(flatten)]
    pub nash: Nash,
}

impl Scenario {
    /// The solution without the names that [`Scenario::solve`] gives it.
    pub fn solution(&self) -> Result<Solution> {
        Ok(solve::solve(&setup::opening_game(self)?))
    }

    /// Solves the game of the first round. It needs the game alone, so the learners' limits and memory do not come into it.
    pub fn solve(&self) -> Result<SolutionReport> {
        let game = setup::opening_game(self)?;
        let solution = solve::solve(&game);
        let nash = solution.nash.map(|nash| {
            let actions = game.graph_of_each_player().zip(&nash.profile);
            let profile = actions.map(|(graph, action)| {
                action
                    .iter()
                    .map(|&slot| self.facilities[graph.facility(slot).index()].id.clone())
                    .collect()
            });
            NamedNash { profile: profile.collect(), nash }
        });
        Ok(SolutionReport {
            nash,
            optimum: solution.optimum,
            smoothness: solution.smoothness,
            wardrop: None,
        })
    }
}
