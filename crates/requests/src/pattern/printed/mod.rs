//! Requests as books and exam papers print them, turned into a pattern.
//!
//! The text is cut into tokens. Each step of [`read`] then removes or rewrites one habit of print,
//! such as a heading or the marks for reads and writes. A step that changes the meaning leaves a note
//! for the report, and a step that finds two possible readings refuses the text.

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
    pub notes: Vec<String>,
    /// Whether words were split, rewritten or left out.
    pub is_rewritten: bool,
    /// Whether marks for reads and writes were left out.
    pub had_access_marks: bool,
    /// Whether the text has repeats, ranges or formulas of its own.
    pub has_syntax: bool,
    /// The base of its numbers, if it shows one.
    pub radix: Option<Radix>,
}

/// Why a text is refused.
#[derive(Debug)]
pub(super) struct Unreadable {
    pub at: Range<usize>,
    pub message: String,
    pub remedy: String,
    /// The text has repeats, ranges or formulas, so an error of the pattern's parser is the better one.
    pub has_syntax: bool,
}

impl Unreadable {
    /// Marks this as the error to show, even if the pattern's parser has one too.
    fn beyond_syntax(self) -> Self {
        Self { has_syntax: false, ..self }
    }
}

/// What is known of a text from outside it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Context {
    /// Given if the numbers are addresses.
    pub page_size: Option<u64>,
    /// Whether a word may be something other than one page: a heading with no colon after it, or
    /// several pages with no spaces between them.
    pub splits: bool,
    /// The base of the requests that it goes with.
    pub radix: Option<Radix>,
    /// It goes on where another text ended. So it has no heading, and its base is `radix`.
    pub is_continuation: bool,
}

pub(super) fn read(text: &str, context: Context) -> Result<Reading, Unreadable> {
    let mut printed = scan::scan(text);
    printed.drop_size_in_brackets();
    if context.is_continuation {
        printed.radix = context.radix;
    } else {
        printed.drop_exercise_number();
        printed.drop_heading(text, context).map_err(Unreadable::beyond_syntax)?;
    }
    printed.drop_bullets();
    printed.check_base_words(context).map_err(Unreadable::beyond_syntax)?;
    printed.drop_numbering();
    if context.splits && context.page_size.is_none() {
        printed.split_unspaced();
    }
    // An "and" can hide the marks, as in `R1, W2 and W1`, and the marks can hide an "and".
    printed.drop_conjunctions();
    let had_access_marks = printed.drop_access_marks();
    printed.drop_conjunctions();
    printed.drop_repeated_label();
    printed.check_signs()?;
    printed.check_digit_groups()?;
    printed.check_address_groups(context)?;
    let is_in_other_base = printed.settle_radix(context).map_err(Unreadable::beyond_syntax)?;
    printed.fill_ellipses()?;
    let is_rewritten = is_in_other_base || !printed.notes.is_empty();
    printed.note_radix(is_in_other_base, context);
    printed.note_first_number(text);
    printed.check_stray_words()?;
    printed.note_lookalikes(context.page_size);
    let PrintedText { has_syntax, radix, .. } = printed;
    let pattern = printed.pattern();
    Ok(Reading { pattern, notes: printed.notes, is_rewritten, had_access_marks, has_syntax, radix })
}

/// A text as tokens, while the steps of [`read`] work on it.
struct PrintedText {
    tokens: Vec<PrintedToken>,
    /// What follows the last token. Its own text is empty.
    end: PrintedToken,
    has_syntax: bool,
    /// The base that its heading names, and later the one that its numbers show.
    radix: Option<Radix>,
    notes: Vec<String>,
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
        Name::of(self.text.as_bytes()).number()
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

    fn refuse(
        &self,
        at: &Range<usize>,
        message: impl ToString,
        remedy: impl ToString,
    ) -> Unreadable {
        let (message, remedy) = (message.to_string(), remedy.to_string());
        Unreadable { at: at.clone(), message, remedy, has_syntax: self.has_syntax }
    }

    /// The tokens as a pattern. Round brackets are kept where they may group a repeat, or where the parser will object.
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
