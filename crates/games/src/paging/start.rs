//! What the caches hold before round 1.

use super::Match;
use nemesis_engine::Game;
use nemesis_engine::paging::{Paging, Start};
use nemesis_requests::names::Names;
use nemesis_requests::pattern::{Expansion, Pattern};
use nemesis_syntax::formula::Env;
use nemesis_syntax::words::{grouped, quoted};
use nemesis_syntax::{Node, Result, Span, Value, limits};
use std::sync::Arc;

/// How many of a start's pages a report names.
const NAMED: usize = 12;

/// The requests that both sides serve free, as the field `start` has them.
pub(super) enum Opening {
    Empty,
    Full,
    Given(Pattern),
}

impl Opening {
    pub fn of(node: &Node) -> Result<Self> {
        let is_full = node.choice("start", &[("Empty", false), ("Full", true)]);
        match (is_full, &node.value) {
            (Ok(true), _) => Ok(Self::Full),
            (Ok(false), _) => Ok(Self::Empty),
            (_, Value::Text(text)) if text.value.trim().is_empty() => Ok(Self::Empty),
            (_, Value::List(pages)) if pages.is_empty() => Ok(Self::Empty),
            (_, Value::Text(_)) => Pattern::of(node).map(Self::Given),
            (_, Value::List(_) | Value::Range(..)) => Pattern::of_names(node).map(Self::Given),
            (Err(unknown), Value::Call(call)) if call.is_bare() => Err(unknown),
            _ => Err(node.expected("`Empty`, `Full` or a list of pages", "[0, 1, \"x\"]")),
        }
    }

    /// A Full start holds the pages from 1 up to this.
    pub fn numbered_pages(&self, k: usize) -> u64 {
        if matches!(self, Self::Full) { k as u64 } else { 0 }
    }

    /// The pages of the opening and of a `sequence` that follows it.
    pub fn with_pages(&self, sequence: Arc<Names>, env: &Env) -> Result<Arc<Names>> {
        let own = match self {
            Self::Empty => return Ok(sequence),
            Self::Full => Arc::new(Names::plain(env.get("k").unwrap_or_default() as usize)),
            Self::Given(pattern) => Expansion::new(pattern, env, None, 0)?.names,
        };
        Ok(Arc::new(own.joined(&sequence)))
    }

    /// `game` from this start. If it has too few pages for that, the fault is at `place`.
    pub fn apply(&self, game: Paging, names: &Names, env: &Env, place: &Span) -> Result<Paging> {
        let pattern = match self {
            Self::Empty => return Ok(game),
            Self::Full => return game.with_start(Start::Full).map_err(|why| place.refusal(why)),
            Self::Given(pattern) => pattern,
        };
        let expansion = Expansion::new(pattern, env, None, 0)?;
        if expansion.length > limits::K {
            let message = format!("the start has over {} requests", grouped(limits::K));
            return Err(pattern.span.error(message, "lower its counts"));
        }
        let in_game = |page| {
            let name = expansion.names.name(page);
            names.find(&name).ok_or_else(|| {
                let ends = [names.pages().next(), names.pages().last()];
                let [first, last] = ends.map(|page| names.shown(page.unwrap_or_default()));
                let message = format!("the start has page {}, which the game lacks", quoted(&name));
                let remedy = format!("its pages go from {first} to {last}; `pages` sets how many");
                pattern.span.error(message, remedy)
            })
        };
        let requests = expansion.requests().map(in_game).collect::<Result<Vec<_>>>()?;
        game.with_opening(&requests).map_err(|why| pattern.span.refusal(why))
    }

    /// Says so if a `sequence` seems to name its pages in another way than the start does.
    pub fn note(&self, sequence: &Names, env: &Env) -> Option<String> {
        let has = |page: u64| sequence.find(&page.to_string()).is_some();
        let k = env.get("k").unwrap_or_default();
        let why = match self {
            Self::Given(pattern) => {
                let own = Expansion::new(pattern, env, None, 0).ok()?.names;
                let shares = own.pages().any(|page| sequence.find(&own.name(page)).is_some());
                return (!shares).then(|| {
                    "no page of the start is requested; check that both \
                    spell their pages alike"
                        .into()
                });
            }
            Self::Full if has(0) => "the sequence counts its pages from 0",
            Self::Full if !(1..=k as u64).any(has) => "the sequence seems to ask for none of them",
            _ => return None,
        };
        Some(format!(
            "a Full start holds the pages 1..k, but {why}; to start with other pages, list them \
             in `start: […]` or `--start`"
        ))
    }
}

/// How the start bears on the costs of `matches`.
pub(super) fn phrase(matches: &[Match]) -> Option<String> {
    let pages = |of: &Match| {
        let (opening, names) = (of.game.opening(), of.rules.known_names()?);
        let shown = opening.iter().take(NAMED).map(|&page| names.shown(page));
        Some(shown.chain((opening.len() > NAMED).then(|| "…".into())).collect::<Vec<_>>().join(" "))
    };
    Some(match matches.first()?.game.start() {
        Start::Empty => "cold faults counted".into(),
        Start::Full => "full start, so no cold faults".into(),
        _ => match pages(&matches[0])
            .filter(|it| matches.iter().all(|other| pages(other).as_ref() == Some(it)))
        {
            Some(pages) => format!("the cache starts with {pages}"),
            None => "from a given start".into(),
        },
    })
}
