//! Numbers that are not plain decimals: grouped digits, and other bases.

use super::{Context, PrintedText, PrintedToken, TokenKind, Unreadable};
use crate::names::Name;
use crate::radix::{Radix, unlike_decimal};
use nemesis_syntax::words::quoted;

const NAME_THE_BASE: &str =
    "name the base of them all in a heading: `hex: …`, `decimal: …`, `octal: …` or `binary: …`";

impl PrintedText {
    /// Refuses `1,024, 2,048` and `1 024; 2 048`, which could be two pages or four.
    pub fn check_digit_groups(&self) -> Result<(), Unreadable> {
        let is_short = |token: &PrintedToken| token.number().is_some() && token.text.len() <= 3;
        let is_group = |pair: &[PrintedToken]| pair.iter().all(is_short) && pair[1].text.len() == 3;
        let is_padded = self.tokens.iter().all(|token| token.text.len() == 3);
        for (sign, name) in [(",", "a comma"), (" ", "a space")] {
            let (with, without): (Vec<_>, Vec<_>) =
                self.tokens.windows(2).partition(|pair| pair[1].gap == sign);
            let is_between_numbers = !without.is_empty() && with.iter().all(|it| is_group(it));
            let has_zero = |pair: &&&[PrintedToken]| {
                sign == "," && !is_padded && is_group(pair) && pair[1].text.starts_with('0')
            };
            let first = with.first().filter(|_| is_between_numbers && !self.has_syntax);
            if let Some(pair) = first.filter(|_| !is_padded).or(with.iter().find(has_zero)) {
                let message = format!("{name} separates pages, and groups no digits");
                let remedy = "write one number as `1000`, or separate all pages in the same way";
                return Err(self.refuse(&(pair[0].at.start..pair[1].at.end), message, remedy));
            }
        }
        Ok(())
    }

    /// Refuses `0040 1000, 0040 2000`, which could be two addresses or four.
    pub fn check_address_groups(&self, context: Context) -> Result<(), Unreadable> {
        let (spaced, others): (Vec<_>, Vec<_>) =
            self.tokens.windows(2).partition(|pair| pair[1].gap == " ");
        let Some(first) = spaced.first() else { return Ok(()) };
        let is_group = |pair: &&[PrintedToken]| {
            let text = &pair[1].text;
            text.len() == first[1].text.len()
                && text.len() > 1
                && text.chars().all(|c| c.is_ascii_hexdigit())
        };
        let has_sign = |pair: &&[PrintedToken]| pair[1].gap.contains([',', ';']);
        let are_addresses = context.page_size.is_some() || self.radix.is_some();
        let are_grouped = (1..spaced.len()).contains(&others.len()) && others.iter().all(has_sign);
        if are_addresses && are_grouped && spaced.iter().all(is_group) {
            let remedy = "write each address with no space in it, or separate all in the same way";
            let at = first[0].at.start..first[1].at.end;
            return Err(self.refuse(&at, "a space separates pages, and groups no digits", remedy));
        }
        Ok(())
    }

    /// Refuses `1000 2000 (hex)`. A later step would advise leaving the word out, which changes the base.
    pub fn check_base_words(&self, context: Context) -> Result<(), Unreadable> {
        let names_base = |word: &&PrintedToken| {
            Radix::named(std::slice::from_ref(&word.text)).is_some()
                && Radix::HEX.read(&word.text).is_none()
        };
        let Some(word) = self.words().find(names_base).filter(|_| context.page_size.is_some())
        else {
            return Ok(());
        };
        let message = format!("{} names a base, and is in no heading", quoted(&word.text));
        Err(self.refuse(&word.at, message, NAME_THE_BASE))
    }

    /// Finds the base that all the numbers share, and rewrites them in decimal. Returns whether any changed.
    pub fn settle_radix(&mut self, context: Context) -> Result<bool, Unreadable> {
        let radix = match self.radix {
            Some(named) => self.check_named(named).map(|()| Some(named))?,
            None => match self.marked_radix(context)? {
                None => self.evident_radix(context)?,
                marked => marked,
            },
        };
        let is_named = std::mem::replace(&mut self.radix, radix).is_some();
        let Some(radix) = radix else { return Ok(false) };
        // Beside `0x10`, a letter is a name.
        let keeps_names = !is_named && self.words().any(|word| word.text.starts_with("0x"));
        let mut is_changed = false;
        for token in self.tokens.iter_mut().filter(|token| token.kind == TokenKind::Word) {
            let number = radix.read(&token.text).filter(|_| !(keeps_names && token.is_name()));
            if let Some(number) = number
                && Name::of(token.text.replace('_', "").as_bytes()) != Name::Number(number)
            {
                (token.text, is_changed) = (number.to_string(), true);
            }
        }
        Ok(is_changed)
    }

    /// Says the base of numbers that were rewritten, and of all addresses.
    pub fn note_radix(&mut self, is_changed: bool, context: Context) {
        self.notes.extend(match (self.radix.map(Radix::name), context.page_size) {
            (Some(name), _) if is_changed => {
                Some(format!("the numbers were taken as {name}, and are shown in decimal"))
            }
            (Some(name), Some(_)) => Some(format!("the addresses were taken as {name}")),
            (None, Some(_)) => Some(
                "the addresses were taken as decimal; for another base, begin with `hex:`, \
                 `octal:` or `binary:`"
                    .into(),
            ),
            (_, None) => None,
        });
    }

    fn words(&self) -> impl Iterator<Item = &PrintedToken> {
        self.tokens.iter().filter(|token| token.kind == TokenKind::Word)
    }

    /// Everything must be a number in the base that the heading names.
    fn check_named(&self, radix: Radix) -> Result<(), Unreadable> {
        let is_misfit = |token: &&PrintedToken| match token.kind {
            TokenKind::Word => {
                // `1010_2` and `1F_{16}` have their base as a subscript.
                let group = token.text.rsplit_once('_').map(|(_, group)| group);
                radix.read(&token.text).is_none() || matches!(group, Some("2" | "8" | "10" | "16"))
            }
            TokenKind::Syntax => radix != Radix::DECIMAL && !token.text.starts_with('^'),
            TokenKind::Ellipsis => false,
        };
        let Some(misfit) = self.tokens.iter().find(is_misfit) else { return Ok(()) };
        let message = format!("{} is no plain number in {}", quoted(&misfit.text), radix.name());
        let remedy = "check the heading's base; write only digits, and a range as `1, ..., 10`";
        Err(self.refuse(&misfit.at, message, remedy))
    }

    /// The base that `0x1A`, `0o17`, `0b101`, `1AH` or `$1A` shows, which every number must share.
    fn marked_radix(&self, context: Context) -> Result<Option<Radix>, Unreadable> {
        let are_addresses = context.page_size.is_some();
        let has_digits = are_addresses || self.words().any(|word| !word.is_name());
        let all_end_in_h = has_digits && self.words().all(|word| Radix::HEX.ends(&word.text));
        // LaTeX closes its dollars.
        let closes = |token: &PrintedToken| token.gap.trim_end_matches('$').contains('$');
        let is_latex = self.end.gap.contains('$') || self.tokens.iter().any(closes);
        let mark = |token: &PrintedToken| {
            let has_h = all_end_in_h || !token.is_name() && Radix::HEX.ends(&token.text);
            let has_dollar = are_addresses && !is_latex && token.gap.ends_with('$');
            (has_h || has_dollar).then_some(Radix::HEX).or_else(|| Radix::of_prefix(&token.text))
        };
        let Some(radix) = self.tokens.iter().find_map(mark) else { return Ok(None) };
        let differs = |word: &&PrintedToken| match mark(word) {
            Some(own) => own != radix,
            None if word.is_name() => radix.read(&word.text).is_some() && are_addresses,
            None => !radix.agrees_on(&word.text),
        };
        let Some(other) = self.words().find(differs) else { return Ok(Some(radix)) };
        let (word, name) = (quoted(&other.text), radix.name());
        let remedy = "mark every number in the same way, and put no space within one";
        Err(self.refuse(
            &other.at,
            format!("{word} is not marked as {name}, and others are"),
            remedy,
        ))
    }

    /// Hexadecimal, if numbers with no mark have its letters. `None` if they pass for decimal.
    fn evident_radix(&self, context: Context) -> Result<Option<Radix>, Unreadable> {
        let Some(first) = self.words().next() else { return Ok(None) };
        let texts: Vec<&str> = self.words().map(|word| word.text.as_str()).collect();
        let refuse = |message: &str| Err(self.refuse(&first.at, message, NAME_THE_BASE));
        for radix in [Radix::BINARY, Radix::DECIMAL] {
            if texts.iter().all(|text| radix.ends(text)) {
                return refuse(&format!(
                    "the last letter could be a digit, or mean {}",
                    radix.name()
                ));
            }
        }
        let has_digits = self.words().any(|word| !word.is_name());
        let has_letters = |text: &&str| text.len() > 1 && text.contains(char::is_alphabetic);
        let is_hex = |text: &&str| text.chars().all(|c| c.is_ascii_hexdigit());
        if (has_digits || context.page_size.is_some())
            && !self.has_syntax
            && texts.iter().any(has_letters)
            && texts.iter().all(|text| is_hex(text) && Radix::HEX.read(text).is_some())
        {
            return Ok(Some(Radix::HEX));
        }
        if let Some(radix) = context.radix.filter(|&radix| radix != Radix::DECIMAL)
            && self.words().any(|word| !word.is_name() && !radix.agrees_on(&word.text))
        {
            return refuse(&format!("the requests are {}, and these name no base", radix.name()));
        }
        context.page_size.and_then(|size| unlike_decimal(&texts, size)).map_or(Ok(None), refuse)
    }
}
