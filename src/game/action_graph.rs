//! An action set as the paths of an acyclic graph of yes-or-no choices.

use rustc_hash::FxHashMap;

use super::weight::Weight;
use super::{FacilityId, GraphScratch, Lanes};

/// A facility's index among those that one graph uses. A player keeps numbers for these only, so a
/// trip in a large city needs few.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LocalFacility(pub u32);

impl LocalFacility {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A point in the graph: one of the two ends below, or a fork.
pub(super) type GraphNode = u32;
/// No action goes this way.
pub(super) const DEAD_END: GraphNode = 0;
/// The action is complete.
pub(super) const SINK: GraphNode = 1;
/// The node of the first fork. The others follow it in order.
pub(super) const FIRST_FORK: usize = 2;

/// The choice to take one facility or to pass it by. A junction with three roads is three forks in
/// a row, so that every step of a pass is the same.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fork {
    pub local: LocalFacility,
    pub taken: GraphNode,
    pub passed: GraphNode,
    /// The most forks with two open ways on any path from here, this one included.
    pub choices_left: u32,
}

/// An action set A, stored so that sums over all its actions take one step for each fork.
///
/// Every fork leads to lower nodes, from the source (the last) down to the sink. Every fork lies on
/// a path, and each action is exactly one path.
#[derive(Debug)]
pub struct ActionGraph {
    /// The facilities that some action uses, in the scenario's order. A [`LocalFacility`] indexes
    /// it.
    facilities: Vec<FacilityId>,
    /// The fork at each node from [`FIRST_FORK`] on.
    pub(super) forks: Vec<Fork>,
    pub(super) is_lattice: bool,
    action_count: f64,
    ln_action_count: f64,
    smallest_action: usize,
    largest_action: usize,
}

impl ActionGraph {
    /// The facilities that some action uses, by local facility.
    pub fn facilities(&self) -> &[FacilityId] {
        &self.facilities
    }

    /// The facility that a local index stands for.
    pub fn facility(&self, local: LocalFacility) -> FacilityId {
        self.facilities[local.index()]
    }

    pub fn facilities_of(&self, action: &[LocalFacility]) -> Vec<FacilityId> {
        action.iter().map(|&local| self.facility(local)).collect()
    }

    /// Picks this graph's facilities out of a list over all of them.
    pub fn by_local<T: Copy>(&self, by_facility: &[T]) -> Vec<T> {
        self.facilities.iter().map(|facility| by_facility[facility.index()]).collect()
    }

    /// A facility's local index, or `None` if no action uses it.
    pub fn local_of(&self, facility: FacilityId) -> Option<LocalFacility> {
        self.facilities.binary_search(&facility).ok().map(|index| LocalFacility(index as u32))
    }

    pub fn facility_count(&self) -> usize {
        self.facilities.len()
    }

    /// Every local facility, in order.
    pub fn locals(&self) -> impl Iterator<Item = LocalFacility> + use<> {
        (0..self.facilities.len() as u32).map(LocalFacility)
    }

    pub fn fork_count(&self) -> usize {
        self.forks.len()
    }

    /// |A|, the number of actions. It is infinite past the range of a float; its logarithm never
    /// is.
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

    /// Whether the actions are all sets of k of the facilities.
    pub fn is_lattice(&self) -> bool {
        self.is_lattice
    }

    /// Whether all actions have the same number of facilities.
    pub fn has_equal_sizes(&self) -> bool {
        self.smallest_action == self.largest_action
    }

    /// The action made of these facilities, in its path's order, if there is one.
    pub fn action_of(&self, facilities: &[FacilityId]) -> Option<Vec<LocalFacility>> {
        let locals: Vec<LocalFacility> =
            facilities.iter().map(|&f| self.local_of(f)).collect::<Option<_>>()?;
        self.in_path_order(&locals)
    }

    /// The action made of these local facilities, in its path's order, if there is one.
    pub fn in_path_order(&self, locals: &[LocalFacility]) -> Option<Vec<LocalFacility>> {
        let taken = self.path_of(locals)?.into_iter().filter(|&(_, is_taken)| is_taken);
        Some(taken.map(|(node, _)| self.fork(node).local).collect())
    }

    /// The facilities that can come next on a route that starts like this.
    pub fn continuations(&self, start: &[LocalFacility]) -> Vec<LocalFacility> {
        let leaving = |node| {
            let fork_at = |node: GraphNode| (node > SINK).then(|| self.fork(node));
            std::iter::successors(fork_at(node), move |fork| fork_at(fork.passed))
        };
        let node = start.iter().try_fold(self.source(), |node, &local| {
            leaving(node).find(|fork| fork.local == local).map(|fork| fork.taken)
        });
        node.into_iter().flat_map(leaving).map(|fork| fork.local).collect()
    }

    /// Every action. The caller checks [`ActionGraph::action_count`] first.
    pub fn list_actions(&self) -> Vec<Vec<LocalFacility>> {
        let mut actions = Vec::new();
        let mut so_far = Vec::new();
        // Each node still to visit, with how many local facilities of `so_far` lead to it.
        let mut unfinished = vec![(self.source(), 0)];
        while let Some((node, length)) = unfinished.pop() {
            so_far.truncate(length);
            match node {
                DEAD_END => {}
                SINK => actions.push(so_far.clone()),
                _ => {
                    let fork = self.fork(node);
                    so_far.push(fork.local);
                    unfinished.extend([(fork.passed, length), (fork.taken, length + 1)]);
                }
            }
        }
        actions
    }

    #[inline(always)]
    pub(super) fn node_count(&self) -> usize {
        FIRST_FORK + self.forks.len()
    }

    #[inline(always)]
    pub(super) fn source(&self) -> GraphNode {
        self.node_count() as GraphNode - 1
    }

    pub(super) fn fork(&self, node: GraphNode) -> &Fork {
        &self.forks[node as usize - FIRST_FORK]
    }

    /// The forks on the path that uses exactly these local facilities, each with whether it is
    /// taken.
    pub(super) fn path_of(&self, action: &[LocalFacility]) -> Option<Vec<(GraphNode, bool)>> {
        let mut wanted = vec![false; self.facility_count()];
        action.iter().for_each(|local| wanted[local.index()] = true);
        let mut path = Vec::new();
        let mut node = self.source();
        let mut taken = 0;
        while node > SINK {
            let fork = self.fork(node);
            let is_wanted = wanted[fork.local.index()];
            path.push((node, is_wanted));
            taken += usize::from(is_wanted);
            node = if is_wanted { fork.taken } else { fork.passed };
        }
        (node == SINK && taken == action.len()).then_some(path)
    }
}

/// One way to leave a node: the facility that it takes, and the node that it leads to. At most one
/// of a node's branches takes no facility.
pub(super) type Branch = (Option<FacilityId>, GraphNode);

/// Builds a graph from the sink upwards. The last node added is the source.
pub(super) struct GraphBuilder {
    /// Until [`GraphBuilder::finish`], each fork's `local` holds a [`FacilityId`].
    forks: Vec<Fork>,
    /// By node: its height.
    heights: Vec<Height>,
    /// The forks that may be shared, by facility and by where their two ways lead.
    known: FxHashMap<(FacilityId, GraphNode, GraphNode), GraphNode>,
}

/// The longest paths from a node to the sink.
#[derive(Clone, Copy, Default)]
struct Height {
    /// The most forks on a path.
    forks: u32,
    /// The most forks with two open ways on a path.
    choices: u32,
}

impl GraphBuilder {
    pub fn new() -> Self {
        Self {
            forks: Vec::new(),
            heights: vec![Height::default(); FIRST_FORK],
            known: FxHashMap::default(),
        }
    }

    /// Adds a node with these branches, as a chain of new forks.
    pub fn add_node(&mut self, branches: &[Branch]) -> GraphNode {
        self.chain_forks(branches, false)
    }

    /// Adds a node with these branches, and reuses any fork that has the same facility and the same
    /// two ways on. So nodes that differ only in their first branches share the rest.
    pub fn merge_node(&mut self, branches: &[Branch]) -> GraphNode {
        self.chain_forks(branches, true)
    }

    fn chain_forks(&mut self, branches: &[Branch], may_share: bool) -> GraphNode {
        let without_facility = branches.iter().find(|(facility, _)| facility.is_none());
        let mut passed = without_facility.map_or(DEAD_END, |&(_, node)| node);
        for &(facility, taken) in branches.iter().rev() {
            let Some(facility) = facility else { continue };
            let mut node = self.heights.len() as GraphNode;
            if may_share {
                node = *self.known.entry((facility, taken, passed)).or_insert(node);
            }
            if node as usize == self.heights.len() {
                let one = self.heights[taken as usize];
                let other = self.heights[passed as usize];
                let choices_left = one.choices.max(other.choices) + u32::from(passed != DEAD_END);
                self.heights
                    .push(Height { forks: 1 + one.forks.max(other.forks), choices: choices_left });
                self.forks.push(Fork {
                    local: LocalFacility(facility.0),
                    taken,
                    passed,
                    choices_left,
                });
            }
            passed = node;
        }
        passed
    }

    /// Each node's new number, in order of height. Forks that follow each other then seldom depend
    /// on each other, so the processor can work on several at once.
    fn numbers_by_height(&self) -> Vec<GraphNode> {
        let mut next = vec![0; self.heights.len() + 1];
        for height in &self.heights {
            next[height.forks as usize + 1] += 1;
        }
        (1..next.len()).for_each(|height| next[height] += next[height - 1]);
        let number = |&Height { forks: height, .. }: &Height| {
            next[height as usize] += 1;
            next[height as usize] - 1
        };
        self.heights.iter().map(number).collect()
    }

    pub fn finish(self) -> ActionGraph {
        let mut facilities: Vec<_> =
            self.forks.iter().map(|fork| FacilityId(fork.local.0)).collect();
        facilities.sort_unstable();
        facilities.dedup();
        facilities.shrink_to_fit();
        let numbers = self.numbers_by_height();
        let mut forks = self.forks.clone();
        for (fork, &number) in self.forks.iter().zip(&numbers[FIRST_FORK..]) {
            forks[number as usize - FIRST_FORK] = Fork {
                local: LocalFacility(facilities.partition_point(|id| id.0 < fork.local.0) as u32),
                taken: numbers[fork.taken as usize],
                passed: numbers[fork.passed as usize],
                ..*fork
            };
        }
        let mut graph = ActionGraph {
            facilities,
            forks,
            is_lattice: false,
            action_count: 0.0,
            ln_action_count: 0.0,
            smallest_action: 0,
            largest_action: 0,
        };
        let mut scratch = GraphScratch::default();
        let count =
            scratch.weigh(&graph, &vec![Lanes::ZERO; graph.facility_count()]).total_weight();
        graph.action_count = count.value(0);
        graph.ln_action_count = count.ln_over(Weight::ONE, 0);
        let signs = vec![Lanes::from_array([1.0, -1.0, 0.0, 0.0]); graph.facility_count()];
        let sizes = scratch.least_cost(&graph, &signs).abs().to_array();
        graph.smallest_action = sizes[0] as usize;
        graph.largest_action = sizes[1] as usize;
        graph
    }
}
