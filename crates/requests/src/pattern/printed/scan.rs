//! From text in any script to tokens, and the signs between them.

use super::{PrintedText, PrintedToken, TokenKind};

/// The zeros of the Arabic, Persian, Devanagari, Bengali, Tamil and Thai digits.
const ZEROS: [char; 6] = ['٠', '۰', '०', '০', '௦', '๐'];

/// "And", in languages that put no space around it.
pub(super) const UNSPACED_ANDS: [char; 9] = ['和', '及', '与', '與', 'と', '와', '과', '및', 'و'];

/// Signs of several characters, with the one that each stands for. The longer come first.
#[rustfmt::skip]
const SPELLED: [(&str, char); 20] = [
    ("-->", ';'), ("->", ';'), ("=>", ';'), ("\\rightarrow", ';'), ("\\to", ';'), ("\\\\", ';'),
    ("\\ldots", '…'), ("\\cdots", '…'), ("\\dots", '…'), (". . .", '…'), ("· · ·", '…'), ("··", '…'),
    ("\\langle", '<'), ("\\rangle", '>'), ("\\{", '<'), ("\\}", '>'),
    ("\\quad", ' '), ("\\,", ' '), ("\\;", ' '), ("\\ ", ' '),
];

/// The plain character that `c` stands for. Every sign that can only separate becomes `;`.
fn plain(c: char) -> Option<char> {
    let digit = |zero: &char| char::from_digit((c as u32).checked_sub(*zero as u32)?, 10);
    Some(match c {
        '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' => return None,
        '\u{feff}' | '\u{ad}' => return None,
        '！'..='～' => return plain(char::from_u32(c as u32 - 0xfee0)?),
        '、' | '､' | '،' | '؛' | '|' | '│' | '&' | '·' | '・' | '•' => ';',
        '→' | '⇒' | '⟶' | '⟹' | '⇨' | '➔' | '➜' | '➝' | '➞' | '➡' | '↦' => {
            ';'
        }
        '‐'..='―' | '−' => '-',
        '。' | '｡' | '।' | '۔' => '.',
        '⋯' | '‥' => '…',
        '⟨' | '〈' | '《' | '«' | '‹' | '「' | '『' => '<',
        '⟩' | '〉' | '》' | '»' | '›' | '」' | '』' => '>',
        '【' => '[',
        '】' => ']',
        '\'' | '`' | '‘'..='‟' => '"',
        _ if c.is_whitespace() => ' ',
        _ => ZEROS.iter().find_map(digit).unwrap_or(c),
    })
}

/// The plain characters of `text`, each with its offset there.
fn plain_characters(text: &str) -> (Vec<char>, Vec<usize>) {
    let (mut characters, mut offsets, mut at) = (Vec::new(), Vec::new(), 0);
    while let Some(c) = text[at..].chars().next() {
        // A subscript in braces, as in `p_{10}`, is a part of its name.
        let subscript = text[at..].strip_prefix("_{").and_then(|rest| {
            let length = rest.find(|c: char| !c.is_ascii_alphanumeric())?;
            (length > 0 && rest[length..].starts_with('}')).then(|| &rest[..length])
        });
        if let Some(subscript) = subscript {
            characters.extend(['_'].into_iter().chain(subscript.chars()));
            offsets.resize(characters.len(), at);
            at += subscript.len() + "_{}".len();
            continue;
        }
        let spelled = SPELLED.iter().find(|(sign, _)| text[at..].starts_with(sign));
        let (length, c) = spelled.map_or((c.len_utf8(), plain(c)), |&(s, c)| (s.len(), Some(c)));
        if let Some(c) = c.filter(|&c| c != ' ' || characters.last() != Some(&' ')) {
            characters.push(c);
            offsets.push(at);
        }
        at += length;
    }
    offsets.push(at);
    (characters, offsets)
}

pub(super) fn scan(text: &str) -> PrintedText {
    let (characters, offsets) = plain_characters(text);
    let token = |kind, gap: usize, start: usize, end: usize| PrintedToken {
        kind,
        text: characters[start..end].iter().collect(),
        at: offsets[start]..offsets[end],
        gap: characters[gap..start].iter().collect(),
        gap_at: offsets[gap]..offsets[start],
    };
    let (mut tokens, mut gap, mut at) = (Vec::new(), 0, 0);
    while at < characters.len() {
        let Some((kind, length)) = leading_token(&characters[at..]) else {
            at += 1;
            continue;
        };
        tokens.push(token(kind, gap, at, at + length));
        at += length;
        gap = at;
    }
    let has_syntax = tokens.iter().any(|token| token.kind == TokenKind::Syntax);
    PrintedText {
        tokens,
        end: token(TokenKind::Word, gap, at, at),
        has_syntax,
        radix: None,
        notes: Vec::new(),
    }
}

/// The token with which `rest` begins, and its length.
fn leading_token(rest: &[char]) -> Option<(TokenKind, usize)> {
    let run = |from: usize, of: &[char]| {
        from + rest[from..].iter().take_while(|c| of.contains(c)).count()
    };
    let operand_from = |from: usize| Some(from + operand(&rest[from..])?);
    match rest {
        ['…', ..] | ['.', '.', ..] => Some((TokenKind::Ellipsis, run(0, &['.', '…']))),
        ['^', ..] => Some((TokenKind::Syntax, operand_from(run(1, &[' '])).unwrap_or(1))),
        _ => {
            let first = operand(rest)?;
            let dots = run(first, &[' ']);
            let is_range = rest[dots..].starts_with(&['.', '.']);
            match is_range.then(|| operand_from(run(dots + 2, &[' ', '=']))).flatten() {
                Some(end) => Some((TokenKind::Syntax, end)),
                None => {
                    Some((if rest[0] == '{' { TokenKind::Syntax } else { TokenKind::Word }, first))
                }
            }
        }
    }
}

/// The length of the word or `{formula}` with which `rest` begins.
fn operand(rest: &[char]) -> Option<usize> {
    let is_in_word = |c: &&char| c.is_alphanumeric() || **c == '_';
    match rest {
        ['{', inside @ ..] => {
            let length = inside.iter().position(|c| matches!(c, '{' | '}'))?;
            (inside[length] == '}' && is_formula(&inside[..length])).then_some(length + 2)
        }
        [and, next, ..] if UNSPACED_ANDS.contains(and) && next.is_ascii_alphanumeric() => Some(1),
        [first, ..] if first.is_ascii_alphanumeric() => {
            Some(rest.iter().take_while(|c| is_in_word(c) && !UNSPACED_ANDS.contains(c)).count())
        }
        _ => Some(rest.iter().take_while(is_in_word).count()).filter(|&length| length > 0),
    }
}

/// Whether this is a formula, and not a list that braces enclose.
fn is_formula(inside: &[char]) -> bool {
    let text: String = inside.iter().collect();
    let before_call = text.split('(').next().unwrap_or_default();
    let is_spaced_list =
        text.trim().contains(' ') && !text.contains(['+', '-', '*', '/', '^', '(']);
    !before_call.contains([',', ';']) && !is_spaced_list
}
