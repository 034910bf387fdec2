//! The wasm entry point of the Web Worker, which alone holds the engine.

fn main() {
    congestexp::web::worker::start();
}
