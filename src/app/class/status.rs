//! What the projector says about a class.

use super::relay::is_this_computer;
use super::{Class, Connection};
use crate::app::page::Page;
use crate::class::Room;
use crate::learn::Feedback;
use crate::text::{number, text};
use crate::view::presets;
use crate::view::words::sentences;

impl Class {
    /// What the students will see: the lecturer's choice, or else the nearest to the scenario's.
    pub fn feedback(&self, page: &Page) -> Feedback {
        let chosen = self.room.as_ref().and_then(|room| room.feedback);
        match chosen.or(page.scene().map(|scene| scene.settings.feedback)).unwrap_or_default() {
            Feedback::Expected => Feedback::Full,
            feedback => feedback,
        }
    }

    /// What is wrong with the connection, if anything is.
    pub fn trouble(&self) -> Option<String> {
        match &self.connection {
            Connection::Unwanted | Connection::Open => None,
            Connection::Connecting => Some(text!("class-connecting")),
            Connection::CutOff => Some(text!("class-cut-off")),
            Connection::Failed(sentence) => Some(sentence.clone()),
        }
    }

    /// Whether no phone can open the room's address.
    pub fn is_out_of_reach(&self) -> bool {
        self.room.as_ref().is_some_and(|room| is_this_computer(&room.url))
    }

    /// Whether the class can start, with what it will play or why it cannot.
    pub fn plan(&self, page: &Page) -> (bool, String) {
        let (Some(room), Some(scene)) = (self.room.as_ref(), page.scene()) else {
            return (false, String::new());
        };
        let title = if scene.title.is_empty() {
            text!("page-untitled")
        } else {
            presets::translated_title(&scene.title)
        };
        match room.seats().len() {
            _ if scene.map.is_none() => (false, text!("class-needs-roads")),
            0 => (false, text!("class-nobody-has-joined")),
            _ => (true, text!("class-will-play", title = title)),
        }
    }

    /// What has happened since the day before, and what each student stands for.
    pub fn news(&self, page: &Page) -> String {
        let (Some(today), Some(run)) = (self.room.as_ref().and_then(Room::today), &page.run) else {
            return String::new();
        };
        let (morning, scene) = (&today.morning, &run.scene);
        let mut parts = Vec::new();
        if let Some(yesterday) = run.class_days.iter().flatten().next_back() {
            let payoff = scene.with_unit(yesterday.payoffs[0]);
            parts.push(text!("class-yesterday", game = scene.game_kind(), payoff = payoff));
        } else {
            let cars =
                scene.vehicles_per_player * scene.settings.players as f64 / morning.players as f64;
            parts.push(text!("class-first-day", cars = scene.car_count(cars)));
        }
        let trips = morning.seats.iter().filter_map(|seat| seat.yesterday.as_ref());
        let absent = trips.filter(|trip| trip.is_by_learner).count();
        if absent > 0 {
            parts.push(text!("class-absent", count = absent));
        }
        let learners =
            morning.players - self.room.as_ref().map_or(0, |room| room.drivers().count());
        if learners > 0 {
            parts.push(text!("class-learners", count = learners));
        }
        if self.room.as_ref().is_some_and(|room| room.learners == 0) && learners > 0 {
            parts.push(text!("class-learners-needed"));
        }
        if morning.follows_event {
            parts.push(text!("class-event", event = scene.phase().label(scene)));
        }
        sentences(parts)
    }

    /// For a lesson's bar: how many have voted, or what is wrong with the connection.
    pub fn votes(&self) -> Option<String> {
        let room = self.room.as_ref()?;
        let votes: usize = room.tally()?.iter().sum();
        let counted = || {
            text!("class-voted", votes = number::count(votes as f64), seats = room.seats().len())
        };
        Some(self.trouble().unwrap_or_else(counted))
    }
}
