//! A group's starting scores.

use std::ops::Range;

use super::Start;
use super::validate::Ids;
use crate::Result;
use crate::error::refuse;
use crate::game::{ActionGraph, PlayerTable, Slot};
use crate::learn::{Dice, Stream};

/// A [`Start`], checked and cut down to one group's players and its graph's slots.
#[derive(Debug)]
pub(super) enum Opening {
    Uniform,
    Jitter { spread: f64 },
    Scores(PlayerTable),
    NearNash { profile: Vec<Vec<Slot>>, margin: f64 },
}

/// Which rows of a start's list belong to a group.
pub(super) struct Rows {
    /// The group's players, numbered over the whole game.
    pub players: Range<usize>,
    pub all_players: usize,
    /// A group's own learner may list that group's rows alone.
    pub is_own_learner: bool,
}

impl Rows {
    fn of<'a, T>(
        &self,
        list: &'a [T],
        place: &str,
    ) -> Result<impl Iterator<Item = (usize, &'a T)> + use<'a, T>> {
        let range = match list.len() {
            rows if rows == self.all_players => self.players.clone(),
            rows if rows == self.players.len() && self.is_own_learner => 0..rows,
            rows => {
                let players =
                    if self.is_own_learner { self.players.len() } else { self.all_players };
                refuse!("{place}: give one row for each of the {players} players, not {rows}")
            }
        };
        Ok(range.clone().zip(&list[range]))
    }
}

impl Opening {
    pub fn new(
        start: &Start,
        graph: &ActionGraph,
        rows: &Rows,
        facilities: &Ids,
        place: &str,
    ) -> Result<Self> {
        Ok(match start {
            Start::Uniform => Self::Uniform,
            &Start::Jitter { spread } => Self::Jitter { spread },
            Start::Scores { values } => {
                let place = format!("{place}.start.values");
                let mut scores = PlayerTable::zeros(rows.players.len(), graph.slot_count());
                for (player, (index, row)) in rows.of(values, &place)?.enumerate() {
                    if row.len() != facilities.count() {
                        let (wanted, found) = (facilities.count(), row.len());
                        refuse!(
                            "{place}[{index}]: give one score for each of the {wanted} facilities, not {found}"
                        );
                    }
                    for slot in graph.slots() {
                        scores.set(player, slot, row[graph.facility(slot).index()]);
                    }
                }
                Self::Scores(scores)
            }
            Start::NearNash { profile, margin } => {
                let place = format!("{place}.start.profile");
                let action = |(index, ids): (usize, &Vec<String>)| {
                    let listed =
                        facilities.action(ids).map_err(|e| e.at(format!("{place}[{index}]")))?;
                    match graph.action_of(&listed) {
                        Some(action) => Ok(action),
                        None => refuse!(
                            "{place}[{index}]: these facilities are not one of this player's \
                             actions. List the facilities of one whole action"
                        ),
                    }
                };
                let profile = rows.of(profile, &place)?.map(action).collect::<Result<_>>()?;
                Self::NearNash { profile, margin: *margin }
            }
        })
    }

    pub fn scores(&self, graph: &ActionGraph, players: Range<usize>, seed: u32) -> PlayerTable {
        let mut scores = PlayerTable::zeros(players.len(), graph.slot_count());
        match self {
            Self::Uniform => {}
            Self::Jitter { spread } => {
                for (member, player) in players.enumerate() {
                    let mut dice = Dice::new(seed, Stream::Start(player));
                    for slot in graph.slots() {
                        scores.set(member, slot, (2.0 * dice.uniform() - 1.0) * spread);
                    }
                }
            }
            Self::Scores(given) => scores.clone_from(given),
            Self::NearNash { profile, margin } => {
                for (member, action) in profile.iter().enumerate() {
                    graph.slots().for_each(|slot| scores.set(member, slot, -margin));
                    action.iter().for_each(|&slot| scores.set(member, slot, 0.0));
                }
            }
        }
        scores
    }
}
