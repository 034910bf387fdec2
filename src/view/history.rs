//! The curves so far: of one run, or summed up over many seeds.

use serde::{Deserialize, Serialize};

use super::charts::{CurveRow, Measure};
use super::scene::Scene;
use crate::sim::{HistoryPoint, NewPoints, TrialCurves};

/// Every point of a run so far.
#[derive(Clone, Debug, Default)]
pub struct History {
    points: Vec<HistoryPoint>,
    /// How many of the points are permanent. One more may follow for the present round, and the
    /// next points replace it.
    recorded: usize,
}

impl History {
    /// Takes in a snapshot's points. `round` is where the run now stands, which may be after a rewind.
    pub fn absorb(&mut self, new: &NewPoints, round: u64) {
        let is_behind = self.points.last().is_some_and(|last| last.round > round);
        if is_behind || new.kept < self.recorded || new.latest.is_some() || !new.recorded.is_empty()
        {
            self.points.truncate(new.kept);
        }
        self.points.extend(new.recorded.iter().chain(&new.latest));
        self.recorded = new.kept + new.recorded.len();
    }

    pub fn points(&self) -> &[HistoryPoint] {
        &self.points
    }

    /// The curve of one chart.
    pub fn rows(&self, measure: Measure, scene: &Scene) -> Vec<CurveRow> {
        self.points.iter().filter_map(|point| measure.row(point, scene)).collect()
    }
}

/// One learner's runs over many seeds. All have their points at the same rounds.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Ensemble {
    pub runs: usize,
    /// The number of runs that stayed under the distance bound throughout, if there is a bound.
    pub stayed_under: Option<usize>,
    /// The round of each point.
    rounds: Vec<u64>,
    /// The tallies by chart, in the order of [`Measure::all`], and then by point. A point has none
    /// while no run has a value there.
    tallies: Vec<Vec<Option<Tally>>>,
}

/// The values that the runs have at one point of one chart.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Tally {
    runs: f64,
    /// The lowest value, the sum of the values, and the highest value.
    row: CurveRow,
}

impl Ensemble {
    /// Counts one more run.
    pub fn add(&mut self, curves: &TrialCurves, scene: &Scene) {
        self.runs += 1;
        self.stayed_under =
            curves.stayed_under.map(|stayed| self.stayed_under.unwrap_or(0) + usize::from(stayed));
        self.rounds = curves.points.iter().map(|point| point.round).collect();
        self.tallies.resize(Measure::all().count(), Vec::new());
        for (measure, tallies) in Measure::all().zip(&mut self.tallies) {
            tallies.resize(curves.points.len(), None);
            for (point, tally) in curves.points.iter().zip(tallies) {
                let Some(CurveRow { middle: value, .. }) = measure.row(point, scene) else {
                    continue;
                };
                let empty = Tally { runs: 0.0, row: CurveRow::banded(point, value, 0.0, value) };
                let Tally { runs, row } = tally.get_or_insert(empty);
                *runs += 1.0;
                row.low = row.low.min(value);
                row.middle += value;
                row.high = row.high.max(value);
            }
        }
    }

    /// The rounds at which the runs have points.
    pub fn rounds(&self) -> &[u64] {
        &self.rounds
    }

    /// The curve of one chart: the mean over the seeds, between the lowest and the highest.
    pub fn rows(&self, measure: Measure) -> Vec<CurveRow> {
        let own = Measure::all().zip(&self.tallies).filter(|(each, _)| *each == measure);
        let tallies = own.flat_map(|(_, tallies)| tallies).flatten();
        tallies.map(|&Tally { runs, row }| CurveRow { middle: row.middle / runs, ..row }).collect()
    }
}
