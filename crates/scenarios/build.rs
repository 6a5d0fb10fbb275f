//! Finds the bundled scenarios.
//!
//! `bundled` is a link to the workspace's `scenarios` folder, which `cargo package` copies into
//! the package. A checkout without symbolic links has a plain file there, and the real folder.

use std::path::Path;

fn main() {
    let here = std::env::var_os("CARGO_MANIFEST_DIR").expect("cargo sets it");
    let link = Path::new(&here).join("bundled");
    let folder = if link.is_dir() { link } else { Path::new(&here).join("../../scenarios") };
    println!("cargo::rerun-if-changed={}", folder.display());
    println!("cargo::rustc-env=NEMESIS_SCENARIOS={}", folder.display());
}
