//! The page. A control or an API call queues a job, the worker does it, and a frame draws the result.

mod api;
mod app;
mod aside;
mod charts;
mod compare;
mod controls;
mod dom;
mod engine;
mod files;
mod follow;
mod jobs;
mod lab;
mod notice;
mod panel;
mod plot;
mod race;
mod stage;
mod surface;
mod theorems;
mod transport;

use wasm_bindgen::prelude::*;

use self::jobs::Task;
use super::protocol::Source;

pub fn start() {
    super::log_panics();
    charts::connect();
    compare::connect();
    controls::connect();
    follow::connect();
    panel::connect();
    race::connect();
    theorems::connect();
    files::connect();
    notice::connect();
    stage::connect();
    transport::connect();
    jobs::submit(Task::Open(Source::Preset(None)));
    api::publish();
    request_frame();
}

fn request_frame() {
    let frame = Closure::once_into_js(|millis: f64| {
        app::with(|app| app.frame(millis));
        jobs::wake();
        request_frame();
    });
    dom::window().request_animation_frame(frame.unchecked_ref()).unwrap_throw();
}
