//! What a worker keeps between requests.

use std::any::Any;

use super::refusal::Refusal;
use super::session::{Session, Update};

/// One worker's state. It holds the page's open run, or else works on an experiment or a solve.
#[derive(Default)]
pub struct Engine {
    pub(super) session: Option<Session>,
    /// The run to come back to, while a person drives.
    pub(super) set_aside: Option<Session>,
    /// What an earlier request has built for the later tasks of an experiment.
    prepared: Option<Box<dyn Any>>,
}

impl Engine {
    pub(super) fn session(&mut self) -> Result<&mut Session, Refusal> {
        self.session.as_mut().ok_or(Refusal::NoRun)
    }

    pub(super) fn prepare(&mut self, prepared: impl Any) {
        self.prepared = Some(Box::new(prepared));
    }

    pub(super) fn prepared<T: Any>(&self) -> Result<&T, Refusal> {
        self.prepared.as_ref().and_then(|prepared| prepared.downcast_ref()).ok_or(Refusal::NoRun)
    }

    /// Makes a drive the open run. The run before it is set aside, unless that is a drive too.
    pub(super) fn switch_to_drive(&mut self, mut drive: Session) -> Update {
        let update = drive.update(true);
        let replaced = self.session.replace(drive);
        self.set_aside = self.set_aside.take().or(replaced);
        update
    }
}
