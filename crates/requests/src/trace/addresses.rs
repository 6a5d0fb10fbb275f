//! Unless `hex` and `unit` say otherwise, addresses are taken as decimal numbers of bytes. This
//! module says so in a note, and looks for signs that it is wrong.

use super::advice::in_other_base;
use super::options::Options;
use super::row::{TableRow, number};
use super::rows::Rows;
use super::table::{RowShape, TableFormat};
use crate::radix::{Radix, unlike_decimal};
use nemesis_syntax::{Result, decode};

const SECTOR: u64 = 512;

/// Parts of the names of columns that count sectors.
const SECTOR_NAMES: [&str; 5] = ["lbn", "lba", "sector", "block", "blk"];

/// What was taken for granted, and how to say otherwise.
struct Assumption {
    taken: &'static str,
    /// What in the file speaks against it.
    objection: Option<&'static str>,
    remedy: String,
    /// The field that says that it is right.
    confirmation: &'static str,
}

/// A note on each assumption. If the file speaks against one, `--trace` is refused. A scenario is still
/// played, since a stored one must keep its numbers.
pub(super) fn notes(options: &Options, rows: &Rows, table: &TableFormat) -> Result<Vec<String>> {
    let body = table.layout.body(rows);
    let (Some(size), Some(first)) = (table.page_size, body.first()) else { return Ok(Vec::new()) };
    if matches!(table.shape, RowShape::JsonLines(_)) {
        return Ok(Vec::new());
    }
    let note = |Assumption { taken, objection, remedy, confirmation }| match objection {
        Some(objection) if options.is_in_flag() => {
            let remedy = format!("{remedy}. If they are {taken}, {}", options.adding(confirmation));
            Err(first.span(&options.file, Some(table.address)).error(objection, remedy))
        }
        Some(objection) => Ok(format!("{objection}, but were taken as {taken}. {remedy}")),
        None => Ok(format!("the addresses were taken as {taken}. {remedy}")),
    };
    let assumptions = [of_base(options, &body, table, size), of_unit(options, &body, table)];
    assumptions.into_iter().flatten().map(note).collect()
}

fn of_base(
    options: &Options,
    body: &[TableRow],
    table: &TableFormat,
    size: u64,
) -> Option<Assumption> {
    let fields: Vec<&[u8]> = match table.shape {
        RowShape::List => body.iter().flat_map(TableRow::fields).collect(),
        _ => body.iter().map(|row| row.field(table.address)).collect(),
    };
    let fields = fields.into_iter().map(decode).collect::<Vec<_>>();
    let fields = fields.iter().map(|field| field.trim_matches(['[', ']']));
    let (marked, bare): (Vec<&str>, Vec<&str>) = (fields.clone())
        .filter(|field| number(field.as_bytes(), false).is_some())
        .partition(|field| Radix::of_prefix(field).is_some());
    if options.hex.is_some() || bare.iter().all(|field| Radix::HEX.agrees_on(field)) {
        return None;
    }
    // If there is a word among them, the reader will refuse it with a better message.
    let has_words = fields.count() > marked.len() + bare.len();
    let objection = match marked[..] {
        [] => unlike_decimal(&bare, size).filter(|_| !has_words),
        _ => Some("some of these addresses lack the `0x` that others have"),
    };
    let mut remedy = format!("If they are hexadecimal, {}", options.adding("hex: true"));
    if objection.is_some() && marked.is_empty() {
        remedy += &format!(". If they are binary or octal, {}", in_other_base(options));
    }
    Some(Assumption { taken: "decimal", objection, remedy, confirmation: "hex: false" })
}

fn of_unit(options: &Options, body: &[TableRow], table: &TableFormat) -> Option<Assumption> {
    let name = table.layout.header.as_ref().map(|it| decode(it.field(table.address)));
    let name = name.unwrap_or_default().to_lowercase();
    let names_sectors = SECTOR_NAMES.iter().any(|part| name.contains(part));
    if options.unit.is_some() || table.length.is_none() && !names_sectors {
        return None;
    }
    let are_whole = |column: usize, hex: bool| {
        let mut numbers = body.iter().filter_map(|row| number(row.field(column), hex));
        numbers.all(|number| number.is_multiple_of(SECTOR))
    };
    let has_sectors = table.length.is_some_and(|length| are_whole(length, false))
        && (names_sectors || !are_whole(table.address, table.hex));
    Some(Assumption {
        taken: "in the unit of `page_size`",
        objection: has_sectors
            .then_some("these addresses seem to count sectors, and the lengths bytes"),
        remedy: format!("If they count sectors of 512 bytes, {}", options.adding("unit: 512")),
        confirmation: "unit: 1",
    })
}
