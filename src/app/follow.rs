//! Following one player, and on a large map one trip.

use super::playback::{self, PlaybackMessage};
use super::{Panel, State};
use crate::view::follow::ALGORITHM_LINES;
use crate::view::scene::MapView;
use crate::worker::Request;

/// Whom and what the user follows.
#[derive(Clone, Debug)]
pub struct Follow {
    /// The player's number as it was typed, from 1.
    pub typed_player: String,
    /// The junctions of the trip whose routes are listed.
    pub origin: Option<usize>,
    pub destination: Option<usize>,
    /// A round, and the line of Algorithm 1 that the user has stepped to in it, from 0.
    line: Option<(u64, usize)>,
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
        Self { typed_player: "1".into(), origin: None, destination: None, line: None }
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
        destinations.sort_by(Ord::cmp);
        destinations.dedup();
        destinations
    }

    pub(super) fn forget_trip(&mut self) {
        self.origin = None;
        self.destination = None;
    }
}

pub(super) fn update(state: &mut State, message: FollowMessage) {
    let Follow { origin, destination, .. } = state.follow;
    match message {
        FollowMessage::TypePlayer(text) => state.follow.typed_player = text,
        FollowMessage::NextLine => return next_line(state),
        FollowMessage::PickOrigin(origin) => pick_trip(state, origin, None),
        FollowMessage::PickDestination(destination) => pick_trip(state, origin, destination),
        FollowMessage::ClickJunction(junction) => {
            let map = state.scene().and_then(|scene| scene.map.as_ref());
            let ends_trip =
                map.is_some_and(|map| state.follow.destinations(map).contains(&junction));
            if ends_trip && destination.is_none() {
                pick_trip(state, origin, Some(junction));
            } else {
                pick_trip(state, Some(junction), None);
            }
        }
    }
    state.submit(tell_engine);
}

/// Steps of a job: has the engine's snapshots include the followed player and trip.
pub(super) fn tell_engine(state: &mut State) {
    state.then(|state| {
        let follow = &state.follow;
        let player = (state.panel == Some(Panel::FOLLOW)).then(|| follow.player());
        let trip = follow.origin.zip(follow.destination);
        state.ask(Request::Follow { player, trip }, State::absorb);
    });
}

fn next_line(state: &mut State) {
    let round = state.round();
    match state.follow.line(round) {
        Some(line) if line + 1 < ALGORITHM_LINES => state.follow.line = Some((round, line + 1)),
        _ => {
            playback::update(state, PlaybackMessage::Step(1));
            state.submit_after_seek(|state| state.follow.line = Some((state.round(), 0)));
        }
    }
}

/// An origin with only one destination needs no second choice.
fn pick_trip(state: &mut State, origin: Option<usize>, destination: Option<usize>) {
    let Some(map) = state.run.as_ref().and_then(|run| run.scene.map.as_ref()) else { return };
    state.follow.origin = origin.filter(|&junction| map.junctions[junction].is_origin);
    state.follow.destination = match state.follow.destinations(map)[..] {
        [only] => Some(only),
        _ => destination,
    };
}
