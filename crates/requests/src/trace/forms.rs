//! The forms in which traces are published, such as ARC's or valgrind's.
//!
//! Each form is a set of values for the general fields of `Trace(…)`. It also has two tests: whether a
//! line has its shape, and whether a file of such lines is surely in this form.

use super::row::{Separator, TableRow, is_bare_hex, is_numeral, number};
use super::rows::{HEADING_ROWS, Rows};
use nemesis_syntax::{File, decode};
use std::ops::RangeInclusive;

pub(super) struct PublishedForm {
    /// Its names in `format`.
    pub names: &'static [&'static str],
    pub title: &'static str,
    /// What a line means, for the report.
    pub meaning: &'static str,
    pub example: &'static str,
    pub separator: Separator,
    /// Counted from 0, like the other columns here.
    pub columns: &'static [usize],
    pub length: Option<usize>,
    pub kind: Option<usize>,
    pub skip: &'static [&'static str],
    pub twice: &'static [&'static str],
    /// The kind of an instruction's fetch, which some simulators leave out.
    pub fetch: Option<&'static str>,
    pub hex: bool,
    pub hex_length: bool,
    pub unit: u64,
    pub page_size: Option<u64>,
    /// Lines of other shapes are to be expected in it, and are skipped.
    pub is_log: bool,
    /// Every kind that it has, if those are fixed.
    pub kinds: &'static [&'static str],
    width: RangeInclusive<usize>,
    /// The columns that hold whole numbers, apart from the address and the length.
    numbers: &'static [usize],
    extension: &'static str,
    /// Whether rows of its shape could hardly be anything else.
    is_evident: fn(&[&TableRow]) -> bool,
}

/// What most forms have in common: a kind, an address and a length.
const ADDRESSES: PublishedForm = PublishedForm {
    names: &[],
    title: "",
    meaning: "",
    example: "",
    separator: Separator::Loose,
    columns: &[1],
    length: Some(2),
    kind: Some(0),
    skip: &[],
    twice: &[],
    fetch: None,
    hex: false,
    hex_length: false,
    unit: 1,
    page_size: Some(4096),
    is_log: false,
    kinds: &[],
    width: 3..=usize::MAX,
    numbers: &[],
    extension: "",
    is_evident: |_| true,
};

pub(super) static FORMS: &[PublishedForm] = &[
    PublishedForm {
        names: &["Arc"],
        title: "ARC's form",
        meaning: "a first block, and a count of blocks",
        example: "2300 8 0 1",
        columns: &[0],
        length: Some(1),
        kind: None,
        page_size: None,
        width: 4..=4,
        numbers: &[2, 3],
        extension: "lis",
        is_evident: |rows| {
            let is_run = |row: &&TableRow| whole(row, 1) > 0 && whole(row, 2) == 0;
            rows.len() > 1 && rows.iter().all(is_run) && rows.is_sorted_by_key(|row| whole(row, 3))
        },
        ..ADDRESSES
    },
    PublishedForm {
        names: &["Msr"],
        title: "MSR Cambridge's form",
        meaning: "a range of bytes on a host's disk",
        example: "1281663,web,0,Read,8192,4096,113",
        columns: &[1, 2, 4],
        length: Some(5),
        kind: Some(3),
        kinds: &["Read", "Write"],
        width: 7..=7,
        numbers: &[2],
        ..ADDRESSES
    },
    PublishedForm {
        names: &["Spc"],
        title: "SPC's form",
        meaning: "a unit, a sector of 512 bytes, and a length in bytes",
        example: "0,2094,8192,w,0.55",
        columns: &[0, 1],
        kind: Some(3),
        kinds: &["r", "w"],
        unit: 512,
        width: 5..=usize::MAX,
        numbers: &[0],
        extension: "spc",
        is_evident: |rows| {
            let is_sectors = |row: &&&TableRow| whole(row, 2).is_multiple_of(512);
            rows.iter().all(|row| whole(row, 0) < 1000 && is_numeral(row.field(4)))
                && rows.iter().filter(is_sectors).count() * 2 > rows.len()
        },
        ..ADDRESSES
    },
    PublishedForm {
        names: &["Valgrind"],
        title: "valgrind's form",
        meaning: "an address and a length, and `M` is a load and a store (`format: Cachelab` \
                  ignores lengths and instructions, as that lab does)",
        example: "L 04f6b868,8",
        kinds: &["I", "L", "S", "M"],
        twice: &["M"],
        fetch: Some("I"),
        hex: true,
        is_log: true,
        is_evident: |rows| {
            let has_one =
                |row: &TableRow, sign| row.line.iter().filter(|&&it| it == sign).count() == 1;
            rows.iter().all(|row| has_one(row, b','))
        },
        ..ADDRESSES
    },
    PublishedForm {
        names: &["Cachelab"],
        title: "the cache lab's form",
        meaning: "an address whose length is ignored, and `M` is a load and a store",
        example: "L 04f6b868,8",
        length: None,
        kinds: &["I", "L", "S", "M"],
        skip: &["I"],
        twice: &["M"],
        hex: true,
        is_log: true,
        // Its files look just like valgrind's, so only `format` can choose it.
        is_evident: |_| false,
        ..ADDRESSES
    },
    PublishedForm {
        names: &["Dinero", "Din"],
        title: "Dinero's form",
        meaning: "a label and a hexadecimal address, and a flush is left out",
        example: "2 40bc74",
        separator: Separator::Blanks,
        length: None,
        kinds: &["0", "1", "2", "3", "4", "5"],
        skip: &["4", "5"],
        fetch: Some("2"),
        hex: true,
        width: 2..=usize::MAX,
        extension: "din",
        is_evident: |rows| {
            rows.len() > 1 && has_hex(rows) && !rows.iter().any(|row| is_numeral(row.field(2)))
        },
        ..ADDRESSES
    },
    PublishedForm {
        names: &["ExtendedDinero"],
        title: "Dinero's extended form",
        meaning: "a letter, a hexadecimal address and length, and a flush is left out",
        example: "r 40bc74 4",
        separator: Separator::Blanks,
        kinds: &["r", "w", "i", "m", "c", "v"],
        skip: &["c", "v"],
        fetch: Some("i"),
        hex: true,
        hex_length: true,
        extension: "din",
        is_evident: |rows| has_hex(rows) && rows.iter().any(|row| row.field(0) == b"i"),
        ..ADDRESSES
    },
    PublishedForm {
        names: &["WebLog", "Web", "Clf"],
        title: "a web server's log",
        meaning: "a request for a URL, which is the page",
        example: "host - - [time] \"GET /a HTTP/1.1\" 200 10",
        separator: Separator::Log,
        columns: &[3],
        length: None,
        kind: Some(2),
        page_size: None,
        is_log: true,
        width: 5..=5,
        ..ADDRESSES
    },
];

/// The form that the file surely has, if there is one.
pub(super) fn evident_form(file: &File, rows: &Rows) -> Option<&'static PublishedForm> {
    FORMS.iter().find(|form| {
        let sample = rows.sample(form.separator);
        let (headings, body) = sample.split_at(form.headings(&sample));
        let fitting: Vec<&TableRow> = body.iter().filter(|row| form.fits(row)).collect();
        !fitting.is_empty()
            && fitting.len() * 2 >= body.len()
            && form.agrees_with_header(headings.last())
            && (file.has_extension(form.extension) || (form.is_evident)(&fitting))
    })
}

/// A form that is worth suggesting: every row is like its example, and so is the header.
pub(super) fn possible_form(rows: &Rows) -> Option<&'static PublishedForm> {
    FORMS.iter().filter(|form| !form.is_log).find(|form| {
        let sample = rows.sample(form.separator);
        let (headings, body) = sample.split_at(form.headings(&sample));
        let width = form.example.split([' ', ',']).count();
        // A column that never falls holds times or row numbers, and no kinds.
        let holds_times = |column| {
            let numbers = || body.iter().map(|row| number(row.field(column), false));
            numbers().all(|it| it.is_some()) && numbers().is_sorted()
        };
        !body.is_empty()
            && body.iter().all(|row| form.fits(row) && row.width() == width)
            && form.agrees_with_header(headings.last())
            && !form.kind.is_some_and(holds_times)
    })
}

impl PublishedForm {
    /// The column of the address, or of the page if that is no address.
    pub fn address(&self) -> usize {
        self.columns[self.columns.len() - 1]
    }

    pub fn has_kind(&self, kind: &[u8]) -> bool {
        let is_it = |known: &&str| kind.eq_ignore_ascii_case(known.as_bytes());
        self.kinds.is_empty() || self.kinds.iter().any(is_it)
    }

    /// Whether a row has this form's shape.
    pub fn fits(&self, row: &TableRow) -> bool {
        let is_whole = |column: usize, hex| number(row.field(column), hex).is_some();
        self.width.contains(&row.width())
            && self.kind.is_none_or(|kind| self.has_kind(row.field(kind)))
            && (self.separator == Separator::Log || is_whole(self.address(), self.hex))
            && self.length.is_none_or(|length| is_whole(length, self.hex_length))
            && self.numbers.iter().all(|&column| is_whole(column, false))
    }

    /// How many first rows are titles, a count or a header. A request with a typo in it does not count.
    pub fn headings(&self, sample: &[TableRow]) -> usize {
        let is_heading = |row: &&TableRow| {
            let numerals = row.fields().filter(|field| is_numeral(field)).count();
            !self.fits(row) && (row.width() == 1 || numerals < 2 && !is_numeral(row.field(0)))
        };
        sample.iter().take(HEADING_ROWS).take_while(is_heading).count()
    }

    /// False if there is a header, and its name for the form's address column is not that of an address.
    fn agrees_with_header(&self, heading: Option<&TableRow>) -> bool {
        let Some(header) = heading.filter(|row| !self.is_log && self.width.contains(&row.width()))
        else {
            return true;
        };
        let names_address = |field: &[u8]| {
            let name = decode(field).to_lowercase();
            ["addr", "offset", "lba", "sector", "block", "start"].iter().any(|it| name.contains(it))
        };
        names_address(header.field(self.address()))
    }
}

fn whole(row: &TableRow, column: usize) -> u64 {
    number(row.field(column), false).unwrap_or_default()
}

/// Whether some second field can only be a hexadecimal address.
fn has_hex(rows: &[&TableRow]) -> bool {
    rows.iter().map(|row| row.field(1)).any(|field| {
        field.starts_with(b"0x") || is_bare_hex(field) && number(field, false).is_none()
    })
}
