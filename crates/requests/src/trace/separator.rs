//! Choosing the separator of a table that is in no published form.

use super::options::{Options, TraceFormat};
use super::row::{Separator, TableRow};
use super::rows::{Rows, SIGNS};
use nemesis_syntax::Result;

/// The separator, and a note if another would do as well. `column` is the page's, counted from 0.
pub(super) fn choose(
    options: &Options,
    rows: &Rows,
    column: usize,
) -> Result<(Separator, Option<String>)> {
    if let Some(separator) = options.separator {
        return Ok((separator, None));
    }
    // A format or an extension says that blanks do not separate, so pages may have them.
    let (signs, declared) = match options.format {
        Some(TraceFormat::Table(signs)) => (signs, signs.first().copied()),
        _ if options.file.has_extension("csv") => (SIGNS, Some(b',')),
        _ if options.file.has_extension("tsv") => (SIGNS, Some(b'\t')),
        // The W3C's form of log, whose fields have commas and semicolons in them.
        _ if rows.opening_comments().any(lists_fields) => return Ok((Separator::Blanks, None)),
        _ => (SIGNS, None),
    };
    let Some(sign) = rows.usual_sign(signs).or(declared) else {
        return Ok((Separator::Loose, None));
    };
    if sign == b',' && declared.is_none() {
        check_blanks(options, &rows.sample(Separator::Sign(sign)), column)?;
    }
    let second_sign = rows.common_signs(signs).into_iter().rfind(|&other| other != sign);
    let note = second_sign.map(|second_sign| {
        let (sign, second_sign) = (sign.escape_ascii(), second_sign.escape_ascii());
        let remedy = options.adding(&format!("separator: \"{second_sign}\""));
        format!(
            "split at `{sign}`, though its lines have `{second_sign}` too. To split there, {remedy}"
        )
    });
    Ok((Separator::Sign(sign), note))
}

fn lists_fields(comment: &TableRow) -> bool {
    comment.line.starts_with(b"#Fields: ") && !comment.line.iter().any(|byte| SIGNS.contains(byte))
}

/// Refuses lines such as `L 04f6b868,8`, whose second field depends on whether blanks separate too.
fn check_blanks(options: &Options, sample: &[TableRow], column: usize) -> Result<()> {
    let is_split = |row: &&TableRow| {
        let mut before = 0..column.min(row.width());
        before.any(|index| !row.is_quoted(index) && row.field(index).contains(&b' '))
    };
    let split: Vec<&TableRow> = sample.iter().filter(is_split).collect();
    match split.last().filter(|_| split.len() * 2 > sample.len()) {
        Some(row) => Err(row.span(&options.file, None).error(
            format!("this line has both blanks and commas: which field is column {}?", column + 1),
            "add `format: Text` if both separate fields, or `format: Csv` if only commas do",
        )),
        None => Ok(()),
    }
}
