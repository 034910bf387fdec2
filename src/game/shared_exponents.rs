//! The tuned backward pass, in plain numbers.
//!
//! e^score soon leaves the range of a float, but a group's players drift together. So the exponents
//! are kept once for the whole group: those of each facility's weight at its highest score in the
//! group, and those of each node's weight at these reference scores. A player's weights are taken
//! relative to these. Every factor is a power of two, so the results are those of the plain pass,
//! to the bit unless they are negligible.

use std::f64::consts::LOG2_E;
use std::sync::Arc;

use super::action_graph::{ActionGraph, FIRST_FORK, Fork, SINK};
use super::policy::Shares;
use super::weight::{Weight, in_bits, nearest, two_to};
use super::{GraphScratch, Lanes, PlayerTable, splat};

/// log₂ of the least weight. Smaller ones are raised to it, so that no product of four is
/// subnormal, which is slow.
const FLOOR_BITS: f64 = -250.0;
pub(super) const FLOOR: Lanes = splat(f64::from_bits(((1023.0 + FLOOR_BITS) as u64) << 52));
/// The most that an action's weight may gain on the reference, and the least that all may sum to.
/// Within these, the floors change no chance by more than 10⁻²¹ for each fork.
const MOST_GAIN_BITS: f64 = 30.0;
const LEAST_TOTAL: Lanes = splat(1e-45);
/// The fewest rounds between two renewals of the exponents. A renewal costs a plain pass, and does
/// not help if the players have drifted apart.
const ROUNDS_BETWEEN_RENEWALS: u32 = 8;

/// The powers of two that one group's weights are measured against.
#[derive(Clone, Debug)]
pub struct SharedExponents {
    /// By local facility: log₂ of its weight, and that rounded.
    powers: Arc<[[f64; 2]]>,
    /// By fork: the factors that bring the weights of its two ways to the fork's own exponent.
    pub(super) factors: Arc<[[f64; 2]]>,
    rounds_since_renewal: u32,
}

impl SharedExponents {
    /// The memory for each local facility, and for each fork.
    pub const BYTES_PER_ENTRY: f64 = size_of::<[f64; 2]>() as f64;

    pub fn bytes(graph: &ActionGraph) -> f64 {
        (graph.facility_count() + graph.forks.len()) as f64 * Self::BYTES_PER_ENTRY
    }

    pub fn new(graph: &ActionGraph, scores: &PlayerTable, scratch: &mut GraphScratch) -> Self {
        let highest = |local| {
            (0..scores.players()).map(|player| scores.get(player, local)).fold(f64::MIN, f64::max)
        };
        let highest: Vec<Lanes> = graph.locals().map(|local| splat(highest(local))).collect();
        let first = |lanes: Lanes| lanes.as_array()[0];
        let powers: Arc<[_]> = highest
            .iter()
            .map(|&score| [first(in_bits(score)), first(nearest(in_bits(score)))])
            .collect();
        let onward = scratch.weigh(graph, &highest).onward;
        let factors = graph.forks.iter().zip(&onward[FIRST_FORK..]).map(|(fork, own)| {
            let taking =
                splat(powers[fork.local.index()][1]) + onward[fork.taken as usize].exponent;
            [taking, onward[fork.passed as usize].exponent]
                .map(|way| first(two_to((way - own.exponent).fast_max(splat(FLOOR_BITS)))))
        });
        Self { factors: factors.collect(), powers, rounds_since_renewal: 0 }
    }

    /// Renews the exponents if that is due. `has_drifted` says whether some players' scores were
    /// too far from them in this round.
    #[inline(always)]
    pub fn end_round(
        &mut self,
        has_drifted: bool,
        graph: &ActionGraph,
        scores: &PlayerTable,
        scratch: &mut GraphScratch,
    ) {
        self.rounds_since_renewal = ROUNDS_BETWEEN_RENEWALS.min(self.rounds_since_renewal + 1);
        if has_drifted && self.rounds_since_renewal == ROUNDS_BETWEEN_RENEWALS {
            *self = Self::new(graph, scores, scratch);
        }
    }

    /// Fills in each local facility's weight and each node's. Returns false if the scores are too
    /// far from the reference for that to be exact.
    #[inline(always)]
    pub(super) fn weigh(
        &self,
        graph: &ActionGraph,
        scores: &[Lanes],
        weights: &mut [Lanes],
        onward: &mut [Lanes],
    ) -> bool {
        let locals = || scores.iter().zip(&*self.powers);
        let mut gain = splat(f64::MIN);
        for (&score, &[power, _]) in locals() {
            gain = gain.fast_max(score * splat(LOG2_E) - splat(power));
        }
        // If all actions are the same size, a player's weights can all be scaled alike.
        let shift = if graph.has_equal_sizes() { nearest(gain) } else { Lanes::ZERO };
        if ((gain - shift) * splat(graph.largest_action() as f64))
            .simd_gt(splat(MOST_GAIN_BITS))
            .any()
        {
            return false;
        }
        for ((&score, &[_, exponent]), weight) in locals().zip(&mut *weights) {
            let own = Weight::exp(score);
            *weight = own.mantissa
                * two_to((own.exponent - splat(exponent) - shift).fast_max(splat(FLOOR_BITS)));
        }

        self.sum_onward(graph, weights, onward);
        onward[graph.source() as usize].simd_gt(LEAST_TOTAL).all()
    }

    #[inline(never)]
    fn sum_onward(&self, graph: &ActionGraph, weights: &[Lanes], onward: &mut [Lanes]) {
        onward[SINK as usize] = Lanes::ONE;
        for ((fork, factors), node) in
            graph.forks.iter().zip(&*self.factors).zip(FIRST_FORK..onward.len())
        {
            let Shares { taking, passing } = shares(fork, factors, weights, onward);
            onward[node] = (taking + passing).fast_max(FLOOR);
        }
    }
}

#[inline(always)]
pub(super) fn shares(
    fork: &Fork,
    factors: &[f64; 2],
    weights: &[Lanes],
    onward: &[Lanes],
) -> Shares {
    let local = fork.local.index();
    let taken = fork.taken as usize;
    let passed = fork.passed as usize;
    // One check, with no numbers to report, leaves the loop more registers.
    assert!(local < weights.len() && taken < onward.len() && passed < onward.len());
    Shares {
        taking: weights[local] * splat(factors[0]) * onward[taken],
        passing: splat(factors[1]) * onward[passed],
    }
}
