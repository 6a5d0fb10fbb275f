//! Finds a compiler for WebAssembly, and builds `nemesis-web` with it.

use crate::{Result, read};
use lzma_rust2::{LzmaOptions, LzmaWriter};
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

/// The compiled engine.
pub struct Engine {
    /// The module, in LZMA.
    pub packed: Vec<u8>,
    /// The script through which a worker calls the module.
    pub glue: String,
}

pub fn build(root: &Path) -> Result<Engine> {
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
    let [packed, glue] = ["lzma", "js"].map(|extension| compiled.with_added_extension(extension));
    // Binding and packing take seconds, and the next page usually has the same engine.
    let changed = |path: &Path| path.metadata().and_then(|about| about.modified()).ok();
    if changed(&glue) < changed(&compiled).max(changed(&std::env::current_exe()?)) {
        let engine = bind(&compiled)?;
        std::fs::write(&packed, engine.packed)?;
        std::fs::write(&glue, engine.glue)?;
    }
    Ok(Engine { packed: read(&packed)?, glue: String::from_utf8(read(&glue)?)? })
}

fn bind(compiled: &Path) -> Result<Engine> {
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(compiled).no_modules(true)?.omit_default_module_path(true);
    bindgen.remove_name_section(true).remove_producers_section(true);
    let mut output = bindgen.generate_output()?;
    let module = output.wasm_mut().emit_wasm();
    // `page/lzma.js` reads these properties only.
    let options = LzmaOptions { lc: 3, lp: 0, pb: 0, ..LzmaOptions::default() };
    let mut packed = LzmaWriter::new_use_header(Vec::new(), &options, Some(module.len() as u64))?;
    packed.write_all(&module)?;
    Ok(Engine { glue: output.js().to_owned(), packed: packed.finish()? })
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
