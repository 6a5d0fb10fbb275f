//! Proof ledgers as text, within 80 columns.

use crate::phrases;
use crate::text::grid::{Column, grid};
use crate::text::{BOLD, PLAIN, paragraph, style_of};
use nemesis_engine::ledger::{Ledger, Row, Standing};
use nemesis_matches::results::{Label, Results, Verdict};
use nemesis_scenarios::handout::{Proofs, Proved};
use nemesis_syntax::words::{clipped, counted};

/// The rows shown from the top of a table. Each line's first break and the last row follow.
const FIRST_ROWS: usize = 8;

/// The most ledgers of one proof that are shown in full, and the most names in a list of others.
const MOST_IN_FULL: usize = 4;
const MOST_NAMED: usize = 8;

/// Each proof's ledger. Of the matches in which its lines come out alike, one is shown in full.
pub fn ledgers(proofs: &Proofs, results: &Results) -> String {
    let (mut parts, mut is_abridged) = (Vec::new(), false);
    for of_proof in by_proof(proofs) {
        let mut groups = by_outcome(of_proof);
        is_abridged |= of_proof.len() > groups.len().min(MOST_IN_FULL);
        let rest = groups.split_off(groups.len().min(MOST_IN_FULL));
        for mut group in groups {
            // With a smaller cache, most numbers in a table are 1 or 2, and show little.
            let clearest = group.iter().position(|proved| proved.label.size("k") >= Some(4));
            parts.push(ledger(group.remove(clearest.unwrap_or(0))));
            if !group.is_empty() {
                let more = counted(group.len() as u64, "more match");
                let text =
                    format!("The lines come out the same in {more}: {}.", named(&group, results));
                parts.push(paragraph(&text, "", PLAIN));
            }
        }
        for group in rest {
            let text = format!("{}: {}.", outcome(&group[0].ledger), named(&group, results));
            parts.push(paragraph(&text, "", PLAIN));
        }
    }
    let sweep =
        if results.outcomes.iter().any(|o| o.label.size("k").is_some()) { "--k, " } else { "" };
    let choose =
        format!("To see another match, use --player, --adversary, {sweep}--set or --html.");
    let notes = is_abridged.then_some(&choose).into_iter().chain(&proofs.note);
    parts.extend(notes.map(|note| paragraph(note, "", PLAIN)));
    parts.join("\n")
}

pub(crate) fn by_proof(proofs: &Proofs) -> impl Iterator<Item = &[Proved]> {
    proofs.ledgers.chunk_by(|a, b| a.ledger.proof == b.ledger.proof)
}

/// The ledgers, grouped by how each of their lines stands.
fn by_outcome(ledgers: &[Proved]) -> Vec<Vec<&Proved>> {
    let standings =
        |proved: &Proved| proved.ledger.lines.iter().map(|line| line.standing).collect::<Vec<_>>();
    let mut groups: Vec<Vec<&Proved>> = Vec::new();
    for proved in ledgers {
        match groups.iter_mut().find(|group| standings(group[0]) == standings(proved)) {
            Some(group) => group.push(proved),
            None => groups.push(vec![proved]),
        }
    }
    groups
}

/// "Lru (3 matches), Fifo (k = 4) against Oblivious(Cyclic)": who played these matches.
fn named(ledgers: &[&Proved], results: &Results) -> String {
    let player = |sweep: &[&Proved]| {
        let label = &sweep[0].label;
        let which = match sweep.len() {
            1 => phrases::values(label, |name| results.swept.iter().any(|swept| swept == name))
                .join(", "),
            count => counted(count as u64, "match"),
        };
        let name = clipped(&label.player, 30);
        if which.is_empty() { name } else { format!("{name} ({which})") }
    };
    let several = phrases::by_adversary(results).count() > 1;
    let group = |group: &[&Proved]| {
        let players =
            listed(group.chunk_by(|a, b| a.label.player == b.label.player).map(player), ", ");
        let adversary = clipped(&group[0].label.adversary, 40);
        if several { format!("{players} against {adversary}") } else { players }
    };
    listed(ledgers.chunk_by(|a, b| a.label.adversary == b.label.adversary).map(group), "; ")
}

fn listed(names: impl Iterator<Item = String>, separator: &str) -> String {
    let mut names: Vec<String> = names.collect();
    if names.len() > MOST_NAMED {
        names.splice(MOST_NAMED - 1.., ["and others".to_owned()]);
    }
    names.join(separator)
}

fn ledger(proved: &Proved) -> String {
    let ledger = proved.ledger.clone().abridged(FIRST_ROWS);
    let title = format!("{} (--proof={})", ledger.proof.theorem, ledger.proof.name);
    let about = format!("{}; {}", in_full(&proved.label), proved.extent);
    let mut text = format!("{}{}\n", paragraph(&title, "", BOLD), paragraph(&about, "", PLAIN));
    for (number, line) in (1..).zip(&ledger.lines) {
        let (verdict, indent) = (verdict(line.standing), "     ");
        let claim = format!("{} {number}. {}", phrases::mark(verdict), line.claim);
        text += &paragraph(&claim, indent, PLAIN);
        text += &paragraph(&format!("{indent}{}", line.because), indent, PLAIN);
        let evidence = format!("{indent}{}: {}", word(line.standing), line.evidence);
        text += &paragraph(&evidence, indent, style_of(verdict));
    }
    if !ledger.rows.is_empty() {
        text += &format!("\n{}", table(&ledger));
    }
    text.extend(ledger.notes.iter().map(|note| paragraph(note, "", PLAIN)));
    text
}

fn table(ledger: &Ledger) -> String {
    // `None` stands for the rows that were left out.
    let with_gaps = ledger
        .rows
        .iter()
        .flat_map(|row| (row.skipped > 0).then_some(None).into_iter().chain([Some(row)]));
    let rows: Vec<Option<&Row>> = with_gaps.collect();
    let column = |(index, heading): (usize, &&str)| {
        let gap = if index == 0 { "⋮" } else { "" };
        let cells =
            rows.iter().map(|row| row.map_or(gap.into(), |row| clipped(&row.cells[index], 18)));
        // If the table is too wide for the screen, the column of each phase's rounds is left out.
        Column::numbers(heading, cells).drop_rank(u8::from(*heading == "rounds"))
    };
    let marks = rows.iter().map(|row| match row {
        Some(row) if row.broken.is_empty() => ("✓".to_owned(), style_of(Verdict::Holds)),
        Some(row) => (breaks(row), style_of(Verdict::Fails)),
        None => Default::default(),
    });
    grid(ledger.columns.iter().enumerate().map(column).chain([Column::styled("", marks)]).collect())
}

/// "✗ lines 1, 2".
pub fn breaks(row: &Row) -> String {
    format!("✗ {}", lines(row.broken.iter().copied()))
}

fn lines(numbers: impl Iterator<Item = usize>) -> String {
    let numbers: Vec<String> = numbers.map(|number| number.to_string()).collect();
    format!("line{} {}", if numbers.len() == 1 { "" } else { "s" }, numbers.join(", "))
}

/// "✓ every line holds", or which lines do not.
pub(crate) fn outcome(ledger: &Ledger) -> String {
    let worst = ledger.standing();
    let numbers = (1..)
        .zip(&ledger.lines)
        .filter(|(_, line)| line.standing == worst)
        .map(|(number, _)| number);
    match worst {
        Standing::Holds => "✓ every line holds".to_owned(),
        _ => format!(
            "{} {} {}",
            phrases::mark(verdict(worst)),
            lines(numbers),
            word(worst).to_lowercase()
        ),
    }
}

/// "Lru against MissingPage (adaptive-offline), k = 4".
pub(crate) fn in_full(label: &Label) -> String {
    [vec![phrases::pairing(label)], phrases::values(label, |_| true)].concat().join(", ")
}

/// A line is marked as a claim would be, though it never changes the exit status.
pub(crate) fn verdict(standing: Standing) -> Verdict {
    match standing {
        Standing::Holds => Verdict::Holds,
        Standing::Untested => Verdict::Undecided,
        Standing::Broken => Verdict::Fails,
    }
}

pub(crate) fn word(standing: Standing) -> &'static str {
    match standing {
        Standing::Holds => "Holds",
        Standing::Untested => "Untested",
        Standing::Broken => "Broken",
    }
}
