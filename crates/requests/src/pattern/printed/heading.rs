//! What stands before the requests: a heading, which may name their base, or the cache's size.

use super::prose::CONJUNCTIONS;
use super::{Doubt, PrintedText, PrintedToken};
use crate::radix::Radix;
use nemesis_syntax::words::quoted;

/// The last word of a heading that gives a size, and no requests.
#[rustfmt::skip]
const SIZES: [&str; 18] = [
    "k", "h", "m", "n", "frame", "frames", "size", "capacity", "slots", "cache", "memory", "ways",
    "rahmen", "marcos", "cadres", "quadros", "кадров", "物理块数",
];

impl PrintedText {
    /// `σ = 1, 2, 3` and `Reference string: 1 2 3`, but not `k = 3, 1 2 3`.
    pub fn drop_lead_in(&mut self, text: &str) -> Result<(), Doubt> {
        let has_sign = |&index: &usize| self.tokens[index].gap.contains([':', '=']);
        let signs: Vec<usize> = (1..self.tokens.len()).filter(has_sign).collect();
        let [first] = signs[..] else { return Ok(()) };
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
        let names_size = SIZES.contains(&words[first - 1].to_lowercase().as_str())
            && lead.iter().all(PrintedToken::is_name);
        if requests[0].number().is_some() && names_size || is_set_apart(requests, text) {
            let number = quoted(&requests[0].text);
            let message = format!("{number} could be the value of {heading}, or a request");
            let remedy =
                "give only the requests, with no heading; sizes go in `--k` and `--page-size`";
            return Err(self.doubt(&(lead[0].at.start..requests[0].at.end), message, remedy));
        }
        self.tokens.drain(..first);
        let gap = &mut self.tokens[0].gap;
        gap.drain(..=gap.rfind([':', '=']).expect("it has the sign"));
        self.radix = radix;
        self.remarks.push(format!("the heading {heading} was left out"));
        Ok(())
    }

    /// `3; 7 0 1 2` may begin with a size or a count.
    pub fn remark_on_first_number(&mut self, text: &str) {
        if self.remarks.is_empty() && is_set_apart(&self.tokens, text) {
            let first = quoted(&self.tokens[0].text);
            self.remarks.push(format!("{first} stands apart, but was played as a request"));
        }
    }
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
