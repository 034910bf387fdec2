//! Sums and minima over all actions, by passes over the action graph. None lists the actions.

use super::action_graph::{ActionGraph, SINK};
use super::weight::Weight;
use super::{Lanes, Slot};

/// Working memory for the passes. One serves any number of graphs in turn.
#[derive(Clone, Debug, Default)]
pub struct Passes {
    /// By slot: e^score.
    facility_weights: Vec<Weight>,
    /// By node: the weight of all paths from there to the sink.
    onward: Vec<Weight>,
    /// By arc: the weight of the paths that go on along it, on a scale common to its node.
    shares: Vec<Lanes>,
    /// By node: the sum of its arcs' shares.
    share_totals: Vec<Lanes>,
    /// By node: the chance of passing through it, or the least cost from it.
    at_node: Vec<Lanes>,
}

/// The distributions ω(a) ∝ exp Σ_{f∈a} score(f) of one block of players.
pub struct Policy<'a> {
    graph: &'a ActionGraph,
    passes: &'a mut Passes,
}

impl Passes {
    /// The most memory that passes over a graph of this many arcs take.
    pub fn bytes(arcs: f64) -> f64 {
        arcs * (size_of::<Weight>() + 3 * size_of::<Lanes>()) as f64
    }

    /// The backward pass.
    pub fn policy<'a>(&'a mut self, graph: &'a ActionGraph, scores: &[Lanes]) -> Policy<'a> {
        self.facility_weights.clear();
        self.facility_weights.extend(scores.iter().map(|&score| Weight::exp(score)));
        let weights = &self.facility_weights[..];
        let onward = at_least(&mut self.onward, graph.node_count(), Weight::ONE);
        let totals = at_least(&mut self.share_totals, graph.node_count(), Lanes::ZERO);
        let shares = at_least(&mut self.shares, graph.arc_count(), Lanes::ZERO);

        for node in 1..graph.node_count() {
            let range = graph.arcs_of(node);
            let arcs = &graph.arcs[range.clone()];
            let along = |slot, to: u32| extended(weights, slot, onward[to as usize]);
            let exponent = arcs.iter().fold(Lanes::splat(f64::MIN), |largest, arc| {
                largest.fast_max(along(arc.slot, arc.to).exponent)
            });
            let mut total = Lanes::ZERO;
            for (arc, share) in arcs.iter().zip(&mut shares[range]) {
                *share = along(arc.slot, arc.to).relative_to(exponent);
                total += *share;
            }
            totals[node] = total;
            onward[node] = Weight::scaled(total, exponent);
        }
        Policy { graph, passes: self }
    }

    /// The cost of each player's cheapest action: the backward pass with (min, +).
    pub fn least_cost(&mut self, graph: &ActionGraph, costs: &[Lanes]) -> Lanes {
        let least = at_least(&mut self.at_node, graph.node_count(), Lanes::ZERO);
        least[SINK as usize] = Lanes::ZERO;
        for node in 1..graph.node_count() {
            let arcs = graph.arcs[graph.arcs_of(node)].iter();
            least[node] = arcs.fold(Lanes::splat(f64::INFINITY), |best, arc| {
                let cost = costs.get(arc.slot.index()).copied().unwrap_or(Lanes::ZERO);
                best.fast_min(cost + least[arc.to as usize])
            });
        }
        least[graph.source()]
    }
}

impl Policy<'_> {
    /// Draws one player's action and appends it to `action`, in its path's order.
    #[inline]
    pub fn draw(&self, lane: usize, mut uniform: impl FnMut() -> f64, action: &mut Vec<Slot>) {
        let Passes { shares, share_totals, .. } = &*self.passes;
        let mut node = self.graph.source();
        while node != SINK as usize {
            let arcs = self.graph.arcs_of(node);
            let mut chosen = arcs.start;
            if arcs.len() > 1 {
                // The threshold is below the total, so an arc with no share is never chosen.
                let threshold = uniform() * share_totals[node].as_array()[lane];
                let mut passed = 0.0;
                for share in &shares[arcs.start..arcs.end - 1] {
                    passed += share.as_array()[lane];
                    chosen += usize::from(passed <= threshold);
                }
            }
            let arc = self.graph.arcs[chosen];
            if arc.slot != Slot::NONE {
                action.push(arc.slot);
            }
            node = arc.to as usize;
        }
    }

    /// The forward pass: q(f), the probability that the action contains each facility.
    pub fn marginals(&mut self, marginals: &mut [Lanes]) {
        let Passes { shares, share_totals, at_node, .. } = &mut *self.passes;
        let chances = at_least(at_node, self.graph.node_count(), Lanes::ZERO);
        chances.fill(Lanes::ZERO);
        chances[self.graph.source()] = Lanes::ONE;
        marginals.fill(Lanes::ZERO);
        for node in (1..self.graph.node_count()).rev() {
            let range = self.graph.arcs_of(node);
            let per_share = chances[node] / share_totals[node];
            for (arc, &share) in self.graph.arcs[range.clone()].iter().zip(&shares[range]) {
                let chance = per_share * share;
                chances[arc.to as usize] += chance;
                if let Some(marginal) = marginals.get_mut(arc.slot.index()) {
                    *marginal += chance;
                }
            }
        }
        // Rounding can leave a certain facility a hair above 1.
        marginals.iter_mut().for_each(|marginal| *marginal = marginal.fast_min(Lanes::ONE));
    }

    /// ln(1 − ω(action)) for one player.
    ///
    /// 1 − ω rounds to 0 at a score gap of 37, so this sums the ways of leaving the action's path.
    pub fn ln_chance_of_other_than(&self, lane: usize, action: &[Slot]) -> f64 {
        let Some(path) = self.graph.path_of(action) else { return 0.0 };
        let Passes { facility_weights, onward, .. } = &*self.passes;
        let (mut ln_stayed, mut ln_left) = (0.0, f64::NEG_INFINITY);
        for (node, taken) in path {
            let ln_chance = |arc: usize| {
                let arc = self.graph.arcs[arc];
                extended(facility_weights, arc.slot, onward[arc.to as usize])
                    .ln_over(onward[node], lane)
            };
            for other in self.graph.arcs_of(node).filter(|&arc| arc != taken) {
                ln_left = ln_add(ln_left, ln_stayed + ln_chance(other));
            }
            ln_stayed += ln_chance(taken);
        }
        ln_left.min(0.0)
    }

    pub(super) fn total_weight(&self) -> Weight {
        self.passes.onward[self.graph.source()]
    }
}

/// The weight of some paths with one more arc in front.
#[inline]
fn extended(facility_weights: &[Weight], slot: Slot, paths: Weight) -> Weight {
    facility_weights.get(slot.index()).map_or(paths, |weight| weight.times(paths))
}

/// ln(e^a + e^b), for a finite b.
fn ln_add(a: f64, b: f64) -> f64 {
    a.max(b) + libm::log1p(libm::exp(-(a - b).abs()))
}

fn at_least<T: Clone>(buffer: &mut Vec<T>, length: usize, filler: T) -> &mut [T] {
    if buffer.len() < length {
        buffer.resize(length, filler);
    }
    &mut buffer[..length]
}
