//! The wasm program. The window and every worker run it.

fn main() {
    #[cfg(target_arch = "wasm32")]
    congestexp::web::worker::start();
}
