//! One match, round by round, beside the best routing.

use super::measure::source;
use super::model::Step;
use super::named_network::figure;
use super::stage::{Match, Replay};
use nemesis_scenarios::results::Steps;
use nemesis_scenarios::text::Result;
use nemesis_scenarios::text::words::{clipped, counted, grouped};

/// The most characters of a path that are shown.
const PATH_WIDTH: usize = 40;

impl Match {
    pub(crate) fn steps(&self, rounds: u64) -> Result<Steps> {
        let replay = self.replay(0)?;
        let (named, steps) = (self.named(), &replay.record.steps);
        let has_potential = steps.iter().any(|step| step.potential.is_some());
        let guesses = has_potential && replay.record.game.told().is_none();
        let rival = match &replay.optimum {
            None => "adversary",
            Some(bounds) if bounds.exact().is_some() => "optimum",
            Some(_) => "best found",
        };

        let mut columns = vec![("round", true), ("request", false), ("bandwidth", false)];
        columns.extend([("player", false), ("congestion", true)]);
        columns.extend(guesses.then_some(("λ", true)));
        columns.extend(has_potential.then_some(("potential", true)));
        columns.push((rival, false));
        let row = |(index, step): (usize, &Step)| {
            let route = |path: &[usize]| clipped(&named.route(&step.request, path), PATH_WIDTH);
            let best = replay.optimum.as_ref().map(|bounds| &bounds.routing[index]);
            let best = best.or(step.rival.as_ref().map(|(path, _)| path));
            let mut row = vec![grouped(index as u64 + 1), named.ends(&step.request)];
            row.extend([
                named.bandwidth(&step.request),
                route(&step.path),
                figure(step.congestion),
            ]);
            row.extend(
                guesses.then(|| step.potential.map(|p| figure(p.scale)).unwrap_or_default()),
            );
            row.extend(
                has_potential.then(|| step.potential.map(|p| p.to_string()).unwrap_or_default()),
            );
            row.push(best.map(|path| route(path)).unwrap_or_default());
            row
        };
        let rows: Vec<_> = steps.iter().take(rounds as usize).enumerate().map(row).collect();

        let mut notes = vec![totals(&replay)];
        if let Some(potential) = steps.iter().find_map(|step| step.potential) {
            notes.push(match replay.record.game.told() {
                Some(told) => format!(
                    "The potential is Σ 1.5^(load/L), with L = {}, and 2m = {}.",
                    figure(told),
                    potential.limit
                ),
                None => {
                    "The potential is Σ 1.5^(load/λ), over the loads since λ last doubled. It may pass 2m: \
 λ doubles only when one of those loads would pass c·λ.".into()
                }
            });
        }
        let by_edge = rows.iter().any(|row| row[2].contains(':'));
        notes
            .extend(by_edge.then(|| {
                "A bandwidth of 2:5 is 5 on edge 2. Other edges are closed to it.".into()
            }));
        notes.extend(
            rows.iter()
                .any(|row| row[3].contains('#'))
                .then(|| "#2 is a step along edge 2.".into()),
        );
        if rows.len() < steps.len() {
            let shown = grouped(rows.len() as u64);
            notes.push(format!(
                "These are the first {shown} rounds: `--rounds N --steps` plays and shows N."
            ));
        }
        let columns = columns.into_iter().map(|(heading, numbers)| (heading.into(), numbers));
        Ok(Steps { label: self.label.clone(), columns: columns.collect(), rows, notes })
    }
}

fn totals(Replay { record, optimum }: &Replay) -> String {
    let own = record.steps.last().and_then(|step| step.rival.as_ref());
    let rival = match optimum {
        None => format!("the adversary's is {}", figure(own.map_or(0.0, |(_, cost)| *cost))),
        Some(bounds) if bounds.exact().is_some() => {
            format!("the optimum is {}", figure(bounds.high))
        }
        Some(bounds) => format!(
            "the optimum lies between {}, {}, and {}",
            figure(bounds.low),
            source(bounds.source),
            figure(bounds.high)
        ),
    };
    let rounds = counted(record.steps.len() as u64, "round");
    format!(
        "After {rounds}: the player's congestion is {}, and {rival}.",
        figure(record.congestion())
    )
}
