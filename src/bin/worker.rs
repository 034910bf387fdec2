//! The wasm entry point of the Web Worker, which alone holds the engine.

fn main() {
    #[cfg(target_arch = "wasm32")]
    congestexp::web::worker::start();
}
