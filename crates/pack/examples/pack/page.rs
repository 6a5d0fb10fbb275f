//! Puts the engine, the scripts and the styles into `page/index.html`.
//!
//! The scripts stay modules: an import map holds each one under its file's name.

use crate::wasm::Engine;
use crate::{Result, read};
use base64::prelude::{BASE64_STANDARD, Engine as _};
use serde_json::{Map, json};
use std::path::{Path, PathBuf};

/// The page's own folder, and the drawing of scenes, which it shares with the hand-out.
const FOLDERS: [&str; 2] = ["crates/report/src/html/scene", "crates/web/page"];

pub fn assemble(root: &Path, engine: &Engine, lecture: &str) -> Result<String> {
    let own = root.join(FOLDERS[1]);
    let mut imports = Map::new();
    for path in files(root, "js")? {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let module = BASE64_STANDARD.encode(with_bare_imports(&text(&path)?));
        imports.insert(name, format!("data:text/javascript;base64,{module}").into());
    }
    let styles = files(root, "css")?.iter().map(|path| text(path)).collect::<Result<String>>()?;
    let worker = engine.glue.clone() + &text(&own.join("worker/worker.js"))?;

    let slots = [
        ("/* styles */", styles),
        ("{\"imports\": {}}", json!({ "imports": imports }).to_string()),
        ("{{worker}}", BASE64_STANDARD.encode(worker)),
        ("{{engine}}", BASE64_STANDARD.encode(&engine.packed)),
        ("{{lecture}}", lecture.to_owned()),
    ];
    let page = text(&own.join("index.html"))?;
    Ok(slots.iter().fold(page, |page, (slot, filling)| page.replacen(slot, filling, 1)))
}

/// Turns `from "../a/b.js"` into `from "b.js"`, since a module in an import map has no folder.
fn with_bare_imports(module: &str) -> String {
    let bare = |line: &str| {
        let (start, path) = line.strip_suffix("\";")?.split_once(" from \".")?;
        Some(format!("{start} from \"{}\";", path.rsplit('/').next()?))
    };
    module.lines().map(|line| bare(line).unwrap_or_else(|| line.into()) + "\n").collect()
}

fn files(root: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for folder in FOLDERS {
        for entry in std::fs::read_dir(root.join(folder))? {
            paths.push(entry?.path());
        }
    }
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort_unstable();
    Ok(paths)
}

fn text(path: &Path) -> Result<String> {
    Ok(String::from_utf8(read(path)?)?)
}
