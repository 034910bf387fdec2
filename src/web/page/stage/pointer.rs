//! The mouse and the fingers on the stage: pointing, clicking, panning and zooming.

use web_sys::{MouseEvent, PointerEvent, WheelEvent};

use super::Stage;
use crate::view::geometry::Vec2;
use crate::view::pinch::Pinch;
use crate::view::run::RunView;
use crate::view::town::Camera;
use crate::web::dom;
use crate::web::page::{acts, app, trips};

const BUTTON_ZOOM: f64 = 1.6;
/// A press that moves further than this, in pixels, is a drag and no click.
const CLICK_SLACK: f64 = 6.0;

#[derive(Default)]
pub struct Pointer {
    at: Option<Vec2>,
    is_dragging: bool,
    pub is_touch: bool,
    /// Where it went down, until it has moved away.
    press: Option<Vec2>,
    /// A finger's first tap on a facility gives its numbers, and only the second acts on it.
    tapped: Option<usize>,
    pinch: Pinch,
}

pub fn connect() {
    let canvas = dom::element("map");
    for name in ["pointerdown", "pointermove", "pointerup", "pointercancel", "pointerleave"] {
        dom::listen(&canvas, name, move |event| {
            app::with(|app| app.stage.follow_pointer(name, &event))
        });
    }
    dom::listen(&canvas, "click", |event: MouseEvent| {
        match app::with(|app| app.stage.clicked_junction(app.run.as_ref()?, &event)) {
            Some(junction) => trips::click_on(junction),
            None => app::with(|app| app.stage.clicked(app.run.as_ref()?, &event))
                .into_iter()
                .for_each(acts::click_on),
        }
    });
    dom::listen(&canvas, "wheel", |event: WheelEvent| {
        app::with(|app| {
            if app.stage.can_zoom() {
                event.prevent_default();
                app.stage.zoom(dom::wheel_zoom(&event), app.stage.surface.pointer(&event));
            }
        });
    });
    for (id, factor) in
        [("zoom-in", BUTTON_ZOOM), ("zoom-out", 1.0 / BUTTON_ZOOM), ("zoom-whole", 0.0)]
    {
        dom::on(id, "click", move || {
            app::with(|app| app.stage.zoom(factor, app.stage.viewport.clear.center()))
        });
    }
}

impl Pointer {
    pub fn resting_at(&self) -> Option<Vec2> {
        self.at.filter(|_| !self.is_dragging && !self.pinch.is_on)
    }
}

impl Stage {
    fn clicked_junction(&self, run: &RunView, event: &MouseEvent) -> Option<usize> {
        self.pointer.press.and_then(|_| self.junction_at(run, self.surface.pointer(event)))
    }

    fn clicked(&mut self, run: &RunView, event: &MouseEvent) -> Option<usize> {
        let press = self.pointer.press.take();
        let facility = press.and_then(|_| self.facility_at(run, self.surface.pointer(event)));
        let is_sure =
            !self.pointer.is_touch || run.day.is_some() || self.pointer.tapped == facility;
        self.pointer.tapped = facility.filter(|_| !is_sure);
        let acted_on = facility.filter(|_| is_sure);
        // Its numbers would cover what the click has done.
        self.pointer.at.take_if(|_| acted_on.is_some());
        acted_on
    }

    fn follow_pointer(&mut self, name: &str, event: &PointerEvent) {
        let (at, can_zoom) = (self.surface.pointer(event), self.can_zoom());
        let pinch = &mut self.pointer.pinch;
        let stretch = pinch.follow(name, event.pointer_id(), event.is_primary(), at);
        pinch.is_on &= event.pointer_type() == "touch";
        let is_held = name == "pointermove" && event.buttons() == 1 && can_zoom && !pinch.is_on;
        if let Some(stretch) = stretch.filter(|_| can_zoom) {
            self.zoom(stretch.factor, stretch.pivot);
            // Pinched all the way out, the map comes to rest in the middle.
            if self.camera != Camera::WHOLE {
                self.pan(stretch.shift);
            }
        } else if let (true, Some(before)) = (is_held, self.pointer.at) {
            self.pan(at - before);
        }

        let pointer = &mut self.pointer;
        (pointer.is_dragging, pointer.is_touch) = (is_held, event.pointer_type() == "touch");
        pointer.press = match name {
            _ if pointer.pinch.is_on => None,
            "pointerdown" => Some(at),
            "pointerleave" => pointer.press,
            _ => pointer.press.filter(|&it| (at - it).length() < CLICK_SLACK),
        };
        // A finger leaves after every tap, and its road's numbers should stay.
        let is_gone = name == "pointercancel" || name == "pointerleave" && !pointer.is_touch;
        pointer.at = (!is_gone).then_some(at);
        self.is_stale = true;
    }
}
