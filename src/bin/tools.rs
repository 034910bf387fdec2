//! The wasm entry point of the Web Worker that reads files, links and lessons.

fn main() {
    #[cfg(target_arch = "wasm32")]
    congestexp::web::tools::start();
}
