//! Sets the formulas in a finished drawing, since `plotters` writes only plain text.

use crate::formulas::{Setting, pieces};

/// How far a script is moved from the line, in its own ems. Down is positive.
const LOWERED: f64 = 0.3;
const RAISED: f64 = -0.5;

/// `drawing` with the content of each of its `<text>` elements set as in a book.
pub(super) fn with_formulas(drawing: &str) -> String {
    let element =
        |markup: &str| match markup.strip_suffix("</text>").and_then(|it| it.rsplit_once('>')) {
            Some((opening, text)) => format!("{opening}>{}</text>", spans(text.trim())),
            None => markup.to_owned(),
        };
    drawing.split_inclusive("</text>").map(element).collect()
}

/// `text` is escaped already, and its pieces stay so.
fn spans(text: &str) -> String {
    let span = |(setting, piece): (Setting, String)| {
        // Firefox has no `baseline-shift`, so an invisible character moves back to the line.
        let script = |by: f64| {
            let piece = spans(&piece);
            format!(
                r#"<tspan font-size="70%"><tspan dy="{by}em">{piece}</tspan><tspan dy="{}em">&#8203;</tspan></tspan>"#,
                -by
            )
        };
        match setting {
            Setting::Plain => piece,
            Setting::Variable => format!(r#"<tspan font-style="italic">{piece}</tspan>"#),
            Setting::Subscript => script(LOWERED),
            Setting::Superscript => script(RAISED),
        }
    };
    pieces(&text.replace("&quot;", "\"").replace("&apos;", "'")).into_iter().map(span).collect()
}
