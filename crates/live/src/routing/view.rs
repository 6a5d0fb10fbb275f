//! The routing screen: the loads on the edges, the path chosen, the potential and the ratio.

use super::Live;
use crate::game::milestones;
use crate::screen::text::*;
use crate::screen::{self, Band, Worth};
use nemesis_engine::{Board, Game};
use nemesis_games::routing::model::{Bandwidth, EdgeId, Loads, Path, Step};
use nemesis_report::phrases;
use nemesis_scenarios::words::{clipped, grouped, short};
use ratatui::layout::Size;
use ratatui::text::Span;

pub(super) fn bands(live: &Live, size: Size, lesson: &str) -> Vec<Band> {
    let columns = usize::from(size.width);
    // The edges take the rows that the other parts leave.
    let rows =
        usize::from(size.height).saturating_sub(if size.height < 32 { 16 } else { 21 }).max(2);
    let mut bands = vec![Band::air(size, 32), Band::new(Worth::Boards, edges(live, columns, rows))];
    bands.extend([Band::air(size, 32), Band::new(Worth::Detail, potential(live, columns))]);
    bands.extend(story(live, lesson, columns));
    let points: Vec<_> = milestones(live.round).map(|round| live.point(round)).collect();
    let headings = ["congestion", phrases::adversary_heading(live.one.label.class)];
    bands.extend(screen::ratios(&points, headings, live.mark.as_ref(), columns));
    bands
}

/// The path of each request so far: the adversary's own, or else those of the best routing.
fn other_paths(live: &Live) -> Vec<&Path> {
    match live.hindsight.get(&live.round) {
        Some(best) => best.routing.iter().collect(),
        None => live.steps().iter().filter_map(|step| Some(&step.rival.as_ref()?.0)).collect(),
    }
}

fn other_name(live: &Live) -> &'static str {
    match (&live.replay.optimum, live.hindsight.get(&live.round)) {
        (None, _) => "adversary",
        (_, Some(best)) if best.exact().is_none() => "best routing found",
        _ => "optimum",
    }
}

/// Both sides' loads. Of many edges, it shows the last path and the busiest others.
fn edges(live: &Live, columns: usize, rows: usize) -> Vec<Line> {
    let (named, record, paths) = (live.one.named(), &live.replay.record, other_paths(live));
    let (ours, mut theirs) = (record.loads_after(live.round), record.game.board());
    for (step, path) in live.steps().iter().zip(&paths) {
        theirs.serve(&step.request, path).expect("the referee has passed this path");
    }
    let all = named.network().edges();
    let mut shown: Vec<EdgeId> = (0..all.len()).collect();
    let mut in_path = vec![false; all.len()];
    ours.last_path().iter().for_each(|&edge| in_path[edge] = true);
    shown.sort_by(|&a, &b| in_path[b].cmp(&in_path[a]).then(ours.on(b).total_cmp(&ours.on(a))));
    shown.truncate(rows);
    shown.sort_unstable();

    let arrow = if named.network().is_directed() { "→" } else { "–" };
    let name = |&edge: &EdgeId| {
        format!("#{} {}{arrow}{}", edge + 1, named.shown(all[edge].from), named.shown(all[edge].to))
    };
    let names = shown.iter().map(|edge| width(&name(edge))).fold(12, usize::max).min(columns / 3);
    let (half, top) = ((columns - names) / 2, ours.cost().max(theirs.cost()));
    let load = |loads: &Loads, edge: EdgeId| {
        let is_taken = loads.last_path().contains(&edge);
        let (sign, style) = if is_taken { ("▸", CURRENT) } else { (" ", PLAIN) };
        let bar: String = bar(loads.on(edge) / top, half.saturating_sub(11)).into_iter().collect();
        let number = Span::styled(format!("{sign}{}", right(&short(loads.on(edge)), 7)), style);
        [" ".into(), number, format!(" {bar} ").into()]
    };
    let row = |edge: &EdgeId| {
        let spans = [left(&name(edge), names).into()].into_iter();
        spans.chain(load(&ours, *edge)).chain(load(&theirs, *edge)).collect::<Line>()
    };

    let title = match all.len() > rows {
        true => format!("Loads on {rows} of {} edges: path and busiest", grouped(all.len() as u64)),
        false => "Loads".into(),
    };
    let side = |name: &str| left(&format!("  {name}"), half);
    let heading = [left("edge", names), side(live.player()), side(other_name(live))].concat();
    let head = [rule(&title, "▸ this round's path", columns), Span::styled(heading, BOLD).into()];
    head.into_iter().chain(shown.iter().map(row)).collect()
}

/// The player's potential, as a bar that may not pass 2m.
fn potential(live: &Live, columns: usize) -> Vec<Line> {
    let Some(potential) = live.steps().last().and_then(|step| step.potential) else {
        return Vec::new();
    };
    let scale = if live.replay.record.game.told().is_some() { "L" } else { "λ" };
    let title =
        format!("Potential Σ 1.5^(load/{scale}), with {scale} = {}", short(potential.scale));
    let (sign, style) = if potential.holds() { ("≤", GOOD) } else { (">", BAD) };
    let words = format!("{potential} {sign} 2m = {}  ", short(potential.limit));
    let room = columns.saturating_sub(width(&words) + 1);
    let bar: String =
        bar((potential.value() / potential.limit).min(1.0), room).into_iter().collect();
    let spans = vec![Span::styled(words, style.patch(BOLD)), bar.into(), Span::styled("┃", ACCENT)];
    vec![rule(&title, "", columns), spans.into()]
}

pub(super) fn story(live: &Live, lesson: &str, columns: usize) -> [Band; 2] {
    let Some(step) = live.steps().last() else {
        return Band::story("The lesson", screen::lesson(lesson, columns), 0, columns);
    };
    let route = |path: &Path| clipped(&live.one.named().route(&step.request, path), 40);
    let because = live.one.entry().map_or("the next on its list", |entry| entry.because);
    let (request, player) = (request(live, step), live.player());
    let scales = live.steps().iter().rev().map(|step| step.potential.map(|one| one.scale));
    let doubling = match scales.take(2).flatten().collect::<Vec<_>>()[..] {
        [now, before] if now > before => {
            format!(" raises λ to {}, forgets its loads, and", short(now))
        }
        _ => String::new(),
    };
    let own = format!("{request} {player}{doubling} takes {}, {because}.", route(&step.path));
    let other = other_paths(live).last().map(|path| route(path)).unwrap_or_default();
    let other = match step.rival {
        Some(_) => format!("The adversary takes {other}, before the player moves."),
        None => format!("In hindsight, the {} takes {other}.", other_name(live)),
    };
    let lines = [wrap(&own, columns, BOLD), wrap(&other, columns, PLAIN)].concat();
    Band::story(&format!("Round {}", grouped(live.round as u64)), lines, 3, columns)
}

fn request(live: &Live, step: &Step) -> String {
    let bandwidth = match &step.request.bandwidth {
        Bandwidth::Everywhere(amount) => format!("with bandwidth {}", short(*amount)),
        Bandwidth::ByEdge(amounts) if amounts.len() > 3 => "with a bandwidth for each edge".into(),
        Bandwidth::ByEdge(amounts) => {
            let one = |(edge, &amount)| format!("{} on #{}", short(amount), edge + 1);
            format!("with bandwidth {}", amounts.iter().map(one).collect::<Vec<_>>().join(" or "))
        }
    };
    format!("The adversary requests {}, {bandwidth}.", live.one.named().ends(&step.request))
}
