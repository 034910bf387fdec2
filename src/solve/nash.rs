//! Pure Nash equilibria.

use serde::{Deserialize, Serialize};

use super::assignment::{Assignment, Budget, ROUNDING};
use super::enumeration::{Action, Allocation, SmallGame};
use crate::game::{FacilityId, Game, LocalFacility};
use crate::learn::{Rng, Stream};

/// The most forks to look at for the first equilibrium, a few seconds' worth, and then in search of
/// a strict one.
const WORK: f64 = 1e9;
const RETRY_WORK: f64 = 5e7;
const RETRIES: usize = 200;

/// A pure Nash equilibrium.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Nash {
    /// Each player's facilities, in their path's order.
    #[serde(skip)]
    pub profile: Vec<Vec<FacilityId>>,
    pub social: f64,
    /// Δ, the least that any player loses by switching. `None` if nobody has a second action.
    pub gap: Option<f64>,
    /// Whether every player loses by switching.
    pub strict: bool,
    /// Whether it is known that no pure equilibrium has a worse social value.
    pub worst: bool,
}

/// A strict equilibrium if one is found, and otherwise any. In a small game it is the worst such.
pub fn nash(game: &Game) -> Option<Nash> {
    search(game, SmallGame::of(game).as_ref()).map(|(nash, _)| nash)
}

/// The least that any player loses by leaving this profile. It is above 0 in a strict equilibrium.
pub fn switching_gap<'p>(
    game: &Game,
    profile: impl Iterator<Item = &'p Vec<LocalFacility>>,
) -> f64 {
    Assignment::of(game, profile).gap()
}

pub(super) fn search<'a>(
    game: &'a Game,
    small: Option<&SmallGame>,
) -> Option<(Nash, Assignment<'a>)> {
    let (mut assignment, worst) = match small {
        Some(small) => among_all(game, small)?,
        None => (by_better_responses(game)?, false),
    };
    let gap = assignment.gap().max(0.0);
    let nash = Nash {
        profile: assignment.profile(),
        social: game.social_value(&assignment.loads),
        gap: gap.is_finite().then_some(gap),
        strict: gap > 0.0,
        worst,
    };
    Some((nash, assignment))
}

fn by_better_responses(game: &Game) -> Option<Assignment<'_>> {
    let settled = |rng: Option<&mut Rng>, budget: &mut Budget| {
        let mut assignment = Assignment::filled(game, Game::cost, rng, budget)?;
        assignment.settle(Game::cost, budget).map(|()| assignment)
    };
    let mut first = settled(None, &mut Budget(WORK))?;
    if first.gap() > 0.0 {
        return Some(first);
    }
    let mut rng = Rng::new(0, Stream::Other);
    let mut budget = Budget(RETRY_WORK);
    let mut others = (0..RETRIES).map_while(|_| settled(Some(&mut rng), &mut budget));
    Some(others.find_map(|mut other| (other.gap() > 0.0).then_some(other)).unwrap_or(first))
}

/// The equilibrium to report, and whether it is the worst of all.
fn among_all<'a>(game: &'a Game, small: &SmallGame) -> Option<(Assignment<'a>, bool)> {
    let mut chosen: Option<((bool, f64), Vec<Allocation>)> = None;
    let mut worst = f64::NEG_INFINITY;
    small.for_each_profile(&small.parties, &mut |choices, loads| {
        let Some(is_strict) = strictness(game, small, choices, loads) else { return };
        let badness = game.objective.sign() * game.social_value(loads);
        worst = worst.max(badness);
        if chosen.as_ref().is_none_or(|(rank, _)| (is_strict, badness) > *rank) {
            chosen = Some(((is_strict, badness), choices.to_vec()));
        }
    });
    let ((_, badness), choices) = chosen?;
    let mut assignment = Assignment::empty(game);
    for Allocation { party, action, count } in choices {
        assignment.add(party, &small.actions[party][action].locals, count);
    }
    Some((assignment, worst - badness <= ROUNDING * worst.abs()))
}

/// Whether a profile is a strict equilibrium, or `None` if it is no equilibrium at all.
fn strictness(
    game: &Game,
    small: &SmallGame,
    choices: &[Allocation],
    loads: &[u32],
) -> Option<bool> {
    let mut is_strict = true;
    for choice in choices {
        let actions = &small.actions[choice.party];
        let own = &actions[choice.action];
        let cost = |action: &Action| {
            let costs =
                action.facilities.iter().map(|&f| game.cost(f, own.load_after_switch(f, loads)));
            costs.fold((0.0, 0.0), |(sum, size), cost: f64| (sum + cost, size + cost.abs()))
        };
        let (present, size) = cost(own);
        for other in actions.iter().filter(|other| !std::ptr::eq(*other, own)) {
            let (instead, other_size) = cost(other);
            let rounding = 10.0 * ROUNDING * f64::max(size, other_size);
            if instead < present - rounding {
                return None;
            }
            is_strict &= instead > present + rounding;
        }
    }
    Some(is_strict)
}
