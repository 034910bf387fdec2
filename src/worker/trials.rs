//! The trials of an experiment, and of a user's lesson. The opening needs none,
//! so only the `engine` program has this.

use super::{Host, Refusal, Reply, Request};
use crate::lesson::Lesson;
use crate::scenario::{Scenario, Setup};

/// A longer lesson opens with its later steps untried. `congestexp lesson` tries them all.
const LESSON_CHECK_MILLIS: f64 = 3000.0;

/// A worker's state while it plays trials.
#[derive(Default)]
pub(super) struct Trials {
    /// The scenario that they vary.
    base: Option<Setup>,
}

impl Trials {
    /// Answers a request that [is about trials](Request::is_for_trials).
    pub fn answer(&mut self, request: Request, host: &dyn Host) -> Result<Reply, Refusal> {
        let base = self.base.as_ref().ok_or(Refusal::NoRun);
        Ok(match request {
            Request::CheckBuild => ().into(),
            Request::CheckLesson(lesson) => {
                let deadline = host.now_millis() + LESSON_CHECK_MILLIS;
                Lesson::from_json(&lesson)?.check_options(&|| host.now_millis() < deadline)?.into()
            }
            Request::PrepareTrials(scenario) => {
                self.base = Some(Setup::new(Scenario::from_json(&scenario)?)?);
                ().into()
            }
            Request::TrialResult(trial) => trial.result(base?)?.into(),
            Request::TrialCurves(trial) => trial.curves(base?)?.into(),
            Request::TrialStanding(trial) => {
                trial.ranking_measures(base?, &|| host.now_millis())?.into()
            }
            Request::TrialOrbit(trial) => trial.orbit(base?)?.into(),
            _ => return Err(Refusal::WrongWorker),
        })
    }
}
