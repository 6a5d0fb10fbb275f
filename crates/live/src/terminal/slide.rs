//! A slide of a lesson: its words, the parts of the game that it shows, and its question.

use super::text::*;
use super::{panels, ratios, strip};
use crate::screen::{ProofLine, Screen, SlidePane};
use ratatui::style::Style;

/// Its lines, the first of which is its title. They are more than `room` only if no picture of the
/// game could make them fit.
pub(super) fn lines(screen: &Screen, pane: &SlidePane, columns: usize, room: usize) -> Vec<Line> {
    if let Some(problem) = &pane.problem {
        let title = rule("This slide cannot be shown", "", columns);
        return [vec![title], verbatim(problem, columns, PLAIN)].concat();
    }
    let scene = &screen.scene;
    let is_pointing = scene.strip.requests.iter().any(|request| request.is_lit);
    let requests = match pane.shows_requests {
        true => strip::lines(&scene.strip, scene.round, is_pointing.then_some(""), columns),
        false => Vec::new(),
    };
    let mut under: Vec<Line> = scene.story.iter().flat_map(|it| wrap(it, columns, PLAIN)).collect();
    under.extend(ratios::lines(&screen.convergence, columns));
    under.extend(pane.proof_lines.iter().flat_map(|line| checked(line, columns)));

    let paragraphs = |texts: &[String], lead: &str, style| -> Vec<Vec<Line>> {
        let indent = " ".repeat(width(lead));
        let leads = [lead].into_iter().chain(std::iter::repeat(indent.as_str()));
        leads.zip(texts).map(|(lead, text)| prose(lead, text, columns, style)).collect()
    };
    let said = paragraphs(&pane.say, "", BOLD);
    let asked = paragraphs(&pane.ask, "? ", ACCENT.patch(BOLD));
    let answered = paragraphs(&pane.answer, "▸ ", BOLD);
    let words: usize = [&said, &asked, &answered].into_iter().flatten().map(Vec::len).sum();
    let for_panels = room.saturating_sub(1 + words + requests.len() + under.len());
    let picture = [requests, panels::rows(&scene.panels, columns, for_panels).concat(), under];

    let mut blocks = [said, vec![picture.concat()], asked, answered].concat();
    blocks.retain(|block| !block.is_empty());
    // Blank lines part the blocks from the top down, as far as there is room for them.
    let mut spare = room.saturating_sub(1 + blocks.iter().map(Vec::len).sum::<usize>());
    let title = if pane.title.is_empty() {
        "─".repeat(columns).into()
    } else {
        rule(&pane.title, "", columns)
    };
    let mut lines = vec![title];
    for block in blocks {
        lines.extend(block);
        lines.extend((spare > 0).then(Line::default));
        spare = spare.saturating_sub(1);
    }
    lines
}

fn checked(ProofLine { sign, claim, evidence, .. }: &ProofLine, columns: usize) -> Vec<Line> {
    let text = format!("{claim} On this run: {evidence}");
    prose(&format!("{} ", sign.text), &text, columns, style(sign.tone))
}

/// A paragraph in which no line ends within a formula, unless that is longer than a line.
fn prose(lead: &str, text: &str, columns: usize, style: Style) -> Vec<Line> {
    /// It is as wide as a space, and no line is broken at it.
    const TIE: &str = "\u{2800}";
    let tie = |text: String, sign| text.replace(&format!(" {sign} "), &format!("{TIE}{sign}{TIE}"));
    let mut lines = hanging(lead, &"+−=≤≥<>".chars().fold(text.to_owned(), tie), columns, style);
    for span in lines.iter_mut().flat_map(|line| &mut line.spans) {
        span.content = span.content.replace(TIE, " ").into();
    }
    lines
}
