//! Files that the user picks or drops. They wait here until the model asks for their bytes.

use std::cell::RefCell;

use js_sys::{Array, Promise, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{DragEvent, File, FileList, FileSystemDirectoryEntry, FileSystemFileEntry};

use crate::app::files::FileMessage;
use crate::web::{dom, store};
use crate::worker::files::UserFile;

/// A file with its name, which has its folder's in front if a folder was dropped.
type NamedFile = (String, File);

thread_local! {
    /// The files of each choice so far. They are only handles, and a choice that was read is empty.
    static CHOICES: RefCell<Vec<Vec<NamedFile>>> = RefCell::default();
}

pub fn connect() {
    dom::listen(&dom::element("file-picker"), "change", |_: JsValue| {
        offer_list(dom::input("file-picker").files());
        // Otherwise choosing the same file again, after mending it, would not count as a change.
        dom::set_value("file-picker", "");
    });
    dom::listen(&dom::window(), "dragover", |event: DragEvent| {
        if event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0)) {
            event.prevent_default();
            store::send(FileMessage::DragOver(true));
        }
    });
    store::send_on("drop-zone", "dragleave", || FileMessage::DragOver(false));
    dom::listen(&dom::window(), "drop", |event: DragEvent| {
        event.prevent_default();
        store::send(FileMessage::DragOver(false));
        let Some(data) = event.data_transfer() else { return };
        let entry = data.items().get(0).and_then(|item| item.webkit_get_as_entry().ok()?);
        match entry.filter(|entry| entry.is_directory() && data.items().length() == 1) {
            Some(folder) => spawn_local(async { offer(files_in(folder.unchecked_into()).await) }),
            None => offer_list(data.files()),
        }
    });
}

/// A click on a file input is the one way to its picker that works in another site's frame.
pub fn pick() {
    dom::element("file-picker").click();
}

pub fn read(choice: u32) {
    let files = CHOICES.with_borrow_mut(|choices| std::mem::take(&mut choices[choice as usize]));
    spawn_local(async { store::send(FileMessage::Read(contents(files).await)) });
}

/// A folder's own files, without hidden ones. The browser lists the first hundred, which is over the limit anyway.
async fn files_in(folder: FileSystemDirectoryEntry) -> Vec<NamedFile> {
    let listed = Promise::new(&mut |resolve, reject| {
        folder.create_reader().read_entries_with_callback_and_callback(&resolve, &reject).ok();
    });
    let mut files = Vec::new();
    for entry in Array::from(&JsFuture::from(listed).await.unwrap_or_else(|_| Array::new().into()))
    {
        let entry: FileSystemFileEntry = entry.unchecked_into();
        if entry.is_file() && !entry.name().starts_with('.') {
            let file = Promise::new(&mut |resolve, reject| {
                entry.file_with_callback_and_callback(&resolve, &reject)
            });
            let name = format!("{}/{}", folder.name(), entry.name());
            files.extend(JsFuture::from(file).await.ok().map(|file| (name, file.unchecked_into())));
        }
    }
    files
}

fn offer_list(list: Option<FileList>) {
    if let Some(list) = list.filter(|list| list.length() > 0) {
        offer(
            (0..list.length())
                .filter_map(|index| list.get(index))
                .map(|file| (file.name(), file))
                .collect(),
        );
    }
}

fn offer(files: Vec<NamedFile>) {
    let names_and_sizes =
        files.iter().map(|(name, file)| (name.clone(), file.size() as u64)).collect();
    let choice = CHOICES.with_borrow_mut(|choices| {
        choices.push(files);
        choices.len() as u32 - 1
    });
    store::send(FileMessage::Chosen { choice, names_and_sizes });
}

/// An error is the name of a file that could not be read.
async fn contents(files: Vec<NamedFile>) -> Result<Vec<UserFile>, String> {
    let mut read = Vec::new();
    for (name, file) in files {
        let buffer = JsFuture::from(file.array_buffer()).await.map_err(|_| name.clone())?;
        read.push(UserFile { name, bytes: Uint8Array::new(&buffer).to_vec() });
    }
    Ok(read)
}
