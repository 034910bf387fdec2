//! The three chart panels, which share one cursor.

use web_sys::MouseEvent;

use super::surface::Surface;
use super::{app, dom, plot};
use crate::view::chart::{Chart, Frame};
use crate::view::color::Theme;
use crate::view::curves::Measure;
use crate::view::geometry::Vec2;
use crate::view::number;
use crate::view::run::RunView;
use crate::view::scene::Scene;

const TEXT_SIZE: f64 = 12.0;
const PANELS: [(&str, Measure); 3] = [
    ("regret", Measure::Regret),
    ("convergence", Measure::Convergence),
    ("social", Measure::Social),
];
/// The radio buttons: each one's id, its panel, and what it shows there.
const MODES: [(&str, usize, Measure); 5] = [
    ("regret-total", 0, Measure::Regret),
    ("regret-per-round", 0, Measure::RegretPerRound),
    ("regret-log-log", 0, Measure::RegretLogLog),
    ("social-mean", 2, Measure::Social),
    ("social-potential", 2, Measure::Potential),
];

struct Panel {
    id: &'static str,
    measure: Measure,
    surface: Surface,
}

pub struct Charts {
    panels: [Panel; 3],
    /// The panel under the pointer, and where on it.
    pointer: Option<(usize, Vec2)>,
    pub is_stale: bool,
    /// The headings' numbers should change now, even if the run is too fast to print each round.
    needs_printing: bool,
}

pub fn connect() {
    for (index, (id, _)) in PANELS.into_iter().enumerate() {
        for name in ["pointermove", "pointerdown", "pointerleave"] {
            dom::listen(&dom::element(&format!("{id}-chart")), name, move |event: MouseEvent| {
                app::with(|app| {
                    let at = app.charts.panels[index].surface.pointer(&event);
                    app.charts.pointer = (name != "pointerleave").then_some((index, at));
                    app.charts.needs_printing = true;
                });
            });
        }
    }
    for (id, panel, measure) in MODES {
        dom::on(id, "change", move || {
            app::with(|app| {
                app.charts.panels[panel].measure = measure;
                app.run.iter().for_each(|run| app.charts.show_scene(&run.scene));
            });
        });
    }
}

impl Charts {
    pub fn new() -> Self {
        let panel = |(id, measure)| Panel {
            id,
            measure,
            surface: Surface::new(&format!("{id}-chart"), plot::LEAST_RATIO),
        };
        Self { panels: PANELS.map(panel), pointer: None, is_stale: true, needs_printing: true }
    }

    pub fn show_scene(&mut self, scene: &Scene) {
        for Panel { id, measure, .. } in &self.panels {
            dom::set_text(&format!("{id}-title"), measure.title(scene));
            dom::set_text(&format!("{id}-unit"), &measure.unit(scene));
            dom::set_text(&format!("{id}-tip"), measure.explanation(scene));
        }
        self.needs_printing = true;
    }

    pub fn fit(&mut self) {
        self.panels.iter_mut().for_each(|panel| self.is_stale |= panel.surface.fit());
    }

    pub fn draw(&mut self, run: &RunView, is_printing: bool, theme: &Theme) {
        let needs_printing = std::mem::take(&mut self.needs_printing);
        let is_stale = std::mem::take(&mut self.is_stale) || needs_printing;
        if !is_stale && !is_printing {
            return;
        }
        let charts: [Chart; 3] = self
            .panels
            .each_ref()
            .map(|it| it.measure.chart(&run.history, &run.scene, it.frame(), theme));
        let pointed = self.pointer.and_then(|(index, at)| {
            let panel = &self.panels[index];
            run.history.nearest(panel.measure.round_at(charts[index].x_at(panel.frame(), at)))
        });
        for (panel, chart) in self.panels.iter().zip(&charts) {
            if is_stale {
                let cursor = pointed.map(|it| {
                    (
                        panel.measure.x_of(it.round),
                        format!("round {}", number::count(it.round as f64)),
                    )
                });
                plot::paint(&panel.surface, &chart.marks(panel.frame(), cursor, theme));
            }
            if let Some(point) = pointed
                .or(run.history.points().last())
                .filter(|_| is_printing || needs_printing || pointed.is_some())
            {
                let readings = dom::cleared(&format!("{}-readings", panel.id));
                for reading in panel.measure.readings(point, &run.scene, theme) {
                    let item = dom::append(&readings, "span", reading.name);
                    dom::set_style(&item, "--swatch", &reading.color.css());
                    dom::append(&item, "b", &reading.value);
                }
            }
        }
    }
}

impl Panel {
    fn frame(&self) -> Frame {
        Frame::new(self.surface.size, TEXT_SIZE * self.surface.zoom)
    }
}
