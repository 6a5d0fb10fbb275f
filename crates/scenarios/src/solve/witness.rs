//! A witness: a scenario that plays a lower bound of the solver's, and claims its ratio.

use super::{Question, Solution};
use crate::{Changes, GameKind, Scenario};
use nemesis_engine::Class;
use nemesis_matches::jobs::Progress;
use nemesis_matches::named_side::{NamedSide, in_class};
use nemesis_solver::{Ratio, whole};
use nemesis_syntax::{Error, File, Folder, Result, Source};
use std::path::Path;

/// How a witness's title begins, if the ratio is exact and if it is not.
const TITLES: [&str; 2] = ["The worst", "A bad"];

/// Whether a file that begins with `text` was written as a witness.
pub fn is_witness(text: &str) -> bool {
    let title = text.lines().nth(1).and_then(|line| line.strip_prefix("    title: \""));
    let rest = TITLES.iter().find_map(|start| title?.strip_prefix(start));
    rest.is_some_and(|it| it.starts_with(" sequence for") || it.starts_with(" adversary for"))
}

/// The text of the witness that is to be written at `path`. It has been read back and checked.
pub fn text(game: &'static dyn GameKind, solution: &Solution, path: &Path) -> Result<String> {
    let (Solution { question, bounds }, setup) = (solution, &solution.question.setup);
    let no_witness = |why: &str| {
        Error::new(format!("there is no witness to play: {why}"), "leave out `--witness`")
    };
    let lower = bounds.lower.as_ref().ok_or_else(|| no_witness("no lower bound was found"))?;
    let sequence = lower.sequence.as_ref().and_then(|it| Some((&it.pattern, it.cycle_length?)));
    let (mut params, mut length) = (setup.params.clone(), None);
    let (what, adversary) = match (sequence, lower.strategy) {
        (Some((pattern, cycle_length)), _) => {
            // So many laps make the start and the coins count for little, and still play quickly.
            let fits = |laps: &usize| question.versus.is_none() && laps * cycle_length < 10_000_000;
            let laps = [10_000, 1000].into_iter().find(fits).unwrap_or(100);
            let is_taken = params.iter().any(|(name, _)| name == "N");
            params.extend((!is_taken).then(|| ("N".into(), laps as f64)));
            let power = if is_taken { format!("^{laps}") } else { "^N".into() };
            let strategy = format!("Sequence({:?})", pattern.replace("^N", &power));
            ("sequence", in_class(Class::Oblivious, &strategy))
        }
        _ if question.versus.is_some() => return Err(no_witness("its requests cannot be written")),
        _ if !lower.is_sure => return Err(no_witness("the first coins must fall well for it")),
        (_, None) if bounds.stop.is_some() => return Err(no_witness("the search did not end")),
        (_, strategy) => {
            length = match bounds.is_strict {
                true => bounds.is_random.then(|| ("trials", "200_000".into())),
                false => Some(("rounds", "1_000_000".into())),
            };
            let worst = format!("Worst{}", setup.worst_arguments);
            ("adversary", in_class(question.against, strategy.unwrap_or(&worst)))
        }
    };
    let mut players: Vec<_> =
        setup.players.iter().map(|it| spelled(it, path)).collect::<Result<_>>()?;
    players.dedup();
    let params: Vec<_> = params.iter().map(|(name, value)| format!("{name:?}: {value}")).collect();
    let (lesson, claim) = lesson_and_claim(&lower.ratio, bounds.stop.is_none(), what);

    let Question { player, sizes, versus, .. } = question;
    let versus = versus.as_ref().map_or(String::new(), |second| format!(" against {second}"));
    let title = TITLES[usize::from(bounds.stop.is_some())];
    let title = format!("{title} {what} for {player}{versus} at {sizes}");
    let mut fields = vec![("title", format!("{title:?}")), ("lesson", format!("{lesson:?}"))];
    fields.extend(setup.fields.iter().cloned());
    fields.push(("players", format!("[{}]", players.join(", "))));
    fields.push(("adversaries", format!("[{adversary}]")));
    fields.extend((!params.is_empty()).then(|| ("params", format!("{{{}}}", params.join(", ")))));
    fields.extend(length);
    let lines: String = fields.iter().map(|(name, it)| format!("    {name}: {it},\n")).collect();
    let start = format!("{}(\n{lines}", game.name());

    let folder = Folder::Disk(path.parent().unwrap_or(Path::new("")).into());
    let source = Source::whole(path.display().to_string(), format!("{start})\n"), folder);
    let scenario = Scenario::read(&[game], &source, &Changes::default(), Some(&mut Vec::new()))
        .map_err(|error| no_witness(&format!("in its scenario, {}", error.headline())))?;
    let claims = if question.versus.is_some() { exact_costs(&scenario)? } else { claim };
    Ok(format!("{start}    expect: [{claims}],\n)\n"))
}

/// `what` is "sequence" or "adversary".
fn lesson_and_claim(ratio: &Ratio, is_exact: bool, what: &str) -> (String, String) {
    match ratio {
        Ratio::Unbounded => (
            format!(
                "This {what} makes the player pay for ever, while the other side stops paying."
            ),
            "Unbounded".into(),
        ),
        Ratio::Finite(ratio) if is_exact => (
            format!("This {what} forces the ratio {ratio}, and none in this game forces more."),
            format!("Converges(to: \"{ratio}\")"),
        ),
        Ratio::Finite(ratio) => {
            let rounded_down = || (ratio * whole(100)).floor() / whole(100);
            let ratio = if ratio.denom().bits() <= 16 { ratio.clone() } else { rounded_down() };
            (
                format!("This {what} forces at least the ratio {ratio}. Another may force more."),
                format!("AtLeast(\"{ratio}\")"),
            )
        }
    }
}

/// A claim of what each player pays. No claim about a ratio compares players of different sizes.
fn exact_costs(scenario: &Scenario) -> Result<String> {
    let (claim, mut claims) = (scenario.game.vocabulary().exact_claim, String::new());
    for outcome in scenario.play(&Progress::default())?.outcomes {
        let (label, cost) = (&outcome.label, outcome.total().online_cost);
        let size = |name: &String| Some(format!("{name}: {}, ", label.value(name)?));
        let sizes: String = scenario.swept.iter().filter_map(size).collect();
        claims += &format!("\n        {claim}(player: {}, {sizes}exactly: {cost}),", label.player);
    }
    Ok(claims + "\n    ")
}

/// The `player` as the scenario at `witness` must name it: a script by its path from there.
fn spelled(player: &NamedSide, witness: &Path) -> Result<String> {
    if player.name != "Script" {
        return Ok(player.label());
    } else if !matches!(player.span.source.folder, Folder::Disk(_)) {
        let remedy = "copy the scenario with `nemesis new FILE --from NAME`, and solve the copy";
        return Err(player.span.error("a witness cannot name a bundled script", remedy));
    }
    let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.into());
    let script = real(&File::named_by(player.fields.first()?.text("\"mine.rhai\"")?)?.path);
    let folder = real(&Path::new(".").join(witness.parent().unwrap_or(Path::new(""))));
    let path = pathdiff::diff_paths(&script, folder).unwrap_or(script);
    Ok(format!("Script({:?})", path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")))
}
