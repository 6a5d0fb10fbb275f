//! Solutions for people.

use super::columns::{self, wrap};
use super::numbers::{self, with_decimals};
use nemesis_engine::{Class, Refusal};
use nemesis_scenarios::solve::{Question, Solution, Solutions};
use nemesis_solver::{
    Lap, Lower, MOST_BUDGET, MOST_ROWS, ProofTable, Ratio, RatioBounds, Stop, Upper, abridged,
    whole,
};
use nemesis_syntax::words::{counted, grouped, short};

/// More answers than this, to different questions, get only their summary.
const MOST_DETAILED: usize = 4;

/// The report on one or more solutions. A lone one has its lower bound drawn. With `proofs`, each
/// has, and its potential too.
pub fn text(
    solutions @ Solutions { solved, refused, unfinished }: &Solutions,
    proofs: bool,
) -> String {
    let groups: Vec<&[Solution]> = solved.chunk_by(|a, b| heading(a) == heading(b)).collect();
    let mut parts = Vec::new();
    if groups.len() > 1 {
        parts.push(summary(solved, true));
    }
    let is_detailed = groups.len() == 1 || solved.len() <= MOST_DETAILED || proofs;
    for group in groups.iter().filter(|_| is_detailed) {
        parts.push(wrap("", "", &heading(&group[0])));
        parts.extend((groups.len() == 1 && group.len() > 1).then(|| summary(group, false)));
        for solution @ Solution { bounds, .. } in *group {
            parts.push(details(solution));
            let drawn = bounds.lower.as_ref().and_then(|lower| lower.table.as_ref());
            parts.extend(drawn.filter(|_| proofs || solved.len() == 1).map(columns::table));
            parts
                .extend(bounds.upper.as_ref().filter(|_| proofs).map(|it| potential(solution, it)));
        }
    }
    let mut notes: Vec<String> = Vec::new();
    for note in solved.iter().flat_map(|solution| &solution.bounds.notes).filter(|_| is_detailed) {
        notes.extend((!notes.contains(note)).then(|| note.clone()));
    }
    notes.extend(
        (!is_detailed).then(|| "For the proofs, name one player, or add `--potential`.".into()),
    );
    let alike = refused.chunk_by(|a, b| a.0.player == b.0.player && a.1 == b.1);
    notes.extend(alike.map(|questions| not_solved(questions, solutions)));
    let left = counted(*unfinished as u64, "question");
    notes.extend((*unfinished > 0).then(|| format!("Stopped early, with {left} left.")));
    parts.extend((!notes.is_empty()).then(|| notes.iter().map(|it| wrap("", "", it)).collect()));
    parts.join("\n")
}

/// One player's `questions` that have one reason. They are spelled out if it has others.
fn not_solved(questions: &[(Question, Refusal)], all: &Solutions) -> String {
    let (Question { player, .. }, refusal) = &questions[0];
    let has_others = all.solved.iter().any(|it| it.question.player == *player)
        || all.refused.iter().filter(|it| it.0.player == *player).count() > questions.len();
    let spelled = questions.iter().map(|(it, _)| format!("{}, {}", it.opponent(), it.sizes));
    let which = has_others.then(|| format!(" ({})", spelled.collect::<Vec<_>>().join("; ")));
    format!("No answer for {player}{}: {}.", which.unwrap_or_default(), refusal.reason)
}

fn heading(Solution { question, bounds }: &Solution) -> String {
    let who = if bounds.is_best { "The best deterministic player" } else { &question.player };
    let against = match (&question.versus, question.random_adversary) {
        (Some(second), _) => format!(" against {second}"),
        (_, Some(kind)) => format!(" against a {kind} adversary"),
        _ if question.against == Class::Oblivious && !bounds.is_random => String::new(),
        _ => format!(" against an {} adversary", question.against),
    };
    let comma = if against.is_empty() { "" } else { "," };
    match question.place.as_str() {
        "" => format!("{who}{against}"),
        place => format!("{who}{against}{comma} {place}"),
    }
}

fn summary(solutions: &[Solution], with_sides: bool) -> String {
    let skipped = if with_sides { 0 } else { 2 };
    let row = |Solution { question, bounds }: &Solution| {
        let ratio = bounds.ratio().map(with_decimals).or_else(|| range(bounds));
        let ratio = ratio.unwrap_or_else(|| "not solved".into());
        [question.player.clone(), question.opponent(), question.sizes.clone(), ratio][skipped..]
            .to_vec()
    };
    let headings = &["player", "against", "game", "ratio"][skipped..];
    columns::table(&ProofTable::new("", headings, solutions.iter().map(row).collect()))
}

fn range(bounds: &RatioBounds) -> Option<String> {
    let least = bounds.at_least().map(|ratio| format!("at least {}", numbers::at_least(ratio)));
    let most = bounds.at_most().map(|ratio| match ratio {
        Ratio::Finite(exact) => format!("at most {}", numbers::at_most(exact)),
        Ratio::Unbounded => ratio.to_string(),
    });
    least.into_iter().chain(most).reduce(|least, most| format!("{least} and {most}"))
}

/// The sizes and what was found, as in "k = 3, 4 pages: the ratio is exactly 3".
pub fn verdict(Solution { question, bounds }: &Solution) -> String {
    let verdict = match (bounds.ratio(), range(bounds)) {
        (Some(Ratio::Unbounded), _) => "the ratio is unbounded".to_owned(),
        (Some(ratio), _) if numbers::in_full(ratio).is_some() => {
            format!("the ratio is {}", with_decimals(ratio))
        }
        (Some(ratio), _) => format!("the ratio is exactly {}", with_decimals(ratio)),
        (None, Some(range)) => format!("not solved; the ratio is {range}"),
        (None, None) => "not solved, and no lower bound was found".to_owned(),
    };
    format!("{}: {verdict}", question.sizes)
}

fn details(solution @ Solution { question, bounds }: &Solution) -> String {
    let mut text = wrap("", "  ", &verdict(solution));
    text.extend(bounds.ratio().and_then(numbers::in_full).map(|it| labelled("Exactly", &it)));
    if let Some(Lower { sequence, lap, is_sure, .. }) = &bounds.lower {
        let how = match sequence {
            Some(sequence) => &abridged(&sequence.pattern),
            None if question.random_adversary.is_some() => "The adversary draws each request.",
            None => "The adversary adapts to the player's moves.",
        };
        text += &labelled("Lower bound", how);
        text.extend(lap.iter().map(|lap| labelled("", &costs(solution, lap))));
        let luck =
            "It comes to these laps only if the first coins fall well, and else ends the game.";
        text.extend((!is_sure).then(|| labelled("", luck)));
    }
    if let Some(Upper { ratio: Ratio::Finite(ratio), constant, states, edges, .. }) = &bounds.upper
    {
        let who = if bounds.is_best { "Some player keeps to " } else { "" };
        let (online, other) = sides(solution);
        let plus = Some(constant).filter(|&constant| *constant > whole(0));
        let plus = plus.map_or(String::new(), |it| format!(" + {}", numbers::at_most(it)));
        let [states, edges] = [states, edges].map(|&count| grouped(count as u64));
        let bound = format!("{who}{online} ≤ {} × {other}{plus}", numbers::at_most(ratio));
        text += &labelled("Upper bound", &bound);
        text += &labelled(
            "",
            &format!("By a potential on {states} states, checked on all {edges} edges."),
        );
    }
    text.extend(bounds.stop.iter().map(|stop| labelled("Why no ratio", &why(stop))));
    text
}

/// Whether what the other side pays depends on coins too.
fn is_all_random(Solution { question, bounds }: &Solution) -> bool {
    question.random_adversary.is_some() || bounds.is_random && question.against != Class::Oblivious
}

/// The costs of the player and of the other side, as the two sides of an inequality.
fn sides(solution: &Solution) -> (String, String) {
    let cost = solution.question.cost;
    let other = match &solution.question.versus {
        Some(second) if *second == solution.question.player => format!("the second's {cost}"),
        Some(second) => format!("{second}'s {cost}"),
        None if pays_its_own(solution) => format!("adversary's {cost}"),
        None => "optimum".to_owned(),
    };
    let mean = |it: &str, is_random| if is_random { format!("E[{it}]") } else { it.to_owned() };
    (mean(cost, solution.bounds.is_random), mean(&other, is_all_random(solution)))
}

fn pays_its_own(solution: &Solution) -> bool {
    solution.question.against == Class::AdaptiveOnline
}

fn costs(solution: &Solution, Lap { laps, online, adversary, is_one_game }: &Lap) -> String {
    let laps = match laps {
        _ if *is_one_game => "One game costs".into(),
        1 => "In the long run, each lap costs".into(),
        _ => format!("In the long run, every {laps} laps cost"),
    };
    let [online, adversary] = [online, adversary].map(numbers::cost);
    let (player, other) = match &solution.question.versus {
        Some(second) if *second == solution.question.player => ("the first", "the second"),
        Some(second) => (solution.question.player.as_str(), second.as_str()),
        None if pays_its_own(solution) => ("the player", "the adversary"),
        None => ("the player", "the optimum"),
    };
    let (own, both) = match (is_all_random(solution), solution.bounds.is_random) {
        (true, _) => ("", ", on average"),
        (false, true) => (" on average", ""),
        (false, false) => ("", ""),
    };
    format!("{laps} {player} {online}{own} and {other} {adversary}{both}.")
}

fn potential(solution: &Solution, upper: &Upper) -> String {
    let Some(table) = &upper.potential else {
        let text = format!(
            "A potential is printed only on {MOST_ROWS} states or fewer: choose a smaller game."
        );
        return wrap("  ", "  ", &text);
    };
    let (online, other) = sides(solution);
    let rise = if solution.bounds.is_random { "the mean rise of Φ" } else { "the rise of Φ" };
    let ratio = match &upper.ratio {
        ratio if numbers::in_full(ratio).is_some() => "the ratio".to_owned(),
        ratio => ratio.to_string(),
    };
    let caption = format!("The potential Φ. On every move, {online} + {rise} ≤ {ratio} × {other}.");
    columns::table(&ProofTable { caption, ..table.clone() })
}

fn why(stop: &Stop) -> String {
    match stop {
        Stop::Budget(budget) => {
            let more = Some((budget * 4).min(MOST_BUDGET)).filter(|more| more > budget);
            let more = more.map_or(String::new(), |more| format!(", or try --budget {more}"));
            let budget = grouped(*budget as u64);
            format!("The budget of {budget} states is used up. Choose a smaller game{more}.")
        }
        Stop::Time(time) => format!(
            "The limit of {} s is reached. Choose a smaller game, or raise --time.",
            short(time.as_secs_f64())
        ),
        Stop::Other(reason) => reason.clone(),
    }
}

fn labelled(label: &str, text: &str) -> String {
    wrap(&format!("  {label:<13}"), &" ".repeat(15), text)
}
