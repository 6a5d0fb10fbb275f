//! The lower bound as a scenario that `play` and `live` can run.

use super::arena::Witness;
use super::check::WitnessCosts;
use super::found::Found;
use super::question::RatioQuestion;
use super::solution::faults;
use nemesis_engine::paging::Paging;
use nemesis_engine::{Class, Refusal};
use nemesis_scenarios::solve::witness_title;
use nemesis_solver::{BigInt, Error, Lower, Ratio, RatioBounds, whole};
use nemesis_syntax::words::quoted;

/// The laps of a sequence that shows one player against another.
const VERSUS_LAPS: usize = 100;

/// How the file names what it reads.
pub(super) struct WitnessNames {
    pub player: String,
    pub rival: Option<String>,
    /// The value of `graph`, unless that is complete.
    pub graph: Option<String>,
}

type Fields = Vec<(&'static str, String)>;

/// Finds what stands in the way of a witness before any time goes into the search.
pub(super) fn admit(question: &RatioQuestion) -> Result<(), Refusal> {
    if let Some(page) = question.graph.unwritable_page() {
        let reason = format!("a scenario's sequence cannot name the page {}", quoted(page));
        return Err(Refusal::new(reason, "name the graph's pages by numbers or single words"));
    }
    let Some(rival) = &question.versus else { return Ok(()) };
    for (subject, k) in [(&question.subject, question.h), (rival, question.k)] {
        subject.contender(Paging::new(k, k + 1)?).map_err(|refusal| {
            let reason =
                format!("a scenario plays both players at both sizes, and {}", refusal.reason);
            Refusal::new(reason, "leave out `--witness`, and give the report's sequence to `play`")
        })?;
    }
    Ok(())
}

/// The scenario's text, unless there is no lower bound that can be played.
pub(super) fn text(
    found: &Found,
    bounds: &RatioBounds,
    spelling: &WitnessNames,
) -> Result<Option<String>, Error> {
    let Some(lower) = &bounds.lower else { return Ok(None) };
    let (question, is_worst) = (&found.question, bounds.stop.is_none());
    let highest =
        |it: &Witness| it.prefix.iter().chain(&it.cycle).map(|page| page.0 as usize).max();
    let used = found.witness().and_then(highest).unwrap_or(found.explorer.rules.pages());
    let pages = question.pages.unwrap_or(used.max(question.k + 1));
    let about = match &question.versus {
        Some(rival) => format!(
            "{} at k = {} against {} at k = {}",
            question.subject.name, question.k, rival.name, question.h
        ),
        None => format!("{} at k = {} on {pages} pages", question.subject.name, question.k),
    };
    let title = witness_title(is_worst, lower.sequence.is_some(), &about);
    let mut fields: Fields = vec![("title", format!("{title:?}"))];
    let (sides, play) = match (&found.sequence, &spelling.rival) {
        (Some(sequence), Some(rival)) => versus(found, sequence, [&spelling.player, rival]),
        _ if lower.sequence.is_none() && !is_worst => return Ok(None),
        _ => alone(found, lower, bounds, &spelling.player)?,
    };
    fields.extend(sides);
    fields.extend(question.graph.pages.is_empty().then(|| ("pages", pages.to_string())));
    fields.extend(spelling.graph.clone().map(|graph| ("graph", graph)));
    fields.extend(play);
    let lines: String =
        fields.iter().map(|(name, value)| format!("    {name}: {value},\n")).collect();
    Ok(Some(format!("Paging(\n{lines})\n")))
}

fn alone(
    found: &Found,
    lower: &Lower,
    bounds: &RatioBounds,
    player: &str,
) -> Result<(Fields, Fields), Error> {
    let (RatioQuestion { k, h, .. }, ratio) = (&found.question, &lower.ratio);
    let what = if lower.sequence.is_some() { "sequence" } else { "adversary" };
    let (lesson, claim) = match (ratio, &bounds.stop) {
        (Ratio::Unbounded, _) => (
            "The player faults on every lap, and in the end the optimum never does.".to_owned(),
            "Unbounded".to_owned(),
        ),
        (_, None) => (
            format!("This {what} forces the ratio {ratio}, and none in this game forces more."),
            format!("Converges(to: \"{ratio}\")"),
        ),
        (Ratio::Finite(exact), Some(_)) => {
            let ratio = Some(exact.clone()).filter(|it| it.denom().bits() <= 16);
            let ratio = ratio.unwrap_or_else(|| (exact * whole(100)).floor() / whole(100));
            let lesson =
                format!("This {what} forces at least the ratio {ratio}. Another may force more.");
            (lesson, format!("AtLeast(\"{ratio}\")"))
        }
    };
    let mut sides = vec![("lesson", format!("{lesson:?}")), ("k", k.to_string())];
    sides.extend((h != k).then(|| ("h", h.to_string())));
    let (adversary, length) = match &lower.sequence {
        Some(sequence) => {
            let replay = found.sequence.as_ref().filter(|_| lower.lap.is_some());
            let laps = replay.map_or(10_000.into(), |(_, replay)| laps(replay, bounds.is_random));
            (
                format!("Oblivious(Sequence({:?}))", sequence.pattern),
                ("params", format!("{{\"N\": {laps}}}")),
            )
        }
        None => (worst(found)?, ("rounds", "1_000_000".to_owned())),
    };
    let play = vec![
        ("players", format!("[{player}]")),
        ("adversaries", format!("[{adversary}]")),
        length,
        ("expect", format!("[{claim}]")),
    ];
    Ok((sides, play))
}

/// A strategy that forces in play what was proved: `Worst`, or else `MissingPage`.
fn worst(found: &Found) -> Result<String, Error> {
    let question = &found.question;
    let class = match question.against {
        _ if question.subject.is_best() => "Oblivious",
        Class::Oblivious => "Oblivious",
        Class::AdaptiveOnline => "AdaptiveOnline",
        Class::AdaptiveOffline => "AdaptiveOffline",
    };
    let pages = Some(found.explorer.rules.pages());
    let played = RatioQuestion { pages, ..question.clone() }.find_for_play()?;
    let is_k = found.answer.at_least() == Some(&Ratio::Finite(whole(question.k)));
    let reason = if played.hides_coins() {
        if is_k && question.h == question.k && question.graph.edges.is_none() {
            return Ok(format!("{class}(MissingPage)"));
        }
        "the solver's adversary reads coins that the player's moves do not show"
    } else if played.answer.stop().is_some() {
        "the game is too large for `Worst`, which sees only the player's moves"
    } else if played.answer.at_least() != found.answer.at_least() {
        "the solver's adversary reads coins that the player's moves do not show"
    } else if !played.answer.is_sure() {
        "the adversary forces its ratio only if the first coins fall well"
    } else {
        let epsilon = question.epsilon.as_ref().map(|it| format!("(epsilon: \"{it}\")"));
        return Ok(format!("{class}(Worst{})", epsilon.unwrap_or_default()));
    };
    Err(Refusal::new(format!("there is no witness to play: {reason}"), "leave out `--witness`")
        .into())
}

/// Both players on the sequence, each with its exact count.
fn versus(
    found: &Found,
    (witness, replay): &(Witness, WitnessCosts),
    spelled: [&str; 2],
) -> (Fields, Fields) {
    let (question, rules) = (&found.question, &found.explorer.rules);
    let requests = [witness.prefix.clone(), witness.cycle.repeat(VERSUS_LAPS)].concat();
    let contenders = [&rules.contender].into_iter().chain(&rules.rival);
    let subjects = [&question.subject].into_iter().chain(&question.versus);
    let claims =
        contenders.zip(subjects).zip(spelled).filter_map(|((contender, subject), player)| {
            let playing = subject.entry().and_then(|entry| entry.build(&contender.game).ok());
            let faults = faults(&contender.game, playing.or(contender.player.clone())?, &requests)?;
            let (k, count) = (contender.game.k(), faults.into_iter().filter(|&it| it).count());
            Some(format!("\n        Faults(player: {player}, k: {k}, exactly: {count}),"))
        });
    let list = |[first, second]: [String; 2]| {
        if first == second { format!("[{first}]") } else { format!("[{first}, {second}]") }
    };
    let (ratio, lap) = (&replay.ratio, &replay.lap);
    let lesson = format!(
        "In the long run the first faults {} times for every {} of the second: the ratio is {ratio}.",
        lap.online, lap.adversary
    );
    let sides = vec![
        ("lesson", format!("{lesson:?}")),
        ("k", list([question.k, question.h].map(|k| k.to_string()))),
    ];
    let play = vec![
        ("players", list(spelled.map(String::from))),
        (
            "adversaries",
            format!("[Oblivious(Sequence({:?}))]", question.graph.sequence(witness).pattern),
        ),
        ("params", format!("{{\"N\": {VERSUS_LAPS}}}")),
        ("expect", format!("[{}\n    ]", claims.collect::<String>())),
    ];
    (sides, play)
}

/// A round number of laps, after which the start moves the plain ratio by less than 0.5%. A player
/// with coins gets enough of them that luck moves it by less than that, too.
fn laps(replay: &WitnessCosts, is_random: bool) -> BigInt {
    let faults = whole(if is_random { 100_000 } else { 2000 }).max(&replay.drift * whole(250));
    let needed =
        (faults / &replay.lap.online).ceil().to_integer().max(100.into()) * replay.lap.laps;
    let round = (0..).flat_map(|power| [1, 2, 5].map(|digit| BigInt::from(10).pow(power) * digit));
    round.into_iter().find(|laps| *laps >= needed).expect("round numbers grow without bound")
}
