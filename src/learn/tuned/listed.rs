//! Draws from a small action set, written out. With only a few actions, a weight for each is less
//! work than one for each facility.

use super::{BatchRows, ZEROS, weigh};
use crate::game::{
    ActionGraph, BATCH_BLOCKS, Batch, LaneSet, Lanes, at_least, each_of_four, rows, rows_mut, splat,
};
use crate::learn::BlockRng;

/// The most actions to list. One [`Batch`] of scratch memory has room for a `u32` for each.
const MOST_ACTIONS: usize = size_of::<Batch>() / size_of::<u32>();
/// The most that any action's score may exceed the first action's, if weights are taken relative to
/// that. e to this power is far from overflowing, even when it is divided by the least weight.
const MOST_LEAD: Lanes = splat(200.0);
/// All 16 players of a batch, as a set: a byte for each block, whose low four bits are its lanes.
const WHOLE_BATCH: u32 = 0x0f0f_0f0f;

/// A small action set, written out.
pub(in crate::learn) struct Listing {
    /// Each action's local facilities.
    actions: Vec<Vec<usize>>,
    /// By local facility: the actions that have it.
    actions_with: Vec<Vec<usize>>,
}

impl Listing {
    /// The graph's actions, or `None` if there are too many for this path to be faster than the
    /// graph.
    pub(super) fn of(graph: &ActionGraph) -> Option<Self> {
        if graph.action_count() > MOST_ACTIONS.min(graph.fork_count()) as f64 {
            return None;
        }
        let mut listing =
            Self { actions: Vec::new(), actions_with: vec![Vec::new(); graph.facility_count()] };
        for (number, action) in graph.list_actions().iter().enumerate() {
            action.iter().for_each(|local| listing.actions_with[local.index()].push(number));
            listing.actions.push(action.iter().map(|local| local.index()).collect());
        }
        Some(listing)
    }

    /// Draws a batch's actions. Under semi-bandit feedback it also writes 1/q(f).
    #[inline(never)]
    pub(super) fn draw(
        &self,
        batch: BatchRows,
        rng: &mut [BlockRng; BATCH_BLOCKS],
        scratch: &mut Vec<Batch>,
    ) {
        let locals = self.actions_with.len();
        let count = self.actions.len();
        let cells = at_least(scratch, 3 + count, ZEROS);
        let Some(([top, total, takers], weights)) = cells.split_first_chunk_mut() else { return };
        let takers: &mut [u32; MOST_ACTIONS] = bytemuck::cast_mut(takers);
        let scores = rows(batch.scores, locals);
        for (number, (action, weight)) in self.actions.iter().zip(&mut *weights).enumerate() {
            let mut sum = ZEROS;
            for &local in action.iter().take_while(|&&local| local < locals) {
                each_of_four!(b => sum[b] += scores[b][local]);
            }
            each_of_four!(b => weight[b] = sum[b]);
            if number > 0 {
                each_of_four!(b => sum[b] = sum[b].fast_max(top[b]));
            }
            each_of_four!(b => top[b] = sum[b]);
        }
        // If the weights are taken relative to the first action's, that one needs no exponential.
        let lead = each_of_four!(b => top[b] - weights[0][b]);
        if lead[0].fast_max(lead[1]).fast_max(lead[2].fast_max(lead[3])).simd_lt(MOST_LEAD).all() {
            each_of_four!(b => top[b] = std::mem::replace(&mut weights[0][b], Lanes::ONE));
            weigh(&mut weights[1..], top);
        } else {
            weigh(weights, top);
        }
        let mut sum = ZEROS;
        for weight in &*weights {
            each_of_four!(b => sum[b] += weight[b]);
        }
        each_of_four!(b => total[b] = sum[b]);

        // A byte for each block: the players whose draw falls among the actions so far.
        let thresholds = each_of_four!(b => rng[b].uniform() * total[b]);
        let mut so_far = ZEROS;
        let mut decided = 0;
        for (number, weight) in weights[..count - 1].iter().enumerate() {
            let before = decided;
            each_of_four!(b => {
                so_far[b] += weight[b];
                decided |= thresholds[b].simd_lt(so_far[b]).to_bitmask() << (8 * b);
            });
            takers[number % MOST_ACTIONS] = decided ^ before;
        }
        takers[(count - 1) % MOST_ACTIONS] = decided ^ WHOLE_BATCH;

        let played = rows_mut(batch.played, locals);
        let mut inverse_marginals = batch.inverse_marginals.map(|table| rows_mut(table, locals));
        for (local, actions_with) in self.actions_with.iter().enumerate() {
            let mut users = 0;
            let mut sum = ZEROS;
            for &action in actions_with.iter().take_while(|&&action| action < weights.len()) {
                users |= takers[action % MOST_ACTIONS];
                each_of_four!(b => sum[b] += weights[action][b]);
            }
            each_of_four!(b => played[b][local] = LaneSet(users.to_le_bytes()[b]));
            if let Some(inverse_marginals) = &mut inverse_marginals {
                each_of_four!(b => inverse_marginals[b][local] = total[b] / sum[b]);
            }
        }
    }
}
