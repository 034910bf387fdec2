//! Presenter mode: full screen, large type, and any one panel enlarged. The style sheet does the rest.

use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::dom;

/// The keys 1 to 4 enlarge these.
pub const PANELS: [&str; 4] = ["map", "regret", "convergence", "social"];

pub fn connect() {
    dom::on("present", "click", || set_presenting(true));
    dom::on("present-close", "click", || set_presenting(false));
    dom::on("present-controls", "click", toggle_controls);
    // Escape leaves full screen without a key event.
    dom::on("page", "fullscreenchange", || {
        if dom::document().fullscreen_element().is_none() {
            set_presenting(false);
        }
    });
    for panel in PANELS {
        dom::on(&format!("enlarge-{panel}"), "click", move || toggle_enlarged(panel));
    }
}

pub fn is_presenting() -> bool {
    dom::element("page").has_attribute("data-presenting")
}

/// Where full screen is refused, as in some frames, the mode works in the window.
pub fn set_presenting(is_presenting: bool) {
    dom::set_flag("page", "data-presenting", is_presenting);
    enlarge("");
    // Space must reach the run, and not the button that was just pressed.
    dom::document().active_element().map(|it| it.unchecked_into::<HtmlElement>().blur());
    match (is_presenting, dom::document().fullscreen_element()) {
        (true, None) => dom::call_quietly(&dom::element("page"), "requestFullscreen"),
        (false, Some(_)) => dom::call_quietly(&dom::document(), "exitFullscreen"),
        _ => {}
    }
}

pub fn toggle_controls() {
    let is_shown = !dom::is_pressed("present-controls");
    dom::set_pressed("present-controls", is_shown);
    dom::set_flag("page", "data-settings", is_shown);
}

pub fn toggle_enlarged(panel: &str) {
    let (button, was_enlarged) =
        (format!("enlarge-{panel}"), dom::is_pressed(&format!("enlarge-{panel}")));
    enlarge("");
    // A lesson hides the charts that it is not about.
    if !was_enlarged && dom::element(&button).offset_parent().is_some() {
        enlarge(panel);
    }
}

/// With no panel's name, all are shown.
pub fn enlarge(panel: &str) {
    dom::set_attribute(&dom::element("page"), "data-enlarged", panel);
    PANELS
        .into_iter()
        .for_each(|other| dom::set_pressed(&format!("enlarge-{other}"), other == panel));
}
