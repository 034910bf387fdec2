//! What the derived writer of a [`Scenario`] cannot say by itself.

use serde::Serializer;

use super::json::Json;
use super::read::TOLL_RULES;
use super::{Position, Scenario};
use crate::learn::Rate;

/// The JSON of a scenario's file. Two fields are left out by what other fields hold: a formula that no
/// longer gives its facility's payoff, and an automatic rate in a version where that is the default.
pub(crate) fn scenario(scenario: &Scenario) -> Json {
    let mut json = Json::of(scenario);
    for (spec, facility) in scenario.facilities.iter().zip(json.items_mut("facilities")) {
        if spec.typed_formula().is_none() {
            facility.remove("formula");
        }
    }
    if scenario.version >= 2 {
        let automatic = Json::of(&Rate::Automatic);
        let leave_out_rate = |owner: &mut Json| {
            if let Some(learner) = owner.get_mut("learner")
                && learner.get("rate") == Some(&automatic)
            {
                learner.remove("rate");
            }
        };
        leave_out_rate(&mut json);
        json.items_mut("players").iter_mut().for_each(leave_out_rate);
    }
    json
}

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

pub(super) fn is_true(flag: &bool) -> bool {
    *flag
}

/// Writes points as `[x, y]`, which keeps a town's file short.
pub(super) fn as_pairs<S: Serializer>(points: &[Position], target: S) -> Result<S::Ok, S::Error> {
    target.collect_seq(points.iter().map(|point| [point.x, point.y]))
}

pub(super) fn toll_rule<S: Serializer>(are_marginal: &bool, target: S) -> Result<S::Ok, S::Error> {
    target.serialize_str(name_in(&TOLL_RULES, are_marginal))
}

/// A value's name in one of the tables that a reader chooses from.
pub(crate) fn name_in<T: PartialEq>(table: &[(&'static str, T)], value: &T) -> &'static str {
    table.iter().find(|(_, named)| named == value).expect("the table names every value").0
}
