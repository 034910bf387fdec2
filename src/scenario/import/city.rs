//! A network's junctions, roads and trips, with notes on whatever had to be left out.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::tntp::{self, Link, NodeNumber};
use super::{Files, Options, counted};
use crate::Result;
use crate::error::refuse;
use crate::game::{FacilityId, Junction, Network, Payoff, Road};
use crate::scenario::limits::{FACILITIES, LARGEST_NUMBER};
use crate::scenario::{Ends, FacilitySpec, NodeSpec, Position, SourceFile};
use crate::solve::{Demand, ShortestPaths};

type Junctions = BTreeMap<NodeNumber, Junction>;

pub(super) struct City {
    pub nodes: Vec<NodeSpec>,
    pub roads: Vec<FacilitySpec>,
    pub network: Network,
    /// By origin, then destination. Each has a route.
    pub demands: Vec<Demand>,
}

impl City {
    pub fn read(files: &Files, options: &Options, notes: &mut Vec<String>) -> Result<Self> {
        let mut links = tntp::links(files.net)?;
        check_link_count(files.net, links.len(), notes)?;
        let mut junctions: Junctions =
            links.iter().flat_map(|l| [(l.from, 0), (l.to, 0)]).collect();
        junctions.values_mut().zip(0..).for_each(|(junction, index)| *junction = index);
        leave_out_impassable(&mut links, notes);

        let first_through = tntp::stated_number(files.net, "FIRST THRU NODE")?.unwrap_or(0.0);
        let through: Vec<bool> =
            junctions.keys().map(|&node| node as f64 >= first_through).collect();
        let positions = positions(files.node, &junctions, notes)?;
        let nodes = (junctions.keys().zip(positions).zip(&through))
            .map(|((node, position), &through)| NodeSpec {
                id: node.to_string(),
                position,
                through,
            })
            .collect();
        let ends = (0..).map(FacilityId).zip(&links).map(|(facility, link)| Road {
            facility,
            from: junctions[&link.from],
            to: junctions[&link.to],
        });
        let network = Network::new(through, ends);
        let demands = demands(files, &junctions, &network, links.len(), notes)?;
        Ok(Self { nodes, roads: roads(&links, options), network, demands })
    }
}

fn check_link_count(net: &SourceFile, links: usize, notes: &mut Vec<String>) -> Result<()> {
    let name = &net.name;
    if links == 0 {
        refuse!("{name}: there are no links. Add a row for each road");
    }
    if links > FACILITIES {
        let (links, limit) = (counted(links as f64, "link"), counted(FACILITIES as f64, "link"));
        refuse!("{name}: there are {links}, and the limit is {limit}. Use a smaller network");
    }
    if let Some(stated) = tntp::stated_number(net, "NUMBER OF LINKS")?
        && stated != links as f64
    {
        let stated = counted(stated, "link");
        notes.push(format!("{name} says that it has {stated}, but has {links}. Is it whole?"));
    }
    Ok(())
}

fn leave_out_impassable(links: &mut Vec<Link>, notes: &mut Vec<String>) {
    let mut leave_out = |why: &str, is_impassable: fn(&Link) -> bool| {
        let gone: Vec<Link> = links.extract_if(.., |link| is_impassable(link)).collect();
        if let Some(Link { from, to, .. }) = gone.first() {
            let roads = counted(gone.len() as f64, "road");
            notes.push(format!("Left out {roads} with {why}, the first from {from} to {to}."));
        }
    };
    leave_out("an infinite time", |link| link.free_time > LARGEST_NUMBER);
    leave_out("no capacity", |link| {
        link.capacity == 0.0 && link.free_time * link.b * link.power > 0.0
    });
}

fn roads(links: &[Link], options: &Options) -> Vec<FacilitySpec> {
    let mut seen: FxHashMap<_, usize> = FxHashMap::default();
    let road = |&Link { from, to, capacity, length, free_time, b, power, toll }| {
        let parallel = *seen.entry((from, to)).and_modify(|count| *count += 1).or_insert(1);
        let id =
            if parallel == 1 { format!("{from}-{to}") } else { format!("{from}-{to}#{parallel}") };
        // A road that is still here with no capacity does not depend on it.
        let capacity = if capacity == 0.0 { 1.0 } else { capacity.min(LARGEST_NUMBER) };
        let fixed = options.toll_weight * toll + options.distance_weight * length;
        let ends = Ends { from: from.to_string(), to: to.to_string() };
        FacilitySpec::new(id, Some(ends), Payoff::Bpr { free_time, capacity, b, power, fixed })
    };
    links.iter().map(road).collect()
}

fn positions(
    file: Option<&SourceFile>,
    junctions: &Junctions,
    notes: &mut Vec<String>,
) -> Result<Vec<Option<Position>>> {
    let mut positions = vec![None; junctions.len()];
    let Some(file) = file else {
        notes.push("With no _node file, the map is laid out automatically.".into());
        return Ok(positions);
    };
    for (line, node, position) in tntp::positions(file)? {
        let Some(&junction) = junctions.get(&node) else { continue };
        if positions[junction].replace(position).is_some_and(|earlier| earlier != position) {
            return Err(file.fault(line, format!("node {node} has a second position. Keep one")));
        }
    }
    let mut unplaced = junctions.iter().filter(|&(_, &junction)| positions[junction].is_none());
    if let Some((node, _)) = unplaced.next() {
        let (name, nodes) = (&file.name, counted(1.0 + unplaced.count() as f64, "node"));
        notes.push(format!("{name} has no position for {nodes}, the first being {node}."));
    }
    if project_degrees(&mut positions) {
        notes.push("Positions were read as longitude and latitude.".into());
    }
    Ok(positions)
}

/// Narrows longitudes by the cosine of the latitude, if the positions look like a city on Earth.
fn project_degrees(positions: &mut [Option<Position>]) -> bool {
    const WIDEST_CITY: f64 = 3.0;
    let Some(&first) = positions.iter().flatten().next() else { return false };
    let is_near = |p: &Position| (p.x - first.x).abs().max((p.y - first.y).abs()) < WIDEST_CITY;
    let is_degrees = first.x.abs() <= 180.0
        && (2.0 * WIDEST_CITY..85.0).contains(&first.y.abs())
        && positions.iter().flatten().all(is_near);
    if is_degrees {
        let narrowing = libm::cos(first.y.to_radians());
        positions.iter_mut().flatten().for_each(|position| position.x *= narrowing);
    }
    is_degrees
}

fn demands(
    files: &Files,
    junctions: &Junctions,
    network: &Network,
    roads: usize,
    notes: &mut Vec<String>,
) -> Result<Vec<Demand>> {
    let (name, trips) = (&files.trips.name, tntp::trips(files.trips)?);
    let mut by_pair: BTreeMap<(Junction, Junction), f64> = BTreeMap::new();
    let (mut total, mut within_zones, mut repeats) = (0.0, 0.0, 0.0);
    for trip in trips.iter().filter(|trip| trip.vehicles > 0.0) {
        total += trip.vehicles;
        if trip.from == trip.to {
            within_zones += trip.vehicles;
            continue;
        }
        let find = |node| {
            junctions.get(&node).copied().ok_or_else(|| {
                let net = &files.net.name;
                let message = format!("node {node} is not in {net}. Use the files of one network");
                files.trips.fault(trip.line, message)
            })
        };
        let vehicles = by_pair.entry((find(trip.from)?, find(trip.to)?)).or_default();
        repeats += f64::from(*vehicles > 0.0);
        *vehicles += trip.vehicles;
    }
    if let Some(stated) = tntp::stated_number(files.trips, "TOTAL OD FLOW")?
        && (stated - total).abs() > 0.5 + 1e-4 * total
    {
        let (stated, total) = (counted(stated, "trip"), counted(total, "trip"));
        notes.push(format!("{name} says that it has {stated}, but has {total}. Is it whole?"));
    }
    if repeats > 0.0 {
        notes.push(format!("Added up {} of a pair listed before.", counted(repeats, "repeat")));
    }
    if within_zones > 0.0 {
        notes.push(format!("Left out {} within a zone.", counted(within_zones, "trip")));
    }

    let demand = |((origin, destination), vehicles)| Demand { origin, destination, vehicles };
    let all: Vec<Demand> = by_pair.into_iter().map(demand).collect();
    let (mut routed, mut stranded) = (Vec::new(), Vec::new());
    for same_origin in all.chunk_by(|a, b| a.origin == b.origin) {
        let paths = ShortestPaths::from(same_origin[0].origin, network, &vec![1.0; roads]);
        for &demand in same_origin {
            if paths.reaches(demand.destination) {
                routed.push(demand)
            } else {
                stranded.push(demand)
            }
        }
    }
    if let Some(first) = stranded.first() {
        let nodes: Vec<&NodeNumber> = junctions.keys().collect();
        let (from, to) = (nodes[first.origin], nodes[first.destination]);
        let lost = counted(stranded.iter().map(|demand| demand.vehicles).sum(), "trip");
        if routed.is_empty() {
            refuse!("{name}: no trip has a route, such as from {from} to {to}. Check the links");
        }
        notes.push(format!("Left out {lost} with no route, the first from {from} to {to}."));
    }
    if routed.is_empty() {
        refuse!("{name}: there are no trips between different nodes. Add some");
    }
    Ok(routed)
}
