//! The second worker's program: it reads files, links and lessons, and writes links. It plays no rounds.

use std::fmt::Write;

use qrcodegen::{QrCode, QrCodeEcc};

use super::message::{self, Packed, Reply};
use super::protocol::{Card, Errand, Found, Link, Listing, Opening, Source};
use crate::Result;
use crate::lesson::{self, BUILT_IN, Lesson};
use crate::scenario::{Bookmark, Rival, Scenario, SourceFile, import, link, presets};
use crate::sim::Facts;

pub fn start() {
    message::serve(answer);
}

fn answer(errand: Errand) -> Result<Reply> {
    let unpack =
        |facts: &[Packed]| facts.iter().map(Packed::unpack).collect::<Result<Vec<Facts>>>();
    Ok(match errand {
        Errand::Read(source) => Reply::of(&read(source)?),
        Errand::Link { bookmark, address } => {
            let url = format!("{address}#{}", link::encode(&bookmark)?);
            Reply::of(&Link { code: qr_code(&url), url })
        }
        Errand::Lessons => {
            let listing = |(name, text): (&str, &str)| {
                let Lesson { title, summary, .. } = Lesson::from_json(text)?;
                Ok(Listing { name: name.into(), title, summary, text: text.into() })
            };
            Reply::of(&BUILT_IN.into_iter().map(listing).collect::<Result<Vec<_>>>()?)
        }
        Errand::Ask { lesson: text, step, facts } => {
            let lesson = Lesson::from_json(&text)?;
            let (scenario, rivals) = lesson.run(step);
            let mut later = BUILT_IN.iter().skip_while(|(name, _)| text != format!("\"{name}\""));
            Reply::of(&Card {
                question: lesson.question(step, &unpack(&facts)?)?,
                opening: opening(scenario, rivals, Some(format!("steps[{step}]"))),
                step_count: lesson.step_count(),
                title: lesson.title,
                sequel: later.nth(1).map(|(name, _)| name.to_string()),
            })
        }
        Errand::Answer { lesson, step, facts } => {
            Reply::of(&Lesson::from_json(&lesson)?.answer(step, &unpack(&facts)?)?)
        }
    })
}

fn read(source: Source) -> Result<Found> {
    let run = |scenario, place, notes| Found::Run {
        opening: opening(scenario, Vec::new(), place),
        round: 0,
        notes,
    };
    Ok(match source {
        Source::Preset(name) => run(presets::find(&name)?, None, Vec::new()),
        Source::Scenario(text) => run(Scenario::from_json(&text)?, None, Vec::new()),
        Source::Link(part) => {
            let text = link::decode(&part)?;
            marked(&text, Some("This link")).map_err(|error| error.at("This link"))?
        }
        Source::Bookmark(text) => marked(&text, None)?,
        Source::Files { files, options } => {
            let decode = |(name, bytes): (String, Packed)| SourceFile::decode(&name, &bytes.0);
            match &files.into_iter().map(decode).collect::<Result<Vec<_>>>()?[..] {
                [file] if file.is_json() && !import::is_part(file) => {
                    match lesson::recognise(file.json()?) {
                        Some(lesson) => {
                            found_lesson(lesson, 0).map_err(|error| error.at(&file.name))?
                        }
                        None => run(file.scenario()?, Some(file.name.clone()), Vec::new()),
                    }
                }
                files => import::import_with_progress(files, &options, &mut |share| {
                    Reply::Progress(share).send()
                })
                .map(|it| run(it.scenario, Some(it.name), it.notes))?,
            }
        }
    })
}

fn marked(text: &str, place: Option<&str>) -> Result<Found> {
    match Bookmark::from_json(text)? {
        Bookmark::Run { scenario, rivals, round } => Ok(Found::Run {
            opening: opening(*scenario, rivals, place.map(String::from)),
            round,
            notes: Vec::new(),
        }),
        Bookmark::Lesson { lesson, step } => found_lesson(lesson, step),
    }
}

fn found_lesson(lesson: String, step: usize) -> Result<Found> {
    Ok(Found::Lesson { step: step.min(Lesson::from_json(&lesson)?.step_count() - 1), lesson })
}

fn opening(scenario: Scenario, rivals: Vec<Rival>, place: Option<String>) -> Packed {
    Packed::of(&Opening { scenario, rivals, place })
}

/// The least error correction gives the largest squares, which a projector needs most.
fn qr_code(url: &str) -> Option<(u32, String)> {
    let (code, mut path) = (QrCode::encode_text(url, QrCodeEcc::Low).ok()?, String::new());
    for (x, y) in (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y))) {
        if code.get_module(x, y) {
            write!(path, "M{x} {y}h1v1h-1z").ok()?;
        }
    }
    Some((code.size() as u32, path))
}
