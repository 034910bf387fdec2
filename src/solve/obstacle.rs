//! Why a run cannot settle at its game's equilibrium, as far as that shows before any round is
//! played.

use std::borrow::Borrow;

use serde::{Deserialize, Serialize};

use super::{RoughEquilibrium, Tuning};
use crate::game::{BestActions, Game, Group, RouteSet, ShortestPaths, total_over};

/// A scale this many times the spread of the costs is far too large, unless the rate makes up for
/// it.
const DWARFING_RATIO: f64 = 5.0;
/// The rate makes up for a large scale if the spread moves a score by this much within the horizon.
const ENOUGH_LEARNING: f64 = 30.0;
/// A saving below this share of the mean trip does not count as a quicker route.
pub const NOTICEABLE_SAVING: f64 = 0.01;

/// What keeps a run from its game's equilibrium.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Obstacle {
    /// Payoffs that matter lie outside the scale, so learners cannot tell them apart.
    ClippedLosses,
    /// The scale is so large that no difference between payoffs is learned within the horizon.
    ScaleTooLarge,
    /// A quicker route lies outside some drivers' set.
    MissingRoute,
}

/// Whether clipping hides what holds the equilibrium in place: the cost of a facility that only
/// some of its possible users should take, or that some other action is worse.
pub fn clips_what_matters(game: &Game, equilibrium: &RoughEquilibrium) -> bool {
    let RoughEquilibrium { loads, costs, .. } = equilibrium;
    let mut possible_users = vec![0.0; costs.len()];
    for Group { count, graph, .. } in &game.groups {
        graph
            .facilities()
            .iter()
            .for_each(|facility| possible_users[facility.index()] += *count as f64);
    }
    let is_shared_out = |facility: usize| {
        loads[facility] >= 0.5 && (loads[facility] - possible_users[facility]).abs() >= 0.5
    };
    if (0..costs.len()).any(|facility| game.clips(costs[facility]) && is_shared_out(facility)) {
        return true;
    }

    // `seen` has the costs as clipping shows them. A small term breaks ties in favour of the action that hides the most cost, which is the worst that a learner could take.
    let hidden: Vec<f64> =
        costs.iter().map(|&cost| cost - game.cost_of_loss(game.loss(cost))).collect();
    let most_hidden = hidden.iter().fold(game.scale, |most, part| most.max(part.abs()));
    let seen = costs
        .iter()
        .zip(&hidden)
        .map(|(cost, part)| cost - part - 1e-6 * game.scale * part / most_hidden);
    let seen = seen.collect::<Vec<f64>>();
    let mut best = BestActions::default();
    game.distinct_graphs().into_iter().any(|graph| {
        let true_costs = graph.by_local(costs);
        let (_, tempting) = best.cheapest(graph, &graph.by_local(&seen));
        total_over(&tempting, &true_costs) > best.cheapest(graph, &true_costs).0 + 1e-3 * game.scale
    })
}

/// Whether the scale is so large that the differences between costs are not learned in time.
/// `summed_rate` is the least Σ η_t over the horizon of any group that has a rate.
pub fn dwarfs_differences(game: &Game, tuning: &Tuning, summed_rate: f64) -> bool {
    game.scale > DWARFING_RATIO * tuning.spread
        && summed_rate * tuning.spread / game.scale < ENOUGH_LEARNING
}

/// Whether the whole network's equilibrium needs routes that are not among the forward ones.
/// `equilibrium` is asked for only if some group has those.
pub fn lacks_route<E: Borrow<RoughEquilibrium>>(
    game: &Game,
    equilibrium: impl FnOnce() -> E,
) -> bool {
    let forward =
        || game.groups.iter().filter(|group| group.route_set() == Some(RouteSet::Forward));
    if forward().next().is_none() {
        return false;
    }
    let equilibrium = equilibrium();
    let RoughEquilibrium { loads, costs, .. } = equilibrium.borrow();
    let total: f64 = loads.iter().zip(costs).map(|(load, cost)| load * cost).sum();
    saving_outside(game, forward(), costs) > NOTICEABLE_SAVING * total.abs()
}

/// What these groups' drivers would save together by taking any route of the network, in place of
/// the quickest of their own. `costs` is by facility. It is 0 if a cost is negative.
pub fn saving_outside<'a>(
    game: &Game,
    groups: impl Iterator<Item = &'a Group>,
    costs: &[f64],
) -> f64 {
    if game.network.roads().any(|road| costs[road.facility.index()] < 0.0) {
        return 0.0;
    }
    let mut trips: Vec<_> = groups.filter_map(|group| Some((group.trip()?, group))).collect();
    trips.sort_by_key(|&((origin, _), _)| origin);
    let mut best = BestActions::default();
    let mut saving = 0.0;
    for same_origin in trips.chunk_by(|one, next| one.0.0 == next.0.0) {
        let paths = ShortestPaths::from(same_origin[0].0.0, &game.network, costs);
        for &((_, destination), Group { count, graph, .. }) in same_origin {
            let (own, _) = best.cheapest(graph, &graph.by_local(costs));
            saving += *count as f64 * (own - paths.times[destination]);
        }
    }
    saving
}
