//! What must hold of any input that is accepted, and a mutator that keeps JSON well formed.

use congestexp::learn::{Rng, Stream};
use congestexp::scenario::{Scenario, Setup};
use congestexp::sim::{RunRecorder, Simulation};
use congestexp::view::charts::{ChartInputs, Measure};
use congestexp::view::color::LIGHT;
use congestexp::view::geometry::{Rect, Vec2, vec2};
use congestexp::view::plot::Frame;
use congestexp::view::run::RunView;
use congestexp::view::scene::Scene;
use congestexp::view::status_text;
use congestexp::view::tiles::Board;
use congestexp::view::town::{TownMap, Viewport};
use serde_json::{Value, json};

/// Players times forks. A larger game is allowed to be slow, so it is only validated.
const MOST_WORK: f64 = 50_000.0;

/// Checks that a valid scenario saves as it was read, plays with finite numbers and can be drawn.
pub fn check(scenario: Scenario) {
    let Ok(setup) = Setup::new(scenario.clone()) else { return };
    assert_eq!(Scenario::from_json(&scenario.to_json()).as_ref(), Ok(&scenario));
    if setup.phases().iter().any(|phase| phase.game().work() > MOST_WORK) {
        return;
    }
    let simulation = Simulation::new(setup.into());
    let scene = Scene::of(&simulation, &scenario, &[], None);
    let mut recorder = RunRecorder::new(simulation, Vec::new(), scene.sampling());
    let mut view = RunView::new(scene, recorder.snapshot(true));
    (0..6).for_each(|_| recorder.play_round());

    let simulation = recorder.simulation();
    let report = simulation.report();
    let sums = [report.mean_social, report.potential, report.nash_gap];
    assert!(report.regret.iter().chain(&sums).all(|sum| sum.is_finite()), "{report:?}");
    assert!(simulation.marginals().concat().iter().all(|chance| (0.0..=1.0).contains(chance)));

    view.change_scene(Scene::of(simulation, &scenario, &[], Some(&view.scene)));
    recorder.sampling = view.scene.sampling();
    view.absorb(recorder.snapshot(true));
    draw(&view);
}

fn draw(run: &RunView) {
    let canvas = vec2(600.0, 400.0);
    let clear = Rect::at(Vec2::default(), canvas);
    let mut marks = match &run.scene.map {
        Some(map) => {
            let mut town = TownMap::new(&run.scene, map, Viewport { canvas, clear, zoom: 1.0 });
            town.show_round(run, map);
            town.marks(run, map, Some(0), &LIGHT)
        }
        None => Board::new(&run.scene, clear, 1.0).marks(run, true, &LIGHT),
    };
    let frame = Frame::new(canvas, 12.0);
    let inputs = ChartInputs {
        run,
        ensembles: &[],
        theorem_in_view: None,
        shows_papers: true,
        shows_hedge: true,
        hides_levels: false,
        shows_whole_run: false,
        labels_every_phase: false,
    };
    for measure in Measure::all() {
        marks.extend(inputs.chart(measure, frame, &LIGHT).marks(frame, None, &LIGHT));
    }
    assert!(!marks.is_empty() && !status_text::sentence(run).is_empty());
}

/// Changes one value of a JSON text, since nearly every change of a byte is only a syntax error.
pub fn mutate_json(data: &mut [u8], size: usize, most: usize, seed: u32) -> usize {
    let mut rng = Rng::new(seed, Stream::Other);
    let parsed = serde_json::from_slice::<Value>(&data[..size]).ok();
    let Some(mut json) = parsed.filter(|_| rng.below(4) > 0) else {
        return libfuzzer_sys::fuzzer_mutate(data, size, most);
    };
    let donor = anywhere(&mut json, &mut rng).clone();
    let numbers = [0.0, -1.0, 1.0, 2.0, 3.0, 0.5, 40.0, 5e-324, 1e-300, 1e-99, 1e6, 1e12, 1e100];
    match (anywhere(&mut json, &mut rng), donor, rng.below(3)) {
        (number @ Value::Number(_), _, 0 | 1) => {
            *number = json!(numbers[rng.below(numbers.len())] * [1.0, 1.0, -1.0][rng.below(3)])
        }
        (Value::Array(items), _, 0) if !items.is_empty() => {
            items.remove(rng.below(items.len()));
        }
        (Value::Array(items), _, 1) if !items.is_empty() => {
            items.push(items[rng.below(items.len())].clone())
        }
        (Value::Object(fields), _, 0) => fields.retain(|_, _| rng.below(5) > 0),
        (Value::Object(fields), Value::Object(more), 1) => fields.extend(more),
        (value, donor, _) => *value = donor,
    }
    let text = json.to_string();
    let size = text.len().min(most);
    data[..size].copy_from_slice(&text.as_bytes()[..size]);
    size
}

fn anywhere<'a>(json: &'a mut Value, rng: &mut Rng) -> &'a mut Value {
    let count =
        json.as_array().map(Vec::len).or(json.as_object().map(|fields| fields.len())).unwrap_or(0);
    if count == 0 || rng.below(8) == 0 {
        return json;
    }
    let index = rng.below(count);
    match json {
        Value::Array(items) => anywhere(&mut items[index], rng),
        Value::Object(fields) => anywhere(fields.values_mut().nth(index).unwrap(), rng),
        other => other,
    }
}
