//! The methods of `window.congestexp`. `www/loader.js` holds early calls until this is ready.

use js_sys::{Promise, Reflect};
use wasm_bindgen::prelude::*;
use web_sys::{CustomEvent, CustomEventInit};

use super::tasks::Task;
use super::{app, dom, jobs};
use crate::error::grouped;
use crate::scenario::limits::ROUNDS;
use crate::web::protocol::Source;

pub fn publish() {
    let call = Closure::<dyn Fn(String, JsValue) -> Promise>::new(|method: String, argument| {
        match task(&method, &argument) {
            // With nothing ahead of it but a round in flight, Pause need not wait for that.
            Ok(Task::SetPlaying(is_playing))
                if app::with(|app| app.jobs.is_idle() && !app.is_driving()) =>
            {
                app::with(|app| app.set_playing(is_playing));
                Promise::resolve(&JsValue::UNDEFINED)
            }
            Ok(task) => jobs::promise(task),
            Err(message) => Promise::reject(&js_sys::Error::new(&message)),
        }
    });
    let details = CustomEventInit::new();
    details.set_detail(&call.into_js_value());
    let ready = CustomEvent::new_with_event_init_dict("congestexp-ready", &details).unwrap_throw();
    dom::window().dispatch_event(&ready).unwrap_throw();
}

fn task(method: &str, argument: &JsValue) -> Result<Task, String> {
    Ok(match method {
        "load" => Task::Open(Source::Scenario(
            argument
                .as_string()
                .ok_or("load needs a scenario's text. Pass an object through JSON.stringify.")?,
        )),
        "play" => Task::SetPlaying(true),
        "pause" => Task::SetPlaying(false),
        "step" if argument.is_undefined() => Task::Step(1),
        "step" => Task::Step(rounds(method, argument)? as i64),
        "seek" => Task::Seek(rounds(method, argument)?),
        "link" => Task::Link,
        "report" => {
            let policies =
                Reflect::get(argument, &"policies".into()).is_ok_and(|it| it.is_truthy());
            Task::Report { policies }
        }
        "scenario" => Task::Scenario,
        _ => return Err(format!("congestexp has no method {method}.")),
    })
}

fn rounds(method: &str, argument: &JsValue) -> Result<u64, String> {
    match argument.as_f64() {
        Some(rounds) if rounds.fract() == 0.0 && (0.0..=ROUNDS as f64).contains(&rounds) => {
            Ok(rounds as u64)
        }
        _ => {
            Err(format!("{method} needs a whole number of rounds, from 0 to {}.", grouped(ROUNDS)))
        }
    }
}
