//! A planner's work: closures, levels of demand, the optimum, and the puzzle. Only the `engine` program has this.

use serde::{Deserialize, Serialize};

use super::Refusal;
use crate::error::Error;
use crate::game::FacilityId;
use crate::scenario::{PlannerGame, Scenario, presets};
use crate::solve::{Closure, DemandPoint};

/// One piece of a planner's work.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum PlanTask {
    /// Gives the text of the scenario that later tasks are about.
    Prepare(String),
    /// Closes in turn every `parts`-th open road, from the one with the index `part`.
    Closures {
        part: usize,
        parts: usize,
    },
    Demand {
        demand: f64,
        road: Option<FacilityId>,
    },
    Optimum,
    /// With its seed.
    Puzzle(u32),
}

/// What a [`PlanTask`] found.
#[derive(Serialize, Deserialize)]
pub enum PlanResult {
    Prepared,
    /// With the total time while all the roads are open.
    Closures(f64, Vec<Closure>),
    Demand(DemandPoint),
    Optimum(OptimumFlows),
    /// The town's JSON, and each of its roads' closures.
    Puzzle(String, Vec<Closure>),
}

/// The system optimum beside the equilibrium.
#[derive(Serialize, Deserialize)]
pub struct OptimumFlows {
    /// By road: the optimum's vehicles less the equilibrium's.
    pub differences: Vec<f64>,
    /// The two total times.
    pub equilibrium: f64,
    pub optimum: f64,
}

/// A worker's state while it does a planner's work.
#[derive(Default)]
pub(super) struct Planner(Option<PlannerGame>);

impl Planner {
    pub fn answer(&mut self, task: PlanTask) -> Result<PlanResult, Refusal> {
        let planning = self.0.as_ref().ok_or(Refusal::NoRun);
        Ok(match task {
            PlanTask::Prepare(scenario) => {
                self.0 = Some(PlannerGame::of(&Scenario::from_json(&scenario)?)?);
                PlanResult::Prepared
            }
            PlanTask::Closures { part, parts } => {
                let planning = planning?;
                let solved = planning.closures()?;
                let roads = planning.open_roads().into_iter().skip(part).step_by(parts);
                PlanResult::Closures(
                    solved.total_cost,
                    roads.map(|road| solved.close(road)).collect(),
                )
            }
            PlanTask::Demand { demand, road } => {
                PlanResult::Demand(planning?.at_demand(demand, road)?)
            }
            PlanTask::Optimum => {
                let planning = planning?;
                let both = planning.equilibrium().zip(planning.optimum());
                let (equilibrium, optimum) =
                    both.ok_or_else(|| Error::new(PlannerGame::NEEDS_CURVES))?;
                PlanResult::Optimum(OptimumFlows {
                    differences: optimum
                        .flows
                        .iter()
                        .zip(&equilibrium.flows)
                        .map(|(best, own)| best - own)
                        .collect(),
                    equilibrium: equilibrium.total_cost,
                    optimum: optimum.total_cost.min(equilibrium.total_cost),
                })
            }
            PlanTask::Puzzle(seed) => {
                let (town, closures) = presets::puzzle(seed);
                PlanResult::Puzzle(town.to_json(), closures)
            }
        })
    }
}
