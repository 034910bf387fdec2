//! The Wardrop equilibrium, in which no vehicle has a quicker route, by gradient projection.
//!
//! Each pair keeps the few routes that it uses. A sweep adds its quickest one, and moves vehicles
//! from its slower routes onto that until their times meet.

mod warm;

use serde::{Deserialize, Serialize};

pub(super) use self::warm::WarmStart;
use crate::game::{FacilityId, Game, Group, Junction, Network, Objective, ShortestPaths};

/// The relative gap to solve to. It is well inside the 10⁻⁵ that is usual for traffic models, and
/// takes only a few more sweeps.
const TARGET_GAP: f64 = 1e-7;
/// The most roads to look at, which is some tens of seconds' work.
const MOST_WORK: f64 = 2e9;
const MOST_SWEEPS: u32 = 1000;
/// How often the known routes are balanced in one sweep. That is cheap beside a search for new
/// ones.
const BALANCINGS_PER_SWEEP: u32 = 4;

/// The vehicles that travel from one junction to another.
#[derive(Clone, Copy, Debug)]
pub struct Demand {
    pub origin: Junction,
    pub destination: Junction,
    pub vehicles: f64,
}

/// The equilibrium of traffic taken as a fluid.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Wardrop {
    /// Vehicles on each facility.
    pub flows: Vec<f64>,
    /// The share of all costs that moving everyone to today's cheapest routes would save.
    pub relative_gap: f64,
    /// Σ flow × time, without tolls.
    pub total_cost: f64,
}

#[derive(Clone)]
struct Route {
    roads: Vec<u32>,
    vehicles: f64,
}

/// A search for the equilibrium, with the routes that it has found.
#[derive(Clone)]
pub(super) struct Search<'a> {
    solver: FlowSolver<'a>,
    /// The demands, in order of origin.
    demands: Vec<Demand>,
    /// By demand: the routes in use.
    routes: Vec<Vec<Route>>,
}

/// The flows as they stand during the search.
#[derive(Clone)]
struct FlowSolver<'a> {
    game: &'a Game,
    flows: Vec<f64>,
    /// By road: its cost at its present flow, with tolls.
    costs: Vec<f64>,
    /// By road: 1 or −1 while it is on just one of two routes being compared, and otherwise 0.
    signs: Vec<f64>,
    differing: Vec<u32>,
    work: f64,
}

impl Demand {
    /// A demand for each group, or `None` unless everyone drives.
    pub(super) fn all(game: &Game) -> Option<Vec<Self>> {
        let demand = |group: &Group| {
            let (origin, destination) = group.trip()?;
            let vehicles = group.count as f64 * game.vehicles_per_player;
            Some(Self { origin, destination, vehicles })
        };
        game.groups.iter().map(demand).collect()
    }
}

impl Wardrop {
    /// The equilibrium of a game in which everyone drives.
    pub fn of(game: &Game) -> Option<Self> {
        Self::solve(game, Demand::all(game)?, &mut |_| {})
    }

    /// The equilibrium of these demands on the game's roads, in place of its groups. Each demand
    /// has a route. It is `None` unless every cost is at least 0 and rises with the flow.
    /// `progress` is called with the share that is done.
    pub fn solve(game: &Game, demands: Vec<Demand>, progress: &mut dyn FnMut(f64)) -> Option<Self> {
        Self::with_routes(game, demands, TARGET_GAP, progress).map(|(wardrop, _)| wardrop)
    }

    /// [`Wardrop::solve`] to any relative gap, with the routes that are in use.
    pub(crate) fn with_routes(
        game: &Game,
        demands: Vec<Demand>,
        target_gap: f64,
        progress: &mut dyn FnMut(f64),
    ) -> Option<(Self, Vec<Vec<FacilityId>>)> {
        let mut search = Search::new(game, demands)?;
        let wardrop = search.run(target_gap, progress);
        let roads = |route: Route| route.roads.into_iter().map(FacilityId).collect();
        Some((wardrop, search.routes.into_iter().flatten().map(roads).collect()))
    }
}

impl<'a> Search<'a> {
    /// A search for these demands, or `None` unless every cost is at least 0 and rises with the
    /// flow.
    pub fn new(game: &'a Game, mut demands: Vec<Demand>) -> Option<Self> {
        let costs: Vec<f64> =
            game.facility_ids().map(|road| game.cost_at_flow(road, 0.0)).collect();
        let is_rising = game.facilities.iter().all(|facility| facility.payoff.never_falls());
        if game.objective != Objective::Cost || !is_rising || costs.iter().any(|&cost| cost < 0.0) {
            return None;
        }
        let zeros = vec![0.0; costs.len()];
        let solver = FlowSolver {
            game,
            flows: zeros.clone(),
            costs,
            signs: zeros,
            differing: Vec::new(),
            work: 0.0,
        };
        let routes = vec![Vec::new(); demands.len()];
        demands.sort_by_key(|demand| demand.origin);
        Some(Self { solver, demands, routes })
    }

    /// Goes on to a relative gap, or until its work is spent.
    pub fn run(&mut self, target_gap: f64, progress: &mut dyn FnMut(f64)) -> Wardrop {
        let Self { solver, demands, routes } = self;
        let network = &solver.game.network;
        let mut sweep = 0;
        loop {
            sweep += 1;
            // A sweep's own gap costs nothing, but mixes the flows of many moments. So it only says
            // when to measure the true one.
            let seen_gap = solver.sweep(network, demands, routes);
            progress((libm::log(seen_gap.max(target_gap)) / libm::log(target_gap)).max(0.0));
            let is_spent = solver.work > MOST_WORK || sweep == MOST_SWEEPS;
            if is_spent || seen_gap <= 2.0 * target_gap {
                let relative_gap = solver.gap(network, demands);
                if is_spent || relative_gap <= target_gap {
                    let flows = solver.flows.clone();
                    return Wardrop {
                        total_cost: total_cost(solver.game, &flows),
                        flows,
                        relative_gap,
                    };
                }
            }
        }
    }
}

/// Σ flow × time, without tolls.
pub(super) fn total_cost(game: &Game, flows: &[f64]) -> f64 {
    game.facility_ids().zip(flows).map(|(road, &flow)| flow * game.payoff_at_flow(road, flow)).sum()
}

impl FlowSolver<'_> {
    /// Improves each pair's routes in turn. Returns the share of the costs that the pairs could
    /// have saved, each as its turn came.
    fn sweep(&mut self, network: &Network, demands: &[Demand], routes: &mut [Vec<Route>]) -> f64 {
        let mut pairs = routes.iter_mut();
        let mut spent = 0.0;
        let mut least = 0.0;
        for same_origin in demands.chunk_by(|a, b| a.origin == b.origin) {
            let paths = ShortestPaths::from(same_origin[0].origin, network, &self.costs);
            self.work += 4.0 * self.flows.len() as f64;
            for (demand, routes) in same_origin.iter().zip(&mut pairs) {
                let roads: Vec<u32> =
                    paths.roads_to(demand.destination).map(|road| road.facility.0).collect();
                spent += routes
                    .iter()
                    .map(|route| route.vehicles * self.cost_of(&route.roads))
                    .sum::<f64>();
                least += demand.vehicles
                    * routes
                        .iter()
                        .map(|route| self.cost_of(&route.roads))
                        .fold(self.cost_of(&roads), f64::min);
                self.work += 3.0 * roads.len() as f64;
                if routes.is_empty() {
                    roads.iter().for_each(|&road| self.add(road, demand.vehicles));
                    routes.push(Route { roads, vehicles: demand.vehicles });
                } else if routes.iter().all(|route| route.roads != roads) {
                    routes.push(Route { roads, vehicles: 0.0 });
                }
                self.balance(routes);
            }
        }
        for _ in 0..BALANCINGS_PER_SWEEP {
            routes.iter_mut().for_each(|routes| self.balance(routes));
        }
        if spent > 0.0 { 1.0 - least / spent } else { f64::from(least > 0.0) }
    }

    /// Moves vehicles from each of a pair's routes to its cheapest, and drops the routes left
    /// empty.
    fn balance(&mut self, routes: &mut Vec<Route>) {
        if routes.len() < 2 {
            return;
        }
        let cheapest = (0..routes.len()).min_by(|&a, &b| {
            self.cost_of(&routes[a].roads).total_cmp(&self.cost_of(&routes[b].roads))
        });
        routes.swap(0, cheapest.unwrap_or(0));
        let (best, others) = routes.split_at_mut(1);
        others.iter_mut().for_each(|other| self.shift(other, &mut best[0]));
        routes.retain(|route| route.vehicles > 0.0);
    }

    /// Moves about as many vehicles as make the two routes equally quick.
    fn shift(&mut self, from: &mut Route, to: &mut Route) {
        from.roads.iter().for_each(|&road| self.signs[road as usize] -= 1.0);
        to.roads.iter().for_each(|&road| self.signs[road as usize] += 1.0);
        let mut differing = std::mem::take(&mut self.differing);
        differing.extend(
            from.roads.iter().chain(&to.roads).filter(|&&road| self.signs[road as usize] != 0.0),
        );
        self.work += (2 * (from.roads.len() + to.roads.len()) + 8 * differing.len()) as f64;
        let lead_after = |moved: f64| {
            let term = |&road: &u32| {
                let sign = self.signs[road as usize];
                -sign
                    * self.game.cost_at_flow(
                        FacilityId(road),
                        (self.flows[road as usize] + sign * moved).max(0.0),
                    )
            };
            differing.iter().map(term).sum::<f64>()
        };
        let lead = lead_after(0.0);
        let mut moved = 0.0;
        if lead > 0.0 {
            // Newton's step, which a steep road can make far too long.
            let probe = 1e-3 * from.vehicles;
            moved = (probe * lead / (lead - lead_after(probe)).max(0.0)).min(from.vehicles);
            while moved > 0.0 && lead_after(moved) < -0.5 * lead {
                moved *= 0.5;
            }
        }
        for road in differing.drain(..) {
            let sign = std::mem::take(&mut self.signs[road as usize]);
            self.add(road, sign * moved);
        }
        from.vehicles -= moved;
        to.vehicles += moved;
        self.differing = differing;
    }

    fn add(&mut self, road: u32, vehicles: f64) {
        let flow = &mut self.flows[road as usize];
        *flow = (*flow + vehicles).max(0.0);
        self.costs[road as usize] = self.game.cost_at_flow(FacilityId(road), *flow);
    }

    fn cost_of(&self, roads: &[u32]) -> f64 {
        roads.iter().map(|&road| self.costs[road as usize]).sum()
    }

    fn gap(&mut self, network: &Network, demands: &[Demand]) -> f64 {
        let mut least = 0.0;
        for same_origin in demands.chunk_by(|a, b| a.origin == b.origin) {
            let paths = ShortestPaths::from(same_origin[0].origin, network, &self.costs);
            least += same_origin
                .iter()
                .map(|demand| demand.vehicles * paths.times[demand.destination])
                .sum::<f64>();
            self.work += 4.0 * self.flows.len() as f64;
        }
        let spent: f64 = self.flows.iter().zip(&self.costs).map(|(flow, cost)| flow * cost).sum();
        if spent > 0.0 { (1.0 - least / spent).max(0.0) } else { 0.0 }
    }
}
