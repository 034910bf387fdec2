//! The editor's drafts in IndexedDB, which has room for cities.

use std::cell::RefCell;

use js_sys::{Array, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};

use crate::app::editor::EditorMessage;
use crate::editor::KeptDraft;
use crate::web::{dom, store};

const DATABASE_NAME: &str = "congestexp";
const STORE_NAME: &str = "drafts";

thread_local! {
    /// The database. It stays open from the first reading, so that a write begins before the page can be left.
    static DATABASE: RefCell<Option<IdbDatabase>> = const { RefCell::new(None) };
}

/// A browser that keeps nothing has no drafts.
pub fn read() {
    spawn_local(async {
        let records = read_records().await.unwrap_or_default();
        let drafts = records.iter().filter_map(|it| serde_wasm_bindgen::from_value(it).ok());
        store::send(EditorMessage::DraftsRead(drafts.collect()));
    });
}

pub fn write(draft: KeptDraft) {
    let ending = begin_writing(&draft);
    spawn_local(async {
        let has_worked = match ending {
            Ok(ending) => ending.await.is_ok(),
            Err(_) => false,
        };
        store::send(EditorMessage::DraftStored { id: draft.id, has_worked });
    });
}

pub fn delete(id: &str) {
    drafts(IdbTransactionMode::Readwrite).and_then(|drafts| drafts.delete(&id.into())).ok();
}

async fn read_records() -> Result<Array, JsValue> {
    if DATABASE.with_borrow(Option::is_none) {
        let factory = dom::window().indexed_db()?.ok_or(JsValue::NULL)?;
        let request = factory.open(DATABASE_NAME)?;
        let upgraded = request.clone();
        dom::listen(&request, "upgradeneeded", move |_: JsValue| {
            let database = upgraded.result().map(IdbDatabase::unchecked_from_js);
            database.and_then(|database| database.create_object_store(STORE_NAME)).ok();
        });
        DATABASE.set(Some(result_of(&request).await?.unchecked_into()));
    }
    Ok(result_of(&drafts(IdbTransactionMode::Readonly)?.get_all()?).await?.unchecked_into())
}

/// A full disk shows only when the transaction ends, so that is what the result waits for.
fn begin_writing(draft: &KeptDraft) -> Result<JsFuture, JsValue> {
    let drafts = drafts(IdbTransactionMode::Readwrite)?;
    drafts.put_with_key(&serde_wasm_bindgen::to_value(draft)?, &draft.id.as_str().into())?;
    let transaction = drafts.transaction();
    // Left to commit by itself, it would be lost to a reload that comes at once.
    #[expect(deprecated, reason = "only web-sys marks it so; it is in IndexedDB 3.0")]
    transaction.commit()?;
    Ok(JsFuture::from(Promise::new(&mut |resolve, reject| {
        transaction.set_oncomplete(Some(&resolve));
        transaction.set_onabort(Some(&reject));
    })))
}

fn drafts(mode: IdbTransactionMode) -> Result<IdbObjectStore, JsValue> {
    let database = DATABASE.with_borrow(Clone::clone).ok_or(JsValue::NULL)?;
    database.transaction_with_str_and_mode(STORE_NAME, mode)?.object_store(STORE_NAME)
}

async fn result_of(request: &IdbRequest) -> Result<JsValue, JsValue> {
    let ending = Promise::new(&mut |resolve, reject| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&reject));
    });
    JsFuture::from(ending).await?;
    request.result()
}
