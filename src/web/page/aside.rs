//! The panel beside the map: the routes' table and the legend.

use super::dom;
use crate::view::color::{Color, Theme};
use crate::view::run::RunView;
use crate::view::scene::Scene;
use crate::view::words::{capitalised, counted};
use crate::view::{number, story};

pub fn show_scene(scene: &Scene, theme: &Theme) {
    ["routes-card", "legend"].into_iter().for_each(|id| dom::show(id, scene.map.is_some()));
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
    let has_tolls =
        scene.has_marginal_tolls || scene.facilities.iter().any(|road| road.toll != 0.0);
    let unit = capitalised(if words.unit.is_empty() { words.payoff } else { words.unit.trim() });
    dom::set_text("routes-unit", &(unit + if has_tolls { " +toll" } else { "" }));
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
    dom::set_text("legend-worst", &map.worst_delay_text(words));
}

pub fn show_routes(run: &RunView) {
    for (index, route) in story::routes(&run.scene, &run.printed).iter().enumerate() {
        let share = if run.snapshot.round == 0 || route.is_closed {
            "–".into()
        } else {
            number::percent(route.share)
        };
        dom::set_text(&format!("route-share-{index}"), &share);
        let time = match (route.is_closed, number::amount(route.payoff)) {
            (true, _) => "shut".into(),
            (_, time) if route.toll == 0.0 => time,
            (_, time) => format!("{time} +{}", number::amount(route.toll)),
        };
        dom::set_text(&format!("route-time-{index}"), &time);
    }
}
