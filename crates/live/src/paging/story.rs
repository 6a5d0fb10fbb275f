//! Why each move happened, in plain sentences.

use super::Live;
use super::optimum::Settled;
use super::tape::{Position, Stop};
use crate::game::Seat;
use nemesis_engine::Class;
use nemesis_engine::paging::{Eviction, Page, Rival};
use nemesis_report::phrases;
use nemesis_scenarios::words::{counted, grouped};

/// The request with the player's answer, and then the answer of the optimum or adversary. At round
/// 0, what each side can see.
pub(super) fn tell(live: &Live, round: usize, position: &Position) -> [String; 2] {
    if round == 0 {
        return [String::new(), introduction(live)];
    }
    let mut sentences = vec![request(live, round)];
    sentences.extend((!live.is_hidden()).then(|| answer(live, round)));
    if live.tape.phases.binary_search(&round).is_ok() {
        let (phase, k) = (grouped(live.tape.phase(round) as u64), live.cast.game().k());
        let pages = counted(k as u64, "different page");
        sentences.push(format!("Phase {phase} begins: a phase has at most {pages}."));
    }
    let rival = match &position.rival {
        Some(rival) => own_answer(live, round, rival),
        None => optimum(live, round),
    };
    [sentences.join(" "), rival]
}

/// "Lru lacks" or "You lack".
fn does(who: &str, verb: &str) -> String {
    format!("{who} {verb}{}", if who == "You" { "" } else { "s" })
}

fn introduction(live: &Live) -> String {
    let (cast, algorithm) = (&live.cast, live.cast.algorithm());
    match (cast.seat, cast.class) {
        (Seat::Player, _) if cast.aims_at_a_copy() => format!(
            "You pick the evictions. An oblivious adversary cannot copy you, so it aims at a \
             copy of {algorithm}; p switches that."
        ),
        (Seat::Player, class) => format!(
            "You pick the evictions, once → or ] has filled your cache. The adversary {}.",
            phrases::class(class).replace(";", ", and")
        ),
        (Seat::Adversary, Class::Oblivious) => format!(
            "You pick the requests, and pay the optimum. You know {algorithm}'s rule, but see \
             none of its moves."
        ),
        (Seat::Adversary, Class::AdaptiveOnline) => format!(
            "You pick the requests, and serve each from your own cache before {algorithm} does."
        ),
        (Seat::Adversary, _) => {
            "You pick the requests, see every move, and pay the optimum.".into()
        }
        (_, class) => format!("The adversary {}.", phrases::class(class).replace(";", ", and")),
    }
}

fn request(live: &Live, round: usize) -> String {
    let (cast, turn) = (&live.cast, live.tape.turns()[round - 1]);
    let (page, player) = (cast.names.shown(turn.request), cast.player());
    let (copy, on_graph) = (cast.algorithm(), cast.game().graph().is_some());
    match cast.one.strategy() {
        _ if cast.seat == Seat::Adversary => format!("You request {page}."),
        "MissingPage" if cast.aims_at_a_copy() && on_graph => {
            format!("The adversary walks to {page}, after a page that its copy of {copy} lacks.")
        }
        "MissingPage" if cast.aims_at_a_copy() => {
            format!("The adversary's private copy of {copy} lacks {page}, so it requests {page}.")
        }
        "MissingPage" if turn.fault => {
            format!("{} {page}, so the adversary requests {page}.", does(player, "lack"))
        }
        "MissingPage" => format!("The adversary walks to {page}, on its way to a missing page."),
        "Uniform" => format!("The adversary draws {page}, with all pages equally likely."),
        "Zipf" => format!("The adversary draws {page}, with low pages more likely."),
        "WorkingSet" => format!("The adversary draws {page} from its working set."),
        "Diffuse" => format!("The adversary draws {page}, and favours missing pages all it may."),
        "Markov" => format!("The chain moves to {page}."),
        "Walk" => format!("The random walk moves to {page}."),
        "Cyclic" => format!("The cycle comes to {page}."),
        "Script" => format!("The adversary's script requests {page}."),
        "Trace" => format!("The trace requests {page}."),
        _ => format!("The sequence requests {page}."),
    }
}

fn answer(live: &Live, round: usize) -> String {
    let (cast, turn) = (&live.cast, live.tape.turns()[round - 1]);
    let because = match (cast.seat, cast.one.entry()) {
        (Seat::Player, _) => String::new(),
        (_, Some(entry)) => format!(", {}", entry.because),
        _ if cast.algorithm() == "Moves" => ", the next on its list".into(),
        _ => String::new(),
    };
    served(live, cast.player(), turn.fault, turn.eviction, &because)
}

fn served(live: &Live, who: &str, fault: bool, eviction: Eviction, because: &str) -> String {
    let evicts = does(who, "evict");
    match eviction {
        Eviction::Page(page) => format!("{evicts} {}{because}.", live.cast.names.shown(page)),
        Eviction::Everything => format!("{evicts} everything{because}."),
        _ if fault => format!("{} it into a free slot.", does(who, "load")),
        _ => format!("{} it: a hit.", does(who, "hold")),
    }
}

/// The page evicted in `round` by one of the adversary's k caches, if only one of them faulted.
pub(super) fn team_victim(live: &Live, round: usize) -> Option<Page> {
    let faults = (live.tape.paid(round) * live.cast.game().k() as f64).round();
    super::tape::victims([live.tape.own[round - 1]].into_iter()).next().filter(|_| faults == 1.0)
}

fn own_answer(live: &Live, round: usize, rival: &Rival) -> String {
    let (fault, k) = (live.tape.paid(round) > 0.0, live.cast.game().k());
    let Rival::Team(team) = rival else {
        let who = if live.cast.seat == Seat::Adversary { "You" } else { "The adversary" };
        return served(live, who, fault, live.tape.own[round - 1], ", before the player moves");
    };
    match team_victim(live, round) {
        _ if !fault => "All of the adversary's k caches hold it.".into(),
        _ if team.holes().is_empty() => {
            "The adversary's k caches all load it into a free slot.".into()
        }
        Some(victim) => format!(
            "Only one of the adversary's k caches faults, and evicts the previous request, {}. \
             The adversary is one of them by lot, so it expects to pay 1/{k}.",
            live.cast.names.shown(victim)
        ),
        None => "All of the adversary's k caches fault, and each evicts a different page.".into(),
    }
}

fn optimum(live: &Live, round: usize) -> String {
    let (tape, fault) = (&live.tape, live.tape.paid(round) > 0.0);
    let plain = || served(live, "The optimum", fault, Eviction::Nothing, "");
    let Some(foresight) = live.foresight.as_ref().filter(|_| live.sees_past(round)) else {
        let (before, after) = (Settled::after(tape, round - 1), Settled::after(tape, round));
        return match fault {
            true if after.has_evicted && live.cast.game().h() == 1 => {
                "The optimum faults, and gives up its one slot.".into()
            }
            true if after.has_evicted => "The optimum faults. Which page it evicts depends on \
                                          requests yet to come, but its cost is exact already."
                .into(),
            false if before.pages != after.pages => {
                "In hindsight, the optimum has kept that page: a hit.".into()
            }
            _ => plain(),
        };
    };
    let step = foresight.schedule.rounds[round - 1];
    let Some(victim) = step.evicted else { return plain() };
    let seen = foresight.schedule.rounds.len();
    let is_whole = seen < foresight.horizon && matches!(tape.stop, Some(Stop::Over));
    let why = match step.needed_again {
        Some(index) => format!("not needed until round {}", grouped(index as u64 + 1)),
        None if is_whole => "never needed again".into(),
        None => format!("not needed up to round {}", grouped(seen as u64)),
    };
    let victim = live.cast.names.shown(victim);
    format!("The optimum sees the future, and evicts {victim}, {why}.")
}
