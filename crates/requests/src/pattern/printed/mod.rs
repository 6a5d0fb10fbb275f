//! Requests as books and exam papers print them, turned into a pattern.
//!
//! The text is cut into tokens, and each step below removes or rewrites one habit of print. A step
//! that changes the meaning leaves a remark. One that meets two readings gives up with a doubt.

mod ellipsis;
mod heading;
mod marks;
mod numbers;
mod prose;
mod scan;
mod signs;

use crate::names::Name;
use crate::radix::Radix;
use std::ops::Range;

/// What a text was taken to mean.
#[derive(Debug)]
pub struct Reading {
    pub pattern: String,
    /// What was done to the text, and what its author should look at.
    pub remarks: Vec<String>,
    /// Whether words were split, rewritten or left out.
    pub is_rewritten: bool,
    /// Whether the text has repeats, ranges or formulas of its own.
    pub has_syntax: bool,
    /// The base of its numbers, if it shows one.
    pub radix: Option<Radix>,
}

/// Why a text has no one reading.
#[derive(Debug)]
pub(super) struct Doubt {
    pub at: Range<usize>,
    pub message: String,
    pub remedy: String,
    pub has_syntax: bool,
}

impl Doubt {
    /// The same doubt, of which the pattern's parser has nothing better to say.
    fn beyond_syntax(self) -> Self {
        Self { has_syntax: false, ..self }
    }
}

/// What is known of a text from outside it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Context {
    /// Given if the numbers are addresses.
    pub page_size: Option<u64>,
    /// Whether one word alone is several pages with no spaces between them.
    pub splits: bool,
    /// The base of the requests that it goes with.
    pub radix: Option<Radix>,
}

pub(super) fn read(text: &str, context: Context) -> Result<Reading, Doubt> {
    let mut printed = scan::scan(text);
    printed.drop_lead_in(text).map_err(Doubt::beyond_syntax)?;
    printed.check_base_words(context).map_err(Doubt::beyond_syntax)?;
    printed.drop_numbering();
    if context.splits && context.page_size.is_none() {
        printed.split_unspaced();
    }
    // Each of these two can hide the other.
    printed.drop_conjunctions();
    printed.drop_access_marks();
    printed.drop_conjunctions();
    printed.drop_repeated_label();
    printed.check_signs()?;
    printed.check_digit_groups()?;
    printed.check_address_groups(context)?;
    let is_in_other_base = printed.settle_radix(context).map_err(Doubt::beyond_syntax)?;
    printed.fill_ellipses()?;
    let is_rewritten = is_in_other_base || !printed.remarks.is_empty();
    printed.remark_on_radix(is_in_other_base, context);
    printed.remark_on_first_number(text);
    printed.check_stray_words()?;
    printed.remark_on_lookalikes(context.page_size);
    let PrintedText { has_syntax, radix, .. } = printed;
    let pattern = printed.pattern();
    Ok(Reading { pattern, remarks: printed.remarks, is_rewritten, has_syntax, radix })
}

struct PrintedText {
    tokens: Vec<PrintedToken>,
    /// What follows the last token. Its own text is empty.
    end: PrintedToken,
    has_syntax: bool,
    /// The base that its heading names, and later the one that its numbers show.
    radix: Option<Radix>,
    remarks: Vec<String>,
}

#[derive(Clone, Debug)]
struct PrintedToken {
    kind: TokenKind,
    text: String,
    at: Range<usize>,
    /// The signs before it, in ASCII where there is such a sign, and one space for any spaces.
    gap: String,
    gap_at: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum TokenKind {
    /// Letters and digits.
    Word,
    Ellipsis,
    /// A range, a formula or `^` with its count, which only the pattern's parser looks into.
    Syntax,
}

impl PrintedToken {
    fn number(&self) -> Option<u64> {
        match Name::of(self.text.as_bytes()) {
            Name::Number(number) => Some(number),
            Name::Word(_) => None,
        }
    }

    fn is_name(&self) -> bool {
        self.kind == TokenKind::Word && self.text.starts_with(char::is_alphabetic)
    }

    fn length(&self) -> usize {
        self.text.chars().count()
    }
}

impl PrintedText {
    /// The token at `index`, or the end if that comes first.
    fn at(&self, index: usize) -> &PrintedToken {
        self.tokens.get(index).unwrap_or(&self.end)
    }

    fn at_mut(&mut self, index: usize) -> &mut PrintedToken {
        self.tokens.get_mut(index).unwrap_or(&mut self.end)
    }

    /// Removes the tokens at the `unwanted` indices. Their signs go to the token that follows.
    fn remove(&mut self, unwanted: impl Fn(usize) -> bool) {
        let mut signs = String::new();
        for (index, mut token) in std::mem::take(&mut self.tokens).into_iter().enumerate() {
            signs += &token.gap;
            if !unwanted(index) {
                token.gap = std::mem::take(&mut signs);
                self.tokens.push(token);
            }
        }
        self.end.gap.insert_str(0, &signs);
    }

    fn doubt(&self, at: &Range<usize>, message: impl ToString, remedy: impl ToString) -> Doubt {
        let (message, remedy) = (message.to_string(), remedy.to_string());
        Doubt { at: at.clone(), message, remedy, has_syntax: self.has_syntax }
    }

    /// Round brackets are kept where they may group a repeat, or where the parser will object.
    fn pattern(&self) -> String {
        let all = || self.tokens.iter().chain([&self.end]);
        let count = |bracket| all().map(|token| token.gap.matches(bracket).count()).sum::<usize>();
        let keeps_brackets = self.has_syntax || count('(') != count(')');
        let mut pattern = String::new();
        for token in all() {
            let brackets = token.gap.matches(['(', ')']).filter(|_| keeps_brackets);
            for piece in brackets.chain([token.text.as_str()]).filter(|piece| !piece.is_empty()) {
                let is_joined =
                    pattern.is_empty() || pattern.ends_with('(') || piece.starts_with([')', '^']);
                pattern.extend([if is_joined { "" } else { " " }, piece]);
            }
        }
        pattern
    }
}
