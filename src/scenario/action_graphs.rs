//! Builds each group's action graph from its description.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::validate::Ids;
use super::{Actions, NodeSpec, Scenario, limits};
use crate::error::{quoted, refuse};
use crate::game::{
    ActionGraph, ActionKind, FacilityId, Group, Network, Passes, Road, RouteFailure, RouteSearch,
};
use crate::{Error, Result};

/// Memory that a graph keeps for each arc, its share of the nodes included.
pub(super) const BYTES_PER_ARC: f64 = 16.0;

pub(super) enum Failure {
    /// Closed facilities, or missing roads, leave this group with nothing to choose.
    NoAction(usize, Error),
    Other(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Other(error)
    }
}

impl From<Failure> for Error {
    fn from((Failure::NoAction(_, error) | Failure::Other(error)): Failure) -> Self {
        error
    }
}

/// An action set's graph, or the reason why it has no action.
type Built = Result<Result<ActionGraph>>;

/// Groups with the same action set share one graph. `progress` hears the share that is done.
pub(super) fn build(
    scenario: &Scenario,
    progress: &mut dyn FnMut(f64),
) -> std::result::Result<(Vec<Group>, Arc<Network>), Failure> {
    let junctions = scenario.junctions();
    let facility_ids = Ids::of_facilities(scenario)?;
    let node_ids = Ids::new("nodes", junctions.iter().map(|node| node.id.as_str()))?;
    let network = open_network(scenario, &junctions, &node_ids)?;
    let mut search = RouteSearch::new(&network);

    let mut built: FxHashMap<&Actions, (ActionKind, Arc<ActionGraph>)> = FxHashMap::default();
    let (mut groups, mut arcs) = (Vec::new(), 0.0);
    for (index, group) in scenario.players.iter().enumerate() {
        progress(index as f64 / scenario.players.len() as f64);
        if !built.contains_key(&group.actions) {
            let place = format!("players[{index}].actions");
            let (kind, graph) = match &group.actions {
                Actions::Subsets { k } => (ActionKind::Subsets, subsets(scenario, *k, &place)?),
                Actions::List { sets } => {
                    (ActionKind::List, list(scenario, &facility_ids, sets, &place)?)
                }
                Actions::Routes { from, to, .. } => {
                    routes(&mut search, &node_ids, from, to, &place)?
                }
            };
            let graph = graph.map_err(|error| Failure::NoAction(index, error))?;
            arcs += graph.arc_count() as f64;
            limits::check_memory(arcs * BYTES_PER_ARC)?;
            built.insert(&group.actions, (kind, Arc::new(graph)));
        }
        let (kind, graph) = built[&group.actions].clone();
        groups.push(Group { count: group.count, kind, graph });
    }
    Ok((groups, Arc::new(network)))
}

fn open_network(scenario: &Scenario, junctions: &[NodeSpec], ids: &Ids) -> Result<Network> {
    let mut roads = Vec::new();
    for (index, spec) in scenario.facilities.iter().enumerate() {
        let Some(ends) = &spec.ends else { continue };
        let find = |field, id| {
            let place = || format!("facilities[{index}].{field} (id {})", quoted(&spec.id));
            ids.find(id).map_err(|error| error.at(place()))
        };
        let (from, to) = (find("from", &ends.from)?, find("to", &ends.to)?);
        roads.extend((!spec.closed).then_some(Road {
            facility: FacilityId(index as u32),
            from,
            to,
        }));
    }
    Ok(Network::new(junctions.iter().map(|node| node.through).collect(), roads))
}

fn subsets(scenario: &Scenario, k: usize, place: &str) -> Built {
    let specs = (0..).map(FacilityId).zip(&scenario.facilities);
    let open: Vec<FacilityId> = specs.filter(|(_, spec)| !spec.closed).map(|(id, _)| id).collect();
    if !(1..=open.len()).contains(&k) {
        return no_action(format!(
            "{place}.k: this must be from 1 to the {} open facilities, not {k}",
            open.len()
        ));
    }
    let arcs = ActionGraph::subset_arcs(open.len(), k);
    limits::check_memory(arcs * BYTES_PER_ARC + Passes::bytes(arcs))
        .map_err(|error| error.at(format!("{place}.k")))?;
    Ok(Ok(ActionGraph::subsets(&open, k)))
}

fn list(scenario: &Scenario, ids: &Ids, sets: &[Vec<String>], place: &str) -> Built {
    if sets.is_empty() {
        refuse!("{place}.sets: there are none. List at least one action");
    }
    let mut first_seen = FxHashMap::default();
    let mut open_sets = Vec::new();
    for (index, set) in sets.iter().enumerate() {
        let action = ids.action(set).map_err(|error| error.at(format!("{place}.sets[{index}]")))?;
        if let Some(first) = first_seen.insert(action.clone(), index) {
            refuse!("{place}.sets[{index}]: this is a duplicate of sets[{first}]. Remove one");
        }
        if action.iter().all(|facility| !scenario.facilities[facility.index()].closed) {
            open_sets.push(action);
        }
    }
    if open_sets.is_empty() {
        return no_action(format!("{place}.sets: every action has a closed facility. Open one"));
    }
    Ok(Ok(ActionGraph::list(&open_sets)))
}

fn routes(
    search: &mut RouteSearch,
    ids: &Ids,
    from: &str,
    to: &str,
    place: &str,
) -> Result<(ActionKind, Result<ActionGraph>)> {
    let origin = ids.find(from).map_err(|error| error.at(format!("{place}.from")))?;
    let destination = ids.find(to).map_err(|error| error.at(format!("{place}.to")))?;
    let (from, to) = (quoted(from), quoted(to));
    if origin == destination {
        refuse!("{place}: the trip starts and ends at {from}. Change \"from\" or \"to\"");
    }
    let kind = ActionKind::Routes { origin, destination };
    match search.all_routes(origin, destination) {
        Ok(graph) => Ok((kind, Ok(graph))),
        Err(RouteFailure::NoRoute) => no_action(format!(
            "{place}: there is no route from {from} to {to}. Add or open a road between them"
        ))
        .map(|reason| (kind, reason)),
        Err(RouteFailure::TooMany) => refuse!(
            "{place}: this network has too many loop-free routes to work through (the limit was \
             reached from {from} to {to}). Use a smaller network, or make some roads one-way"
        ),
    }
}

fn no_action(reason: String) -> Built {
    Ok(Err(Error::new(reason)))
}
