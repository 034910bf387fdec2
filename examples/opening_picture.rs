//! Writes the pictures of the opening's map that the page shows until its wasm has arrived.
//! `scripts/build` runs this with the site's folder as the argument.
//!
//! It uses the crate's hidden modules, so it is no model for a program of your own.

use std::path::PathBuf;
use std::{env, fs, io};

use congestexp::app::headless::HeadlessPage;
use congestexp::view::color::{DARK, LIGHT, Theme};
use congestexp::view::geometry::Rect;
use congestexp::view::run::RunView;
use congestexp::view::svg;
use congestexp::view::town::{TownMap, Viewport};

/// A picture's size over that of the box around the junctions, which is at its centre.
/// `www/stage.css` has the same number, to put that box where the live map has it.
const PICTURE_OVER_MAP: f64 = 2.5;

/// The map's usual width in CSS pixels, on a laptop and on a phone. Roads keep their width as a
/// map shrinks, so one picture cannot serve both.
const MAP_WIDTHS: [(&str, f64); 2] = [("wide", 520.0), ("narrow", 280.0)];

fn main() -> io::Result<()> {
    let site = PathBuf::from(env::args_os().nth(1).expect("the argument is the site's folder"));
    let page = HeadlessPage::open("");
    let run = page.state.run.as_ref().expect("a first visit opens a run");
    for (screen, width) in MAP_WIDTHS {
        for (scheme, theme) in [("light", &LIGHT), ("dark", &DARK)] {
            let file = site.join(format!("opening-{screen}-{scheme}.svg"));
            fs::write(file, picture(run, width, theme))?;
        }
    }
    Ok(())
}

/// The run's map and scenery as SVG. It has no words, so that it suits every language.
fn picture(run: &RunView, map_width: f64, theme: &Theme) -> String {
    let map = run.scene.map.as_ref().expect("the opening is a road network");
    let junctions = Rect::enclosing(map.junctions.iter().map(|junction| junction.position));
    let size = junctions.size() * (map_width / junctions.size().x);
    let canvas = size * PICTURE_OVER_MAP;
    let viewport = Viewport { canvas, clear: Rect::around(canvas * 0.5, size), zoom: 1.0 };
    let mut town = TownMap::new(&run.scene, map, viewport);
    town.look(&run.scene, map, viewport, town.camera_for(junctions));
    let marks = [town.scenery(map, theme), town.marks_without_words(run, map, theme)].concat();
    svg::document(&marks, canvas, "")
}
