//! A lecturer's own scenarios, with the scripts and traces that they name.

use crate::{Result, read};
use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Map, json};
use std::path::{Path, PathBuf};

/// What the page's editor takes in all. `page/state/files.js` has the same limit.
const MOST_BYTES: usize = 16 << 20;

/// The scenarios as JSON: a list of `{name, files: {name: base64}}`. One that is no file is bundled,
/// and has no files.
pub fn gather(scenarios: &[PathBuf]) -> Result<String> {
    let mut names: Vec<String> = Vec::new();
    let mut entries = Vec::new();
    for path in scenarios {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let name = name.strip_suffix(".ron").unwrap_or(&name).to_owned();
        if names.contains(&name) {
            return Err(format!("two scenarios are called `{name}`: rename one").into());
        }
        let found = [path.clone(), path.with_added_extension("ron")]
            .into_iter()
            .find(|path| path.is_file());
        let files = found.map(|path| files(&path, &name)).transpose()?;
        entries.push(json!({ "name": name, "files": files.unwrap_or_default() }));
        names.push(name);
    }
    // Within a script element, `<` could begin the tag that ends it.
    Ok(json!(entries).to_string().replace('<', "\\u003c"))
}

fn files(scenario: &Path, name: &str) -> Result<Map<String, serde_json::Value>> {
    let text = read(scenario)?;
    let folder = scenario.parent().unwrap_or(Path::new(""));
    let mut files = vec![(format!("{name}.ron"), text.clone())];
    for path in named_files(&text, folder) {
        let bytes = read(&folder.join(&path))?;
        println!("{name}: with {path}");
        files.push((path, bytes));
    }
    if files.iter().map(|(_, bytes)| bytes.len()).sum::<usize>() > MOST_BYTES {
        let (scenario, most) = (scenario.display(), MOST_BYTES >> 20);
        return Err(
            format!("`{scenario}` and its files are over {most} MiB: use a shorter trace").into()
        );
    }
    Ok(files
        .into_iter()
        .map(|(path, bytes)| (path, BASE64_STANDARD.encode(bytes).into()))
        .collect())
}

/// Whatever stands between two quotes and is the path of a file.
fn named_files(text: &[u8], folder: &Path) -> Vec<String> {
    // In UTF-16, every other byte of a plain path is zero.
    let text = String::from_utf8_lossy(text).replace('\0', "");
    let paths = text.split('"').map(|path| path.replace("\\\\", "/").replace('\\', "/"));
    let mut paths: Vec<String> = paths.filter(|path| folder.join(path).is_file()).collect();
    paths.sort_unstable();
    paths.dedup();
    paths
}
