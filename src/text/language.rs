//! A language's words. `docs/languages.md` says how to add one.

use serde::Deserialize;

/// The tag of English with every letter accented. Any plain word on the page has then bypassed the messages.
pub const PSEUDO_TAG: &str = "en-XA";

/// The messages and the built-in lessons of one language.
///
/// The page downloads one as `text-TAG.json`. A native program has English built in, and a worker has none.
#[derive(Clone, Debug, Deserialize)]
pub struct Language {
    /// The language's BCP 47 tag, such as `en`.
    pub tag: String,
    /// The text of the language's Fluent files, one after another.
    pub messages: String,
    /// Each built-in lesson's name and JSON.
    pub lessons: Vec<(String, String)>,
}

impl Language {
    /// The language that a thread starts with.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn initial() -> Self {
        // build.rs writes both files.
        let lessons = include!(concat!(env!("OUT_DIR"), "/lessons.rs"));
        Self {
            tag: "en".into(),
            messages: include_str!(concat!(env!("OUT_DIR"), "/english.ftl")).into(),
            lessons: lessons.map(|(name, json): (&str, &str)| (name.into(), json.into())).into(),
        }
    }

    #[cfg(target_arch = "wasm32")]
    pub fn initial() -> Self {
        Self { tag: "en".into(), messages: String::new(), lessons: Vec::new() }
    }
}
