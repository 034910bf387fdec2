//! The draft's map, as SVG, whose parts can take the focus and be read out.

use rustc_hash::FxHashMap;
use wasm_bindgen::prelude::*;
use web_sys::{Element, SvgElement};

use super::{Editor, Item};
use crate::scenario::{Actions, Position, Scenario};
use crate::view::geometry::{Curve, Rect, Vec2, vec2};
use crate::view::mark::{Text, text_width};
use crate::view::{axis, color, words};
use crate::web::dom;

/// Every edit draws all of them again.
const MOST_ROADS: usize = 1000;
/// With more, the roads' formulas would cover each other.
const MOST_LABELLED_ROADS: usize = 40;
/// In pixels.
const USUAL_RADIUS: f64 = 19.0;

/// Takes the scenario's positions to the screen.
pub struct View {
    /// Pixels for each unit.
    pub scale: f64,
    /// Where (0, 0) is shown.
    pub origin: Vec2,
}

pub fn can_show(scenario: &Scenario) -> bool {
    scenario.facilities.len() <= MOST_ROADS
        && scenario.facilities.iter().all(|it| it.ends.is_some())
}

impl Default for View {
    fn default() -> Self {
        Self { scale: 100.0, origin: Vec2::default() }
    }
}

impl View {
    pub fn show(&self, position: Position) -> Vec2 {
        self.origin + vec2(position.x, -position.y) * self.scale
    }

    /// It snaps to a fine grid, which lines junctions up and keeps their numbers short.
    pub fn position_at(&self, point: Vec2) -> Position {
        let (step, exact) = (self.step(), (point - self.origin) * (1.0 / self.scale));
        let snapped = |value: f64| {
            if step < 1.0 {
                (value / step).round() / (1.0 / step).round()
            } else {
                (value / step).round() * step
            }
        };
        Position { x: snapped(exact.x) + 0.0, y: snapped(-exact.y) + 0.0 }
    }

    pub fn step(&self) -> f64 {
        axis::round_up(9.0 / self.scale)
    }
}

impl Editor {
    pub(super) fn fit_view(&mut self) {
        let size = dom::bounds(&dom::element("sketch")).size();
        let points =
            self.scenario().nodes.iter().filter_map(|it| it.position).map(|it| vec2(it.x, -it.y));
        let bounds =
            Rect::enclosing(points.clone().chain(points.count().eq(&0).then(Vec2::default)));
        let scale = ((size.x - 110.0).max(50.0) / bounds.size().x)
            .min((size.y - 170.0).max(50.0) / bounds.size().y);
        let scale = if scale.is_finite() { scale } else { View::default().scale };
        self.view = View { scale, origin: size * 0.5 + vec2(0.0, 12.0) - bounds.center() * scale };
    }

    pub(super) fn point_of(&self, junction: usize) -> Vec2 {
        self.scenario().nodes[junction].position.map_or(Vec2::default(), |it| self.view.show(it))
    }

    pub(super) fn show_sketch(&self) {
        let had_focus = dom::document().active_element().and_then(|it| item_of(&it));
        let (drawn, scenario) = (dom::cleared("drawn"), self.scenario());
        if !dom::is_checked("view-map") {
            return;
        }
        let places: FxHashMap<&str, usize> =
            scenario.nodes.iter().map(|it| &*it.id).zip(0..).collect();
        let ends: Vec<Option<(usize, usize)>> = (scenario.facilities.iter())
            .map(|it| {
                it.ends.as_ref().and_then(|ends| {
                    places.get(&*ends.from).copied().zip(places.get(&*ends.to).copied())
                })
            })
            .collect();
        let lengths = ends
            .iter()
            .flatten()
            .map(|&(from, to)| (self.point_of(from) - self.point_of(to)).length());
        let radius = (0.22 * lengths.sum::<f64>() / ends.len() as f64).clamp(6.0, USUAL_RADIUS);
        let radius = if ends.len() > MOST_LABELLED_ROADS { radius } else { USUAL_RADIUS };
        dom::set_attribute(&drawn, "font-size", &(0.78 * radius).to_string());

        let mut bundles: FxHashMap<_, Vec<usize>> = FxHashMap::default();
        for (road, &(from, to)) in
            ends.iter().enumerate().filter_map(|(road, ends)| Some((road, ends.as_ref()?)))
        {
            bundles.entry((from.min(to), from.max(to))).or_default().push(road);
        }
        for (road, &(from, to)) in
            ends.iter().enumerate().filter_map(|(road, ends)| Some((road, ends.as_ref()?)))
        {
            // Roads between the same two junctions bow apart.
            let bundle = &bundles[&(from.min(to), from.max(to))];
            let across = bundle.iter().position(|&it| it == road).unwrap_or(0) as f64
                - 0.5 * (bundle.len() - 1) as f64;
            let (from_point, to_point) = (self.point_of(from), self.point_of(to));
            let gap = if ends.len() > MOST_LABELLED_ROADS { 1.0 } else { 2.0 } * radius;
            let bend = across * gap / (to_point - from_point).length().max(1.0)
                * if from < to { 1.0 } else { -1.0 };
            self.draw_road(&drawn, road, Curve { from: from_point, to: to_point, bend }, radius);
        }
        (0..scenario.nodes.len()).for_each(|junction| self.draw_junction(&drawn, junction, radius));
        had_focus.into_iter().for_each(focus);

        let hint = match (dom::is_checked("tool-move"), scenario.nodes.is_empty()) {
            (true, _) => "Drag a junction to move it, or the ground to pan. Scroll to zoom.",
            (false, true) => "Click to place a junction, or drag to draw a road.",
            (false, false) => "Drag from a junction to draw a road. Click a road to set its time.",
        };
        dom::set_text("sketch-hint", hint);
    }

    fn draw_road(&self, parent: &Element, road: usize, curve: Curve, radius: f64) {
        let spec = &self.scenario().facilities[road];
        let (formula, class) =
            (words::formula(&spec.payoff), if spec.closed { "road closed" } else { "road" });
        let group =
            self.part(parent, Item::Facility(road), class, &format!("Road {}: {formula}", spec.id));
        let line = path(&curve.points(0.0));
        ["reach", "casing", "tarmac"]
            .into_iter()
            .for_each(|class| drop(shape(&group, "path", &[("class", class), ("d", &line)])));
        let (middle, ahead) = (curve.at(0.5), curve.velocity(0.5).unit() * (0.55 * radius));
        let (tail, wing) = (middle - ahead * 1.2, ahead.right() * 0.9);
        let arrow =
            path(&[middle + ahead * 1.4, tail + wing, middle - ahead * 0.5, tail - wing]) + "z";
        shape(&group, "path", &[("class", "arrow"), ("d", &arrow)]);
        if self.scenario().facilities.len() <= MOST_LABELLED_ROADS {
            let text = Text::new(formula, middle, 0.9 * radius, color::LIGHT.ink)
                .within(10.0 * radius)
                .text;
            let (side, center) = (
                ahead.right().unit(),
                Rect::enclosing((0..self.scenario().nodes.len()).map(|it| self.point_of(it)))
                    .center(),
            );
            let outward = side
                * if curve.bend != 0.0 {
                    curve.bend.signum()
                } else if (middle - center).dot(side) < -1.0 {
                    -1.0
                } else {
                    1.0
                };
            let depth = 0.9 * radius
                + 0.5
                    * (outward.x.abs() * text_width(&text, 0.9 * radius)
                        + outward.y.abs() * radius);
            label(&group, &text, middle + outward * depth);
        }
    }

    fn draw_junction(&self, parent: &Element, junction: usize, radius: f64) {
        let (id, point) = (&self.scenario().nodes[junction].id, self.point_of(junction));
        let is_end = |actions: &Actions| matches!(actions, Actions::Routes { from, to, .. } if from == id || to == id);
        let class = if self.scenario().players.iter().any(|it| is_end(&it.actions)) {
            "junction end"
        } else {
            "junction"
        };
        let group = self.part(parent, Item::Junction(junction), class, &format!("Junction {id}"));
        let text = Text::new(id, point, 0.78 * radius, color::LIGHT.ink).within(3.2 * radius).text;
        let radius = radius.max(0.5 * text_width(&text, 0.78 * radius) + 2.0);
        let [x, y, radius] = [point.x, point.y, radius].map(|it| it.to_string());
        shape(&group, "circle", &[("cx", &x), ("cy", &y), ("r", &radius)]);
        label(&group, &text, point);
    }

    fn part(&self, parent: &Element, item: Item, class: &str, name: &str) -> Element {
        let class = format!("{class}{}", if self.chosen == Some(item) { " chosen" } else { "" });
        shape(
            parent,
            "g",
            &[
                ("id", &id_of(item)),
                ("class", &class),
                ("tabindex", "0"),
                ("role", "button"),
                ("aria-label", name),
            ],
        )
    }
}

/// The junction or road that an element is part of.
pub fn item_of(element: &Element) -> Option<Item> {
    let id = element.closest("#drawn > g").ok()??.id();
    let (kind, place) = id.split_once('-')?;
    Some(if kind == "junction" {
        Item::Junction(place.parse().ok()?)
    } else {
        Item::Facility(place.parse().ok()?)
    })
}

pub fn focus(item: Item) {
    dom::document()
        .get_element_by_id(&id_of(item))
        .map(|it| it.unchecked_into::<SvgElement>().focus());
}

pub fn path(points: &[Vec2]) -> String {
    points.iter().fold("M".into(), |path, point| path + &format!(" {:.1} {:.1}", point.x, point.y))
}

fn id_of(item: Item) -> String {
    match item {
        Item::Junction(place) => format!("junction-{place}"),
        Item::Facility(place) => format!("road-{place}"),
    }
}

fn label(parent: &Element, text: &str, at: Vec2) {
    shape(parent, "text", &[("x", &at.x.to_string()), ("y", &at.y.to_string())])
        .set_text_content(Some(text));
}

fn shape(parent: &Element, tag: &str, attributes: &[(&str, &str)]) -> Element {
    let shape =
        dom::document().create_element_ns(parent.namespace_uri().as_deref(), tag).unwrap_throw();
    attributes.iter().for_each(|(name, value)| dom::set_attribute(&shape, name, value));
    parent.append_child(&shape).unwrap_throw();
    shape
}
