//! Networks as CSV and GeoJSON, saved in the ways that people save them.

use congestexp::game::Payoff;
use congestexp::import::{Imported, Options, SourceFile, import};
use congestexp::scenario::{Position, Scenario};

use crate::import::{Saving, encodings, text_of};
use crate::support::{assert_close, assert_mentions, test_file};

const LINKS: &str = "hamlet_links.csv";
const TRIPS: &str = "hamlet_trips.csv";
const MATRIX: &str = "hamlet_matrix.csv";
const NODES: &str = "hamlet_nodes.csv";
const POINTS: &str = "hamlet_nodes.geojson";

/// With only the last file passed through `save`.
fn open(names: &[&str], save: impl Fn(String) -> Vec<u8>) -> congestexp::Result<Imported> {
    let file = |name: &&str| {
        let text = std::fs::read_to_string(test_file(&format!("networks/{name}"))).unwrap();
        SourceFile::decode(name, &if Some(name) == names.last() { save(text) } else { text.into() })
    };
    let options =
        Options { toll_weight: Some(0.1), distance_weight: Some(2.0), ..Options::default() };
    import(&names.iter().map(file).collect::<Result<Vec<_>, _>>()?, &options)
}

fn clean(names: &[&str]) -> Scenario {
    open(names, String::into_bytes).unwrap().scenario
}

fn typed(links: &str, trips: &str) -> congestexp::Result<Imported> {
    let file = |(name, text): (&str, &str)| SourceFile::decode(name, text.as_bytes()).unwrap();
    import(&[("a.csv", trips), ("b.csv", links)].map(file), &Options::default())
}

#[test]
fn csv_gives_the_scenario_that_tntp_gives() {
    let edit = |text: String| text.replace("THRU NODE> 3", "THRU NODE> 1").into();
    let tntp = open(&["Hamlet_trips.tntp", "Hamlet_node.tntp", "Hamlet_net.tntp"], edit).unwrap();
    let expected = Scenario { title: Some("hamlet".into()), ..tntp.scenario };
    assert_eq!(clean(&[LINKS, TRIPS, NODES]), expected);
    assert_eq!(clean(&[NODES, MATRIX, LINKS]), expected);
    assert_eq!(clean(&["Hamlet_trips.tntp", NODES, LINKS]), expected);
}

#[test]
fn every_table_reads_the_same_however_it_was_saved() {
    let each_line = |text: &str, change: fn(&str) -> String| -> Vec<u8> {
        text.lines().map(|line| change(line) + "\n").collect::<String>().into()
    };
    let layouts: [Saving; 9] = [
        &|text| text.replace(',', ";").replace('.', ",").into(),
        &|text| text.replace(',', "\t").into(),
        &|text| text.replace(',', " , ").into(),
        &|text| text.to_uppercase().into(),
        &|text| text.replace('\n', "\n\n,,\n").into(),
        &|text| format!("Morning peak, counted in 2020\n\n{text}").into(),
        &|text| format!("sep=;\nHamlet;;\n{}", text.replace(',', ";").replace('.', ",")).into(),
        &|text| each_line(&text, |line| format!("\"{}\"", line.replace(',', "\",\""))),
        &|text| each_line(&text, |line| format!("{line},,")),
    ];
    let sets = [
        [TRIPS, NODES, LINKS],
        [LINKS, NODES, TRIPS],
        [LINKS, NODES, MATRIX],
        [LINKS, TRIPS, NODES],
    ];
    for names in sets {
        for (way, save) in encodings().into_iter().chain(layouts).enumerate() {
            let read = open(&names, save)
                .map(|imported| imported.scenario)
                .map_err(|error| error.to_string());
            assert_eq!(read, Ok(clean(&names)), "{} saved in way {way}", names[2]);
        }
    }
}

#[test]
fn geojson_is_projected_however_it_was_saved() {
    let names = [LINKS, TRIPS, POINTS];
    let at = |node: usize| -> Position { clean(&names).nodes[node].position.unwrap() };
    // At 60° north, a degree of longitude is half as long as one of latitude.
    assert_close(at(1).x - at(0).x, 0.02, "the width");
    assert_close(at(2).y - at(3).y, 0.02, "the height");
    let layouts: [Saving; 2] = [&|text| text.replace("\"id\"", "\"ID\"").into(), &|text| {
        text.replace('\n', "\n\n").into()
    }];
    for save in encodings().into_iter().chain(layouts) {
        assert_eq!(open(&names, save).unwrap().scenario, clean(&names));
    }
}

#[test]
fn costs_may_be_formulas_and_roads_two_way() {
    let links = "From,To,Cost,Two-way,Colour\nHome,Mill,x/100,no,red\nMill,Town,10 + x^2,yes,\n";
    let Imported { scenario, notes, .. } =
        typed(links, "O,D,Demand\nHome,Town,3\nTown,Home,2\n").unwrap();
    let roads: Vec<_> =
        scenario.facilities.iter().map(|road| (&*road.id, road.payoff.clone())).collect();
    let curve = Payoff::Polynomial { coefficients: vec![10.0, 0.0, 1.0] };
    let line = Payoff::Affine { base: 0.0, slope: 0.01 };
    assert_eq!(roads, [("Home-Mill", line), ("Mill-Town", curve.clone()), ("Town-Mill", curve)]);
    assert_mentions(
        &text_of(&notes),
        &["\"Colour\"", "2 trips with no route", "laid out automatically"],
    );
}

#[test]
fn what_is_ambiguous_or_wrong_is_refused_with_its_line() {
    let (links, trips) = ("from,to,cost\nP,Q,5\nQ,R,5\n", "origin,destination,trips\nP,R,4\n");
    for (links, trips, parts) in [
        (
            links,
            "origin,destination,trips\nP,R,\"1,500\"\n",
            &["a.csv: line 2", "1500 or 1.500"][..],
        ),
        (links, "origin;destination;trips\nP;R;1.500\n", &["line 2", "1500 or 1.500"]),
        (links, "origin;destination;trips\nP;R;1.5\n\nP;Q;2,5\n", &["line 4", "decimal marks"]),
        (links, "origin,destination,trips\nP,R,2,5\n", &["line 2", "4 values", "header has 3"]),
        (links, "origin,destination,trips\nP,Z,2\n", &["line 2", "Z", "b.csv"]),
        (links, "origin,destination,trips\nP,R,-2\n", &["line 2", "-2"]),
        (links, "origin,destination,trips\nP,,2\n", &["line 2", "\"destination\""]),
        ("from,to,cost\nP,R,5y + x\n", trips, &["b.csv: line 2", "only letter is x"]),
        ("from,to,cost\nP,R,slow\n", trips, &["line 2", "\"slow\" is not a number"]),
        ("from,to,capacity\nP,R,5\n", trips, &["line 1", "free_flow_time"]),
        ("P,R,5\nP,Q,5\n", trips, &["b.csv", "needs a header"]),
    ] {
        assert_mentions(&typed(links, trips).unwrap_err().to_string(), parts);
    }
    let nameless =
        open(&[LINKS, TRIPS, POINTS], |text| text.replacen("\"id\"", "\"kerb\"", 1).into());
    assert_mentions(&nameless.unwrap_err().to_string(), &[POINTS, "features[0]", "which node"]);
}
