//! Finds the formulas in a sentence, so that they can be set as in a book.
//!
//! `html/scene/formulas.js` does the same in a browser. Both are tested on `formulas.json` there.

/// The letters that stand for a number when they stand alone.
const VARIABLES: &str = "cdhkmnBHLMNS";

/// How a piece of a sentence is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Setting {
    Plain,
    Variable,
    Subscript,
    Superscript,
}

/// `text` in pieces. `H_k` and `H(k)` get a subscript, `2^d` a superscript, and `k*c` a dot. What
/// stands in quotes or backticks is left as it is, since it may be typed again.
pub(crate) fn pieces(text: &str) -> Vec<(Setting, String)> {
    let letters: Vec<char> = text.chars().collect();
    let (mut pieces, mut at) = (Vec::<(Setting, String)>::new(), 0);
    while at < letters.len() {
        let (setting, piece, end) = piece_at(&letters, at);
        match pieces.last_mut() {
            Some((Setting::Plain, plain)) if setting == Setting::Plain => *plain += &piece,
            _ => pieces.push((setting, piece)),
        }
        at = end;
    }
    pieces
}

/// The piece that begins at `at`, and where the next begins.
fn piece_at(letters: &[char], at: usize) -> (Setting, String, usize) {
    let (before, letter, after) = (&letters[..at], letters[at], &letters[at + 1..]);
    let ends_a_term = |it: &char| it.is_ascii_alphanumeric() || *it == ')';
    let is_after_letter = match before {
        [rest @ .., last] => last.is_ascii_alphabetic() && !rest.last().is_some_and(joins_the_next),
        [] => false,
    };
    let script = match letter {
        '_' if is_after_letter => operand(letters, at + 1).map(|it| (Setting::Subscript, it)),
        '(' if is_after_letter && before.ends_with(&['H']) => {
            operand(letters, at).map(|it| (Setting::Subscript, it))
        }
        '^' if before.last().is_some_and(ends_a_term) => {
            operand(letters, at + 1).map(|it| (Setting::Superscript, it))
        }
        _ => None,
    };
    if let Some((setting, (text, end))) = script {
        return (setting, text, end);
    }
    let quoted = after.iter().position(|&it| it == letter).filter(|_| "\"`".contains(letter));
    if let Some(length) = quoted {
        return (Setting::Plain, letters[at..at + length + 2].iter().collect(), at + length + 2);
    }
    let is_product = letter == '*'
        && before.iter().rfind(|it| **it != ' ').is_some_and(ends_a_term)
        && after
            .iter()
            .find(|it| **it != ' ')
            .is_some_and(|it| it.is_ascii_alphanumeric() || *it == '(')
        && before.ends_with(&[' ']) == after.starts_with(&[' ']);
    let has_subscript = after.starts_with(&['_']) && operand(letters, at + 2).is_some();
    let stands_alone = !before.last().is_some_and(joins_the_next)
        && (has_subscript || !after.first().is_some_and(is_in_word));
    let setting =
        if VARIABLES.contains(letter) && stands_alone { Setting::Variable } else { Setting::Plain };
    (setting, if is_product { '·' } else { letter }.to_string(), at + 1)
}

/// A digit before a letter is a factor, as in 2k.
fn joins_the_next(letter: &char) -> bool {
    is_in_word(letter) && !letter.is_ascii_digit()
}

fn is_in_word(letter: &char) -> bool {
    letter.is_alphanumeric() || "_'’".contains(*letter)
}

/// What is raised or lowered from `start` on, and where it ends: a number, one letter, or what
/// stands in parentheses.
fn operand(letters: &[char], start: usize) -> Option<(String, usize)> {
    let rest = letters.get(start..)?;
    if let ['(', inside @ ..] = rest {
        let length = inside.iter().position(|it| "()".contains(*it))?;
        return (length > 0 && inside[length] == ')')
            .then(|| (inside[..length].iter().collect(), start + length + 2));
    }
    let word: String =
        rest.iter().take_while(|it| it.is_ascii_alphanumeric() || **it == '_').collect();
    let is_number = !word.is_empty() && word.bytes().all(|it| it.is_ascii_digit());
    let end = start + word.len();
    (is_number || word.len() == 1 && word != "_").then_some((word, end))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_found_and_names_are_left_alone() {
        let examples: Vec<[String; 2]> =
            serde_json::from_str(include_str!("html/scene/formulas.json")).unwrap();
        for [text, expected] in examples {
            let marked = pieces(&text).into_iter().map(|(setting, piece)| match setting {
                Setting::Plain => piece,
                Setting::Variable => format!("<var>{piece}</var>"),
                Setting::Subscript => format!("<sub>{piece}</sub>"),
                Setting::Superscript => format!("<sup>{piece}</sup>"),
            });
            assert_eq!(marked.collect::<String>(), expected);
        }
    }
}
