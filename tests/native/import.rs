//! TNTP files: what is read, what is left out, and what is refused.

use congestexp::game::Payoff;
use congestexp::import::{Imported, Note, Options, SourceFile, import};
use congestexp::scenario::{GroupSpec, RouteSet, Scenario};
use congestexp::sim::Simulation;

use crate::support::reference::actions_of;
use crate::support::{assert_close, assert_mentions, public_file, test_file};

const PARTS: [&str; 3] = ["net", "trips", "node"];

/// The hamlet's three files, each passed through `save` with its kind.
fn hamlet(
    options: &Options,
    save: impl Fn(&str, String) -> Vec<u8>,
) -> congestexp::Result<Imported> {
    let file = |part| {
        let name = format!("Hamlet_{part}.tntp");
        let text = std::fs::read_to_string(test_file(&format!("networks/{name}"))).unwrap();
        SourceFile::decode(&name, &save(part, text)).unwrap()
    };
    import(&PARTS.map(file), options)
}

fn clean(options: &Options) -> Imported {
    hamlet(options, |_, text| text.into()).unwrap()
}

fn edited(edited_part: &str, from: &str, to: &str) -> congestexp::Result<Imported> {
    hamlet(&Options::default(), |part, text| {
        assert!(part != edited_part || text.contains(from));
        if part == edited_part { text.replacen(from, to, 1) } else { text }.into()
    })
}

pub fn text_of(notes: &[Note]) -> String {
    notes.iter().map(Note::text).collect::<Vec<_>>().join(" ")
}

fn counts(scenario: &Scenario) -> Vec<usize> {
    scenario.players.iter().map(|group| group.count).collect()
}

#[test]
fn links_zones_weights_and_trips_are_read() {
    let options = Options {
        vehicles_per_player: Some(120.0),
        toll_weight: Some(0.1),
        distance_weight: Some(2.0),
        ..Options::default()
    };
    let Imported { scenario, notes, .. } = clean(&options);
    assert_eq!(scenario.facilities[1].id, "1-4");
    let payoff = Payoff::Bpr { free_time: 4.0, capacity: 800.0, b: 0.15, power: 4.0, fixed: 8.0 };
    assert_eq!(scenario.facilities[1].payoff, payoff);
    let through: Vec<bool> = scenario.nodes.iter().map(|node| node.through).collect();
    assert_eq!(through, [false, false, true, true, true]);
    // The running totals are 12.5, 14.2 and 16.9 players. Rounding each pair would give 13, 2, 3.
    assert_eq!(counts(&scenario), [13, 1, 3]);
    assert_mentions(&text_of(&notes), &["9 roads", "20 trips within a zone", "17 players"]);
}

pub type Saving<'a> = &'a dyn Fn(String) -> Vec<u8>;

pub fn encodings() -> [Saving<'static>; 5] {
    fn utf16(text: String, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(unit).collect()
    }
    [
        &|text| text.replace('\n', "\r\n").into(),
        &|text| text.replace('\n', "\r").into(),
        &|text| format!("\u{feff}{text}").into(),
        &|text| utf16(format!("\u{feff}{text}"), u16::to_le_bytes),
        &|text| utf16(text, u16::to_be_bytes),
    ]
}

#[test]
fn files_as_people_save_them_give_the_same_scenario() {
    let layouts: [Saving; 4] = [
        &|text| text.replace("\t;", "").replace('\t', "  ").into(),
        &|text| text.replace("\t;", ";").to_lowercase().into(),
        &|text| format!("A hamlet, counted in 2020\n\n{}", text.replace('\n', "\n\n")).into(),
        &|text| [b"~ caf\xe9\n", text.replace("1200.5", "1.2005e+003").as_bytes()].concat(),
    ];
    let options = Options::default();
    for save in encodings().into_iter().chain(layouts) {
        assert_eq!(
            hamlet(&options, |_, text| save(text)).unwrap().scenario,
            clean(&options).scenario
        );
    }
}

#[test]
fn whatever_is_left_out_or_in_doubt_is_noted() {
    for (part, from, to, note) in [
        ("net", "400\t1\t2\t", "400\t1\tinf\t", "1 road with an infinite time, from 3 to 5"),
        ("net", "400\t1\t2\t", "0\t1\t2\t", "1 road with no capacity"),
        ("net", "LINKS> 9", "LINKS> 12", "says that it has 12 links, but has 9"),
        ("trips", "1 :      0.0", "1 : 7", "7 trips with no route, the first from 3 to 1"),
        ("trips", "1 :      0.0", "2 : 7", "says that it has 2,051 trips, but has 2,058"),
        ("trips", "1 :      0.0", "2 : 4e9", "but has 4,000,002,051 trips"),
        ("net", "LINKS> 9", "LINKS> inf", "links, but has 9"),
        ("node", "5\t32\t14\t;", "", "no position for 1 node, which is 5"),
    ] {
        assert_mentions(&text_of(&edited(part, from, to).unwrap().notes), &[note]);
    }
}

#[test]
fn every_note_has_a_sentence_with_its_values() {
    let file = || String::from("f.csv");
    let (from, to) = (|| String::from("A"), || String::from("B"));
    let made = |players, vehicles_each, routes| Note::Made { players, vehicles_each, routes };
    for (note, part) in [
        (
            Note::Read { junctions: 2, roads: 1, trips: 1200.4, pairs: 1 },
            "Read 2 junctions, 1 road and 1,200 trips between 1 pair.",
        ),
        (made(1, 1.0, RouteSet::All), "1 player of 1 vehicle each, with all loop-free routes and"),
        (
            made(2000, 0.5, RouteSet::Forward),
            "2,000 players of 0.5 vehicles each, with the forward",
        ),
        (made(2, 1e-100, RouteSet::Learned), "of 1e-100 vehicles each, with learned routes and"),
        (Note::SmallPairs { pairs: 2 }, "The trips of 2 small pairs make"),
        (Note::SecondPositions { used: from(), unused: to() }, "from A, and not from B."),
        (Note::FlowsAsTrips { file: file() }, "read f.csv as trips."),
        (Note::ReadAsMatrix { file: file() }, "Read f.csv as a matrix"),
        (Note::TotalsLeftOut { file: file(), line: 1200 }, "on line 1200 of f.csv."),
        (Note::UnusedColumns { file: file(), titles: vec![from(), to()] }, "f.csv: \"A\", \"B\"."),
        (
            Note::UsualParameter { file: file(), parameter: "b".into(), value: 0.15 },
            "for b, so it is the usual 0.15.",
        ),
        (Note::LinkCountDiffers { file: file(), stated: 1.0, found: 2 }, "has 1 link, but has 2."),
        (Note::InfiniteTime { roads: 2, from: from(), to: to() }, "2 roads with an infinite time"),
        (Note::NoCapacity { roads: 2, from: from(), to: to() }, "the first from A to B."),
        (
            Note::TripTotalDiffers { file: file(), stated: 0.8, found: 3.0 },
            "1 trip, but has 3 trips",
        ),
        (Note::RepeatedPairs { repeats: 1 }, "1 repeat of a pair"),
        (Note::TripsWithinZone { trips: 1.0 }, "1 trip within a zone."),
        (Note::TripsWithoutRoute { trips: 1.0, from: from(), to: to() }, "1 trip with no route"),
        (Note::FlowsWithoutRoad { file: file(), flows: 2 }, "2 flows of f.csv"),
        (Note::PublishedFlows { file: file() }, "those in f.csv."),
        (Note::NoPositions, "laid out automatically."),
        (Note::FeaturesNotPoints { file: file(), features: 2 }, "2 features of f.csv"),
        (Note::NodesWithoutRoad { file: file(), nodes: 2 }, "2 nodes of f.csv"),
        (
            Note::NodesWithoutPosition { file: file(), nodes: 2, first: from() },
            "the first being A.",
        ),
        (Note::PositionsInDegrees, "longitude and latitude."),
    ] {
        assert_mentions(&note.text(), &[part]);
    }
}

#[test]
fn parallel_links_are_both_kept() {
    let scenario = edited("net", "\t4\t3\t500", "\t3\t4\t500").unwrap().scenario;
    assert_eq!([&scenario.facilities[2].id, &scenario.facilities[3].id], ["3-4", "3-4#2"]);
}

#[test]
fn a_wrong_value_is_refused_with_its_file_and_line() {
    for (part, from, to, parts) in [
        ("net", "1200.5", "1200,5", ["Hamlet_net.tntp: line 8", "capacity \"1200,5\""]),
        ("net", "\t1\t3\t1200.5", "\tx\t3\t1200.5", ["line 8", "\"x\" is not a node"]),
        ("net", "\t3.5\t4\t", "\t3.5\t-4\t", ["line 9", "free-flow time"]),
        ("net", "\t3.5\t4\t0.15\t4\t0\t10\t1", "", ["line 9", "needs 7 values"]),
        ("trips", "330.0", "NaN", ["Hamlet_trips.tntp: line 9", "\"NaN\""]),
        ("trips", "2 :    330.0", "8 : 330", ["line 9", "node 8 is not in Hamlet_net.tntp"]),
        ("trips", "2 :    330.0", "2 330", ["line 9", "destination : trips"]),
        ("node", "\t14\t", "\tinf\t", ["Hamlet_node.tntp: line 6", "too large"]),
    ] {
        assert_mentions(&edited(part, from, to).unwrap_err().to_string(), &parts);
    }
    for (each, advice) in [(0.0, "above 0"), (1e-3, "1,000,000 players"), (1e5, "more than all")] {
        let options = Options { vehicles_per_player: Some(each), ..Options::default() };
        let refusal = hamlet(&options, |_, text| text.into()).unwrap_err().to_string();
        assert_mentions(&refusal, &["vehicles per player", advice]);
    }
}

#[test]
fn an_imported_network_settles_however_jammed_it_is() {
    for trips in ["150.0", "1500.0", "4500.0", "15000.0"] {
        let mut run = Simulation::of(edited("trips", "1500.0", trips).unwrap().scenario).unwrap();
        run.play(run.setup().scenario().horizon);
        // At an equilibrium, the mean trip is as quick as the quickest routes.
        let scenario = run.setup().scenario();
        let flows = run.report().mean_flows;
        let times: Vec<f64> = scenario
            .facilities
            .iter()
            .zip(&flows)
            .map(|(road, &x)| road.payoff.at_flow(x))
            .collect();
        let spent: f64 = flows.iter().zip(&times).map(|(flow, time)| flow * time).sum();
        let quickest = |group: &GroupSpec| {
            let routes = actions_of(scenario, &group.actions).into_iter();
            let least = routes
                .map(|route| route.iter().map(|&road| times[road]).sum())
                .fold(f64::MAX, f64::min);
            least * group.count as f64 * scenario.vehicles_per_player
        };
        let gap = 1.0 - scenario.players.iter().map(quickest).sum::<f64>() / spent;
        assert!(gap < 0.01, "{trips} trips leave a relative gap of {gap}");
    }
}

#[test]
#[ignore = "needs CONGESTEXP_DATA"]
fn the_public_braess_example_settles_where_every_route_takes_as_long() {
    let file = |part| {
        let path = public_file(&format!("Braess-Example/Braess_{part}.tntp"));
        SourceFile::decode(part, &std::fs::read(path).unwrap()).unwrap()
    };
    let [trips, net] = ["trips", "net"].map(file);
    let options = Options { vehicles_per_player: Some(0.01), ..Options::default() };
    let mut run = Simulation::of(import(&[trips, net], &options).unwrap().scenario).unwrap();
    run.play(500);
    assert_close((run.report().mean_social / 600.0).round(), 92.0, "the mean trip");
}
