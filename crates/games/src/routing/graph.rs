//! The `graph` field: a network by its edges, or by its shape.

use super::limits;
use super::model::{Edge, Network};
use super::named_network::NamedNetwork;
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::grouped;
use nemesis_syntax::{Call, Field, Fields, Node, Result, Span, Text, Value, all};
use std::collections::BTreeMap;

const LIST: &[Field] = &[("edges", "[(a, b), (b, c, 2)]")];
const EDGE: &[Field] = &[("from", "a"), ("to", "b"), ("capacity", "2")];

const SHAPES: [(&str, &[Field]); 5] = [
    ("Directed", LIST),
    ("Undirected", LIST),
    ("Parallel", &[("edges", "4")]),
    ("Cycle", &[("nodes", "8")]),
    ("Grid", &[("rows", "3"), ("columns", "4")]),
];

/// A network that can be built at any point of a sweep.
pub(super) struct WrittenGraph {
    shape: Shape,
    span: Span,
}

enum Shape {
    Listed { directed: bool, links: Vec<WrittenEdge> },
    Parallel(Formula),
    Cycle(Formula),
    Grid(Formula, Formula),
}

struct WrittenEdge {
    span: Span,
    ends: [Text; 2],
    capacity: Option<Formula>,
}

impl WrittenGraph {
    pub fn of(node: &Node) -> Result<Self> {
        if matches!(node.value, Value::List(_)) {
            let remedy = "put `Directed(…)` or `Undirected(…)` around the list";
            return Err(node.error("are these edges directed?", remedy));
        }
        let call = node.call("a graph", "Undirected([(a, b), (b, c, 2)])")?;
        let shape = SHAPES.iter().find(|(name, _)| call.is_named(name));
        let &(name, known) =
            shape.ok_or_else(|| call.unknown("graph", SHAPES.iter().map(|s| s.0)))?;
        let fields = Fields::of(&call, known)?;
        let formula = |field| Formula::of(fields.required(field)?);
        let shape = match name {
            "Parallel" => Shape::Parallel(formula("edges")?),
            "Cycle" => Shape::Cycle(formula("nodes")?),
            "Grid" => Shape::Grid(formula("rows")?, formula("columns")?),
            _ => {
                let links =
                    all(list(fields.required("edges")?, LIST[0])?.iter().map(WrittenEdge::of))?;
                Shape::Listed { directed: name == "Directed", links }
            }
        };
        Ok(Self { shape, span: node.span.clone() })
    }

    pub fn build(&self, env: &Env) -> Result<NamedNetwork> {
        let size = |formula: &Formula, what, least| {
            formula.whole(env, what, least..=limits::EDGES).map(|size| size as usize)
        };
        let unit = |from, to| Edge { from, to, capacity: 1.0 };
        let numbers = |nodes: usize| (1..=nodes).map(|node| node.to_string()).collect();
        let (directed, edges, names) = match &self.shape {
            Shape::Listed { directed, links } => {
                let (edges, names) = number(links, env)?;
                (*directed, edges, names)
            }
            Shape::Parallel(edges) => {
                (true, vec![unit(0, 1); size(edges, "edges", 1)?], vec!["s".into(), "t".into()])
            }
            Shape::Cycle(nodes) => {
                let n = size(nodes, "nodes", 3)?;
                (false, (0..n).map(|node| unit(node, (node + 1) % n)).collect(), numbers(n))
            }
            Shape::Grid(rows, columns) => {
                let (rows, width) = (size(rows, "rows", 1)?, size(columns, "columns", 1)?);
                let n = rows.saturating_mul(width);
                if n as u64 > limits::EDGES {
                    let message = format!("the grid has over {} edges", grouped(limits::EDGES));
                    return Err(self.span.error(message, "make it smaller"));
                }
                let across =
                    (1..n).filter(|node| node % width > 0).map(|node| unit(node - 1, node));
                let down = (width..n).map(|node| unit(node - width, node));
                (false, across.chain(down).collect(), numbers(n))
            }
        };
        let network = Network::new(directed, edges).map_err(|why| self.span.refusal(why))?;
        Ok(NamedNetwork::new(network, names))
    }
}

impl WrittenEdge {
    fn of(node: &Node) -> Result<Self> {
        let fields = tuple(node, "an edge", EDGE)?;
        let capacity = fields.optional("capacity", Formula::of)?;
        Ok(Self { span: node.span.clone(), ends: ends(&fields)?, capacity })
    }
}

/// The edges, and the names of the nodes in the order in which they first appear.
fn number(links: &[WrittenEdge], env: &Env) -> Result<(Vec<Edge>, Vec<String>)> {
    let (mut names, mut nodes) = (Vec::new(), BTreeMap::new());
    let edges = all(links.iter().map(|link| {
        let [from, to] = link.ends.each_ref().map(|end| {
            *nodes.entry(&end.value).or_insert_with(|| {
                names.push(end.value.clone());
                names.len() - 1
            })
        });
        let capacity = link.capacity.as_ref().map_or(Ok(1.0), |capacity| capacity.value(env))?;
        let at_fault = link.capacity.as_ref().filter(|_| from != to);
        Edge::new(from, to, capacity)
            .map_err(|why| at_fault.map_or(&link.span, |capacity| &capacity.span).refusal(why))
    }))?;
    Ok((edges, names))
}

/// The items of a list in square brackets, which is the value of `field`.
pub(super) fn list(node: &Node, (field, example): Field) -> Result<&[Node]> {
    match &node.value {
        Value::List(items) if !items.is_empty() => Ok(items),
        _ => Err(node.expected(&format!("a list of {field}"), example)),
    }
}

/// The parts of an edge or a request, which may be named or in order.
pub(super) fn tuple(node: &Node, what: &str, known: &'static [Field]) -> Result<Fields> {
    let arguments = match &node.value {
        Value::Call(call) if call.name.range.is_empty() => call.arguments.clone(),
        Value::List(items) => items.iter().map(|item| (None, item.clone())).collect(),
        _ => return Err(node.expected(what, "(a, b, 2)")),
    };
    Fields::of(&Call { name: node.span.clone(), arguments }, known)
}

/// The names in the fields `from` and `to`.
pub(super) fn ends(fields: &Fields) -> Result<[Text; 2]> {
    let end = |field| {
        let node = fields.required(field)?;
        let name = node.word("a node's name", "a")?;
        if name.value.trim().is_empty() {
            return Err(node.expected("a node's name", "a"));
        }
        Ok(name)
    };
    Ok([end("from")?, end("to")?])
}
