//! A lesson in progress: its steps, and the bar that shows them.

use web_sys::MouseEvent;

use super::panel::{self, Section};
use super::tasks::{self, Task};
use super::{app, dom, follow, jobs, library, notice, opening, presenter};
use crate::lesson::{Answer, Show};
use crate::scenario::Bookmark;
use crate::view::pace::Pace;
use crate::web::message::Packed;
use crate::web::protocol::{Card, Errand, Request};

const LETTERS: [&str; 4] = ["A", "B", "C", "D"];

#[derive(Clone)]
pub enum Move {
    List,
    /// A lesson's JSON.
    Begin(String),
    /// Runs the step, then skips to its end, then goes to the next one.
    Forward,
    Back,
    Predict(usize),
    /// The run has come to the step's end.
    Explain,
    Leave,
}

pub struct Lesson {
    text: String,
    step: usize,
    card: Card,
    /// From the end of each step so far.
    facts: Vec<Packed>,
    prediction: Option<usize>,
    has_run: bool,
    answer: Option<Answer>,
    /// By step: whether the prediction was right, if one was made.
    marks: Vec<Option<bool>>,
}

pub fn connect() {
    dom::listen(&dom::element("lesson-next"), "click", |event: MouseEvent| {
        // The second half of a double click would run the next step before its question is read.
        if event.detail() != 2 {
            submit(Move::Forward);
        }
    });
    dom::on("lesson-back", "click", || submit(Move::Back));
    dom::on("lesson-close", "click", || submit(Move::Leave));
    for option in 0..LETTERS.len() {
        dom::on(&format!("option-{option}"), "click", move || submit(Move::Predict(option)));
    }
}

pub fn submit(step: Move) {
    jobs::submit(Task::Lesson(step));
}

/// The JSON that stands for a built-in lesson.
pub fn named(name: &str) -> String {
    format!("\"{}\"", name.replace(['"', '\\'], ""))
}

impl Lesson {
    pub fn bookmark(&self) -> String {
        Bookmark::of_lesson(&self.text, self.step)
    }

    /// A character for each step: `+` for a right prediction, `-` for a wrong one, `.` for none.
    pub fn written_marks(&self) -> String {
        self.marks.iter().map(|mark| mark.map_or('.', |it| if it { '+' } else { '-' })).collect()
    }

    pub fn read_marks(&mut self, written: &str) {
        for (mark, sign) in self.marks.iter_mut().zip(written.bytes()) {
            *mark = (sign != b'.').then_some(sign == b'+');
        }
    }

    /// Where the run must stop, until the step has been explained.
    pub fn stop(&self) -> Option<u64> {
        self.answer.is_none().then_some(self.card.question.to)
    }

    pub fn is_asking(&self) -> bool {
        !self.has_run
    }

    pub fn note_running(&mut self) {
        if !std::mem::replace(&mut self.has_run, true) {
            self.show();
        }
    }

    fn show(&self) {
        let Card { title, step_count, question, sequel, .. } = &self.card;
        dom::set_text("lesson-title", title);
        dom::set_text("lesson-place", &format!("Step {} of {step_count}", self.step + 1));
        dom::set_text("lesson-question", &question.question);
        dom::set_flag("page", "data-asking", !self.has_run);
        dom::set_flag("lesson", "data-answered", self.answer.is_some());
        let text = dom::cleared("lesson-text");
        match &self.answer {
            None => text.set_text_content(Some(&question.text)),
            Some(answer) => {
                let verdict = self.marks[self.step]
                    .map(|is_right| if is_right { "You were right. " } else { "Not this time. " });
                dom::append(&text, "b", verdict.unwrap_or_default());
                for sentence in &answer.explanation {
                    let doubt = if sentence.holds {
                        ""
                    } else {
                        "This run does not bear out what follows: "
                    };
                    let span = dom::append(
                        &text,
                        if sentence.holds { "span" } else { "mark" },
                        &format!("{doubt}{} ", sentence.text),
                    );
                    sentence
                        .claim
                        .iter()
                        .for_each(|claim| dom::set_attribute(&span, "data-claim", claim));
                }
            }
        }
        for option in 0..LETTERS.len() {
            let (id, text) = (format!("option-{option}"), question.options.get(option));
            let is_right =
                self.answer.as_ref().is_some_and(|it| it.right.get(option) == Some(&true));
            dom::show(&id, text.is_some());
            dom::set_text(&id, text.map_or("", |text| text));
            dom::set_flag(&id, "disabled", self.has_run);
            dom::set_flag(&id, "data-right", is_right);
            dom::set_pressed(&id, self.prediction == Some(option));
        }
        let is_last = self.step + 1 == *step_count;
        let (made, right) = (
            self.marks.iter().flatten().count(),
            self.marks.iter().flatten().filter(|&&it| it).count(),
        );
        let is_done = is_last && self.answer.is_some();
        dom::set_text(
            "lesson-score",
            &if is_done && made > 0 {
                format!("{right} of {made} predictions right")
            } else {
                String::new()
            },
        );
        dom::set_flag("lesson-back", "disabled", self.step == 0 && !self.has_run);
        dom::set_text(
            "lesson-next",
            match (self.has_run, &self.answer) {
                (false, _) => "Just run it",
                (true, None) => "Skip ahead",
                _ if !is_last => "Next",
                _ if sequel.is_some() => "Next lesson",
                _ => "Finish",
            },
        );
    }
}

/// The option that a key stands for.
pub fn option_of(key: &str) -> Option<usize> {
    LETTERS.iter().position(|letter| letter.eq_ignore_ascii_case(key))
}

pub async fn perform(step: Move) -> Result<(), String> {
    let state = app::with(|app| {
        let it = app.lesson.as_ref()?;
        let next = (it.step + 1 < it.card.step_count).then_some(it.step + 1);
        Some((it.step, next, it.has_run, it.answer.is_some(), it.card.sequel.clone()))
    });
    match (step, state) {
        (Move::List, _) => library::fill(&tasks::send(Errand::Lessons).await?.unpack::<Vec<_>>()?),
        (Move::Begin(text), _) => begin(text, 0).await?,
        (Move::Predict(option), Some((_, _, false, ..))) => run(Some(option)),
        (Move::Forward, Some((_, _, false, ..))) => run(None),
        (Move::Forward | Move::Explain, Some((_, _, _, false, _))) => explain().await?,
        (Move::Forward, Some((_, Some(next), ..))) => go_to(next).await?,
        (Move::Forward, Some((.., Some(sequel)))) => begin(named(&sequel), 0).await?,
        (Move::Forward, Some(_)) => {
            app::with(app::App::end_lesson);
            notice::show_note("You have finished. The run is now yours to change.");
        }
        (Move::Leave, Some(_)) => app::with(app::App::end_lesson),
        (Move::Back, Some((step, _, true, ..))) => go_to(step).await?,
        (Move::Back, Some((step @ 1.., ..))) => {
            go_to(step - 1).await?;
            explain().await?;
        }
        _ => {}
    }
    Ok(())
}

/// A later step may quote the earlier ones, so they are played first.
pub async fn begin(text: String, step: usize) -> Result<(), String> {
    open_step(text, 0, Vec::new(), Vec::new()).await?;
    for next in 1..=step {
        explain().await?;
        go_to(next).await?;
    }
    Ok(())
}

async fn go_to(step: usize) -> Result<(), String> {
    let so_far = app::with(|app| {
        app.lesson.as_ref().map(|it| (it.text.clone(), it.facts[..step].to_vec(), it.marks.clone()))
    });
    let Some((text, facts, marks)) = so_far else { return Ok(()) };
    open_step(text, step, facts, marks).await
}

async fn open_step(
    text: String,
    step: usize,
    facts: Vec<Packed>,
    mut marks: Vec<Option<bool>>,
) -> Result<(), String> {
    let mut card: Card =
        tasks::send(Errand::Ask { lesson: text.clone(), step, facts: facts.clone() })
            .await?
            .unpack()?;
    opening::open(Request::Open(std::mem::take(&mut card.opening)), None).await?;
    let question = card.question.clone();
    marks.resize(card.step_count, None);
    panel::show((question.show == Show::Follow).then_some(Section::Follow));
    dom::set_number("followed", 1.0);
    let (panel, mode) = match question.show {
        Show::Follow => ("follow", "regret-total"),
        Show::Regret => ("regret", "regret-total"),
        Show::RegretPerRound => ("regret", "regret-per-round"),
        Show::Convergence => ("convergence", "regret-total"),
        Show::Social => ("social", "regret-total"),
    };
    [mode, "social-mean"].into_iter().for_each(|id| dom::element(id).click());
    presenter::enlarge("");
    dom::set_attribute(&dom::element("page"), "data-lesson", panel);
    app::with(|app| {
        app.pace = Pace::steady((question.to - question.from) as f64 / question.seconds);
        app.lesson
            .insert(Lesson {
                text,
                step,
                card,
                facts,
                prediction: None,
                has_run: false,
                answer: None,
                marks,
            })
            .show();
        dom::show("lesson", true);
    });
    // From here, Tab goes to the predictions.
    dom::element("lesson").focus().ok();
    // A phone would stay with what it showed, though the step may put a chart above that.
    ["page", "lesson"].into_iter().for_each(|id| dom::element(id).set_scroll_top(0));
    tasks::update(Request::Follow(follow::player(), None)).await?;
    tasks::seek(question.from).await
}

fn run(prediction: Option<usize>) {
    notice::hide_error();
    app::with(|app| {
        let Some(lesson) = &mut app.lesson else { return };
        if prediction.is_none_or(|option| option < lesson.card.question.options.len()) {
            lesson.prediction = prediction;
            app.set_playing(true);
        }
    });
}

async fn explain() -> Result<(), String> {
    let asked = app::with(|app| {
        app.lesson
            .as_ref()
            .map(|it| (it.text.clone(), it.step, it.facts.clone(), it.card.question.clone()))
    });
    let Some((lesson, step, mut facts, question)) = asked else { return Ok(()) };
    tasks::seek(question.to).await?;
    facts.push(
        tasks::ask(Request::Facts { with_solution: question.needs_solution }).await?.packed(),
    );
    let answer: Answer =
        tasks::send(Errand::Answer { lesson, step, facts: facts.clone() }).await?.unpack()?;
    app::with(|app| {
        let Some(lesson) = &mut app.lesson else { return };
        lesson.marks[step] =
            lesson.prediction.map(|option| answer.right[option]).or(lesson.marks[step]);
        (lesson.facts, lesson.answer, lesson.has_run) = (facts, Some(answer), true);
        lesson.show();
        app.refresh();
    });
    // A phone would scroll away from the run.
    if !dom::scrolls() && !dom::has_popped() {
        dom::element("lesson-next").focus().ok();
    }
    Ok(())
}
