//! A lecturer's own scenarios and lessons, with the files that they name.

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
    // A lesson names scenarios, which name files in their turn.
    let mut wanted = named_files(&text, folder, "");
    while let Some(path) = wanted.pop() {
        if files.iter().any(|(taken, _)| *taken == path) {
            continue;
        }
        let bytes = read(&folder.join(&path))?;
        if path.ends_with(".ron") {
            wanted.extend(named_files(
                &bytes,
                folder,
                &path[..path.rfind('/').map_or(0, |at| at + 1)],
            ));
        }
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

/// Whatever stands between two quotes and is the path of a file, or that of a scenario without its
/// `.ron`. The text stands in the part `within` of `folder`.
fn named_files(text: &[u8], folder: &Path, within: &str) -> Vec<String> {
    // In UTF-16, every other byte of a plain path is zero.
    let text = String::from_utf8_lossy(text).replace('\0', "");
    let paths = text.split('"').map(|path| path.replace("\\\\", "/").replace('\\', "/"));
    let paths = paths.flat_map(|path| [format!("{within}{path}"), format!("{within}{path}.ron")]);
    let mut paths: Vec<String> = paths.filter(|path| folder.join(path).is_file()).collect();
    paths.sort_unstable();
    paths.dedup();
    paths
}
