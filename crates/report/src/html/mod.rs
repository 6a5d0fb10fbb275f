//! The one-file hand-out: plots, results, claims, ledgers and a replay. It fetches nothing.
//!
//! `maud` escapes all text. Only our own style, script and drawings go in as they are.

mod notes;
mod proofs;
mod replay;
mod results;
mod scene;

pub use notes::notes;

use crate::formulas::{Setting, pieces};
use crate::svg::{self, legible};
use maud::{DOCTYPE, Markup, PreEscaped, html};
use nemesis_matches::results::{Results, Verdict};
use nemesis_scenarios::handout::{Proofs, Replays};
use nemesis_syntax::words::clipped;

/// The browser is told to load nothing from anywhere.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/// The whole page.
pub fn html(results: &Results, proofs: &Proofs, replays: &Replays) -> String {
    // A lesson is indented in its file, and a blank line in it starts a paragraph.
    let lesson: Vec<&str> = results.lesson.lines().map(str::trim).collect();
    let paragraphs = lesson.split(|line| line.is_empty()).filter(|lines| !lines.is_empty());
    let sections = [
        ("plots", "Plots", plots(results)),
        ("replay", "Replay", replay::section(replays, results)),
        ("results", "Results", html! { (results::claims(results)) (results::tables(results)) }),
        ("proofs", "Proofs", proofs::section(proofs, replays, results)),
    ];
    let body = html! {
        @for lines in paragraphs { p.lesson { (typeset(&lines.join(" "))) } }
        nav { @for (id, heading, _) in &sections { a href={ "#" (id) } { (heading) } } }
        @for (id, heading, body) in &sections { section id=(id) { h2 { (heading) } (body) } }
    };
    document(&results.title, body)
}

fn document(title: &str, body: Markup) -> String {
    let title = legible(&clipped(title, 400));
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                title { (title) }
                style { (PreEscaped(include_str!("page.css"))) (PreEscaped(scene::STYLE)) }
            }
            body {
                h1 { (typeset(&title)) }
                (body)
            }
        }
    };
    page.into_string() + "\n"
}

/// The verdict on each claim, as markup for another page.
pub fn claims(results: &Results) -> String {
    results::claims(results).into_string()
}

/// The costs and ratios of each match, as markup for another page.
pub fn tables(results: &Results) -> String {
    results::tables(results).into_string()
}

/// Users' or our own text, with its formulas set as in a book.
fn typeset(text: &str) -> Markup {
    html! {
        @for (setting, piece) in pieces(&legible(text)) {
            @match setting {
                Setting::Plain => (piece),
                Setting::Variable => var { (piece) },
                Setting::Subscript => sub { (typeset(&piece)) },
                Setting::Superscript => sup { (typeset(&piece)) },
            }
        }
    }
}

fn plots(results: &Results) -> Markup {
    let (plots, notes) = svg::inline(results);
    html! {
        @for plot in plots {
            figure {
                div.wide { (PreEscaped(plot.wide)) }
                div.narrow { (PreEscaped(plot.narrow)) }
            }
        }
        @for text in notes { (note(&text)) }
    }
}

fn note(text: &str) -> Markup {
    html! { p.note { (typeset(text)) } }
}

/// An item of a list of verdicts: a sign, a statement, and under it what was found.
fn judged(verdict: Verdict, statement: &str, findings: &[String]) -> Markup {
    html! {
        li.holds[verdict == Verdict::Holds].broken[verdict == Verdict::Fails] {
            span.sign { (crate::phrases::mark(verdict)) }
            span {
                (typeset(statement))
                @for finding in findings { span.note { (typeset(finding)) } }
            }
        }
    }
}
