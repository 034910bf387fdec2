//! The three live charts: measured curves beside their bounds and references.

use std::f64::consts::LOG10_E;

use super::axis::Axis;
use super::chart::{Chart, Frame, Layer};
use super::color::{Color, Theme};
use super::geometry::{Vec2, vec2};
use super::history::Ensemble;
use super::measure::{Measure, Row};
use super::number;
use super::run::RunView;
use crate::sim::Point;
use crate::solve::{Bound, Theorem};

/// A bound further than this many times above the curves would flatten them, and runs off the top.
const LOOSEST_SHOWN: f64 = 4.5;
const BOUND_SAMPLES: u32 = 60;

/// What the charts show.
#[derive(Clone, Copy)]
pub struct Exhibit<'a> {
    pub run: &'a RunView,
    /// In place of the live run, if there are any: one for the run's own learner and for each rival.
    pub ensembles: &'a [Ensemble],
    pub theorem_in_view: Option<Theorem>,
    pub shows_papers: bool,
}

/// A curve's name and its value at one round, for the chart's heading.
#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    pub name: &'static str,
    pub value: String,
    pub color: Color,
}

/// A dashed line, and the values that the chart's range should take in for its sake.
struct Reference {
    layer: Layer,
    covered: Vec<f64>,
}

impl Exhibit<'_> {
    pub fn chart(&self, measure: Measure, frame: Frame, theme: &Theme) -> Chart {
        let series: Vec<Vec<Row>> =
            self.series(measure).iter().map(|rows| self.plotted(measure, rows)).collect();
        let is_alone = series.len() == 1 && self.ensembles.is_empty();
        let mut layers = Vec::new();
        for (rows, &color) in series.iter().zip(&theme.series).rev() {
            let curve = |color, pick: fn(&Row) -> f64| Layer::Curve {
                points: rows.iter().map(|row| vec2(measure.x_of(row.round), pick(row))).collect(),
                color,
            };
            if is_alone || !self.ensembles.is_empty() {
                let spans =
                    rows.iter().map(|row| [measure.x_of(row.round), row.low, row.high]).collect();
                layers.insert(0, Layer::Band { spans, color: color.faded(0.2) });
            }
            layers.extend(
                (is_alone && measure.is_regret()).then(|| curve(theme.ink, |row| row.high)),
            );
            // Beside the welfare guarantee, it is the mean so far that matters.
            let is_backdrop = measure == Measure::Social && self.welfare_in_view().is_some();
            layers
                .push(curve(if is_backdrop { color.faded(0.3) } else { color }, |row| row.middle));
        }

        let (x_steps, y_steps) = frame.most_steps();
        let latest = self.latest_round();
        let x = match measure {
            Measure::RegretLogLog => Axis::logarithmic([0.0, measure.x_of(latest)], x_steps),
            _ => Axis::rounds(latest as f64, x_steps),
        };
        let has_bands = is_alone || !self.ensembles.is_empty();
        let mut covered: Vec<f64> =
            series.iter().flat_map(|rows| measure.covered(rows, has_bands)).collect();
        let references = self.references(measure, &x, &covered, theme);
        covered.extend(references.iter().flat_map(|reference| &reference.covered));
        if measure == Measure::Social {
            // Room for the label above the highest level.
            let (low, high) = covered
                .iter()
                .fold((f64::MAX, f64::MIN), |(low, high), &it| (low.min(it), high.max(it)));
            covered.extend(
                references
                    .iter()
                    .flat_map(|it| &it.covered)
                    .map(|level| level + 0.07 * (high - low)),
            );
        }
        layers.extend(references.into_iter().map(|reference| reference.layer));
        layers.extend(self.overall_mean(measure, theme));
        let y = if measure.is_logarithmic() {
            Axis::logarithmic(covered, y_steps)
        } else {
            Axis::linear(covered, y_steps)
        };
        let milestones = vec![(measure.x_of(self.run.scene.settings.horizon), "T".into())];
        Chart { x, y, x_unit: "round", top_ticks: Vec::new(), layers, milestones }
    }

    /// The recorded round that is nearest to this one.
    pub fn nearest_round(&self, round: f64) -> Option<u64> {
        let distance = |other: &u64| (*other as f64 - round).abs();
        let rounds = self.series(Measure::Regret).swap_remove(0).into_iter().map(|row| row.round);
        rounds.min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// At a recorded round, or else at the latest.
    pub fn readings(&self, measure: Measure, round: Option<u64>, theme: &Theme) -> Vec<Reading> {
        let (scene, series) = (&self.run.scene, self.series(measure));
        let round = round.unwrap_or(self.latest_round());
        let row = |rows: &[Row]| rows.iter().rev().find(|row| row.round <= round).copied();
        let reading = |name, value: Option<f64>, color| match value {
            None => Reading { name, value: "–".into(), color },
            Some(log) if measure == Measure::Convergence => match scene.has_target {
                false if log <= libm::log10(scene.least_gap()) + 1e-9 => {
                    Reading { name: "under", value: number::plain(scene.least_gap()), color }
                }
                false if self.run.history.points().iter().any(|it| !it.is_gap_exact) => {
                    Reading { name: "about", value: number::from_log10(log), color }
                }
                _ => Reading { name, value: number::from_log10(log), color },
            },
            Some(value) => Reading { name, value: number::amount(value), color },
        };
        let mut readings = Vec::new();
        if measure.is_regret() && series.len() == 1 && self.ensembles.is_empty() {
            readings.push(reading("worst", row(&series[0]).map(|row| row.high), theme.ink));
        }
        for (index, (rows, &color)) in series.iter().zip(&theme.series).enumerate() {
            let name = if index == 0 && measure.is_regret() { "mean" } else { "" };
            readings.push(reading(name, row(rows).map(|row| row.middle), color));
        }
        readings
    }

    fn series(&self, measure: Measure) -> Vec<Vec<Row>> {
        match self.ensembles {
            [] => {
                self.run.histories().map(|history| history.rows(measure, &self.run.scene)).collect()
            }
            ensembles => ensembles.iter().map(|ensemble| ensemble.rows(measure)).collect(),
        }
    }

    fn latest_round(&self) -> u64 {
        match self.ensembles {
            [] => self.run.history.points().last().map_or(0, |point| point.round),
            _ => self.run.scene.settings.horizon,
        }
    }

    /// A regret of 0 or less has no logarithm: the curve leaves it out, and the band runs to the axis.
    fn plotted(&self, measure: Measure, rows: &[Row]) -> Vec<Row> {
        let is_log = measure == Measure::RegretLogLog;
        let shown = rows.iter().filter(|row| !is_log || row.middle > self.run.scene.least_gap());
        shown
            .map(
                |row| if is_log { row.map(|regret| libm::log10(regret.max(1e-300))) } else { *row },
            )
            .collect()
    }

    fn references(
        &self,
        measure: Measure,
        x: &Axis,
        measured: &[f64],
        theme: &Theme,
    ) -> Vec<Reference> {
        let guarantees = &self.run.scene.guarantees;
        let theorems: &[Theorem] = match measure {
            Measure::Potential => &[],
            Measure::Social => return self.social_references(x, measured, theme),
            Measure::Convergence => &[Theorem::Convergence, Theorem::NoisyConvergence],
            _ => &[Theorem::Regret],
        };
        let mut references = Vec::new();
        for &theorem in theorems {
            let verdict = guarantees.verdict(theorem);
            let name = match theorem {
                Theorem::NoisyConvergence => {
                    format!("{} bound", number::percent(1.0 - guarantees.delta))
                }
                _ if self.run.scene.rivals.is_empty() => "bound".into(),
                _ => "CongestEXP's bound".into(),
            };
            let papers = verdict.papers.as_ref().filter(|_| self.shows_papers);
            let papers_name =
                if theorem == Theorem::Regret { "paper's bound at T" } else { "paper's bound" };
            references.extend(
                verdict
                    .bound
                    .as_ref()
                    .map(|bound| self.bound(measure, bound, &name, x, measured, theme.bound)),
            );
            references.extend(
                papers.map(|bound| {
                    self.bound(measure, bound, papers_name, x, measured, theme.papers)
                }),
            );
        }
        references
    }

    fn bound(
        &self,
        measure: Measure,
        bound: &Bound,
        name: &str,
        x: &Axis,
        measured: &[f64],
        color: Color,
    ) -> Reference {
        let value = |round: u64| {
            let value = bound.at(round, 0.0).unwrap_or_default();
            match measure {
                Measure::Convergence => value * LOG10_E,
                Measure::RegretPerRound => value / round.max(1) as f64,
                _ => value,
            }
        };
        let y = |round| {
            if measure == Measure::RegretLogLog {
                libm::log10(value(round).max(1e-3))
            } else {
                value(round)
            }
        };
        // Closer together at the start, where the curves bend most.
        let fractions = (0..=BOUND_SAMPLES)
            .map(|step| f64::from(step * step) / f64::from(BOUND_SAMPLES * BOUND_SAMPLES));
        let rounds =
            fractions.map(|fraction| measure.round_at(x.value_at(fraction)).round() as u64);
        let points = rounds.map(|round| vec2(measure.x_of(round), y(round))).collect();

        let latest = self.latest_round();
        let highest = measured.iter().copied().fold(0.0, f64::max);
        let (covered, label) = match measure {
            Measure::Convergence => (vec![y(0), y(latest)], name.into()),
            _ => {
                let is_near =
                    measure == Measure::RegretLogLog || y(latest) <= LOOSEST_SHOWN * highest;
                (
                    Vec::from_iter(is_near.then(|| y(latest))),
                    format!("{name} {}", number::amount(value(latest))),
                )
            }
        };
        Reference { layer: Layer::Reference { points, color, label }, covered }
    }

    fn social_references(&self, x: &Axis, measured: &[f64], theme: &Theme) -> Vec<Reference> {
        let (run, players) = (self.run, self.run.scene.settings.players as f64);
        let size = measured.iter().fold(0.0, |size: f64, value| size.max(value.abs()));
        let level = |name: &str, social: f64, color| {
            let value = social / players;
            let (points, label) = (
                vec![vec2(x.low, value), vec2(x.high, value)],
                format!("{name} {}", number::amount(value)),
            );
            let is_near = measured.is_empty() || value.abs() <= LOOSEST_SHOWN * size;
            Reference {
                layer: Layer::Reference { points, color, label },
                covered: Vec::from_iter(is_near.then_some(value)),
            }
        };
        let mut references = Vec::new();
        // In a race, green belongs to a rival.
        let optimum_color = if run.scene.rivals.is_empty() { theme.optimum } else { theme.muted };
        if let Some(solution) = &run.solution {
            references.extend(
                solution.nash.as_ref().map(|nash| level("equilibrium", nash.social, theme.muted)),
            );
            references.extend(solution.optimum.map(|it| {
                level(if it.exact { "optimum" } else { "best found" }, it.social, optimum_color)
            }));
        }
        if let Some(bound) = self.welfare_in_view() {
            let at = |point: &Point| {
                Some(vec2(
                    point.round as f64,
                    bound.at(point.round, players * point.mean_regret)? / players,
                ))
            };
            let points: Vec<Vec2> = run.history.points().iter().filter_map(at).collect();
            if let Some(last) = points.last().map(|point| point.y) {
                let label = format!("guarantee {}", number::amount(last));
                let covered = Vec::from_iter((last.abs() <= LOOSEST_SHOWN * size).then_some(last));
                references.push(Reference {
                    layer: Layer::Reference { points, color: theme.bound, label },
                    covered,
                });
            }
        }
        references
    }

    /// The welfare bound is about the mean over all rounds so far.
    fn overall_mean(&self, measure: Measure, theme: &Theme) -> Option<Layer> {
        self.welfare_in_view().filter(|_| measure == Measure::Social)?;
        let played = self.run.history.points().iter().filter(|point| point.round > 0);
        let players = self.run.scene.settings.players as f64;
        Some(Layer::Curve {
            points: played.map(|it| vec2(it.round as f64, it.overall_social / players)).collect(),
            color: theme.ink,
        })
    }

    fn welfare_in_view(&self) -> Option<&Bound> {
        let is_in_view =
            self.theorem_in_view == Some(Theorem::Welfare) && self.ensembles.is_empty();
        self.run.scene.guarantees.verdict(Theorem::Welfare).bound.as_ref().filter(|_| is_in_view)
    }
}
