//! The best social value that any profile has.

use serde::{Deserialize, Serialize};

use super::assignment::{Assignment, Budget};
use super::convex_flow;
use super::enumeration::SmallGame;
use crate::game::{ActionKind, FacilityId, Game, Payoff};

const LOCAL_SEARCH_WORK: f64 = 1e9;
const MOST_TABLE_WORK: f64 = 5e8;

/// The best social value of any pure profile, or the best that was found.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Optimum {
    pub social: f64,
    /// Whether this value is known to be the best. If not, no single player's switch improves it.
    pub exact: bool,
}

/// Finds the optimum exactly if it can, and otherwise by a local search. That starts from
/// `equilibrium`, so the result is never worse than it.
pub(super) fn search(
    game: &Game,
    small: Option<&SmallGame>,
    equilibrium: Option<Assignment>,
) -> Option<Optimum> {
    let exact = small.map(|small| among_all(game, small)).or_else(|| by_structure(game));
    if let Some(social) = exact {
        return Some(Optimum { social, exact: true });
    }
    let mut budget = Budget(LOCAL_SEARCH_WORK);
    let starts = [equilibrium, Assignment::filled(game, added_cost, None, &mut budget)];
    let found = starts.into_iter().flatten().map(|mut start| {
        // Where the budget ends, the profile reached so far still counts.
        start.settle(added_cost, &mut budget);
        game.objective.sign() * game.social_value(&start.loads)
    });
    Some(Optimum { social: game.objective.sign() * found.reduce(f64::min)?, exact: false })
}

/// What the `load`th user adds to everyone's costs together. Tolls do not count.
pub(super) fn added_cost(game: &Game, facility: FacilityId, load: usize) -> f64 {
    total_cost(game, facility, load) - total_cost(game, facility, load - 1)
}

fn total_cost(game: &Game, facility: FacilityId, load: usize) -> f64 {
    game.objective.sign() * load as f64 * game.payoff(facility, load)
}

fn among_all(game: &Game, small: &SmallGame) -> f64 {
    let mut least = f64::INFINITY;
    small.for_each_profile(&small.parties, &mut |_, loads| {
        least = least.min(game.objective.sign() * game.social_value(loads));
    });
    game.objective.sign() * least
}

/// The exact optimum of a game with one action set for all, if it can be found from the loads
/// alone.
fn by_structure(game: &Game) -> Option<f64> {
    let [graph] = game.distinct_graphs()[..] else { return None };
    let players = game.player_count();
    let is_convex =
        graph.facilities().iter().all(|&facility| has_convex_total(game, facility, players));
    let loads = match game.groups[0].kind {
        ActionKind::Subsets if is_convex => {
            cheapest_seats(game, graph.facilities(), graph.largest_action())?
        }
        ActionKind::Subsets => return best_loads(game, graph.facilities(), graph.largest_action()),
        ActionKind::Routes { origin, destination, .. } if is_convex => {
            convex_flow::cheapest_loads(game, graph.facilities(), origin, destination)?
        }
        ActionKind::Routes { .. } | ActionKind::List => return None,
    };
    Some(game.social_value(&loads))
}

/// Whether each further user adds at least as much as the one before.
fn has_convex_total(game: &Game, facility: FacilityId, players: usize) -> bool {
    let loads = match &game.facilities[facility.index()].payoff {
        Payoff::Table { values } => players.min(values.len() + 2),
        // These curves are convex or concave throughout, so comparing their two ends is enough.
        Payoff::Affine { .. } | Payoff::Bpr { .. } | Payoff::Polynomial { .. } => {
            return game.objective.sign()
                * (game.payoff(facility, players) - game.payoff(facility, 1))
                >= 0.0;
        }
    };
    (1..loads).all(|load| {
        let added = added_cost(game, facility, load);
        added_cost(game, facility, load + 1) >= added - 1e-12 * added.abs()
    })
}

/// The optimal loads for any k of F, under convex totals.
///
/// Any loads of at most n each, and n·k in all, can be shared out as k different facilities each.
/// Call a facility's room for its mth user a seat, priced at that user's [`added_cost`]. The best
/// loads fill the n·k cheapest seats, found by bisection on their price.
fn cheapest_seats(game: &Game, facilities: &[FacilityId], k: usize) -> Option<Vec<u32>> {
    let players = game.player_count();
    let wanted = game.player_count() as u64 * k as u64;
    let seats_under = |facility, price: f64| {
        let mut taken = 0;
        let mut beyond = players + 1;
        while beyond - taken > 1 {
            let middle = usize::midpoint(taken, beyond);
            if added_cost(game, facility, middle) < price {
                taken = middle
            } else {
                beyond = middle
            }
        }
        taken as u64
    };
    let prices =
        facilities.iter().flat_map(|&f| [added_cost(game, f, 1), added_cost(game, f, players)]);
    let highest = prices.clone().fold(f64::MIN, f64::max);
    let mut low = prices.fold(f64::MAX, f64::min);
    let mut high = highest + highest.abs().max(1e-300);
    while low < f64::midpoint(low, high) && f64::midpoint(low, high) < high {
        let price = f64::midpoint(low, high);
        let seats: u64 = facilities.iter().map(|&facility| seats_under(facility, price)).sum();
        if seats <= wanted { low = price } else { high = price }
    }
    // The seats between the two prices all cost the same.
    let mut left =
        wanted.checked_sub(facilities.iter().map(|&facility| seats_under(facility, low)).sum())?;
    let mut loads = vec![0; game.facilities.len()];
    for &facility in facilities {
        let sure = seats_under(facility, low);
        let tied = seats_under(facility, high).saturating_sub(sure).min(left);
        loads[facility.index()] = (sure + tied) as u32;
        left -= tied;
    }
    (left == 0).then_some(loads)
}

/// The optimal social value for any k of F and any payoffs, by a table of the least cost for each
/// total load so far.
fn best_loads(game: &Game, facilities: &[FacilityId], k: usize) -> Option<f64> {
    let players = game.player_count();
    if facilities.len() as f64 * (players as f64 * k as f64) * players as f64 > MOST_TABLE_WORK {
        return None;
    }
    let mut least = vec![f64::INFINITY; players * k + 1];
    least[0] = 0.0;
    for &facility in facilities {
        let totals: Vec<f64> = (0..=players).map(|load| total_cost(game, facility, load)).collect();
        for seats in (1..least.len()).rev() {
            let ways = (0..=seats.min(players)).map(|load| least[seats - load] + totals[load]);
            least[seats] = ways.fold(f64::INFINITY, f64::min);
        }
    }
    Some(game.objective.sign() * least[players * k])
}
