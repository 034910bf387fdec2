//! One player's cheapest actions, in order, without listing the rest.

use super::Slot;
use super::action_graph::{ActionGraph, GraphArc, SINK};

/// Working memory that serves any number of graphs in turn.
#[derive(Clone, Debug, Default)]
pub struct BestActions {
    /// By node: the least cost from there to the sink, and the arc that starts that way.
    onward: Vec<(f64, usize)>,
}

/// The best way to finish an action that has been begun.
struct Detour {
    total: f64,
    begun: Vec<Slot>,
    node: usize,
}

impl BestActions {
    /// `costs` is by slot. Of equal actions, it gives the first in the graph's order.
    pub fn cheapest(&mut self, graph: &ActionGraph, costs: &[f64]) -> (f64, Vec<Slot>) {
        self.ranked(graph, costs, 1).swap_remove(0)
    }

    /// The cost of the cheapest action other than this one, if there is another.
    pub fn cheapest_other(
        &mut self,
        graph: &ActionGraph,
        costs: &[f64],
        action: &[Slot],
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
    ) -> Vec<(f64, Vec<Slot>)> {
        let along = |onward: &[(f64, usize)], arc: GraphArc| {
            costs.get(arc.slot.index()).unwrap_or(&0.0) + onward[arc.to as usize].0
        };
        self.onward.clear();
        self.onward.push((0.0, 0));
        for node in 1..graph.node_count() {
            let mut best = (f64::INFINITY, graph.arcs_of(node).start);
            for arc in graph.arcs_of(node) {
                let cost = along(&self.onward, graph.arcs[arc]);
                best = if cost < best.0 { (cost, arc) } else { best };
            }
            self.onward.push(best);
        }

        // Each action found opens a detour at every arc that it passes by. Only the best few matter.
        let mut found = Vec::new();
        let mut detours = vec![Detour {
            total: self.onward[graph.source()].0,
            begun: Vec::new(),
            node: graph.source(),
        }];
        while found.len() < count && !detours.is_empty() {
            let Detour { total, mut begun, mut node } = detours.remove(0);
            let room = count - found.len() - 1;
            while node != SINK as usize {
                let (least, best) = self.onward[node];
                for arc in graph
                    .arcs_of(node)
                    .filter(|&arc| room > 0 && arc != best)
                    .map(|arc| graph.arcs[arc])
                {
                    let total = total + (along(&self.onward, arc) - least);
                    let place = detours.partition_point(|detour| detour.total <= total);
                    if place < room {
                        let begun = begun.iter().copied().chain(arc.carried()).collect();
                        detours.insert(place, Detour { total, begun, node: arc.to as usize });
                        detours.truncate(room);
                    }
                }
                begun.extend(graph.arcs[best].carried());
                node = graph.arcs[best].to as usize;
            }
            found.push((total, begun));
        }
        found
    }
}

/// The sum of `values`, which is by slot, over an action.
pub fn total_over(action: &[Slot], values: &[f64]) -> f64 {
    action.iter().fold(0.0, |sum, slot| sum + values[slot.index()])
}
