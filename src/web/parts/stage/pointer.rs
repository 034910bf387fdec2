//! The mouse and the fingers on the stage: pointing, clicking, panning and pinching.

use web_sys::PointerEvent;

use super::canvas::StageCanvas;
use crate::view::geometry::Vec2;
use crate::view::pinch::Pinch;

/// A press that moves further than this, in pixels, is a drag and no click.
const CLICK_SLACK: f64 = 6.0;

/// Where the pointer is, and what it is in the middle of.
#[derive(Default)]
pub(super) struct Pointer {
    pub is_touch: bool,
    at: Option<Vec2>,
    is_dragging: bool,
    /// Where it went down, until it has moved away.
    press: Option<Vec2>,
    /// The facility that a finger has tapped once.
    tapped: Option<usize>,
    pinch: Pinch,
}

impl Pointer {
    /// The pointer's place, or `None` while it is away, or moving the map.
    pub fn resting_at(&self) -> Option<Vec2> {
        self.at.filter(|_| !self.is_dragging && !self.pinch.is_on)
    }

    /// Whether the press that has just ended was a click, and no drag.
    pub fn take_click(&mut self) -> bool {
        self.press.take().is_some()
    }

    /// The clicked facility, if it is to be acted on. A finger's first tap only shows its numbers,
    /// unless `is_one_tap_enough`.
    pub fn confirm(&mut self, clicked: Option<usize>, is_one_tap_enough: bool) -> Option<usize> {
        let is_sure = !self.is_touch || is_one_tap_enough || self.tapped == clicked;
        self.tapped = clicked.filter(|_| !is_sure);
        let acted_on = clicked.filter(|_| is_sure);
        if acted_on.is_some() {
            // The tooltip's numbers would cover what the click has done.
            self.at = None;
        }
        acted_on
    }

    /// Follows the pointer event with this name, and moves the canvas's camera with it.
    pub fn follow(&mut self, name: &str, event: &PointerEvent, canvas: &mut StageCanvas) {
        let at = canvas.point_of(event);
        self.is_touch = event.pointer_type() == "touch";
        let pinched = self.pinch.follow(name, event.pointer_id(), event.is_primary(), at);
        self.pinch.is_on &= self.is_touch;
        self.is_dragging =
            name == "pointermove" && event.buttons() == 1 && canvas.can_zoom() && !self.pinch.is_on;
        if let Some(pinched) = pinched.filter(|_| canvas.can_zoom()) {
            canvas.zoom(pinched.factor, pinched.pivot);
            // Pinched all the way out, the map comes to rest in the middle.
            if !canvas.shows_whole() {
                canvas.pan(pinched.shift);
            }
        } else if let Some(before) = self.at.filter(|_| self.is_dragging) {
            canvas.pan(at - before);
        }

        self.press = match name {
            _ if self.pinch.is_on => None,
            "pointerdown" => Some(at),
            "pointerleave" => self.press,
            _ => self.press.filter(|&press| (at - press).length() < CLICK_SLACK),
        };
        // A finger leaves after every tap, and its road's numbers should stay.
        let is_gone = name == "pointercancel" || name == "pointerleave" && !self.is_touch;
        self.at = (!is_gone).then_some(at);
        canvas.is_stale = true;
    }
}
