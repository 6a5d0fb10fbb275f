//! Advice for a user who has named no `column`, though the file's lines have several fields or its
//! pages look like addresses.
//!
//! A wrong guess that the user follows gives a wrong number. So the advice picks a column only if
//! that column clearly holds addresses, and otherwise lists them all.

use super::layout::{Layout, commented_header};
use super::options::Options;
use super::row::{TableRow, is_bare_hex, number};
use super::rows::Rows;
use super::{forms, json_lines, list};
use crate::radix::Radix;
use nemesis_syntax::decode;
use nemesis_syntax::words::{clipped, listed};

/// A note for a file with one page on each line, if those look like addresses.
pub(super) fn on_addresses(options: &Options, rows: &Rows, layout: &Layout) -> Option<String> {
    let body = layout.body(rows);
    let is_due = options.page_size.is_none() && are_addresses(body.iter().map(|row| row.field(0)));
    let remedy = options.adding("hex: true, page_size: 4096");
    is_due.then(|| format!("each value is a page of its own. If they are addresses, {remedy}"))
}

/// Whether they are all hexadecimal numbers, and some can be nothing else.
fn are_addresses<'a>(mut fields: impl Iterator<Item = &'a [u8]> + Clone) -> bool {
    let is_hex = |field: &[u8]| field.starts_with(b"0x") || field.len() > 3 && is_bare_hex(field);
    fields.clone().all(|field| number(field, true).is_some())
        && !fields.clone().all(is_marked_binary)
        && fields.any(|field| is_hex(field) && !field.iter().all(u8::is_ascii_digit))
}

/// The remedy for a line that has several fields.
pub(super) fn on_columns(options: &Options, rows: &Rows, layout: &Layout) -> String {
    let body = layout.body(rows);
    if let Some(keys) = body.first().and_then(json_lines::keys) {
        let (column, keys) = (options.adding("column: \"…\""), keys.iter().map(String::as_str));
        return format!("To choose the page's key in JSON, {column}, with one of {}", listed(keys));
    }
    if body
        .first()
        .is_some_and(|row| matches!(row.line.trim_ascii(), [b'[', b'{', ..] | b"[" | b"{"))
    {
        return "of JSON, a flat array is read, or one whole object on each line".into();
    }
    let mut advice = Vec::new();
    if let Some(form) = forms::possible_form(rows) {
        let format = options.adding(&format!("format: {}", form.names[0]));
        advice.push(format!(
            "If it is in {}, where a line is {}, {format}.",
            form.title, form.meaning
        ));
    }
    let wide: Vec<&TableRow> = body.iter().filter(|row| row.width() > 1).collect();
    match wide.first().filter(|_| wide.len() * 2 > body.len()) {
        Some(first) => {
            let header = layout.header.clone().filter(|header| header.width() > 1);
            advice.push(choice(options, first, &wide, header.or_else(|| commented_header(rows))));
            if (0..first.width()).filter(|&at| number(first.field(at), false).is_some()).count() > 1
            {
                advice.push("If another column is a request's length, give it as `length`.".into());
            }
        }
        None => advice.push(
            "Put one page on each line, in quotes if it has a space. If spaces separate columns, \
             give `separator: \" \"` and `column`."
                .into(),
        ),
    }
    let has_index = layout.header.as_ref().is_some_and(|header| header.field(0).is_empty());
    if (body.len() == 1 || list::is_possible(options, rows)) && !has_index {
        advice.push(format!("If every field is a request, {}.", options.adding("format: List")));
    }
    advice.join(" ")
}

/// Says how to choose among the columns of `rows`.
fn choice(
    options: &Options,
    first: &TableRow,
    rows: &[&TableRow],
    header: Option<TableRow>,
) -> String {
    let holds_addresses = |&column: &usize| are_addresses(rows.iter().map(|row| row.field(column)));
    let addresses: Vec<usize> = (0..first.width()).filter(holds_addresses).collect();
    let paging = "hex: true, page_size: 4096";
    let paging = if options.page_size.is_some() { "hex: true" } else { paging };
    if let ([column], None) = (&addresses[..], &header) {
        let fields = options.adding(&format!("column: {}, {paging}", column + 1));
        return format!("For the addresses in column {}, {fields}.", column + 1);
    }
    let shown = |field| clipped(&decode(field), 20);
    let choice = match header {
        Some(header) => {
            let names: Vec<String> =
                header.fields().filter(|it| !it.is_empty()).map(shown).collect();
            let names = listed(names.iter().map(String::as_str));
            format!("{}, with one of {names}", options.adding("column: \"…\""))
        }
        None => {
            let each = first.fields().zip(1..=8).map(|(it, at)| format!("{at} is `{}`", shown(it)));
            format!(
                "{}, where {}",
                options.adding("column: N"),
                each.collect::<Vec<_>>().join(", ")
            )
        }
    };
    let addresses = if addresses.is_empty() {
        String::new()
    } else {
        format!("; for addresses, add `{paging}`")
    };
    format!("To choose the page's column, {choice}{addresses}.")
}

/// Whether a field is like `0b1010` or `1010B`, which would pass for hexadecimal.
pub(super) fn is_marked_binary(field: &[u8]) -> bool {
    let field = decode(field);
    Radix::of_prefix(&field) == Some(Radix::BINARY) || Radix::BINARY.ends(&field)
}

/// The remedy for addresses in binary or octal, which only the reader of `--requests` knows.
pub(super) fn in_other_base(options: &Options) -> String {
    let format = options.adding("format: Requests");
    format!("begin a file of nothing but them with `binary:` or `octal:`, and {format}")
}
