//! A run with someone looking on: it records its curves and hands out snapshots.

use std::mem::take;

use super::history::Recorder;
use super::{Point, Sampling, Simulation, Snapshot};

pub struct Watched {
    simulation: Simulation,
    recorder: Recorder,
    sampling: Sampling,
    /// Points that no snapshot has carried yet.
    points: Vec<Point>,
    /// Since the last snapshot: the rounds, and each facility's summed load and payoff.
    rounds: u64,
    sums: Vec<(f64, f64)>,
}

impl Watched {
    /// `simulation` is at round 0.
    pub fn new(simulation: Simulation, sampling: Sampling) -> Self {
        let recorder = Recorder::new(&simulation);
        let points = vec![recorder.point(&simulation)];
        let sums = vec![(0.0, 0.0); simulation.game().facilities.len()];
        Self { simulation, recorder, sampling, points, rounds: 0, sums }
    }

    pub fn simulation(&self) -> &Simulation {
        &self.simulation
    }

    pub fn play_round(&mut self) {
        self.simulation.play_round();
        self.points.extend(self.recorder.follow(&self.simulation));
        for (facility, (load, payoff)) in self.simulation.game().facility_ids().zip(&mut self.sums)
        {
            *load += f64::from(self.simulation.traffic.loads[facility.index()]);
            *payoff += self.sampling.payoff(&self.simulation, facility);
        }
        self.rounds += 1;
    }

    /// With `measure`, it holds this very round's measures, which cost a few rounds' time.
    pub fn snapshot(&mut self, measure: bool) -> Snapshot {
        let mut snapshot = Snapshot::of(&self.simulation, &self.sampling);
        snapshot.new_points = take(&mut self.points);
        if measure && self.recorder.is_between_points() {
            snapshot.latest = Some(self.recorder.point(&self.simulation));
        }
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
