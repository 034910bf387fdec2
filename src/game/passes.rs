//! Sums and minima over all actions, by passes over the action graph. None lists the actions.

use std::mem::take;

use super::action_graph::{ActionGraph, GraphArc, SINK};
use super::weight::Weight;
use super::{Lanes, Slot, splat};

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
    /// By node: the least cost from there to the sink.
    least: Vec<Lanes>,
    /// By node and by slot: what passes through it. Each forward pass leaves both at zero, because
    /// clearing memory is a slow call in wasm.
    at_node: Vec<Lanes>,
    at_slot: Vec<Lanes>,
    uniforms: Vec<Lanes>,
}

/// The distributions ω(a) ∝ exp Σ_{f∈a} score(f) of one block of players.
pub struct Policy<'a> {
    graph: &'a ActionGraph,
    passes: &'a mut Passes,
}

impl Passes {
    /// The most memory that passes over a graph of this many arcs take.
    pub fn bytes(arcs: f64) -> f64 {
        arcs * (size_of::<Weight>() + 4 * size_of::<Lanes>()) as f64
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
            let (total, exponent) = match (arcs, &mut shares[range]) {
                // Most nodes have two arcs, and need not look at each one twice.
                ([first, second], [first_share, second_share]) => {
                    let (first, second) =
                        (along(first, weights, onward), along(second, weights, onward));
                    let exponent = first.exponent.fast_max(second.exponent);
                    (*first_share, *second_share) =
                        (first.relative_to(exponent), second.relative_to(exponent));
                    (*first_share + *second_share, exponent)
                }
                (_, shares) => {
                    let (mut total, mut exponent) = (Lanes::ZERO, splat(f64::MIN));
                    for arc in arcs {
                        exponent = exponent.fast_max(along(arc, weights, onward).exponent);
                    }
                    for (arc, share) in arcs.iter().zip(shares) {
                        *share = along(arc, weights, onward).relative_to(exponent);
                        total += *share;
                    }
                    (total, exponent)
                }
            };
            totals[node] = total;
            onward[node] = Weight::scaled(total, exponent);
        }
        Policy { graph, passes: self }
    }

    /// The cost of each player's cheapest action: the backward pass with (min, +).
    pub fn least_cost(&mut self, graph: &ActionGraph, costs: &[Lanes]) -> Lanes {
        let least = at_least(&mut self.least, graph.node_count(), Lanes::ZERO);
        for node in 1..graph.node_count() {
            let arcs = graph.arcs[graph.arcs_of(node)].iter();
            least[node] = arcs.fold(splat(f64::INFINITY), |best, arc| {
                let cost = costs.get(arc.slot.index()).copied().unwrap_or(Lanes::ZERO);
                best.fast_min(cost + least[arc.to as usize])
            });
        }
        least[graph.source()]
    }
}

impl Policy<'_> {
    /// Draws each player's action, and sets its slots to 1 in `played`.
    #[inline(always)]
    pub fn draw(&mut self, mut uniform: impl FnMut() -> Lanes, played: &mut [Lanes]) {
        let graph = self.graph;
        let Passes { shares, share_totals, at_node, uniforms, .. } = &mut *self.passes;
        // A path never has the same number of choices left at two forks, so they can share a draw.
        let uniforms =
            at_least(uniforms, graph.choices_left[graph.source()] as usize + 1, Lanes::ZERO);
        for draw in &mut uniforms[1..] {
            *draw = uniform();
        }
        // Masks of the players who come to each node.
        let arrivals = at_least(at_node, graph.node_count(), Lanes::ZERO);
        arrivals[graph.source()] = !Lanes::ZERO;
        for node in (1..graph.node_count()).rev() {
            if arrivals[node].none() {
                continue;
            }
            // The threshold is below the total, so all leave, and none by an arc with no share.
            let threshold = uniforms[graph.choices_left[node] as usize] * share_totals[node];
            let (mut undecided, mut passed) = (take(&mut arrivals[node]), Lanes::ZERO);
            let range = graph.arcs_of(node);
            for (arc, &share) in graph.arcs[range.clone()].iter().zip(&shares[range]) {
                passed += share;
                let leaving = undecided & threshold.simd_lt(passed);
                undecided ^= leaving;
                arrivals[arc.to as usize] |= leaving;
                if let Some(cell) = played.get_mut(arc.slot.index()) {
                    *cell |= leaving & Lanes::ONE;
                }
            }
        }
        arrivals[SINK as usize] = Lanes::ZERO;
    }

    /// The forward pass: q(f), the probability that the action contains each facility.
    pub fn marginals(&mut self, marginals: &mut [Lanes]) {
        let Passes { shares, share_totals, at_node, at_slot, .. } = &mut *self.passes;
        let node_chances = at_least(at_node, self.graph.node_count(), Lanes::ZERO);
        let slot_chances = at_least(at_slot, marginals.len(), Lanes::ZERO);
        node_chances[self.graph.source()] = Lanes::ONE;
        for node in (1..self.graph.node_count()).rev() {
            let range = self.graph.arcs_of(node);
            let per_share = take(&mut node_chances[node]) / share_totals[node];
            for (arc, &share) in self.graph.arcs[range.clone()].iter().zip(&shares[range]) {
                let chance = per_share * share;
                node_chances[arc.to as usize] += chance;
                if let Some(sum) = slot_chances.get_mut(arc.slot.index()) {
                    *sum += chance;
                }
            }
        }
        node_chances[SINK as usize] = Lanes::ZERO;
        for (marginal, sum) in marginals.iter_mut().zip(slot_chances) {
            // Rounding can leave a certain facility a hair above 1.
            *marginal = take(sum).fast_min(Lanes::ONE);
        }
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
                along(&self.graph.arcs[arc], facility_weights, onward).ln_over(onward[node], lane)
            };
            for other in self.graph.arcs_of(node).filter(|&arc| arc != taken) {
                ln_left = ln_add(ln_left, ln_stayed + ln_chance(other));
            }
            ln_stayed += ln_chance(taken);
        }
        ln_left.min(0.0)
    }

    /// ln Σ_a exp Σ_{f∈a} score(f) for one player.
    pub fn ln_total_weight(&self, lane: usize) -> f64 {
        self.total_weight().ln_over(Weight::ONE, lane)
    }

    pub(super) fn total_weight(&self) -> Weight {
        self.passes.onward[self.graph.source()]
    }
}

/// The weight of all paths that start with this arc.
#[inline(always)]
fn along(arc: &GraphArc, facility_weights: &[Weight], onward: &[Weight]) -> Weight {
    let paths = &onward[arc.to as usize];
    match facility_weights.get(arc.slot.index()) {
        Some(weight) => weight.times(*paths),
        None => *paths,
    }
}

/// ln(e^a + e^b), for a finite b.
fn ln_add(a: f64, b: f64) -> f64 {
    a.max(b) + libm::log1p(libm::exp(-(a - b).abs()))
}

#[inline(always)]
fn at_least<T: Clone>(buffer: &mut Vec<T>, length: usize, filler: T) -> &mut [T] {
    if buffer.len() < length {
        buffer.resize(length, filler);
    }
    &mut buffer[..length]
}
