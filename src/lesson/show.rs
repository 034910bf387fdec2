//! What a step shows beside the map, and its field `show` in a lesson's file.

use serde::{Serialize, Serializer};

use crate::Result;
use crate::error::refuse;
use crate::scenario::json::Json;
use crate::scenario::write::{is_default, name_in};
use crate::scenario::{Over, limits};
use crate::sim::{MOST_SEEDS, Sweep};
use crate::solve::Theorem;
use crate::view::charts::Measure;
use crate::view::dynamics::Bifurcation;

/// The number of seeds for an experiment that does not give one.
pub const USUAL_SEEDS: u32 = 10;

const THEOREMS: [(&str, Theorem); 4] = [
    ("regret", Theorem::Regret),
    ("welfare", Theorem::Welfare),
    ("convergence", Theorem::Convergence),
    ("noisy-convergence", Theorem::NoisyConvergence),
];
const SWEPT: [(&str, Over); 3] =
    [("T", Over::Horizon), ("F", Over::Facilities), ("eta", Over::Eta)];

/// The parts of the page that a step has on screen.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Show {
    /// The charts, with at most one for each slot on the page.
    #[serde(serialize_with = "chart_names")]
    pub charts: Vec<Measure>,
    #[serde(rename = "panel", skip_serializing_if = "Option::is_none")]
    pub tool: Option<Tool>,
    /// Whether the step's words take the place of everything else, the map too.
    #[serde(rename = "text_only", skip_serializing_if = "is_default")]
    pub is_text_only: bool,
    #[serde(rename = "whole_run", skip_serializing_if = "is_default")]
    pub shows_whole_run: bool,
    #[serde(rename = "difference", skip_serializing_if = "is_default")]
    pub colours_by_difference: bool,
}

/// A side panel at one of its tabs. Any experiment there is run when the step has played.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Tool {
    /// The Follow panel, on a player who is counted from 1.
    Follow {
        player: u32,
    },
    Theorem(#[serde(serialize_with = "theorem_field")] Theorem),
    Race,
    Seeds {
        seeds: u32,
    },
    Sweep {
        #[serde(serialize_with = "swept_name")]
        over: Over,
        values: Vec<f64>,
        seeds: u32,
    },
    Ranking {
        seeds: u32,
    },
    Shares,
    Landscape,
    Bifurcation {
        etas: [f64; 2],
    },
    Closures,
    /// The planner's chart over demand. `road` is the id of a road whose closure is tried at each level.
    Demand {
        #[serde(skip_serializing_if = "Option::is_none")]
        road: Option<String>,
    },
    Optimum,
    Puzzle,
}

impl Show {
    pub(super) fn of_chart(chart: Measure) -> Self {
        Self { charts: vec![chart], ..Self::default() }
    }

    /// Reads the short form of the field, which is one name.
    pub(super) fn named(json: &Json) -> Result<Self> {
        let chart = json.choice(&[
            ("regret", Some(Measure::REGRET)),
            ("regret-per-round", Some(Measure::REGRET_PER_ROUND)),
            ("convergence", Some(Measure::CONVERGENCE)),
            ("social", Some(Measure::SOCIAL)),
            ("follow", None),
        ])?;
        let follow = || Self { tool: Some(Tool::Follow { player: 1 }), ..Self::default() };
        Ok(chart.map_or_else(follow, Self::of_chart))
    }

    /// Reads the field `show`, which is a name or an object.
    pub(super) fn read(json: &Json) -> Result<Self> {
        if let Json::Text(_) = json {
            return Self::named(json);
        }
        let fields = json.fields(&["charts", "panel", "text_only", "whole_run", "difference"])?;
        let known: Vec<_> = Measure::all().map(|chart| (chart.name(), chart)).collect();
        let charts = fields.optional("charts", |json| json.list(|name| name.choice(&known)))?;
        let charts = charts.unwrap_or_default();
        for (index, chart) in charts.iter().enumerate() {
            if let Some(other) = charts[..index].iter().find(|other| other.slot() == chart.slot()) {
                refuse!(
                    "charts" => "\"{}\" and \"{}\" have the same place on the page. Keep one",
                    other.name(),
                    chart.name()
                );
            }
        }
        let flag = |key| Ok(fields.optional(key, Json::flag)?.unwrap_or(false)) as Result<bool>;
        Ok(Self {
            charts,
            tool: fields.optional("panel", Tool::read)?,
            is_text_only: flag("text_only")?,
            shows_whole_run: flag("whole_run")?,
            colours_by_difference: flag("difference")?,
        })
    }
}

impl Tool {
    fn read(json: &Json) -> Result<Self> {
        let (kind, fields) = json.kind(&[
            ("follow", &["player"]),
            ("theorem", &["theorem"]),
            ("race", &[]),
            ("seeds", &["seeds"]),
            ("sweep", &["over", "values", "seeds"]),
            ("ranking", &["seeds"]),
            ("shares", &[]),
            ("landscape", &[]),
            ("bifurcation", &["etas"]),
            ("closures", &[]),
            ("demand", &["road"]),
            ("optimum", &[]),
            ("puzzle", &[]),
        ])?;
        let count = |key, most: u64| fields.optional(key, |json| Ok(json.whole(1, most)? as u32));
        let seeds = count("seeds", MOST_SEEDS.into())?.unwrap_or(USUAL_SEEDS);
        let numbers = |key| fields.required(key, |json| json.list(Json::number));
        Ok(match kind {
            "follow" => {
                Self::Follow { player: count("player", limits::PLAYERS as u64)?.unwrap_or(1) }
            }
            "theorem" => Self::Theorem(fields.required("theorem", |json| json.choice(&THEOREMS))?),
            "race" => Self::Race,
            "seeds" => Self::Seeds { seeds },
            "sweep" => {
                let over = fields.required("over", |json| json.choice(&SWEPT))?;
                Self::Sweep { over, values: Sweep::new(over, numbers("values")?, 1)?.values, seeds }
            }
            "ranking" => Self::Ranking { seeds },
            "shares" => Self::Shares,
            "landscape" => Self::Landscape,
            "bifurcation" => match numbers("etas")?[..] {
                [least, greatest] if Bifurcation::is_range([least, greatest]) => {
                    Self::Bifurcation { etas: [least, greatest] }
                }
                _ => refuse!("etas" => "give the least and the greatest η, such as [0, 40]"),
            },
            "closures" => Self::Closures,
            "demand" => Self::Demand { road: fields.optional("road", Json::id)? },
            "optimum" => Self::Optimum,
            _ => Self::Puzzle,
        })
    }
}

fn chart_names<S: Serializer>(charts: &[Measure], target: S) -> Written<S> {
    target.collect_seq(charts.iter().map(|chart| chart.name()))
}

fn theorem_field<S: Serializer>(theorem: &Theorem, target: S) -> Written<S> {
    target.collect_map([("theorem", theorem)])
}

fn swept_name<S: Serializer>(over: &Over, target: S) -> Written<S> {
    target.serialize_str(name_in(&SWEPT, over))
}

type Written<S> = std::result::Result<<S as Serializer>::Ok, <S as Serializer>::Error>;
