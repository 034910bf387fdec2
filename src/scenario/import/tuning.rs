//! Chooses the settings with which an imported network learns well.

use super::city::City;
use crate::Result;
use crate::game::{Payoff, RouteSearch};
use crate::scenario::RouteSet;
use crate::scenario::action_graphs::too_many_routes;
use crate::solve::Demand;

/// The least of 1, 2, 5, 10, 20, … that keeps the players few enough for a page to animate.
pub(super) fn vehicles_per_player(vehicles: f64, routes: RouteSet) -> f64 {
    // Forward routes make much smaller graphs.
    let most_players = if routes == RouteSet::All { 5000.0 } else { 25_000.0 };
    let mut decade = 1.0;
    loop {
        let mut candidates = [decade, 2.0 * decade, 5.0 * decade].into_iter();
        if let Some(enough) = candidates.find(|each| vehicles / each <= most_players) {
            return enough;
        }
        decade *= 10.0;
    }
}

/// Refuses if the trips have too many loop-free routes. Unless `is_asked_for`, it soon gives up on a
/// large network, where only one without cycles has a chance.
pub(super) fn check_all_routes(city: &City, trips: &[Demand], is_asked_for: bool) -> Result<()> {
    const SMALL_NETWORK: usize = 120;
    let share = if is_asked_for {
        1.0
    } else if city.roads.len() <= SMALL_NETWORK {
        0.25
    } else {
        0.002
    };
    let mut search = RouteSearch::with_share_of_budget(&city.network, share);
    match trips.iter().find(|trip| search.all_routes(trip.origin, trip.destination).is_err()) {
        Some(trip) => {
            Err(too_many_routes(&city.nodes[trip.origin].id, &city.nodes[trip.destination].id))
        }
        None => Ok(()),
    }
}

pub(super) struct Tuning {
    pub scale: f64,
    pub eta: f64,
}

/// Reads the scale and the rate off the Wardrop equilibrium.
///
/// The default scale, a road's time with every player on it, is millions of times too large for a
/// city. This one clips no road near the equilibrium, yet keeps the roads' losses far apart.
pub(super) fn tune(
    payoffs: &[&Payoff],
    flows: &[f64],
    vehicles: f64,
    vehicles_per_player: f64,
) -> Tuning {
    const HEADROOM: f64 = 1.5;
    let (mut slowest, mut stiffest, mut stiffness_per_trip) = (0.0_f64, 0.0_f64, 0.0);
    for (payoff, &flow) in payoffs.iter().zip(flows).filter(|&(_, &flow)| flow > 0.0) {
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
