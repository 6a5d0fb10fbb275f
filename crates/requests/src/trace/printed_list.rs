//! A file that holds requests as a book prints them, such as `R:1 W:2 R:1` or `1 → 2 → 1`.
//!
//! It goes through the reader of `--requests`. That reader needs its whole text in memory, so a long
//! file is cut into pieces, each between two requests. Every piece must use the notation of the
//! first, or else one page could be read in two ways.

use super::Take;
use super::bytes::Unpacked;
use super::lines::Lines;
use super::options::Options;
use super::row::{TableRow, number};
use super::rows::is_comment;
use super::table::{RowShape, TableFormat};
use crate::names::Names;
use crate::pattern::{Context, Expansion, Pattern, Reading, read_printed};
use crate::radix::Radix;
use foldhash::HashSet;
use nemesis_engine::paging::Page;
use nemesis_syntax::formula::Env;
use nemesis_syntax::words::counted;
use nemesis_syntax::{Folder, Result, Source, Span, decode};
use std::sync::Arc;

/// About how many bytes a piece has. The last piece has up to twice as many.
const PIECE_BYTES: usize = 16 << 10;

/// The most notes that are kept from all pieces together.
const MOST_NOTES: usize = 6;

pub(super) struct PrintedReader {
    options: Arc<Options>,
    lines: Lines,
    /// The lines before this one are titles.
    first_line: usize,
    skipped_lines: u64,
    /// Text from the file that is in no piece yet, and the lines on which it begins and ends.
    text: Vec<u8>,
    text_lines: (usize, usize),
    /// The notation of the first piece, once that has been read.
    notation: Option<Notation>,
    /// The requests that are left of the latest piece, and the names of its pages.
    requests: Box<dyn Iterator<Item = Page> + Send>,
    names: Arc<Names>,
    notes: Vec<String>,
}

struct Piece {
    span: Span,
    /// How many bytes of the file it has.
    bytes: usize,
    reading: Reading,
    expansion: Expansion,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Notation {
    radix: Option<Radix>,
    /// Some pages are words, and no marks for reads and writes were taken off them.
    has_unmarked_words: bool,
}

impl Piece {
    fn notation(&self) -> Notation {
        let has_words = self.expansion.names.numbered() < self.expansion.names.count();
        let has_unmarked_words = has_words && !self.reading.had_access_marks;
        Notation { radix: self.reading.radix, has_unmarked_words }
    }
}

impl PrintedReader {
    pub fn new(options: Arc<Options>, bytes: Unpacked, first_line: usize) -> Self {
        let lines = Lines::new(&options.file, bytes.text());
        let (skipped_lines, text, notation, names, notes) = Default::default();
        Self {
            options,
            lines,
            first_line,
            skipped_lines,
            text,
            text_lines: (1, 1),
            notation,
            requests: Box::new(std::iter::empty()),
            names,
            notes,
        }
    }

    /// Whether this reader finds other requests in the file than `table` does, and is the more likely
    /// to be right. It is an error if the file is one line that this reader refuses.
    pub fn improves_on(mut self, table: &TableFormat) -> Result<bool> {
        self.fill()?;
        let start = decode(&self.text);
        let is_list = matches!(table.shape, RowShape::List);
        let is_one_line = !start.trim().contains('\n');
        let fields = fields_of(&start);
        let is_table_row = start.trim_start_matches(['[', ' ', '\n']).starts_with("{\"")
            || fields.len() > 1
                && table.layout.header.as_ref().is_some_and(|it| it.width() == fields.len());
        let are_numbers = fields.iter().all(|field| number(field.as_bytes(), false).is_some());
        let has_columns = table.layout.header.as_ref().is_some_and(|header| header.width() > 2);
        if is_table_row || has_columns && !is_one_line || are_numbers && fields.len() != 1 {
            return Ok(false);
        }

        let Piece { span, reading, expansion, .. } = match self.next_piece() {
            Ok(piece) => piece,
            Err(error) if is_one_line && (!is_list || fields.len() == 1) => return Err(error),
            Err(_) => return Ok(false),
        };
        let fields = fields_of(span.text());
        let (requests, pages) = (expansion.length as usize, expansion.names.count());
        let distinct_fields = fields.iter().collect::<HashSet<_>>().len();
        Ok(if !is_list && !is_one_line {
            // Each field is a page with its mark. Or each line has several marks, each before or
            // after its page, which a table of addresses and their kinds does not have.
            let has_number = fields.iter().any(|field| number(field.as_bytes(), false).is_some());
            let lines = span.text().trim().lines().count();
            reading.had_access_marks
                && (requests == fields.len() && (!has_number || requests <= lines)
                    || 2 * requests == fields.len() && requests > lines + 1)
        } else if fields.len() == 1 {
            requests > 1
        } else if is_list {
            // It must not cut up a name such as `2024-01-31`, which the list keeps whole.
            requests < fields.len() || requests == fields.len() && pages < distinct_fields
        } else {
            // A line of different words, such as `time,page`, is more likely a row of a table.
            requests > 1 && (requests > pages || expansion.names.numbered() == pages)
        })
    }

    /// Gives `take` up to `count` more requests.
    pub fn read(&mut self, mut count: usize, mut take: impl Take) -> Result<()> {
        while count > 0 {
            if let Some(page) = self.requests.next() {
                let name = self.names.name_at(page).expect("the page is of this piece");
                take(name).map_err(|why| self.options.file.error(&why.reason, why.remedy))?;
                count -= 1;
                continue;
            }
            self.fill()?;
            if self.text.trim_ascii().is_empty() {
                break;
            }
            let Piece { expansion, .. } = self.next_piece()?;
            (self.requests, self.names) = (Box::new(expansion.requests()), expansion.names);
        }
        Ok(())
    }

    pub fn notes(&self) -> Vec<String> {
        let skipped = counted(self.skipped_lines, "title or comment line");
        let skipped = (self.skipped_lines > 0).then(|| format!("skipped {skipped}"));
        let how = "read as `--requests` reads its text".to_owned();
        [how].into_iter().chain(skipped).chain(self.notes.iter().cloned()).collect()
    }

    /// Reads lines until there is text for two pieces, or the file ends. A title or comment leaves
    /// an empty line, so that errors have the file's line numbers.
    fn fill(&mut self) -> Result<()> {
        let mut row = TableRow::default();
        while self.text.len() <= 2 * PIECE_BYTES && self.lines.next(&mut row)? {
            if row.number > std::mem::replace(&mut self.text_lines.1, row.number) {
                self.text.push(b'\n');
            }
            if row.number < self.first_line || is_comment(&row) {
                self.skipped_lines += u64::from(!row.line.is_empty());
            } else {
                self.text.extend(row.line.strip_suffix(b"\x1a").unwrap_or(&row.line));
            }
        }
        Ok(())
    }

    /// Takes the next piece off the text. A cut in the wrong place, as between the `R` and the `1` of
    /// `R 1`, leaves a word or an error behind. So several cuts are tried.
    fn next_piece(&mut self) -> Result<Piece> {
        let wanted = |piece: &Piece| match self.notation {
            Some(first) => piece.notation() == first,
            None => !piece.notation().has_unmarked_words,
        };
        let mut attempts = Vec::new();
        for cut in cuts(&self.text) {
            attempts.push(self.piece_up_to(cut));
            if attempts.last().is_some_and(|it| it.as_ref().is_ok_and(wanted)) {
                attempts.reverse();
                break;
            }
        }
        let best = attempts.iter().position(Result::is_ok).unwrap_or(0);
        let piece = attempts.swap_remove(best)?;

        let is_first = self.notation.is_none();
        if *self.notation.get_or_insert(piece.notation()) != piece.notation() {
            return Err(piece.span.token_at(0).error(
                "within some thousand requests from here, the list changes its notation",
                "write all pages as numbers in one base, or all as names",
            ));
        }
        for note in piece.reading.notes.iter().filter(|_| is_first || piece.reading.is_rewritten) {
            if self.notes.len() < MOST_NOTES && !self.notes.contains(note) {
                self.notes.push(note.clone());
            }
        }
        self.text_lines.0 += self.text.drain(..piece.bytes).filter(|&byte| byte == b'\n').count();
        Ok(piece)
    }

    fn piece_up_to(&self, bytes: usize) -> Result<Piece> {
        let Options { file, page_size, .. } = &*self.options;
        let (text, first_line) = (decode(&self.text[..bytes]), self.text_lines.0);
        let span =
            Source { name: file.name(), text, first_line, folder: Folder::current() }.into_span();
        let context = Context {
            page_size: *page_size,
            splits: true,
            radix: self.notation.and_then(|first| first.radix),
            is_continuation: self.notation.is_some(),
        };
        let reading = read_printed(&span, context)?;
        let pattern = Pattern::of_reading(&reading, &span, *page_size)?;
        let expansion = Expansion::new(&pattern, &Env::default(), None, 0)?;
        Ok(Piece { span, bytes, reading, expansion })
    }
}

/// The fields that a `List` would find in `text`.
fn fields_of(text: &str) -> Vec<&str> {
    let fields = text.split([' ', '\t', '\n', ',', ';', '|']);
    fields.map(|it| it.trim_matches(['[', ']', '"'])).filter(|it| !it.is_empty()).collect()
}

/// Offsets at which the next piece of `text` may end, the likeliest first. There is at least one.
fn cuts(text: &[u8]) -> Vec<usize> {
    if text.len() <= 2 * PIECE_BYTES {
        return vec![text.len()];
    }
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    let is_space = |byte: u8| b" \t\n,;".contains(&byte);
    // Each test is given the bytes before and after the cut.
    let last_two = |suits: &dyn Fn(u8, u8) -> bool| -> Vec<usize> {
        (PIECE_BYTES / 2..PIECE_BYTES)
            .rev()
            .filter(|&at| suits(text[at - 1], text[at]))
            .take(2)
            .collect()
    };
    let between_words = [
        last_two(&|before, after| is_space(before) && is_word(after)),
        last_two(&|before, after| is_space(before) && !is_space(after) && !is_word(after)),
        last_two(&|before, after| !is_space(before) && !is_word(before) && is_word(after)),
    ];
    // Pages with no signs between them, as in `P1P2P1` or `1231`, are cut before a letter if possible.
    let begins_character = |byte: u8| byte & 0xc0 != 0x80;
    let choices = [
        between_words.concat(),
        last_two(&|_, after| after.is_ascii_alphabetic()),
        last_two(&|_, after| begins_character(after)),
    ];
    choices.into_iter().find(|cuts| !cuts.is_empty()).unwrap_or(vec![PIECE_BYTES])
}
