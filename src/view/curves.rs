//! The three live charts, from a run's history.

use std::f64::consts::LOG10_E;

use super::axis::Axis;
use super::chart::{Chart, Frame, Layer};
use super::color::{Color, Theme};
use super::geometry::{Vec2, vec2};
use super::number;
use super::scene::Scene;
use crate::sim::{Point, Snapshot};

/// Every point of a run so far.
#[derive(Clone, Debug, Default)]
pub struct History {
    points: Vec<Point>,
    /// Whether the last point is a look between recorded ones, which the next snapshot replaces.
    ends_between: bool,
}

impl History {
    pub fn absorb(&mut self, snapshot: &Snapshot) {
        if self.ends_between && (snapshot.latest.is_some() || !snapshot.new_points.is_empty()) {
            self.points.pop();
            self.ends_between = false;
        }
        self.points.extend(snapshot.new_points.iter().chain(&snapshot.latest));
        self.ends_between |= snapshot.latest.is_some();
    }

    pub fn points(&self) -> &[Point] {
        &self.points
    }

    pub fn nearest(&self, round: f64) -> Option<&Point> {
        let distance = |point: &Point| (point.round as f64 - round).abs();
        self.points.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Regret,
    RegretPerRound,
    RegretLogLog,
    Convergence,
    Social,
    Potential,
}

/// A curve's name and its value at one round, for the chart's heading.
#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    pub name: &'static str,
    pub value: String,
    pub color: Color,
}

impl Measure {
    pub fn title(self, scene: &Scene) -> &'static str {
        match self {
            Self::Regret | Self::RegretPerRound | Self::RegretLogLog => "Regret",
            Self::Convergence if scene.has_target => "Nash distance",
            Self::Convergence => "Nash gap",
            Self::Social => scene.words().mean_payoff,
            Self::Potential => "Potential",
        }
    }

    pub fn unit(self, scene: &Scene) -> String {
        let unit = scene.words().unit_name;
        match self {
            Self::Convergence if scene.has_target => "from equilibrium, log scale".into(),
            Self::Convergence => format!("{unit}, log scale"),
            Self::Social if scene.words().unit.is_empty() => "per player".into(),
            _ => unit.into(),
        }
    }

    pub fn explanation(self, scene: &Scene) -> &'static str {
        match self {
            Self::Regret | Self::RegretPerRound | Self::RegretLogLog => {
                "How much better a player would have done by always making its best single choice. \
                 The band covers all players."
            }
            Self::Convergence if scene.has_target => {
                "How far the furthest player's chances are from the equilibrium that it started near."
            }
            Self::Convergence => {
                "The most that any player could gain by switching. At a Nash equilibrium it is 0."
            }
            Self::Social => "The average over all players. The band holds every round's value.",
            Self::Potential => {
                "Rosenthal's potential: one number that improves whenever a player's switch helps that player."
            }
        }
    }

    /// The x of a round.
    pub fn x_of(self, round: u64) -> f64 {
        if self == Self::RegretLogLog { libm::log10(round.max(1) as f64) } else { round as f64 }
    }

    pub fn round_at(self, x: f64) -> f64 {
        if self == Self::RegretLogLog { libm::exp10(x) } else { x }
    }

    pub fn chart(self, history: &History, scene: &Scene, frame: Frame, theme: &Theme) -> Chart {
        let rows: Vec<(f64, Values)> = (history.points.iter())
            .filter_map(|point| Some((self.x_of(point.round), self.values(point, scene)?)))
            .collect();
        let curve = |color, pick: fn(&Values) -> f64| Layer::Curve {
            points: rows.iter().map(|(x, values)| vec2(*x, pick(values))).collect::<Vec<Vec2>>(),
            color,
        };
        let spans = rows.iter().map(|(x, values)| [*x, values.low, values.high]).collect();
        let mut layers = vec![Layer::Band { spans, color: theme.accent.faded(0.2) }];
        if self.is_regret() {
            layers.push(curve(theme.ink, |values| values.high));
        }
        layers.push(curve(theme.accent, |values| values.middle));

        let (x_steps, y_steps) = frame.most_steps();
        let latest = self.x_of(history.points.last().map_or(0, |point| point.round));
        let extremes = rows.iter().flat_map(|(_, values)| [values.low, values.high]);
        let (x, y) = match self {
            Self::RegretLogLog => (
                Axis::logarithmic([0.0, latest], x_steps),
                Axis::logarithmic(rows.iter().flat_map(|(_, it)| [it.middle, it.high]), y_steps),
            ),
            Self::Convergence => {
                (Axis::rounds(latest, x_steps), Axis::logarithmic(extremes, y_steps))
            }
            Self::Social | Self::Potential => {
                (Axis::rounds(latest, x_steps), Axis::linear(settled_range(&rows), y_steps))
            }
            _ => {
                // A band that dips a hair below 0 is not worth a whole step of the axis.
                let hair = 0.02 * extremes.clone().fold(0.0, f64::max);
                let shown = extremes.filter(|value| !(-hair..0.0).contains(value));
                (Axis::rounds(latest, x_steps), Axis::linear(shown.chain([0.0]), y_steps))
            }
        };
        let milestones = vec![(self.x_of(scene.settings.horizon), "T".into())];
        Chart { x, y, x_unit: "round", layers, milestones }
    }

    pub fn readings(self, point: &Point, scene: &Scene, theme: &Theme) -> Vec<Reading> {
        let reading = |name, value, color| Reading { name, value, color };
        if self.is_regret() {
            let rounds = if self == Self::RegretPerRound { point.round.max(1) as f64 } else { 1.0 };
            return vec![
                reading("worst", number::amount(point.worst_regret / rounds), theme.ink),
                reading("mean", number::amount(point.mean_regret / rounds), theme.accent),
            ];
        }
        let (name, value) = match (self, self.values(point, scene)) {
            (_, None) => ("", "–".into()),
            (Self::Convergence, Some(values)) if scene.has_target => {
                ("", number::from_log10(values.middle))
            }
            (Self::Convergence, _) if point.nash_gap < scene.least_gap() => {
                ("under", number::plain(scene.least_gap()))
            }
            (Self::Convergence, _) => {
                (if point.is_gap_exact { "" } else { "approx." }, number::amount(point.nash_gap))
            }
            (_, Some(values)) => ("", number::amount(values.middle)),
        };
        vec![reading(name, value, theme.accent)]
    }

    fn is_regret(self) -> bool {
        matches!(self, Self::Regret | Self::RegretPerRound | Self::RegretLogLog)
    }

    /// What is plotted for a point, if anything: a logarithm, on a log axis.
    fn values(self, point: &Point, scene: &Scene) -> Option<Values> {
        let regrets =
            Values { low: point.least_regret, middle: point.mean_regret, high: point.worst_regret };
        let single = |value| Values { low: value, middle: value, high: value };
        let has_played = point.round > 0;
        match self {
            Self::Regret => Some(regrets),
            Self::RegretPerRound => {
                has_played.then(|| regrets.map(|regret| regret / point.round as f64))
            }
            // A regret of 0 or less has no logarithm. The band then runs down to the axis.
            Self::RegretLogLog => (point.mean_regret > scene.least_gap())
                .then(|| regrets.map(|regret| libm::log10(regret.max(f64::MIN_POSITIVE)))),
            Self::Convergence if scene.has_target => {
                point.ln_nash_distance.map(|ln| single(ln * LOG10_E))
            }
            Self::Convergence => Some(single(libm::log10(point.nash_gap.max(scene.least_gap())))),
            Self::Social => point.social.map(|social| {
                let totals = Values { low: social.low, middle: social.mean, high: social.high };
                totals.map(|total| total / scene.settings.players as f64)
            }),
            Self::Potential => has_played.then(|| single(point.potential)),
        }
    }
}

/// What a chart of levels should cover. In a city the first rounds can be thousands of times worse
/// than the rest, and would flatten it. A nearly level curve must not have its noise magnified.
fn settled_range(rows: &[(f64, Values)]) -> Vec<f64> {
    let size = |values: &Values| values.low.abs().max(values.high.abs());
    let Some((latest, last)) = rows.last() else { return Vec::new() };
    let settled = rows.iter().filter(|(round, _)| *round >= 0.2 * latest);
    let usual = settled.map(|(_, values)| size(values)).fold(0.0, f64::max);
    let shown = rows.iter().filter(|(_, values)| size(values) <= 4.0 * usual);
    let around_latest = [0.98 * last.middle, 1.02 * last.middle];
    let mut range: Vec<f64> = shown.flat_map(|(_, values)| [values.low, values.high]).collect();
    let (low, high) =
        range.iter().fold((f64::MAX, f64::MIN), |(a, b), &value| (a.min(value), b.max(value)));
    range.extend(around_latest.into_iter().filter(|_| high - low < 0.04 * usual));
    range
}

#[derive(Clone, Copy)]
struct Values {
    low: f64,
    middle: f64,
    high: f64,
}

impl Values {
    fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self { low: change(self.low), middle: change(self.middle), high: change(self.high) }
    }
}
