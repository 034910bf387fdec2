//! Play, pause, step, restart, speed, and the round.

use super::tasks::Task;
use super::{app, dom, jobs};
use crate::scenario::Change;
use crate::view::number;
use crate::view::pace::Pace;

/// Along the speed slider, this about doubles the speed.
const SPEED_STEP: f64 = 0.06;

pub fn connect() {
    dom::on("play", "click", toggle);
    dom::on("step", "click", || step(1));
    dom::on("restart", "click", || jobs::submit(Task::Restart));
    dom::on("new-seed", "click", || {
        // Short, so that it can be read off a projector.
        let seed = getrandom::u32().unwrap_or_default() % 100_000;
        jobs::submit(Task::Change(Change::Seed(seed.into())));
    });
    dom::on("speed", "input", take_speed);
}

pub fn toggle() {
    app::with(|app| app.set_playing(!app.is_moving()));
}

pub fn step(rounds: i64) {
    app::with(|app| app.set_playing(false));
    jobs::submit(Task::Step(rounds));
}

pub fn change_speed(is_faster: bool) {
    dom::set_number(
        "speed",
        dom::number("speed") + if is_faster { SPEED_STEP } else { -SPEED_STEP },
    );
    take_speed();
}

fn take_speed() {
    app::with(|app| {
        app.pace.set_slider(dom::number("speed"));
        show_speed(&app.pace);
    });
}

pub fn show_playing(is_playing: bool) {
    let label = if is_playing { "Pause" } else { "Play" };
    dom::set_attribute(&dom::element("play"), "aria-label", label);
    dom::set_attribute(&dom::element("play"), "title", &format!("{label} (Space)"));
}

pub fn sync(round: u64, pace: &Pace) {
    dom::set_text("round", &number::count(round as f64));
    dom::set_text("speed-value", &pace.label());
    // A screen reader would call out every change of a run that speeds up by itself.
    if pace.is_automatic() && !dom::has_keyboard_focus("speed") {
        dom::set_number("speed", pace.slider());
        show_speed(pace);
    }
}

fn show_speed(pace: &Pace) {
    dom::set_text("speed-value", &pace.label());
    dom::set_attribute(&dom::element("speed"), "aria-valuetext", &pace.label());
}
