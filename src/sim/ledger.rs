//! The running sums from which regret follows.

use crate::game::{ActionGraph, LANES, Lanes, Passes, PlayerTable};

/// One group's accounts. The learners never see them.
#[derive(Clone)]
pub(super) struct Ledger {
    /// By block: what each player has paid.
    paid: Vec<Lanes>,
    /// What each facility would have cost each player, had it been used in every round.
    hindsight: PlayerTable,
}

impl Ledger {
    pub fn new(players: usize, graph: &ActionGraph) -> Self {
        let hindsight = PlayerTable::zeros(players, graph.slot_count());
        Self { paid: vec![Lanes::ZERO; hindsight.block_count()], hindsight }
    }

    /// Enters one round for a block of players, who used each slot to the extent `usage`.
    #[inline(always)]
    pub fn enter(&mut self, block: usize, usage: &[Lanes], mut cost: impl FnMut(usize) -> Lanes) {
        let mut paid = Lanes::ZERO;
        for (slot, (total, &usage)) in
            self.hindsight.block_mut(block).iter_mut().zip(usage).enumerate()
        {
            let cost = cost(slot);
            *total += cost;
            paid += usage * cost;
        }
        self.paid[block] += paid;
    }

    /// What one player has paid, and what each slot would have cost it.
    pub fn account(&self, player: usize) -> (f64, Vec<f64>) {
        (self.paid[player / LANES].as_array()[player % LANES], self.hindsight.row(player).collect())
    }

    /// What each player paid, less what its best fixed action would have.
    pub fn append_regrets(&self, graph: &ActionGraph, passes: &mut Passes, regrets: &mut Vec<f64>) {
        for (block, &paid) in self.paid.iter().enumerate() {
            let lanes: [f64; LANES] =
                (paid - passes.least_cost(graph, self.hindsight.block(block))).to_array();
            regrets.extend(&lanes[..self.hindsight.players_in(block).len()]);
        }
    }
}
