//! Turns a network's TNTP files into a scenario that runs well as it is.

mod city;
mod tntp;
mod tuning;

use serde::{Deserialize, Serialize};

use self::city::City;
use self::tntp::Kind;
use super::fields::shown;
use super::limits::{LARGEST_NUMBER, PLAYERS};
use super::validate::{positive, within};
use super::{GroupSpec, Scenario, SourceFile};
use crate::Result;
use crate::error::{grouped, refuse};
use crate::game::{Objective, Payoff};
use crate::learn::{Feedback, Rate};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Options {
    /// Left out, it is chosen to give at most 5,000 players.
    pub vehicles_per_player: Option<f64>,
    /// Time that one unit of a link's toll adds.
    pub toll_weight: f64,
    /// Time that one unit of a link's length adds.
    pub distance_weight: f64,
}

#[derive(Clone, Debug)]
pub struct Imported {
    pub scenario: Scenario,
    /// The name of the _net file, for messages about the network.
    pub name: String,
    /// Sentences on what was read, what was left out, and what was chosen.
    pub notes: Vec<String>,
}

struct Files<'a> {
    net: &'a SourceFile,
    trips: &'a SourceFile,
    node: Option<&'a SourceFile>,
}

/// The files may come in any order.
pub fn import(files: &[SourceFile], options: &Options) -> Result<Imported> {
    within("toll weight", options.toll_weight, 0.0, LARGEST_NUMBER)?;
    within("distance weight", options.distance_weight, 0.0, LARGEST_NUMBER)?;
    let mut notes = Vec::new();
    let files = sort_by_kind(files, &mut notes)?;
    let city = City::read(&files, options, &mut notes)?;

    let vehicles: f64 = city.demands.iter().map(|demand| demand.vehicles).sum();
    let each = options.vehicles_per_player.unwrap_or_else(|| tuning::vehicles_per_player(vehicles));
    positive("vehicles per player", each, LARGEST_NUMBER)?;
    let players = players(&city, vehicles, each)?;
    let payoffs: Vec<Payoff> = city.roads.iter().map(|road| road.payoff.clone()).collect();
    let tuning = tuning::tune(&city.network, &payoffs, &city.demands, each);

    let read = format!(
        "Read {}, {} and {} between {}.",
        counted(city.nodes.len() as f64, "junction"),
        counted(city.roads.len() as f64, "road"),
        counted(vehicles, "trip"),
        counted(city.demands.len() as f64, "pair"),
    );
    let mut scenario = Scenario::new(Objective::Cost, city.roads, players);
    scenario.title = Some(title(&files.net.name));
    scenario.nodes = city.nodes;
    scenario.vehicles_per_player = each;
    scenario.scale = Some(tuning.scale);
    scenario.learner.feedback = Feedback::Full;
    scenario.learner.rate = Rate::Constant { eta: tuning.eta };
    scenario.horizon = 500;

    notes.insert(0, read);
    notes.push(format!(
        "Made {} of {} {} each, with all loop-free routes, full feedback, η = {} and scale {}.",
        counted(scenario.player_count() as f64, "player"),
        shown(each),
        if each == 1.0 { "vehicle" } else { "vehicles" },
        shown(tuning.eta),
        shown(tuning.scale),
    ));
    Ok(Imported { scenario, name: files.net.name.clone(), notes })
}

pub(super) fn is_tntp(file: &SourceFile) -> bool {
    tntp::kind_of(file).is_some()
}

fn sort_by_kind<'a>(files: &'a [SourceFile], notes: &mut Vec<String>) -> Result<Files<'a>> {
    let (mut net, mut trips, mut node) = (None, None, None);
    for file in files {
        let name = &file.name;
        let (place, suffix) = match tntp::kind_of(file) {
            _ if file.is_json() => refuse!(
                "{name}: this is JSON, not a TNTP file. Open a scenario on its own, and a network \
                 as its _net, _trips and _node files"
            ),
            None if file.text.trim().is_empty() => {
                refuse!("{name}: this is empty. Choose another file")
            }
            None => refuse!(
                "{name}: this is neither a scenario in JSON nor a TNTP _net, _trips or _node file. \
                 Choose one of those"
            ),
            Some(Kind::Flow) => {
                notes.push(format!("{name} holds flows, which a run does not need."));
                continue;
            }
            Some(Kind::Net) => (&mut net, "_net"),
            Some(Kind::Trips) => (&mut trips, "_trips"),
            Some(Kind::Node) => (&mut node, "_node"),
        };
        if let Some(other) = place.replace(file) {
            refuse!("{} and {name} are both {suffix} files. Choose one of each kind", other.name);
        }
    }
    let (missing, holds) = match (net, trips) {
        (Some(net), Some(trips)) => return Ok(Files { net, trips, node }),
        (Some(_), None) => ("_trips", "who travels where"),
        (None, _) => ("_net", "the roads"),
    };
    let names: Vec<&str> = files.iter().map(|file| file.name.as_str()).collect();
    refuse!(
        "{}: the {missing} file, which holds {holds}, is missing. Give the network's _net and \
         _trips files together, with its _node file if it has one",
        names.join(", ")
    )
}

/// Rounds the running total. Rounding each pair would drop the small ones, which are the long trips.
fn players(city: &City, vehicles: f64, each: f64) -> Result<Vec<GroupSpec>> {
    let (all, trips) = ((vehicles / each).round(), counted(vehicles, "trip"));
    if all < 1.0 {
        refuse!("vehicles per player: {} is more than all {trips}. Use fewer", shown(each));
    }
    if all > PLAYERS as f64 {
        let limit = counted(PLAYERS as f64, "player");
        refuse!(
            "vehicles per player: {} turns {trips} into over the limit of {limit}. Use more",
            shown(each)
        );
    }
    let (mut groups, mut running, mut made) = (Vec::new(), 0.0, 0);
    for demand in &city.demands {
        running += demand.vehicles;
        let due = (running / each).round() as usize;
        if due > made {
            let (from, to) = (&city.nodes[demand.origin].id, &city.nodes[demand.destination].id);
            groups.push(GroupSpec::drivers(due - made, from, to));
        }
        made = due;
    }
    Ok(groups)
}

/// `data/SiouxFalls_net.tntp` as `Sioux Falls`.
fn title(path: &str) -> String {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let stem = name.split('.').next().filter(|stem| !stem.is_empty()).unwrap_or(name);
    let mut title = String::new();
    for letter in stem.strip_suffix("_net").unwrap_or(stem).chars() {
        if letter.is_uppercase() && title.ends_with(char::is_lowercase) {
            title.push(' ');
        }
        title.push(if letter == '_' { ' ' } else { letter });
    }
    title
}

fn counted(count: f64, noun: &str) -> String {
    let whole = count.round() as u64;
    format!("{} {noun}{}", grouped(whole), if whole == 1 { "" } else { "s" })
}
