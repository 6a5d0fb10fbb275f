//! Counts the lines of a table that are skipped or look odd, and writes the notes that say so.

use super::options::Options;
use super::rows::{LineCount, Rows};
use super::table::{RowShape, TableFormat};
use nemesis_syntax::decode;
use nemesis_syntax::words::{counted, quoted};

/// What has been read so far.
#[derive(Default)]
pub(super) struct Counts {
    pub headings: u64,
    pub totals: u64,
    /// The lines of a log that are no requests.
    pub misfits: LineCount,
    /// The rows that have a page, and fewer fields than the header.
    pub narrow: LineCount,
    /// The rows that have more fields than most, in a table with no header.
    pub wide: LineCount,
    /// The first two hosts that are named. A published trace has only one, so a second may be a typo.
    pub hosts: Vec<Box<[u8]>>,
    /// The lines of each kind in `skip`, of each kind in `only`, and of the kinds that `only` lacks.
    skipped: Vec<u64>,
    kept: Vec<u64>,
    other_kinds: u64,
    /// The requests of length 0, and the lines whose `repeat` is 0.
    pub empty: u64,
    pub never_repeated: u64,
    /// How many pages were numbers, and the first of them. Then the same for words, with the line.
    pub numbers: u64,
    pub first_number: u64,
    pub words: u64,
    pub first_word: Option<(usize, String)>,
    /// A word such as `Total` has been played as a page, so a later one is no footer either.
    pub has_total_as_page: bool,
    pub is_finished: bool,
}

impl Counts {
    pub fn new(table: &TableFormat) -> Self {
        let (skipped, kept) = (table.skip.len(), table.only.as_ref().map_or(0, Vec::len));
        Self { skipped: vec![0; skipped], kept: vec![0; kept], ..Self::default() }
    }

    /// Counts a row by its kind, and returns whether `skip` and `only` let it be played.
    #[inline]
    pub fn plays_kind(&mut self, table: &TableFormat, is_kind: impl Fn(&String) -> bool) -> bool {
        if let Some(index) = table.skip.iter().position(&is_kind) {
            self.skipped[index] += 1;
            return false;
        }
        let Some(only) = &table.only else { return true };
        let index = only.iter().position(is_kind);
        *index.map_or(&mut self.other_kinds, |index| &mut self.kept[index]) += 1;
        index.is_some()
    }

    pub fn notes(&self, options: &Options, table: &TableFormat, rows: &Rows) -> Vec<String> {
        let mut notes = table.notes.clone();
        notes.extend(self.skipped_lines(table, rows));
        for (LineCount { count, first }, verb, what) in [
            (self.misfits, "skipped", "with no request in that form"),
            (self.narrow, "played", "with fewer fields than the header"),
            (self.wide, "played", "with more fields than most, whose columns may be shifted"),
            (rows.unclosed, "found", "cut short inside a quote"),
        ] {
            if count > 0 {
                notes.push(format!("{verb} {} {what}, first line {first}", counted(count, "line")));
            }
        }
        if let [first, second] = &self.hosts[..] {
            let [first, second] = [first, second].map(|host| quoted(&decode(host)));
            notes.push(format!("took {first} and {second} for two hosts, which share no page"));
        }
        if let Some((line, word)) = self.first_word.as_ref().filter(|_| self.words <= self.numbers)
        {
            let words = counted(self.words, "word");
            notes.push(format!(
                "read {words} among the numbers as pages, first {word} on line {line}"
            ));
        }
        if table.layout.may_begin_with_heading || self.may_begin_with_count(options, table) {
            notes.push(format!(
                "played the first number, {}, as a request. If it is a count or a header, {}",
                self.first_number,
                options.adding("header: true")
            ));
        }
        // A published form's own kinds come before the user's in `skipped`, so both are read backwards.
        for (field, asked, counts) in
            [("skip", &options.skip, &self.skipped), ("only", &options.only, &self.kept)]
        {
            let kinds = counts.iter().rev().zip(asked.iter().flatten().rev());
            for (_, kind) in kinds.filter(|&(&count, _)| count == 0 && self.is_finished) {
                let kind = quoted(&kind.value);
                notes.push(format!("no line is of the kind {kind} that `{field}` names"));
            }
        }
        notes
    }

    fn skipped_lines(&self, table: &TableFormat, rows: &Rows) -> Option<String> {
        let reasons = [
            (self.headings, "title or header line", ""),
            (self.totals, "line", " of totals"),
            (rows.blank, "blank line", ""),
            (rows.comments, "comment line", ""),
            (rows.markers, "`*` marker line", ""),
            (self.empty, "request", " of length 0"),
            (self.never_repeated, "line", " whose `repeat` is 0"),
            (self.other_kinds, "line", " whose kind is not in `only`"),
        ];
        let reasons = reasons.into_iter().filter(|&(count, ..)| count > 0);
        let kinds = self.skipped.iter().zip(&table.skip).filter(|&(&count, _)| count > 0);
        let parts: Vec<String> = (reasons.map(|(count, noun, rest)| counted(count, noun) + rest))
            .chain(kinds.map(|(&count, kind)| {
                format!("{} of kind {}", counted(count, "line"), quoted(kind))
            }))
            .collect();
        (!parts.is_empty()).then(|| format!("skipped {}", parts.join(", ")))
    }

    /// Whether the first request is the number of the others.
    fn may_begin_with_count(&self, options: &Options, table: &TableFormat) -> bool {
        let others = (self.numbers + self.words).saturating_sub(1);
        matches!(table.shape, RowShape::OneField(_) | RowShape::List)
            && self.is_finished
            && options.header.is_none()
            && self.headings == 0
            && others > 2
            && self.first_number == others
    }
}
