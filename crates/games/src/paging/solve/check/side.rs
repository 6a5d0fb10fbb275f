//! The checker's own model of a player's side.

use super::Checked;
use crate::paging::solve::rules::PlayerInGame;
use crate::paging::solve::states::{Knowledge, Odds};
use hashbrown::HashMap;
use nemesis_engine::paging::{Cache, Memory, Page, Paging, Player};
use nemesis_engine::{Board, Coins, Game};

#[derive(Clone)]
pub(super) struct CheckedSide<'a> {
    game: &'a Paging,
    last: Option<Page>,
    /// Each state that the player may be in, and its probability. `Best` has none.
    copies: Vec<(Box<dyn Player>, Cache, Odds)>,
    /// The pages of `Best`. It has one too many between a fault and its eviction.
    held: Vec<Page>,
}

/// All that the future depends on.
#[derive(PartialEq)]
pub(super) struct SideView {
    last: Option<Page>,
    held: Vec<Page>,
    odds: HashMap<(Vec<Page>, Memory), Odds>,
}

impl SideView {
    pub fn mentions(&self, page: Page) -> bool {
        let knows = |(cached, memory): &(Vec<Page>, Memory)| {
            cached.contains(&page) || memory.notes.iter().any(|note| note.page == page)
        };
        self.last == Some(page) || self.held.contains(&page) || self.odds.keys().any(knows)
    }
}

impl<'a> CheckedSide<'a> {
    pub fn start(PlayerInGame { game, player, .. }: &'a PlayerInGame) -> Self {
        let copy = player.clone().map(|player| (player, game.board(), 1.into()));
        CheckedSide { game, last: None, copies: Vec::from_iter(copy), held: Vec::new() }
    }

    pub fn is_evicting(&self) -> bool {
        self.held.len() > self.game.k()
    }

    /// Whether the next move may be about `page`.
    pub fn allows(&self, page: Page) -> bool {
        if self.is_evicting() {
            return self.held.contains(&page) && self.last != Some(page);
        }
        self.game.admit(self.last.as_ref(), &page).is_ok()
    }

    /// Evicts `page` or serves a request for it, whichever is due. Returns the expected faults too.
    pub fn after(&self, page: Page) -> Checked<(Self, Odds)> {
        let held = self.held.iter().copied().filter(|&other| other != page).collect();
        let mut next = Self { game: self.game, last: self.last, copies: Vec::new(), held };
        if self.is_evicting() {
            return Ok((next, 0.into()));
        }
        next.last = Some(page);
        if self.copies.is_empty() {
            next.held.push(page);
            return Ok((next, i128::from(!self.held.contains(&page)).into()));
        }
        let (mut faults, mut places) = (Odds::from(0), HashMap::new());
        for (player, cache, probability) in &self.copies {
            let outcomes = Coins::outcomes(usize::MAX, |coins| {
                let (mut player, mut cache) = (player.clone(), cache.clone());
                let answer = player.answer(&cache, &page, coins)?;
                cache.serve(&page, &answer).map(|()| (player, cache))
            });
            let outcomes = outcomes.ok_or("the player's coins cannot be listed")?;
            let is_alone = self.copies.len() == 1 && outcomes.len() == 1;
            for (outcome, odds) in outcomes {
                let (player, cache) = outcome.map_err(|foul| format!("the player {foul}"))?;
                if is_alone {
                    next.copies.push((player, cache, *probability));
                    continue;
                }
                if odds.is_rounded {
                    return Err("the player's chances are no plain fractions".into());
                }
                let share = probability * Odds::new(odds.numerator.into(), odds.denominator.into());
                let key = identity(&*player, &cache, &|page| page);
                let place = *places.entry(key).or_insert(next.copies.len());
                match next.copies.get_mut(place) {
                    Some((_, _, sum)) => *sum += share,
                    None => next.copies.push((player, cache, share)),
                }
            }
            if !cache.holds(page) {
                faults += probability;
            }
        }
        Ok((next, faults))
    }

    /// The sides that an adversary with this `knowledge` can tell apart, each with its chance.
    pub fn split(mut self, knowledge: Knowledge) -> Vec<(Self, Odds)> {
        if knowledge == Knowledge::Odds || self.copies.len() <= 1 {
            return vec![(self, 1.into())];
        }
        let mut parts: Vec<(Self, Odds)> = Vec::new();
        for copy in std::mem::take(&mut self.copies) {
            let looks_alike = |(part, _): &(Self, _)| {
                let pages = |cache: &Cache| sorted(cache.pages(), &|page| page);
                knowledge == Knowledge::Moves && pages(&part.copies[0].1) == pages(&copy.1)
            };
            let place = parts.iter().position(looks_alike).unwrap_or_else(|| {
                parts.push((self.clone(), 0.into()));
                parts.len() - 1
            });
            parts[place].1 += copy.2;
            parts[place].0.copies.push(copy);
        }
        for (part, chance) in &mut parts {
            part.copies.iter_mut().for_each(|copy| copy.2 /= *chance);
        }
        parts
    }

    /// The side as it looks when each page is called by its `name`.
    pub fn view(&self, name: impl Fn(Page) -> Page) -> SideView {
        let matters = self.game.graph().is_some() || self.is_evicting();
        let odds = self.copies.iter().map(|(it, cache, p)| (identity(&**it, cache, &name), *p));
        SideView {
            last: self.last.filter(|_| matters).map(&name),
            held: sorted(&self.held, &name),
            odds: odds.collect(),
        }
    }
}

fn identity(
    player: &dyn Player,
    cache: &Cache,
    name: &impl Fn(Page) -> Page,
) -> (Vec<Page>, Memory) {
    let mut memory = player.remembers(cache);
    memory.notes.iter_mut().for_each(|note| note.page = name(note.page));
    if memory.order.is_none() {
        memory.notes.sort_unstable_by_key(|note| note.page);
    }
    (sorted(cache.pages(), name), memory)
}

fn sorted(pages: &[Page], name: &impl Fn(Page) -> Page) -> Vec<Page> {
    let mut names: Vec<Page> = pages.iter().map(|&page| name(page)).collect();
    names.sort_unstable();
    names
}
