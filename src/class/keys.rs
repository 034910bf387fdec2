//! A room's code and a phone's id, each worked out from a secret key.
//!
//! So a relay that stores nothing still knows, after a restart, who may run a room and which phone is which.

use sha2::{Digest, Sha256};

use super::protocol::PhoneId;

const CODE_LENGTH: usize = 6;

/// The characters of a room's code. There are no vowels, so that no code is a word, and no 0 or 1,
/// which look like letters.
const CODE_LETTERS: &[u8] = b"BCDFGHJKLMNPQRSTVWXZ23456789";

/// The code of the room that this key runs, if it runs one.
///
/// A key's hash has to begin with two zero bytes. A lecturer's page finds such a key in a moment,
/// and a search for the key of a given code takes 65,536 times as long as it otherwise would.
pub fn room_code(key: &str) -> Option<String> {
    let hash = Sha256::digest(key);
    let letters = hash.strip_prefix(&[0, 0])?[..CODE_LENGTH].iter();
    Some(
        letters
            .map(|&byte| char::from(CODE_LETTERS[usize::from(byte) % CODE_LETTERS.len()]))
            .collect(),
    )
}

/// A key that runs a room, and that room's code. `random` must be secret.
pub fn new_room(random: u128) -> (String, String) {
    let with_code = |attempt: u64| {
        let key = format!("{random:032x}{attempt}");
        room_code(&key).map(|code| (key, code))
    };
    (0..).find_map(with_code).expect("one key in 65,536 runs a room")
}

/// The id by which the lecturer's page knows a phone. It is a hash, so it does not reveal the
/// phone's key.
pub fn phone_id(key: &str) -> PhoneId {
    Sha256::digest(key)[..10].iter().map(|byte| format!("{byte:02x}")).collect()
}
