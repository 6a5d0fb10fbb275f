//! The `graph` field: access graphs by name, or by their edges.

use crate::edge_list::{self, EdgeList};
use nemesis_engine::paging::Graph;
use nemesis_requests::names::{Name, Names, note_on_lookalikes};
use nemesis_requests::trace;
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::{counted, grouped, quoted};
use nemesis_syntax::{Field, Fields, File, Node, Result, Span, Text, Value, all, limits};
use std::sync::Arc;

const SHAPES: [(&str, &[Field]); 7] = [
    ("Complete", &[]),
    ("Path", &[]),
    ("Cycle", &[]),
    ("Star", &[]),
    ("Tree", &[("children", "2")]),
    ("Grid", &[("rows", "3"), ("columns", "4")]),
    ("Edges", &[("list", "[(1, 2), (2, 3)]"), ("path", "\"edges.txt\"")]),
];

/// A graph with its pages' names.
pub(super) type Named = (Arc<Graph>, Arc<Names>);

/// Any access graph but the complete one.
pub(super) enum Shape {
    /// It takes any number of pages.
    Sized(fn(usize) -> Graph),
    Tree(Formula),
    Grid(Formula, Formula),
    Edges(Named),
    EdgeFile(Named),
}

impl Shape {
    pub fn of(node: &Node) -> Result<Option<Self>> {
        if matches!(node.value, Value::List(_)) {
            return Ok(Some(Self::Edges(from_edges(
                edge_list::numbered(&listed_edges(node)?),
                &node.span,
            )?)));
        }
        let call = node.call("a graph", "Path")?;
        let shape = SHAPES.iter().find(|(name, _)| call.is_named(name));
        let &(name, known) =
            shape.ok_or_else(|| call.unknown("graph", SHAPES.iter().map(|s| s.0)))?;
        let fields = Fields::of(&call, known)?;
        let formula = |field| Formula::of(fields.required(field)?);
        Ok(Some(match name {
            "Complete" => return Ok(None),
            "Path" => Self::Sized(Graph::path),
            "Cycle" => Self::Sized(Graph::cycle),
            "Star" => Self::Sized(Graph::star),
            "Tree" => {
                let children = fields.optional("children", Formula::of)?;
                Self::Tree(children.unwrap_or_else(|| Formula::constant(2.0, node.span.clone())))
            }
            "Grid" => Self::Grid(formula("rows")?, formula("columns")?),
            _ => {
                let edges = fields.either("list", "path")?;
                match &edges.value {
                    Value::Text(path) => Self::EdgeFile(from_file(&File::named_by(path)?)?),
                    _ => Self::Edges(from_edges(
                        edge_list::numbered(&listed_edges(edges)?),
                        &edges.span,
                    )?),
                }
            }
        }))
    }

    /// What a reader should know of its file.
    pub fn note(&self) -> Option<String> {
        let Self::EdgeFile((_, names)) = self else { return None };
        stray_words(names)
    }

    /// The graph on `pages` pages, unless it brings its own.
    pub fn build(&self, pages: usize, env: &Env) -> Result<Named> {
        let size =
            |formula: &Formula, what| Ok(formula.whole(env, what, 1..=limits::PAGES)? as usize);
        let graph = match self {
            Self::Edges(named) | Self::EdgeFile(named) => return Ok(named.clone()),
            Self::Sized(make) => make(pages),
            Self::Tree(children) => Graph::tree(pages, size(children, "children")?),
            Self::Grid(height, width) => {
                let (rows, columns) = (size(height, "rows")?, size(width, "columns")?);
                if rows as u64 * columns as u64 > limits::PAGES {
                    let message = format!("the grid has over {} pages", grouped(limits::PAGES));
                    return Err(width.span.error(message, "make it smaller"));
                }
                Graph::grid(rows, columns)
            }
        };
        let names = Names::plain(graph.pages());
        Ok((Arc::new(graph), Arc::new(names)))
    }
}

/// A note on words in a file of edges that may be slips: a few among numbers, or two that look
/// alike.
pub(super) fn stray_words(names: &Names) -> Option<String> {
    let (numbers, words) = (names.numbered(), names.count() - names.numbered());
    if words > numbers {
        let words = Vec::from_iter(names.pages().skip(numbers).map(|page| names.name(page)));
        return note_on_lookalikes(words.iter().map(String::as_str));
    }
    let first = names.pages().nth(numbers)?;
    let (words, first) = (counted(words as u64, "word"), quoted(&names.name(first)));
    Some(format!("the file of edges has {words} among its numbered pages, first {first}"))
}

fn listed_edges(node: &Node) -> Result<Vec<[String; 2]>> {
    let edge = |edge: &Node| match &edge.items()?[..] {
        [a, b] => Ok([a, b].map(|end| end.word("a page", "3"))),
        _ => Err(edge.expected("an edge", "(1, 2)")),
    };
    let name = |end: Result<Text>| {
        let Text { value, span } = end?;
        let is_bad_number = matches!(Name::of(value.as_bytes()), Name::Word(_))
            && value.parse().is_ok_and(f64::is_finite);
        if is_bad_number {
            return Err(span.error(
                format!("{} is not a page", quoted(&value)),
                "use a whole number or a name",
            ));
        }
        Ok(value)
    };
    all(node.items()?.iter().map(|item| edge(item).and_then(|[a, b]| Ok([name(a)?, name(b)?]))))
}

/// A file with the two ends of an edge on each line.
pub(super) fn from_file(file: &File) -> Result<Named> {
    let whole = file.read()?;
    let table = trace::table(file)?;
    let EdgeList { names, ends, .. } = EdgeList::of(file, &table)?;
    from_edges((names, ends), &whole.part(0..0))
}

fn from_edges((names, edges): (Names, Vec<[u32; 2]>), span: &Span) -> Result<Named> {
    if edges.is_empty() {
        return Err(
            span.error("the graph has no edges", "list some, like `Edges([(1, 2), (2, 3)])`")
        );
    }
    let graph = Graph::new(names.count(), edges.iter().map(|&[a, b]| (a, b)));
    if let Some((stranded, first)) = graph.stranded().zip(names.pages().next()) {
        let (from, to) = (names.shown(first), names.shown(stranded));
        let message =
            format!("the graph is in pieces: no walk leads from page {from} to page {to}");
        return Err(span.error(
            message,
            "add an edge that joins them, or put `#` before a line that is no edge",
        ));
    }
    Ok((Arc::new(graph), Arc::new(names)))
}
