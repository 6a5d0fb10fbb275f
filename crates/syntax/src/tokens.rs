//! Where RON's comments, strings and attributes begin and end, even in text that does not parse.

use std::ops::Range;

fn is_space(c: char) -> bool {
    matches!(c, '\t'..='\r' | ' ' | '\u{85}' | '\u{200e}' | '\u{200f}' | '\u{2028}' | '\u{2029}')
}

/// The place of each string, raw name and other character that is outside comments.
fn tokens(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let (start, rest) = (at, &text[at..]);
            let first = rest.chars().next()?;
            let length = length_of_token(rest);
            at += length.unwrap_or(rest.len());
            let is_comment = rest.starts_with("//") || rest.starts_with("/*") && length.is_some();
            if !is_comment && !is_space(first) {
                return Some(start..at);
            }
        }
    })
}

/// The offset and first character of each token.
pub(super) fn code_of(text: &str) -> impl Iterator<Item = (usize, char)> {
    tokens(text).filter_map(|token| Some((token.start, text[token].chars().next()?)))
}

/// The length of the comment, string, raw name or character with which `text` begins, if it ends.
pub(super) fn length_of_token(text: &str) -> Option<usize> {
    let through = |from: usize, end: &str| Some(from + text[from..].find(end)? + end.len());
    let hashes = text.strip_prefix('r').map(|rest| rest.bytes().take_while(|&b| b == b'#').count());
    match (text.as_bytes(), hashes) {
        ([b'/', b'/', ..], _) => through(2, "\n"),
        ([b'/', b'*', ..], _) => length_of_block_comment(text.as_bytes()),
        (_, Some(hashes)) if text[1 + hashes..].starts_with('"') => {
            through(2 + hashes, &format!("\"{}", "#".repeat(hashes)))
        }
        (_, Some(1)) => Some(2 + leading_name(&text[2..]).len()),
        ([b'"', rest @ ..], _) => {
            let mut escaped = false;
            let mut closes = |byte: u8| {
                let was_escaped = std::mem::replace(&mut escaped, false);
                escaped = byte == b'\\' && !was_escaped;
                byte == b'"' && !was_escaped
            };
            Some(rest.iter().position(|&byte| closes(byte))? + 2)
        }
        _ => text.chars().next().map(char::len_utf8),
    }
}

/// Block comments nest.
fn length_of_block_comment(text: &[u8]) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        (at, depth) = match text.get(at..at + 2)? {
            b"/*" => (at + 2, depth + 1),
            b"*/" => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}

/// The name with which `text` begins. It may be empty.
pub(super) fn leading_name(text: &str) -> &str {
    text.split(|c| is_space(c) || "()[]{},:/\"".contains(c)).next().unwrap_or_default()
}

/// The value alone: without the comments around it, and the attributes `#![…]` before it. Those
/// only name a schema, or switch on what is read here anyway.
pub(super) fn bare_value(mut text: &str) -> &str {
    loop {
        let opening = code_of(text).take(3).map(|(_, c)| c);
        let close = || code_of(text).find(|&(_, c)| c == ']');
        let Some((end, _)) = opening.eq("#![".chars()).then(close).flatten() else { break };
        text = &text[end + 1..];
    }
    let whole = tokens(text).reduce(|first, last| first.start..last.end);
    &text[whole.unwrap_or(0..0)]
}

/// `text` with one space for each stretch of spaces and comments.
pub(super) fn on_one_line(text: &str) -> String {
    let (mut line, mut end) = (String::new(), 0);
    for token in tokens(text) {
        line.extend((token.start > end).then_some(' '));
        end = token.end;
        line += &text[token];
    }
    line.split_whitespace().collect::<Vec<_>>().join(" ")
}
