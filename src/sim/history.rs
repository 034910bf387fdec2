//! The points of a run's curves.
//!
//! Points get further apart in proportion to the round. So none is ever thrown away, the curves are
//! whole on linear and on log axes, and a billion rounds need only some two thousand.

use serde::{Deserialize, Serialize};

use super::Simulation;

/// The gap between points is the round over this number. A point costs a few rounds' work, so a
/// larger game, whose curves are smoother anyway, gets fewer. `work` is its players times its arcs.
fn density(work: f64) -> u64 {
    match work {
        ..2e4 => 128,
        ..1e6 => 24,
        _ => 12,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub round: u64,
    pub worst_regret: f64,
    pub mean_regret: f64,
    pub least_regret: f64,
    pub nash_gap: f64,
    pub is_gap_exact: bool,
    pub ln_nash_distance: Option<f64>,
    /// Over the rounds since the point before. `None` at round 0.
    pub social: Option<Social>,
    /// The mean over all rounds so far.
    pub overall_social: f64,
    pub potential: f64,
}

/// The social value over some rounds. The extremes keep a cycle visible between points.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Social {
    pub mean: f64,
    pub low: f64,
    pub high: f64,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct NewPoints {
    pub recorded: Vec<Point>,
    /// The measures of this very round, if they were asked for and it is between points.
    pub latest: Option<Point>,
}

/// A run that records its points as it goes.
pub(super) struct Track {
    pub simulation: Simulation,
    /// Those that nobody has taken yet.
    points: Vec<Point>,
    density: u64,
    next_round: u64,
    /// The rounds since the last point, and their social value with a sum in place of the mean.
    since: Option<(u64, Social)>,
}

impl Track {
    /// `simulation` is at round 0.
    pub fn new(simulation: Simulation) -> Self {
        let groups = simulation.game().groups.iter();
        let work: f64 =
            groups.map(|group| group.count as f64 * group.graph.arc_count() as f64).sum();
        let mut track = Self {
            simulation,
            points: Vec::new(),
            density: density(work),
            next_round: 1,
            since: None,
        };
        track.points.push(track.point());
        track
    }

    pub fn play_round(&mut self) {
        self.simulation.play_round();
        let value = self.simulation.social;
        let empty = Social { mean: 0.0, low: value, high: value };
        let (rounds, social) = self.since.get_or_insert((0, empty));
        *rounds += 1;
        *social = Social {
            mean: social.mean + value,
            low: social.low.min(value),
            high: social.high.max(value),
        };
        if self.simulation.round == self.next_round {
            self.points.push(self.point());
            self.since = None;
            self.next_round = round_after(self.next_round, self.density);
        }
    }

    pub fn take_points(&mut self, measure: bool) -> NewPoints {
        let latest = (measure && self.since.is_some()).then(|| self.point());
        NewPoints { recorded: std::mem::take(&mut self.points), latest }
    }

    fn point(&self) -> Point {
        let simulation = &self.simulation;
        let (regrets, gap) = (simulation.regrets(), simulation.nash_gap());
        Point {
            round: simulation.round,
            worst_regret: regrets.iter().copied().fold(f64::NEG_INFINITY, f64::max),
            mean_regret: regrets.iter().sum::<f64>() / regrets.len() as f64,
            least_regret: regrets.iter().copied().fold(f64::INFINITY, f64::min),
            nash_gap: gap.value,
            is_gap_exact: gap.is_exact,
            ln_nash_distance: simulation.ln_nash_distance(),
            social: self
                .since
                .map(|(rounds, sums)| Social { mean: sums.mean / rounds as f64, ..sums }),
            overall_social: simulation.overall_social(),
            potential: simulation.potential(),
        }
    }
}

/// The gap is odd, so that a cycle of two rounds shows both its sides.
fn round_after(round: u64, density: u64) -> u64 {
    round + ((round / density) | 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scenario::limits::ROUNDS;

    #[test]
    fn the_longest_run_has_few_points_and_no_hole() {
        let next = |&round: &u64| (round < ROUNDS).then(|| round_after(round, density(0.0)));
        let rounds: Vec<u64> = std::iter::successors(Some(1), next).collect();
        assert!(rounds.len() < 3300, "{} points", rounds.len());
        assert!(rounds.windows(2).all(|pair| pair[1] - pair[0] <= 1 + pair[0] / 100));
    }
}
