//! A quick estimate of a game's equilibrium, from which its scale and rate are worked out.

use super::assignment::{Assignment, Budget};
use super::{Demand, Wardrop};
use crate::game::{FacilityId, Game, RouteSet, ShortestPaths};

/// The relative gap to solve to. The scale and the rate are rounded to two digits, and need no
/// better.
const RELATIVE_GAP: f64 = 1e-4;
/// The most forks that the search for a pure equilibrium looks at: a few hundredths of a second.
const WORK: f64 = 1e7;
/// With more drivers than this, traffic is taken as a fluid.
const FEW_DRIVERS: usize = 200;
const MOST_PARTS: f64 = 1000.0;

/// An approximate equilibrium, close enough to choose a scale and a rate by.
#[derive(Debug)]
pub struct RoughEquilibrium {
    /// By facility: the players on it, who need not be whole.
    pub loads: Vec<f64>,
    /// By facility: what its users feel, tolls included, or else what a first user would.
    pub costs: Vec<f64>,
    /// The actions in use.
    pub actions: Vec<Vec<FacilityId>>,
    /// The cost of the costliest action that a player should take.
    pub costliest: f64,
}

impl RoughEquilibrium {
    /// Estimates a game's equilibrium. For drivers it is that of the whole network, whichever
    /// routes they choose among.
    pub fn of(game: &Game) -> Self {
        let has_every_action = game
            .groups
            .iter()
            .all(|group| group.route_set().is_none_or(|set| set == RouteSet::All));
        let is_small = has_every_action && game.player_count() <= FEW_DRIVERS;
        (!is_small)
            .then(|| Self::of_fluid(game))
            .flatten()
            .unwrap_or_else(|| Self::of_players(game))
    }

    /// The estimate from best responses of whole players.
    fn of_players(game: &Game) -> Self {
        let forks: usize = game.distinct_graphs().iter().map(|graph| graph.fork_count()).sum();
        let parts = (WORK / forks as f64).clamp(10.0, MOST_PARTS) as usize;
        let mut assignment = Assignment::filled_in_parts(game, parts);
        // Where the budget ends, the profile reached so far is close enough.
        assignment.settle(Game::cost, &mut Budget(WORK));

        let loads = game.facility_ids().zip(&assignment.loads);
        let costs: Vec<f64> =
            loads.map(|(facility, &load)| game.cost(facility, load.max(1) as usize)).collect();
        let actions = assignment.classes.iter().flat_map(|class| {
            let used = class.uses.iter().filter(|(_, players)| *players > 0);
            used.map(|(action, _)| class.graph.facilities_of(action))
        });
        let actions: Vec<Vec<FacilityId>> = actions.collect();
        let totals = actions.iter().map(|action| action.iter().map(|f| costs[f.index()]).sum());
        Self {
            loads: assignment.loads.iter().copied().map(f64::from).collect(),
            costliest: totals.fold(f64::MIN, f64::max),
            costs,
            actions,
        }
    }

    /// The estimate from the Wardrop equilibrium, if the game has one.
    fn of_fluid(game: &Game) -> Option<Self> {
        let mut demands = Demand::all(game)?;
        let (wardrop, actions) =
            Wardrop::with_routes(game, demands.clone(), RELATIVE_GAP, &mut |_| {})?;
        let loads: Vec<f64> =
            wardrop.flows.iter().map(|flow| flow / game.vehicles_per_player).collect();
        let costs_at = |load_of: &dyn Fn(f64) -> f64| -> Vec<f64> {
            let flow = |load: f64| load_of(load) * game.vehicles_per_player;
            game.facility_ids()
                .zip(&loads)
                .map(|(road, &load)| game.cost_at_flow(road, flow(load)))
                .collect()
        };

        // Drivers come whole, so a trip can cost what it would with one more on every road.
        let all_players = game.player_count() as f64;
        let crowded = costs_at(&|load| (load.ceil() + 1.0).min(all_players));
        let crowded: Vec<f64> = crowded.into_iter().map(|cost| cost.max(0.0)).collect();
        demands.sort_by_key(|demand| demand.origin);
        let mut costliest = 0.0_f64;
        for trips in demands.chunk_by(|one, next| one.origin == next.origin) {
            let paths = ShortestPaths::from(trips[0].origin, &game.network, &crowded);
            costliest =
                trips.iter().map(|trip| paths.times[trip.destination]).fold(costliest, f64::max);
        }
        let costs = costs_at(&|load| if load > 0.0 { load } else { 1.0 });
        Some(Self { loads, costs, actions, costliest })
    }
}
