//! `just web [SCENARIO…]`: compiles the engine to WebAssembly, and writes the page that holds it.

mod lecture;
mod page;
mod wasm;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    match pack(std::env::args_os().skip(1).map(PathBuf::from).collect()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

fn pack(scenarios: Vec<PathBuf>) -> Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).ok_or("no workspace")?;
    let lecture = lecture::gather(&scenarios)?;
    let (web, engine) = (root.join("crates/web"), root.join("target/web/engine"));
    // This comes first, so that nobody waits for the engine only to learn that Node.js is missing.
    page::install_libraries(&web)?;
    std::fs::create_dir_all(&engine)?;
    wasm::build(root, &engine)?;
    let page = page::assemble(&web, &engine, &lecture)?;
    let path = root.join("target/web/nemesis.html");
    std::fs::write(&path, &page)
        .map_err(|error| format!("cannot write `{}`: {error}", path.display()))?;
    println!("Wrote {} ({:.2} MB). Open it in a browser.", path.display(), page.len() as f64 / 1e6);
    Ok(())
}

fn read(path: &Path) -> Result<Vec<u8>> {
    Ok(std::fs::read(path).map_err(|error| format!("cannot read `{}`: {error}", path.display()))?)
}
