//! A worker's end of its messages: it answers each of the page's requests.

use js_sys::{Date, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::worker::wire::{self, FromWorker};
use crate::worker::{AnyRequest, Engine, Host};

/// Progress is sent no more often than this, in milliseconds.
const PROGRESS_INTERVAL: f64 = 50.0;

/// Makes this a worker. In the window, which runs the same program, it does nothing.
pub fn start() {
    if web_sys::window().is_some() {
        return;
    }
    super::log_panics();
    let mut engine = Engine::default();
    let listener = Closure::<dyn FnMut(_)>::new(move |event: MessageEvent| {
        let mut host = BrowserHost { last_progress: Date::now() };
        let request: AnyRequest = wire::decode(&Uint8Array::new(&event.data()).to_vec());
        let answer = request.answer(&mut engine, &mut host);
        post(&answer.map_or_else(FromWorker::Refusal, FromWorker::Reply));
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
}

struct BrowserHost {
    last_progress: f64,
}

impl Host for BrowserHost {
    fn now_millis(&self) -> f64 {
        Date::now()
    }

    fn report_progress(&mut self, share: f64) {
        if Date::now() - self.last_progress > PROGRESS_INTERVAL {
            self.last_progress = Date::now();
            post(&FromWorker::Progress(share));
        }
    }
}

fn post(message: &FromWorker) {
    scope().post_message(&Uint8Array::from(&wire::encode(message)[..])).unwrap_throw();
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}
