//! The routes on which every road leads closer to the destination, by some guiding travel times.

use super::action_graph::{ActionGraph, Branch, GraphBuilder, GraphNode, SINK};
use super::{Junction, Network, Road, ShortestPaths};

/// The most roads to look at for one destination, when checking which roads of no length would
/// close a cycle.
const MOST_CYCLE_CHECKS: usize = 2_000_000;
const UNBUILT: GraphNode = GraphNode::MAX;

/// The roads that lead towards one destination. They hold no cycle, and no dead end.
pub struct ForwardRoads {
    pub destination: Junction,
    /// By junction: the forward roads that leave it.
    leaving: Vec<Vec<Road>>,
    /// By junction: its node in the graph that is being built.
    nodes: Vec<GraphNode>,
}

impl ForwardRoads {
    pub fn new(network: &Network, times: &[f64], destination: Junction) -> Self {
        let paths = ShortestPaths::to(destination, network, times);
        let junctions = network.junction_count();
        let mut forward = Self {
            destination,
            leaving: vec![Vec::new(); junctions],
            nodes: vec![UNBUILT; junctions],
        };
        let mut instant = Vec::new();
        for junction in (0..junctions).filter(|&junction| junction != destination) {
            let is_usable = |road: &&Road| {
                paths.reaches(road.to) && (road.to == destination || network.may_pass(road.to))
            };
            for &road in network.leaving(junction).iter().filter(is_usable) {
                let is_quickest =
                    paths.first_road(junction).is_some_and(|first| first.facility == road.facility);
                if is_quickest || paths.times[road.to] < paths.times[junction] {
                    forward.leaving[junction].push(road);
                } else if times[road.facility.index()] == 0.0 {
                    instant.push(road);
                }
            }
        }
        // A road that takes no time never leads closer, yet the equilibrium may need it. So each
        // one is added, unless a search from its end comes back to its start.
        let mut checks = 0;
        let mut visited_by = vec![usize::MAX; junctions];
        for (index, road) in instant.into_iter().enumerate() {
            let mut ahead = Vec::from_iter(network.may_pass(road.from).then_some(road.to));
            while ahead.last().is_some_and(|&next| next != road.from) && checks < MOST_CYCLE_CHECKS
            {
                let onward = ahead.pop().into_iter().flat_map(|last| &forward.leaving[last]);
                for next in onward.map(|road| road.to) {
                    checks += 1;
                    if std::mem::replace(&mut visited_by[next], index) != index {
                        ahead.push(next);
                    }
                }
            }
            if ahead.is_empty() {
                forward.leaving[road.from].push(road);
            }
        }
        forward
    }

    /// The graph of the forward routes from this origin, or `None` if there is no route.
    pub fn graph_from(&mut self, origin: Junction) -> Option<ActionGraph> {
        self.leaving[origin].first()?;
        let mut builder = GraphBuilder::new();
        let mut built = Vec::new();
        self.nodes[self.destination] = SINK;
        // Depth first, so that a junction's node comes after those that it leads to.
        let mut unfinished = vec![(origin, 0)];
        while let Some((junction, done)) = unfinished.pop() {
            match self.leaving[junction].get(done) {
                Some(road) => {
                    unfinished.push((junction, done + 1));
                    unfinished.extend((self.nodes[road.to] == UNBUILT).then_some((road.to, 0)));
                }
                None => {
                    let branches: Vec<Branch> = self.leaving[junction]
                        .iter()
                        .map(|road| (Some(road.facility), self.nodes[road.to]))
                        .collect();
                    self.nodes[junction] = builder.add_node(&branches);
                    built.push(junction);
                }
            }
        }
        for junction in built {
            self.nodes[junction] = UNBUILT;
        }
        Some(builder.finish())
    }
}
