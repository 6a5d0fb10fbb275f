//! The signs between pages. Some always separate, and some only where they can mean nothing else.

use super::{PrintedText, PrintedToken, Unreadable};
use crate::pattern::parser::remedy_for;

/// Separators, brackets and quotes.
const HARMLESS: &str = " ,;()[]{}<>\"$";
const BRACKETS: [char; 8] = ['(', ')', '[', ']', '{', '}', '<', '>'];

impl PrintedText {
    pub fn check_signs(&self) -> Result<(), Unreadable> {
        let inner = self.tokens.get(1..).unwrap_or_default();
        let is_everywhere = |sign| inner.len() > 1 && inner.iter().all(|it| it.gap.contains(sign));
        let separators: Vec<char> = ".:/".chars().filter(|&sign| is_everywhere(sign)).collect();
        for index in 0..=self.tokens.len() {
            let is_last = index == self.tokens.len();
            for sign in self.at(index).gap.chars() {
                let is_fine = match sign {
                    '{' | '}' | '[' | ']' => !self.has_syntax,
                    '.' | '?' | '!' if is_last => true,
                    '-' if !self.has_syntax => is_last || self.check_dash(index).map(|()| true)?,
                    _ => HARMLESS.contains(sign) || index > 0 && separators.contains(&sign),
                };
                if !is_fine {
                    let remedy = remedy_for(sign).unwrap_or("separate pages with spaces or commas");
                    let message = format!("unexpected `{sign}` among the pages");
                    return Err(self.refuse(&self.at(index).gap_at, message, remedy));
                }
            }
        }
        self.check_primes()?;
        self.check_brackets()
    }

    /// Dashes separate in `1-2-3`. One dash alone may be a range, a minus or a part of a name.
    fn check_dash(&self, index: usize) -> Result<(), Unreadable> {
        let token = self.at(index);
        let has_dash = |index: usize| index < self.tokens.len() && self.at(index).gap.contains('-');
        let is_minus = token.gap.ends_with('-') && token.gap.contains([' ', ',', ';']);
        if index == 0 || is_minus {
            let remedy = "pages are 0 or more; leave out a `-1` that only ends the list";
            return Err(self.refuse(&token.gap_at, "this dash reads as a minus", remedy));
        }
        if has_dash(index - 1) || has_dash(index + 1) {
            return Ok(());
        }
        let remedy = "write `1..5` for a range, `1, 5` for two pages, `P1` for a name, or `{k-1}` \
                      for a formula";
        let at = self.at(index - 1).at.start..token.at.end;
        Err(self.refuse(&at, "one dash alone could be a range, or separate two pages", remedy))
    }

    /// Refuses a quote that closes nothing. It may make `a'` another page, or group the digits of `1'000`.
    fn check_primes(&self) -> Result<(), Unreadable> {
        let all = self.tokens.iter().chain([&self.end]);
        match all.enumerate().find(|(_, token)| token.gap.contains('"')) {
            Some((1.., token)) if token.gap.starts_with('"') => {
                let remedy = "a page's name has only letters, digits and `_`";
                Err(self.refuse(&token.gap_at, "this quote closes nothing", remedy))
            }
            _ => Ok(()),
        }
    }

    /// Brackets may enclose the list, its phases or every page. Those around just one page, or with no
    /// space beside them, are refused, since they mean something that this reader does not know.
    fn check_brackets(&self) -> Result<(), Unreadable> {
        let count = self.tokens.len();
        let is_alone = |&index: &usize| {
            self.at(index).gap.trim_end().ends_with(['(', '['])
                && self.at(index + 1).gap.trim_start().starts_with([')', ']'])
        };
        let is_stuck = |&index: &usize| {
            let token = self.at(index);
            let is_times = token.gap.trim() == ")" && token.text == "x" && index + 2 == count;
            let is_tight = token.gap.len() == 1 && token.gap.starts_with(BRACKETS);
            is_times || is_tight && token.gap != ">" && !token.text.starts_with('^')
        };
        if let Some(index) = (1..count).find(is_stuck) {
            let remedy = "write `(…)^3` to repeat a group, or put a space between two pages";
            return Err(self.refuse(&self.at(index).at, "something is stuck to a bracket", remedy));
        }
        let opens = |token: &PrintedToken| token.gap.contains(['(', '[', '<']);
        let is_pair = |pair: &[PrintedToken]| matches!(pair, [a, b] if opens(a) && !opens(b));
        if !self.has_syntax && count > 2 && self.tokens.chunks(2).all(is_pair) {
            let remedy = "give each request one name, as `A1`, or leave out the brackets";
            let at = self.at(0).at.start..self.at(1).at.end;
            return Err(self.refuse(&at, "each pair could be one request, or two", remedy));
        }
        match (0..count).find(is_alone) {
            Some(index) if !self.has_syntax && !(0..count).all(|index| is_alone(&index)) => {
                let remedy = "leave it out, or leave out its brackets if it is a page";
                Err(self.refuse(&self.at(index).at, "this stands alone in brackets", remedy))
            }
            _ => Ok(()),
        }
    }
}
