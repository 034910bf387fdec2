//! Two-way roads. A scenario has only one-way roads, so the editor takes two of them for the two ways
//! of one road, or twins, if they join the same junctions with the same payoff.

use crate::scenario::{Ends, FacilitySpec, Scenario};

/// The other way of a two-way road. Among several such roads, the ways pair up in their order.
pub fn twin_of(scenario: &Scenario, road: usize) -> Option<usize> {
    let FacilitySpec { ends, payoff, .. } = &scenario.facilities[road];
    let ends = ends.as_ref().filter(|ends| ends.from != ends.to)?;
    let alike = |ends| {
        roads_along(scenario, ends).filter(|&other| {
            let other = &scenario.facilities[other];
            !other.one_way && other.payoff == *payoff
        })
    };
    let rank = alike(ends.clone()).position(|other| other == road)?;
    alike(reversed(ends)).nth(rank)
}

/// A road that runs the other way, and has no twin.
pub(super) fn single_opposite(scenario: &Scenario, road: usize) -> Option<usize> {
    let back = reversed(scenario.facilities[road].ends.as_ref()?);
    roads_along(scenario, back).find(|&other| other != road && twin_of(scenario, other).is_none())
}

/// Makes a change to the roads between two junctions, so that no two become twins by accident.
pub(super) fn keeping_singles(
    scenario: &mut Scenario,
    ends: Option<Ends>,
    change: impl FnOnce(&mut Scenario),
) {
    let Some(ends) = ends else { return change(scenario) };
    let both_ways = |scenario: &Scenario| -> Vec<usize> {
        roads_along(scenario, ends.clone()).chain(roads_along(scenario, reversed(&ends))).collect()
    };
    let mut singles = both_ways(scenario);
    singles.retain(|&road| twin_of(scenario, road).is_none());
    for road in singles {
        scenario.facilities[road].one_way = true;
    }
    change(scenario);

    // A mark stays in the file only where it is needed.
    let roads = both_ways(scenario);
    for &road in &roads {
        let spec = &scenario.facilities[road];
        let mut others = roads.iter().map(|&other| &scenario.facilities[other]);
        if !others.any(|other| other.ends != spec.ends && other.payoff == spec.payoff) {
            scenario.facilities[road].one_way = false;
        }
    }
}

pub(super) fn reversed(ends: &Ends) -> Ends {
    Ends { from: ends.to.clone(), to: ends.from.clone() }
}

fn roads_along(scenario: &Scenario, ends: Ends) -> impl Iterator<Item = usize> {
    let all = 0..scenario.facilities.len();
    all.filter(move |&road| scenario.facilities[road].ends.as_ref() == Some(&ends))
}
