//! Chooses the settings with which an imported network learns well.

use crate::game::{Network, Payoff};
use crate::solve::{Demand, Wardrop};

/// A page animates this many players comfortably.
const USUAL_MOST_PLAYERS: f64 = 5000.0;

/// The least of 1, 2, 5, 10, 20, … that keeps the players few enough.
pub(super) fn vehicles_per_player(vehicles: f64) -> f64 {
    let mut decade = 1.0;
    loop {
        let mut candidates = [decade, 2.0 * decade, 5.0 * decade].into_iter();
        if let Some(enough) = candidates.find(|each| vehicles / each <= USUAL_MOST_PLAYERS) {
            return enough;
        }
        decade *= 10.0;
    }
}

pub(super) struct Tuning {
    pub scale: f64,
    pub eta: f64,
}

/// Reads the scale and the rate off a rough Wardrop equilibrium.
///
/// The default scale, a road's time with every player on it, is millions of times too large for a
/// city. This one clips no road near the equilibrium, yet keeps the roads' losses far apart.
pub(super) fn tune(
    network: &Network,
    payoffs: &[Payoff],
    demands: &[Demand],
    vehicles_per_player: f64,
) -> Tuning {
    const HEADROOM: f64 = 1.5;
    let flows = Wardrop::solve(network, payoffs, demands, 1e-3, 200).flows;
    let vehicles: f64 = demands.iter().map(|demand| demand.vehicles).sum();
    let (mut slowest, mut stiffest, mut stiffness_per_trip) = (0.0_f64, 0.0_f64, 0.0);
    for (payoff, &flow) in payoffs.iter().zip(&flows).filter(|&(_, &flow)| flow > 0.0) {
        // Players come in lumps, so a road must be judged with at least one whole player on it.
        let flow = flow.max(vehicles_per_player);
        let time = payoff.at_flow(flow);
        let stiffness = (payoff.at_flow(1.01 * flow) - time) / 0.01;
        slowest = slowest.max(time);
        stiffest = stiffest.max(stiffness);
        stiffness_per_trip += stiffness * flow / vehicles;
    }
    let scale = if slowest > 0.0 { two_digits(HEADROOM * slowest) } else { 1.0 };
    // Flows overshoot once η · flow · d(time)/d(flow) / scale along a route passes 1, and cycle at 2.
    let eta = two_digits((scale / stiffest.max(stiffness_per_trip)).min(1.0));
    Tuning { scale, eta }
}

fn two_digits(number: f64) -> f64 {
    format!("{number:.1e}").parse().unwrap_or(number)
}
