//! What `www/loader` gives the page when it starts it.

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use web_sys::Worker;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    pub type Loader;

    /// Resolves to a worker, or rejects with the sentence for the user.
    #[wasm_bindgen(method, js_name = startWorker)]
    pub fn start_worker(this: &Loader, needs_engine: bool) -> Promise;

    /// Starts the `engine` program in this one's place, and gives it these two.
    #[wasm_bindgen(method, js_name = handOver)]
    pub fn hand_over(this: &Loader, handover: Vec<u8>, worker: Option<Worker>);

    /// A [`Language`](crate::text::Language).
    #[wasm_bindgen(method, getter)]
    pub fn language(this: &Loader) -> JsValue;

    /// What the program before this one handed over, if there was one.
    #[wasm_bindgen(method, getter)]
    pub fn handover(this: &Loader) -> Option<Vec<u8>>;

    #[wasm_bindgen(method, getter)]
    pub fn worker(this: &Loader) -> Option<Worker>;
}
