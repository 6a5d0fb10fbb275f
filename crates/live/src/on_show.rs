//! The game on show as a scenario, for a report or the solver to work on.

use crate::bookmark::Bookmark;
use crate::classroom::Classroom;
use crate::lineup::{Lineup, point};
use nemesis_matches::results::Label;
use nemesis_scenarios::{Changes, Scenario};
use nemesis_syntax::{Error, Folder};
use std::path::Path;

/// One of a scenario's matches.
pub struct ListedMatch {
    /// Who meets whom.
    pub label: Label,
    /// What opens it.
    pub pick: Bookmark,
}

impl Classroom {
    /// The scenario with none of the menus' choices.
    pub fn whole_scenario(&self) -> &Scenario {
        &self.lineup.scenario
    }

    /// The matches of the [whole scenario](Self::whole_scenario).
    pub fn listed_matches(&self) -> Vec<ListedMatch> {
        let mut matches: Vec<ListedMatch> = Vec::new();
        for label in self.lineup.listed() {
            let is_alike = |other: &&ListedMatch| {
                let other = &other.label;
                (&other.player, &other.adversary, other.size("k"))
                    == (&label.player, &label.adversary, label.size("k"))
            };
            let pick = Bookmark {
                player: Some(label.player.clone()),
                adversary: Some(label.adversary.clone()),
                k: label.size("k").map(|k| k.to_string()),
                point: matches.iter().filter(is_alike).count(),
                ..Bookmark::default()
            };
            matches.push(ListedMatch { label: label.clone(), pick });
        }
        matches
    }

    /// The match on show, between the scenario's own two sides.
    pub fn match_on_show(&self) -> ListedMatch {
        ListedMatch { label: self.game().about().label.clone(), pick: self.opened.pick.clone() }
    }

    /// The scenario cut down to the [match on show](Self::match_on_show). A side that is in a file
    /// cannot be singled out, so other matches may remain.
    pub fn scenario_of_match(&self) -> Result<Scenario, Error> {
        let ListedMatch { label, pick } = self.match_on_show();
        let narrowed = self.lineup.reread(&self.lineup.singling_out(&label, &pick));
        let has_it = |scenario: &Scenario| {
            scenario.plan.labels().iter().any(|other| point(other) == point(&label))
        };
        narrowed.ok().filter(has_it).map_or_else(|| self.lineup.reread(&pick), Ok)
    }

    /// The rounds up to the one on show, if a person has made moves in them. In a challenge, its
    /// other players and sizes get the same requests. No work may be left.
    pub fn scenario_by_hand(&self) -> Result<Option<Scenario>, Error> {
        if self.game().participation().moves.is_empty() || self.round() == 0 {
            return Ok(None);
        }
        if let Some((again, _)) = self.attempt().and_then(|attempt| attempt.replayed().ok()) {
            return Ok(Some(again));
        }
        let files = self.written_out("game")?.files;
        let folder =
            Folder::in_memory(files.into_iter().map(|(name, text)| (name, text.into_bytes())));
        let text = folder.find(Path::new("game.ron"), None)?.read()?;
        Scenario::read(&[self.lineup.scenario.game], &text, &Changes::default(), None).map(Some)
    }
}

impl Lineup {
    /// `pick` with a value for all that is swept. It names no part that every match shares, since a
    /// claim about the file's own side is dropped when a flag replaces that side.
    fn singling_out(&self, label: &Label, pick: &Bookmark) -> Bookmark {
        let any_other = |differs: &dyn Fn(&Label) -> bool| self.listed().into_iter().any(differs);
        let swept = self.scenario.swept.iter().filter(|name| *name != "k");
        let values = swept.filter_map(|name| Some(format!("{name}={}", label.value(name)?)));
        Bookmark {
            player: pick.player.clone().filter(|_| any_other(&|it| it.player != label.player)),
            adversary: pick
                .adversary
                .clone()
                .filter(|_| any_other(&|it| it.adversary != label.adversary)),
            k: pick.k.clone().filter(|_| any_other(&|it| it.size("k") != label.size("k"))),
            set: pick.set.iter().cloned().chain(values).collect(),
            ..Bookmark::default()
        }
    }
}
