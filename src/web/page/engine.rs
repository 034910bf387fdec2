//! The page's end of a worker.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::{Array, Function, JsString, Promise, WebAssembly};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, MessageEvent, RequestCache, RequestInit, Response, Url, Worker,
};

use super::dom;
use crate::web::protocol::{MISMATCH, Reply, Request};

/// The worker's first message is its compiled module. Starting it installs the real listener.
const BOOT: &str = ";onmessage = (event) => wasm_bindgen.initSync({ module: event.data });";
/// Why a worker was stopped on purpose. It needs no notice.
pub const CANCELLED: &str = "Cancelled.";
const CRASHED: &str =
    "The engine has stopped, perhaps for lack of memory. Choose a preset or open a file to go on.";

/// The worker's code. It is fetched once, so that later workers start at once and with no network.
#[derive(Clone)]
pub struct Program {
    script_url: String,
    module: JsValue,
}

impl Program {
    pub async fn fetch() -> Result<Self, String> {
        Self::try_fetch().await.map_err(|_| {
            "The engine could not be loaded. Check the connection, and that the browser is up to \
             date, then reload the page."
                .into()
        })
    }

    async fn try_fetch() -> Result<Self, JsValue> {
        // The worker's files have no hash in their names, so a cached copy must be checked.
        let options = RequestInit::new();
        options.set_cache(RequestCache::NoCache);
        let [script, wasm] = ["worker.js", "worker_bg.wasm"]
            .map(|url| dom::window().fetch_with_str_and_init(url, &options));
        let script: JsString =
            JsFuture::from(fetched(script).await?.text()?).await?.unchecked_into();
        let wasm = JsFuture::from(fetched(wasm).await?.array_buffer()?).await?;
        let module = JsFuture::from(WebAssembly::compile(&wasm)).await?;

        let kind = BlobPropertyBag::new();
        kind.set_type("text/javascript");
        let blob =
            Blob::new_with_str_sequence_and_options(&Array::of2(&script, &BOOT.into()), &kind)?;
        Ok(Self { script_url: Url::create_object_url_with_blob(&blob)?, module })
    }
}

async fn fetched(request: Promise) -> Result<Response, JsValue> {
    let response: Response = JsFuture::from(request).await?.unchecked_into();
    if response.ok() { Ok(response) } else { Err(response.into()) }
}

#[derive(Default)]
struct Mailbox {
    /// Resolves the promise that `ask` is waiting on.
    waiting: Option<Function>,
    /// Why the worker will not answer any more.
    ended: Option<String>,
}

impl Mailbox {
    fn deliver(&mut self, message: &JsValue) {
        if let Some(resolve) = self.waiting.take() {
            resolve.call1(&JsValue::NULL, message).unwrap_throw();
        }
    }

    fn end(&mut self, reason: &str) {
        self.ended = Some(reason.into());
        self.deliver(&JsValue::NULL);
    }
}

#[derive(Clone)]
pub struct Engine {
    worker: Worker,
    mailbox: Rc<RefCell<Mailbox>>,
}

impl Engine {
    pub fn start(program: &Program) -> Result<Self, String> {
        let refusal =
            |_| "The browser would not start a Web Worker, which the engine runs in.".to_string();
        let worker = Worker::new(&program.script_url).map_err(refusal)?;
        worker.post_message(&program.module).map_err(refusal)?;
        let mailbox = Rc::new(RefCell::new(Mailbox::default()));
        let (for_replies, for_errors) = (Rc::clone(&mailbox), Rc::clone(&mailbox));
        dom::listen(&worker, "message", move |event: MessageEvent| {
            for_replies.borrow_mut().deliver(&event.data())
        });
        dom::listen(&worker, "error", move |_: JsValue| for_errors.borrow_mut().end(CRASHED));
        Ok(Self { worker, mailbox })
    }

    /// An error is the message for the user. The caller waits for one answer before asking again.
    pub async fn ask(&self, request: &Request, progress: fn(f64)) -> Result<Reply, String> {
        self.check_alive()?;
        self.worker
            .post_message(&serde_wasm_bindgen::to_value(request).unwrap_throw())
            .unwrap_throw();
        loop {
            let next =
                Promise::new(&mut |resolve, _| self.mailbox.borrow_mut().waiting = Some(resolve));
            let message = JsFuture::from(next).await.unwrap_throw();
            self.check_alive()?;
            match serde_wasm_bindgen::from_value(message) {
                Ok(Reply::Progress(share)) => progress(share),
                Ok(Reply::Refused(message)) => return Err(message),
                Ok(reply) => return Ok(reply),
                Err(_) => return Err(MISMATCH.into()),
            }
        }
    }

    /// Ends the worker at once, and frees its memory. A waiting `ask` fails with this reason.
    pub fn stop(&self, reason: &str) {
        self.worker.terminate();
        self.mailbox.borrow_mut().end(reason);
    }

    pub fn check_alive(&self) -> Result<(), String> {
        self.mailbox.borrow().ended.clone().map_or(Ok(()), Err)
    }
}
