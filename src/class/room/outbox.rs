//! What a room has to send, so that every connected phone is up to date.

use rustc_hash::FxHashMap;

use super::{Room, Seat, Topic};
use crate::class::protocol::{FromLecturer, to_body};
use crate::class::screen::{Asking, ForPhone, Screen, StudentResults};
use crate::class::today::SeatAnswer;
use crate::sim::class::Trip;
use crate::view::scene::Scene;

/// All that a seat's screen depends on. Most of a large class shares a few screens, each sent once.
#[derive(PartialEq, Eq, Hash)]
struct ScreenKey<'a> {
    answer: &'a SeatAnswer,
    /// The seat's group and its trip of yesterday, if it drives today.
    driver: Option<(usize, &'a Option<Trip>)>,
    /// The seat's name, if no other seat can share the screen.
    name: Option<&'a str>,
}

impl Room {
    /// Returns the messages that are due, and marks them as sent.
    pub fn take_outbox(&mut self, scene: &Scene) -> Vec<FromLecturer> {
        let mut messages = std::mem::take(&mut self.refusals);
        let mut lacking_town = Vec::new();
        for seat in self.seats.iter_mut().filter(|seat| seat.is_connected) {
            if !std::mem::replace(&mut seat.has.name, true) {
                let body = to_body(&ForPhone::Name(&seat.name));
                messages.push(FromLecturer::Send { to: vec![seat.phone.clone()], body });
            }
            if !std::mem::replace(&mut seat.has.town, true) {
                lacking_town.push(seat.phone.clone());
            }
        }
        if let Some(town) = self.town.as_ref().filter(|_| !lacking_town.is_empty()) {
            messages.push(FromLecturer::Send {
                to: lacking_town,
                body: to_body(&ForPhone::Town(town)),
            });
        }

        let mut alike = FxHashMap::<ScreenKey, Vec<usize>>::default();
        for (index, seat) in self.seats.iter().enumerate() {
            if seat.is_connected && !seat.has.screen {
                alike.entry(self.screen_key(seat)).or_default().push(index);
            }
        }
        let mut served = Vec::new();
        for indices in alike.into_values() {
            if let Some(screen) = self.screen(&self.seats[indices[0]], scene) {
                let to = indices.iter().map(|&index| self.seats[index].phone.clone()).collect();
                messages.push(FromLecturer::Send { to, body: to_body(&ForPhone::Screen(&screen)) });
                served.extend(indices);
            }
        }
        for index in served {
            self.seats[index].has.screen = true;
        }
        messages
    }

    fn screen_key<'a>(&'a self, seat: &'a Seat) -> ScreenKey<'a> {
        let driver = self.today().and_then(|today| today.seat(&seat.name));
        ScreenKey {
            answer: &seat.answer,
            driver: driver.map(|driver| (driver.group, &driver.yesterday)),
            name: matches!(self.topic, Some(Topic::Debrief(_))).then_some(&seat.name),
        }
    }

    /// The screen for a seat's phone, or `None` while the data for it is missing.
    fn screen(&self, seat: &Seat, scene: &Scene) -> Option<Screen<'_>> {
        let answer = &seat.answer;
        let asking = |is_open: bool| Asking {
            turn: self.turn,
            step: answer.step,
            is_open: is_open && !answer.is_whole,
            chosen: answer.option,
        };
        Some(match self.topic.as_ref()? {
            Topic::Lobby => Screen::Lobby,
            Topic::Vote(poll) => Screen::Vote {
                asking: asking(poll.is_open),
                question: &poll.question,
                options: &poll.options,
                right: poll.right.as_deref(),
            },
            Topic::Day(today) => match today.seat(&seat.name) {
                Some(driver) => Screen::Day(today.screen(
                    driver,
                    answer,
                    asking(true),
                    self.seconds_left(),
                    scene,
                )?),
                None => Screen::Latecomer,
            },
            Topic::Debrief(debrief) => {
                let own = debrief.seats.iter().find(|own| own.name == seat.name);
                Screen::Debrief { results: own.map(|own| StudentResults::of(own, debrief, scene)) }
            }
        })
    }
}
