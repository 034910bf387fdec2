//! Splitting the drivers into those with a navigation app, who see every road's time, and those who know only their own trips.

use rustc_hash::FxHashMap;

use super::validate::within;
use super::{GroupSpec, LearnerSpec, Scenario, Start};
use crate::Result;
use crate::error::refuse;
use crate::learn::Feedback;

const WITH_APP: &str = "Navigation app";
const WITHOUT_APP: &str = "Own trips only";

impl Scenario {
    /// The share of the players who have the app, if [`Scenario::set_app_share`] would lose nothing of the scenario's own.
    pub fn app_share(&self) -> Option<f64> {
        let is_plain = |group: &GroupSpec| match group.name.as_deref() {
            Some(name) => [WITH_APP, WITHOUT_APP].contains(&name),
            None => group.learner.is_none(),
        };
        let with_app =
            self.players.iter().filter(|group| self.learner_of(group).feedback == Feedback::Full);
        let takes_both = [Feedback::Full, Feedback::SemiBandit]
            .into_iter()
            .all(|it| self.learner.algorithm.accepts(it));
        (takes_both
            && !self.has_start_for_each_player()
            && self.players.iter().all(|group| is_plain(group) && group.route_set().is_some()))
        .then(|| {
            with_app.map(|group| group.count).sum::<usize>() as f64 / self.player_count() as f64
        })
    }

    /// Splits each trip's drivers into a group with the app and a group without. Rounding applies to the
    /// running total, so that small groups count too.
    pub(super) fn set_app_share(&mut self, share: f64) -> Result<()> {
        within("the share with an app", share, 0.0, 1.0)?;
        if self.app_share().is_none() {
            refuse!(
                "this needs drivers who all learn in the same way, and an algorithm that takes full and semi-bandit feedback"
            );
        }
        // A start that lists the players does not fit the new groups.
        if self.learner.start.is_per_player() {
            self.learner.start = Start::Uniform;
        }
        self.learner.feedback = Feedback::SemiBandit;
        let app = LearnerSpec { feedback: Feedback::Full, ..self.learner.clone() };
        let mut trips: Vec<GroupSpec> = Vec::new();
        let mut indices = FxHashMap::default();
        for group in std::mem::take(&mut self.players) {
            match *indices.entry(group.actions.clone()).or_insert(trips.len()) {
                known if known < trips.len() => trips[known].count += group.count,
                _ => trips.push(group),
            }
        }
        let (mut players, mut given) = (0, 0);
        for trip in trips {
            players += trip.count;
            let count = (share * players as f64).round() as usize - given;
            given += count;
            let kinds =
                [(WITH_APP, count, Some(app.clone())), (WITHOUT_APP, trip.count - count, None)];
            for (name, count, learner) in kinds.into_iter().filter(|kind| kind.1 > 0) {
                self.players.push(GroupSpec {
                    name: Some(name.into()),
                    count,
                    actions: trip.actions.clone(),
                    learner,
                });
            }
        }
        Ok(())
    }
}
