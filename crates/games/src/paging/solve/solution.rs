//! A question in a report's words, and its answer.

use super::question::RatioQuestion;
use super::rules::PlayerInGame;
use super::search_result::SearchResult;
use super::{endless_odds, state_text, tables};
use nemesis_engine::Class;
use nemesis_matches::named_side::NamedSide;
use nemesis_scenarios::solve::{Question, SettingValue, Setup};
use nemesis_solver::{Effort, Error, Lower, Ratio, RatioBounds, whole};

/// `Arc` is solved with a fraction and played with a double. They are compared on this many laps.
const ROUNDING_LAPS: usize = 200;

/// A scenario with this many pages, which are more than the solver takes, asks about any number.
const ANY_NUMBER: usize = 1000;

impl RatioQuestion {
    /// The ratio, or all that can be proved of it within the `effort`.
    pub fn solve(&self, effort: &mut Effort<'_>) -> Result<RatioBounds, Error> {
        let found = self.find(effort)?;
        let mut bounds = found.bounds();
        if bounds.stop.is_some() && found.has_endless_odds() {
            match endless_odds::narrow(self, &mut bounds, effort) {
                Ok(()) | Err(Error::Stopped(_)) => {}
                Err(error) => return Err(error),
            }
        }
        bounds.notes.extend(found.notes(&bounds));
        Ok(bounds)
    }

    /// This question as a report prints it. `players` are the player and any second one, as named.
    pub(super) fn with_words(self, players: Vec<NamedSide>) -> Question {
        let Self { player, k, h, pages, graph, against, epsilon, versus } = self.clone();
        let count = |size: usize| SettingValue::Number(size as f64);
        let mut settings = vec![
            ("k", count(k)),
            ("h", count(h)),
            ("pages", pages.map_or(SettingValue::Word("any".into()), count)),
            ("graph", SettingValue::Word(graph.flag.clone())),
        ];
        let (mut sizes, mut fields) = match (h == k, &versus) {
            (true, _) => (format!("k = {k}"), vec![("k", k.to_string())]),
            (false, Some(_)) => (format!("k = {k}, h = {h}"), vec![("k", format!("[{k}, {h}]"))]),
            (false, None) => {
                (format!("k = {k}, h = {h}"), vec![("k", k.to_string()), ("h", h.to_string())])
            }
        };
        sizes += &format!(", {} pages", pages.map_or("any number of".into(), |it| it.to_string()));
        fields.push(("pages", pages.unwrap_or(ANY_NUMBER).to_string()));
        fields.extend(graph.field().map(|graph| ("graph", graph)));
        let mut worst_arguments = String::new();
        if let Some(epsilon) = &epsilon {
            sizes += &format!(", ε = {epsilon}");
            settings.push(("epsilon", SettingValue::Word(epsilon.to_string())));
            worst_arguments = format!("(epsilon: \"{epsilon}\")");
        }
        let question = Question::new(&players[0], against, move |effort| self.solve(effort));
        Question {
            player: player.name,
            versus: versus.map(|second| second.name),
            random_adversary: epsilon.map(|_| "diffuse"),
            cost: "faults",
            place: format!("on {}", graph.phrase),
            sizes,
            settings,
            setup: Setup { players, fields, worst_arguments, params: Vec::new() },
            ..question
        }
    }
}

impl SearchResult {
    /// The bounds of this one search.
    pub fn bounds(&self) -> RatioBounds {
        let (answer, mut bounds) = (&self.answer, self.answer.bounds());
        bounds.lower = match (&self.sequence, bounds.lower) {
            (Some((witness, replay)), _) => Some(Lower {
                sequence: Some(self.question.graph.sequence(witness)),
                lap: Some(replay.lap.clone()),
                table: state_text::lap(self, witness, replay),
                ..Lower::of(replay.ratio.clone())
            }),
            // A cycle among merged states counts only once it has been played on real pages.
            _ if answer.lap().is_some() && !answer.graph().has_chances() => None,
            (None, lower) => {
                let table = if answer.lap().is_some() { tables::moves } else { tables::opening };
                lower.map(|lower| Lower { table: table(self), ..lower })
            }
        };
        bounds.upper.iter_mut().for_each(|upper| upper.potential = tables::potential(self));
        bounds.is_random |= self.explorer.has_odds();
        bounds.is_best = self.question.player.is_best();
        if bounds.at_least() == Some(&Ratio::Unbounded) {
            bounds.stop = None;
        }
        bounds
    }

    fn notes(&self, bounds: &RatioBounds) -> Vec<String> {
        let RatioQuestion { player, k, h, pages, graph, epsilon, against, versus } = &self.question;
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
        let is_anomaly = versus.as_ref().is_some_and(|second| second.name == player.name)
            && k > h
            && bounds.at_least() > Some(&Ratio::Finite(whole(1)));
        let notes = [
            is_anomaly.then(|| "This is Belady's anomaly: the larger cache faults more.".into()),
            bounds.upper.as_ref().map(|_| scope.to_owned()),
            (*against != Class::Oblivious && !bounds.is_random)
                .then(|| "A player without coins has one ratio against all three classes.".into()),
            graph.note.as_ref().map(|note| format!("Note: {note}.")),
            self.rounding(),
        ];
        notes.into_iter().flatten().collect()
    }

    /// A note on whether `Arc` faults alike on the worst sequence with a fraction and with a
    /// double.
    fn rounding(&self) -> Option<String> {
        let (question, rules) = (&self.question, &self.explorer.rules);
        let sides = [
            (Some(&question.player), Some(&rules.first_player)),
            (question.versus.as_ref(), rules.second_player.as_ref()),
        ];
        let rounding = sides.into_iter().filter_map(|(player, in_game)| player.zip(in_game));
        let rounding: Vec<_> = rounding.filter(|(player, _)| player.rounds_in_play()).collect();
        let name = &rounding.first()?.0.name;
        let held = format!("{name}'s target is an exact fraction here, and a double in `play`.");
        let Some((witness, replay)) = &self.sequence else { return Some(held) };
        let laps = witness.cycle.repeat(replay.settled + replay.lap.laps * ROUNDING_LAPS);
        let requests = [witness.prefix.clone(), laps].concat();
        let faults = |player: &PlayerInGame| {
            Some(Vec::from_iter(
                state_text::after_each_request(player, &requests)?.into_iter().map(|it| it.1),
            ))
        };
        let agrees = rounding.iter().all(|(player, exact)| {
            let player = player.entry().and_then(|entry| entry.build(&exact.game).ok());
            faults(&PlayerInGame { player, ..(*exact).clone() }) == faults(exact)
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
