//! Between the page's own choices of panel and charts, and what a step [`Show`]s.

use crate::app::page::Job;
use crate::app::presenter::{Part, Presenter};
use crate::lesson::Show;
use crate::view::charts::{ChartSlot, Measure};

/// What is on screen. An error is the sentence for the user.
pub(in crate::app) fn on_screen(job: &mut Job) -> Result<Show, String> {
    let enlarged = job.get::<Presenter>().enlarged;
    let (features, page) = job.features();
    let Some(scene) = page.scene() else { return Ok(Show::default()) };
    let tool = features.iter().find_map(|feature| feature.tool_on_screen(page, scene));
    let is_shown = |slot: &ChartSlot| enlarged.is_none_or(|part| part == Part::Chart(*slot));
    let slots = ChartSlot::ALL.into_iter().filter(is_shown);
    Ok(Show {
        charts: slots.map(|slot| page.charts.shown(slot, scene)).collect(),
        tool: tool.transpose()?.filter(|_| enlarged.is_none()),
        is_text_only: false,
        shows_whole_run: page.charts.shows_whole_run,
        colours_by_difference: page.charts.colours_by_difference,
    })
}

/// Makes the page's choices those of a step.
pub(super) fn apply(job: &mut Job, show: &Show) {
    job.get::<Presenter>().enlarged = None;
    let (features, page) = job.features();
    page.panel = None;
    for feature in features {
        page.panel = feature.show_tool(show.tool.as_ref()).or(page.panel);
    }
    for &chart in [Measure::REGRET, Measure::SOCIAL].iter().chain(&show.charts) {
        page.charts.choose(chart);
    }
    page.charts.shows_whole_run = show.shows_whole_run;
    page.charts.colours_by_difference = show.colours_by_difference;
    page.note_new_scene();
}
