//! OpenStreetMap's streets and made-up trips, on a village that can be worked out by hand and on the public towns.

use congestexp::game::Payoff;
use congestexp::import::{Imported, LengthUnit, Options, SourceFile, import};
use congestexp::scenario::Scenario;
use congestexp::sim::Simulation;
use serde_json::json;

use crate::import::text_of;
use crate::misreadings::{total, typed};
use crate::support::{assert_mentions, public_file, test_file};

/// A thousandth of a degree of latitude.
const STEP_METRES: f64 = 111.195;

fn village_xml() -> String {
    std::fs::read_to_string(test_file("networks/village.osm")).unwrap()
}

fn village(options: &Options) -> congestexp::Result<Imported> {
    typed(&[("village.osm", &village_xml())], options)
}

fn public_town(file: &str, others: &[&str], options: &Options) -> congestexp::Result<Imported> {
    let read = |name: &&str| {
        SourceFile::decode(name, &std::fs::read(public_file(&format!("../towns/{name}"))).unwrap())
    };
    import(&[&[file], others].concat().iter().map(read).collect::<Result<Vec<_>, _>>()?, options)
}

fn roads(scenario: &Scenario) -> Vec<(String, f64, usize)> {
    let road = |road: &congestexp::scenario::FacilitySpec| {
        (road.id.clone(), road.length.unwrap().round(), road.shape.len())
    };
    scenario.facilities.iter().map(road).collect()
}

#[test]
fn a_villages_drivable_connected_streets_are_merged_between_junctions() {
    let Imported { scenario, notes, .. } = village(&Options::default()).unwrap();
    let ends = |road: &congestexp::scenario::FacilitySpec| {
        road.ends.as_ref().map(|it| format!("{}>{}", it.from, it.to))
    };
    let mut all: Vec<String> = scenario.facilities.iter().filter_map(ends).collect();
    all.sort();
    assert_eq!(all, ["1>2", "2>1", "2>4", "4>2", "4>2", "4>5", "5>4"]);

    let find = |wanted: &str| {
        scenario.facilities.iter().find(|road| ends(road).unwrap() == wanted).unwrap()
    };
    let middle = find("2>4");
    assert_eq!(
        (middle.name.as_deref(), middle.length, middle.shape.len()),
        (Some("High Street"), Some(222.4), 1)
    );
    // Its second half has no limit, and gets that of the other primary road. That half has one lane each way.
    let Payoff::Bpr { free_time, capacity, .. } = middle.payoff else { panic!() };
    assert!((free_time - 60.0 * 2.0 * STEP_METRES / (30.0 * 1609.344)).abs() < 1e-4);
    assert_eq!(capacity, 1500.0);
    assert!(matches!(find("1>2").payoff, Payoff::Bpr { capacity: 3000.0, .. }));

    let lane = scenario.facilities.iter().find(|road| road.id == "Mill & Pond Lane").unwrap();
    assert!(ends(lane).unwrap() == "4>2" && lane.shape[0].y > lane.shape[1].y);
    assert_eq!(scenario.credit.as_deref(), Some("© OpenStreetMap contributors"));
    assert_mentions(
        &text_of(&notes),
        &["left out 0.143 km", "100% of the capacities", "illustration"],
    );
    assert_eq!(Scenario::from_json(&scenario.to_json()).unwrap(), scenario);
}

#[test]
fn overpass_json_and_geojson_give_the_same_streets() {
    let places = [(1, 0, 0), (2, 1, 0), (3, 2, 0), (4, 3, 0), (5, 4, 0), (6, 3, 2), (7, 1, 2)];
    let at = |id| {
        places
            .iter()
            .find(|it| it.0 == id)
            .map(|it| [10.0 + 0.001 * it.2 as f64, 50.0 + 0.001 * it.1 as f64])
            .unwrap()
    };
    let ways = [
        (vec![1, 2, 3], json!({"highway": "primary", "name": "High Street"})),
        (vec![3, 4, 5], json!({"highway": "primary", "name": "High Street"})),
        (
            vec![2, 7, 6, 4],
            json!({"highway": "residential", "name": "Mill & Pond Lane", "oneway": "-1"}),
        ),
        (vec![3, 6], json!({"highway": "footway"})),
    ];
    let nodes = places
        .map(|(id, ..)| json!({"type": "node", "id": id, "lon": at(id)[0], "lat": at(id)[1]}));
    let plain = ways
        .clone()
        .map(|(nodes, tags)| json!({"type": "way", "id": 1, "nodes": nodes, "tags": tags}));
    let with_points = ways.clone().map(|(nodes, tags)| {
        let geometry: Vec<_> =
            nodes.iter().map(|&id| json!({"lon": at(id)[0], "lat": at(id)[1]})).collect();
        json!({"type": "way", "id": 1, "nodes": nodes, "tags": tags, "geometry": geometry})
    });
    let features = ways.map(|(nodes, tags)| {
        let coordinates: Vec<_> = nodes.into_iter().map(at).collect();
        json!({"type": "Feature", "properties": tags, "geometry": {"type": "LineString", "coordinates": coordinates}})
    });
    let elements = [&plain[..], &nodes].concat();
    let expected = roads(&village(&Options::default()).unwrap().scenario);
    let open =
        |json: serde_json::Value| typed(&[("export.json", &json.to_string())], &Options::default());
    for json in [
        json!({"elements": elements}),
        json!({"elements": with_points}),
        json!({"type": "FeatureCollection", "features": features}),
    ] {
        assert_eq!(roads(&open(json).unwrap().scenario), expected);
    }
    let export = std::fs::read_to_string(test_file("networks/village.overpass.json")).unwrap();
    assert_eq!(roads(&open(export.parse().unwrap()).unwrap().scenario), expected);
    for (json, cause) in [
        (json!({"elements": plain}), "not their nodes"),
        (json!({"elements": nodes}), "no connected roads"),
        (json!({"elements": [{"type": "node", "id": 4, "lon": 10}]}), "node 4 has no position"),
        (json!({"elements": elements, "remark": "runtime error: Query timed out"}), "timed out"),
    ] {
        assert_mentions(&open(json).unwrap_err().to_string(), &["export.json", cause]);
    }
    let xml = village_xml();
    let cut =
        typed(&[("cut.osm", &xml[..xml.find("<way id=\"14\"").unwrap()])], &Options::default());
    assert_mentions(&cut.unwrap_err().to_string(), &["cut.osm", "cut short"]);
}

#[test]
fn made_up_trips_follow_their_seed_and_congest() {
    let with_seed = |seed| village(&Options { seed: Some(seed), ..Options::default() }).unwrap();
    assert_eq!(with_seed(4).scenario, with_seed(4).scenario);
    assert_ne!(with_seed(4).scenario.players, with_seed(5).scenario.players);
    let jammed = with_seed(4);
    let mut empty = jammed.clone();
    for road in &mut empty.scenario.facilities {
        road.payoff = Payoff::Affine { base: road.payoff.at_flow(0.0), slope: 0.0 };
    }
    let delay = total(&jammed) / total(&empty) - 1.0;
    assert!((0.2..0.3).contains(&delay), "{delay}");

    let commute = |ends: [&str; 2]| {
        village(&Options {
            home_and_work: Some(ends.map(String::from)),
            trips: Some(900.0),
            ..Options::default()
        })
    };
    let scenario = commute(["mill & pond lane", "1"]).unwrap().scenario;
    assert_eq!(scenario.players, [congestexp::scenario::GroupSpec::drivers(900, "4", "1")]);
    assert_mentions(&commute(["Low Street", "1"]).unwrap_err().to_string(), &["Low Street"]);
}

#[test]
#[ignore = "needs CONGESTEXP_DATA"]
fn the_public_maps_have_the_counted_lengths_and_their_drivers_settle() {
    for (name, counted_km) in [("west-oakland.osm", 11.0), ("monaco.osm.pbf", 472.6)] {
        let scenario = public_town(name, &[], &Options::default()).unwrap().scenario;
        let km = scenario.facilities.iter().map(|road| road.length.unwrap()).sum::<f64>() / 1000.0;
        assert!((km / counted_km - 1.0).abs() < 0.01, "{name} has {km} km");
        let horizon = scenario.horizon;
        let mut run = Simulation::of(scenario).unwrap();
        run.play(horizon);
        let report = run.report();
        assert!(
            report.flow_error.unwrap() < 0.05 && report.warnings.is_empty(),
            "{name}: {:?}",
            report.flow_error
        );
    }
}

#[test]
#[ignore = "needs CONGESTEXP_DATA"]
fn the_public_gmns_networks_have_their_files_times() {
    let first = |imported: &Imported, index: usize| match imported.scenario.facilities[index].payoff
    {
        Payoff::Bpr { free_time, capacity, .. } => {
            ((1000.0 * free_time).round() / 1000.0, capacity)
        }
        _ => panic!(),
    };
    let asu = public_town(
        "asu-gmns/link.csv",
        &["asu-gmns/zone.csv", "asu-gmns/node.csv", "asu-gmns/demand.csv"],
        &Options::default(),
    )
    .unwrap();
    // 263.93 m at 35 mph. The third has no limit, and its 80 is osm2gmns's own value for its class, in km/h.
    assert_eq!([first(&asu, 0), first(&asu, 2)], [(0.281, 5400.0), (0.148, 3600.0)]);

    let others = ["lima-gmns/config.csv", "lima-gmns/node.csv", "lima-gmns/demand.csv"];
    let refusal = public_town("lima-gmns/link.csv", &others, &Options::default()).unwrap_err();
    assert_mentions(&refusal.to_string(), &["--length-unit"]);
    let feet = Options { length_unit: Some(LengthUnit::Ft), ..Options::default() };
    let lima = public_town("lima-gmns/link.csv", &others, &feet).unwrap();
    // 277 feet at 25 mph. No link is reversed for its dir_flag, so every trip has a route.
    assert_eq!((first(&lima, 0), lima.scenario.facilities.len()), ((0.126, 1800.0), 6095));
    assert!(!text_of(&lima.notes).contains("no route"));
}
