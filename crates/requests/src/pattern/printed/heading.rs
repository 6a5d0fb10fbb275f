//! What stands around the requests: an exercise's number, a heading, bullets, or the cache's size.

use super::prose::CONJUNCTIONS;
use super::{Context, PrintedText, PrintedToken, Unreadable};
use crate::radix::Radix;
use nemesis_syntax::words::quoted;

/// Words for the cache's size. A number beside one of them is no request.
#[rustfmt::skip]
const SIZES: [&str; 18] = [
    "k", "h", "m", "n", "frame", "frames", "size", "capacity", "slots", "cache", "memory", "ways",
    "rahmen", "marcos", "cadres", "quadros", "кадров", "物理块数",
];

impl PrintedText {
    /// Leaves out the `1.`, `a)` or `(a)` with which an exercise begins.
    pub fn drop_exercise_number(&mut self) {
        let [label, first, rest @ ..] = &self.tokens[..] else { return };
        let Some(sign) = [". ", ") "].into_iter().find(|sign| first.gap.starts_with(sign)) else {
            return;
        };
        let is_letter = label.is_name() && label.length() == 1;
        let is_label = match label.gap.trim() {
            "" => is_letter || label.number().is_some_and(|number| number < 100),
            "(" => is_letter && sign == ") " && first.number().is_some(),
            _ => false,
        };
        if is_label && rest.len() > 1 && !rest.iter().any(|token| token.gap.starts_with(sign)) {
            let label = quoted(&format!("{}{}{}", label.gap.trim(), label.text, sign.trim()));
            self.notes.push(format!("{label} was taken for the exercise's number"));
            self.tokens.remove(0);
            self.tokens[0].gap.remove(0);
        }
    }

    /// Leaves out a `(3 frames)` or `(k = 3)` at the end.
    pub fn drop_size_in_brackets(&mut self) {
        let opening = self.tokens.iter().rposition(|token| token.gap.contains('('));
        let Some(start @ 1..) = opening.filter(|_| self.end.gap.starts_with(')')) else { return };
        let inside = &self.tokens[start..];
        let has_equals = inside.iter().any(|token| token.gap.contains('='));
        let names_size =
            |token: &PrintedToken| is_size(token) && (token.length() > 1 || has_equals);
        if inside.iter().any(names_size) && inside.iter().filter(|it| !it.is_name()).count() == 1 {
            let words: Vec<String> = self.tokens.drain(start..).map(|token| token.text).collect();
            let words = quoted(&words.join(" "));
            self.notes.push(format!("{words} was left out, since `--k` gives the cache's size"));
            self.end.gap.remove(0);
        }
    }

    /// Leaves out the bullets of a list whose items begin with `- `, `* ` or `+ `.
    pub fn drop_bullets(&mut self) {
        let is_first = |bullet: &&str| self.at(0).gap.trim_start() == *bullet;
        let Some(bullet) = ["- ", "* ", "+ "].into_iter().find(is_first) else { return };
        self.tokens.iter_mut().for_each(|token| token.gap = token.gap.replacen(bullet, " ", 1));
        self.notes.push("the bullets were left out".into());
    }

    /// How many tokens could be a heading: those before the one `:` or `=`, or else the words before
    /// a list of numbers.
    fn heading_length(&self, context: Context) -> Option<usize> {
        let has_sign = |&index: &usize| self.tokens[index].gap.contains([':', '=']);
        if let [first] = (1..self.tokens.len()).filter(has_sign).collect::<Vec<_>>()[..] {
            return Some(first);
        }
        let is_word = |token: &PrintedToken| token.text.chars().all(char::is_alphabetic);
        let (words, rest) = self.tokens.split_at(self.tokens.iter().position(|it| !is_word(it))?);
        let is_prose =
            |word: &PrintedToken| word.length() > 2 && Radix::HEX.read(&word.text).is_none();
        let is_heading = words.iter().any(is_prose)
            && rest.len() > 2
            && rest[..2].iter().all(|token| token.number().is_some())
            && rest.iter().all(|token| words.iter().all(|word| word.text != token.text))
            && (1..words.len()).all(|at| words[at].gap == " " && words[at].text != words[0].text);
        (is_heading && context.splits && !self.has_syntax).then_some(words.len())
    }

    /// Leaves out the heading of `σ = 1, 2, 3` or `reference string 1 2 3`, but refuses `k = 3, 1 2 3`.
    pub fn drop_heading(&mut self, text: &str, context: Context) -> Result<(), Unreadable> {
        let Some(first) = self.heading_length(context) else { return Ok(()) };
        let (lead, requests) = self.tokens.split_at(first);
        let words: Vec<String> = lead.iter().map(|token| token.text.clone()).collect();
        let radix = Radix::named(&words);
        let could_be_pages = lead.iter().filter(|it| !it.is_name() || it.length() == 1).count();
        let is_list = requests.len() > 1 || requests[0].length() > 2 || radix.is_some();
        if !lead.iter().any(PrintedToken::is_name) || could_be_pages > 2 || !is_list {
            return Ok(());
        }
        let heading = quoted(&words.join(" "));
        // In `With 3 frames: 7 0 1`, the heading has its number already.
        let names_size = is_size(&lead[first - 1]) && lead.iter().all(PrintedToken::is_name);
        if requests[0].number().is_some() && names_size || is_set_apart(requests, text) {
            let number = quoted(&requests[0].text);
            let message = format!("{number} could be the value of {heading}, or a request");
            let remedy =
                "give only the requests, with no heading; sizes go in `--k` and `--page-size`";
            return Err(self.refuse(&(lead[0].at.start..requests[0].at.end), message, remedy));
        }
        self.tokens.drain(..first);
        let gap = &mut self.tokens[0].gap;
        gap.drain(..gap.rfind([':', '=']).map_or(0, |sign| sign + 1));
        self.radix = radix;
        self.notes.push(format!("the heading {heading} was left out"));
        Ok(())
    }

    /// Adds a note for a text such as `3; 7 0 1 2`, which may begin with a size or a count.
    pub fn note_first_number(&mut self, text: &str) {
        if self.notes.is_empty() && is_set_apart(&self.tokens, text) {
            let first = quoted(&self.tokens[0].text);
            self.notes.push(format!("{first} stands apart, but was played as a request"));
        }
    }
}

fn is_size(word: &PrintedToken) -> bool {
    SIZES.contains(&word.text.to_lowercase().as_str())
}

/// Whether a number comes first, with a sign or line break after it that the next pages lack.
fn is_set_apart(tokens: &[PrintedToken], text: &str) -> bool {
    let [first, second, third, rest @ ..] = tokens else { return false };
    let parting = |token: &PrintedToken| {
        let has_break = text.get(token.gap_at.clone()).is_some_and(|gap| gap.contains('\n'));
        [token.gap.contains(','), token.gap.contains(';'), has_break]
    };
    let is_own = |sign: usize| {
        parting(second)[sign]
            && ![third].into_iter().chain(rest.first()).any(|it| parting(it)[sign])
    };
    let ends_list = rest.len() == 1 && CONJUNCTIONS.contains(&third.text.as_str());
    first.number().is_some() && !ends_list && (0..3).any(is_own)
}
