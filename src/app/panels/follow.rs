//! Following one player, and on a large map one trip.

use serde::{Deserialize, Serialize};

use crate::app::page::focus::Panel;
use crate::app::page::{Feature, Job, Outcome, Page, RunChange, Turn};
use crate::app::{playback, run};
use crate::lesson::Tool;
use crate::view::follow::ALGORITHM_LINES;
use crate::view::scene::{MapView, Scene};
use crate::worker::run::Watch;

/// Whom and what the user follows.
#[derive(Serialize, Deserialize)]
pub struct Follow {
    /// The player's number as it was typed, from 1.
    pub typed_player: String,
    /// The junction at which the trip begins whose routes are listed.
    #[serde(skip)]
    pub origin: Option<usize>,
    #[serde(skip)]
    pub destination: Option<usize>,
    /// A round, and the line of Algorithm 1 that the user has stepped to in it, from 0.
    #[serde(skip)]
    line: Option<(u64, usize)>,
    /// What the open run's worker was last told to watch, if it was ever told.
    #[serde(skip)]
    watched: Option<Watch>,
}

/// The controls for following.
#[derive(Clone, Debug)]
pub enum FollowMessage {
    TypePlayer(String),
    PickOrigin(Option<usize>),
    PickDestination(Option<usize>),
    /// The first click picks the origin, and the next one its destination.
    ClickJunction(usize),
    /// Lights the next line of Algorithm 1. After the last it plays a round, and lights the first.
    NextLine,
}

impl Default for Follow {
    fn default() -> Self {
        Self {
            typed_player: "1".into(),
            origin: None,
            destination: None,
            line: None,
            watched: None,
        }
    }
}

impl Follow {
    /// The line of Algorithm 1 that is lit, if the user is stepping through this round.
    pub fn line(&self, round: u64) -> Option<usize> {
        self.line.filter(|&(of_round, _)| of_round == round).map(|(_, line)| line)
    }

    /// The typed player, numbered from 0. The engine takes too large a number for the last player.
    pub fn player(&self) -> usize {
        (self.typed_player.parse().unwrap_or(1.0) - 1.0) as usize
    }

    /// The junctions that some trip from the picked origin goes to, in their order.
    pub fn destinations(&self, map: &MapView) -> Vec<usize> {
        let trips = map.trips.iter().filter(|trip| Some(trip.0) == self.origin);
        let mut destinations: Vec<usize> = trips.map(|trip| trip.1).collect();
        destinations.sort_unstable();
        destinations.dedup();
        destinations
    }

    pub(super) fn update(&mut self, message: FollowMessage, page: &mut Page) {
        let map = page.scene().and_then(|scene| scene.map.as_ref());
        match (message, map) {
            (FollowMessage::TypePlayer(text), _) => self.typed_player = text,
            (FollowMessage::NextLine, _) => return self.next_line(page),
            (_, None) => {}
            (FollowMessage::PickOrigin(origin), Some(map)) => self.pick_trip(origin, None, map),
            (FollowMessage::PickDestination(to), Some(map)) => self.pick_trip(self.origin, to, map),
            (FollowMessage::ClickJunction(junction), Some(map)) => {
                if self.destination.is_none() && self.destinations(map).contains(&junction) {
                    self.pick_trip(self.origin, Some(junction), map);
                } else {
                    self.pick_trip(Some(junction), None, map);
                }
            }
        }
        self.tell_engine(Turn::AtOnce, page);
    }

    fn next_line(&mut self, page: &mut Page) {
        let round = page.round();
        match self.line(round) {
            Some(line) if line + 1 < ALGORITHM_LINES => self.line = Some((round, line + 1)),
            _ => {
                page.set_playing(false);
                page.start_job(Turn::AfterSeek, async |job| {
                    playback::step(job, 1).await?;
                    job.get::<Self>().line = Some((job.round(), 0));
                    Ok(())
                });
            }
        }
    }

    /// An origin with only one destination needs no second choice.
    fn pick_trip(&mut self, origin: Option<usize>, destination: Option<usize>, map: &MapView) {
        self.origin = origin.filter(|&junction| map.junctions[junction].is_origin);
        self.destination = match self.destinations(map)[..] {
            [only] => Some(only),
            _ => destination,
        };
    }

    fn wanted(&self, page: &Page) -> Watch {
        let player = (page.panel == Some(Self::PANEL)).then(|| self.player());
        Watch { player, trip: self.origin.zip(self.destination) }
    }

    /// Has the engine's snapshots include the followed player and trip.
    fn tell_engine(&mut self, turn: Turn, page: &mut Page) {
        self.watched = Some(self.wanted(page));
        page.start_job(turn, watch);
    }
}

impl Feature for Follow {
    fn on_run_change(&mut self, change: RunChange, page: &mut Page) {
        if change == RunChange::OtherGame {
            (self.origin, self.destination) = (None, None);
            // A drive and the run behind it each keep what they were last told.
            if self.watched.is_some() {
                self.tell_engine(Turn::AfterSeek, page);
            }
        } else if change == RunChange::Opened {
            self.watched = None;
        }
    }

    /// A preset, a file or a lesson's step can open or close the panel too.
    fn sync_with_run(&mut self, page: &mut Page) {
        if page.workers.engine().is_some() && self.wanted(page) != self.watched.unwrap_or_default()
        {
            self.tell_engine(Turn::AfterSeek, page);
        }
    }

    fn tool_on_screen(&self, page: &Page, scene: &Scene) -> Option<Result<Tool, String>> {
        let player = self.wanted(page).player?.min(scene.settings.players - 1);
        Some(Ok(Tool::Follow { player: player as u32 + 1 }))
    }

    fn show_tool(&mut self, tool: Option<&Tool>) -> Option<Panel> {
        *self = Self { watched: self.watched, ..Self::default() };
        let Tool::Follow { player } = tool? else { return None };
        self.typed_player = player.to_string();
        Some(Self::PANEL)
    }
}

async fn watch(job: &mut Job) -> Outcome {
    let (follow, page) = job.split::<Follow>();
    let wanted = follow.wanted(page);
    // A worker that was opened meanwhile watches nothing.
    if follow.watched.is_some() || wanted != Watch::default() {
        follow.watched = Some(wanted);
        let update = job.ask(wanted).await?;
        run::absorb(job, update);
    }
    Ok(())
}
