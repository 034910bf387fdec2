//! One player's cheapest actions, in order, without listing the rest.

use super::LocalFacility;
use super::action_graph::{ActionGraph, GraphNode, SINK};

/// Finds cheapest actions. It holds only working memory, and serves any number of graphs in turn.
#[derive(Clone, Debug, Default)]
pub struct BestActions {
    /// By node: the least cost from there to the sink.
    onward: Vec<f64>,
}

/// The cheapest way to finish an action whose first facilities are fixed.
struct Detour {
    total: f64,
    begun: Vec<LocalFacility>,
    node: GraphNode,
}

impl BestActions {
    /// The cheapest action and its cost, with `costs` by local facility. Of equal actions, it gives
    /// the first in the graph's order.
    pub fn cheapest(&mut self, graph: &ActionGraph, costs: &[f64]) -> (f64, Vec<LocalFacility>) {
        self.ranked(graph, costs, 1).swap_remove(0)
    }

    /// The cost of the cheapest action other than this one, if there is another.
    pub fn cheapest_other(
        &mut self,
        graph: &ActionGraph,
        costs: &[f64],
        action: &[LocalFacility],
    ) -> Option<f64> {
        let mut best_two = self.ranked(graph, costs, 2).into_iter();
        best_two.find(|(_, other)| other != action).map(|(cost, _)| cost)
    }

    /// Up to `count` actions with their costs, cheapest first. Each is in its path's order.
    pub fn ranked(
        &mut self,
        graph: &ActionGraph,
        costs: &[f64],
        count: usize,
    ) -> Vec<(f64, Vec<LocalFacility>)> {
        self.onward.clear();
        self.onward.reserve(graph.node_count());
        self.onward.extend([f64::INFINITY, 0.0]);
        for fork in &graph.forks {
            let taking = costs[fork.local.index()] + self.onward[fork.taken as usize];
            self.onward.push(taking.min(self.onward[fork.passed as usize]));
        }

        // Each action found opens a detour at every fork on its way. Only the best few matter.
        let mut found = Vec::new();
        let mut detours = vec![Detour {
            total: self.onward[graph.source() as usize],
            begun: Vec::new(),
            node: graph.source(),
        }];
        while found.len() < count && !detours.is_empty() {
            let Detour { total, mut begun, mut node } = detours.remove(0);
            let room = count - found.len() - 1;
            while node != SINK {
                let fork = graph.fork(node);
                let taking = costs[fork.local.index()] + self.onward[fork.taken as usize];
                let extra = self.onward[fork.passed as usize] - taking;
                let mut ways = [(Some(fork.local), fork.taken), (None, fork.passed)];
                if extra < 0.0 {
                    ways.reverse();
                }
                let [best, other] = ways;
                let total = total + extra.abs();
                let rank = detours.partition_point(|detour| detour.total <= total);
                if rank < room && extra.is_finite() {
                    let begun = begun.iter().copied().chain(other.0).collect();
                    detours.insert(rank, Detour { total, begun, node: other.1 });
                    detours.truncate(room);
                }
                begun.extend(best.0);
                node = best.1;
            }
            found.push((total, begun));
        }
        found
    }
}

/// The sum of `values`, which is by local facility, over an action.
pub fn total_over(action: &[LocalFacility], values: &[f64]) -> f64 {
    action.iter().fold(0.0, |sum, local| sum + values[local.index()])
}
