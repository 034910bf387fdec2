//! Many seeds, sweeps and rankings. Each is a list of trials, which are shared among the cores.

use super::Compare;
use crate::app::page::{Failure, Job, Outcome};
use crate::app::pool;
use crate::sim::{Ranking, Sweep, Trial};
use crate::view::history::Ensemble;
use crate::worker::run::Write;
use crate::worker::trials::{GetCurves, GetRanking, GetResult, PrepareTrials};
use crate::worker::{Document, Refusal};

/// Plays the run and each rival with so many seeds.
pub(super) async fn seeds(job: &mut Job, seeds: u32) -> Outcome {
    let prepare = PrepareTrials(job.ask(Write(Document::Scenario)).await?);
    let rivals = job.scene().into_iter().flat_map(|scene| &scene.rivals);
    let learners: Vec<_> = [None].into_iter().chain(rivals.copied().map(Some)).collect();
    job.get::<Compare>().results.ensembles = learners.iter().map(|_| Ensemble::default()).collect();
    let count = learners.len();
    let trials = (0..count * seeds as usize).map(|index| {
        GetCurves(Trial {
            value: None,
            rival: learners[index % count],
            repeat: (index / count) as u32,
        })
    });
    pool::run(job, prepare, trials, |own: &mut Compare, page, trial, curves| {
        if let Some(scene) = page.scene() {
            own.results.ensembles[trial % count].add(&curves?, scene);
        }
        Ok(())
    })
    .await
}

pub(super) async fn sweep(job: &mut Job, sweep: Sweep) -> Outcome {
    let prepare = PrepareTrials(job.ask(Write(Document::Scenario)).await?);
    let trials = job.get::<Compare>().results.sweep.insert(sweep).trials();
    pool::run(
        job,
        prepare,
        trials.into_iter().map(GetResult),
        |own: &mut Compare, _, trial, result| {
            if let Some(sweep) = &mut own.results.sweep {
                sweep.record(trial, unless_declined(result)?)?;
            }
            Ok(())
        },
    )
    .await
}

/// Plays every algorithm with so many seeds.
pub(super) async fn ranking(job: &mut Job, seeds: u32) -> Outcome {
    let prepare = PrepareTrials(job.ask(Write(Document::Scenario)).await?);
    let feedback = job.scene().ok_or(Refusal::NoRun)?.settings.feedback;
    let trials =
        job.get::<Compare>().results.ranking.insert(Ranking::new(feedback, seeds)).trials();
    pool::run(
        job,
        prepare,
        trials.into_iter().map(GetRanking),
        |own: &mut Compare, _, trial, result| {
            if let Some(ranking) = &mut own.results.ranking {
                ranking.record(trial, unless_declined(result)?);
            }
            Ok(())
        },
    )
    .await
}

/// A sweep or a ranking can go on without a learner that declines the game. That is the inner error.
fn unless_declined<T>(reply: Outcome<T>) -> Outcome<crate::Result<T>> {
    match reply {
        Err(Failure::Refused(Refusal::Input(error))) => Ok(Err(error)),
        other => other.map(Ok),
    }
}
