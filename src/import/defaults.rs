//! What an import chooses when it is not told: the vehicles in a player, and the set of routes.

use super::city::City;
use crate::Result;
use crate::game::RouteSearch;
use crate::scenario::action_graphs::too_many_routes;
use crate::solve::Demand;

/// The least of 1, 2, 5, 10, 20, … that keeps the players few enough for a page to animate. A few
/// fractional trips get a fraction of a vehicle, so that rounding them to players changes little.
pub(super) fn vehicles_per_player(demands: &[Demand], most_players: f64) -> f64 {
    const ENOUGH_PLAYERS: f64 = 1000.0;
    let vehicles: f64 = demands.iter().map(|demand| demand.vehicles).sum();
    let is_fine_enough = |each: &f64| {
        let is_whole = |players: f64| (players - players.round()).abs() < 1e-9 * players;
        vehicles / each >= ENOUGH_PLAYERS || demands.iter().all(|it| is_whole(it.vehicles / each))
    };
    let fractions =
        (1..=30).flat_map(|digits| [5.0, 2.0, 1.0].map(|lead| lead / libm::exp10(digits.into())));
    if !is_fine_enough(&1.0) {
        return fractions.into_iter().find(is_fine_enough).unwrap_or(1.0);
    }
    let mut decade = 1.0;
    loop {
        let mut candidates = [decade, 2.0 * decade, 5.0 * decade].into_iter();
        if let Some(enough) = candidates.find(|each| vehicles / each <= most_players) {
            return enough;
        }
        decade *= 10.0;
    }
}

/// Refuses if the trips have too many loop-free routes. Unless the user asked for all routes, the
/// search gets only a share of its budget. In a large network that share is tiny, because the routes
/// can be few enough only if there are no cycles.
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
