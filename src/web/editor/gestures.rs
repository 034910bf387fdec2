//! Drawing on the map, by mouse, finger or keyboard.

use wasm_bindgen::JsCast;
use web_sys::{
    Element, Event, HtmlInputElement, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent,
};

use super::sketch::{self, item_of};
use super::{Editor, Item, with};
use crate::edit::Edit;
use crate::view::geometry::{Vec2, vec2};
use crate::web::dom;

/// In pixels: a press that moves less is a click, and a road's end this near a junction joins it.
const CLICK_SLACK: f64 = 8.0;
const REACH: f64 = 28.0;

pub struct Drag {
    item: Option<Item>,
    start: Vec2,
    last: Vec2,
    has_moved: bool,
}

pub fn connect() {
    let sketch = dom::element("sketch");
    for name in ["pointerdown", "pointermove", "pointerup", "pointercancel"] {
        dom::listen(&sketch, name, move |event: PointerEvent| {
            with(|editor| editor.follow_pointer(name, &event))
        });
    }
    // The browser would move the focus after a press, away from the field that a new road gives it to.
    dom::listen(&sketch, "mousedown", |event: Event| event.prevent_default());
    // Chromium would take a quick stroke for a fling, and spend the next tap on stopping it.
    dom::listen(&sketch, "touchstart", |event: Event| event.prevent_default());
    dom::listen(&sketch, "wheel", |event: WheelEvent| {
        event.prevent_default();
        with(|editor| editor.zoom(dom::wheel_zoom(&event), point_of(&event)));
    });
    dom::listen(&sketch, "keydown", |event: KeyboardEvent| with(|editor| editor.press(&event)));
}

/// Going on to something else would drop the text, and leave the road with a cost that nobody meant.
fn returns_to_faulty_cost() -> bool {
    let field = dom::element("road-cost");
    field.matches("[aria-invalid=true]") == Ok(true) && field.focus().is_ok()
}

impl Editor {
    fn follow_pointer(&mut self, name: &str, event: &PointerEvent) {
        let (at, is_moving_things) = (point_of(event), dom::is_checked("tool-move"));
        if let Some(stretch) = self.pinch.follow(name, event.pointer_id(), event.is_primary(), at) {
            self.view.origin = self.view.origin + stretch.shift;
            self.zoom(stretch.factor, stretch.pivot + stretch.shift);
        }
        match (name, &mut self.drag) {
            // A second finger makes it a pinch, and nothing is drawn.
            ("pointerdown", _) if self.pinch.is_on => {
                dom::element("sketch").set_pointer_capture(event.pointer_id()).ok();
                dom::set_attribute(&dom::element("rubber"), "d", "");
                self.drag = None;
            }
            ("pointerdown", _) if event.button() == 0 && !returns_to_faulty_cost() => {
                dom::element("sketch").set_pointer_capture(event.pointer_id()).ok();
                self.drag =
                    Some(Drag { item: target_item(event), start: at, last: at, has_moved: false });
            }
            ("pointermove", Some(drag)) => {
                drag.has_moved |= (at - drag.start).length() > CLICK_SLACK;
                let (item, start, shift) =
                    (drag.item, drag.start, at - std::mem::replace(&mut drag.last, at));
                match (drag.has_moved, is_moving_things, item) {
                    (false, ..) => {}
                    (_, false, _) => dom::set_attribute(
                        &dom::element("rubber"),
                        "d",
                        &sketch::path(&[start, at]),
                    ),
                    (_, true, Some(Item::Junction(junction))) => drop(self.edit(
                        Edit::MoveJunction(junction, self.view.position_at(at)),
                        Some("drag"),
                    )),
                    (_, true, _) => {
                        self.view.origin = self.view.origin + shift;
                        self.show_sketch();
                    }
                }
            }
            ("pointerup" | "pointercancel", _) => {
                dom::set_attribute(&dom::element("rubber"), "d", "");
                let Some(Drag { item, start, has_moved, .. }) =
                    self.drag.take().filter(|_| name == "pointerup")
                else {
                    return;
                };
                match (has_moved, is_moving_things, item) {
                    (true, true, _) => self.has_changed(),
                    (true, false, _) => self.draw_road_between(start, at),
                    (false, false, None) => self.add_junction(at),
                    (false, ..) => self.choose(item),
                }
                self.draft.end_gesture();
                // A finger has no keyboard to hand, and one that rose would cover the map.
                if event.pointer_type() != "touch" {
                    self.focus_chosen();
                }
            }
            _ => {}
        }
    }

    /// An end that is on no junction gets a new one.
    fn draw_road_between(&mut self, start: Vec2, end: Vec2) {
        let [from, to] = [start, end].map(|at| {
            let near =
                (0..self.scenario().nodes.len()).map(|it| (it, (self.point_of(it) - at).length()));
            near.filter(|&(_, gap)| gap < REACH)
                .min_by(|a, b| a.1.total_cmp(&b.1))
                .map(|(it, _)| it)
                .unwrap_or_else(|| {
                    self.draft
                        .apply(Edit::AddJunction(self.view.position_at(at)), Some("road"))
                        .ok();
                    self.scenario().nodes.len() - 1
                })
        });
        if from == to {
            self.choose(Some(Item::Junction(from)));
            return self.has_changed();
        }
        self.add_road(from, to);
    }

    pub(super) fn add_road(&mut self, from: usize, to: usize) {
        if self
            .edit(
                Edit::AddRoad { from, to, is_two_way: dom::is_checked("draws-two-way") },
                Some("road"),
            )
            .is_ok()
        {
            self.choose(Some(Item::Facility(self.scenario().facilities.len() - 1)));
        }
        self.draft.end_gesture();
    }

    pub(super) fn add_junction(&mut self, at: Vec2) {
        self.restructure(Edit::AddJunction(self.view.position_at(at)), |it| {
            Some(Item::Junction(it.nodes.len() - 1))
        });
    }

    /// At the first free spot, going round the middle.
    pub(super) fn add_junction_anywhere(&mut self) {
        let size = dom::bounds(&dom::element("sketch")).size();
        let spots = [
            (0.15, 0.55),
            (0.5, 0.3),
            (0.5, 0.8),
            (0.85, 0.55),
            (0.5, 0.55),
            (0.15, 0.3),
            (0.85, 0.3),
            (0.15, 0.8),
            (0.85, 0.8),
        ];
        let spots = (0..8).flat_map(|shift| {
            spots.map(|(x, y)| {
                vec2(x * size.x, y * size.y)
                    + vec2(2.0 * REACH, 0.0) * f64::from(shift % 4)
                    + vec2(0.0, -2.0 * REACH) * f64::from(shift / 4)
            })
        });
        let is_free = |spot: &Vec2| {
            (0..self.scenario().nodes.len())
                .all(|it| (self.point_of(it) - *spot).length() > 1.5 * REACH)
        };
        self.add_junction(spots.into_iter().find(is_free).unwrap_or(size * 0.5));
        self.focus_chosen();
    }

    pub(super) fn choose(&mut self, item: Option<Item>) {
        if returns_to_faulty_cost() {
            return;
        }
        self.chosen = item;
        self.show_forms();
        self.show_sketch();
        self.show_needs();
    }

    /// A road's time can be typed at once, and a junction can be moved or deleted.
    pub(super) fn focus_chosen(&self) {
        match self.chosen {
            Some(Item::Facility(_)) => {
                dom::element("road-cost").focus().ok();
                dom::element("road-cost").unchecked_into::<HtmlInputElement>().select();
            }
            chosen => chosen.into_iter().for_each(sketch::focus),
        }
    }

    pub(super) fn delete(&mut self, item: Item) {
        let edit = match item {
            Item::Junction(junction) => Edit::DeleteJunction(junction),
            Item::Facility(facility) => Edit::DeleteFacility(facility),
        };
        self.restructure(edit, |_| None);
    }

    fn press(&mut self, event: &KeyboardEvent) {
        let Some(item) = target_item(event) else { return };
        let arrows = [
            ("ArrowLeft", vec2(-1.0, 0.0)),
            ("ArrowRight", vec2(1.0, 0.0)),
            ("ArrowUp", vec2(0.0, -1.0)),
            ("ArrowDown", vec2(0.0, 1.0)),
        ];
        match (&*event.key(), item, arrows.iter().find(|(key, _)| *key == event.key())) {
            ("Delete" | "Backspace", ..) => self.delete(item),
            ("Enter" | " ", ..) => {
                self.choose(Some(item));
                self.focus_chosen();
                matches!(item, Item::Junction(_)).then(|| dom::element("junction-name").focus());
            }
            (_, Item::Junction(junction), Some((_, way))) => {
                let at =
                    self.point_of(junction) + *way * (2.0 * self.view.step() * self.view.scale);
                self.edit(
                    Edit::MoveJunction(junction, self.view.position_at(at)),
                    Some(&format!("nudge {junction}")),
                )
                .ok();
            }
            _ => return,
        }
        event.prevent_default();
    }

    fn zoom(&mut self, factor: f64, pivot: Vec2) {
        if (1e-9..1e12).contains(&(self.view.scale * factor)) {
            (self.view.scale, self.view.origin) =
                (self.view.scale * factor, pivot - (pivot - self.view.origin) * factor);
            self.show_sketch();
        }
    }
}

fn point_of(event: &MouseEvent) -> Vec2 {
    vec2(event.client_x().into(), event.client_y().into())
        - dom::bounds(&dom::element("sketch")).min
}

fn target_item(event: &Event) -> Option<Item> {
    item_of(event.target()?.dyn_ref::<Element>()?)
}
