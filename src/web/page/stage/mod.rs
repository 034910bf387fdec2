//! The large canvas: a town or a board of tiles.

pub mod pointer;

use self::pointer::Pointer;
use super::surface::Surface;
use super::{acts, dom};
use crate::view::color::Theme;
use crate::view::geometry::{Rect, Vec2, vec2};
use crate::view::mark::Mark;
use crate::view::run::RunView;
use crate::view::story;
use crate::view::tiles::Board;
use crate::view::town::{Camera, Town, Viewport};

/// A map of more roads takes over a frame to draw. While its camera moves, its last picture does.
const MOST_ROADS_DRAWN_IN_MOTION: usize = 400;
/// Frames at rest after which such a map is drawn afresh, and frames after which it is anyway.
const FRAMES_TO_SETTLE: u32 = 5;
const MOST_FRAMES_IN_MOTION: u32 = 30;

enum Layout {
    Town { town: Box<Town>, scenery: Vec<Mark> },
    Board(Board),
}

/// A large map's last picture, standing in for it.
struct Still {
    picture: Surface,
    shown_with: Camera,
    frames: u32,
    frames_at_rest: u32,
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
    still: Option<Still>,
    pointer: Pointer,
    /// By keyboard.
    chosen: Option<usize>,
    /// The closed facility that asks to be clicked, until it has been opened.
    pub invitation: Option<usize>,
    needs_cars_placed: bool,
    is_newly_paused: bool,
    is_stale: bool,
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
            still: None,
            pointer: Pointer::default(),
            chosen: None,
            invitation: None,
            needs_cars_placed: false,
            is_newly_paused: false,
            is_stale: true,
        }
    }

    pub fn look_at_whole(&mut self) {
        (self.camera, self.chosen) = (Camera::WHOLE, None);
    }

    /// Points a facility out, and brings it into view.
    pub fn choose(&mut self, facility: Option<usize>) {
        (self.chosen, self.is_stale) = (facility, true);
        let (middle, clear) = (facility.and_then(|it| self.middle_of(it)), self.viewport.clear);
        let Some((middle, applied)) = middle.zip(self.applied_camera) else { return };
        let at = self.camera.since(applied).show(middle);
        if self.camera != Camera::WHOLE && !clear.grown(-40.0).contains(at) {
            self.pan(clear.center() - at);
        }
    }

    pub fn forget_layout(&mut self) {
        self.layout = None;
    }

    /// After Pause the cars stay where they are, if the labels bear them out. After a step they show that round's routes.
    pub fn show_round(&mut self, is_step: bool) {
        self.needs_cars_placed |= is_step;
        self.is_newly_paused = true;
        self.is_stale = true;
    }

    /// Lays the run out again if the run, the window or the camera has changed.
    pub fn fit(&mut self, run: &RunView, theme: &Theme) {
        // A listener for this would fire in the middle of a frame that hides the menu's button.
        if self.chosen.is_some() && !dom::has_focus_within("chooser") {
            self.choose(None);
        }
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
                None => Layout::Board(Board::new(&run.scene, viewport.clear, viewport.zoom)),
            });
            (self.viewport, self.applied_camera, self.needs_cars_placed) = (viewport, None, true);
            dom::show("zoom", self.can_zoom());
            dom::set_flag("stage", "data-town", run.scene.map.is_some());
            dom::set_flag("stage", "data-zooms", self.can_zoom());
        }
        if self.moves_still(run) {
            return;
        }
        if self.applied_camera.replace(self.camera) != Some(self.camera) {
            self.ground.clear();
            if let (Some(Layout::Town { town, scenery }), Some(map)) =
                (&mut self.layout, &run.scene.map)
            {
                town.look(&run.scene, map, viewport, self.camera);
                self.ground.paint(scenery, self.camera);
            }
            self.place_invitation(run);
            self.is_stale = true;
        }
        if let (Some(Layout::Town { town, .. }), Some(map)) = (&mut self.layout, &run.scene.map)
            && (self.needs_cars_placed
                || std::mem::take(&mut self.is_newly_paused) && !town.cars_agree_with(run))
        {
            town.show_round(run, map);
        }
        self.needs_cars_placed = false;
    }

    /// Returns whether the still picture stands in for the map in this frame.
    fn moves_still(&mut self, run: &RunView) -> bool {
        let is_large = run.scene.facilities.len() > MOST_ROADS_DRAWN_IN_MOTION;
        let Some(applied) = self.applied_camera.filter(|&it| is_large && it != self.camera) else {
            self.is_stale |= self.still.take().is_some();
            return false;
        };
        let still = self.still.get_or_insert_with(|| Still {
            picture: self.surface.copy(),
            shown_with: applied,
            frames: 0,
            frames_at_rest: 0,
        });
        still.frames += 1;
        still.frames_at_rest += 1;
        if still.shown_with != self.camera {
            (still.shown_with, still.frames_at_rest) = (self.camera, 0);
            self.surface.paint_picture(&still.picture, self.camera.since(applied));
            if let Some(Layout::Town { scenery, .. }) = &self.layout {
                self.ground.paint(scenery, self.camera);
            }
        }
        self.still
            .take_if(|it| it.frames_at_rest > FRAMES_TO_SETTLE || it.frames > MOST_FRAMES_IN_MOTION)
            .is_none()
    }

    pub fn animate(&mut self, run: &RunView, seconds: f64, shows_cars: bool, is_calm: bool) {
        if let (Some(Layout::Town { town, .. }), Some(map)) = (&mut self.layout, &run.scene.map) {
            if is_calm { town.hold_still() } else { town.animate(run, map, seconds, shows_cars) }
        }
        self.is_stale = true;
    }

    pub fn draw(&mut self, run: &RunView, shows_picks: bool, theme: &Theme) {
        if self.still.is_some() || !std::mem::take(&mut self.is_stale) {
            return;
        }
        let pointer = self.pointer.resting_at();
        let is_on_junction = pointer.and_then(|at| self.junction_at(run, at)).is_some();
        let pointed = pointer.filter(|_| !is_on_junction).and_then(|at| self.facility_at(run, at));
        let chosen = self.chosen.filter(|_| pointed.is_none());
        let marks = match (&self.layout, &run.scene.map) {
            (Some(Layout::Town { town, .. }), Some(map)) => {
                town.marks(run, map, pointed.or(chosen), theme)
            }
            (Some(Layout::Board(board)), _) => board.marks(run, shows_picks, theme),
            _ => return,
        };
        self.surface.paint(&marks, Camera::WHOLE);
        dom::set_flag("map", "data-pointing", pointed.is_some() || is_on_junction);
        let beside_chosen =
            chosen.map(|it| (it, self.middle_of(it).unwrap_or(self.viewport.clear.center())));
        let tip = pointed.zip(pointer).or(beside_chosen).filter(|_| run.blind_day().is_none());
        dom::show("facility-tip", tip.is_some());
        if let Some((facility, at)) = tip {
            let gesture = if self.pointer.is_touch { "Tap again" } else { "Click" };
            let effect = acts::effect(&run.scene, facility).filter(|_| chosen.is_none());
            let prompt = effect.map(|effect| format!("{gesture} to {effect}"));
            self.show_tip(&story::facility_lines(run, facility), prompt, at);
        }
    }

    fn facility_at(&self, run: &RunView, point: Vec2) -> Option<usize> {
        match (self.layout.as_ref().filter(|_| self.still.is_none())?, &run.scene.map) {
            (Layout::Town { town, .. }, map) => town.facility_at(run, map.as_ref()?, point),
            (Layout::Board(board), _) => board.facility_at(point),
        }
    }

    /// Only on a map whose trips can be picked.
    fn junction_at(&self, run: &RunView, point: Vec2) -> Option<usize> {
        let Layout::Town { town, .. } = self.layout.as_ref()? else { return None };
        town.junction_at(
            run.scene.map.as_ref().filter(|map| map.routes.is_empty() && run.day.is_none())?,
            point,
        )
    }

    fn place_invitation(&self, run: &RunView) {
        let is_waiting = |&facility: &usize| {
            run.day.is_none()
                && run.scene.phases.iter().all(|phase| phase.facility != Some(facility))
                && run.scene.facilities.get(facility).is_some_and(|it| it.is_closed)
        };
        let place = self.invitation.filter(is_waiting).and_then(|it| self.middle_of(it));
        dom::show("invitation", place.is_some());
        place.inspect(|&at| move_to("invitation", at));
    }

    /// On the side of the pointer that has more room.
    fn show_tip(&self, lines: &[String], prompt: Option<String>, pointer: Vec2) {
        let tip = dom::cleared("facility-tip");
        lines.iter().for_each(|line| drop(dom::append(&tip, "div", line)));
        prompt.map(|prompt| dom::append(&tip, "p", &prompt));
        let (size, canvas) = (dom::bounds(&tip).size(), self.surface.size);
        let beside = |at: f64, size: f64, room: f64| {
            (if at < 0.5 * room { at + 14.0 } else { at - 14.0 - size }).min(room - size).max(0.0)
        };
        let corner = vec2(beside(pointer.x, size.x, canvas.x), beside(pointer.y, size.y, canvas.y));
        move_to("facility-tip", corner);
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

    fn pan(&mut self, by: Vec2) {
        self.camera = self.camera.panned(by, self.surface.size);
    }

    fn middle_of(&self, facility: usize) -> Option<Vec2> {
        match self.layout.as_ref()? {
            Layout::Town { town, .. } => town.middle_of(facility),
            Layout::Board(board) => board.middle_of(facility),
        }
    }
}

fn move_to(id: &str, point: Vec2) {
    dom::set_style(
        &dom::element(id),
        "translate",
        &format!("{}px {}px", point.x as i32, point.y as i32),
    );
}
