//! The graph of all loop-free routes between two junctions.
//!
//! What a driver can still do depends only on where it is and on which unvisited junctions still
//! lie between there and the destination. Those states are the nodes, and nodes with the same
//! futures merge. In a network without cycles, each junction has one state.
//!
//! Finding a state takes a search of the network, which is too slow for a long corridor of two-way
//! roads. Such a network is cut into sections, and each is worked through alone.

use rustc_hash::FxHashMap;

use super::action_graph::{ActionGraph, Branch, GraphBuilder, GraphNode, SINK};
use super::sections::{self, Section};
use super::{FacilityId, Junction, Network, Road};

/// The most roads to look at for one pair, and for all pairs together: about one second's work, and
/// ten.
const STEPS_PER_PAIR: u64 = 200_000_000;
const STEPS_IN_ALL: u64 = 2_000_000_000;
const STATE_BYTES_PER_PAIR: usize = 128 << 20;
/// The fewest sections for which a failed search is tried again by section. Fewer, such as a zone's
/// two connectors and the city between, save too little.
const FEWEST_SECTIONS: usize = 8;

/// Why a trip has no graph of routes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RouteFailure {
    NoRoute,
    /// The search ran out of its budget of work or memory.
    TooMany,
}

/// Builds route graphs on one network within a budget of work, so that a refusal comes quickly.
pub struct RouteSearch<'a> {
    network: &'a Network,
    steps: u64,
    stack: Vec<Junction>,
    /// Whether some pair has needed sections, so that the next ones should start with them.
    is_corridor: bool,
    is_known_to_fit: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct JunctionSet(Box<[u64]>);

impl JunctionSet {
    fn empty(junctions: usize) -> Self {
        Self(vec![0; junctions.div_ceil(64)].into())
    }

    #[inline(always)]
    fn contains(&self, junction: Junction) -> bool {
        self.0[junction / 64] >> (junction % 64) & 1 == 1
    }

    #[inline(always)]
    fn insert(&mut self, junction: Junction) {
        self.0[junction / 64] |= 1 << (junction % 64);
    }
}

/// A junction, and the junctions that a route from it may still visit.
type SearchState = (Junction, JunctionSet);

/// A state whose roads are being followed.
struct Visit {
    state: SearchState,
    arrived_by: Option<FacilityId>,
    roads_done: usize,
    branches: Vec<Branch>,
}

impl Visit {
    /// Adds a branch. Those to the oldest nodes go last: other states most often have them too, and
    /// can then share their forks.
    fn add_branch(&mut self, road: Option<FacilityId>, node: GraphNode) {
        let index = self.branches.partition_point(|branch| branch.1 >= node);
        self.branches.insert(index, (road, node));
    }
}

impl<'a> RouteSearch<'a> {
    pub fn new(network: &'a Network) -> Self {
        Self::with_share_of_budget(network, 1.0)
    }

    /// A search that gives up after this share of the usual work, for a quick look at whether all
    /// routes can be had.
    pub fn with_share_of_budget(network: &'a Network, share: f64) -> Self {
        let steps = ((1.0 - share) * STEPS_IN_ALL as f64) as u64;
        Self { network, steps, stack: Vec::new(), is_corridor: false, is_known_to_fit: false }
    }

    /// A search of a network that was worked through before some of its roads were closed. Closing
    /// roads adds no state, so this search never gives up.
    pub fn known_to_fit(network: &'a Network) -> Self {
        Self { is_known_to_fit: true, ..Self::new(network) }
    }

    /// The graph of every loop-free route between two different junctions.
    ///
    /// The whole network is tried before its sections. The two ways order the forks differently,
    /// and a released scenario's draws depend on that order.
    pub fn all_routes(
        &mut self,
        origin: Junction,
        destination: Junction,
    ) -> Result<ActionGraph, RouteFailure> {
        if self.is_known_to_fit {
            self.steps = 0;
        }
        let steps_before = self.steps;
        if !self.is_corridor {
            let mut builder = GraphBuilder::new();
            match self.add_routes(origin, destination, SINK, &mut builder) {
                Err(RouteFailure::TooMany) => {}
                found => return found.map(|_| builder.finish()),
            }
        }
        let sections = sections::between(self.network, origin, destination);
        let sections = sections.ok_or(RouteFailure::NoRoute)?;
        if !self.is_corridor && !self.is_known_to_fit && sections.len() < FEWEST_SECTIONS {
            return Err(RouteFailure::TooMany);
        }
        self.is_corridor = true;
        self.steps = steps_before;
        let mut builder = GraphBuilder::new();
        let mut onward = SINK;
        for Section { network, entry, exit } in sections.iter().rev() {
            let mut search = RouteSearch { steps: self.steps, ..RouteSearch::new(network) };
            onward = search.add_routes(*entry, *exit, onward, &mut builder)?;
            self.steps = search.steps;
        }
        Ok(builder.finish())
    }

    /// Adds the routes between two junctions, which go on to the node `end`, and returns their
    /// first node.
    fn add_routes(
        &mut self,
        origin: Junction,
        destination: Junction,
        end: GraphNode,
        builder: &mut GraphBuilder,
    ) -> Result<GraphNode, RouteFailure> {
        let junctions = self.network.junction_count();
        let mut allowed = JunctionSet::empty(junctions);
        (0..junctions)
            .filter(|&junction| self.network.may_pass(junction) || junction == destination)
            .for_each(|junction| allowed.insert(junction));
        let between = self.between(origin, destination, &allowed).ok_or(RouteFailure::NoRoute)?;
        let Some(order) = self.acyclic_order(origin, destination, &between) else {
            return self.unfold((origin, between), destination, end, builder);
        };
        // Without cycles, the network itself is the graph.
        let mut nodes = vec![end; junctions];
        for junction in order {
            let roads = self.onward_roads(junction, &between);
            let branches: Vec<Branch> =
                roads.map(|road| (Some(road.facility), nodes[road.to])).collect();
            nodes[junction] = builder.add_node(&branches);
        }
        Ok(nodes[origin])
    }

    /// The allowed junctions on some walk from `start` to `destination`, or `None` with no walk.
    fn between(
        &mut self,
        start: Junction,
        destination: Junction,
        allowed: &JunctionSet,
    ) -> Option<JunctionSet> {
        let mut ahead = JunctionSet::empty(self.network.junction_count());
        let mut useful = ahead.clone();
        self.steps += allowed.0.len() as u64;

        self.stack.push(start);
        while let Some(junction) = self.stack.pop() {
            for road in self.network.leaving(junction) {
                self.steps += 1;
                if road.to != start && allowed.contains(road.to) && !ahead.contains(road.to) {
                    ahead.insert(road.to);
                    self.stack.extend((road.to != destination).then_some(road.to));
                }
            }
        }
        if !ahead.contains(destination) {
            return None;
        }

        useful.insert(destination);
        self.stack.push(destination);
        while let Some(junction) = self.stack.pop() {
            for road in self.network.entering(junction) {
                self.steps += 1;
                if ahead.contains(road.from) && !useful.contains(road.from) {
                    useful.insert(road.from);
                    self.stack.push(road.from);
                }
            }
        }
        Some(useful)
    }

    fn onward_roads(
        &self,
        junction: Junction,
        between: &JunctionSet,
    ) -> impl Iterator<Item = &Road> {
        let roads = self.network.leaving(junction).iter();
        roads.filter(move |road| between.contains(road.to) && road.to != junction)
    }

    /// The junctions before the destination, each after all that it leads to. `None` with a cycle.
    fn acyclic_order(
        &self,
        origin: Junction,
        destination: Junction,
        between: &JunctionSet,
    ) -> Option<Vec<Junction>> {
        let junctions = 0..self.network.junction_count();
        let mut unordered_ahead: Vec<usize> =
            junctions.map(|junction| self.onward_roads(junction, between).count()).collect();
        let mut order = Vec::new();
        let mut ready = vec![destination];
        while let Some(junction) = ready.pop() {
            for from in self.network.entering(junction).iter().map(|road| road.from) {
                let is_on_route = from == origin || between.contains(from);
                if !is_on_route || from == destination || from == junction {
                    continue;
                }
                unordered_ahead[from] -= 1;
                if unordered_ahead[from] == 0 {
                    order.push(from);
                    if from == origin {
                        return Some(order);
                    }
                    ready.push(from);
                }
            }
        }
        None
    }

    /// A depth-first search over states, with its own stack because routes can be very long.
    fn unfold(
        &mut self,
        start: SearchState,
        destination: Junction,
        end: GraphNode,
        builder: &mut GraphBuilder,
    ) -> Result<GraphNode, RouteFailure> {
        let last_step = (self.steps + STEPS_PER_PAIR).min(STEPS_IN_ALL);
        let most_states = STATE_BYTES_PER_PAIR / (128 + size_of_val(&*start.1.0));
        let mut latest = end;
        let mut finished: FxHashMap<SearchState, GraphNode> = FxHashMap::default();
        let visit =
            |state, arrived_by| Visit { state, arrived_by, roads_done: 0, branches: vec![] };
        let mut visits = vec![visit(start, None)];

        while let Some(mut current) = visits.pop() {
            if self.steps > last_step || finished.len() + visits.len() > most_states {
                return Err(RouteFailure::TooMany);
            }
            let (junction, allowed) = &current.state;
            let Some(&road) = self.network.leaving(*junction).get(current.roads_done) else {
                latest = builder.merge_node(&current.branches);
                finished.insert(current.state, latest);
                if let Some(parent) = visits.last_mut() {
                    parent.add_branch(current.arrived_by, latest);
                }
                continue;
            };

            let mut deeper = None;
            if road.to == destination {
                current.add_branch(Some(road.facility), end);
            } else if allowed.contains(road.to)
                && let Some(rest) = self.between(road.to, destination, allowed)
            {
                let next = (road.to, rest);
                match finished.get(&next) {
                    Some(&node) => current.add_branch(Some(road.facility), node),
                    None => deeper = Some(visit(next, Some(road.facility))),
                }
            }
            current.roads_done += 1;
            visits.push(current);
            visits.extend(deeper);
        }
        Ok(latest)
    }
}
