//! The one implementation of a live game, for any game.

use super::choice::Hint;
use super::game::{About, Action, Goal, LiveGame, MOST_PROVED, Shown};
use super::live_match::LiveMatch;
use super::match_log::LogEnd;
use super::navigation::LiveGameOf;
use super::participation::{Participation, Seat};
use super::round_view::threshold;
use super::written::{SavedText, Written, filled, string};
use super::{actions, table};
use crate::Steps;
use crate::scene::{RequestColumn, Scene, Threshold};
use nemesis_engine::Class;
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_matches::Match;
use nemesis_matches::named_side::in_class;
use nemesis_matches::results::{Target, name_of};
use nemesis_syntax::Result;
use nemesis_syntax::words::{counted, grouped};
use std::hash::{DefaultHasher, Hash, Hasher};

/// How many rounds are played past a table or a replay, for the sake of the optimum within it.
const LOOK_AHEAD: usize = 20_000;

/// The most rounds that an adaptive-online adversary's script lists.
const MOST_SCRIPTED: usize = 10_000;

/// The live game of a match, which `live` shows. It has `work` left before round 0 is on show.
pub fn open<M: LiveMatch>(
    live: M,
    paired: &Match<M::Rules>,
    participation: Participation,
) -> Result<Box<dyn LiveGame>> {
    Ok(Box::new(LiveGameOf::new(live, paired.clone(), participation)?))
}

impl<M: LiveMatch> LiveGame for LiveGameOf<M> {
    fn about(&self) -> &About {
        &self.about
    }

    fn participation(&self) -> &Participation {
        &self.participation
    }

    fn class(&self) -> Class {
        LiveGameOf::class(self)
    }

    fn pairing(&self) -> String {
        let (About { label, size, .. }, seat) = (&self.about, self.participation.seat);
        let brief = |side| if str::len(side) <= 24 { side } else { name_of(side) };
        let player = if seat == Seat::Player { "You" } else { brief(&label.player) };
        let strategy = if seat == Seat::Adversary { "you" } else { brief(&label.strategy) };
        let mut parts = vec![format!("{player} against {strategy} ({})", self.class())];
        parts.extend(label.values(|_| true));
        parts.extend(Some(size.clone()).filter(|size| !size.is_empty()));
        parts.join(", ") + if self.participation.has_looked { "; you have looked" } else { "" }
    }

    fn shown(&self) -> &Shown {
        &self.shown
    }

    fn played(&self) -> usize {
        self.log.turns.len()
    }

    fn is_fixed(&self) -> bool {
        LiveGameOf::is_fixed(self)
    }

    fn act(&mut self, action: Action) -> std::result::Result<(), Hint> {
        self.goal = Some(actions::act(self, action)?);
        Ok(())
    }

    fn work(&mut self) -> bool {
        self.goal = self.goal.filter(|&goal| !self.approach(goal));
        self.goal.is_some()
    }

    fn accepts(&self, text: &str) -> bool {
        actions::check(self, text).is_ok()
    }

    fn limit(&self, claimed: Option<&Target>) -> Option<Threshold> {
        let claimed = claimed.filter(|_| self.participation.seat == Seat::Audience);
        let line = |it: &Target| threshold(if it.is_limit { "limit" } else { "final ratio" }, it);
        claimed.map(line).or_else(|| M::reference_ratio(&self.view(&self.position)))
    }

    fn proofs(&self) -> Vec<Proof> {
        M::proofs(&self.view(&self.position))
    }

    fn ledgers(&self, proofs: &[Proof]) -> Result<Vec<Ledger>> {
        let cut = (self.round() > MOST_PROVED).then(|| self.log.position(MOST_PROVED));
        M::ledgers(&self.view(cut.as_ref().unwrap_or(&self.position)), proofs)
    }

    fn steps(&mut self, rounds: usize) -> Result<Steps> {
        let (label, columns, rows) = (self.about.label.clone(), Vec::new(), Vec::new());
        let mut steps =
            Steps { label, columns, rows, shown_rows: Vec::new(), grids: None, notes: Vec::new() };
        self.walk(rounds, |game| {
            let view = game.view(&game.position);
            let text = view.last().map_or("start".into(), |turn| game.live.name(&turn.request));
            let exported = view.last().and_then(|turn| M::exported_name(&turn.request));
            let exported = exported.unwrap_or_else(|| text.clone());
            let request =
                RequestColumn { round: view.round as i64, text, ..RequestColumn::default() };
            match M::facts(&view) {
                facts if facts.is_empty() => {}
                facts => table::add_round(&mut steps, request, exported, facts),
            }
        });
        steps.notes = M::summary(&self.view(&self.position));
        match (&self.log.stop, self.played()) {
            (Some(LogEnd::Illegal(error)), 0) => return Err(error.clone()),
            (Some(LogEnd::Illegal(_)), played) => {
                let round = grouped(played as u64 + 1);
                steps.notes.push(format!("Round {round} has an illegal move."));
            }
            _ => {}
        }
        if self.played() > self.round() {
            let rounds = grouped(self.round() as u64);
            let note =
                format!("These are the first {rounds} rounds: `--rounds N --steps` shows N.");
            steps.notes.push(note);
        }
        Ok(steps)
    }

    fn scenes(&mut self, rounds: usize) -> Vec<Scene> {
        let mut scenes = Vec::new();
        self.walk(rounds, |game| scenes.push(game.shown.scene.clone()));
        scenes
    }

    /// A side keeps its own name where that replays the game, and is otherwise written out.
    fn saved_texts(&self, stem: &str) -> Box<dyn Iterator<Item = SavedText> + '_> {
        let (seat, stem) = (self.participation.seat, stem.to_owned());
        let is_online = self.class() == Class::AdaptiveOnline;
        let is_possible = move |&(keeps_player, keeps_adversary): &(bool, bool)| {
            let can_write_adversary = !is_online || self.round() <= MOST_SCRIPTED;
            !(keeps_player && seat == Seat::Player)
                && if keeps_adversary { seat != Seat::Adversary } else { can_write_adversary }
        };
        let ways = [(true, true), (true, false), (false, true), (false, false)];
        let saved_texts = move |(keeps_player, keeps_adversary): (bool, bool)| {
            let view = self.view(&self.position);
            let all = M::written(&view, is_online && !keeps_adversary).into_iter();
            let fitting = all.filter(|written| !keeps_adversary || written.renamings.is_empty());
            let worded = |written| self.saved_text(written, keeps_player, keeps_adversary, &stem);
            fitting.map(worded).collect::<Vec<_>>()
        };
        Box::new(ways.into_iter().filter(is_possible).flat_map(saved_texts))
    }

    fn written(&self) -> Vec<Written> {
        M::written(&self.view(&self.position), false)
    }

    fn digest(&self, with_names: bool) -> u64 {
        let mut hasher = DefaultHasher::new();
        for turn in &self.log.turns[..self.round()] {
            let (name, theirs) =
                (with_names.then(|| self.live.signature(turn)), turn.adversary.into());
            (name, turn.online.to_bits(), theirs.map(f64::to_bits)).hash(&mut hasher);
        }
        hasher.finish()
    }
}

impl<M: LiveMatch> LiveGameOf<M> {
    /// Shows round 0 and each of the next `rounds` rounds to `visit`.
    fn walk(&mut self, rounds: usize, mut visit: impl FnMut(&Self)) {
        let looks_ahead = self.live.horizon(rounds) > rounds + 1;
        self.least_horizon = if looks_ahead { rounds + LOOK_AHEAD } else { 0 };
        for round in 0..=rounds {
            self.reach(Goal::Round(round));
            if self.round() < round {
                break;
            }
            visit(self);
        }
    }

    fn saved_text(
        &self,
        written: Written,
        keeps_player: bool,
        keeps_adversary: bool,
        stem: &str,
    ) -> SavedText {
        let Written { mut fields, aliases, player, strategy, renamings } = written;
        let (label, class) = (&self.about.label, self.class());
        let (adversary, script) = match class {
            _ if keeps_adversary => (label.adversary.clone(), None),
            Class::AdaptiveOnline => {
                let named = format!("Script({})", string(&format!("{stem}.rhai")));
                (in_class(class, &named), Some(strategy))
            }
            _ => (in_class(class, &strategy), None),
        };
        let rounds = counted(self.round() as u64, "round");
        fields.insert(
            0,
            ("lesson", string(&format!("{rounds} of a live game: {}.", self.pairing()))),
        );
        fields
            .push(("players", format!("[{}]", if keeps_player { &label.player } else { &player })));
        fields.push(("adversaries", format!("[{adversary}]")));
        let params = label.params.iter().filter(|(name, _)| !aliases.contains(&name.as_str()));
        let params: Vec<_> = params.map(|(name, value)| format!("{name:?}: {value:?}")).collect();
        if keeps_adversary && !params.is_empty() {
            fields.push(("params", format!("{{{}}}", filled(params, ", "))));
        }
        fields.push(("rounds", self.round().to_string()));
        SavedText { fields, script, renamings }
    }
}
