//! Sets `CONGESTEXP_BUILD_ID`, by which the page tells that another build has stored its view,
//! and gathers the English messages and lessons for a native program. The page downloads its own.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rustc-check-cfg=cfg(schema)");
    let mut hasher = DefaultHasher::new();
    if env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32") {
        println!("cargo::rerun-if-changed=src");
        hash_sources(Path::new("src"), &mut hasher)?;
    } else {
        // Only the command line prints the scenario's JSON Schema, so only a native build derives it.
        println!("cargo::rustc-cfg=schema");
        // A native program stores no view, so its id is constant and causes no rebuilds.
        gather_english(Path::new(&env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR")))?;
    }
    println!("cargo::rustc-env=CONGESTEXP_BUILD_ID={:016x}", hasher.finish());
    Ok(())
}

/// Writes all the Fluent files as one, and an array of each lesson's name and JSON.
fn gather_english(out: &Path) -> io::Result<()> {
    println!("cargo::rerun-if-changed=www/text/en");
    let messages = sorted_paths(Path::new("www/text/en"))?.into_iter().map(fs::read_to_string);
    fs::write(out.join("english.ftl"), messages.collect::<io::Result<String>>()?)?;

    println!("cargo::rerun-if-changed=www/lessons");
    let mut lessons = Vec::new();
    for path in sorted_paths(Path::new("www/lessons"))?.into_iter().filter(|path| path.is_file()) {
        lessons.push((path.file_stem().unwrap_or_default().to_owned(), fs::read_to_string(path)?));
    }
    fs::write(out.join("lessons.rs"), format!("{lessons:?}"))
}

fn sorted_paths(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

/// Hashes the path and text of each Rust file in a folder and below it, in the order of their paths.
fn hash_sources(folder: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    for path in sorted_paths(folder)? {
        if path.is_dir() {
            hash_sources(&path, hasher)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            path.hash(hasher);
            fs::read(&path)?.hash(hasher);
        }
    }
    Ok(())
}
