//! From what was found to a plain solution.

use super::found::Found;
use super::question::RatioQuestion;
use super::{bracket, drawing, tables};
use nemesis_engine::paging::{Page, Paging, Player};
use nemesis_engine::{Board, Class, Coins, Game};
use nemesis_solver::{
    Effort, Error, Lap, Lower, Ratio, RatioBounds, SettingValue, Solution, Upper, Words, whole,
};

/// The laps of a witness that are played on a player which rounds, once the exact one has settled.
const ROUNDING_LAPS: usize = 200;

impl RatioQuestion {
    /// The ratio, or all that can be proved of it within the `effort`.
    pub fn solve(&self, effort: &mut Effort<'_>) -> Result<Solution, Error> {
        effort.restart();
        self.find(effort)?.solution(effort)
    }
}

impl Found {
    /// The bounds of this one search.
    pub fn bounds(&self) -> RatioBounds {
        let answer = &self.answer;
        let lower = match &self.sequence {
            Some((witness, replay)) => Some(Lower {
                ratio: replay.ratio.clone(),
                sequence: Some(self.question.graph.sequence(witness)),
                lap: Some(replay.lap.clone()),
                table: drawing::lap(self, witness, replay),
            }),
            None if answer.lap().is_some() && !answer.graph().has_chances() => None,
            None => answer.at_least().map(|ratio| Lower {
                ratio: ratio.clone(),
                sequence: None,
                lap: answer.lap().map(|(_, costs)| Lap::of(costs)),
                table: if answer.lap().is_some() {
                    tables::moves(self)
                } else {
                    tables::opening(self)
                },
            }),
        };
        let is_unbounded = lower.as_ref().is_some_and(|lower| lower.ratio == Ratio::Unbounded);
        RatioBounds {
            states: answer.graph().states(),
            is_random: self.explorer.has_odds() || answer.graph().has_chances(),
            is_best: self.question.subject.is_best(),
            lower,
            upper: answer
                .upper()
                .map(|upper| Upper { potential: tables::potential(self), ..upper }),
            stop: answer.stop().filter(|_| !is_unbounded).cloned(),
        }
    }

    pub(super) fn solution(&self, effort: &mut Effort<'_>) -> Result<Solution, Error> {
        let question @ RatioQuestion { k, h, pages, graph, .. } = &self.question;
        let mut bounds = self.bounds();
        if self.has_endless_odds() {
            bracket::narrow(question, &mut bounds, effort)?;
        }
        let count = |size: usize| SettingValue::Number(size as f64);
        let settings = [
            ("k", count(*k)),
            ("h", count(*h)),
            ("pages", pages.map_or(SettingValue::Word("any".into()), count)),
            ("graph", SettingValue::Word(graph.flag.clone())),
        ];
        let slots = if h == k { format!("k = {k}") } else { format!("k = {k}, h = {h}") };
        let pages = pages.map_or("any number of".to_owned(), |pages| pages.to_string());
        Ok(Solution {
            player: question.subject.name.clone(),
            against: question.against,
            versus: question.versus.as_ref().map(|rival| rival.name.clone()),
            epsilon: question.epsilon.clone(),
            settings: settings.map(|(name, value)| (name.to_owned(), value)).into(),
            words: Words {
                cost: "faults".into(),
                place: format!("on {}", graph.phrase),
                sizes: format!("{slots}, {pages} pages"),
                notes: self.notes(&bounds),
            },
            bounds,
            witness: None,
        })
    }

    fn notes(&self, bounds: &RatioBounds) -> Vec<String> {
        let RatioQuestion { subject, k, h, pages, graph, epsilon, against, versus } =
            &self.question;
        let scope = match pages {
            None => "An upper bound covers every sequence, on however many pages.",
            _ if graph.edges.is_some() => {
                "An upper bound covers every walk on that graph. A larger graph may raise the ratio."
            }
            _ if epsilon.is_some() => {
                "An upper bound covers every diffuse adversary on that many pages."
            }
            _ if (RatioQuestion { pages: None, ..self.question.clone() }).admit().is_ok() => {
                "An upper bound covers that many pages. For every number, add --pages any."
            }
            _ => "An upper bound covers that many pages. More may raise the ratio: try --pages.",
        };
        let is_lucky = self.answer.lap().is_some() && !self.answer.is_sure();
        let has_coins = self.explorer.has_odds() || self.answer.graph().has_chances();
        let is_anomaly = versus.as_ref().is_some_and(|rival| rival.name == subject.name)
            && k > h
            && bounds.at_least() > Some(&Ratio::Finite(whole(1)));
        let notes = [
            is_anomaly.then(|| "This is Belady's anomaly: the larger cache faults more.".into()),
            bounds.upper.as_ref().map(|_| scope.to_owned()),
            (*against != Class::Oblivious && !has_coins)
                .then(|| "A player without coins has one ratio against all three classes.".into()),
            is_lucky.then(|| {
                "The adversary comes to its laps only by luck, and without it ends the game.".into()
            }),
            self.rounding(),
        ];
        notes.into_iter().flatten().collect()
    }

    /// Plays the witness on the player that `play` runs, if that is not quite the one solved.
    fn rounding(&self) -> Option<String> {
        let (question, rules) = (&self.question, &self.explorer.rules);
        let sides = [
            (Some(&question.subject), Some(&rules.contender)),
            (question.versus.as_ref(), rules.rival.as_ref()),
        ];
        let rounding = sides.into_iter().filter_map(|(subject, contender)| subject.zip(contender));
        let rounding: Vec<_> = rounding.filter(|(subject, _)| subject.rounds_in_play()).collect();
        let name = &rounding.first()?.0.name;
        let held = format!("{name}'s target is an exact fraction here, and a double in `play`.");
        let Some((witness, replay)) = &self.sequence else { return Some(held) };
        let laps = witness.cycle.repeat(replay.settled + replay.lap.laps * ROUNDING_LAPS);
        let requests = [witness.prefix.clone(), laps].concat();
        let agrees = rounding.iter().all(|(subject, exact)| {
            let playing = subject.entry().and_then(|entry| entry.build(&exact.game).ok());
            let [playing, exact] =
                [playing, exact.player.clone()].map(|it| faults(&exact.game, it?, &requests));
            playing == exact
        });
        Some(match agrees {
            true => format!("{held} On the witness, both fault alike."),
            false => format!(
                "{held} At k = {}, rounding makes the witness play differently.",
                question.k
            ),
        })
    }
}

/// Whether `player` faults on each of the requests.
pub(super) fn faults(
    game: &Paging,
    mut player: Box<dyn Player>,
    requests: &[Page],
) -> Option<Vec<bool>> {
    let (mut cache, mut coins) = (game.board(), Coins::new(0, "player", 0));
    let serve = |page: &Page| {
        let (faults, answer) = (!cache.holds(*page), player.answer(&cache, page, &mut coins).ok()?);
        cache.serve(page, &answer).ok().map(|()| faults)
    };
    requests.iter().map(serve).collect()
}
