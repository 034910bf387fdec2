//! The side panels. Each is one file here and one line of `register!`.

use crate::app::{Message, Panel, State};
use crate::web::component::Component;
use crate::web::{dom, markup, store};

/// Declares each panel's module, and collects the `PANEL` that it has.
macro_rules! register {
    ($($module:ident,)*) => {
        $(mod $module;)*

        const PANELS: &[SidePanel] = &[$($module::PANEL,)*];
    };
}

// Every side panel, in the order of their buttons.
register! {
    theorems,
    compare,
    dynamics,
    planner,
    follow,
}

/// What a side panel states about itself.
struct SidePanel {
    panel: Panel,
    /// A `<section>` whose id is the panel's name.
    markup: &'static str,
    /// The SVG path, in a square of 24, of its button in the header. That button's text is the
    /// message `ui-NAME-button`. With `None`, the page's markup has its own `#NAME-button`.
    icon: Option<&'static str>,
    /// Adds its listeners, once its markup is in the page.
    mount: fn() -> Box<dyn Component>,
}

struct Panels(Vec<(Panel, Box<dyn Component>)>);

pub fn mount() -> impl Component {
    store::send_on("panel-close", "click", || Message::ClosePanel);
    Panels(PANELS.iter().map(|side| (side.panel, side.add_to_page())).collect())
}

impl SidePanel {
    fn add_to_page(&self) -> Box<dyn Component> {
        let panel @ Panel(name) = self.panel;
        markup::append(&dom::element("panel"), self.markup).set_id(name);
        if let Some(icon) = self.icon {
            markup::insert_before(
                "edit",
                &format!(
                    r#"<button id="{name}-button" class="quiet panel-button" aria-controls="{name}">
                    <svg viewBox="0 0 24 24" aria-hidden="true"><path d="{icon}"/></svg>
                    <span data-l10n-id="ui-{name}-button"></span>
                </button>"#
                ),
            );
        }
        store::send_on(&format!("{name}-button"), "click", move || Message::TogglePanel(panel));
        (self.mount)()
    }
}

impl Component for Panels {
    fn render(&mut self, state: &State) {
        dom::show("panel", state.panel.is_some());
        for (panel, component) in &mut self.0 {
            let is_open = state.panel == Some(*panel);
            dom::show(panel.0, is_open);
            dom::set_attribute(
                &format!("{}-button", panel.0),
                "aria-expanded",
                &is_open.to_string(),
            );
            component.render(state);
        }
    }

    fn measure(&mut self, state: &State) {
        for (_, component) in &mut self.0 {
            component.measure(state);
        }
    }

    fn draw(&mut self, state: &State, seconds: f64) {
        for (_, component) in &mut self.0 {
            component.draw(state, seconds);
        }
    }
}
