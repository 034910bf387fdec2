//! The large canvas: a town or a board of tiles, and the pointer over it.

use web_sys::{PointerEvent, WheelEvent};

use super::surface::Surface;
use super::{app, dom};
use crate::view::color::Theme;
use crate::view::geometry::{Rect, Vec2, vec2};
use crate::view::mark::Mark;
use crate::view::run::RunView;
use crate::view::story;
use crate::view::tiles::Board;
use crate::view::town::{Camera, Town, Viewport};

const BUTTON_ZOOM: f64 = 1.6;

enum Layout {
    Town { town: Box<Town>, scenery: Vec<Mark> },
    Board(Board),
}

pub struct Stage {
    /// Under the main canvas, with what changes only when the camera moves.
    ground: Surface,
    surface: Surface,
    layout: Option<Layout>,
    viewport: Viewport,
    camera: Camera,
    /// The camera that the layout and the ground were last made for.
    applied_camera: Option<Camera>,
    pointer: Option<Vec2>,
    is_dragging: bool,
    needs_cars_placed: bool,
    is_stale: bool,
}

pub fn connect() {
    let canvas = dom::element("map");
    for name in ["pointerdown", "pointermove", "pointerup", "pointercancel", "pointerleave"] {
        dom::listen(&canvas, name, move |event| {
            app::with(|app| app.stage.follow_pointer(name, &event))
        });
    }
    dom::listen(&canvas, "wheel", |event: WheelEvent| {
        app::with(|app| {
            if app.stage.can_zoom() {
                event.prevent_default();
                let pixels = event.delta_y() * if event.delta_mode() == 0 { 1.0 } else { 30.0 };
                app.stage.zoom(
                    libm::exp(-0.002 * pixels.clamp(-300.0, 300.0)),
                    app.stage.surface.pointer(&event),
                );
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

impl Stage {
    pub fn new() -> Self {
        Self {
            ground: Surface::new("ground", 0.0),
            surface: Surface::new("map", 0.0),
            layout: None,
            viewport: Viewport::default(),
            camera: Camera::WHOLE,
            applied_camera: None,
            pointer: None,
            is_dragging: false,
            needs_cars_placed: false,
            is_stale: true,
        }
    }

    pub fn look_at_whole(&mut self) {
        self.camera = Camera::WHOLE;
    }

    pub fn forget_layout(&mut self) {
        self.layout = None;
    }

    /// After Pause the cars stay where they are. After a step they show that round's routes.
    pub fn show_round(&mut self, is_step: bool) {
        self.needs_cars_placed |= is_step;
        self.is_stale = true;
    }

    /// Lays the run out again if the run, the window or the camera has changed.
    pub fn fit(&mut self, run: &RunView, theme: &Theme) {
        let is_resized = self.surface.fit() | self.ground.fit();
        let viewport = Viewport {
            canvas: self.surface.size,
            clear: self.clear_area(),
            zoom: self.surface.zoom,
        };
        if is_resized || viewport != self.viewport || self.layout.is_none() {
            self.layout = Some(match &run.scene.map {
                Some(map) => {
                    let town = Box::new(Town::new(&run.scene, map, viewport));
                    Layout::Town { scenery: town.scenery(theme), town }
                }
                None => Layout::Board(Board::new(&run.scene, viewport.canvas, viewport.zoom)),
            });
            (self.viewport, self.applied_camera, self.needs_cars_placed) = (viewport, None, true);
            dom::show("zoom", self.can_zoom());
            dom::set_flag("stage", "data-town", run.scene.map.is_some());
            dom::set_flag("stage", "data-zooms", self.can_zoom());
        }
        if self.applied_camera.replace(self.camera) != Some(self.camera) {
            self.ground.clear();
            if let (Some(Layout::Town { town, scenery }), Some(map)) =
                (&mut self.layout, &run.scene.map)
            {
                town.look(&run.scene, map, viewport, self.camera);
                self.ground.paint(scenery, self.camera);
            }
            self.is_stale = true;
        }
        if let (Some(Layout::Town { town, .. }), Some(map), true) =
            (&mut self.layout, &run.scene.map, self.needs_cars_placed)
        {
            town.show_round(run, map);
        }
        self.needs_cars_placed = false;
    }

    pub fn animate(&mut self, run: &RunView, seconds: f64, shows_cars: bool) {
        if let (Some(Layout::Town { town, .. }), Some(map)) = (&mut self.layout, &run.scene.map) {
            town.animate(run, map, seconds, shows_cars);
        }
        self.is_stale = true;
    }

    pub fn draw(&mut self, run: &RunView, shows_picks: bool, theme: &Theme) {
        if !std::mem::take(&mut self.is_stale) {
            return;
        }
        let pointer = self.pointer.filter(|_| !self.is_dragging);
        let (pointed, marks) = match (&self.layout, &run.scene.map) {
            (Some(Layout::Town { town, .. }), Some(map)) => {
                let pointed = pointer.and_then(|at| town.facility_at(run, map, at));
                (pointed, town.marks(run, map, pointed, theme))
            }
            (Some(Layout::Board(board)), _) => {
                (pointer.and_then(|at| board.facility_at(at)), board.marks(run, shows_picks, theme))
            }
            _ => return,
        };
        self.surface.paint(&marks, Camera::WHOLE);
        dom::show("facility-tip", pointed.is_some());
        if let (Some(facility), Some(at)) = (pointed, pointer) {
            self.show_tip(&story::facility_lines(run, facility), at);
        }
    }

    /// On the side of the pointer that has more room.
    fn show_tip(&self, lines: &[String], pointer: Vec2) {
        let tip = dom::cleared("facility-tip");
        lines.iter().for_each(|line| drop(dom::append(&tip, "div", line)));
        let (size, canvas) = (dom::bounds(&tip).size(), self.surface.size);
        let beside = |at: f64, size: f64, room: f64| {
            (if at < 0.5 * room { at + 14.0 } else { at - 14.0 - size }).min(room - size).max(0.0)
        };
        let corner = vec2(beside(pointer.x, size.x, canvas.x), beside(pointer.y, size.y, canvas.y));
        dom::set_style(&tip, "translate", &format!("{}px {}px", corner.x as i32, corner.y as i32));
    }

    /// The canvas without the panels that float over its sides.
    fn clear_area(&self) -> Rect {
        let canvas = dom::bounds(&self.surface.canvas);
        let over = |id| {
            Some(dom::bounds(&dom::element(id))).filter(|panel| panel.overlaps(canvas.grown(-2.0)))
        };
        let left = over("aside").map_or(canvas.min.x, |panel| panel.max.x);
        let right = over("summary").map_or(canvas.max.x, |panel| panel.min.x).max(left + 100.0);
        Rect {
            min: vec2(left - canvas.min.x, 0.0),
            max: vec2(right - canvas.min.x, canvas.size().y),
        }
    }

    fn can_zoom(&self) -> bool {
        matches!(&self.layout, Some(Layout::Town { town, .. }) if town.can_zoom())
    }

    fn zoom(&mut self, factor: f64, pivot: Vec2) {
        self.camera = self.camera.zoomed(factor, pivot, self.surface.size);
    }

    fn follow_pointer(&mut self, name: &str, event: &PointerEvent) {
        let at = self.surface.pointer(event);
        let is_held = name == "pointermove" && event.buttons() == 1 && self.can_zoom();
        if let (true, Some(before)) = (is_held, self.pointer) {
            self.camera = self.camera.panned(at - before, self.surface.size);
        }
        self.is_dragging = is_held;
        // A finger leaves after every tap, and its road's numbers should stay.
        let is_gone =
            name == "pointercancel" || name == "pointerleave" && event.pointer_type() != "touch";
        self.pointer = (!is_gone).then_some(at);
        self.is_stale = true;
    }
}
