//! The wasm entry point of the page.

fn main() {
    #[cfg(target_arch = "wasm32")]
    congestexp::web::page::start();
}
