//! The claims in `expect`: reading them, finding the matches that they are about, and judging.

mod bind;
mod growth;
mod judge;
mod ruling;
mod select;
mod whole_run;
mod wording;

pub use bind::BoundClaim;
pub(crate) use bind::{DraftClaims, bind};
pub use judge::judge;
pub use select::ListedSides;

use nemesis_syntax::formula::Formula;
use nemesis_syntax::words::{grouped, listed, nearest, quoted};
use nemesis_syntax::{Call, Error, Field, Fields, Node, Result, Span, Text, Value, limits};
use select::{ChosenValues, Scope, Selector};

/// How far from its target a limit may be, as a fraction of the target.
const DEFAULT_TOLERANCE: f64 = 0.03;

#[derive(Clone, Debug)]
pub struct Claim {
    span: Span,
    assertion: Assertion,
    scope: Scope,
    /// The player to compare with, in place of the adversary.
    versus: Option<Selector>,
    within: f64,
}

#[derive(Clone, Debug)]
enum Assertion {
    Limit(Relation, Formula),
    Beats,
    Unbounded {
        along: Option<Text>,
    },
    /// `noun` is what the game counts.
    Exact {
        noun: String,
        online: Option<Formula>,
        adversary: Option<Formula>,
    },
    Mean(Formula),
    WholeRun(Total, Relation, Formula),
    Anomaly {
        along: Text,
    },
}

/// What `Pays` and `Ratio` put a bound on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Total {
    Cost,
    Ratio,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Relation {
    Converges,
    AtLeast,
    AtMost,
}

impl Relation {
    fn words(self) -> &'static str {
        match self {
            Self::Converges => "converges to",
            Self::AtLeast => "at least",
            Self::AtMost => "at most",
        }
    }

    fn sign(self) -> &'static str {
        match self {
            Self::Converges => "",
            Self::AtLeast => "≥",
            Self::AtMost => "≤",
        }
    }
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

/// A game may add a word of its own for `Cost`.
const CLAIMS: [(&str, &[Field]); 10] = [
    ("Converges", scoped![("to", "\"k\""), WITHIN, VERSUS]),
    ("AtLeast", BOUND),
    ("AtMost", BOUND),
    ("Beats", scoped![VERSUS]),
    ("Unbounded", scoped![("along", "\"N\"")]),
    ("Cost", EXACT),
    ("MeanCost", scoped![("about", "\"38/3\""), WITHIN]),
    ("Pays", scoped![("at_least", "10"), ("at_most", "10")]),
    ("Ratio", scoped![("at_least", "\"k\""), ("at_most", "\"k\"")]),
    ("Anomaly", scoped![("along", "\"k\"")]),
];

/// The claims that can be read. What is wrong with the others goes into `problems`.
pub fn read(expect: &Node, sides: &ListedSides<'_>, problems: &mut Error) -> Vec<Claim> {
    let nodes = problems.keep(expect.items()).unwrap_or_default();
    if nodes.len() > limits::CLAIMS {
        let remedy = "one claim with a formula covers every k";
        problems.add(expect.error(format!("there are over {} claims", limits::CLAIMS), remedy));
        return Vec::new();
    }
    let (mut claims, mut values) = (Vec::new(), 0);
    for node in &nodes {
        let Some(claim) = problems.keep(Claim::of(node, sides)) else { continue };
        values += claim.scope.values.iter().map(ChosenValues::count).sum::<usize>();
        if values > limits::CLAIM_VALUES {
            let most = grouped(limits::CLAIM_VALUES as u64);
            let remedy = "a claim that names no value is about them all: leave the ranges out";
            problems.add(node.error(format!("the claims name over {most} values"), remedy));
            return Vec::new();
        }
        claims.push(claim);
    }
    claims
}

impl Claim {
    /// Whether it names a cost, which belongs to one sequence, and not a ratio.
    pub(crate) fn is_count(&self) -> bool {
        matches!(
            self.assertion,
            Assertion::Exact { .. } | Assertion::Mean(_) | Assertion::WholeRun(Total::Cost, ..)
        )
    }

    /// Refuses a goal that names the side which the people at the keys replace.
    pub(crate) fn admit_as_goal(&self, is_players: bool) -> Result<()> {
        match self.scope.named_side(is_players) {
            None => Ok(()),
            Some(field) => {
                let message = format!("this goal cannot choose its `{field}`");
                Err(self.span.error(message, "leave that out: it is about the game played by hand"))
            }
        }
    }

    fn of(node: &Node, sides: &ListedSides<'_>) -> Result<Self> {
        let call = node.call("a claim", "Converges(to: \"k\")")?;
        let (name, known) = look_up(&call, sides.vocabulary.exact_claim)?;
        let fields = Fields::of(&call, known)?;
        let declared = |field: Field| known.contains(&field).then(|| fields.get(field.0)).flatten();
        let mut problems = Error::default();
        let parts = (
            problems.keep(Assertion::of(name, &fields)),
            problems.keep(Scope::of(&fields, sides)),
            problems.keep(declared(VERSUS).map(|node| sides.player(node)).transpose()),
            problems.keep(declared(WITHIN).map_or(Ok(DEFAULT_TOLERANCE), tolerance)),
        );
        let (Some(assertion), Some(scope), Some(versus), Some(within)) = parts else {
            return Err(problems);
        };
        Ok(Self { span: node.span.clone(), assertion, scope, versus, within })
    }
}

/// The name and fields of the claim that `call` makes, in a game that calls `Cost` `exact_claim`.
fn look_up(call: &Call, exact_claim: &'static str) -> Result<(&'static str, &'static [Field])> {
    let own_word = Some((exact_claim, EXACT)).filter(|own| !CLAIMS.contains(own));
    let claims = || CLAIMS.into_iter().chain(own_word);
    if let Some(claim) = claims().find(|(name, _)| call.is_named(name)) {
        return Ok(claim);
    }
    let names = || claims().map(|(name, _)| name);
    if nearest(call.name.text(), names()).is_none()
        && Fields::of(call, EXACT).is_ok()
        && !call.is_bare()
    {
        let message = format!("{} is no claim of this game", quoted(call.name.text()));
        let remedy =
            format!("for an exact cost, write `{exact_claim}`. The claims are {}", listed(names()));
        return Err(call.name.error(message, remedy));
    }
    Err(call.unknown("claim", names()))
}

impl Assertion {
    fn of(name: &str, fields: &Fields) -> Result<Self> {
        let formula = |field| Formula::of(fields.required(field)?);
        Ok(match name {
            "Converges" => Self::Limit(Relation::Converges, formula("to")?),
            "AtLeast" => Self::Limit(Relation::AtLeast, formula("ratio")?),
            "AtMost" => Self::Limit(Relation::AtMost, formula("ratio")?),
            "Beats" => fields.required("versus").map(|_| Self::Beats)?,
            "Unbounded" => Self::Unbounded {
                along: fields.optional("along", |node| node.word("a name", "\"N\""))?,
            },
            "MeanCost" => Self::Mean(formula("about")?),
            "Pays" | "Ratio" => {
                let bound = Formula::of(fields.either("at_least", "at_most")?)?;
                let relation =
                    fields.get("at_least").map_or(Relation::AtMost, |_| Relation::AtLeast);
                let total = if name == "Pays" { Total::Cost } else { Total::Ratio };
                Self::WholeRun(total, relation, bound)
            }
            "Anomaly" => {
                Self::Anomaly { along: fields.required("along")?.word("a name", "\"k\"")? }
            }
            word_for_cost => {
                let adversary = fields.optional("optimum", Formula::of)?;
                let online = match adversary {
                    Some(_) => fields.optional("exactly", Formula::of)?,
                    None => Some(formula("exactly")?),
                };
                Self::Exact { noun: word_for_cost.to_lowercase(), online, adversary }
            }
        })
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
