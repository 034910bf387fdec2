//! What `www/loader` gives the page when it starts it.

use js_sys::Promise;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    pub type Loader;

    /// Resolves to a worker, or rejects with the sentence for the user.
    #[wasm_bindgen(method, js_name = startWorker)]
    pub fn start_worker(this: &Loader) -> Promise;

    /// A [`Language`](crate::text::Language).
    #[wasm_bindgen(method, getter)]
    pub fn language(this: &Loader) -> JsValue;
}
