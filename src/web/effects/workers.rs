//! The page's end of its workers.

use std::cell::{OnceCell, RefCell};

use js_sys::Uint8Array;
use rustc_hash::FxHashMap;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{ErrorEvent, Event, MessageEvent, Worker};

use crate::app::{Failure, Message, WorkerId};
use crate::text::text;
use crate::web::loader::Loader;
use crate::web::{dom, store};
use crate::worker::AnyRequest;
use crate::worker::wire::{self, FromWorker};

/// A worker that has not been stopped.
enum WorkerHandle {
    /// The worker's program is on its way.
    Starting,
    Running(Worker),
    /// The worker has crashed or could not start. This holds the sentence for the user.
    Lost(String),
}

thread_local! {
    static LOADER: OnceCell<Loader> = const { OnceCell::new() };
    static WORKERS: RefCell<FxHashMap<WorkerId, WorkerHandle>> = RefCell::default();
}

pub fn connect(loader: &Loader) {
    LOADER.with(|slot| slot.set(loader.clone()).ok());
}

/// The first request starts the worker.
pub fn ask(id: WorkerId, request: &AnyRequest) {
    let message = Uint8Array::from(&wire::encode(request)[..]);
    WORKERS.with_borrow_mut(|workers| match workers.get(&id) {
        Some(WorkerHandle::Running(worker)) => worker.post_message(&message).unwrap_throw(),
        Some(WorkerHandle::Lost(sentence)) => {
            store::send_afterwards(Message::Replied(
                id,
                Err(Failure::WorkerLost(sentence.clone())),
            ));
        }
        Some(WorkerHandle::Starting) | None => {
            workers.insert(id, WorkerHandle::Starting);
            spawn_local(start(id, message));
        }
    });
}

pub fn stop(id: WorkerId) {
    if let Some(WorkerHandle::Running(worker)) =
        WORKERS.with_borrow_mut(|workers| workers.remove(&id))
    {
        worker.terminate();
    }
}

async fn start(id: WorkerId, first_message: Uint8Array) {
    let worker: Worker = match JsFuture::from(loader().start_worker()).await {
        Ok(worker) => worker.unchecked_into(),
        Err(error) => return lose(id, error.unchecked_into::<js_sys::Error>().message().into()),
    };
    // The worker may have been stopped while its program was on its way.
    if !WORKERS.with_borrow(|workers| workers.contains_key(&id)) {
        return worker.terminate();
    }
    worker.post_message(&first_message).unwrap_throw();
    adopt(id, worker);
}

fn loader() -> Loader {
    LOADER.with(|loader| loader.get().unwrap_throw().clone())
}

fn adopt(id: WorkerId, worker: Worker) {
    dom::listen(&worker, "message", move |event: MessageEvent| {
        store::send(read(id, &event.data()))
    });
    dom::listen(&worker, "error", move |event: Event| {
        // Otherwise the error would go on to the window, as a failure of the page itself.
        event.prevent_default();
        lose(
            id,
            match event.dyn_ref::<ErrorEvent>() {
                Some(error) => text!("page-engine-stopped", cause = error.message()),
                None => text!("ui-loader-no-worker"),
            },
        );
    });
    WORKERS.with_borrow_mut(|workers| workers.insert(id, WorkerHandle::Running(worker)));
}

fn read(id: WorkerId, data: &JsValue) -> Message {
    match wire::decode(&Uint8Array::new(data).to_vec()) {
        FromWorker::Progress(share) => Message::Progressed(id, share),
        FromWorker::Reply(reply) => Message::Replied(id, Ok(reply)),
        FromWorker::Refusal(refusal) => Message::Replied(id, Err(refusal.into())),
    }
}

/// A worker runs only while it has a request, so some request is waiting for this news.
fn lose(id: WorkerId, sentence: String) {
    if WORKERS.with_borrow(|workers| workers.contains_key(&id)) {
        stop(id);
        WORKERS.with_borrow_mut(|workers| workers.insert(id, WorkerHandle::Lost(sentence.clone())));
        store::send(Message::Replied(id, Err(Failure::WorkerLost(sentence))));
    }
}
