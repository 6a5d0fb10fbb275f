//! The checker's own model of the online side.

use super::{Checked, Checker};
use crate::Fraction;
use hashbrown::HashMap;
use nemesis_engine::paging::{Cache, Memory, Page, Paging, Player};
use nemesis_engine::{Board, Coins, Game};

#[derive(Clone)]
pub(super) struct Side<'a> {
    game: &'a Paging,
    last: Option<Page>,
    /// Each state that the player may be in, and its probability. `Best` has none.
    copies: Vec<(Box<dyn Player>, Cache, Fraction)>,
    /// The pages of `Best`. It has one too many between a fault and its eviction.
    held: Vec<Page>,
}

/// All that the future depends on.
#[derive(PartialEq)]
pub(super) struct View {
    last: Option<Page>,
    held: Vec<Page>,
    odds: HashMap<(Vec<Page>, Memory), Fraction>,
}

impl Checker {
    pub(super) fn start(&self) -> Side<'_> {
        let copy = self.player.clone().map(|player| (player, self.game.board(), 1.into()));
        Side { game: &self.game, last: None, copies: Vec::from_iter(copy), held: Vec::new() }
    }
}

impl Side<'_> {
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
    pub fn after(&self, page: Page) -> Checked<(Self, Fraction)> {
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
        let (mut faults, mut places) = (Fraction::from(0), HashMap::new());
        for (player, cache, probability) in &self.copies {
            let outcomes = Coins::outcomes(usize::MAX, |coins| {
                let (mut player, mut cache) = (player.clone(), cache.clone());
                let answer = player.answer(&cache, &page, coins)?;
                cache.serve(&page, &answer).map(|()| (player, cache))
            });
            for (outcome, odds) in outcomes.ok_or("the player's coins cannot be listed")? {
                let (player, cache) = outcome.map_err(|foul| format!("the player {foul}"))?;
                let share = probability / i128::from(odds);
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

    /// The side as it looks when each page is called by its `name`.
    pub fn view(&self, name: impl Fn(Page) -> Page) -> View {
        let matters = self.game.graph().is_some() || self.is_evicting();
        let odds = self.copies.iter().map(|(it, cache, p)| (identity(&**it, cache, &name), *p));
        View {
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
