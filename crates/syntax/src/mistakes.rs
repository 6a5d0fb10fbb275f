//! What to tell an author whose text is not RON.
//!
//! The parser knows where it stopped and what it expected. An author needs to know which of the
//! usual mistakes they made, and that shows in the characters around the place.

use super::tokens::{code_of, length_of_token};
use super::words::{grouped, quoted};
use super::{Error, Result, Span};
use crate::limits;
use ron::error::{Error as Code, SpannedError};

/// Refuses text that is empty, or too deep or too wide to parse in good time.
pub(super) fn check_size(span: &Span) -> Result<()> {
    let (mut depth, mut values, mut is_empty) = (0usize, 0, true);
    for (offset, c) in code_of(span.text()) {
        is_empty = false;
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            ',' => values += 1,
            _ => {}
        }
        if depth > limits::NESTING {
            let message = format!("brackets are nested more than {} deep", limits::NESTING);
            return Err(span.token_at(offset).error(message, "close some of them"));
        }
        if values > limits::VALUES {
            let message = format!("there are over {} values", grouped(limits::VALUES as u64));
            return Err(span.token_at(offset).error(message, "put long data in a file of its own"));
        }
    }
    if is_empty {
        let remedy = "`nemesis new FILE` writes a scenario to start from";
        return Err(span.part(0..0).error("there is nothing here to read", remedy));
    }
    Ok(())
}

pub(super) fn explain(span: &Span, error: &SpannedError) -> Error {
    let text = span.text();
    let stop = span.offset_of(error.span.end.line, error.span.end.col);
    if matches!(error.code, Code::InvalidEscape(_)) {
        let place = span.token_at(text[..stop].rfind('\\').unwrap_or(stop));
        return place.error("this backslash starts no escape", "write `/` in a path, or `\\\\`");
    }
    let code: Vec<(usize, char)> = code_of(text).collect();
    let next = code.partition_point(|&(offset, _)| offset < stop);
    let mistake = stray_character(span, &code[..code.len().min(next + 1)], &code)
        .or_else(|| unclosed_string(span, &code))
        .or_else(|| unmatched_bracket(span, &code))
        .or_else(|| missing_or_mixed(span, &code, next));
    mistake.unwrap_or_else(|| {
        let place = span.token_at(code.get(next).map_or(text.trim_end().len(), |&(at, _)| at));
        let message = format!("cannot read {} here", quoted(place.text()));
        place.error(message, format!("the RON parser says: {}", error.code))
    })
}

/// A character that has no place in RON, at or before the parser's stop.
fn stray_character(span: &Span, read: &[(usize, char)], all: &[(usize, char)]) -> Option<Error> {
    let curly = all.iter().filter(|(_, c)| "“”„‘’«»".contains(*c));
    let mistake = |&(offset, c): &(usize, char)| {
        let before = span.text()[..offset].trim_end().chars().next_back().unwrap_or(' ');
        let follows_value =
            before.is_alphanumeric() && !matches!(before, 'e' | 'E') || before == ')';
        let (message, remedy) = match c {
            '“' | '”' | '„' | '‘' | '’' | '«' | '»' => {
                ("a curly quote", "write a straight quote: \"")
            }
            '\'' => ("a single quote", "put text in double quotes: \""),
            '=' if before != '.' => ("`=` after a field", "write a colon, as in `k: 4`"),
            ';' => ("a semicolon", "separate values with commas"),
            '#' => ("`#` does not start a comment", "start a comment with `//`"),
            '%' => ("a percent sign", "write a fraction, such as `0.05` for 5%"),
            '/' if span.text()[offset..].starts_with("/*") => {
                ("this comment is never closed", "end it with `*/`, once for each `/*` in it")
            }
            '+' | '-' if !follows_value => return None,
            '+' | '-' | '*' | '/' | '^' => {
                ("a formula or path outside quotes", "put it in double quotes, like \"k + 1\"")
            }
            c if c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}') => {
                ("an invisible character that is not a plain space", "retype this spot")
            }
            _ => return None,
        };
        Some(span.token_at(offset).error(format!("syntax error: {message}"), remedy))
    };
    read.iter().chain(curly).find_map(mistake)
}

fn unclosed_string(span: &Span, code: &[(usize, char)]) -> Option<Error> {
    let text = span.text();
    let mut strings = code.iter().filter(|(_, c)| *c == '"').map(|&(offset, _)| offset);
    let open = strings.find(|&offset| length_of_token(&text[offset..]).is_none())?;
    // The string that lacks its quote takes the next string's opening quote for its end. So it is
    // the first that is followed by something that cannot follow a value.
    let ends_wrongly = |pair: &&[(usize, char)]| pair[0].1 == '"' && !",:)]}".contains(pair[1].1);
    let place = span.token_at(code.windows(2).find(ends_wrongly).map_or(open, |pair| pair[0].0));
    Some(
        place
            .error("syntax error: this string is never closed", "end it with a straight quote: \""),
    )
}

fn unmatched_bracket(span: &Span, code: &[(usize, char)]) -> Option<Error> {
    let closer = |c| "([{".find(c).map(|kind| &")]}"[kind..=kind]);
    let unclosed = |(offset, close): (usize, &str)| {
        let place = span.token_at(offset);
        let message = format!("syntax error: this `{}` is never closed", place.text());
        place.error(message, format!("add the matching `{close}`"))
    };
    let mut open = Vec::new();
    for &(offset, c) in code {
        open.extend(closer(c).map(|close| (offset, close)));
        if ")]}".contains(c) {
            match open.pop() {
                Some((_, close)) if close.starts_with(c) => {}
                Some(other) => return Some(unclosed(other)),
                None => {
                    let message = format!("syntax error: this `{c}` closes nothing");
                    return Some(span.token_at(offset).error(message, "remove it"));
                }
            }
        }
    }
    open.pop().map(unclosed)
}

/// Two values with no comma between them, or named and unnamed arguments in one call.
fn missing_or_mixed(span: &Span, code: &[(usize, char)], next: usize) -> Option<Error> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let apart = |pair: &&[(usize, char)]| {
        let [(from, last), (to, first)] = **pair else { return false };
        let touching = from + last.len_utf8() == to && (is_word(last) || first == '(');
        (is_word(last) || ")]}\"".contains(last))
            && (is_word(first) || "[{\"".contains(first) || last == ')' && first == '(')
            && (!touching || last == ')')
    };
    let near = &code[..code.len().min(next + 1)];
    if let Some([_, (offset, _)]) = near.windows(2).find(apart) {
        let place = span.token_at(*offset);
        let message = format!("syntax error: a comma is missing before {}", quoted(place.text()));
        return Some(place.error(message, "put `,` between values, and `:` after a field's name"));
    }
    let &(offset, c) = code.get(next)?;
    let remedy = match c {
        ',' if next > 0 && ",([{:".contains(code[next - 1].1) => "a value is missing before it",
        ':' | ',' | ')' | '0'..='9' | '"' => {
            "within brackets, give every value a field's name or none, as in \
             `AtMost(ratio: 4, player: Lru)`; a comma does not group digits"
        }
        _ => return None,
    };
    let place = span.token_at(offset);
    Some(place.error(format!("syntax error: unexpected {}", quoted(place.text())), remedy))
}
