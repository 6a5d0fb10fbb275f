//! `1, 2, ..., 100`: the pages that three dots stand for.

use super::{PrintedText, PrintedToken, TokenKind, Unreadable};
use nemesis_syntax::words::{grouped, quoted};

/// The most pages that a text's ellipses spell out. Steps of 1 become a range, which has no limit.
const MOST_SPELLED: i128 = 100_000;

const REMEDY: &str = "give two pages before the dots and the last one after them, as in \
                      `2, 4, ..., 10`; a range is written `1..9`, and a repeat `(1 2 3)^5`";

/// A page that can be counted on from: `7`, `p7` or `g`.
#[derive(Clone, Copy)]
struct Term<'a> {
    alphabet: Alphabet<'a>,
    value: i128,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Alphabet<'a> {
    Numbers { prefix: &'a str },
    Letters { are_capitals: bool },
}

impl<'a> Term<'a> {
    fn of(token: &'a PrintedToken) -> Option<Self> {
        if let Some(number) = token.number() {
            return Some(Self { alphabet: Alphabet::Numbers { prefix: "" }, value: number.into() });
        }
        if let &[letter] = token.text.as_bytes() {
            let alphabet = Alphabet::Letters { are_capitals: letter.is_ascii_uppercase() };
            return letter.is_ascii_alphabetic().then_some(Self { alphabet, value: letter.into() });
        }
        let prefix = token.text.trim_end_matches(|c: char| c.is_ascii_digit());
        let number: u64 = token.text[prefix.len()..].parse().ok().filter(|_| token.is_name())?;
        Some(Self { alphabet: Alphabet::Numbers { prefix }, value: number.into() })
    }
}

impl Alphabet<'_> {
    fn page(self, value: i128) -> String {
        match self {
            Self::Numbers { prefix } => format!("{prefix}{value}"),
            Self::Letters { .. } => char::from(value as u8).into(),
        }
    }
}

impl PrintedText {
    pub fn fill_ellipses(&mut self) -> Result<(), Unreadable> {
        let (mut fillings, mut room) = (Vec::new(), MOST_SPELLED);
        for index in
            (0..self.tokens.len()).filter(|&at| self.tokens[at].kind == TokenKind::Ellipsis)
        {
            fillings.push((index, self.filling(index, &mut room)?));
        }
        for (index, (pages, step)) in fillings {
            let [first, last] = [index - 1, index + 1].map(|at| quoted(&self.tokens[at].text));
            let (way, size) = (if step > 0 { "up" } else { "down" }, step.abs());
            self.notes.push(format!("the dots from {first} to {last} count {way} by {size}"));
            if self.ends_in_a_parameter(index) {
                self.tokens[index + 1].text.clear();
            }
            self.tokens[index].text = pages;
        }
        self.tokens.retain(|token| !token.text.is_empty() || token.gap.contains(['(', ')']));
        Ok(())
    }

    /// Whether the dots lead to a parameter, as in `1, 2, ..., k`.
    fn ends_in_a_parameter(&self, index: usize) -> bool {
        let last = self.at(index + 1);
        self.tokens[index - 1].number().is_some() && (last.is_name() || last.text.starts_with('{'))
    }

    /// The pattern that the ellipsis at `index` stands for, and its step.
    fn filling(&self, index: usize, room: &mut i128) -> Result<(String, i128), Unreadable> {
        let refuse = |message: &str| self.refuse(&self.tokens[index].at, message, REMEDY);
        let term = |at: usize| Term::of(self.tokens.get(at)?);
        let first = index.checked_sub(1).and_then(term);
        let first = first.ok_or_else(|| refuse("the dots have no page to count from"))?;
        let of_alphabet =
            |at: Option<usize>| Some(term(at?).filter(|it| it.alphabet == first.alphabet)?.value);
        // The end of an earlier run says nothing about this one's step.
        let earlier = |back: usize| {
            let is_end = index > back && self.tokens[index - back - 1].kind == TokenKind::Ellipsis;
            of_alphabet(index.checked_sub(back)).filter(|_| !is_end)
        };
        // The step between the two pages before the dots, if there are two.
        let shown = earlier(2).map(|second| first.value - second).filter(|&step| step != 0);

        if self.ends_in_a_parameter(index) {
            let range = format!("{}..{}", first.value + 1, self.at(index + 1).text);
            let counts_up = shown.is_none_or(|step| step == 1 || step < -1);
            return counts_up
                .then_some((range, 1))
                .ok_or_else(|| refuse("only steps of 1 lead to a parameter"));
        }
        let last = of_alphabet(Some(index + 1))
            .ok_or_else(|| refuse("the dots do not say where they end"))?;
        let distance = last - first.value;
        let leads_there = |step: &i128| step.signum() == distance.signum();
        let step = shown.filter(leads_there).unwrap_or(distance.signum());
        let before = earlier(3).zip(earlier(2)).map(|(third, second)| second - third);
        let after = of_alphabet(Some(index + 2)).map(|next| next - last);
        // The step is unclear if it misses the last page, or if the pages around the dots have another.
        let is_unclear = match shown {
            _ if distance == 0 || distance % step != 0 => true,
            Some(shown) if shown == -step => true,
            Some(shown) if shown == step => {
                let is_uneven = before.filter(leads_there).is_some_and(|it| it != step);
                step.abs() > 1 && (is_uneven || distance == step)
            }
            _ => after.filter(leads_there).is_some_and(|it| it != step && distance % it == 0),
        };
        if is_unclear {
            return Err(refuse("it is not clear what the dots stand for"));
        }
        let between = distance / step - 1;
        if step == 1
            && between > 2
            && first.alphabet == (Alphabet::Numbers { prefix: "" })
            && last < 1 << 53
        {
            return Ok((format!("{}..{}", first.value + 1, last - 1), step));
        }
        *room -= between;
        if *room < 0 {
            let message = format!("the dots stand for over {} pages", grouped(MOST_SPELLED as u64));
            return Err(self.refuse(
                &self.tokens[index].at,
                message,
                "put them in a file for `--trace`",
            ));
        }
        let pages = (1..=between).map(|steps| first.alphabet.page(first.value + steps * step));
        Ok((pages.collect::<Vec<_>>().join(" "), step))
    }
}
