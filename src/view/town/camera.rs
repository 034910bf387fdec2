//! Panning and zooming.

use crate::view::geometry::{Vec2, vec2};

const CLOSEST: f64 = 40.0;

/// Takes a point of the whole, fitted map to the canvas.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub zoom: f64,
    pub shift: Vec2,
}

impl Camera {
    pub const WHOLE: Self = Self { zoom: 1.0, shift: vec2(0.0, 0.0) };

    pub fn show(self, point: Vec2) -> Vec2 {
        point * self.zoom + self.shift
    }

    /// Takes a picture made with the `earlier` camera to where this one shows it.
    pub fn since(self, earlier: Self) -> Self {
        let zoom = self.zoom / earlier.zoom;
        Self { zoom, shift: self.shift - earlier.shift * zoom }
    }

    /// What is under `pivot` stays there.
    pub fn zoomed(self, factor: f64, pivot: Vec2, canvas: Vec2) -> Self {
        let zoom = (self.zoom * factor).clamp(1.0, CLOSEST);
        let shift = pivot - (pivot - self.shift) * (zoom / self.zoom);
        if zoom == 1.0 { Self::WHOLE } else { Self { zoom, shift }.panned(Vec2::default(), canvas) }
    }

    /// The map cannot be dragged out of sight.
    pub fn panned(self, by: Vec2, canvas: Vec2) -> Self {
        let (min, max) = (canvas * (0.7 - self.zoom), canvas * 0.3);
        let shift = self.shift + by;
        Self { shift: vec2(shift.x.clamp(min.x, max.x), shift.y.clamp(min.y, max.y)), ..self }
    }
}
