//! Who is connected to each room, and the passing of their messages. Nothing here waits for a socket.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Instant;

use axum::extract::ws::Utf8Bytes;
use congestexp::class::keys;
use congestexp::class::protocol::{
    Addresses, Body, FromLecturer, PhoneId, Reason, ToLecturer, ToPhone, to_json,
};
use tokio::sync::mpsc;

use super::limits::{self, Allowance, Limits};

/// All the open rooms, by code.
pub struct Rooms {
    pub limits: Limits,
    addresses: Addresses,
    rooms: Mutex<HashMap<String, Room>>,
}

/// One class's connections. A room lasts while its lecturer or any phone is connected.
struct Room {
    key: String,
    lecturer: Option<Peer>,
    phones: HashMap<PhoneId, Peer>,
    /// When the lecturer's page last sent anything.
    active_at: Instant,
}

/// A room's end of a connection. Dropping it closes the connection, once its queue is sent.
struct Peer {
    queue: mpsc::Sender<Utf8Bytes>,
    closed_for: Arc<OnceLock<Reason>>,
}

/// A connection's own end: the messages for it.
pub struct Mailbox {
    pub queue: mpsc::Receiver<Utf8Bytes>,
    closed_for: Arc<OnceLock<Reason>>,
}

impl Mailbox {
    /// Why the room has dropped this connection, if it has.
    pub fn closed_for(&self) -> Option<Reason> {
        self.closed_for.get().copied()
    }
}

impl Peer {
    fn new(allowance: &Allowance) -> (Self, Mailbox) {
        let (sender, receiver) = mpsc::channel(allowance.queue);
        let closed_for = Arc::default();
        (
            Self { queue: sender, closed_for: Arc::clone(&closed_for) },
            Mailbox { queue: receiver, closed_for },
        )
    }

    fn close(self, reason: Reason) {
        self.closed_for.set(reason).ok();
    }
}

impl Room {
    fn tell_lecturer(&mut self, message: &ToLecturer) {
        let is_behind =
            |lecturer: &mut Peer| lecturer.queue.try_send(to_json(message).into()).is_err();
        if let Some(lecturer) = self.lecturer.take_if(is_behind) {
            lecturer.close(Reason::TooSlow);
            self.tell_all_phones(&ToPhone::Lecturer(false));
        }
    }

    /// Sends a message to these phones. One that is too far behind is dropped, and gets its whole
    /// screen when it connects again.
    fn tell_phones<'a>(
        &mut self,
        phones: impl IntoIterator<Item = &'a PhoneId>,
        message: &ToPhone,
    ) {
        let text = Utf8Bytes::from(to_json(message));
        for phone in phones {
            if self.phones.get(phone).is_some_and(|peer| peer.queue.try_send(text.clone()).is_err())
            {
                self.drop_phone(phone, Reason::TooSlow);
            }
        }
    }

    fn tell_all_phones(&mut self, message: &ToPhone) {
        let phones: Vec<PhoneId> = self.phones.keys().cloned().collect();
        self.tell_phones(&phones, message);
    }

    fn drop_phone(&mut self, phone: &PhoneId, reason: Reason) {
        if let Some(peer) = self.phones.remove(phone) {
            peer.close(reason);
            self.tell_lecturer(&ToLecturer::Left(phone.clone()));
        }
    }

    fn close(&mut self, reason: Reason) {
        let phones = self.phones.drain().map(|(_, peer)| peer);
        phones.chain(self.lecturer.take()).for_each(|peer| peer.close(reason));
    }

    fn is_empty(&self) -> bool {
        self.lecturer.is_none() && self.phones.is_empty()
    }
}

impl Rooms {
    pub fn new(limits: Limits, addresses: Addresses) -> Self {
        Self { limits, addresses, rooms: Mutex::default() }
    }

    /// Connects a lecturer's page to its room, and opens the room if it is not open.
    pub fn add_lecturer(&self, code: &str, key: String) -> Result<Mailbox, Reason> {
        if keys::room_code(&key).as_deref() != Some(code) {
            return Err(Reason::WrongKey);
        }
        let mut rooms = self.lock();
        let is_full = rooms.len() >= self.limits.rooms;
        let room = match rooms.entry(code.into()) {
            Entry::Occupied(open) if open.get().key != key => return Err(Reason::WrongKey),
            Entry::Occupied(open) => open.into_mut(),
            Entry::Vacant(_) if is_full => return Err(Reason::TooManyRooms),
            Entry::Vacant(place) => place.insert(Room {
                key,
                lecturer: None,
                phones: HashMap::new(),
                active_at: Instant::now(),
            }),
        };
        let (peer, mailbox) = Peer::new(&limits::LECTURER);
        if let Some(earlier) = room.lecturer.replace(peer) {
            earlier.close(Reason::Replaced);
        }
        room.active_at = Instant::now();
        let phones = room.phones.keys().cloned().collect();
        room.tell_lecturer(&ToLecturer::Ready { phones, addresses: self.addresses.clone() });
        room.tell_all_phones(&ToPhone::Lecturer(true));
        Ok(mailbox)
    }

    pub fn add_phone(&self, code: &str, phone: &PhoneId) -> Result<Mailbox, Reason> {
        let mut rooms = self.lock();
        let room = rooms.get_mut(code).ok_or(Reason::NoRoom)?;
        if room.phones.len() >= self.limits.seats && !room.phones.contains_key(phone) {
            return Err(Reason::RoomFull);
        }
        let (peer, mailbox) = Peer::new(&limits::PHONE);
        if let Some(earlier) = room.phones.insert(phone.clone(), peer) {
            earlier.close(Reason::Replaced);
        }
        room.tell_phones([phone], &ToPhone::Lecturer(room.lecturer.is_some()));
        room.tell_lecturer(&ToLecturer::Joined(phone.clone()));
        Ok(mailbox)
    }

    /// Passes on a phone's message. While the lecturer's page is away it is dropped, and the phone sends it again later.
    pub fn pass_from_phone(&self, code: &str, phone: &PhoneId, body: Body, from: &Mailbox) {
        self.in_room(code, from, |room| {
            room.tell_lecturer(&ToLecturer::Message { phone: phone.clone(), body });
        });
    }

    pub fn pass_from_lecturer(&self, code: &str, messages: Vec<FromLecturer>, from: &Mailbox) {
        self.in_room(code, from, |room| {
            room.active_at = Instant::now();
            for message in messages {
                match message {
                    FromLecturer::Send { to, body } => {
                        room.tell_phones(&to, &ToPhone::Message(&body))
                    }
                    FromLecturer::Refuse { phone, reason } => room.drop_phone(&phone, reason),
                    FromLecturer::End => room.close(Reason::Ended),
                }
            }
        });
    }

    pub fn remove_phone(&self, code: &str, phone: &PhoneId, own: &Mailbox) {
        self.in_room(code, own, |room| room.drop_phone(phone, Reason::Silent));
    }

    pub fn remove_lecturer(&self, code: &str, own: &Mailbox) {
        self.in_room(code, own, |room| {
            room.lecturer = None;
            room.tell_all_phones(&ToPhone::Lecturer(false));
        });
    }

    pub fn close_idle(&self) {
        self.lock().retain(|_, room| {
            if room.active_at.elapsed().as_secs() >= self.limits.idle_seconds {
                room.close(Reason::Idle);
            }
            !room.is_empty()
        });
    }

    /// Calls `act` on a connection's room, unless the room has dropped or replaced that connection.
    fn in_room(&self, code: &str, connection: &Mailbox, act: impl FnOnce(&mut Room)) {
        let mut rooms = self.lock();
        if let Some(room) = rooms.get_mut(code).filter(|_| connection.closed_for().is_none()) {
            act(room);
            if room.is_empty() {
                rooms.remove(code);
            }
        }
    }

    fn lock(&self) -> MutexGuard<'_, HashMap<String, Room>> {
        self.rooms.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
