//! Requests that are written out: in a scenario, after `--requests`, or in a file.

use super::graph::{ends, list, tuple};
use super::limits;
use super::model::{Bandwidth, Request, Routing};
use super::named_network::NamedNetwork;
use nemesis_engine::Game;
use nemesis_requests::trace;
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::{counted, same_name};
use nemesis_syntax::{Field, File, Node, Result, Span, Text, Value, all, decode};
use std::collections::BTreeMap;

pub(super) const REQUESTS: Field = ("requests", "[(a, b, 2)]");
const REQUEST: &[Field] = &[("from", "a"), ("to", "b"), ("bandwidth", "2"), ("times", "3")];

/// How the header of a file of requests may begin.
const HEADERS: [[&str; 2]; 4] =
    [["from", "to"], ["source", "target"], ["source", "destination"], ["src", "dst"]];

/// One entry of a `Sequence`, or one line of a `Trace`.
pub(super) struct WrittenRequest {
    span: Span,
    ends: [Text; 2],
    amounts: Amounts,
    times: Option<Formula>,
}

enum Amounts {
    Everywhere(Formula),
    /// One for every edge, in order.
    Listed(Span, Vec<Formula>),
    /// By edge number, for the only edges that may be used.
    ByEdge(Vec<(Formula, Formula)>),
}

impl WrittenRequest {
    /// A list such as `[(a, b, 2), (b, c)]`, or a text such as `"a b 2, b c"`.
    pub fn all_of(node: &Node) -> Result<Vec<Self>> {
        let Value::Text(text) = &node.value else {
            return all(list(node, REQUESTS)?.iter().map(Self::of));
        };
        // Where requests stand in brackets, a comma parts their words and not the requests.
        let ends: &[char] = if text.value.contains('(') { &[')'] } else { &[',', ';', '\n'] };
        let word = |word: &str| {
            let start = word.as_ptr().addr() - text.value.as_ptr().addr();
            Text { value: word.into(), span: text.place(start..start + word.len()) }
        };
        let words = |request: &str| {
            let words = request
                .split("->")
                .flat_map(|part| part.split(|c: char| c.is_whitespace() || "→,;([]".contains(c)));
            Vec::from_iter(words.filter(|word| !word.is_empty()).map(word))
        };
        Self::all_of_words(text.value.split(ends).map(words), &text.span)
    }

    /// The lines of the file that `path` names, under a header such as `from,to` or none.
    pub fn all_in_file(path: &Node) -> Result<Vec<Self>> {
        let file = File::or_standard_input(path.text("\"calls.csv\"")?)?;
        let rows = trace::table(&file)?;
        let words = rows.iter().map(|row| {
            let word = |column| Text {
                value: decode(row.field(column)),
                span: row.span(&file, Some(column)),
            };
            Vec::from_iter((0..row.width()).map(word))
        });
        let is_header = |words: &Vec<Text>| {
            let starts_with = |names: &[&str; 2]| {
                words.len() > 1
                    && names.iter().zip(words).all(|(name, word)| same_name(name, &word.value))
            };
            HEADERS.iter().any(starts_with)
        };
        Self::all_of_words(words.skip_while(is_header), &path.span)
    }

    /// Each of `requests` is the words for two nodes, and perhaps for a bandwidth.
    fn all_of_words(requests: impl Iterator<Item = Vec<Text>>, whole: &Span) -> Result<Vec<Self>> {
        let remedy = "write each like `a b` or `a b 2`: two nodes, and a bandwidth unless that is 1. \
                      Put a comma or a new line between requests";
        let request = |words: Vec<Text>| {
            let span = words[0].span.clone();
            let bandwidth = match &words[..] {
                [_, _] => Formula::constant(1.0, span.clone()),
                [_, _, amount] => Formula::parse(amount, 0..amount.value.len())?,
                _ => {
                    return Err(span.error(
                        format!("this request has {}", counted(words.len() as u64, "word")),
                        remedy,
                    ));
                }
            };
            let ends = [words[0].clone(), words[1].clone()];
            Ok(Self { span, ends, amounts: Amounts::Everywhere(bandwidth), times: None })
        };
        let requests = all(requests.filter(|words| !words.is_empty()).map(request))?;
        if requests.is_empty() {
            Err(whole.error("there is no request here", remedy))
        } else {
            Ok(requests)
        }
    }

    fn of(node: &Node) -> Result<Self> {
        let fields = tuple(node, "a request", REQUEST)?;
        let amounts = match fields.get("bandwidth") {
            None => Amounts::Everywhere(Formula::constant(1.0, node.span.clone())),
            Some(Node { span, value: Value::List(items) }) => {
                Amounts::Listed(span.clone(), all(items.iter().map(Formula::of))?)
            }
            Some(Node { value: Value::Map(entries), .. }) => {
                let entry =
                    |(edge, amount): &(_, _)| Ok((Formula::of(edge)?, Formula::of(amount)?));
                Amounts::ByEdge(all(entries.iter().map(entry))?)
            }
            Some(amount) => Amounts::Everywhere(Formula::of(amount)?),
        };
        let times = fields.optional("times", Formula::of)?;
        Ok(Self { span: node.span.clone(), ends: ends(&fields)?, amounts, times })
    }

    /// How many times in a row it is made.
    pub fn times(&self, env: &Env) -> Result<u64> {
        self.times.as_ref().map_or(Ok(1), |times| times.whole(env, "times", 0..=limits::ROUNDS))
    }

    /// The request, if the referee would admit it.
    pub fn request(&self, named: &NamedNetwork, env: &Env) -> Result<Request> {
        let node = |end: &Text| named.find(&end.value).map_err(|why| end.span.refusal(why));
        let ends = all(self.ends.iter().map(node))?;
        let request =
            Request { from: ends[0], to: ends[1], bandwidth: self.bandwidth(named, env)? };
        Routing::new(named.network().clone()).admit(None, &request).map_err(|foul| {
            let foul = foul.describe(|node| named.shown(node as usize));
            let remedy = match request.bandwidth {
                _ if request.from == request.to => "give it two different nodes",
                Bandwidth::ByEdge(_) => "give it a bandwidth on every edge of some path",
                _ if named.network().is_directed() => {
                    "add edges that lead there, or check their direction"
                }
                _ => "add edges that join the two",
            };
            self.span.error(format!("this request {foul}"), remedy)
        })?;
        Ok(request)
    }

    fn bandwidth(&self, named: &NamedNetwork, env: &Env) -> Result<Bandwidth> {
        let edges = named.network().edges().len();
        match &self.amounts {
            Amounts::Everywhere(formula) => amount(formula, env).map(Bandwidth::Everywhere),
            Amounts::Listed(span, formulas) if formulas.len() != edges => {
                let (given, edges) = (formulas.len() as u64, edges as u64);
                Err(span.error(
                    format!("{} for {}", counted(given, "bandwidth"), counted(edges, "edge")),
                    "list one for every edge, or name the edges that it may use: `{1: 2, 3: 0.5}`",
                ))
            }
            Amounts::Listed(_, formulas) => {
                let amounts = all(formulas.iter().map(|formula| amount(formula, env)))?;
                Ok(Bandwidth::by_edge(amounts.into_iter().enumerate()))
            }
            Amounts::ByEdge(entries) => {
                let mut amounts = BTreeMap::new();
                for (key, formula) in entries {
                    let number = key.whole(env, "the edge's number", 0..=u32::MAX.into())?;
                    let edge = named.edge(number as i64).map_err(|why| key.span.refusal(why))?;
                    if amounts.insert(edge, amount(formula, env)?).is_some() {
                        return Err(key
                            .span
                            .error(format!("edge {number} is given twice"), "keep one"));
                    }
                }
                Ok(Bandwidth::by_edge(amounts))
            }
        }
    }
}

/// The value of `formula`, if a request may have it as a bandwidth.
pub(super) fn amount(formula: &Formula, env: &Env) -> Result<f64> {
    Bandwidth::check(formula.value(env)?).map_err(|why| formula.span.refusal(why))
}
