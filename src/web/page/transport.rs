//! Play, pause, step, restart, speed, and the round.

use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent};

use super::jobs::{self, Task};
use super::{app, dom};
use crate::scenario::Change;
use crate::view::number;
use crate::view::pace::Pace;
use crate::view::run::RunView;

pub fn connect() {
    dom::on("play", "click", toggle);
    dom::on("step", "click", step);
    dom::on("restart", "click", || jobs::submit(Task::Restart));
    dom::on("new-seed", "click", || {
        // Short, so that it can be read off a projector.
        let seed = getrandom::u32().unwrap_or_default() % 100_000;
        jobs::submit(Task::Change(Change::Seed(seed.into())));
    });
    dom::on("speed", "input", || {
        app::with(|app| {
            app.pace.set_slider(dom::number("speed"));
            show_speed(&app.pace);
        });
    });
    dom::listen(&dom::document(), "keydown", |event: KeyboardEvent| {
        let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
        let is_in = |selector| target.as_ref().is_some_and(|it| it.matches(selector) == Ok(true));
        match event.key().as_str() {
            _ if event.alt_key() || event.ctrl_key() || event.meta_key() => return,
            " " if !is_in("button, select, a, input:not([type=range])") => toggle(),
            "ArrowRight" if !is_in("select, input") => step(),
            _ => return,
        }
        event.prevent_default();
    });
}

fn toggle() {
    app::with(|app| app.set_playing(!app.is_moving()));
}

fn step() {
    app::with(|app| app.set_playing(false));
    jobs::submit(Task::Step(1));
}

pub fn show_playing(is_playing: bool) {
    let label = if is_playing { "Pause" } else { "Play" };
    dom::set_attribute(&dom::element("play"), "aria-label", label);
    dom::set_attribute(&dom::element("play"), "title", &format!("{label} (Space)"));
}

pub fn sync(run: &RunView, pace: &Pace) {
    let (round, horizon) = (run.snapshot.round as f64, run.scene.settings.horizon as f64);
    dom::set_text("round", &number::count(round));
    dom::set_text("horizon-label", &format!("horizon T = {}", number::count(horizon)));
    // Past T the line stands for the run so far, and T slides back along it.
    for (property, value) in [("--played", round), ("--horizon", horizon)] {
        dom::set_style(
            &dom::element("timeline"),
            property,
            &format!("{:.4}", value / round.max(horizon)),
        );
    }
    if pace.is_automatic() {
        dom::set_number("speed", pace.slider());
    }
    show_speed(pace);
}

fn show_speed(pace: &Pace) {
    dom::set_text("speed-value", &pace.label());
    dom::set_attribute(&dom::element("speed"), "aria-valuetext", &pace.label());
}
