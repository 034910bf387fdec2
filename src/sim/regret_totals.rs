//! The running sums from which regret follows.

use std::sync::Arc;

use super::traffic::Traffic;
use crate::game::{
    ActionGraph, ChosenFacilities, FacilityId, GraphScratch, LANES, Lanes, PlayerTable, at_least,
    splat,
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

    /// Adds a round in expectation. Each player used each local facility with its chance in
    /// `marginals`.
    pub fn add_expected(&mut self, marginals: &PlayerTable, costs: &PlayerTable) {
        for (block, paid) in self.paid.iter_mut().enumerate() {
            let mut paid_now = Lanes::ZERO;
            let totals = self.hindsight.block_mut(block).iter_mut();
            for ((total, &chance), &cost) in
                totals.zip(marginals.block(block)).zip(costs.block(block))
            {
                *total += cost;
                paid_now += chance * cost;
            }
            *paid += paid_now;
        }
    }

    /// Adds a round as it was played.
    #[inline(never)]
    pub fn add_played(
        &mut self,
        played: &ChosenFacilities,
        graph: &ActionGraph,
        traffic: &Traffic,
        scratch: &mut Vec<Lanes>,
    ) {
        let locals = self.hindsight.locals();
        let (costs, _) = at_least(scratch, 2 * locals, Lanes::ZERO).as_chunks_mut();
        for (costs, facility) in costs.iter_mut().zip(traffic.costs_on(graph)) {
            *costs = [splat(facility.as_user.cost), splat(facility.as_joiner.cost)];
        }
        for (block, paid) in self.paid.iter_mut().enumerate() {
            let mut paid_now = Lanes::ZERO;
            let totals = self.hindsight.block_mut(block);
            let users = &played.block(block)[..locals];
            for local in 0..locals {
                let [as_user, as_joiner] = costs[local];
                let is_user = users[local].mask();
                let own_cost = as_user & is_user;
                totals[local] += own_cost | (as_joiner & !is_user);
                paid_now += own_cost;
            }
            *paid += paid_now;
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
