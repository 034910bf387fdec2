//! A file's trips as demands between junctions, with notes on those that had to be left out.

use std::collections::BTreeMap;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Note;
use super::formats::{Part, Stated};
use super::junctions::Junctions;
use super::records::{Count, NodePosition, NodePositions};
use crate::Result;
use crate::error::quoted;
use crate::game::{Junction, Network, ShortestPaths};
use crate::scenario::fields::suggestion;
use crate::solve::Demand;

/// The trips that have a route, between each pair of different junctions, in order of origin and then destination.
pub(super) fn demands(
    part: &Part,
    mut trips: Vec<Count>,
    links: &Part,
    nodes: &NodePositions,
    junctions: &Junctions,
    network: &Network,
    notes: &mut Vec<Note>,
) -> Result<Vec<Demand>> {
    let Part { file, reader, .. } = part;
    trips.retain(|trip| trip.vehicles > 0.0);
    let total: f64 = trips.iter().map(|trip| trip.vehicles).sum();
    if let Some(stated) = reader.stated(Stated::TotalTrips)?
        && (stated - total).abs() > 0.5 + 1e-4 * total
    {
        notes.push(Note::TripTotalDiffers { file: file.name.clone(), stated, found: total });
    }
    let within_zones: f64 =
        trips.extract_if(.., |trip| trip.from == trip.to).map(|trip| trip.vehicles).sum();
    if reader.names_zones() {
        move_to_zones_nodes(part, &mut trips, nodes, notes)?;
    }
    let mut by_pair: BTreeMap<(Junction, Junction), f64> = BTreeMap::new();
    let mut repeats = 0;
    for trip in &trips {
        let find = |node: &String| {
            junctions.find(node).ok_or_else(|| {
                file.error_on(trip.line, unknown_node(node, junctions, &links.file.name))
            })
        };
        let vehicles = by_pair.entry((find(&trip.from)?, find(&trip.to)?)).or_default();
        repeats += usize::from(*vehicles > 0.0);
        *vehicles += trip.vehicles;
    }
    by_pair.retain(|(origin, destination), _| origin != destination);
    if repeats > 0 {
        notes.push(Note::RepeatedPairs { repeats });
    }
    if within_zones > 0.0 {
        notes.push(Note::TripsWithinZone { trips: within_zones });
    }
    let demand = |((origin, destination), vehicles)| Demand { origin, destination, vehicles };
    let demands = leave_out_unroutable(
        by_pair.into_iter().map(demand).collect(),
        part,
        junctions,
        network,
        notes,
    )?;

    let zone_counts =
        reader.stated(Stated::ZoneCount)?.zip(links.reader.stated(Stated::ZoneCount)?);
    let has_centroids = (0..network.junction_count()).any(|junction| !network.may_pass(junction));
    let from_elsewhere =
        demands.iter().filter(|demand| has_centroids && network.may_pass(demand.origin)).count();
    let routed: f64 = demands.iter().map(|demand| demand.vehicles).sum();
    if zone_counts.is_some_and(|(own, other)| own != other)
        || 2 * from_elsewhere > demands.len()
        || 2.0 * routed < total - within_zones
    {
        notes.push(Note::OtherNetwork { trips: file.name.clone(), links: links.file.name.clone() });
    }
    Ok(demands)
}

/// Replaces each zone by its node: its centroid, or else the one with its number, or else its first.
fn move_to_zones_nodes(
    part: &Part,
    trips: &mut [Count],
    nodes: &NodePositions,
    notes: &mut Vec<Note>,
) -> Result<()> {
    let zoned = nodes.all.iter().filter_map(|node| Some((node.zone.as_deref()?, node)));
    let by_zone = zoned.into_group_map();
    let has_own_number =
        |(zone, nodes): &(&&str, &Vec<&NodePosition>)| nodes.iter().any(|node| node.node == **zone);
    // Many models give each centroid its zone's number, and leave some of them out of the column.
    let are_numbered_alike =
        10 * by_zone.iter().filter(has_own_number).count() >= 9 * by_zone.len();
    let names: FxHashSet<&str> = nodes.all.iter().map(|node| &*node.node).collect();
    let mut shared = FxHashSet::default();
    for trip in trips {
        for end in [&mut trip.from, &mut trip.to] {
            let nodes = by_zone.get(&**end);
            if are_numbered_alike
                && nodes
                    .is_none_or(|nodes| nodes.len() > 1 && !nodes.iter().any(|it| it.is_centroid))
                && names.contains(&**end)
                || by_zone.is_empty()
            {
                continue;
            }
            let Some(nodes) = nodes else {
                let message = format!(
                    "no node is in zone {end}. Give one that zone_id, or use the files of one network"
                );
                return Err(part.file.error_on(trip.line, message));
            };
            let chosen = nodes
                .iter()
                .find(|node| node.is_centroid)
                .or(nodes.iter().find(|node| node.node == *end));
            if chosen.is_none() && nodes.len() > 1 {
                shared.insert(end.clone());
            }
            end.clone_from(&chosen.unwrap_or(&nodes[0]).node);
        }
    }
    if !shared.is_empty() {
        notes.push(Note::ZonesOfSeveralNodes { zones: shared.len() });
    }
    Ok(())
}

/// The message for a trip's node that no link has. A name may be a typo, so it gets a suggestion.
fn unknown_node(node: &str, junctions: &Junctions, links_file: &str) -> String {
    let (node, hint) = match node.parse::<u64>() {
        Ok(_) => (node.into(), String::new()),
        Err(_) => (quoted(node), suggestion(node, junctions.names.iter().map(String::as_str))),
    };
    format!("node {node} is not in {links_file}. {hint}Use the files of one network")
}

/// The demands that have a route. It refuses if there are none.
fn leave_out_unroutable(
    demands: Vec<Demand>,
    trips_part: &Part,
    junctions: &Junctions,
    network: &Network,
    notes: &mut Vec<Note>,
) -> Result<Vec<Demand>> {
    let mut routed = Vec::new();
    let mut unroutable = Vec::new();
    for same_origin in demands.chunk_by(|one, next| one.origin == next.origin) {
        let paths = ShortestPaths::by_road_count(same_origin[0].origin, network);
        for &demand in same_origin {
            let list =
                if paths.reaches(demand.destination) { &mut routed } else { &mut unroutable };
            list.push(demand);
        }
    }
    if let Some(first) = unroutable.first() {
        let from = junctions.names[first.origin].clone();
        let to = junctions.names[first.destination].clone();
        if routed.is_empty() {
            let message =
                format!("no trip has a route, such as from {from} to {to}. Check the links");
            return Err(trips_part.file.error(message));
        }
        let trips = unroutable.iter().map(|demand| demand.vehicles).sum();
        notes.push(Note::TripsWithoutRoute { trips, from, to });
    }
    if routed.is_empty() {
        return Err(trips_part.file.error("there are no trips between different nodes. Add some"));
    }
    Ok(routed)
}
