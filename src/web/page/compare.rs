//! The forms and results of many seeds and of sweeps.

use web_sys::Event;

use super::jobs;
use super::lab::{Experiment, Lab};
use super::panel::{self, Section};
use super::surface::Surface;
use super::tasks::Task;
use super::{app, dom, notice, plot};
use crate::error::{quoted, refuse};
use crate::scenario::Over;
use crate::sim::{self, Summary, Sweep};
use crate::view::chart::Frame;
use crate::view::color::Theme;
use crate::view::history::Ensemble;
use crate::view::measure::Measure;
use crate::view::scene::Scene;
use crate::view::words::counted;
use crate::view::{comparison, number};
use crate::{Error, Result};

const SWEEP_TEXT_SIZE: f64 = 13.0;

pub fn connect() {
    for (id, read) in [("seeds-form", seeds as fn() -> _), ("sweep-form", sweep)] {
        dom::listen(&dom::element(id), "submit", move |event: Event| {
            event.prevent_default();
            match read() {
                Ok(experiment) => jobs::submit(Task::Experiment(experiment)),
                Err(error) => notice::show_error(&error.to_string()),
            }
        });
    }
    dom::on("sweep-over", "change", || {
        app::with(|app| app.run.iter().for_each(|run| suggest_values(&run.scene)))
    });
    dom::on("lab-cancel", "click", || {
        app::with(|app| {
            app.lab.cancel();
            app.refresh();
        });
    });
}

fn seed_count(id: &str) -> Result<u32> {
    let typed = dom::number(id);
    let seeds = if typed.fract() == 0.0 { typed as u32 } else { 0 };
    sim::check_seeds(seeds).map(|()| seeds)
}

fn seeds() -> Result<Experiment> {
    seed_count("seed-count").map(Experiment::Seeds)
}

fn sweep() -> Result<Experiment> {
    let (text, mut values) = (dom::value("sweep-values"), Vec::new());
    for word in text.split([',', ' ']).filter(|word| !word.is_empty()) {
        match wasm_bindgen::JsValue::from(word).unchecked_into_f64() {
            value if value > 0.0 && value.is_finite() => values.push(value),
            _ => refuse!(
                "values: {} is not a number above 0. Put commas between numbers, and none inside them",
                quoted(word)
            ),
        }
    }
    Ok(Experiment::Sweep(Sweep::new(
        dom::choice("sweep-over"),
        values,
        seed_count("sweep-seeds")?,
    )?))
}

/// Sets the sweep's form for a scenario that has just been opened.
pub fn suggest_sweep(scene: &Scene) {
    dom::set_flag("over-facilities", "disabled", scene.subset_size.is_none());
    dom::set_choice(
        "sweep-over",
        if scene.subset_size.is_some() { Over::Facilities } else { Over::Horizon },
    );
    suggest_values(scene);
}

fn suggest_values(scene: &Scene) {
    let values = comparison::usual_values(dom::choice("sweep-over"), scene);
    let written: Vec<String> =
        values.into_iter().map(|value| number::plain(value).replace(',', "")).collect();
    dom::set_value("sweep-values", &written.join(", "));
}

fn is_on(tab: &str) -> bool {
    panel::current() == Some(Section::Compare) && dom::is_checked(tab)
}

/// While their tab is open, these take the live run's place on the charts.
pub fn ensembles_in_view(lab: &Lab) -> &[Ensemble] {
    if is_on("tab-seeds") { &lab.ensembles } else { &[] }
}

pub fn show_results(lab: &Lab, scene: &Scene, theme: &Theme) {
    dom::show("lab-progress", lab.progress().is_some());
    if let Some((ended, all)) = lab.progress() {
        dom::set_number("lab-bar", ended as f64 / all as f64);
        dom::set_text("lab-count", &format!("{ended} of {all} runs"));
    }

    let results = dom::cleared("seeds-results");
    for ((ensemble, name), color) in
        lab.ensembles.iter().zip(comparison::marked_entrant_names(scene)).zip(theme.series)
    {
        let Some(last) = ensemble.rows(Measure::Regret).pop() else { continue };
        let [low, mean, high] = [last.low, last.middle, last.high].map(number::amount);
        let seeds = counted(ensemble.runs as f64, "seed");
        let item = dom::append(
            &results,
            "li",
            &format!("{name}: mean regret {mean} over {seeds}, from {low} to {high}."),
        );
        dom::set_style(&item, "--swatch", &color.css());
        if let Some(stayed) = ensemble.stayed_under {
            dom::append(
                &item,
                "b",
                &format!(
                    " {stayed} of {} stayed under the distance bound in every round.",
                    ensemble.runs
                ),
            );
        }
    }

    dom::show("sweep-view", lab.sweep.is_some() && is_on("tab-sweep"));
    dom::show("sweep-table", lab.sweep.is_some());
    let Some(sweep) = &lab.sweep else { return };
    dom::set_text("sweep-axis", &format!("{}, log scale", comparison::swept_name(sweep.over)));
    dom::set_text("sweep-unit", &format!("{}, log scale", scene.words().unit_name));
    dom::show("sweep-top", sweep.has_exp3());
    dom::show("sweep-exp3", sweep.has_exp3());
    dom::set_text("sweep-symbol", if sweep.over == Over::Eta { "η" } else { sweep.over.symbol() });
    let rows = dom::cleared("sweep-rows");
    let regret = |summary: Option<Summary>| summary.map(|it| it.mean.mean_regret);
    for row in sweep.rows() {
        let line = dom::append(&rows, "tr", "");
        dom::append(&line, "th", &number::plain(row.value));
        let cells =
            [regret(row.own), row.own.and_then(|it| it.mean.regret_bound), regret(row.exp3)];
        for cell in &cells[..if sweep.has_exp3() { 3 } else { 2 }] {
            dom::append(&line, "td", &cell.map_or("–".into(), number::amount));
        }
    }
    dom::set_text(
        "sweep-declined",
        &sweep.declined.as_ref().map(Error::to_string).unwrap_or_default(),
    );
}

pub fn draw_sweep(surface: &Surface, sweep: &Sweep, scene: &Scene, theme: &Theme) {
    let frame = Frame::new(surface.size, SWEEP_TEXT_SIZE * surface.zoom).with_top_ticks();
    plot::paint(
        surface,
        &comparison::sweep_chart(sweep, scene, frame, theme).marks(frame, None, theme),
    );
}
