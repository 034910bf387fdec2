//! A run with someone looking on, and any rivals racing beside it: it hands out snapshots.

use std::mem::take;

use super::history::Track;
use super::{Sampling, Simulation, Snapshot};

pub struct Watched {
    /// The run on the map comes first.
    tracks: Vec<Track>,
    sampling: Sampling,
    /// The player to look inside.
    pub followed: Option<usize>,
    /// Since the last snapshot: the rounds, and each facility's summed load and payoff.
    rounds: u64,
    sums: Vec<(f64, f64)>,
}

impl Watched {
    /// All are at round 0.
    pub fn new(simulation: Simulation, rivals: Vec<Simulation>, sampling: Sampling) -> Self {
        let sums = vec![(0.0, 0.0); simulation.game().facilities.len()];
        let tracks = [simulation].into_iter().chain(rivals).map(Track::new).collect();
        Self { tracks, sampling, followed: None, rounds: 0, sums }
    }

    pub fn simulation(&self) -> &Simulation {
        &self.tracks[0].simulation
    }

    pub fn play_round(&mut self) {
        self.tracks.iter_mut().for_each(Track::play_round);
        let simulation = &self.tracks[0].simulation;
        for (facility, (load, payoff)) in simulation.game().facility_ids().zip(&mut self.sums) {
            *load += f64::from(simulation.traffic.loads[facility.index()]);
            *payoff += self.sampling.payoff(simulation, facility);
        }
        self.rounds += 1;
    }

    /// With `measure`, it holds this very round's measures, which cost a few rounds' time.
    pub fn snapshot(&mut self, measure: bool) -> Snapshot {
        let mut snapshot = Snapshot::of(self.simulation(), &self.sampling);
        let last_player = self.simulation().game().player_count() - 1;
        snapshot.inspection =
            self.followed.map(|player| self.simulation().inspect(player.min(last_player)));
        snapshot.curves = self.tracks.iter_mut().map(|track| track.take_points(measure)).collect();
        let rounds = take(&mut self.rounds) as f64;
        if rounds > 0.0 {
            (snapshot.mean_loads, snapshot.mean_payoffs) = self
                .sums
                .iter_mut()
                .map(take)
                .map(|(load, payoff)| (load / rounds, payoff / rounds))
                .unzip();
        }
        snapshot
    }
}
