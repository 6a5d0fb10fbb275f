//! What to tell a user who has named no `column`: of a line with several fields, or of pages that
//! may mean something else.
//!
//! It names no column by itself, unless the content shows that one holds addresses: a guess that
//! is followed gives a wrong number.

use super::forms::{self, Likeness};
use super::layout::{Layout, commented_header};
use super::list;
use super::options::Options;
use super::row::{TableRow, is_bare_hex, number};
use super::rows::Rows;
use crate::radix::Radix;
use nemesis_syntax::decode;
use nemesis_syntax::words::{clipped, listed, quoted};

const AS_EXERCISE: &str = "give its text to `--requests`, which reads it as a book prints it";

/// The first rows below the headings.
pub(super) fn body(rows: &Rows, layout: &Layout) -> Vec<TableRow> {
    let mut body = rows.sample(rows.dialect.separator);
    body.retain(|row| row.number >= layout.first_line);
    body
}

/// A note on pages, one a line, that look like addresses, have marks, or are a whole exercise.
pub(super) fn on_pages(options: &Options, rows: &Rows, layout: &Layout) -> Option<String> {
    let body = body(rows, layout);
    let pages: Vec<&[u8]> = body.iter().map(|row| row.field(0)).collect();
    let first = quoted(&decode(pages.first()?));
    let has_mark = |page: &[u8], mark: u8| {
        let mut ends = [page.split_first(), page.split_last()].into_iter().flatten();
        ends.any(|(end, rest)| end.eq_ignore_ascii_case(&mark) && number(rest, false).is_some())
    };
    let are_marked = pages.iter().all(|page| has_mark(page, b'r') || has_mark(page, b'w'))
        && [b'r', b'w'].iter().all(|&mark| pages.iter().any(|page| has_mark(page, mark)));
    if are_marked {
        Some(format!(
            "a read and a write count as different pages, such as {first}. To leave the marks \
             out, {AS_EXERCISE}"
        ))
    } else if options.page_size.is_some() {
        None
    } else if pages.len() == 1 && pages[0].len() > 2 {
        Some(format!("{first} is its only request. If that is several, {AS_EXERCISE}"))
    } else if are_addresses(pages.iter().copied()) {
        let remedy = options.adding("hex: true, page_size: 4096");
        Some(format!("each value is a page of its own. If they are addresses, {remedy}"))
    } else {
        None
    }
}

/// Whether they are all hexadecimal numbers, and some can be nothing else.
fn are_addresses<'a>(mut fields: impl Iterator<Item = &'a [u8]> + Clone) -> bool {
    let is_hex = |field: &[u8]| field.starts_with(b"0x") || field.len() > 3 && is_bare_hex(field);
    fields.clone().all(|field| number(field, true).is_some())
        && !fields.clone().all(is_marked_binary)
        && fields.any(|field| is_hex(field) && !field.iter().all(u8::is_ascii_digit))
}

pub(super) fn on_columns(options: &Options, rows: &Rows, layout: &Layout) -> String {
    let body = body(rows, layout);
    let likeness = forms::likeness(&options.file, rows);
    if let Some(Likeness { form, is_sure: true }) = likeness {
        return format!("it is in {}: write `format: {}`", form.title, form.names[0]);
    }
    if body
        .first()
        .is_some_and(|row| matches!(row.line.trim_ascii(), [b'{', b'"', ..] | [b'[', b'{', ..]))
    {
        return "JSON objects are not read: convert them to CSV, or to one page a line".into();
    }
    if body.len() == 1 && layout.header.is_none() {
        return format!("if this one line has all the requests, {AS_EXERCISE}");
    }
    let mut advice = Vec::new();
    if let Some(Likeness { form, .. }) = likeness.filter(|it| !it.form.is_log) {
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
    if list::is_possible(options, rows) && !has_index {
        advice.push(format!("If every field is a request, {}.", options.adding("format: List")));
    }
    advice.join(" ")
}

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

pub(super) fn in_other_base() -> String {
    format!("{AS_EXERCISE}, with `binary:` or `octal:` in front")
}
