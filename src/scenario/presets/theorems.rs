//! A run for each of the paper's results, and three that show their limits.

use super::{affine_road, braess, node, subsets_game, three_of_ten, town};
use crate::game::Payoff;
use crate::learn::{Feedback, Rate};
use crate::scenario::variation::repeated;
use crate::scenario::{FacilitySpec, GroupSpec, LearnerSpec, Noise, Scenario, Start};

const NEAR_NASH: Start = Start::NearNash { profile: None, margin: None };

pub(super) fn regret_bound() -> Scenario {
    Scenario { learner: LearnerSpec { rate: Rate::Tuned, ..LearnerSpec::default() }, ..braess() }
}

/// Three players pick two of five. Its strict equilibrium is worth 3.3, and its optimum 3.4.
pub(super) fn welfare() -> Scenario {
    let lines = [
        ("A", 1.2, -0.2),
        ("B", 0.75, -0.25),
        ("C", 0.75, -0.25),
        ("D", 0.75, -0.25),
        ("E", 0.4, -0.1),
    ];
    subsets_game(
        3,
        2,
        lines
            .map(|(id, base, slope)| FacilitySpec::new(id, None, Payoff::Affine { base, slope }))
            .into(),
    )
}

pub(super) fn convergence() -> Scenario {
    let learner = LearnerSpec {
        feedback: Feedback::Expected,
        rate: Rate::Constant { eta: 0.1 },
        start: NEAR_NASH,
        ..LearnerSpec::default()
    };
    Scenario { learner, horizon: 1000, ..welfare() }
}

pub(super) fn noisy_convergence() -> Scenario {
    let rate = Rate::Decay { beta: 0.5, alpha: 0.6 };
    let learner =
        LearnerSpec { feedback: Feedback::Full, rate, start: NEAR_NASH, ..LearnerSpec::default() };
    Scenario { learner, noise: Noise::Bernoulli, ..welfare() }
}

/// B pays 1 unless all fifty are on it. The appendix's margin, ln 16, leaves each of 49 players a small
/// chance of being off B. Together these make B the better bet for the one player on A.
pub(super) fn small_margin() -> Scenario {
    const PLAYERS: usize = 50;
    let table = |id, values| FacilitySpec::new(id, None, Payoff::Table { values });
    let crowded = (1..=PLAYERS).map(|load| f64::from(load < PLAYERS)).collect();
    let profile =
        (0..PLAYERS).map(|player| vec![if player == 0 { "A" } else { "B" }.into()]).collect();
    let start = Start::NearNash { profile: Some(profile), margin: Some(2.772589) };
    let learner = LearnerSpec {
        feedback: Feedback::Expected,
        rate: Rate::Constant { eta: 1.0 },
        start,
        ..LearnerSpec::default()
    };
    Scenario {
        learner,
        horizon: 6,
        ..subsets_game(PLAYERS, 1, vec![table("A", vec![0.5]), table("B", crowded)])
    }
}

/// Three of thirty is 4,060 actions, and EXP3 has to try each.
pub(super) fn explosion() -> Scenario {
    let mut scenario = three_of_ten();
    scenario.facilities = repeated(&scenario.facilities, 30);
    scenario
}

pub(super) fn chaos() -> Scenario {
    let roads =
        vec![affine_road("Wide", "S", "T", 0.0, 0.3), affine_road("Narrow", "S", "T", 0.0, 0.7)];
    let nodes = vec![node("S", 0.0, 0.0), node("T", 2.0, 0.0)];
    let mut scenario = town(nodes, roads, vec![GroupSpec::drivers(100, "S", "T")], 5.0);
    scenario.learner.feedback = Feedback::Expected;
    Scenario { horizon: 200, ..scenario }
}
