//! A driver's best route in the whole network, for the regret and the Nash gap on learned routes.
//!
//! Each driver has its own costs for the roads that its group has driven, so each needs its own
//! search. Bounds from one search per destination leave it little to look at.

use crate::game::{FacilityId, Game, Junction, Network, Road, ShortestPaths};

/// A route has to be cheaper by this share to count, or rounding would decide between equal ones.
const ROUNDING: f64 = 1e-12;

/// Searches the whole network for one driver after another.
pub(super) struct BestRoutes<'a> {
    network: &'a Network,
    /// By facility: the cost for a driver who has no cost of its own there.
    usual: &'a [f64],
    /// `usual`, with one driver's own costs written in during its search.
    costs: Vec<f64>,
    /// By facility: no driver's cost is below this.
    least: Vec<f64>,
    /// A destination, and the least cost from each junction to it.
    bounds: Option<(Junction, Vec<f64>)>,
    paths: ShortestPaths,
}

/// The groups on learned routes, each with its trip. They are sorted by destination, so that
/// [`BestRoutes`] can reuse its bounds.
pub(super) fn learning_groups(game: &Game) -> Vec<(usize, (Junction, Junction))> {
    let learning = game.groups.iter().enumerate().filter(|(_, group)| group.has_learned_routes());
    let mut groups: Vec<_> =
        learning.filter_map(|(index, group)| Some((index, group.trip()?))).collect();
    groups.sort_by_key(|&(_, (_, destination))| destination);
    groups
}

impl<'a> BestRoutes<'a> {
    /// Prepares a search. `own_costs` has every cost of its own that any driver will be searched
    /// with.
    pub fn new(
        network: &'a Network,
        usual: &'a [f64],
        own_costs: impl Iterator<Item = (FacilityId, f64)>,
    ) -> Self {
        let mut least = usual.to_vec();
        own_costs.for_each(|(road, cost)| least[road.index()] = cost.min(least[road.index()]));
        least.iter_mut().for_each(|cost| *cost = cost.max(0.0));
        Self {
            network,
            usual,
            costs: usual.to_vec(),
            least,
            bounds: None,
            paths: ShortestPaths::default(),
        }
    }

    /// One driver's cheapest route and its cost, if that is under `limit`. This is the A* search.
    pub fn cheapest_under(
        &mut self,
        limit: f64,
        (origin, destination): (Junction, Junction),
        own_costs: impl Iterator<Item = (FacilityId, f64)> + Clone,
    ) -> Option<(f64, Vec<FacilityId>)> {
        self.bounds.take_if(|(known, _)| *known != destination);
        let (_, onward) = self.bounds.get_or_insert_with(|| {
            (destination, ShortestPaths::to(destination, self.network, &self.least).times)
        });
        let room = (1.0 - ROUNDING) * limit - onward[origin];
        if room <= 0.0 {
            return None;
        }

        own_costs.clone().for_each(|(road, cost)| self.costs[road.index()] = cost);
        let detour = |road: &Road| {
            (self.costs[road.facility.index()] + onward[road.to] - onward[road.from]).max(0.0)
        };
        self.paths.start_from(origin, self.network);
        let found = self.paths.settle_within(room, destination, self.network, detour).then(|| {
            let route = self.paths.route_to(destination);
            (route.iter().map(|road| self.costs[road.index()]).sum(), route)
        });
        own_costs.for_each(|(road, _)| self.costs[road.index()] = self.usual[road.index()]);
        found
    }
}
