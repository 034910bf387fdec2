//! Two small games with several equilibria, so that the start decides where the learners end up.

use super::{affine_road, node};
use crate::game::{Objective, Payoff};
use crate::learn::{Feedback, Rate};
use crate::scenario::{Actions, FacilitySpec, GroupSpec, Scenario, Start};

/// Three travellers each pick one ride, whose fare falls with every passenger. So it is a strict
/// equilibrium for all to take any one of the three.
pub(super) fn basins() -> Scenario {
    let ride = |(id, base, slope)| FacilitySpec::new(id, None, Payoff::Affine { base, slope });
    let rides = [("Van", 13.0, -3.0), ("Taxi", 14.0, -3.0), ("Boat", 14.5, -3.0)].map(ride);
    let travellers = GroupSpec::new(3, Actions::Subsets { k: 1 });
    with_smooth_learning(Scenario::new(Objective::Cost, rides.into(), vec![travellers]), 12.0)
}

/// Each driver wants the road that the other leaves free. The first leans a little to the north.
pub(super) fn two_drivers() -> Scenario {
    let roads = vec![
        affine_road("North", "S", "T", 10.0, 10.0),
        affine_road("South", "S", "T", 12.0, 10.0),
    ];
    let mut scenario = Scenario::new(Objective::Cost, roads, vec![GroupSpec::drivers(2, "S", "T")]);
    scenario.nodes = vec![node("S", 0.0, 0.0), node("T", 2.0, 0.0)];
    scenario.learner.start = Start::Scores { values: vec![vec![0.0, 1.5], vec![0.0, 1.8]] };
    with_smooth_learning(scenario, 32.0)
}

/// Expected feedback has no randomness, and small steps draw a smooth path. The scale holds every
/// cost, as the convergence theorem asks.
fn with_smooth_learning(mut scenario: Scenario, scale: f64) -> Scenario {
    scenario.learner.feedback = Feedback::Expected;
    scenario.learner.rate = Rate::Constant { eta: 0.3 };
    Scenario { scale: Some(scale), horizon: 200, ..scenario }
}
