//! What a screen reader gets. Descriptions wait until they are asked for; only a pause or an
//! event is announced.

use super::charts::Charts;
use super::dom;
use crate::view::curves::Exhibit;
use crate::view::{description, number, story};

/// Seconds between two descriptions of a moving run.
const INTERVAL: f64 = 2.0;

#[derive(Default)]
pub struct Narrator {
    /// The frame's time, in seconds.
    described_at: f64,
    /// The round and the phase that it last spoke of.
    announced: (u64, usize),
}

impl Narrator {
    pub fn follow(&mut self, exhibit: Exhibit, charts: &Charts, now: f64, is_moving: bool) {
        let run = exhibit.run;
        if !is_moving || now - self.described_at > INTERVAL {
            self.described_at = now;
            let describe =
                |id: &str, text: String| dom::set_attribute(&dom::element(id), "aria-label", &text);
            describe("map", description::of_stage(run));
            for (id, measure) in charts.measures() {
                describe(&format!("{id}-chart"), description::of_chart(exhibit, measure));
            }
        }
        // A lesson and a drive speak for themselves.
        let is_guided = !dom::element("lesson").hidden() || run.day.is_some();
        let (round, phase) = (run.snapshot.round, run.scene.phase);
        let news = match self.announced {
            _ if is_guided => return,
            (_, known) if known < phase => format!("{}.", run.scene.phase().dated_label()),
            (known, _) if known != round && !is_moving => {
                format!("Round {}. {}", number::count(round as f64), story::sentence(run))
            }
            _ => return self.announced.1 = phase,
        };
        self.announced = (round, phase);
        announce(&news);
    }
}

pub fn announce(news: &str) {
    dom::set_text("announcer", news);
}
