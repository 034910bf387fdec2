//! What each of the editor's buttons and fields does. Each names its action in `data-do`.

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlInputElement, KeyboardEvent};

use super::{Editor, Item, forms, sketch, storage, with};
use crate::Result;
use crate::edit::{Edit, Template};
use crate::scenario::validate::whole;
use crate::scenario::{Actions, formula, limits};
use crate::web::dom;

pub fn connect() {
    for name in ["click", "input", "change", "focusin"] {
        dom::listen(&dom::element("editor"), name, move |event: Event| {
            let control =
                event.target().and_then(|it| it.dyn_ref::<Element>()?.closest("[data-do]").ok()?);
            control.into_iter().for_each(|control| with(|editor| editor.act(name, &control)));
        });
    }
    dom::listen(&dom::document(), "keydown", |event: KeyboardEvent| {
        let is_in = |selector| {
            event.target().and_then(|it| it.dyn_ref::<Element>()?.matches(selector).ok())
                == Some(true)
        };
        let has_modifier = (event.ctrl_key() || event.meta_key()) && !is_in("textarea");
        match &*event.key().to_ascii_lowercase() {
            _ if !dom::element("page").has_attribute("data-editing") => return,
            "z" if has_modifier => with(|editor| editor.step(!event.shift_key())),
            "y" if has_modifier => with(|editor| editor.step(false)),
            "enter" | "escape" if is_in("#road-cost") => {
                with(|editor| editor.chosen.into_iter().for_each(sketch::focus))
            }
            _ => return,
        }
        event.prevent_default();
    });
}

impl Editor {
    fn act(&mut self, event: &str, control: &Element) {
        let action = control.get_attribute("data-do").unwrap_or_default();
        let row = control.closest("[data-place]").ok().flatten();
        let chosen = self.chosen.map(|(Item::Junction(place) | Item::Facility(place))| place);
        let place = row
            .as_ref()
            .and_then(|row| row.get_attribute("data-place")?.parse().ok())
            .or(chosen)
            .unwrap_or(0);
        match event {
            "click" if control.tag_name() == "BUTTON" => self.click(&action, place),
            "input" => {
                if let Some(edit) = typed(&action, place, &dom::value_of(control)) {
                    let outcome = edit.and_then(|edit| {
                        self.draft.apply(edit, Some(&format!("{action} {place}")))
                    });
                    forms::flag(control, outcome.err().map(|error| error.to_string()));
                    self.has_changed();
                } else if action == "json" {
                    self.read_json();
                }
            }
            "change" => self.change(&action, place, control, row),
            "focusin" if row.is_some() && ["payoff", "facility-name"].contains(&&*action) => {
                self.chosen = Some(Item::Facility(place));
                self.show_chosen();
            }
            _ => {}
        }
    }

    fn click(&mut self, action: &str, place: usize) {
        let chosen = self.chosen;
        match action {
            "run" => super::run(self.scenario().to_json()),
            "close" => dom::set_flag("page", "data-editing", false),
            "undo" | "redo" => self.step(action == "undo"),
            "fit" => self.show_afresh(),
            "add-junction" => self.add_junction_anywhere(),
            "delete" => chosen.into_iter().for_each(|item| self.delete(item)),
            "delete-facility" => self.delete(Item::Facility(place)),
            "reverse" => self.restructure(Edit::Reverse(place), |_| chosen),
            "add-facility" => self
                .restructure(Edit::AddFacility, |it| Some(Item::Facility(it.facilities.len() - 1))),
            "add-group" => self.restructure(Edit::AddGroup, |_| chosen),
            "delete-group" => self.restructure(Edit::DeleteGroup(place), |_| chosen),
            "remove-events" => self.restructure(Edit::RemoveEvents, |_| chosen),
            _ => {}
        }
    }

    fn change(&mut self, action: &str, place: usize, control: &Element, row: Option<Element>) {
        let (value, chosen) = (dom::value_of(control), self.chosen);
        let is_ticked =
            control.dyn_ref::<HtmlInputElement>().is_some_and(HtmlInputElement::checked);
        self.draft.end_gesture();
        match (action, &*value) {
            ("view", _) if control.id().starts_with("tool") => self.show_sketch(),
            ("view", _) => self.show_afresh(),
            ("template", name) => {
                dom::set_value("template", "");
                dom::set_checked("view-map", true);
                match name {
                    "map" => self.replace(Template::EmptyMap.scenario()),
                    "any-k" => self.replace(Template::AnyK.scenario()),
                    "list" => self.replace(Template::List.scenario()),
                    "open" => super::take_open_scenario(),
                    place => {
                        let kept =
                            place.parse().ok().and_then(|it| storage::shelf().get(it).cloned());
                        kept.into_iter().for_each(|scenario| self.replace(scenario));
                    }
                }
            }
            ("objective", _) => {
                drop(self.edit(Edit::Objective(dom::choice("draft-objective")), None))
            }
            ("through", _) => drop(self.edit(Edit::LetThrough(place, is_ticked), None)),
            ("closed", _) => drop(self.edit(Edit::Closed(place, is_ticked), None)),
            ("two-way", _) => {
                let id = self.scenario().facilities[place].id.clone();
                self.restructure(Edit::TwoWay(place, is_ticked), |it| {
                    it.facilities.iter().position(|it| it.id == id).map(Item::Facility)
                });
            }
            ("road-to", to) => {
                to.parse().into_iter().for_each(|to| self.add_road(place, to));
                self.focus_chosen();
            }
            ("junction-name" | "facility-name", name) => {
                let name = name.trim().to_string();
                let edit = if row.is_some() {
                    Edit::NameFacility(place, name)
                } else {
                    Edit::NameJunction(place, name)
                };
                forms::flag(
                    control,
                    self.draft.apply(edit, None).err().map(|error| error.to_string()),
                );
                self.show_groups();
                self.has_changed();
            }
            ("trip", _) => {
                let (Some(row), Actions::Routes { set, .. }) =
                    (row, &self.scenario().players[place].actions)
                else {
                    return;
                };
                let [from, to] = forms::trip_menus(&row).map(|menu| dom::value_of(&menu));
                self.edit(Edit::Actions(place, Actions::Routes { from, to, set: *set }), None).ok();
            }
            ("kind", "subsets") => {
                self.restructure(Edit::Actions(place, Actions::Subsets { k: 1 }), |_| chosen)
            }
            ("kind", _) => {
                let sets = self
                    .scenario()
                    .facilities
                    .iter()
                    .take(3)
                    .map(|it| vec![it.id.clone()])
                    .collect();
                self.restructure(Edit::Actions(place, Actions::List { sets }), |_| chosen);
            }
            _ => {}
        }
    }

    /// The first undo in the JSON view drops text that is not a scenario.
    fn step(&mut self, is_back: bool) {
        match (self.json_fault.take(), is_back) {
            (Some(_), _) => {}
            (None, true) => self.draft.undo(),
            (None, false) => self.draft.redo(),
        }
        self.chosen = None;
        let is_unplaced = self.scenario().junctions().iter().any(|it| it.position.is_none());
        if !sketch::can_show(self.scenario()) || is_unplaced && dom::is_checked("view-map") {
            dom::set_checked(
                if dom::is_checked("view-json") { "view-json" } else { "view-table" },
                true,
            );
        }
        dom::set_flag("view-map", "disabled", !sketch::can_show(self.scenario()));
        self.show_forms();
        self.show_json();
        self.has_changed();
    }
}

/// The edit for a field that takes effect as it is typed in.
fn typed(action: &str, place: usize, text: &str) -> Option<Result<Edit>> {
    let number = js_sys::parse_float(text);
    Some(match action {
        "title" => Ok(Edit::Title(text.into())),
        "vehicles" => Ok(Edit::VehiclesPerPlayer(number)),
        "count" => Ok(Edit::Count(place, number)),
        "payoff" => formula::parse(text).map(|payoff| Edit::Payoff(place, payoff)),
        "k" => whole("k", number, 1, limits::FACILITIES as u64)
            .map(|k| Edit::Actions(place, Actions::Subsets { k: k as usize })),
        "sets" => {
            let names = |line: &str| {
                line.split(',')
                    .map(str::trim)
                    .filter(|it| !["", "-"].contains(it))
                    .map(String::from)
                    .collect()
            };
            Ok(Edit::Actions(
                place,
                Actions::List {
                    sets: text.lines().filter(|it| !it.trim().is_empty()).map(names).collect(),
                },
            ))
        }
        _ => return None,
    })
}
