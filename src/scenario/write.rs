//! From a [`Scenario`] to its file's JSON: the inverse of `read`.
//!
//! A field that is `Json::Null` here is left out of the file.

use super::json::Json;
use super::read::{FEEDBACKS, MEMORIES, OBJECTIVES, ROUTE_SETS, TOLL_RULES};
use super::{
    Actions, Event, EventKind, FacilitySpec, GroupSpec, LearnerSpec, NodeSpec, Noise, Position,
    Rival, Scenario, Start,
};
use crate::game::Payoff;
use crate::learn::Rate;

pub(crate) fn scenario(scenario: &Scenario) -> Json {
    Json::object(vec![
        ("version", Json::Number(scenario.version.into())),
        ("title", optional(scenario.title.as_deref(), Json::of_text)),
        ("credit", optional(scenario.credit.as_deref(), Json::of_text)),
        ("objective", name_of(scenario.objective, &OBJECTIVES)),
        ("unit", optional(scenario.unit.as_deref(), Json::of_text)),
        ("vehicles_per_player", Json::Number(scenario.vehicles_per_player)),
        ("scale", optional(scenario.scale, Json::Number)),
        ("noise", noise(scenario.noise)),
        ("learner", learner(&scenario.learner, scenario.version)),
        ("horizon", Json::Number(scenario.horizon as f64)),
        ("seed", Json::Number(scenario.seed.into())),
        ("nodes", unless_empty(list(&scenario.nodes, node))),
        ("facilities", list(&scenario.facilities, facility)),
        ("players", list(&scenario.players, |spec| group(spec, scenario.version))),
        ("events", unless_empty(list(&scenario.events, event))),
        ("river", unless_empty(list(&scenario.river, point))),
    ])
}

pub(crate) fn unless_empty(list: Json) -> Json {
    if list.is_empty_list() { Json::Null } else { list }
}

fn point(point: &Position) -> Json {
    Json::object(vec![("x", Json::Number(point.x)), ("y", Json::Number(point.y))])
}

fn node(node: &NodeSpec) -> Json {
    Json::object(vec![
        ("id", Json::of_text(&node.id)),
        ("x", optional(node.position.map(|position| position.x), Json::Number)),
        ("y", optional(node.position.map(|position| position.y), Json::Number)),
        ("through", optional((!node.through).then_some(false), Json::Flag)),
    ])
}

fn facility(spec: &FacilitySpec) -> Json {
    Json::object(vec![
        ("id", Json::of_text(&spec.id)),
        ("from", optional(spec.ends.as_ref().map(|ends| &*ends.from), Json::of_text)),
        ("to", optional(spec.ends.as_ref().map(|ends| &*ends.to), Json::of_text)),
        ("one_way", optional(spec.one_way.then_some(true), Json::Flag)),
        ("payoff", payoff(&spec.payoff)),
        ("formula", optional(spec.typed_formula(), Json::of_text)),
        ("closed", optional(spec.closed.then_some(true), Json::Flag)),
        ("toll", optional((spec.toll != 0.0).then_some(spec.toll), Json::Number)),
        ("guide_time", optional(spec.guide_time, Json::Number)),
        ("published_flow", optional(spec.published_flow, Json::Number)),
        ("name", optional(spec.name.as_deref(), Json::of_text)),
        ("length", optional(spec.length, Json::Number)),
        ("shape", unless_empty(list(&spec.shape, |point| numbers(&[point.x, point.y])))),
    ])
}

fn payoff(payoff: &Payoff) -> Json {
    match *payoff {
        Payoff::Affine { base, slope } => of_numbers("affine", &[("base", base), ("slope", slope)]),
        Payoff::Bpr { free_time, capacity, b, power, fixed } => of_numbers(
            "bpr",
            &[
                ("free_time", free_time),
                ("capacity", capacity),
                ("b", b),
                ("power", power),
                ("fixed", fixed),
            ],
        ),
        Payoff::Polynomial { ref coefficients } => {
            of_kind("polynomial", vec![("coefficients", numbers(coefficients))])
        }
        Payoff::Table { ref values } => of_kind("table", vec![("values", numbers(values))]),
    }
}

fn group(group: &GroupSpec, version: u32) -> Json {
    let actions = match &group.actions {
        Actions::Subsets { k } => of_numbers("subsets", &[("k", *k as f64)]),
        Actions::List { sets } => of_kind("list", vec![("sets", id_lists(sets))]),
        Actions::Routes { from, to, set } => of_kind(
            "routes",
            vec![
                ("from", Json::of_text(from)),
                ("to", Json::of_text(to)),
                ("set", name_of(*set, &ROUTE_SETS)),
            ],
        ),
    };
    Json::object(vec![
        ("name", optional(group.name.as_deref(), Json::of_text)),
        ("count", Json::Number(group.count as f64)),
        ("actions", actions),
        ("learner", optional(group.learner.as_ref(), |spec| learner(spec, version))),
    ])
}

fn learner(spec: &LearnerSpec, version: u32) -> Json {
    let is_rate_implied = spec.rate == Rate::Automatic && version >= 2;
    let start = match &spec.start {
        Start::Uniform => of_numbers("uniform", &[]),
        Start::Map => of_numbers("map", &[]),
        Start::Jitter { spread } => of_numbers("jitter", &[("spread", *spread)]),
        Start::Scores { values } => {
            of_kind("scores", vec![("values", list(values, |row| numbers(row)))])
        }
        Start::NearNash { profile, margin } => of_kind(
            "near-nash",
            vec![
                ("profile", optional(profile.as_deref(), id_lists)),
                ("margin", optional(*margin, Json::Number)),
            ],
        ),
    };
    Json::object(vec![
        ("algorithm", Json::of_text(spec.algorithm.name())),
        ("feedback", name_of(spec.feedback, &FEEDBACKS)),
        ("rate", optional((!is_rate_implied).then_some(spec.rate), rate)),
        ("start", start),
        ("delta", Json::Number(spec.delta)),
        ("exploration", optional(spec.exploration, Json::Number)),
    ])
}

fn rate(rate: Rate) -> Json {
    match rate {
        Rate::Automatic => of_numbers("automatic", &[]),
        Rate::Paper => of_numbers("paper", &[]),
        Rate::Tuned => of_numbers("tuned", &[]),
        Rate::Constant { eta } => of_numbers("constant", &[("eta", eta)]),
        Rate::Decay { beta, alpha } => of_numbers("decay", &[("beta", beta), ("alpha", alpha)]),
    }
}

fn noise(noise: Noise) -> Json {
    match noise {
        Noise::None => of_numbers("none", &[]),
        Noise::Bernoulli => of_numbers("bernoulli", &[]),
        Noise::Uniform { width } => of_numbers("uniform", &[("width", width)]),
    }
}

fn event(event: &Event) -> Json {
    let (kind, detail) = match event.kind {
        EventKind::Close { .. } => ("close", ("", Json::Null)),
        EventKind::Open { .. } => ("open", ("", Json::Null)),
        EventKind::Tolls { are_marginal } => {
            ("tolls", ("rule", name_of(are_marginal, &TOLL_RULES)))
        }
        EventKind::Accident { delay, .. } => ("accident", ("delay", Json::Number(delay))),
        EventKind::Players { count } => ("players", ("count", Json::Number(count as f64))),
        EventKind::Join { count } => ("join", ("count", Json::Number(count as f64))),
        EventKind::Rate { rate: new } => ("rate", ("rate", rate(new))),
        EventKind::Automatic => ("automatic", ("", Json::Null)),
    };
    Json::object(vec![
        ("round", Json::Number(event.round as f64)),
        ("kind", Json::of_text(kind)),
        ("facility", optional(event.kind.facility(), Json::of_text)),
        detail,
        ("memory", name_of(event.memory, &MEMORIES)),
    ])
}

pub(crate) fn rival(rival: &Rival) -> Json {
    Json::object(vec![
        ("algorithm", Json::of_text(rival.algorithm.name())),
        ("feedback", name_of(rival.feedback, &FEEDBACKS)),
        ("eta", optional(rival.eta, Json::Number)),
    ])
}

/// An object with a `kind`, and then these fields.
pub(crate) fn of_kind(kind: &str, mut fields: Vec<(&str, Json)>) -> Json {
    fields.insert(0, ("kind", Json::of_text(kind)));
    Json::object(fields)
}

/// [`of_kind`] where every field is a number.
fn of_numbers(kind: &str, fields: &[(&str, f64)]) -> Json {
    of_kind(kind, fields.iter().map(|&(key, number)| (key, Json::Number(number))).collect())
}

/// A value's name in one of `read`'s tables.
pub(crate) fn name_of<T: PartialEq>(value: T, names: &[(&str, T)]) -> Json {
    optional(names.iter().find(|(_, named)| *named == value), |(name, _)| Json::of_text(name))
}

pub(crate) fn optional<T>(value: Option<T>, write: impl Fn(T) -> Json) -> Json {
    value.map_or(Json::Null, write)
}

pub(crate) fn list<T>(items: &[T], write: impl Fn(&T) -> Json) -> Json {
    Json::List(items.iter().map(write).collect())
}

pub(crate) fn numbers(values: &[f64]) -> Json {
    list(values, |&value| Json::Number(value))
}

fn id_lists(lists: &[Vec<String>]) -> Json {
    list(lists, |ids| list(ids, |id| Json::of_text(id)))
}
