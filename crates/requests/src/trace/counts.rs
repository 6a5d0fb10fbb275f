//! What reading a text trace has met, and the notes that say so.

use super::options::Options;
use super::rows::{LineCount, Rows};
use super::table::{RowShape, TextTrace};
use nemesis_syntax::decode;
use nemesis_syntax::words::{counted, quoted};

/// What has been read so far.
#[derive(Default)]
pub(super) struct Counts {
    pub headings: u64,
    pub totals: u64,
    pub misfits: LineCount,
    /// The rows that have a page, and fewer fields than the header.
    pub narrow: LineCount,
    /// The first two hosts that a published form names. Its files have one each.
    pub hosts: Vec<Box<[u8]>>,
    /// For each kind in `skip`.
    pub skipped: Vec<u64>,
    pub empty: u64,
    pub numbers: u64,
    pub first_number: u64,
    pub words: u64,
    pub first_word: Option<(usize, String)>,
    pub has_total_as_page: bool,
    pub is_finished: bool,
}

impl Counts {
    pub fn notes(&self, options: &Options, table: &TextTrace, rows: &Rows) -> Vec<String> {
        let mut notes = table.notes.clone();
        notes.extend(self.skipped_lines(table, rows));
        if let LineCount { count: count @ 1.., first } = self.misfits {
            let lines = counted(count, "line");
            notes.push(format!("skipped {lines} with no request in that form, first line {first}"));
        }
        if let LineCount { count: count @ 1.., first } = self.narrow {
            let lines = counted(count, "line");
            notes.push(format!(
                "played {lines} with fewer fields than the header, first line {first}"
            ));
        }
        if let [first, second] = &self.hosts[..] {
            let [first, second] = [first, second].map(|host| quoted(&decode(host)));
            notes.push(format!("took {first} and {second} for two hosts, which share no page"));
        }
        if let LineCount { count: count @ 1.., first } = rows.unclosed {
            let lines = counted(count, "line");
            notes.push(format!("found {lines} cut short inside a quote, first line {first}"));
        }
        if let Some((line, word)) = self.first_word.as_ref().filter(|_| self.words <= self.numbers)
        {
            let words = counted(self.words, "word");
            notes.push(format!(
                "read {words} among the numbers as pages, first {word} on line {line}"
            ));
        }
        if table.layout.has_lone_number || self.may_begin_with_count(options, table) {
            notes.push(format!(
                "played the first number, {}, as a request. If it is a count, {}",
                self.first_number,
                options.adding("header: true")
            ));
        }
        let asked = options.skip.iter().flatten().map(|kind| &kind.value);
        let skipped = self.skipped.iter().rev().zip(asked.rev());
        for (_, kind) in skipped.filter(|&(&count, _)| count == 0 && self.is_finished) {
            notes.push(format!("no line is of the kind {} that `skip` names", quoted(kind)));
        }
        notes
    }

    fn skipped_lines(&self, table: &TextTrace, rows: &Rows) -> Option<String> {
        let reasons = [
            (self.headings, "title or header line", ""),
            (self.totals, "line", " of totals"),
            (rows.blank, "blank line", ""),
            (rows.comments, "comment line", ""),
            (rows.markers, "`*` marker line", ""),
            (self.empty, "request", " of length 0"),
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
    fn may_begin_with_count(&self, options: &Options, table: &TextTrace) -> bool {
        let others = (self.numbers + self.words).saturating_sub(1);
        matches!(table.shape, RowShape::OneField(_) | RowShape::List)
            && self.is_finished
            && options.header.is_none()
            && self.headings == 0
            && others > 2
            && self.first_number == others
    }
}
