//! The wasm entry point of the page.

fn main() {
    congestexp::web::page::start();
}
