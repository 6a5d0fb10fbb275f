//! What playing a scenario finds. Every export is made from these types.

use nemesis_engine::Class;
pub use nemesis_engine::Expectation;
use nemesis_engine::stats::Interval;
use nemesis_syntax::formula::Env;
use nemesis_syntax::words::numeral;

/// A played scenario.
#[derive(Clone, Debug)]
pub struct Results {
    /// The scenario's title, or else its file's name.
    pub title: String,
    /// Its lesson, which may be empty.
    pub lesson: String,
    /// The seed that was played.
    pub seed: u64,
    /// The game's words.
    pub terms: Terms,
    /// The sizes and parameters that take several values.
    pub swept: Vec<String>,
    /// The finished matches: by adversary, then by player, then along the sweep.
    pub outcomes: Vec<Outcome>,
    /// How many matches were not finished, because the run was stopped.
    pub unfinished: usize,
    /// How many claims are about a player, adversary or value that the flags removed.
    pub skipped_claims: usize,
    /// Given if the run is about the counts on one sequence, and not about a ratio's limit.
    pub exercise: Option<Exercise>,
}

impl Results {
    /// Whether no claim fails.
    pub fn ok(&self) -> bool {
        let mut claims = self.outcomes.iter().flat_map(|outcome| &outcome.claims);
        claims.all(|claim| claim.verdict != Verdict::Fails)
    }
}

/// The one fixed sequence of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exercise {
    /// The word for a round that costs nothing, such as "hit".
    pub free_round: &'static str,
    /// The word for any other round, such as "fault".
    pub paid_round: &'static str,
    /// Its first requests as they were read.
    pub requests: Vec<String>,
    pub is_from_file: bool,
}

impl Exercise {
    /// The most requests in a short sequence.
    pub const SHORT: u64 = 1000;
}

/// A game's words for a report.
#[derive(Clone, Debug)]
pub struct Terms {
    /// What the player pays, such as "faults".
    pub cost: &'static str,
    /// What `Outcome::items` counts, such as "page".
    pub item: &'static str,
    /// How the start bears on the costs, such as "cold faults counted".
    pub start: Option<String>,
    /// Ratios from the game's theory, which a plot of a sweep shows.
    pub landmarks: &'static [Landmark],
    /// Whether its ratios are strict: they have no additive constant, and so no warm-up.
    pub is_strict: bool,
}

/// A known ratio that depends on one name with whole values.
#[derive(Clone, Copy, Debug)]
pub struct Landmark {
    /// The name that it depends on, such as "k".
    pub along: &'static str,
    /// What a plot calls it.
    pub name: &'static str,
    /// How a claim would write it, without spaces.
    pub formula: &'static str,
    pub at: fn(f64) -> f64,
}

/// Who meets whom, and at which point of the sweep.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    /// The player, as `Lru`.
    pub player: String,
    /// The adversary, as `Oblivious(Zipf(alpha: 1.0))`.
    pub adversary: String,
    /// The adversary's class.
    pub class: Class,
    /// The adversary without its class.
    pub strategy: String,
    /// The sizes that its game has as fields, such as k and h in paging.
    pub sizes: Vec<(&'static str, usize)>,
    /// The parameters' values.
    pub params: Vec<(String, f64)>,
    /// Everything that a claim's formula may use.
    pub env: Env,
}

impl Label {
    /// The size of this name, in a game that has it.
    pub fn size(&self, name: &str) -> Option<usize> {
        self.sizes.iter().find(|size| size.0 == name).map(|size| size.1)
    }

    /// The value of a size or a parameter.
    pub fn value(&self, name: &str) -> Option<f64> {
        self.env.get(name)
    }

    /// Its sizes and parameters for which `wanted` is true, as "k = 8". A size that only repeats
    /// the first is left out.
    pub fn values(&self, wanted: impl Fn(&str) -> bool) -> Vec<String> {
        let is_telling =
            |size: &&(&str, usize)| **size == self.sizes[0] || size.1 != self.sizes[0].1;
        let sizes = self.sizes.iter().filter(is_telling).map(|&(name, size)| (name, size as f64));
        let params = self.params.iter().map(|(name, value)| (name.as_str(), *value));
        let wanted = sizes.chain(params).filter(|(name, _)| wanted(name));
        wanted.map(|(name, value)| format!("{name} = {}", numeral(value))).collect()
    }
}

/// A player or strategy without its arguments.
pub fn name_of(side: &str) -> &str {
    side.split('(').next().unwrap_or_default()
}

/// One match, over all its trials.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// Which match it is.
    pub label: Label,
    /// How many different things can be requested, in a game that counts them.
    pub items: Option<usize>,
    /// How many trials were played.
    pub trials: u64,
    /// The mean costs as the rounds grow. It is never empty, and ends with the whole run.
    pub series: Vec<Point>,
    /// The ratio in the long run, if the run can support an estimate.
    pub limit: Option<Limit>,
    /// Why it cannot, in a game that has a long run.
    pub why_no_limit: Option<String>,
    /// Whether either side drew a coin.
    pub is_random: bool,
    /// The mean number of rounds that cost the player nothing, where a round costs 0 or 1.
    pub free_rounds: Option<f64>,
    /// The player's expected cost, if the match is random and its coins could be followed.
    pub expectation: Option<Expectation>,
    /// The claims about this match.
    pub claims: Vec<Judged>,
    /// What a reader should know, such as the lines that a trace skipped.
    pub notes: Vec<String>,
}

impl Outcome {
    /// The share of the rounds that cost the player nothing.
    pub fn free_share(&self) -> Option<f64> {
        self.free_rounds.map(|free| free / (free + self.total().online_cost))
    }

    /// The rounds that cost the optimum nothing, if that is what the adversary pays.
    pub fn optimum_free_rounds(&self) -> Option<f64> {
        let saved = self.total().online_cost - self.total().adversary_cost;
        self.free_rounds
            .filter(|_| self.label.class != Class::AdaptiveOnline)
            .map(|free| free + saved)
    }

    /// Their share of the rounds.
    pub fn optimum_free_share(&self) -> Option<f64> {
        self.optimum_free_rounds().map(|free| free / (free + self.total().adversary_cost))
    }

    /// The costs of the whole run.
    pub fn total(&self) -> &Point {
        self.series.last().expect("a series ends with the whole run")
    }
}

/// The mean costs after some rounds, cold faults included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    /// The rounds played.
    pub rounds: u64,
    /// What the player has paid.
    pub online_cost: f64,
    /// What the adversary has paid. With `bounds`, it is the cost of the best solution found.
    pub adversary_cost: f64,
    /// The ratio of the two, unless the adversary has paid nothing. With `bounds`, the true ratio
    /// is at least this.
    pub ratio: Option<f64>,
    /// Given where the optimum is not known exactly.
    pub bounds: Option<Bounds>,
}

impl Point {
    /// The costs of one run whose optimum is known.
    pub fn exact(rounds: usize, online_cost: f64, adversary_cost: f64) -> Self {
        Self::within(rounds as u64, online_cost, Interval::point(adversary_cost))
    }

    /// The costs of a run whose `optimum` is known to lie in an interval.
    pub fn within(rounds: u64, online_cost: f64, optimum: Interval) -> Self {
        let ratio = Interval { low: online_cost / optimum.high, high: online_cost / optimum.low };
        let bounds = (optimum.low < optimum.high).then_some(Bounds { optimum, ratio });
        let ratio = (optimum.high > 0.0).then_some(ratio.low);
        Self { rounds, online_cost, adversary_cost: optimum.high, ratio, bounds }
    }
}

/// What is known of an optimum that could not be computed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The optimum lies in here.
    pub optimum: Interval,
    /// So the ratio lies in here.
    pub ratio: Interval,
}

/// An estimate of the ratio in the long run, without the warm-up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limit {
    /// The estimate.
    pub estimate: f64,
    /// The lower end of its 95% interval.
    pub low: f64,
    /// The upper end.
    pub high: f64,
}

/// A claim, judged on one match.
#[derive(Clone, Debug, PartialEq)]
pub struct Judged {
    /// Its position among the scenario's claims, which is the same in every match.
    pub index: usize,
    /// The claim with this match's values: "converges to k = 8".
    pub claim: String,
    /// The claim in general: "converges to k".
    pub general: String,
    /// The ratio that it names, if it names one.
    pub target: Option<Target>,
    /// Whether it holds.
    pub verdict: Verdict,
    /// Unless it plainly holds: what was measured, and for an undecided claim what to raise.
    pub why: Option<String>,
    /// Whether `why` gives the interval that it was judged on, which is wider than the limit's.
    pub quotes_interval: bool,
}

/// A ratio that a claim names.
#[derive(Clone, Debug, PartialEq)]
pub struct Target {
    /// "", "≥" or "≤".
    pub relation: &'static str,
    /// As it was written, such as "H(k)".
    pub formula: String,
    /// Its value in this match.
    pub value: f64,
    /// Whether it is the ratio in the long run, and not that of the whole run.
    pub is_limit: bool,
}

/// What a run says of a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// The run bears it out.
    Holds,
    /// The run is too short to tell.
    Undecided,
    /// The run contradicts it.
    Fails,
}

impl Verdict {
    /// "holds", "undecided" or "fails".
    pub fn word(self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::Undecided => "undecided",
            Self::Fails => "fails",
        }
    }
}
