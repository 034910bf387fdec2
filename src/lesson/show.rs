//! What a step shows beside the map, and its field `show` in a lesson's file.

use crate::Result;
use crate::error::refuse;
use crate::scenario::json::Json;
use crate::scenario::write::{list, name_of, numbers, of_kind, optional};
use crate::scenario::{Over, limits};
use crate::sim::{MOST_SEEDS, Sweep};
use crate::solve::Theorem;
use crate::view::charts::Measure;
use crate::view::dynamics::Bifurcation;

/// For an experiment that does not say how many seeds it has.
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
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Show {
    /// At most one for each slot.
    pub charts: Vec<Measure>,
    pub tool: Option<Tool>,
    /// Whether the step's words take the place of everything else, the map too.
    pub is_text_only: bool,
    pub shows_whole_run: bool,
    pub colours_by_difference: bool,
}

/// A side panel at one of its tabs. Any experiment there is run when the step has played.
#[derive(Clone, Debug, PartialEq)]
pub enum Tool {
    /// The player counts from 1.
    Follow {
        player: u32,
    },
    Theorem(Theorem),
    Race,
    Seeds {
        seeds: u32,
    },
    Sweep {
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
    /// With the id of a road whose closure is tried at each level of demand.
    Demand {
        road: Option<String>,
    },
    Optimum,
    Puzzle,
}

impl Show {
    pub(super) fn of_chart(chart: Measure) -> Self {
        Self { charts: vec![chart], ..Self::default() }
    }

    /// Reads one of the few names that version 1 has.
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

    /// Reads version 2's field, which is such a name or an object.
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

    pub(super) fn write(&self) -> Json {
        let flag = |is_set: bool| optional(is_set.then_some(true), Json::Flag);
        Json::object(vec![
            ("charts", list(&self.charts, |chart| Json::of_text(chart.name()))),
            ("panel", optional(self.tool.as_ref(), Tool::write)),
            ("text_only", flag(self.is_text_only)),
            ("whole_run", flag(self.shows_whole_run)),
            ("difference", flag(self.colours_by_difference)),
        ])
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

    fn write(&self) -> Json {
        let count = |key, count: &u32| (key, Json::Number((*count).into()));
        let (kind, fields) = match self {
            Self::Follow { player } => ("follow", vec![count("player", player)]),
            Self::Theorem(theorem) => ("theorem", vec![("theorem", name_of(*theorem, &THEOREMS))]),
            Self::Race => ("race", vec![]),
            Self::Seeds { seeds } => ("seeds", vec![count("seeds", seeds)]),
            Self::Sweep { over, values, seeds } => {
                let over = ("over", name_of(*over, &SWEPT));
                ("sweep", vec![over, ("values", numbers(values)), count("seeds", seeds)])
            }
            Self::Ranking { seeds } => ("ranking", vec![count("seeds", seeds)]),
            Self::Shares => ("shares", vec![]),
            Self::Landscape => ("landscape", vec![]),
            Self::Bifurcation { etas } => ("bifurcation", vec![("etas", numbers(etas))]),
            Self::Closures => ("closures", vec![]),
            Self::Demand { road } => {
                ("demand", vec![("road", optional(road.as_deref(), Json::of_text))])
            }
            Self::Optimum => ("optimum", vec![]),
            Self::Puzzle => ("puzzle", vec![]),
        };
        of_kind(kind, fields)
    }
}
