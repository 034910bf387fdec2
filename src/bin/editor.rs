//! The wasm entry point of the editor, which the page fetches when it is first wanted.

fn main() {
    #[cfg(target_arch = "wasm32")]
    congestexp::web::editor::start();
}
