//! The requests of a class. Only the `engine` program has them.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::session::Session;
use super::{Engine, Refusal, Reply, Update};
use crate::game::FacilityId;
use crate::learn::Feedback;
use crate::scenario::{SavedClass, Scenario, Setup};
use crate::sim::class::{ClassRun, Morning, Roster, next_steps};
use crate::sim::{RaceSetups, Timeline};

/// What the page asks about a class. The reply is a [`ClassUpdate`], unless another type is named.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum ClassRequest {
    /// Begins a class's run in a scenario's game, as that stands after this round.
    Start { scenario: String, round: u64, feedback: Feedback, roster: Roster },
    /// Opens a saved run at its last day.
    Open { text: String, origin: Option<String> },
    /// Seats these students for the coming day, and describes it.
    Morning(Roster),
    /// Plays the day, and seats the next one's students. See [`ClassRun::play_day`].
    PlayDay { choices: Vec<(String, Option<Vec<FacilityId>>)>, roster: Roster },
    /// Replies with the [`RouteLeg`](crate::sim::class::RouteLeg)s that follow each of these: a group, and the start of a route.
    Forks(Vec<(usize, Vec<FacilityId>)>),
    /// Replies with a [`Debrief`](crate::sim::class::Debrief).
    Debrief,
    /// Replies with the text of the choices' CSV.
    Choices,
}

/// A class's run at the start of its coming day.
#[derive(Serialize, Deserialize)]
pub struct ClassUpdate {
    pub update: Update,
    pub morning: Morning,
    /// The run as the JSON of a [`SavedClass`] that opens at its last day.
    pub saved: String,
    /// The day that a saved run wants to be shown at.
    pub round: u64,
}

impl Engine {
    pub(super) fn answer_class(&mut self, request: ClassRequest) -> Result<Reply, Refusal> {
        Ok(match request {
            ClassRequest::Start { scenario, round, feedback, roster } => {
                let base = Setup::new(Scenario::from_json(&scenario)?)?;
                let setup =
                    base.for_class(round, roster.names.len() + roster.learners, feedback)?;
                ClassRun::check(&setup)?;
                let timeline = Timeline::new(RaceSetups::of_class(Arc::new(setup))?);
                let session = self.session.insert(Session::of_class(timeline, ClassRun::default()));
                morning(session, Some(&roster))?.into()
            }
            ClassRequest::Open { text, origin } => {
                let (session, round) = open(&text).map_err(|refusal| refusal.at(origin))?;
                ClassUpdate { round, ..morning(self.session.insert(session), None)? }.into()
            }
            ClassRequest::Morning(roster) => morning(self.session()?, Some(&roster))?.into(),
            ClassRequest::PlayDay { choices, roster } => {
                let session = self.session()?;
                session.play_day(choices)?;
                morning(session, Some(&roster))?.into()
            }
            ClassRequest::Forks(starts) => {
                let (class, timeline) = self.session()?.class_and_timeline()?;
                let steps = |(group, start): &(usize, Vec<FacilityId>)| {
                    next_steps(timeline.setup(), class.days(), *group, start)
                };
                starts.iter().map(steps).collect::<Vec<_>>().into()
            }
            ClassRequest::Debrief => {
                let (class, timeline) = self.session()?.class_and_timeline()?;
                class.debrief(timeline).into()
            }
            ClassRequest::Choices => {
                let (class, timeline) = self.session()?.class_and_timeline()?;
                class.choices_csv(timeline).into()
            }
        })
    }
}

fn open(text: &str) -> Result<(Session, u64), Refusal> {
    let saved = SavedClass::from_json(text)?;
    let setup = Arc::new(Setup::new(saved.scenario.clone())?);
    ClassRun::check(&setup)?;
    let moves = saved.moves(&setup)?;
    let mut timeline = Timeline::with_moves(RaceSetups::of_class(setup)?, moves)?;
    let round = saved.round;
    let class = ClassRun::replayed(saved, &mut timeline);
    Ok((Session::of_class(timeline, class), round))
}

fn morning(session: &mut Session, roster: Option<&Roster>) -> Result<ClassUpdate, Refusal> {
    let (class, timeline) = session.class_and_timeline()?;
    let round = class.days();
    timeline.seek(round);
    if let Some(roster) = roster {
        class.seat(roster, timeline.setup());
    }
    let morning = class.morning(timeline.recorder.simulation());
    let saved = class.saved(timeline, round).to_json();
    Ok(ClassUpdate { update: session.update(true), morning, saved, round })
}
