//! Has Node.js put the engine, the scripts and the styles into one page, with `web/bundle.js`.

use crate::Result;
use std::path::Path;
use std::process::{Command, Stdio};

const MISSING: &str = "\
building the page needs Node.js 20 or later, with npm, and there is none on the PATH.
Install it from nodejs.org or with your package manager. `just play` and `just live` do not need it.";

/// Where `index.html` keeps the lecturer's scenarios.
const LECTURE: &str = r#"id="lecture">"#;

/// Installs the page's libraries, unless they are newer than the lock file.
pub fn install_libraries(web: &Path) -> Result<()> {
    let changed = |name: &str| web.join(name).metadata().and_then(|about| about.modified()).ok();
    if changed("node_modules/.package-lock.json") >= changed("package-lock.json") {
        return Ok(());
    }
    let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    npm.current_dir(web).args(["ci", "--omit=dev", "--ignore-scripts", "--loglevel=error"]);
    match npm.status().map_err(|_| MISSING)?.success() {
        true => Ok(()),
        false => Err("npm could not install the page's libraries: is the network up?".into()),
    }
}

pub fn assemble(web: &Path, engine: &Path, lecture: &str) -> Result<String> {
    let mut node = Command::new("node");
    node.arg(web.join("bundle.js")).arg(engine).stderr(Stdio::inherit());
    let output = node.output().map_err(|_| MISSING)?;
    if !output.status.success() {
        return Err("the page's scripts could not be bundled".into());
    }
    let page = String::from_utf8(output.stdout)?;
    Ok(page.replacen(&format!("{LECTURE}[]"), &format!("{LECTURE}{lecture}"), 1))
}
