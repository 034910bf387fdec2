//! The constants (λ, μ) that tie the players' regret to the social value.

use serde::{Deserialize, Serialize};

use super::assignment::ROUNDING;
use super::enumeration::{Allocation, Party, SmallGame};
use crate::game::{FacilityId, Game, Objective};

/// The most profiles to look at, over all optima.
const MOST_PROFILES: f64 = 4e6;
/// The largest μ to report, since λ/(1 + μ) may go on rising for ever with μ.
const LARGEST_MU: f64 = 1e6;

/// The constants (λ, μ) with which a game is smooth.
///
/// For rewards, Σ_i r_i(a*_i, a_−i) ≥ λ·OPT − μ·W(a) in every profile a.
/// For costs, Σ_i c_i(a*_i, a_−i) ≤ λ·OPT + μ·W(a).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Smoothness {
    pub lambda: f64,
    pub mu: f64,
}

pub(super) fn has_affine_costs(game: &Game) -> bool {
    game.objective == Objective::Cost
        && game.facility_ids().all(|facility| {
            let empty = game.payoff(facility, 0);
            let first = game.payoff(facility, 1);
            game.facilities[facility.index()].payoff.is_affine() && 0.0 <= empty && empty <= first
        })
}

/// The game's constants, if they can be found. Affine costs have universal ones. Affine rewards
/// have none, so each game is worked through.
pub(super) fn of(game: &Game, small: Option<&SmallGame>, optimum: f64) -> Option<Smoothness> {
    if has_affine_costs(game) {
        return Some(Smoothness { lambda: 5.0 / 3.0, mu: 1.0 / 3.0 });
    }
    let small = small.filter(|_| game.objective == Objective::Reward && optimum > 0.0)?;
    let mut optima: Vec<(Vec<Allocation>, Vec<Party>)> = Vec::new();
    let mut profiles = 0.0;
    small.for_each_profile(&small.parties, &mut |choices, loads| {
        if profiles <= MOST_PROFILES && game.social_value(loads) >= optimum * (1.0 - ROUNDING) {
            // Players are interchangeable only if they have the same action in the optimum.
            let parties: Vec<Party> = choices
                .iter()
                .map(|choice| Party { class: choice.party, count: choice.count })
                .collect();
            profiles += small.profile_count(&parties);
            // Constants from some of the optima still hold, though they may not be the best.
            optima.extend((profiles <= MOST_PROFILES).then(|| (choices.to_vec(), parties)));
        }
    });
    let candidates = optima.iter().map(|(optimal, parties)| {
        let (share, mu) = best_mix(&deviations(game, small, optimal, parties));
        (share, Smoothness { lambda: share * (1.0 + mu) / optimum, mu })
    });
    candidates
        .reduce(|best, next| if next.0 > best.0 + ROUNDING * optimum { next } else { best })
        .map(|(_, smoothness)| smoothness)
}

/// For each profile: what the players get by each moving alone to its optimal action, and W.
fn deviations(
    game: &Game,
    small: &SmallGame,
    optimal: &[Allocation],
    parties: &[Party],
) -> Vec<(f64, f64)> {
    let mut lines = Vec::new();
    small.for_each_profile(parties, &mut |choices, loads| {
        let reward = |choice: &Allocation| {
            let actions = &small.actions[parties[choice.party].class];
            let own = &actions[choice.action];
            let target = &actions[optimal[choice.party].action];
            let at = |&f: &FacilityId| game.payoff(f, own.load_after_switch(f, loads));
            choice.count as f64 * target.facilities.iter().map(at).sum::<f64>()
        };
        lines.push((choices.iter().map(reward).sum(), game.social_value(loads)));
    });
    lines
}

/// The largest min (deviation + μ·W) / (1 + μ) over μ ≥ 0, and the least μ that gives it.
///
/// With θ = μ/(1 + μ) each profile is a line in θ, and their minimum is concave. Its top is where a
/// rising line meets one that does not rise; each step swaps one of the two for a lower line.
fn best_mix(lines: &[(f64, f64)]) -> (f64, f64) {
    let height =
        |(deviation, social): (f64, f64), theta: f64| deviation + theta * (social - deviation);
    let lowest = |theta| {
        lines
            .iter()
            .copied()
            .reduce(|a, b| if height(b, theta) < height(a, theta) { b } else { a })
            .unwrap_or_default()
    };
    let rises = |(deviation, social): (f64, f64)| social - deviation > ROUNDING * social.abs();
    let furthest = LARGEST_MU / (1.0 + LARGEST_MU);
    let mut rising = lowest(0.0);
    let mut falling = lowest(furthest);
    let mut theta = if rises(rising) { furthest } else { 0.0 };
    while rises(rising) && !rises(falling) {
        theta = ((falling.0 - rising.0) / ((rising.1 - rising.0) - (falling.1 - falling.0)))
            .clamp(0.0, furthest);
        let next = lowest(theta);
        let size = rising.0.abs() + rising.1.abs();
        if next == rising
            || next == falling
            || height(next, theta) >= height(rising, theta) - ROUNDING * size
        {
            break;
        }
        if rises(next) { rising = next } else { falling = next }
    }
    (height(lowest(theta), theta), theta / (1.0 - theta))
}
