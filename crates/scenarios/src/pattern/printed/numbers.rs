//! Numbers that are not plain decimals: grouped digits, hexadecimal and binary.

use super::{Doubt, PrintedText, PrintedToken, TokenKind};

impl PrintedText {
    /// `1,024, 2,048` and `1 024; 2 048` could be two pages or four.
    pub fn check_digit_groups(&self) -> Result<(), Doubt> {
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
                return Err(self.doubt(&(pair[0].at.start..pair[1].at.end), message, remedy));
            }
        }
        Ok(())
    }

    /// `1A 2F 10`, `1AH 2FH 10H` and `0b1010`.
    pub fn settle_radix(&mut self, page_size: Option<u64>) -> Result<(), Doubt> {
        let words = || self.tokens.iter().filter(|token| token.kind == TokenKind::Word);
        let all_in = |radix, digits: fn(&str) -> Option<&str>| {
            let number =
                |token: &PrintedToken| u64::from_str_radix(digits(&token.text)?, radix).ok();
            words().map(number).collect::<Option<Vec<u64>>>()
        };
        let Some(first) = words().next() else { return Ok(()) };
        let is_bits = |token: &PrintedToken| {
            token.text.len() == first.text.len() && token.text.chars().all(|c| "01".contains(c))
        };
        if page_size.is_some_and(u64::is_power_of_two)
            && first.text.len() > 3
            && words().all(is_bits)
        {
            let remedy = "write `0b1010` for binary, and `1_010` for decimal";
            return Err(self.doubt(&first.at, "these addresses could be binary", remedy));
        }
        let has_digits = words().any(|token| !token.is_name());
        let has_letters = words().any(|it| it.number().is_none() && it.length() > 1);
        let is_hex = has_letters && (has_digits || page_size.is_some());
        let hex = || all_in(16, |text| text.strip_suffix(['h', 'H'])).or(all_in(16, |it| Some(it)));
        let (numbers, radix) = match all_in(2, |text| text.strip_prefix("0b")) {
            Some(numbers) => (numbers, "binary"),
            None => match hex().filter(|_| is_hex && !self.has_syntax) {
                Some(numbers) => (numbers, "hexadecimal"),
                None => return Ok(()),
            },
        };
        let words = self.tokens.iter_mut().filter(|token| token.kind == TokenKind::Word);
        words.zip(numbers).for_each(|(token, number)| token.text = number.to_string());
        self.remarks.push(format!("the numbers were taken as {radix}, and are shown in decimal"));
        Ok(())
    }
}
