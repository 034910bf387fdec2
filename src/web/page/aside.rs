//! The panel beside the map: the routes' table and the legend.

use super::dom;
use crate::view::color::{Color, Theme};
use crate::view::run::RunView;
use crate::view::scene::Scene;
use crate::view::words::{capitalised, counted};
use crate::view::{number, story};

pub fn show_scene(scene: &Scene, theme: &Theme) {
    dom::show("aside", scene.map.is_some());
    let Some(map) = &scene.map else { return };
    let words = scene.words();
    dom::set_text("route-count", &scene.action_count());
    let players = counted(scene.settings.players as f64, words.player);
    let fleets = match scene.vehicles_per_player {
        1.0 => String::new(),
        cars => format!(", {} cars each", number::plain(cars)),
    };
    dom::set_text("driver-count", &format!("{players}{fleets}"));

    dom::show("routes", !map.routes.is_empty());
    dom::set_text(
        "routes-unit",
        &capitalised(if words.unit.is_empty() { words.payoff } else { words.unit.trim() }),
    );
    let rows = dom::cleared("route-rows");
    for (index, (route, color)) in map.routes.iter().zip(theme.series).enumerate() {
        let row = dom::append(&rows, "tr", "");
        dom::set_style(&row, "--swatch", &color.css());
        let heading = dom::append(&row, "th", &route.name);
        dom::set_attribute(&heading, "scope", "row");
        dom::set_attribute(&heading, "title", &route.name);
        for column in ["share", "time"] {
            dom::append(&row, "td", "").set_id(&format!("route-{column}-{index}"));
        }
    }

    let stops = theme.delay.map(Color::css).join(",");
    dom::set_style(
        &dom::element("legend-ramp"),
        "background",
        &format!("linear-gradient(90deg,{stops})"),
    );
    let beyond = if map.is_ramp_open_ended { "+" } else { "" };
    dom::set_text(
        "legend-worst",
        &format!("{}{beyond}{}", number::plain(map.worst_delay), words.unit),
    );
}

pub fn show_routes(run: &RunView) {
    for (index, route) in story::routes(&run.scene, &run.printed).iter().enumerate() {
        let share =
            if run.snapshot.round == 0 { "–".into() } else { number::percent(route.share) };
        dom::set_text(&format!("route-share-{index}"), &share);
        let toll = if route.toll == 0.0 {
            String::new()
        } else {
            format!("\ntoll {}", number::plain(route.toll))
        };
        dom::set_text(&format!("route-time-{index}"), &(number::amount(route.payoff) + &toll));
    }
}
