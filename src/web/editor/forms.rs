//! Fills the editor's fields and tables from the draft, and says what it still needs.

use wasm_bindgen::prelude::*;
use web_sys::Element;

use super::{Editor, Item, json, sketch};
use crate::edit::{line_of, needs, twin_of};
use crate::scenario::{Actions, formula};
use crate::view::geometry::vec2;
use crate::view::number;
use crate::view::words::{capitalised, counted};
use crate::web::dom;

/// The rest are edited as JSON.
const MOST_FACILITY_ROWS: usize = 300;
const MOST_GROUP_ROWS: usize = 40;
const CURVE_STEPS: u32 = 48;

impl Editor {
    pub(super) fn show_forms(&self) {
        let scenario = self.scenario();
        dom::set_value("draft-title", scenario.title.as_deref().unwrap_or_default());
        dom::set_choice("draft-objective", scenario.objective);
        dom::set_number("draft-vehicles", scenario.vehicles_per_player);
        dom::show("draft-events", !scenario.events.is_empty());
        dom::set_text(
            "event-count",
            &format!("It has {}.", counted(scenario.events.len() as f64, "event")),
        );
        ["junction-name", "road-cost", "draft-vehicles"]
            .into_iter()
            .for_each(|id| flag(&dom::element(id), None));
        self.show_chosen();
        self.show_facilities();
        self.show_groups();
    }

    pub(super) fn show_chosen(&self) {
        let scenario = self.scenario();
        dom::show(
            "junction-form",
            matches!(self.chosen, Some(Item::Junction(_))) && dom::is_checked("view-map"),
        );
        dom::show("road-form", matches!(self.chosen, Some(Item::Facility(_))));
        match self.chosen {
            Some(Item::Junction(junction)) => {
                dom::set_value("junction-name", &scenario.nodes[junction].id);
                dom::set_checked("junction-through", scenario.nodes[junction].through);
                let menu = dom::cleared("road-to");
                dom::append_option(&menu, "Choose…", "");
                for (place, node) in
                    scenario.nodes.iter().enumerate().filter(|(place, _)| *place != junction)
                {
                    dom::append_option(&menu, &node.id, place);
                }
            }
            Some(Item::Facility(facility)) => {
                let (spec, is_two_way) =
                    (&scenario.facilities[facility], twin_of(scenario, facility).is_some());
                let ends = spec.ends.as_ref().map(|it| {
                    format!("Road {} {} {}", it.from, if is_two_way { '↔' } else { '→' }, it.to)
                });
                dom::set_text("road-title", &ends.unwrap_or_else(|| spec.id.clone()));
                dom::set_value("road-cost", &formula::write(&spec.payoff));
                dom::set_checked("road-two-way", is_two_way);
                dom::set_checked("road-closed", spec.closed);
            }
            None => {}
        }
        self.show_curve();
    }

    /// Up to all the traffic, or to a round hundred while there is none.
    pub(super) fn show_curve(&self) {
        let (scenario, Some(Item::Facility(facility))) = (self.scenario(), self.chosen) else {
            return;
        };
        let (payoff, players) = (
            &scenario.facilities[facility].payoff,
            if scenario.players.is_empty() { 100 } else { scenario.player_count() },
        );
        let load = |step: u32| (f64::from(step) / f64::from(CURVE_STEPS) * players as f64).round();
        let values: Vec<_> = (0..=CURVE_STEPS)
            .map(|step| {
                vec2(load(step), payoff.at(load(step) as usize, scenario.vehicles_per_player))
            })
            .collect();
        let (low, high) = values
            .iter()
            .fold((0.0_f64, 0.0_f64), |(low, high), it| (low.min(it.y), high.max(it.y)));
        let points: Vec<_> = values
            .iter()
            .map(|it| vec2(it.x / players as f64, (high - it.y) / (high - low).max(1e-300)) * 100.0)
            .collect();
        let points = if high == low { vec![vec2(0.0, 100.0), vec2(100.0, 100.0)] } else { points };
        dom::set_attribute(
            &dom::element("curve-line"),
            "d",
            &if (high - low).is_finite() { sketch::path(&points) } else { String::new() },
        );
        dom::set_text("curve-high", &if high == low { String::new() } else { number::plain(high) });
        dom::set_text("curve-low", &number::plain(low));
        dom::set_text(
            "curve-end",
            &format!("x = {}", number::plain(players as f64 * scenario.vehicles_per_player)),
        );
    }

    fn show_facilities(&self) {
        let (rows, facilities) = (dom::cleared("facility-rows"), &self.scenario().facilities);
        let shown = if dom::is_checked("view-table") { MOST_FACILITY_ROWS } else { 0 };
        for (place, spec) in facilities.iter().enumerate().take(shown) {
            let row = add_row(&rows, "facility-row", place);
            set(&row, "facility-name", &spec.id);
            set(&row, "payoff", &formula::write(&spec.payoff));
        }
        dom::set_text("more-facilities", &rest(facilities.len(), MOST_FACILITY_ROWS));
        dom::show(
            "add-facility",
            facilities.iter().any(|it| it.ends.is_none()) || self.scenario().nodes.is_empty(),
        );
    }

    pub(super) fn show_groups(&self) {
        let (rows, scenario) = (dom::cleared("group-rows"), self.scenario());
        let junctions = scenario.junctions();
        for (place, group) in scenario.players.iter().enumerate().take(MOST_GROUP_ROWS) {
            let row = add_row(
                &rows,
                if matches!(group.actions, Actions::Routes { .. }) {
                    "trip-row"
                } else {
                    "group-row"
                },
                place,
            );
            set(&row, "count", &group.count.to_string());
            match &group.actions {
                Actions::Routes { from, to, .. } => {
                    for (menu, end) in trip_menus(&row).iter().zip([from, to]) {
                        junctions
                            .iter()
                            .for_each(|node| dom::append_option(menu, &node.id, &node.id));
                        dom::set_value_of(menu, end);
                    }
                }
                Actions::Subsets { k } => {
                    set(&row, "k", &k.to_string());
                    field(&row, "sets").remove();
                }
                Actions::List { sets } => {
                    set(&row, "kind", "list");
                    set(
                        &row,
                        "sets",
                        &sets
                            .iter()
                            .map(|set| if set.is_empty() { "-".into() } else { set.join(", ") })
                            .collect::<Vec<_>>()
                            .join("\n"),
                    );
                    field(&row, "k").remove();
                }
            }
        }
        let is_map = scenario.facilities.iter().all(|it| it.ends.is_some());
        dom::set_text("groups-title", if is_map { "Drivers and their trips" } else { "Players" });
        dom::set_text("add-group", if is_map { "Add a trip" } else { "Add a group" });
        dom::set_text("more-groups", &rest(scenario.players.len(), MOST_GROUP_ROWS));
        dom::show("vehicles-field", is_map);
    }

    pub(super) fn show_needs(&self) {
        let faulty = dom::element("editor").query_selector("[aria-invalid=true]").ok().flatten();
        let mut all: Vec<String> = self
            .json_fault
            .iter()
            .cloned()
            .chain(faulty.and_then(|it| it.get_attribute("title")))
            .collect();
        let (in_json, is_fault) =
            (dom::is_checked("view-json"), !all.is_empty() || self.refusal.is_some());
        if all.is_empty() {
            all.extend(
                needs(self.scenario())
                    .into_iter()
                    .map(|it| if in_json { it } else { it.without_place() }.to_string()),
            );
        }
        dom::set_flag("draft-run", "disabled", !all.is_empty());
        all.extend(self.refusal.clone().filter(|refusal| !all.contains(refusal)));
        dom::set_flag("needs", "data-ready", all.is_empty());
        dom::set_text(
            "needs-title",
            match (all.is_empty(), is_fault) {
                (true, _) => "Ready to run",
                (false, true) => "To mend",
                (false, false) => "It still needs",
            },
        );

        let (list, text, mut first_line) = (dom::cleared("needs-list"), dom::value("json"), None);
        for message in &all {
            let item = dom::append(&list, "li", "");
            if let Some(line) = line_of(&text, message).filter(|_| in_json) {
                dom::listen(
                    &dom::append(&item, "button", &format!("Line {line}")),
                    "click",
                    move |_: JsValue| json::go_to(line),
                );
                first_line.get_or_insert(line);
            }
            dom::append(
                &item,
                "span",
                &if in_json { message.clone() } else { capitalised(message) },
            );
        }
        dom::set_style(
            &dom::element("json-frame"),
            "--line",
            &first_line.map(|it| it.to_string()).unwrap_or_default(),
        );
        if !self.is_stored {
            dom::append(
                &list,
                "li",
                "The browser has no room to keep this draft. Run it and save it, or a reload will lose it.",
            );
        }
        for (id, is_possible) in ["draft-undo", "draft-redo"].into_iter().zip(self.draft.can_step())
        {
            dom::set_flag(
                id,
                "disabled",
                !is_possible && (self.json_fault.is_none() || id == "draft-redo"),
            );
        }
    }
}

/// Marks a field whose text cannot be taken, with the reason.
pub fn flag(field: &Element, fault: Option<String>) {
    dom::set_attribute(field, "aria-invalid", if fault.is_some() { "true" } else { "false" });
    dom::set_attribute(field, "title", &fault.unwrap_or_default());
}

pub fn trip_menus(row: &Element) -> [Element; 2] {
    let from = field(row, "trip");
    [from.clone(), from.next_element_sibling().unwrap_throw()]
}

fn add_row(parent: &Element, template: &str, place: usize) -> Element {
    parent.insert_adjacent_html("beforeend", &dom::element(template).inner_html()).unwrap_throw();
    let row = parent.last_element_child().unwrap_throw();
    dom::set_attribute(&row, "data-place", &place.to_string());
    row
}

fn field(row: &Element, name: &str) -> Element {
    row.query_selector(&format!("[data-do={name}]")).unwrap_throw().unwrap_throw()
}

fn set(row: &Element, name: &str, value: &str) {
    dom::set_value_of(&field(row, name), value);
}

fn rest(count: usize, shown: usize) -> String {
    if count > shown {
        format!("{} more are in the JSON view.", number::count((count - shown) as f64))
    } else {
        String::new()
    }
}
