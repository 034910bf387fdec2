//! The only code that touches the browser: the page, the worker, and the messages between them.

mod packed;
pub mod page;
mod protocol;
pub mod worker;

/// A panic is a bug, so it goes where a developer will look for it.
fn log_panics() {
    std::panic::set_hook(Box::new(|info| web_sys::console::error_1(&info.to_string().into())));
}
