//! An action set as the source-to-sink paths of an acyclic graph.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::weight::Weight;
use super::{FacilityId, Lanes, Passes};

/// A facility's place among those of one graph. Players keep numbers for these only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slot(pub u32);

impl Slot {
    /// On an arc that carries no facility. It lies past the end of every table.
    pub(super) const NONE: Self = Self(u32::MAX);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub(super) type Node = u32;
pub(super) const SINK: Node = 0;

#[derive(Clone, Copy, Debug)]
pub(super) struct GraphArc {
    pub slot: Slot,
    pub to: Node,
}

impl GraphArc {
    pub fn carried(self) -> Option<Slot> {
        (self.slot != Slot::NONE).then_some(self.slot)
    }
}

/// Every arc leads to a lower node, from the source (the last) down to the sink (the first).
/// Every node lies on a path, and each action is exactly one path.
#[derive(Debug)]
pub struct ActionGraph {
    /// In the scenario's order; a [`Slot`] indexes it.
    facilities: Vec<FacilityId>,
    /// Node v's arcs are `first_arc[v]..first_arc[v + 1]`.
    first_arc: Vec<u32>,
    pub(super) arcs: Vec<GraphArc>,
    /// By node: the most forks on any path from there, itself included.
    pub(super) choices_left: Vec<u32>,
    action_count: f64,
    ln_action_count: f64,
    smallest_action: usize,
    largest_action: usize,
}

impl ActionGraph {
    /// The facilities that some action uses, by slot.
    pub fn facilities(&self) -> &[FacilityId] {
        &self.facilities
    }

    pub fn facility(&self, slot: Slot) -> FacilityId {
        self.facilities[slot.index()]
    }

    pub fn facilities_of(&self, action: &[Slot]) -> Vec<FacilityId> {
        action.iter().map(|&slot| self.facility(slot)).collect()
    }

    pub fn slot_of(&self, facility: FacilityId) -> Option<Slot> {
        self.facilities.binary_search(&facility).ok().map(|index| Slot(index as u32))
    }

    pub fn slot_count(&self) -> usize {
        self.facilities.len()
    }

    pub fn slots(&self) -> impl Iterator<Item = Slot> + use<> {
        (0..self.facilities.len() as u32).map(Slot)
    }

    pub fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    /// |A|. It is infinite past the range of a float; its logarithm never is.
    pub fn action_count(&self) -> f64 {
        self.action_count
    }

    pub fn ln_action_count(&self) -> f64 {
        self.ln_action_count
    }

    /// k, the size of the largest action.
    pub fn largest_action(&self) -> usize {
        self.largest_action
    }

    pub fn has_equal_sizes(&self) -> bool {
        self.smallest_action == self.largest_action
    }

    /// The action made of these facilities, in its path's order, if there is one.
    pub fn action_of(&self, facilities: &[FacilityId]) -> Option<Vec<Slot>> {
        let slots: Vec<Slot> =
            facilities.iter().map(|&f| self.slot_of(f)).collect::<Option<_>>()?;
        self.in_path_order(&slots)
    }

    /// The action whose slots are above 0 in this row. It is empty if they are no action.
    pub fn action_marked(&self, row: impl Iterator<Item = f64>) -> Vec<Slot> {
        let marked: Vec<Slot> =
            self.slots().zip(row).filter(|(_, mark)| *mark > 0.0).map(|(slot, _)| slot).collect();
        self.in_path_order(&marked).unwrap_or_default()
    }

    fn in_path_order(&self, slots: &[Slot]) -> Option<Vec<Slot>> {
        Some(
            self.path_of(slots)?
                .into_iter()
                .filter_map(|(_, arc)| self.arcs[arc].carried())
                .collect(),
        )
    }

    /// The facilities that can come next on a path that starts like this. Every arc carries one.
    pub fn continuations(&self, start: &[Slot]) -> Vec<Slot> {
        let leaving = |node| self.arcs[self.arcs_of(node)].iter();
        let node = start.iter().try_fold(self.source(), |node, &slot| {
            leaving(node).find(|arc| arc.slot == slot).map(|arc| arc.to as usize)
        });
        node.into_iter().flat_map(leaving).map(|arc| arc.slot).collect()
    }

    /// Every action. The caller checks [`ActionGraph::action_count`] first.
    pub fn list_actions(&self) -> Vec<Vec<Slot>> {
        let mut actions = Vec::new();
        let mut unfinished = vec![(self.source(), Vec::new())];
        while let Some((node, so_far)) = unfinished.pop() {
            for arc in self.arcs[self.arcs_of(node)].iter().rev() {
                let mut longer = so_far.clone();
                longer.extend(arc.carried());
                unfinished.push((arc.to as usize, longer));
            }
            if node == SINK as usize {
                actions.push(so_far);
            }
        }
        actions
    }

    pub(super) fn node_count(&self) -> usize {
        self.first_arc.len() - 1
    }

    pub(super) fn source(&self) -> usize {
        self.node_count() - 1
    }

    #[inline(always)]
    pub(super) fn arcs_of(&self, node: usize) -> Range<usize> {
        self.first_arc[node] as usize..self.first_arc[node + 1] as usize
    }

    /// The (node, arc) steps that use exactly these slots.
    ///
    /// Every construction orders a node's arcs so that the first one with a wanted facility, or
    /// failing that the empty one, is the only one that can be right.
    pub(super) fn path_of(&self, action: &[Slot]) -> Option<Vec<(usize, usize)>> {
        let mut wanted = vec![false; self.slot_count()];
        action.iter().for_each(|slot| wanted[slot.index()] = true);
        let (mut path, mut node, mut taken) = (Vec::new(), self.source(), 0);
        while node != SINK as usize {
            let is_wanted = |&arc: &usize| wanted.get(self.arcs[arc].slot.index()) == Some(&true);
            let is_empty = |&arc: &usize| self.arcs[arc].slot == Slot::NONE;
            let taking = self.arcs_of(node).find(is_wanted);
            taken += usize::from(taking.is_some());
            let arc = taking.or_else(|| self.arcs_of(node).find(is_empty))?;
            path.push((node, arc));
            node = self.arcs[arc].to as usize;
        }
        (taken == action.len()).then_some(path)
    }
}

pub(super) type Branch = (Option<FacilityId>, Node);

/// Builds a graph from the sink upwards. The last node added is the source.
pub(super) struct GraphBuilder {
    first_arc: Vec<u32>,
    branches: Vec<Branch>,
    known: FxHashMap<Vec<Branch>, Node>,
}

impl GraphBuilder {
    pub fn new() -> Self {
        Self { first_arc: vec![0, 0], branches: Vec::new(), known: FxHashMap::default() }
    }

    pub fn add_node(&mut self, branches: &[Branch]) -> Node {
        self.branches.extend_from_slice(branches);
        self.first_arc.push(self.branches.len() as u32);
        self.first_arc.len() as Node - 2
    }

    /// Reuses a node with the same branches, since the same futures follow from it.
    pub fn merge_node(&mut self, branches: Vec<Branch>) -> Node {
        if let Some(&node) = self.known.get(&branches) {
            return node;
        }
        let node = self.add_node(&branches);
        self.known.insert(branches, node);
        node
    }

    pub fn finish(mut self) -> ActionGraph {
        let mut facilities: Vec<FacilityId> = self.branches.iter().filter_map(|b| b.0).collect();
        facilities.sort_unstable();
        facilities.dedup();
        facilities.shrink_to_fit();
        self.first_arc.shrink_to_fit();
        let slot_of = |facility| Slot(facilities.partition_point(|&other| other < facility) as u32);
        let arcs = (self.branches.iter())
            .map(|&(facility, to)| GraphArc { slot: facility.map_or(Slot::NONE, slot_of), to })
            .collect();
        let mut graph = ActionGraph {
            facilities,
            first_arc: self.first_arc,
            arcs,
            choices_left: vec![0],
            action_count: 0.0,
            ln_action_count: 0.0,
            smallest_action: 0,
            largest_action: 0,
        };

        for node in 1..graph.node_count() {
            let arcs = &graph.arcs[graph.arcs_of(node)];
            let later = arcs.iter().map(|arc| graph.choices_left[arc.to as usize]).max();
            graph.choices_left.push(later.unwrap_or(0) + u32::from(arcs.len() > 1));
        }
        let mut passes = Passes::default();
        let count = passes.policy(&graph, &vec![Lanes::ZERO; graph.slot_count()]).total_weight();
        graph.action_count = count.value(0);
        graph.ln_action_count = count.ln_over(Weight::ONE, 0);
        let signs = vec![Lanes::from_array([1.0, -1.0, 0.0, 0.0]); graph.slot_count()];
        let sizes = passes.least_cost(&graph, &signs).abs().to_array();
        (graph.smallest_action, graph.largest_action) = (sizes[0] as usize, sizes[1] as usize);
        graph
    }
}
