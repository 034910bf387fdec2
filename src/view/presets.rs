//! The presets' titles and hints, in the page's language.

use crate::scenario::presets;
use crate::text::text;

/// The title of the preset with this name.
pub fn title(name: &str) -> String {
    text!(&format!("preset-{name}-title"))
}

/// The suggestion beside the map. It is empty if the name is not that of a preset with a hint.
pub fn hint(name: &str) -> String {
    text!("preset-hint", name)
}

/// A scenario's title as the page shows it: translated if it is a preset's, and otherwise unchanged.
pub fn translated_title(scenario_title: &str) -> String {
    presets::with_title(scenario_title).map_or_else(|| scenario_title.into(), title)
}
