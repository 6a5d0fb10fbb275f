//! The script and the style that draw a scene in a browser. The page uses the same files.

/// Styles everything under `.scene`.
pub(super) const STYLE: &str = include_str!("scene.css");

/// The modules joined into one, which defines `drawScene(scene, room)`. It goes into a
/// `<script type="module">`.
pub(super) fn script() -> String {
    let modules = [
        include_str!("el.js"),
        include_str!("formulas.js"),
        include_str!("signs.js"),
        include_str!("strip.js"),
        include_str!("placing.js"),
        include_str!("graph.js"),
        include_str!("scene.js"),
    ];
    let lines = modules.iter().flat_map(|module| module.lines());
    lines.filter(|line| !line.starts_with("import ")).flat_map(|line| [line, "\n"]).collect()
}
