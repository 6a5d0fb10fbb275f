//! A checked proof as plain data, and the bookkeeping that every proof shares.

use std::ops::Range;

/// A proof that can be checked on a run. Each game lists its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Proof {
    /// Its name on the command line.
    pub name: &'static str,
    /// What it proves.
    pub theorem: &'static str,
    /// The matches that it fits.
    pub scope: &'static str,
}

impl Proof {
    /// Whether this is its name, in any case, and with `_` for `-` or neither.
    pub fn is_named(&self, name: &str) -> bool {
        let plain = |name: &str| name.replace(['-', '_'], "").to_ascii_lowercase();
        plain(self.name) == plain(name)
    }
}

/// A proof's lines, with one run's numbers.
#[derive(Clone, Debug, PartialEq)]
pub struct Ledger {
    pub proof: Proof,
    /// The steps of the proof. Readers number them from 1.
    pub lines: Vec<Line>,
    /// The headings of the table. The first says what a row is: a phase, a swap or a round.
    pub columns: Vec<&'static str>,
    pub rows: Vec<Row>,
    /// What a reader needs besides, such as how a probability was found.
    pub notes: Vec<String>,
    /// How many rounds it covers, if that is not the whole record.
    pub cut_at: Option<usize>,
}

/// One step of a proof.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    /// What the proof says, in a sentence.
    pub claim: String,
    /// Why that must be so, in a sentence that begins with "Because".
    pub because: String,
    /// The rounds that it speaks of, counted from 1 and in order. A broken line has those that
    /// break it.
    pub rounds: Vec<Range<usize>>,
    /// What the run shows. For a broken line, that is the first place where it breaks.
    pub evidence: String,
    /// Whether the run bears the claim out.
    pub standing: Standing,
}

impl Line {
    /// Whether it speaks of `round`.
    pub fn speaks_of(&self, round: usize) -> bool {
        let next = self.rounds.partition_point(|rounds| rounds.end <= round);
        self.rounds.get(next).is_some_and(|rounds| rounds.contains(&round))
    }
}

/// How a line, or a whole ledger, came out. The order is from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// It was tested, and never broke.
    Holds,
    /// The run is too short to test it.
    Untested,
    /// The run contradicts it.
    Broken,
}

/// The numbers of one phase, swap or round.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// One for each column. It is empty where there is no number.
    pub cells: Vec<String>,
    /// The numbers, from 1, of the lines that break here.
    pub broken: Vec<usize>,
    /// How many rows were left out just before this one.
    pub skipped: usize,
}

impl Ledger {
    /// The standing of its worst line.
    pub fn standing(&self) -> Standing {
        self.lines.iter().map(|line| line.standing).max().unwrap_or(Standing::Untested)
    }

    /// Keeps the `first` rows, the row where each line first breaks, and the last row. A line
    /// keeps its first thousand spans of rounds.
    pub fn abridged(mut self, first: usize) -> Self {
        for line in &mut self.lines {
            line.rounds = line.rounds.iter().take(1000).cloned().collect();
        }
        let (count, mut seen, mut skipped) = (self.rows.len(), Vec::new(), 0);
        for (index, row) in std::mem::take(&mut self.rows).into_iter().enumerate() {
            let news = row.broken.iter().any(|line| !seen.contains(line));
            skipped += row.skipped;
            if news {
                seen.extend(&row.broken);
            }
            if index < first || news || index + 1 == count {
                self.rows.push(Row { skipped: std::mem::take(&mut skipped), ..row });
            } else {
                skipped += 1;
            }
        }
        self
    }
}

/// A ledger being written. Lines are numbered from 1, as the reader sees them.
pub struct LedgerWriter {
    ledger: Ledger,
    broken_in_row: Vec<usize>,
}

impl LedgerWriter {
    /// Each of `claims` comes with its reason, which follows the word "because".
    pub fn new(proof: Proof, claims: &[[&str; 2]], columns: &[&'static str]) -> Self {
        let line = |&[claim, reason]: &[&str; 2]| Line {
            claim: claim.to_owned(),
            because: format!("Because {reason}"),
            rounds: Vec::new(),
            evidence: "The run is too short to test it.".to_owned(),
            standing: Standing::Untested,
        };
        let (lines, columns) = (claims.iter().map(line).collect(), columns.to_vec());
        let ledger =
            Ledger { proof, lines, columns, rows: Vec::new(), notes: Vec::new(), cut_at: None };
        Self { ledger, broken_in_row: Vec::new() }
    }

    /// Tests a line once, for the row that is being worked out. The test is about the requests at
    /// these `indices`, which count from 0.
    pub fn check(
        &mut self,
        number: usize,
        indices: impl IntoIterator<Item = usize>,
        holds: bool,
        evidence: impl FnOnce() -> String,
    ) {
        let line = &mut self.ledger.lines[number - 1];
        if holds {
            if line.standing != Standing::Broken {
                line.standing = Standing::Holds;
                self.highlight(number, indices);
            }
            return;
        }
        if line.standing != Standing::Broken {
            (line.standing, line.evidence, line.rounds) =
                (Standing::Broken, evidence(), Vec::new());
        }
        self.highlight(number, indices);
        if let Err(place) = self.broken_in_row.binary_search(&number) {
            self.broken_in_row.insert(place, number);
        }
    }

    /// Says that a line speaks of the requests at these `indices`, which count from 0 and rise.
    pub fn highlight(&mut self, number: usize, indices: impl IntoIterator<Item = usize>) {
        let rounds = &mut self.ledger.lines[number - 1].rounds;
        for round in indices.into_iter().map(|index| index + 1) {
            match rounds.last_mut() {
                Some(last) if last.end >= round => last.end = last.end.max(round + 1),
                _ => rounds.push(round..round + 1),
            }
        }
    }

    /// Ends a row.
    pub fn row(&mut self, cells: impl Into<Vec<String>>) {
        let broken = std::mem::take(&mut self.broken_in_row);
        self.ledger.rows.push(Row { cells: cells.into(), broken, skipped: 0 });
    }

    /// Gives the evidence for a line, if it held in every check.
    pub fn sum_up(&mut self, number: usize, evidence: impl Into<String>) {
        let line = &mut self.ledger.lines[number - 1];
        if line.standing == Standing::Holds {
            line.evidence = evidence.into();
        }
    }

    /// Tests a line that is checked only once. Its `evidence` is shown whether it holds or not.
    pub fn check_once(
        &mut self,
        number: usize,
        indices: Range<usize>,
        holds: bool,
        evidence: String,
    ) {
        self.check(number, indices, holds, || evidence.clone());
        self.sum_up(number, evidence);
    }

    /// Settles a line that is about the whole run.
    pub fn settle(&mut self, number: usize, holds: bool, evidence: impl Into<String>) {
        let line = &mut self.ledger.lines[number - 1];
        line.standing = if holds { Standing::Holds } else { Standing::Broken };
        line.evidence = evidence.into();
    }

    /// Says why a line could not be tested.
    pub fn leave_untested(&mut self, number: usize, reason: impl Into<String>) {
        self.ledger.lines[number - 1].evidence = reason.into();
    }

    pub fn note(&mut self, note: impl Into<String>) {
        self.ledger.notes.push(note.into());
    }

    /// Says that only `rounds` of the `recorded` rounds are covered.
    pub fn cover(&mut self, rounds: usize, recorded: usize) {
        self.ledger.cut_at = (rounds < recorded).then_some(rounds);
    }

    pub fn close(self) -> Ledger {
        self.ledger
    }
}

/// A count with its thousands set apart.
pub fn grouped(count: usize) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

/// A count and its noun, such as "1 phase" or "2 phases".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// A number to three decimals, without the zeros at its end.
pub fn decimal(number: f64) -> String {
    if number != 0.0 && !(0.001..1e12).contains(&number) {
        return format!("{number:.3e}");
    }
    let thousandths = (number * 1000.0).round() as u64;
    let decimals = format!(".{:03}", thousandths % 1000);
    grouped((thousandths / 1000) as usize) + decimals.trim_end_matches('0').trim_end_matches('.')
}

/// The sign that is true between two numbers, where the proof wants the first to be no larger.
pub fn at_most(holds: bool) -> &'static str {
    if holds { "≤" } else { ">" }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_on_a_blackboard() {
        assert_eq!([0, 999, 1000, 1_020_003].map(grouped), ["0", "999", "1,000", "1,020,003"]);
        assert_eq!([0.0, 0.5, 25.0 / 12.0, 999.9999].map(decimal), ["0", "0.5", "2.083", "1,000"]);
    }

    fn two_lines() -> LedgerWriter {
        let proof = Proof { name: "p", theorem: "", scope: "" };
        LedgerWriter::new(proof, &[["a", "so"], ["b", "so"]], &["phase"])
    }

    #[test]
    fn a_line_speaks_of_the_rounds_tested_until_some_break_it() {
        let mut writer = two_lines();
        for index in [0, 1, 4, 6, 7] {
            writer.check(1, [index], true, String::new);
            writer.check(2, [index], index % 3 != 1, String::new);
        }
        let spoken = |line: &Line| (0..10).filter(|&round| line.speaks_of(round)).collect();
        let rounds: Vec<Vec<usize>> = writer.close().lines.iter().map(spoken).collect();
        assert_eq!(rounds, [vec![1, 2, 5, 7, 8], vec![2, 5, 8]]);
    }

    #[test]
    fn an_abridged_table_keeps_each_first_break_and_counts_the_rest() {
        let mut writer = two_lines();
        for phase in 1..=20 {
            writer.check(1, [], phase < 7, String::new);
            writer.check(2, [], phase != 12, String::new);
            writer.row([grouped(phase)]);
        }
        let rows = writer.close().abridged(5).abridged(2).rows;
        let kept: Vec<_> = rows.iter().map(|row| (row.cells[0].as_str(), row.skipped)).collect();
        assert_eq!(kept, [("1", 0), ("2", 0), ("7", 4), ("12", 4), ("20", 7)]);
    }
}
