//! A lesson's notes as a hand-out, with each slide's picture, and each answer folded away.

use super::{document, note, scene, typeset};
use crate::notes::{Notes, SlideNotes};
use crate::svg::legible;
use maud::{Markup, PreEscaped, html};
use serde_json::json;

/// The whole page.
pub fn notes(notes: &Notes) -> String {
    let body = html! {
        noscript { (note("The pictures need JavaScript.")) }
        @for (index, slide) in notes.slides.iter().enumerate() { (section(index, slide)) }
        script type="module" { (PreEscaped(scene::script())) (PreEscaped(include_str!("notes.js"))) }
    };
    document(&notes.title, body)
}

fn section(index: usize, slide: &SlideNotes) -> Markup {
    let (headings, rows) = &slide.ratios;
    let paragraphs =
        |texts: &[String]| html! { @for text in texts { p.lesson { (typeset(text)) } } };
    html! {
        section.slide id={ "slide-" (index + 1) } {
            h2 { (typeset(&slide.heading(index))) }
            (paragraphs(&slide.say))
            @if let Some(game) = &slide.game {
                (note(&format!("{game}.")))
                div data-scene=(legible(&json!(slide.scene).to_string())) {}
            }
            @if !rows.is_empty() {
                table {
                    tr { @for heading in headings { th { (heading) } } }
                    @for row in rows { tr { @for cell in row { td { (cell) } } } }
                }
            }
            (paragraphs(&slide.remarks))
            div.ask { (paragraphs(&slide.ask)) }
            @if !slide.answer.is_empty() { details { summary { "Answer" } (paragraphs(&slide.answer)) } }
        }
    }
}
