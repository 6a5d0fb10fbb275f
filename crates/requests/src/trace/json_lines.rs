//! JSON Lines: a file with one JSON object on each line, whose keys take the place of columns.
//!
//! Only the outer object is taken apart, and its values stay where they are in the line. So an
//! error can point at them, and the values that no field names are never parsed.

use super::options::ColumnChoice;
use super::row::{TableRow, trimmed};
use nemesis_syntax::words::{did_you_mean, listed, quoted};
use nemesis_syntax::{Error, File, Result, decode};
use std::ops::Range;

type Place = Range<usize>;

/// Adds the key that `column` names to `keys`, and returns its index there.
pub(super) fn add_key(keys: &mut Vec<String>, file: &File, column: &ColumnChoice) -> Result<usize> {
    let ColumnChoice::Named(key, _) = column else {
        let remedy = "write each column as a key in quotes, like `column: \"id\"`";
        return Err(file.error("the values of a JSON object have no numbers", remedy));
    };
    keys.push(key.clone());
    Ok(keys.len() - 1)
}

/// Makes the values of `keys` the fields of `row`. The last key is that of the page. If it holds an
/// array, each item becomes a field. A value that is missing or `null` becomes an empty field.
pub(super) fn select(row: &mut TableRow, keys: &[String], file: &File) -> Result<()> {
    let line = &row.line;
    let Some(members) = members(line) else {
        let remedy =
            "write one whole object on each line, like `{\"id\": 7}`, or put `#` before it";
        return Err(row.span(file, None).error("this line is not a JSON object", remedy));
    };
    let value_of = |key: &String| {
        let has_key = |(name, _): &&(Place, Place)| line[name.clone()] == *key.as_bytes();
        members.iter().find(has_key).map_or(0..0, |(_, value)| value.clone())
    };
    let mut values: Vec<Place> = keys.iter().map(value_of).collect();
    if let Some(pages) = values.last().and_then(|last| items(line, last.clone(), *b"[]")) {
        values.pop();
        values.extend(pages);
    }
    let nested = values.iter().position(|it| matches!(line[it.clone()], [b'[' | b'{', ..]));
    row.fields = values.into_iter().map(|value| unquoted(line, value)).collect();
    match nested {
        None => Ok(()),
        Some(index) => Err(row.span(file, Some(index)).error(
            "this value is neither a number nor a string",
            "name a key that holds a page, or a flat array of pages",
        )),
    }
}

/// The keys of the object on a line. `None` if the line is not an object.
pub(super) fn keys(row: &TableRow) -> Option<Vec<String>> {
    Some(members(&row.line)?.into_iter().map(|(key, _)| decode(&row.line[key])).collect())
}

pub(super) fn no_value(row: &TableRow, key: &str, file: &File) -> Error {
    let keys = keys(row).unwrap_or_default();
    let others = || keys.iter().map(String::as_str).filter(|other| *other != key);
    let remedy = format!(
        "{}its other keys are {}. Fill it in, or put `#` before the line",
        did_you_mean(key, others()),
        listed(others())
    );
    row.span(file, None).error(format!("this line has no value for {}", quoted(key)), remedy)
}

/// Each key of the object on a line, with its value.
fn members(line: &[u8]) -> Option<Vec<(Place, Place)>> {
    let member = |member: Place| match &split(line, member, b':')?[..] {
        [key, value] if line[key.clone()].starts_with(b"\"") => {
            Some((unquoted(line, key.clone()), value.clone()))
        }
        _ => None,
    };
    items(line, trimmed(line, 0..line.len()), *b"{}")?.into_iter().map(member).collect()
}

/// The items of an array or object. `None` if `value` is not in these brackets.
fn items(line: &[u8], value: Place, [open, close]: [u8; 2]) -> Option<Vec<Place>> {
    let inside = line[value.clone()].strip_prefix(&[open])?.strip_suffix(&[close])?;
    match inside.trim_ascii() {
        [] => Some(Vec::new()),
        _ => split(line, value.start + 1..value.end - 1, b','),
    }
}

/// Splits `text` at each `sign` outside all strings and brackets. `None` if one is not closed.
fn split(line: &[u8], text: Place, sign: u8) -> Option<Vec<Place>> {
    let (mut parts, mut start) = (Vec::new(), text.start);
    let (mut depth, mut in_string, mut is_escaped) = (0usize, false, false);
    for at in text.clone() {
        match line[at] {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = true,
            b'"' => in_string = !in_string,
            _ if in_string => {}
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.checked_sub(1)?,
            byte if byte == sign && depth == 0 => {
                parts.push(trimmed(line, start..at));
                start = at + 1;
            }
            _ => {}
        }
    }
    parts.push(trimmed(line, start..text.end));
    (depth == 0 && !in_string).then_some(parts)
}

fn unquoted(line: &[u8], value: Place) -> Place {
    match &line[value.clone()] {
        [b'"', .., b'"'] => value.start + 1..value.end - 1,
        b"null" => 0..0,
        _ => value,
    }
}
