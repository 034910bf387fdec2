//! The running sums from which regret follows.

use std::sync::Arc;

use super::traffic::FacilityCosts;
use crate::game::{
    ActionGraph, FacilityId, GraphScratch, LANES, LaneSet, Lanes, PlayerTable, splat,
};

/// What one group's players have paid, and what they could have paid. The learners never see it.
#[derive(Clone)]
pub(super) struct RegretTotals {
    /// By block: what each player has paid.
    paid: Vec<Lanes>,
    /// What each facility would have cost each player, had it been used in every round.
    hindsight: PlayerTable,
    /// For a road that has left its learned routes: how each player's total differs from that of
    /// someone who never drove it. Roads with no such difference are left out.
    departed: Vec<(FacilityId, Arc<[f64]>)>,
}

impl RegretTotals {
    pub fn new(players: usize, graph: &ActionGraph) -> Self {
        let hindsight = PlayerTable::zeros(players, graph.facility_count());
        Self { paid: vec![Lanes::ZERO; hindsight.block_count()], hindsight, departed: Vec::new() }
    }

    /// Moves the totals to other routes. `totals` is by facility, for someone who never drove it.
    pub fn change_routes(&mut self, old: &ActionGraph, new: &ActionGraph, totals: &[f64]) {
        let players = self.hindsight.players();
        let hindsight = PlayerTable::from_fn(players, new, |facility| {
            let departed = self.departed.iter().find(|(road, _)| *road == facility);
            let old_local = old.local_of(facility);
            let old_table = &self.hindsight;
            move |player| match old_local {
                Some(local) => old_table.get(player, local),
                None => totals[facility.index()] + departed.map_or(0.0, |(_, own)| own[player]),
            }
        });
        self.departed.retain(|&(road, _)| new.local_of(road).is_none());
        for local in old.locals().filter(|&local| new.local_of(old.facility(local)).is_none()) {
            let road = old.facility(local);
            let own =
                (0..players).map(|player| self.hindsight.get(player, local) - totals[road.index()]);
            if own.clone().any(|difference| difference != 0.0) {
                self.departed.push((road, own.collect()));
            }
        }
        self.hindsight = hindsight;
    }

    /// What each road would have cost one player, where that may differ from `totals`.
    pub fn own_totals(
        &self,
        player: usize,
        graph: &ActionGraph,
        totals: &[f64],
    ) -> impl Iterator<Item = (FacilityId, f64)> + Clone {
        let departed = self
            .departed
            .iter()
            .map(move |(road, own)| (*road, totals[road.index()] + own[player]));
        graph.facilities().iter().copied().zip(self.hindsight.row(player)).chain(departed)
    }

    pub fn paid(&self, player: usize) -> f64 {
        self.paid[player / LANES].as_array()[player % LANES]
    }

    /// Adds a round in which a block's players used each local facility with these chances.
    pub fn add_expected(&mut self, block: usize, chances: &[Lanes], costs: &[Lanes]) {
        let mut paid = Lanes::ZERO;
        for ((total, &chance), &cost) in
            self.hindsight.block_mut(block).iter_mut().zip(chances).zip(costs)
        {
            *total += cost;
            paid += chance * cost;
        }
        self.paid[block] += paid;
    }

    /// Adds a round as it was played by the blocks from `first` on, and writes the losses that their
    /// players saw to `seen`. `paid` is scratch memory, with a cell for each of those blocks.
    #[inline(never)]
    pub fn add_played<'a>(
        &mut self,
        first: usize,
        played: &[LaneSet],
        facility_costs: impl Iterator<Item = &'a FacilityCosts>,
        sees_unused: bool,
        seen: &mut [Lanes],
        paid: &mut [Lanes],
    ) {
        let locals = self.hindsight.locals();
        let totals = self.hindsight.cells_from(first, seen.len());
        let played = &played[..seen.len()];
        paid.fill(Lanes::ZERO);
        // The facilities are the outer loop, so that each one's numbers stay in registers.
        for (local, facility_costs) in facility_costs.enumerate() {
            let round = FacilityRound::new(facility_costs, sees_unused);
            let mut cell = local;
            for paid in &mut *paid {
                *paid += round.add_to(played[cell], &mut totals[cell], &mut seen[cell]);
                cell += locals;
            }
        }
        for (total, paid) in self.paid[first..].iter_mut().zip(paid) {
            *total += *paid;
        }
    }

    /// What one player has paid, and what each local facility would have cost it.
    pub fn paid_and_hindsight(&self, player: usize) -> (f64, Vec<f64>) {
        (self.paid(player), self.hindsight.row(player).collect())
    }

    /// Appends each player's regret: what it paid, less what its best fixed action would have.
    pub fn append_regrets(
        &self,
        graph: &ActionGraph,
        scratch: &mut GraphScratch,
        regrets: &mut Vec<f64>,
    ) {
        for (block, &paid) in self.paid.iter().enumerate() {
            let lanes: [f64; LANES] =
                (paid - scratch.least_cost(graph, self.hindsight.block(block))).to_array();
            regrets.extend(&lanes[..self.hindsight.players_in(block).len()]);
        }
    }
}

/// One facility's round. Each pair is its value for a player who was not on it, and the bits that
/// differ for one who was.
struct FacilityRound {
    cost: [Lanes; 2],
    loss: [Lanes; 2],
}

impl FacilityRound {
    #[inline(always)]
    fn new(FacilityCosts { as_user, as_joiner }: &FacilityCosts, sees_unused: bool) -> Self {
        let unused_loss = as_joiner.observed * f64::from(sees_unused);
        let cost = splat(as_joiner.cost);
        let loss = splat(unused_loss);
        Self {
            cost: [cost, cost ^ splat(as_user.cost)],
            loss: [loss, loss ^ splat(as_user.observed)],
        }
    }

    /// Adds the cost to a block's `hindsight`, writes the loss that each player saw, and returns
    /// what each paid.
    #[inline(always)]
    fn add_to(&self, users: LaneSet, hindsight: &mut Lanes, seen: &mut Lanes) -> Lanes {
        let is_user = users.mask();
        let cost = self.cost[0] ^ (self.cost[1] & is_user);
        *seen = self.loss[0] ^ (self.loss[1] & is_user);
        *hindsight += cost;
        cost & is_user
    }
}
