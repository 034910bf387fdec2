//! A moment of a run, or a step of a lesson: what a link holds, and what a reload brings back.

use super::fields::{Fault, Read};
use super::json::Json;
use super::read::{ALGORITHMS, FEEDBACKS};
use super::write::{self, list, name_of, optional};
use super::{Rival, Scenario, limits, read, write_json};
use crate::Result;

#[derive(Clone, Debug, PartialEq)]
pub enum Bookmark {
    Run {
        scenario: Box<Scenario>,
        rivals: Vec<Rival>,
        round: u64,
    },
    /// A lesson's JSON, or a built-in one's name in quotes. Steps count from 0.
    Lesson {
        lesson: String,
        step: usize,
    },
}

impl Bookmark {
    pub fn from_json(text: &str) -> Result<Self> {
        let json = Json::parse(text)?;
        if json.get("lesson").is_some() {
            let fields = json.fields(&["lesson", "step"])?;
            let step = fields.optional("step", |json| json.whole(0, u32::MAX.into()))?;
            let lesson = fields.required("lesson", |json| Ok(write_json(json, 0)))?;
            return Ok(Self::Lesson { lesson, step: step.unwrap_or(0) as usize });
        }
        let fields = json.fields(&["scenario", "rivals", "round"])?;
        Ok(Self::Run {
            scenario: Box::new(fields.required("scenario", read::scenario)?),
            rivals: fields.optional("rivals", rivals)?.unwrap_or_default(),
            round: fields.optional("round", |json| json.whole(0, limits::ROUNDS))?.unwrap_or(0),
        })
    }

    /// The JSON of [`Bookmark::Run`].
    pub fn of_run(scenario: &Scenario, rivals: &[Rival], round: u64) -> String {
        let rival = |rival: &Rival| {
            Json::object(vec![
                ("algorithm", name_of(rival.algorithm, &ALGORITHMS)),
                ("feedback", name_of(rival.feedback, &FEEDBACKS)),
                ("eta", optional(rival.eta, Json::Number)),
            ])
        };
        let fields = vec![
            ("scenario", write::scenario(scenario)),
            ("rivals", if rivals.is_empty() { Json::Null } else { list(rivals, rival) }),
            ("round", Json::Number(round as f64)),
        ];
        write_json(&Json::object(fields), 0)
    }

    /// The JSON of [`Bookmark::Lesson`].
    pub fn of_lesson(lesson: &str, step: usize) -> String {
        format!("{{\"lesson\":{lesson},\"step\":{step}}}")
    }
}

pub(crate) fn rivals(json: &Json) -> Read<Vec<Rival>> {
    let rivals = json.list(read::rival)?;
    if rivals.len() > limits::RIVALS {
        return Err(Fault::new(format!("the limit is {}. Use fewer", limits::RIVALS)));
    }
    Ok(rivals)
}
