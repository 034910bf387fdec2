//! What a draft lacks before it can run.

use crate::error::quoted;
use crate::scenario::roads::Roads;
use crate::scenario::validate::{self, Ids};
use crate::scenario::{Actions, Scenario};
use crate::{Error, Result};

/// Empty once only the size of its action sets could still be refused.
pub fn needs(scenario: &Scenario) -> Vec<Error> {
    let is_map = scenario.facilities.iter().all(|it| it.ends.is_some());
    let lacks = [
        (
            scenario.facilities.is_empty() && scenario.nodes.len() < 2,
            "Two junctions. Click the map to add one",
        ),
        (scenario.facilities.is_empty(), "A road. Drag from one junction to another"),
        (scenario.players.is_empty() && is_map, "Some drivers. Add a trip"),
        (scenario.players.is_empty() && !is_map, "Some players. Add a group"),
    ];
    let lacks: Vec<Error> = lacks
        .into_iter()
        .filter(|(is_lacking, _)| *is_lacking)
        .map(|(_, what)| Error::new(what))
        .collect();
    if lacks.is_empty() { check(scenario).err().into_iter().collect() } else { lacks }
}

fn check(scenario: &Scenario) -> Result<()> {
    validate::values(scenario)?;
    let (ids, roads) = (Ids::of_facilities(scenario)?, Roads::of(scenario)?);
    let (stranded, open) =
        (roads.stranded(), scenario.facilities.iter().filter(|it| !it.closed).count());
    for (index, group) in scenario.players.iter().enumerate() {
        let place = format!("players[{index}].actions");
        match &group.actions {
            Actions::Routes { from, to, .. } if stranded == Some(index) => {
                return at(
                    place,
                    format!(
                        "there is no route from {} to {}. Draw one, or turn a road round",
                        quoted(from),
                        quoted(to)
                    ),
                );
            }
            Actions::Subsets { k } if *k > open => {
                return at(
                    place + ".k",
                    format!("picking {k} needs that many open facilities, and there are {open}"),
                );
            }
            Actions::List { sets } if sets.is_empty() => {
                return at(place + ".sets", "a group has no actions. List at least one".into());
            }
            Actions::List { sets } => {
                for (number, set) in sets.iter().enumerate() {
                    ids.action(set).map_err(|error| error.at(format!("{place}.sets[{number}]")))?;
                }
            }
            _ => {}
        }
    }
    for (index, event) in scenario.events.iter().enumerate() {
        event
            .kind
            .facility()
            .map(|id| ids.find(id).map_err(|error| error.at(format!("events[{index}].facility"))))
            .transpose()?;
    }
    Ok(())
}

fn at(place: String, message: String) -> Result<()> {
    Err(Error::new(message).at(place))
}
