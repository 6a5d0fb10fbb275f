//! Small helpers for putting users' text and numbers into messages and reports.

use nemesis_engine::Class;

/// `text` with every control character made visible, so that no escape sequence or change of
/// writing direction reaches a terminal.
pub fn printable(text: &str) -> String {
    text.chars().map(|c| if is_control(c) { stand_in(c) } else { c }).collect()
}

fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn stand_in(c: char) -> char {
    if matches!(c, '\t' | '\n' | '\r') { ' ' } else { char::REPLACEMENT_CHARACTER }
}

/// `text` cut to `most` characters, with an ellipsis if anything is gone.
pub fn clipped(text: &str, most: usize) -> String {
    if text.chars().nth(most).is_none() {
        return text.to_owned();
    }
    text.chars().take(most.saturating_sub(1)).chain(['…']).collect()
}

/// A short piece of `text` in backticks.
pub fn quoted(text: &str) -> String {
    format!("`{}`", clipped(text, 40))
}

/// 1234567 as "1,234,567".
pub fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// "1 line" or "2 lines".
pub fn counted(number: u64, noun: &str) -> String {
    let ending = if noun.ends_with("ch") { "es" } else { "s" };
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { ending })
}

/// A number to four significant digits, or to two decimals if that is more, with no trailing zeros.
pub fn short(number: f64) -> String {
    if !(1e-6..1e15).contains(&number.abs()) && number != 0.0 {
        return format!("{number:.3e}");
    }
    let whole_digits = if number == 0.0 { 1 } else { number.abs().log10().floor() as i32 + 1 };
    let text = format!("{:.*}", (4 - whole_digits).max(2) as usize, number + 0.0);
    text.trim_end_matches('0').trim_end_matches('.').into()
}

/// Like `short`, with the whole digits grouped.
pub fn numeral(number: f64) -> String {
    let text = short(number);
    let (whole, decimals) = text.split_at(text.find('.').unwrap_or(text.len()));
    whole.parse().map_or(text.clone(), |whole| format!("{}{decimals}", grouped(whole)))
}

/// What an adversary of this class sees and pays.
pub fn seeing_and_paying(class: Class) -> &'static str {
    match class {
        Class::Oblivious => "sees no coin or move, and pays the optimum",
        Class::AdaptiveOnline => "sees every move, and serves its own requests",
        Class::AdaptiveOffline => "sees every move, and pays the optimum",
    }
}

/// What may stand between the words of a name.
pub(super) const JOINERS: [char; 3] = ['_', '-', ' '];

/// Whether it could be a name as a book prints it, such as `Second Chance` or `2Q`.
pub fn is_printed_name(text: &str) -> bool {
    text.starts_with(char::is_alphanumeric)
        && text.chars().all(|c| c.is_alphanumeric() || JOINERS.contains(&c))
}

/// Whether two names are the same but for case and underscores, as `LRU` and `Lru` are.
pub fn same_name(a: &str, b: &str) -> bool {
    let letters = |name| str::chars(name).filter(|&c| c != '_').map(|c| c.to_ascii_lowercase());
    letters(a).eq(letters(b))
}

/// The candidate that `name` is most likely a misspelling of.
pub fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    all_nearest(name, known).first().copied()
}

/// The candidates that are close to `name`, and no further from it than any other is.
fn all_nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let name = clipped(name, 64).to_lowercase();
    let distance = |candidate: &str| strsim::osa_distance(&name, &candidate.to_lowercase());
    let is_close = |candidate: &&str| {
        distance(candidate) * 3 <= name.len().max(candidate.len())
            || name.len() >= 3 && candidate.to_lowercase().starts_with(&name)
    };
    let mut close: Vec<&str> = known.into_iter().filter(is_close).collect();
    let least = close.iter().map(|candidate| distance(candidate)).min();
    close.retain(|candidate| Some(distance(candidate)) == least);
    close.dedup();
    close
}

/// "did you mean `Lru`? ", with up to three candidates if they are equally near, or else nothing.
pub fn did_you_mean<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    match all_nearest(name, known) {
        near if near.is_empty() => String::new(),
        near => format!("did you mean {}? ", alternatives(near.into_iter().take(3))),
    }
}

/// "`a`, `b` and `c`", cut short if there are very many.
pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    joined(names, "and")
}

/// "`a`, `b` or `c`", likewise.
pub fn alternatives<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    joined(names, "or")
}

fn joined<'a>(names: impl IntoIterator<Item = &'a str>, conjunction: &str) -> String {
    let mut names: Vec<String> = names.into_iter().take(25).map(quoted).collect();
    let last = if names.len() == 25 { names.pop().map(|_| "more".into()) } else { names.pop() };
    match last {
        Some(last) if names.is_empty() => last,
        Some(last) => format!("{} {conjunction} {last}", names.join(", ")),
        None => "none".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_and_never_lose_whole_digits() {
        let shown = [0.0, 8.0, 25.0 / 12.0, 0.012345, 100.0, 123456.7].map(short);
        assert_eq!(shown, ["0", "8", "2.083", "0.01235", "100", "123456.7"]);
        assert_eq!(grouped(1_002_003), "1,002,003");
    }

    #[test]
    fn a_near_name_is_suggested_and_a_far_one_is_not() {
        assert_eq!(nearest("LRUU", ["Lfu", "Lru", "Mru"]), Some("Lru"));
        assert_eq!(nearest("Belady", ["Lfu", "Lru", "Mru"]), None);
        let both =
            did_you_mean("AdaptiveOfline", ["Oblivious", "AdaptiveOnline", "AdaptiveOffline"]);
        assert_eq!(both, "did you mean `AdaptiveOnline` or `AdaptiveOffline`? ");
    }
}
