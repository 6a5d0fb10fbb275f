//! Finds a compiler for WebAssembly, and builds `nemesis-web` with it.

use crate::Result;
use flate2::Compression;
use flate2::write::GzEncoder;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

const TARGET: &str = "wasm32-unknown-unknown";

/// Debian's compiler ships no standard library for the target, but can build one from source.
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";

/// As much as the command gives its threads. Memory that is never touched costs nothing.
const STACK_BYTES: usize = 64 << 20;

const MISSING: &str = "\
Rust's target wasm32-unknown-unknown is missing, and rustup could not add it. Do one of these:
  rustup target add wasm32-unknown-unknown
  apt-get install --no-install-recommends rustc-web rust-web-src     (Debian, beside rustup)";

/// Writes `engine.wasm.gz` into `folder`, and `glue.js`, through which a worker calls it.
pub fn build(root: &Path, folder: &Path) -> Result<()> {
    let mut cargo = cargo()?;
    cargo.current_dir(root).args(["--locked", "--package", "nemesis-web", "--lib"]);
    cargo.args(["--features", "browser"]);
    cargo.args(["--crate-type", "cdylib", "--target", TARGET, "--profile", "wasm"]);
    cargo
        .args(["--target-dir", "target", "--"])
        .arg(format!("-Clink-arg=-zstack-size={STACK_BYTES}"));
    if !cargo.status()?.success() {
        return Err("the engine did not compile to WebAssembly".into());
    }

    let compiled = root.join("target").join(TARGET).join("wasm/nemesis_web.wasm");
    let [packed, glue] = ["engine.wasm.gz", "glue.js"].map(|name| folder.join(name));
    // Binding and packing take seconds, and the next page usually has the same engine.
    let changed = |path: &Path| path.metadata().and_then(|about| about.modified()).ok();
    if changed(&glue) >= changed(&compiled).max(changed(&std::env::current_exe()?)) {
        return Ok(());
    }
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(compiled).no_modules(true)?.omit_default_module_path(true);
    bindgen.remove_name_section(true).remove_producers_section(true);
    let mut output = bindgen.generate_output()?;
    let mut packer = GzEncoder::new(Vec::new(), Compression::best());
    packer.write_all(&output.wasm_mut().emit_wasm())?;
    std::fs::write(packed, packer.finish()?)?;
    Ok(std::fs::write(glue, output.js())?)
}

/// `cargo rustc`, set up for the first compiler that can serve.
fn cargo() -> Result<Command> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.arg("rustc");
    if target_libraries(TARGET).is_some_and(|folder| folder.is_dir()) {
        return Ok(cargo);
    }
    if let Some(linker) = linker().filter(|_| debian_has_sources()) {
        cargo.env("RUSTC", DEBIAN_RUSTC).env("RUSTC_BOOTSTRAP", "1");
        cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
        cargo.arg("-Zbuild-std=std,panic_abort");
        return Ok(cargo);
    }
    let added = Command::new("rustup").args(["target", "add", TARGET]).status();
    if added.is_ok_and(|status| status.success()) { Ok(cargo) } else { Err(MISSING.into()) }
}

fn target_libraries(target: &str) -> Option<PathBuf> {
    printed("rustc", &["--print", "target-libdir", "--target", target])
}

/// The linker that comes with rustup's toolchain. Debian's compiler has none.
fn linker() -> Option<PathBuf> {
    let linker = printed("rustc", &["--print", "target-libdir"])?.with_file_name("bin/rust-lld");
    linker.is_file().then_some(linker)
}

fn debian_has_sources() -> bool {
    let sysroot = printed(DEBIAN_RUSTC, &["--print", "sysroot"]);
    sysroot.is_some_and(|sysroot| sysroot.join("lib/rustlib/src/rust/library").is_dir())
}

fn printed(rustc: &str, arguments: &[&str]) -> Option<PathBuf> {
    let output = Command::new(rustc).args(arguments).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().into())
}
