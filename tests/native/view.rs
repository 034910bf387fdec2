//! What the page draws, for presets and for random games.

use congestexp::scenario::{Scenario, presets};
use congestexp::sim::{Simulation, Watched};
use congestexp::view::chart::Frame;
use congestexp::view::color::LIGHT;
use congestexp::view::curves::Measure;
use congestexp::view::geometry::{Rect, Vec2, vec2};
use congestexp::view::mark::Mark;
use congestexp::view::run::RunView;
use congestexp::view::scene::Scene;
use congestexp::view::story;
use congestexp::view::tiles::Board;
use congestexp::view::town::{Town, Viewport};

use crate::support::random_games::{ACTION_KINDS, FEEDBACKS, Maker};
use crate::support::{assert_close, case_json, scenario_of};

const LAPTOP: Vec2 = vec2(620.0, 470.0);
const PHONE: Vec2 = vec2(364.0, 358.0);

fn view_after(scenario: Scenario, rounds: u64) -> RunView {
    let simulation = Simulation::of(scenario.clone()).unwrap();
    let scene = Scene::of(simulation.setup(), &scenario);
    let mut watched = Watched::new(simulation, scene.sampling());
    let mut run = RunView::new(scene, watched.snapshot(true));
    (0..rounds).for_each(|_| watched.play_round());
    run.absorb(watched.snapshot(true));
    run
}

fn town(run: &RunView, canvas: Vec2) -> Town {
    let viewport = Viewport { canvas, clear: Rect::at(Vec2::default(), canvas), zoom: 1.0 };
    let map = run.scene.map.as_ref().unwrap();
    let mut town = Town::new(&run.scene, map, viewport);
    town.show_round(run, map);
    town
}

fn some_runs() -> impl Iterator<Item = RunView> {
    let mut maker = Maker::new(8);
    let random =
        (0..90).map(move |i| scenario_of(&maker.game(ACTION_KINDS[i % 3], FEEDBACKS[i / 3 % 3])));
    let presets = presets::names().map(|name| presets::find(name).unwrap());
    presets
        .chain(random)
        .zip([300, 1, 0, 40].into_iter().cycle())
        .map(|(it, rounds)| view_after(it, rounds))
}

#[test]
fn every_mark_and_sentence_is_finite() {
    use Measure::*;
    for run in some_runs() {
        let mut marks = match &run.scene.map {
            Some(map) => town(&run, PHONE).marks(&run, map, Some(0), &LIGHT),
            None => Board::new(&run.scene, PHONE, 1.0).marks(&run, true, &LIGHT),
        };
        let frame = Frame::new(vec2(480.0, 130.0), 12.0);
        for measure in [Regret, RegretPerRound, RegretLogLog, Convergence, Social, Potential] {
            marks.extend(
                measure.chart(&run.history, &run.scene, frame, &LIGHT).marks(frame, None, &LIGHT),
            );
        }
        let everything = format!("{marks:?} {}", story::sentence(&run));
        assert!(!everything.contains("NaN") && !everything.contains("inf"), "{:?}", run.scene);
    }
}

#[test]
fn no_label_covers_another() {
    for run in some_runs().filter(|run| run.scene.map.is_some()) {
        for canvas in [LAPTOP, PHONE] {
            let boxes = town(&run, canvas).label_boxes();
            assert!(boxes.len() >= 2);
            for (index, label) in boxes.iter().enumerate() {
                assert!(
                    !boxes[..index].iter().any(|other| other.overlaps(*label)),
                    "{:?}",
                    run.scene
                );
            }
        }
    }
}

#[test]
fn every_road_of_braess_has_its_label_on_a_laptop_and_a_phone() {
    let run = view_after(presets::find("braess").unwrap(), 1000);
    for canvas in [LAPTOP, PHONE] {
        let marks = town(&run, canvas).marks(&run, run.scene.map.as_ref().unwrap(), None, &LIGHT);
        let saying = |text: &str| {
            marks.iter().filter(|mark| matches!(mark, Mark::Text(it) if it.text == text)).count()
        };
        assert_eq!(["time = x/100", "time = 45", "time = 0"].map(saying), [2, 2, 1]);
        assert_eq!(saying("4,000 cars · 40.0\u{a0}min"), 2);
    }
}

#[test]
fn the_route_table_adds_up_to_the_mean_trip() {
    let run = view_after(scenario_of(&case_json("braess")), 50);
    let routes = story::routes(&run.scene, &run.printed);
    assert_eq!(
        routes.iter().map(|route| route.name).collect::<Vec<_>>(),
        ["S→A→T", "S→A→B→T", "S→B→T"]
    );
    assert_close(routes.iter().map(|route| route.share).sum(), 1.0, "the shares");
    let social = run.history.points()[50].social.unwrap().mean;
    assert_close(
        routes.iter().map(|route| route.share * route.payoff).sum(),
        social / 100.0,
        "the mean trip",
    );
}

#[test]
fn cars_take_the_colour_of_the_route_that_they_drew() {
    let run = view_after(presets::find("braess").unwrap(), 1000);
    let marks = town(&run, LAPTOP).marks(&run, run.scene.map.as_ref().unwrap(), None, &LIGHT);
    let cars = |route: usize| {
        let is_car = |mark: &&Mark| matches!(mark, Mark::Box { fill, size, .. } if *fill == LIGHT.series[route] && size.x < 20.0);
        marks.iter().filter(is_car).count()
    };
    assert_eq!((cars(0), cars(2)), (0, 0));
    assert!(cars(1) > 85, "{} of 100 cars are on the road", cars(1));
}
