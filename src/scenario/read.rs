//! From a scenario's text to a [`Scenario`]: names and types. `validate` checks the values.

use super::fields::{Fault, Read, shown};
use super::json::Json;
use super::{
    Actions, Ends, FacilitySpec, GroupSpec, LearnerSpec, NodeSpec, Noise, Position, RouteSet,
    Scenario, Start, VERSION, limits,
};
use crate::Result;
use crate::error::refuse;
use crate::game::{Objective, Payoff};
use crate::learn::{Algorithm, Feedback, Rate};

pub(super) fn scenario(text: &str) -> Result<Scenario> {
    limits::check_file_size(text.len() as u64)?;
    let json = Json::parse(text)?;
    if !matches!(json, Json::Object(_)) {
        refuse!("a scenario is a JSON object, in {{ }}, with an objective, facilities and players");
    }
    // The version comes first: a newer file's fields would otherwise be called mistakes.
    if let Some(&Json::Number(version)) = json.get("version")
        && version > f64::from(VERSION)
    {
        refuse!(
            "version: this is a version {} scenario, made by a newer release. This one reads \
             version {VERSION}. Update CongestEXP to open it",
            shown(version)
        );
    }
    Ok(top_level(&json)?)
}

fn top_level(json: &Json) -> Read<Scenario> {
    let fields = json.fields(&[
        "version",
        "title",
        "objective",
        "nodes",
        "facilities",
        "players",
        "vehicles_per_player",
        "scale",
        "noise",
        "learner",
        "horizon",
        "seed",
        "events",
    ])?;
    fields.optional("version", |json| json.whole(1, VERSION.into()))?;
    fields.optional("events", |json| json.list(event))?;
    let objectives = [("cost", Objective::Cost), ("reward", Objective::Reward)];
    let defaults = Scenario::new(
        fields.required("objective", |json| json.choice(&objectives))?,
        fields.required("facilities", |json| json.list(facility))?,
        fields.required("players", |json| json.list(group))?,
    );
    let seed = fields.optional("seed", |json| json.whole(0, u32::MAX.into()))?;
    let horizon = fields.optional("horizon", |json| json.whole(1, limits::ROUNDS))?;
    let vehicles = fields.optional("vehicles_per_player", Json::number)?;
    Ok(Scenario {
        title: fields.optional("title", Json::text)?,
        nodes: fields.optional("nodes", |json| json.list(node))?.unwrap_or_default(),
        vehicles_per_player: vehicles.unwrap_or(defaults.vehicles_per_player),
        scale: fields.optional("scale", Json::number)?,
        noise: fields.optional("noise", noise)?.unwrap_or_default(),
        learner: fields.optional("learner", learner)?.unwrap_or_default(),
        horizon: horizon.unwrap_or(defaults.horizon),
        seed: seed.map_or(defaults.seed, |seed| seed as u32),
        ..defaults
    })
}

fn event(_: &Json) -> Read<()> {
    Err(Fault::new("this release cannot play events. Remove them"))
}

fn node(json: &Json) -> Read<NodeSpec> {
    let fields = json.fields(&["id", "x", "y", "through"])?;
    Ok(NodeSpec {
        id: fields.required("id", Json::id)?,
        position: fields.pair(["x", "y"], Json::number)?.map(|(x, y)| Position { x, y }),
        through: fields.optional("through", Json::flag)?.unwrap_or(true),
    })
}

fn facility(json: &Json) -> Read<FacilitySpec> {
    let fields = json.fields(&["id", "payoff", "from", "to", "closed", "toll", "guide_time"])?;
    Ok(FacilitySpec {
        id: fields.required("id", Json::id)?,
        ends: fields.pair(["from", "to"], Json::id)?.map(|(from, to)| Ends { from, to }),
        payoff: fields.required("payoff", payoff)?,
        closed: fields.optional("closed", Json::flag)?.unwrap_or(false),
        toll: fields.optional("toll", Json::number)?.unwrap_or(0.0),
        guide_time: fields.optional("guide_time", Json::number)?,
    })
}

fn payoff(json: &Json) -> Read<Payoff> {
    let (kind, fields) = json.kind(&[
        ("affine", &["base", "slope"]),
        ("bpr", &["free_time", "capacity", "b", "power", "fixed"]),
        ("table", &["values"]),
    ])?;
    let number = |key| fields.required(key, Json::number);
    Ok(match kind {
        "affine" => Payoff::Affine { base: number("base")?, slope: number("slope")? },
        "bpr" => Payoff::Bpr {
            free_time: number("free_time")?,
            capacity: number("capacity")?,
            b: number("b")?,
            power: number("power")?,
            fixed: fields.optional("fixed", Json::number)?.unwrap_or(0.0),
        },
        _ => Payoff::Table { values: fields.required("values", numbers)? },
    })
}

fn group(json: &Json) -> Read<GroupSpec> {
    let fields = json.fields(&["count", "actions", "learner"])?;
    Ok(GroupSpec {
        count: fields.required("count", |json| json.whole(1, limits::PLAYERS as u64))? as usize,
        actions: fields.required("actions", actions)?,
        learner: fields.optional("learner", learner)?,
    })
}

fn actions(json: &Json) -> Read<Actions> {
    let (kind, fields) =
        json.kind(&[("subsets", &["k"]), ("list", &["sets"]), ("routes", &["from", "to", "set"])])?;
    Ok(match kind {
        "subsets" => Actions::Subsets {
            k: fields.required("k", |json| json.whole(1, limits::FACILITIES as u64))? as usize,
        },
        "list" => Actions::List { sets: fields.required("sets", id_lists)? },
        _ => Actions::Routes {
            from: fields.required("from", Json::id)?,
            to: fields.required("to", Json::id)?,
            set: (fields.optional("set", |json| json.choice(&[("all", RouteSet::All)]))?)
                .unwrap_or_default(),
        },
    })
}

fn learner(json: &Json) -> Read<LearnerSpec> {
    let fields = json.fields(&["algorithm", "feedback", "rate", "start", "delta"])?;
    let algorithms = [
        ("congestexp", Algorithm::Congestexp),
        ("exp3", Algorithm::Exp3),
        ("fictitious-play", Algorithm::FictitiousPlay),
        ("best-response", Algorithm::BestResponse),
    ];
    let feedbacks = [
        ("semi-bandit", Feedback::SemiBandit),
        ("full", Feedback::Full),
        ("expected", Feedback::Expected),
    ];
    Ok(LearnerSpec {
        algorithm: fields.optional("algorithm", |j| j.choice(&algorithms))?.unwrap_or_default(),
        feedback: fields.optional("feedback", |j| j.choice(&feedbacks))?.unwrap_or_default(),
        rate: fields.optional("rate", rate)?.unwrap_or_default(),
        start: fields.optional("start", start)?.unwrap_or_default(),
        delta: fields.optional("delta", Json::number)?.unwrap_or(LearnerSpec::default().delta),
    })
}

fn rate(json: &Json) -> Read<Rate> {
    let (kind, fields) = json.kind(&[
        ("paper", &[]),
        ("tuned", &[]),
        ("constant", &["eta"]),
        ("decay", &["beta", "alpha"]),
    ])?;
    let number = |key| fields.required(key, Json::number);
    Ok(match kind {
        "paper" => Rate::Paper,
        "tuned" => Rate::Tuned,
        "constant" => Rate::Constant { eta: number("eta")? },
        _ => Rate::Decay { beta: number("beta")?, alpha: number("alpha")? },
    })
}

fn start(json: &Json) -> Read<Start> {
    let (kind, fields) = json.kind(&[
        ("uniform", &[]),
        ("jitter", &["spread"]),
        ("scores", &["values"]),
        ("near-nash", &["profile", "margin"]),
    ])?;
    Ok(match kind {
        "uniform" => Start::Uniform,
        "jitter" => Start::Jitter { spread: fields.required("spread", Json::number)? },
        "scores" => Start::Scores { values: fields.required("values", |j| j.list(numbers))? },
        _ => Start::NearNash {
            profile: fields.optional("profile", id_lists)?,
            margin: fields.optional("margin", Json::number)?,
        },
    })
}

fn noise(json: &Json) -> Read<Noise> {
    let (kind, fields) =
        json.kind(&[("none", &[]), ("bernoulli", &[]), ("uniform", &["width"])])?;
    Ok(match kind {
        "none" => Noise::None,
        "bernoulli" => Noise::Bernoulli,
        _ => Noise::Uniform { width: fields.required("width", Json::number)? },
    })
}

fn numbers(json: &Json) -> Read<Vec<f64>> {
    json.list(Json::number)
}

fn id_lists(json: &Json) -> Read<Vec<Vec<String>>> {
    json.list(|json| json.list(Json::id))
}
