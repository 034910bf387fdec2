//! The largest strongly connected part of a directed graph.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

/// For each node, whether it is in the largest part within which every node can reach every other.
pub(super) fn largest_part(nodes: usize, arcs: &[(usize, usize)]) -> Vec<bool> {
    // Reversing the arcs leaves the parts as they are. Their direction and order only decide which of
    // two equally large parts comes first, and an import must go on choosing the same one.
    let reversed = arcs.iter().rev().map(|&(from, to)| (to, from));
    let parts = kosaraju_scc(&DiGraph::<(), (), usize>::from_edges(reversed));
    let mut is_in_largest = vec![false; nodes];
    for node in parts.iter().rev().max_by_key(|part| part.len()).into_iter().flatten() {
        is_in_largest[node.index()] = true;
    }
    is_in_largest
}
