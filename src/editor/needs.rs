//! What a draft lacks before it can run.

use crate::error::{path, quoted};
use crate::scenario::roads::Roads;
use crate::scenario::validate::{self, Ids};
use crate::scenario::{Actions, Scenario};
use crate::text::text;
use crate::{Error, Result};

/// The missing parts, or else the first fault. It is empty once only the size of the action sets
/// could still be refused.
pub fn needs(scenario: &Scenario) -> Vec<Error> {
    let is_map = scenario.facilities.iter().all(|facility| facility.ends.is_some());
    let mut missing = Vec::new();
    if scenario.facilities.is_empty() && scenario.nodes.len() < 2 {
        missing.push(text!("editor-needs-junctions"));
    }
    if scenario.facilities.is_empty() {
        missing.push(text!("editor-needs-road"));
    }
    if scenario.players.is_empty() {
        missing.push(if is_map { text!("editor-needs-trip") } else { text!("editor-needs-group") });
    }
    if missing.is_empty() {
        check(scenario).err().into_iter().collect()
    } else {
        missing.into_iter().map(Error::new).collect()
    }
}

fn check(scenario: &Scenario) -> Result<()> {
    validate::values(scenario)?;
    let ids = Ids::of_facilities(scenario)?;
    let stranded = Roads::of(scenario)?.stranded();
    let open = scenario.facilities.iter().filter(|facility| !facility.closed).count();
    for (index, group) in scenario.players.iter().enumerate() {
        let actions = path!["players", index, "actions"];
        match &group.actions {
            Actions::Routes { from, to, .. } if stranded == Some(index) => {
                return Err(Error::new(text!(
                    "editor-no-route",
                    from = quoted(from),
                    to = quoted(to)
                ))
                .at(actions));
            }
            Actions::Subsets { k } if *k > open => {
                return Err(Error::new(text!("editor-too-few-facilities", k = *k, open))
                    .at(actions.join("k")));
            }
            Actions::List { sets } if sets.is_empty() => {
                return Err(Error::new(text!("editor-no-actions")).at(actions.join("sets")));
            }
            Actions::List { sets } => {
                for (number, set) in sets.iter().enumerate() {
                    ids.action(set).map_err(|error| error.at(actions.join("sets").join(number)))?;
                }
            }
            Actions::Subsets { .. } | Actions::Routes { .. } => {}
        }
    }
    for (index, event) in scenario.events.iter().enumerate() {
        if let Some(id) = event.kind.facility() {
            ids.find(id).map_err(|error| error.at(path!["events", index, "facility"]))?;
        }
    }
    Ok(())
}
