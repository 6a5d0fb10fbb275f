//! The claims in `expect`: reading them, finding the matches that they are about, and judging.

mod bind;
mod judge;
mod select;

pub use bind::{Bound, bind};
pub use judge::{Evidence, Measured, judge};
pub use select::Cast;

use crate::formula::Formula;
use crate::limits;
use crate::text::{Error, Field, Fields, Node, Result, Span, Text, Value};
use select::{Scope, Side};

/// How far from its target a limit may be, as a fraction of the target.
const DEFAULT_TOLERANCE: f64 = 0.03;

#[derive(Clone, Debug)]
pub struct Claim {
    span: Span,
    test: Test,
    scope: Scope,
    /// The player to compare with, in place of the adversary.
    versus: Option<Side>,
    within: f64,
}

#[derive(Clone, Debug)]
enum Test {
    Limit(Relation, Formula),
    Beats,
    Unbounded {
        along: Option<Text>,
    },
    /// `noun` is what the game counts.
    Exact {
        noun: &'static str,
        online: Option<Formula>,
        adversary: Option<Formula>,
    },
    Mean(Formula),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Relation {
    Converges,
    AtLeast,
    AtMost,
}

/// A claim's own fields, and then those that choose its matches.
macro_rules! scoped {
    ($($field:expr),*) => {
        &[
            $($field,)*
            ("player", "Lru"),
            ("adversary", "Oblivious(Uniform)"),
            ("k", "4"),
            ("h", "2"),
            ("params", "{\"N\": 10}"),
        ]
    };
}

const WITHIN: Field = ("within", "0.03");
const VERSUS: Field = ("versus", "Fifo");
const BOUND: &[Field] = scoped![("ratio", "\"H(k)\""), WITHIN, VERSUS];
const EXACT: &[Field] = scoped![("exactly", "12"), ("optimum", "9")];

const CLAIMS: [(&str, &[Field]); 8] = [
    ("Converges", scoped![("to", "\"k\""), WITHIN, VERSUS]),
    ("AtLeast", BOUND),
    ("AtMost", BOUND),
    ("Beats", scoped![VERSUS]),
    ("Unbounded", scoped![("along", "\"N\"")]),
    ("Faults", EXACT),
    ("Congestion", EXACT),
    ("MeanCost", scoped![("about", "\"38/3\""), WITHIN]),
];

/// The claims that can be read. What is wrong with the others goes into `problems`.
pub fn read(expect: &Node, cast: &Cast<'_>, problems: &mut Error) -> Vec<Claim> {
    let nodes = problems.keep(expect.items()).unwrap_or_default();
    if nodes.len() > limits::CLAIMS {
        let remedy = "one claim with a formula covers every k";
        problems.add(expect.error(format!("there are over {} claims", limits::CLAIMS), remedy));
        return Vec::new();
    }
    nodes.iter().filter_map(|node| problems.keep(Claim::of(node, cast))).collect()
}

impl Claim {
    fn of(node: &Node, cast: &Cast<'_>) -> Result<Self> {
        let call = node.call("a claim", "Converges(to: \"k\")")?;
        let known = CLAIMS.iter().find(|(name, _)| call.is_named(name));
        let &(name, known) =
            known.ok_or_else(|| call.unknown("claim", CLAIMS.iter().map(|c| c.0)))?;
        if known == EXACT && name != cast.kind.exact_claim {
            let remedy = format!("write `{}`", cast.kind.exact_claim);
            return Err(call.name.error(format!("`{name}` is a claim of another game"), remedy));
        }
        let fields = Fields::of(&call, known)?;
        let formula = |field| Formula::of(fields.required(field)?);
        let test = || {
            Ok(match name {
                "Converges" => Test::Limit(Relation::Converges, formula("to")?),
                "AtLeast" => Test::Limit(Relation::AtLeast, formula("ratio")?),
                "AtMost" => Test::Limit(Relation::AtMost, formula("ratio")?),
                "Beats" => fields.required("versus").map(|_| Test::Beats)?,
                "Unbounded" => Test::Unbounded {
                    along: fields.optional("along", |node| node.word("a name", "\"N\""))?,
                },
                "MeanCost" => Test::Mean(formula("about")?),
                _ => {
                    let adversary = fields.optional("optimum", Formula::of)?;
                    let online = match adversary {
                        Some(_) => fields.optional("exactly", Formula::of)?,
                        None => Some(formula("exactly")?),
                    };
                    let noun = if name == "Faults" { "faults" } else { "congestion" };
                    Test::Exact { noun, online, adversary }
                }
            })
        };
        let declared = |field: Field| known.contains(&field).then(|| fields.get(field.0)).flatten();
        let mut problems = Error::default();
        let parts = (
            problems.keep(test()),
            problems.keep(Scope::of(&fields, cast)),
            problems.keep(declared(VERSUS).map(|node| cast.player(node)).transpose()),
            problems.keep(declared(WITHIN).map_or(Ok(DEFAULT_TOLERANCE), tolerance)),
        );
        let (Some(test), Some(scope), Some(versus), Some(within)) = parts else {
            return Err(problems);
        };
        Ok(Self { span: node.span.clone(), test, scope, versus, within })
    }
}

fn tolerance(node: &Node) -> Result<f64> {
    let fraction = match &node.value {
        Value::Number(fraction) => Some(*fraction),
        Value::Text(text) => {
            let percent =
                text.value.strip_suffix('%').and_then(|number| number.trim().parse().ok());
            percent.map(|percent: f64| percent / 100.0)
        }
        _ => None,
    };
    fraction.filter(|fraction| (0.0..1.0).contains(fraction)).ok_or_else(|| {
        node.error("`within` is a fraction, from 0 to below 1", "for 5%, write `0.05` or `\"5%\"`")
    })
}
