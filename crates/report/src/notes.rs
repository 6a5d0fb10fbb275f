//! A lesson's notes, and their Markdown. `html` makes a hand-out of them.

use crate::markdown::{escaped, paragraph, table};
use nemesis_replay::scene::{Figure, Panel, RequestColumn, Scene, Strip, Tile, TileRow};

/// The most requests in a table, before the round on show and after it.
const REQUESTS_AROUND: (i64, i64) = (24, 14);

/// A lesson, with all that its slides say and show.
#[derive(Clone, Debug)]
pub struct Notes {
    /// The lesson's title.
    pub title: String,
    /// In order.
    pub slides: Vec<SlideNotes>,
}

/// One slide of some [`Notes`]. Its words are in paragraphs.
#[derive(Clone, Debug)]
pub struct SlideNotes {
    /// It may be empty.
    pub title: String,
    /// What it says.
    pub say: Vec<String>,
    /// Who meets whom and in which round, if it shows any of that.
    pub game: Option<String>,
    /// What it shows of that round.
    pub scene: Scene,
    /// The headings of the costs and ratios, and their rows. There may be no row.
    pub ratios: (Vec<String>, Vec<Vec<String>>),
    /// The lines of a proof as they came out, and any goal.
    pub remarks: Vec<String>,
    /// Its question.
    pub ask: Vec<String>,
    /// The answer to that.
    pub answer: Vec<String>,
}

impl SlideNotes {
    /// Such as "3. The optimum", for the slide at `index`.
    pub(crate) fn heading(&self, index: usize) -> String {
        match self.title.as_str() {
            "" => format!("Slide {}", index + 1),
            title => format!("{}. {title}", index + 1),
        }
    }
}

/// The notes as Markdown.
pub fn markdown(notes: &Notes) -> String {
    let mut parts = vec![format!("# {}\n", escaped(&notes.title))];
    for (index, slide) in notes.slides.iter().enumerate() {
        let plain = |texts: &[String]| Vec::from_iter(texts.iter().cloned().map(paragraph));
        let labelled = |label: &str, texts: &[String]| {
            let mut paragraphs = plain(texts);
            paragraphs.iter_mut().take(1).for_each(|it| it.insert_str(0, &format!("**{label}** ")));
            paragraphs
        };
        parts.push(format!("## {}\n", escaped(&slide.heading(index))));
        parts.extend(plain(&slide.say));
        parts.extend(slide.game.iter().map(|game| format!("*{}.*\n", escaped(game))));
        parts.extend(requests(&slide.scene.strip, slide.scene.round as i64));
        let panels: String = slide.scene.panels.iter().map(panel).collect();
        parts.extend(Some(panels).filter(|list| !list.is_empty()));
        parts.extend(plain(&slide.scene.story));
        let (headings, rows) = &slide.ratios;
        let columns = Vec::from_iter(headings.iter().map(|heading| (heading.clone(), true)));
        parts.extend((!rows.is_empty()).then(|| table(&columns, rows)));
        parts.extend(plain(&slide.remarks));
        parts.extend(labelled("Question.", &slide.ask));
        parts.extend(labelled("Answer.", &slide.answer));
    }
    parts.join("\n")
}

/// A table with a column for each round, and its legend. A round that is pointed at has a ▼.
fn requests(strip: &Strip, now: i64) -> Vec<String> {
    let near = now - REQUESTS_AROUND.0 + 1..=now + REQUESTS_AROUND.1;
    let shown = Vec::from_iter(strip.requests.iter().filter(|it| near.contains(&it.round)));
    if shown.is_empty() {
        return Vec::new();
    }
    let row = |name: &str, cell: &dyn Fn(&RequestColumn) -> String| -> Vec<String> {
        [name.to_owned()].into_iter().chain(shown.iter().map(|it| cell(it))).collect()
    };
    let rounds = row("round", &|it| match it.round {
        ..=0 => "start".into(),
        round => format!("{round}{}", if it.is_lit { " ▼" } else { "" }),
    });
    let mut rows = vec![row("request", &|it| it.text.clone())];
    if shown.iter().any(|it| it.phase.is_some()) {
        rows.push(row("phase", &|it| it.phase.map(|phase| phase.to_string()).unwrap_or_default()));
    }
    for (index, name) in strip.rows.iter().enumerate() {
        let mark = |it: &RequestColumn| it.marks.get(index).map(|mark| mark.text.clone());
        rows.push(row(name, &|it| mark(it).unwrap_or_default()));
    }
    let is_used = |sign: &str| rows.iter().flatten().any(|cell| cell == sign);
    let signs = strip.legend.iter().filter(|it| is_used(&it.sign));
    let legend = Vec::from_iter(signs.map(|it| format!("{} {}", it.sign, it.meaning))).join(", ");
    let columns = Vec::from_iter(rounds.into_iter().map(|heading| (heading, false)));
    [table(&columns, &rows)]
        .into_iter()
        .chain((!legend.is_empty()).then(|| paragraph(legend)))
        .collect()
}

/// An item of a list. A graph is told by what stands on it, and by its edges' labels.
fn panel(Panel { title, caption, figure, .. }: &Panel) -> String {
    let tile = |Tile { text, badge, note, .. }: &Tile| match note.as_str() {
        "" => format!("{text}{badge}"),
        _ => format!("{text}{badge} ({note})"),
    };
    let tiles = |TileRow { label, tiles }: &TileRow| {
        let named = Vec::from_iter(tiles.iter().map(tile).filter(|text| !text.is_empty()));
        format!("{label} {}", named.join(", ")).trim().to_owned()
    };
    let items: Vec<String> = match figure {
        Figure::Tiles { rows } => rows.iter().map(tiles).collect(),
        Figure::Bars(all) => {
            all.bars.iter().map(|it| format!("{} {}", it.label, it.text)).collect()
        }
        Figure::Graph(graph) => {
            let name = |vertex: usize| &graph.vertices[vertex].tile.text;
            let tokens = graph.tokens.iter().map(|token| match token.towards {
                Some((to, _)) => {
                    format!("{} between {} and {}", token.sign, name(token.at), name(to))
                }
                None => format!("{} on {}", token.sign, name(token.at)),
            });
            let labelled = graph.edges.iter().filter(|edge| !edge.label.is_empty());
            let edges =
                labelled.map(|it| format!("{} to {}: {}", name(it.from), name(it.to), it.label));
            let legend = graph.legend.iter().map(|it| format!("{} is {}", it.sign, it.meaning));
            tokens.chain(edges).chain(legend).collect()
        }
    };
    let all = items.iter().chain([caption]).filter(|text| !text.is_empty());
    format!("- **{}.** {}\n", escaped(title), escaped(&Vec::from_iter(all.cloned()).join("; ")))
}
