//! The textbook table: one match, round by round, beside the optimum.

use super::stage::{Match, Sides};
use nemesis_engine::paging::{Cache, Page, Rival, Schedule, Start, belady};
use nemesis_engine::{Class, Referee};
use nemesis_scenarios::names::Names;
use nemesis_scenarios::results::Steps;
use nemesis_scenarios::text::Result;
use nemesis_scenarios::text::words::{counted, grouped, short};
use std::collections::BTreeSet;

/// How many rounds past the table Belady's rule is shown, for its choices within the table.
const LOOK_AHEAD: u64 = 20_000;

/// A cache shows at most this many pages.
const SLOTS: usize = 16;

impl Match {
    pub(crate) fn steps(&self, rounds: u64) -> Result<Steps> {
        let (game, names) = (self.game(), self.names()?);
        let Sides { mut player, coins, mut adversary } = self.sides(0)?;
        let mut referee =
            Referee::new(game, &mut *player, coins).map_err(|illegal| self.explain(&illegal))?;
        let (mut requests, mut rows, mut notes) = (Vec::new(), Vec::new(), Vec::new());
        let start = list(names, referee.board().pages());
        let own_start = adversary.rival().map(|rival| holding(names, rival));

        let (mut score, mut is_whole) = (referee.score(), false);
        for round in 1..=self.rounds().min(rounds + LOOK_AHEAD) {
            let before = referee.score();
            let holes = adversary.rival().filter(|_| round <= rounds).map(holes_of);
            let after = match referee.play(&mut *player, &mut *adversary, 1) {
                Ok(after) => after,
                Err(_) if round > 1 => {
                    notes.push(format!("Round {} has an illegal move.", grouped(round)));
                    break;
                }
                Err(illegal) => return Err(self.explain(&illegal)),
            };
            is_whole = after.rounds < round || round == self.rounds();
            let Some(request) = referee.board().last_request().filter(|_| after.rounds == round)
            else {
                break;
            };
            requests.push(request);
            if round <= rounds {
                let mut row = vec![grouped(round), names.shown(request)];
                row.extend(cells(names, after.online > before.online, referee.board()));
                if let Some((rival, holes)) = adversary.rival().zip(holes) {
                    row.extend(own_cells(
                        names,
                        after.adversary > before.adversary,
                        rival,
                        &holes,
                        request,
                    ));
                }
                rows.push(row);
                score = after;
            }
        }

        let is_online = self.label.class == Class::AdaptiveOnline;
        let rival = if is_online { "adversary" } else { "optimum" };
        let rival_start = own_start.unwrap_or_else(|| {
            let schedule = belady(game, &requests);
            add_schedule(&mut rows, names, &schedule, &requests);
            list(names, &schedule.start)
        });
        let shown = rows.len() as u64;
        if game.start() != Start::Empty {
            rows.insert(
                0,
                ["", "start", "", "", &start, "", "", &rival_start].map(String::from).into(),
            );
        }
        let totals = format!(
            "After {}: the player has {}, and the {rival} {}.",
            counted(shown, "round"),
            counted(score.online as u64, "fault"),
            short(score.adversary)
        );
        notes.insert(0, totals);
        if adversary.rival().is_some_and(|rival| rival.cache().is_none()) {
            notes.push(
                "The adversary runs k caches and pays their mean. #i is the one that faults."
                    .into(),
            );
        }
        if !is_online && !is_whole {
            notes.push(format!(
                "The optimum's moves are Belady's, on the first {} requests.",
                grouped(requests.len() as u64)
            ));
        }
        if requests.len() as u64 > shown {
            notes.push(format!(
                "These are the first {} rounds: `--rounds N --steps` shows N.",
                grouped(shown)
            ));
        }
        let headings = ["round", "request", "player", "evicts", "cache", rival, "evicts", "cache"];
        let columns =
            headings.iter().enumerate().map(|(column, heading)| (heading.to_string(), column < 2));
        Ok(Steps { label: self.label.clone(), columns: columns.collect(), rows, notes })
    }
}

fn list(names: &Names, pages: &[Page]) -> String {
    let shown = pages.iter().take(SLOTS).map(|&page| names.shown(page));
    shown.chain((pages.len() > SLOTS).then(|| "…".into())).collect::<Vec<_>>().join(" ")
}

/// A cache, slot by slot. A large one that lacks only a few pages is told by those.
fn contents(names: &Names, cache: &[Page]) -> String {
    if cache.len() <= 8 || !(1..=3).contains(&(names.count() - cache.len())) {
        return list(names, cache);
    }
    let held: BTreeSet<Page> = cache.iter().copied().collect();
    let lacking: Vec<Page> = names.pages().filter(|page| !held.contains(page)).collect();
    format!("all but {}", list(names, &lacking))
}

fn outcome(fault: bool) -> String {
    if fault { "fault" } else { "hit" }.into()
}

fn cells(names: &Names, fault: bool, cache: &Cache) -> [String; 3] {
    let evicted = if cache.evicted().len() > 1 && cache.pages().len() == 1 {
        "all".into()
    } else {
        list(names, cache.evicted())
    };
    [outcome(fault), evicted, contents(names, cache.pages())]
}

fn holes_of(rival: &Rival) -> Vec<Page> {
    match rival {
        Rival::Team(team) => team.holes().to_vec(),
        _ => Vec::new(),
    }
}

fn holding(names: &Names, rival: &Rival) -> String {
    match rival {
        Rival::Team(team) if team.holes().is_empty() => list(names, team.shared().pages()),
        Rival::Team(team) => format!("lack {}", list(names, team.holes())),
        _ => list(names, rival.cache().map_or(&[], Cache::pages)),
    }
}

/// The cells of an adaptive-online adversary, whose k caches lacked `holes` before the round.
fn own_cells(
    names: &Names,
    fault: bool,
    rival: &Rival,
    holes: &[Page],
    request: Page,
) -> [String; 3] {
    if let Some(cache) = rival.cache() {
        return cells(names, fault, cache);
    }
    let now = holes_of(rival);
    match holes.iter().position(|&hole| hole == request) {
        Some(cache) => {
            [format!("fault #{}", cache + 1), names.shown(now[cache]), holding(names, rival)]
        }
        None => [
            outcome(fault),
            if fault && !now.is_empty() { "each" } else { "" }.into(),
            holding(names, rival),
        ],
    }
}

fn add_schedule(rows: &mut [Vec<String>], names: &Names, schedule: &Schedule, requests: &[Page]) {
    let mut cache = schedule.start.clone();
    for ((row, served), &request) in rows.iter_mut().zip(&schedule.rounds).zip(requests) {
        match cache.iter().position(|&page| Some(page) == served.evicted) {
            Some(slot) => cache[slot] = request,
            None => cache.extend(served.fault.then_some(request)),
        }
        row.extend([
            outcome(served.fault),
            list(names, served.evicted.as_slice()),
            contents(names, &cache),
        ]);
    }
}
