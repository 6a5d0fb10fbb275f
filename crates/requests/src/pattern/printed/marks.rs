//! Marks for reads and writes, as in `1(R) 2(W)` and `R1 W2`. They change no page.

use super::{PrintedText, PrintedToken, TokenKind};
use crate::names::Name;

/// The mark of a read, and of a write. `l` also reads in German and the Romance languages.
#[rustfmt::skip]
const MARKS: [[&str; 2]; 14] = [
    ["r", "w"], ["read", "write"], ["rd", "wr"], ["load", "store"], ["ld", "st"], ["lw", "sw"],
    ["l", "s"], ["l", "e"], ["lesen", "schreiben"], ["ч", "з"], ["чт", "зп"],
    ["读", "写"], ["讀", "寫"], ["읽기", "쓰기"],
];

type Pair = [&'static str; 2];

impl PrintedText {
    /// Returns whether there were any.
    pub fn drop_access_marks(&mut self) -> bool {
        let has_marks = MARKS.iter().any(|pair| {
            self.drop_bracketed(pair) || self.drop_alternating(pair) || self.drop_affixed(pair)
        });
        let had_marks = self.drop_stars() || has_marks;
        if had_marks {
            self.notes.push("the marks for reads and writes were left out".into());
        }
        had_marks
    }

    /// `1(R) 2 3(W)`, `1/R 2/W` and `R(1) W(2)`: the mark is tied to its page by a sign.
    fn drop_bracketed(&mut self, pair: &Pair) -> bool {
        let is_tied = |index: usize| {
            let (gap, next) = (self.at(index).gap.trim(), self.at(index + 1).gap.trim());
            let is_alone = matches!(gap, "(" | "[") && next.starts_with([')', ']']);
            let is_infix = matches!(gap, "/" | ":" | "-") && !next.contains(gap);
            is_alone || is_infix && self.at(index - 1).gap.trim() != gap
        };
        let ties: Vec<usize> = (1..self.tokens.len()).filter(|&index| is_tied(index)).collect();
        let is_mark = |index: usize| read_or_write(pair, &self.tokens[index].text).is_some();
        let side = [0, 1].into_iter().find(|before| ties.iter().all(|tie| is_mark(tie - before)));
        let Some(before) = side.filter(|_| !ties.is_empty()) else { return false };
        for &tie in &ties {
            if std::mem::take(&mut self.tokens[tie].gap).contains(['(', '[']) {
                let next = &mut self.at_mut(tie + 1).gap;
                *next = next.replacen([')', ']'], "", 1);
            }
        }
        self.remove(|index| ties.binary_search(&(index + before)).is_ok());
        true
    }

    /// `R 1 W 2` and `(1, R) (2, W)`: every other word is a mark.
    fn drop_alternating(&mut self, pair: &Pair) -> bool {
        let has_marks_at = |&first: &usize| {
            let half = |first| self.tokens.iter().skip(first).step_by(2);
            let marks: Option<Vec<_>> =
                half(first).map(|it| read_or_write(pair, &it.text)).collect();
            let are_numbers = half(1 - first).all(|page| page.number().is_some());
            let are_pages = half(1 - first).all(|page| read_or_write(pair, &page.text).is_none());
            marks.is_some_and(|marks| are_pages && are_surely_marks(pair, &marks, are_numbers))
        };
        let count = self.tokens.len();
        let first = [0, 1].into_iter().find(has_marks_at);
        let Some(first) = first.filter(|_| count >= 4 && count.is_multiple_of(2)) else {
            return false;
        };
        self.tokens.iter_mut().skip(1).step_by(2).for_each(|second| second.gap.clear());
        self.remove(|index| index % 2 == first);
        true
    }

    /// `R1 W2`, `1r 2w` and `1 2w 3`: the mark is a part of the word.
    fn drop_affixed(&mut self, pair: &Pair) -> bool {
        let words = || self.tokens.iter().filter(|token| token.kind == TokenKind::Word);
        let split: Vec<_> = words().filter_map(|token| affix(pair, token)).collect();
        let plain = words().filter(|token| token.number().is_some()).count();
        let marks: Vec<usize> = split.iter().map(|(mark, _)| *mark).collect();
        let are_numbers = split.iter().all(|(_, page)| is_number(page));
        let fits = split.len() + plain == words().count()
            && (plain == 0 || are_numbers && marks.contains(&1))
            && (are_numbers || pair == &MARKS[0])
            && are_surely_marks(pair, &marks, are_numbers);
        for token in self.tokens.iter_mut().filter(|_| fits) {
            if let Some((_, page)) = affix(pair, token) {
                token.text = page;
            }
        }
        fits
    }

    /// `1 2* 3`: a star marks a write.
    fn drop_stars(&mut self) -> bool {
        let mut has_stars = false;
        for index in 1..=self.tokens.len() {
            let token = self.at_mut(index);
            let is_product = token.gap == "*" && !token.text.is_empty();
            if token.gap.starts_with('*') && !is_product {
                token.gap.remove(0);
                has_stars = true;
            }
        }
        has_stars
    }
}

/// 0 for the mark of a read, and 1 for that of a write.
fn read_or_write(pair: &Pair, word: &str) -> Option<usize> {
    pair.iter().position(|mark| word.to_lowercase() == *mark)
}

/// Whether these words are surely marks, and not pages that happen to be called `s` or `e`.
fn are_surely_marks(pair: &Pair, marks: &[usize], beside_numbers: bool) -> bool {
    let is_distinctive = pair == &MARKS[0] || pair[0].len() > 1;
    marks.contains(&0) && marks.contains(&1)
        || !marks.is_empty() && beside_numbers && is_distinctive
}

/// The mark at either end of a word, and the number or letter that is its page.
fn affix(pair: &Pair, token: &PrintedToken) -> Option<(usize, String)> {
    let cuts = token.text.char_indices().skip(1).take(24).map(|(at, _)| token.text.split_at(at));
    cuts.flat_map(|(left, right)| [(left, right), (right, left)]).find_map(|(mark, page)| {
        let page = page.trim_matches('_');
        let is_page = is_number(page) || page.chars().count() == 1;
        Some((read_or_write(pair, mark).filter(|_| is_page)?, page.to_owned()))
    })
}

fn is_number(word: &str) -> bool {
    matches!(Name::of(word.as_bytes()), Name::Number(_))
}
