//! Opening a bookmark, which may hold a run, a lesson or a class's run.

use super::page::{Job, Outcome};
use super::{class, lesson, open};
use crate::worker::open::{Open, Opened, Source};

/// A lesson opens at its step, with these written marks. Any other run opens at round 0, and the
/// result is the round that its bookmark wants.
pub(super) async fn open(job: &mut Job, source: Source, marks: &str) -> Outcome<u64> {
    match job.ask_new_worker(Open(source)).await? {
        (worker, Opened::Run { update, round }) => {
            open::begin(job, worker, *update);
            return Ok(round);
        }
        (_, Opened::Lesson { lesson, step }) => lesson::resume(job, lesson, step, marks).await?,
        (_, Opened::Class { text, origin }) => class::open_run(job, text, origin).await?,
    }
    Ok(0)
}
