//! The Wardrop equilibrium, in which no vehicle has a quicker route, by Frank-Wolfe.

use super::ShortestPaths;
use crate::game::{Junction, Network, Payoff};

#[derive(Clone, Copy, Debug)]
pub struct Demand {
    pub origin: Junction,
    pub destination: Junction,
    pub vehicles: f64,
}

#[derive(Clone, Debug)]
pub struct Wardrop {
    /// Vehicles on each facility.
    pub flows: Vec<f64>,
    /// The share of all travel time that moving everyone to today's quickest routes would save.
    pub relative_gap: f64,
}

impl Wardrop {
    /// Stops at `target_gap` or after `most_steps`. Times must not fall as flows rise.
    pub fn solve(
        network: &Network,
        payoffs: &[Payoff],
        demands: &[Demand],
        target_gap: f64,
        most_steps: usize,
    ) -> Self {
        let times_at = |flows: &[f64]| -> Vec<f64> {
            payoffs.iter().zip(flows).map(|(payoff, &flow)| payoff.at_flow(flow)).collect()
        };
        let mut flows = on_quickest_routes(network, &times_at(&vec![0.0; payoffs.len()]), demands);
        let mut steps = 0;
        loop {
            let times = times_at(&flows);
            let target = on_quickest_routes(network, &times, demands);
            let total =
                |flows: &[f64]| -> f64 { flows.iter().zip(&times).map(|(x, t)| x * t).sum() };
            let spent = total(&flows);
            let relative_gap = if spent > 0.0 { 1.0 - total(&target) / spent } else { 0.0 };
            if relative_gap <= target_gap || steps == most_steps {
                return Self { flows, relative_gap };
            }
            let step = best_step(payoffs, &flows, &target);
            flows.iter_mut().zip(target).for_each(|(flow, to)| *flow += step * (to - *flow));
            steps += 1;
        }
    }
}

fn on_quickest_routes(network: &Network, times: &[f64], demands: &[Demand]) -> Vec<f64> {
    let mut flows = vec![0.0; times.len()];
    for same_origin in demands.chunk_by(|a, b| a.origin == b.origin) {
        let paths = ShortestPaths::from(same_origin[0].origin, network, times);
        for demand in same_origin {
            for road in paths.roads_to(demand.destination) {
                flows[road.facility.index()] += demand.vehicles;
            }
        }
    }
    flows
}

/// How far towards `target` the Beckmann potential keeps falling, by bisection on its slope.
fn best_step(payoffs: &[Payoff], flows: &[f64], target: &[f64]) -> f64 {
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..40 {
        let step = 0.5 * (low + high);
        let slope: f64 = (payoffs.iter().zip(flows).zip(target))
            .map(|((payoff, flow), to)| (to - flow) * payoff.at_flow(flow + step * (to - flow)))
            .sum();
        if slope < 0.0 { low = step } else { high = step }
    }
    0.5 * (low + high)
}
