//! The words that a sentence puts around its requests, and pages that have no spaces between them.

use super::scan::UNSPACED_ANDS;
use super::{PrintedText, PrintedToken, TokenKind, Unreadable};
use crate::names::note_on_lookalikes;
use crate::pattern::parser::is_raised;
use nemesis_syntax::words::{listed, quoted};
use std::collections::BTreeMap;

/// "And" and "then". Those of one letter could be pages, so their place has to show what they are.
#[rustfmt::skip]
pub(super) const CONJUNCTIONS: [&str; 44] = [
    "and", "then", "finally", "und", "dann", "sowie", "et", "puis", "en", "och", "og", "ja", "és",
    "și", "si", "ve", "dan", "và", "oraz", "ed", "та", "και", "और", "তারপর", "এবং", "และ", "그리고",
    "lastly", "danach", "enfin", "luego", "poi", "ir", "dhe", "sedan", "kaj", "затем",
    "y", "e", "i", "a", "и", "і", "й",
];

impl PrintedText {
    /// Leaves out the numbering in `1) A 2) B 3) A` and `1: 7, 2: 0, 3: 7`.
    pub fn drop_numbering(&mut self) {
        let is_sign = |gap: &str| gap.starts_with([')', ':']) || gap == ". ";
        let Some(start @ 0..=1) = self.at(0).number() else { return };
        let is_numbered = |(pair, place): (&[PrintedToken], u64)| {
            matches!(pair, [number, page] if number.number() == Some(place)
                && is_sign(&page.gap) && !is_sign(&number.gap) && !number.gap.contains('('))
        };
        if self.tokens.len() >= 6 && self.tokens.chunks(2).zip(start..).all(is_numbered) {
            self.tokens.iter_mut().skip(1).step_by(2).for_each(|page| page.gap.clear());
            self.remove(|index| index % 2 == 0);
            self.notes.push("the numbering of the requests was left out".into());
        }
    }

    /// Splits a text of one word, such as `ABCA`, `1231` or `P1P2P1`, since no exercise has a single
    /// request. `(ABC)^2` is split too, since one page would need no brackets.
    pub fn split_unspaced(&mut self) {
        let is_group = |index: usize| {
            let (word, next) = (self.at(index), self.at(index + 1));
            word.is_name()
                && word.gap.ends_with('(')
                && next.gap == ")"
                && next.text.starts_with('^')
        };
        let has_group = (0..self.tokens.len()).any(|at| is_group(at) && self.at(at).length() > 1);
        if self.tokens.len() != 1 && !has_group {
            return;
        }
        for word in std::mem::take(&mut self.tokens) {
            let pages = unspaced_pages(&word);
            if pages.len() > 1 {
                let (whole, first) = (quoted(&word.text), pages[..2].join(" "));
                self.notes.push(format!("{whole} was split into pages, as `{first} …`"));
            }
            let gaps = [word.gap.as_str()].into_iter().chain(std::iter::repeat(" "));
            self.tokens.extend(pages.into_iter().zip(gaps).map(|(text, gap)| PrintedToken {
                kind: word.kind,
                text,
                at: word.at.clone(),
                gap: gap.into(),
                gap_at: word.gap_at.clone(),
            }));
        }
    }

    /// Leaves out the "and" of `1, 2, 3, and 1`, in any language.
    pub fn drop_conjunctions(&mut self) {
        let count = self.tokens.len();
        let is_listed =
            |token: &PrintedToken| CONJUNCTIONS.contains(&token.text.to_lowercase().as_str());
        let is_long = |token: &PrintedToken| {
            token.length() > 1 && token.text.chars().all(char::is_alphabetic)
        };
        let pages_are_words = self.tokens.iter().all(|token| token.number().is_none())
            && self.tokens.iter().any(|token| is_long(token) && !is_listed(token));
        let is_conjunction = |&index: &usize| {
            let token = &self.tokens[index];
            let is_unspaced = token.length() == 1 && token.text.starts_with(UNSPACED_ANDS);
            let is_known = is_listed(token) && is_long(token) && !pages_are_words;
            is_unspaced || is_known || index + 2 == count && is_listed(token) && self.ends_a_list()
        };
        let found: Vec<usize> = (1..count.saturating_sub(1)).filter(is_conjunction).collect();
        let mut words: Vec<&str> = found.iter().map(|&at| self.tokens[at].text.as_str()).collect();
        words.sort_unstable();
        words.dedup();
        if !words.is_empty() {
            let verb = if words.len() == 1 { "was" } else { "were" };
            self.notes.push(format!("{} {verb} taken for no page", listed(words)));
            self.remove(|index| found.binary_search(&index).is_ok());
        }
    }

    /// Whether the last word but one is placed like the "and" of `1, 2 and 3`: all earlier pages have
    /// signs between them, and this word has only a space after it.
    fn ends_a_list(&self) -> bool {
        let [pages @ .., word, last] = &self.tokens[..] else { return false };
        let has_sign = |token: &PrintedToken| token.gap.contains([',', ';', '-']);
        let is_punctuated = pages.len() > 1 && pages[1..].iter().all(has_sign) && !has_sign(last);
        let among_numbers = pages.iter().chain([last]).all(|page| !page.is_name());
        let could_be_page = word.length() == 1 && has_sign(word) && !among_numbers;
        is_punctuated && !could_be_page
    }

    /// Leaves out the word that is repeated in `page 1, page 2, page 1`.
    pub fn drop_repeated_label(&mut self) {
        let Some(label) = self.tokens.first().filter(|first| first.is_name()) else { return };
        let is_labelled = |pair: &[PrintedToken]| {
            let [word, page] = pair else { return false };
            let stands_apart = word.length() > 1 || word.at == label.at || word.gap.contains(',');
            word.text.to_lowercase() == label.text.to_lowercase()
                && (page.number().is_some() || page.length() == 1 && word.length() > 1)
                && page.gap == " "
                && stands_apart
        };
        if self.tokens.len() >= 4 && self.tokens.chunks(2).all(is_labelled) {
            self.notes.push(format!("{} was taken for no page", quoted(&label.text)));
            self.remove(|index| index % 2 == 0);
        }
    }

    /// Refuses a word that comes only once among numbers or letters, as it is more likely prose than a page.
    pub fn check_stray_words(&mut self) -> Result<(), Unreadable> {
        if let Some(blank) = self.tokens.iter().find(|token| token.text.chars().all(|c| c == '_')) {
            return Err(self.refuse(&blank.at, "a blank is no page", "leave it out"));
        }
        let names = || self.tokens.iter().filter(|token| token.is_name());
        let mut uses = BTreeMap::<&str, usize>::new();
        names().for_each(|token| *uses.entry(&token.text).or_default() += 1);
        let has_numbers = self.tokens.iter().any(|token| token.number().is_some());
        let mostly_letters = names().filter(|it| it.length() == 1).count() * 2 > self.tokens.len();
        let is_stray = |token: &&PrintedToken| token.length() > 1 && uses[token.text.as_str()] == 1;
        // The parser knows what a raised digit was meant to be.
        let has_power = names().any(|token| token.text.contains(is_raised));
        if self.has_syntax || has_power || !(has_numbers || mostly_letters) {
            return Ok(());
        }
        if let Some(stray) = names().find(is_stray) {
            let message = format!("{} does not look like the other pages", quoted(&stray.text));
            let remedy = "give only the requests, with a space between pages; a repeat is written \
                          `(1 2)^3`, and a page with this name is written with `^1` after it";
            return Err(self.refuse(&stray.at, message, remedy));
        }
        if has_numbers && !uses.is_empty() {
            let verb = if uses.len() == 1 { "is a page" } else { "are pages" };
            self.notes.push(format!("{} {verb} too", listed(uses.into_keys())));
        }
        Ok(())
    }

    /// Adds notes on pages that differ, though their author may think that they are the same.
    pub fn note_lookalikes(&mut self, page_size: Option<u64>) {
        let words = || self.tokens.iter().filter(|token| token.kind == TokenKind::Word);
        let names = words().filter(|token| token.is_name());
        let lookalikes = note_on_lookalikes(names.map(|token| token.text.as_str()));
        let distinct: std::collections::BTreeSet<_> = words().map(|token| &token.text).collect();
        let are_long = words().filter(|it| it.length() > 2).count() * 2 >= distinct.len();
        let never_recurs = distinct.len() == self.tokens.len() && distinct.len() > 1;
        let all_differ = (never_recurs && are_long && page_size.is_none()).then(|| {
            let hint = match words().all(|token| token.number().is_some()) {
                true => "each number is one page, unless `--page-size` makes it an address",
                false => "each word is one page",
            };
            format!("no page comes twice: {hint}; with no spaces at all, each character is one")
        });
        let is_repeated_number = |pair: &&[PrintedToken]| {
            let [number, power] = pair else { return false };
            let is_alone = number.gap.ends_with('(') && power.gap == ")";
            is_alone
                && power.text.starts_with('^')
                && number.number().is_some()
                && number.length() > 1
        };
        let unspaced =
            self.tokens.windows(2).find(is_repeated_number).filter(|_| page_size.is_none());
        let unspaced = unspaced
            .map(|pair| format!("{} is one page, as it has no spaces", quoted(&pair[0].text)));
        self.notes.extend([lookalikes, all_differ, unspaced].into_iter().flatten());
    }
}

/// The pages in one word: each letter with the digits after it, or else each character.
fn unspaced_pages(word: &PrintedToken) -> Vec<String> {
    if word.kind != TokenKind::Word || word.text.starts_with("0x") {
        return vec![word.text.clone()];
    }
    let characters: Vec<char> = word.text.chars().collect();
    let indexed = characters.chunk_by(|_, next| next.is_numeric() || *next == '_');
    match word.is_name() && indexed.clone().all(|page| page.len() > 1) {
        true => indexed.map(String::from_iter).collect(),
        false => characters.into_iter().map(String::from).collect(),
    }
}
