//! How the class did, beside learners in the same game.

use serde::{Deserialize, Serialize};

use super::{ClassRun, DayMeans, SIDES, StretchRegret, mean};
use crate::sim::Timeline;

/// The results of all the days so far.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Debrief {
    pub stretches: Vec<StretchSummary>,
    /// The students who chose on some day.
    pub seats: Vec<SeatDebrief>,
}

/// The days between two events.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StretchSummary {
    /// See [`DayMeans::stretch`].
    pub stretch: usize,
    pub first_day: u64,
    pub last_day: u64,
    /// The means of the class, and then those of the learners.
    pub sides: [SideSummary; 2],
}

/// The means of the class, or of the learners, over a stretch.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct SideSummary {
    pub payoff: f64,
    pub regret: Option<f64>,
    /// The share of days on which a driver took another route than the day before.
    pub switching: Option<f64>,
}

/// One student's results.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SeatDebrief {
    pub name: String,
    /// The regret over all stretches: the student's, and then that of the learner in the same seat.
    pub regrets: [f64; 2],
    pub stretches: Vec<StretchRegret>,
    /// The one of [`FITTED_RATES`](super::FITTED_RATES) that best explains the student's choices.
    pub eta: Option<f64>,
}

impl ClassRun {
    pub fn debrief(&self, timeline: &Timeline) -> Debrief {
        let mut stretches = Vec::<StretchSummary>::new();
        for days in self.means.chunk_by(|one, next| one.stretch == next.stretch) {
            let first_day = stretches.last().map_or(1, |before| before.last_day + 1);
            stretches.push(StretchSummary {
                stretch: days[0].stretch,
                first_day,
                last_day: first_day + days.len() as u64 - 1,
                sides: SIDES.map(|side| self.summary(days, side)),
            });
        }
        let seats = self.seats.iter().zip(&self.records).zip(self.fitted_rates(timeline));
        let seats = seats.map(|((seat, records), eta)| SeatDebrief {
            name: seat.name.clone(),
            regrets: SIDES.map(|side| records[side].regret()),
            stretches: records[0].stretches.clone(),
            eta,
        });
        Debrief { stretches, seats: seats.filter(|seat| !seat.stretches.is_empty()).collect() }
    }

    fn summary(&self, days: &[DayMeans], side: usize) -> SideSummary {
        let counts = || self.records.iter().filter_map(|records| records[side].of(days[0].stretch));
        let following_days: u32 = counts().map(|counts| counts.following_days).sum();
        let switches: u32 = counts().map(|counts| counts.switches).sum();
        SideSummary {
            payoff: mean(days.iter().map(|day| day.payoffs[side])).unwrap_or_default(),
            regret: mean(counts().map(|counts| counts.regret)),
            switching: (following_days > 0)
                .then(|| f64::from(switches) / f64::from(following_days)),
        }
    }
}
