//! Sums and minima over all actions, by backward passes over the action graph. None lists the
//! actions.

use super::action_graph::{ActionGraph, FIRST_FORK, Fork, SINK};
use super::policy::{Backward, Forward, Policy, Shares};
use super::weight::Weight;
use super::{Batch, Lanes, LocalFacility, SharedExponents, at_least, splat};

/// Working memory for the passes. One serves any number of graphs in turn.
#[derive(Clone, Debug, Default)]
pub struct GraphScratch {
    /// By local facility: e^score.
    facility_weights: Vec<Weight>,
    /// By node: the weight of all paths from there to the sink.
    onward: Vec<Weight>,
    /// `facility_weights` and `onward` as plain floats, relative to a group's [`SharedExponents`].
    relative_weights: Vec<Lanes>,
    relative_onward: Vec<Lanes>,
    /// By fork: the weights of its two ways.
    shares: Vec<Shares>,
    /// By node: the least cost from there to the sink.
    least: Vec<Lanes>,
    forward: Forward,
    /// Working memory for the tuned paths, which draw a whole batch at once.
    pub batches: Vec<Batch>,
    ignores_shared_exponents: bool,
}

/// The result of a backward pass: the weights exp Σ_{f∈a} score(f) of one block of players'
/// actions, summed from each node on.
pub struct Weighing<'a> {
    graph: &'a ActionGraph,
    facility_weights: &'a [Weight],
    pub(super) onward: &'a [Weight],
}

impl GraphScratch {
    /// Scratch that never uses shared exponents. Its passes keep every digit of the least likely
    /// facility's chance, however small that is.
    pub fn plain() -> Self {
        Self { ignores_shared_exponents: true, ..Self::default() }
    }

    /// The most memory that passes over a graph of this many forks take.
    pub fn bytes(forks: f64) -> f64 {
        forks * (size_of::<Weight>() + size_of::<Shares>() + 3 * size_of::<Lanes>()) as f64
    }

    /// The plain backward pass, which is right for any scores.
    pub fn weigh<'a>(&'a mut self, graph: &'a ActionGraph, scores: &[Lanes]) -> Weighing<'a> {
        let facility_weights = at_least(&mut self.facility_weights, scores.len(), Weight::ONE);
        facility_weights
            .iter_mut()
            .zip(scores)
            .for_each(|(weight, &score)| *weight = Weight::exp(score));
        let onward = at_least(&mut self.onward, graph.node_count(), Weight::NONE);
        let shares = at_least(&mut self.shares, graph.forks.len(), Shares::default());
        onward[SINK as usize] = Weight::ONE;
        for (index, (fork, shares)) in graph.forks.iter().zip(shares).enumerate() {
            let [taking, passing] = ways(fork, facility_weights, onward);
            let exponent = taking.exponent.fast_max(passing.exponent);
            *shares = Shares {
                taking: taking.relative_to(exponent),
                passing: passing.relative_to(exponent),
            };
            onward[FIRST_FORK + index] = Weight::scaled(shares.taking + shares.passing, exponent);
        }
        Weighing { graph, facility_weights, onward }
    }

    /// The distributions that one block of players have with these scores.
    pub fn policy<'a>(&'a mut self, graph: &'a ActionGraph, scores: &[Lanes]) -> Policy<'a> {
        self.weigh(graph, scores);
        Policy { graph, backward: Backward::Plain(&self.shares), forward: &mut self.forward }
    }

    /// [`GraphScratch::policy`], found faster while the scores are near those that the shared
    /// exponents were made for.
    pub fn policy_near<'a>(
        &'a mut self,
        exponents: &'a SharedExponents,
        graph: &'a ActionGraph,
        scores: &[Lanes],
    ) -> Policy<'a> {
        // The plain pass gets its room now, so that a run's memory does not grow when it is first
        // needed.
        at_least(&mut self.facility_weights, scores.len(), Weight::ONE);
        at_least(&mut self.onward, graph.node_count(), Weight::NONE);
        at_least(&mut self.shares, graph.forks.len(), Shares::default());
        let weights = at_least(&mut self.relative_weights, scores.len(), Lanes::ZERO);
        let onward = at_least(&mut self.relative_onward, graph.node_count(), Lanes::ZERO);
        if self.ignores_shared_exponents || !exponents.weigh(graph, scores, weights, onward) {
            return self.policy(graph, scores);
        }
        let weights = &self.relative_weights;
        let onward = &self.relative_onward;
        Policy {
            graph,
            backward: Backward::SharedExponents { factors: &exponents.factors, weights, onward },
            forward: &mut self.forward,
        }
    }

    /// The cost of each player's cheapest action: the backward pass with (min, +).
    pub fn least_cost(&mut self, graph: &ActionGraph, costs: &[Lanes]) -> Lanes {
        let least = at_least(&mut self.least, graph.node_count(), splat(f64::INFINITY));
        least[SINK as usize] = Lanes::ZERO;
        for (fork, node) in graph.forks.iter().zip(FIRST_FORK..least.len()) {
            let local = fork.local.index();
            let taken = fork.taken as usize;
            let passed = fork.passed as usize;
            assert!(local < costs.len() && taken < least.len() && passed < least.len());
            least[node] = (costs[local] + least[taken]).fast_min(least[passed]);
        }
        least[graph.source() as usize]
    }
}

impl Weighing<'_> {
    /// ln(1 − ω(action)) for one player.
    ///
    /// 1 − ω rounds to 0 at a score gap of 37, so this sums the ways of leaving the action's path.
    pub fn ln_chance_of_other_than(&self, lane: usize, action: &[LocalFacility]) -> f64 {
        let Some(path) = self.graph.path_of(action) else { return 0.0 };
        let mut ln_stayed = 0.0;
        let mut ln_left = f64::NEG_INFINITY;
        for (node, is_taken) in path {
            let fork = self.graph.fork(node);
            if fork.passed >= SINK {
                let ln_chances = ways(fork, self.facility_weights, self.onward)
                    .map(|way| way.ln_over(self.onward[node as usize], lane));
                ln_left = ln_add(ln_left, ln_stayed + ln_chances[usize::from(is_taken)]);
                ln_stayed += ln_chances[usize::from(!is_taken)];
            }
        }
        ln_left.min(0.0)
    }

    /// ln Σ_a exp Σ_{f∈a} score(f) for one player.
    pub fn ln_total_weight(&self, lane: usize) -> f64 {
        self.total_weight().ln_over(Weight::ONE, lane)
    }

    pub(super) fn total_weight(&self) -> Weight {
        self.onward[self.graph.source() as usize]
    }
}

/// The weights of all paths that take a fork's facility, and of all that pass it by.
#[inline(always)]
fn ways(fork: &Fork, facility_weights: &[Weight], onward: &[Weight]) -> [Weight; 2] {
    [
        facility_weights[fork.local.index()].times(onward[fork.taken as usize]),
        onward[fork.passed as usize],
    ]
}

/// ln(e^a + e^b), for a finite b.
fn ln_add(a: f64, b: f64) -> f64 {
    a.max(b) + libm::log1p(libm::exp(-(a - b).abs()))
}
