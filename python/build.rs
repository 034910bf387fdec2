//! Puts the page in the wheel, for notebooks, if `scripts/build` has made it.

use std::path::Path;
use std::{env, fs, io};

const PAGE: &str = "../dist/congestexp.html";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed={PAGE}");
    let out = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&out).join("page.html"), fs::read(PAGE).unwrap_or_default())
}
