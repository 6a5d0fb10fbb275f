//! The flags that bring a sequence of one's own: `--requests`, `--trace`, `--fields`, `--start`
//! and `--page-size`. Each becomes what a file would have written.

use super::{Changes, sides};
use crate::vocabulary::Listing;
use nemesis_requests::names::Name;
use nemesis_requests::pattern::{Context, REQUESTS_FLAG, Reading, read_printed};
use nemesis_requests::trace::TRACE_FLAG;
use nemesis_syntax::words::{quoted, same_name};
use nemesis_syntax::{Error, Node, Result, Source, Span, Text, Value};

const PAGE_SIZE: &str = "page_size";
const START_OF_ADDRESSES: &str = "with `--page-size`, the start is a list of addresses too";

impl Changes {
    /// How the flags' texts were read, where that is not plain.
    pub(crate) fn remarks(&self) -> Vec<String> {
        let of = |flag: &str, reading: Result<Option<Reading>>| {
            let remarks = reading.ok().flatten().map(|reading| reading.notes);
            let remarks = remarks.filter(|remarks| !remarks.is_empty())?;
            Some(format!("in `{flag}`, {}", remarks.join("; ")))
        };
        let start = self.read_start().map(|it| it.filter(|reading| reading.is_rewritten));
        [of(REQUESTS_FLAG, self.read_requests()), of("--start", start)]
            .into_iter()
            .flatten()
            .collect()
    }

    pub(super) fn adversaries_node(&self) -> Result<Option<Node>> {
        let given = [self.requests.is_some(), self.trace.is_some(), !self.adversaries.is_empty()];
        if given.into_iter().filter(|&is_given| is_given).count() > 1 {
            let message = "`--requests`, `--trace` and `--adversary` each say what is requested";
            return Err(Error::new(message, "keep one of them"));
        }
        if let (Some(fields), None) = (&self.fields, &self.trace) {
            let remedy = "they say how `--trace` is read; in a scenario they go into `Trace(…)`";
            return Err(Source::flag("--fields", fields).error("there is no `--trace`", remedy));
        }
        if let Some(pattern) = self.read_requests()?.map(|it| it.pattern).or(self.requests.clone())
        {
            return sides(REQUESTS_FLAG, &[format!("Oblivious(Sequence({pattern:?}))")]);
        }
        match &self.trace {
            Some(path) => {
                let fields = self.fields.as_ref().map(|it| format!(", {it}")).unwrap_or_default();
                let written = format!("Oblivious(Trace(path: {path:?}{fields}))");
                Node::parse(&Source::flag(TRACE_FLAG, &written)).map(Some)
            }
            None => sides("--adversary", &self.adversaries),
        }
    }

    /// Gives `--page-size` to each of the `adversaries` whose strategy has such a field.
    pub(crate) fn set_page_size(
        &self,
        adversaries: &mut [Node],
        strategies: &[Listing],
    ) -> Result<()> {
        let (Some(text), Some(size)) = (&self.page_size, self.page_size()?) else { return Ok(()) };
        let flag = Source::flag("--page-size", text);
        let value = Node::parse(&Source::flag("--page-size", &size.to_string()))?;
        let mut is_used = adversaries.is_empty();
        for adversary in adversaries {
            let Value::Call(class) = &mut adversary.value else { continue };
            let [(_, Node { value: Value::Call(strategy), .. })] = &mut class.arguments[..] else {
                continue;
            };
            let listing = strategies.iter().find(|listing| strategy.is_named(listing.name));
            if listing.is_some_and(|it| it.fields.iter().any(|(name, _)| *name == PAGE_SIZE)) {
                let arguments = &mut strategy.arguments;
                arguments.retain(|(name, _)| {
                    !name.as_ref().is_some_and(|it| same_name(it.text(), PAGE_SIZE))
                });
                arguments.push((Some(Source::flag("--page-size", PAGE_SIZE)), value.clone()));
                is_used = true;
            }
        }
        let remedy = "it is for `--requests`, `--trace`, and a `Sequence` or `Trace` of pages";
        is_used.then_some(()).ok_or_else(|| flag.error("there are no addresses to divide", remedy))
    }

    pub(super) fn start_node(&self) -> Result<Option<Node>> {
        let Some(text) = &self.start else { return Ok(None) };
        let flag = Source::flag("--start", text);
        if self.has_verbatim_requests {
            return Ok(Some(Node { value: Value::Text(Text::verbatim(flag.clone())), span: flag }));
        }
        let Some(reading) = self.read_start()? else { return Node::parse(&flag).map(Some) };
        let pattern = match self.page_size()? {
            Some(size) => {
                let addresses = numbers_in(&reading.pattern).ok_or_else(|| {
                    let remedy = format!("write each as a number, such as `{size}` for page 1");
                    flag.error(START_OF_ADDRESSES, remedy)
                })?;
                addresses.iter().map(|it| (it / size).to_string()).collect::<Vec<_>>().join(" ")
            }
            None => reading.pattern,
        };
        let span = Source::flag("--start", &pattern);
        Ok(Some(Node { value: Value::Text(Text::verbatim(span.clone())), span }))
    }

    fn read_requests(&self) -> Result<Option<Reading>> {
        let Some(text) = self.requests.as_ref().filter(|_| !self.has_verbatim_requests) else {
            return Ok(None);
        };
        let context = Context { page_size: self.page_size()?, splits: true, ..Context::default() };
        read_printed(&Source::flag(REQUESTS_FLAG, text), context).map(Some)
    }

    /// `None` if the start is `Empty`, `Full` or a list as a file writes it, or is the game's to read.
    fn read_start(&self) -> Result<Option<Reading>> {
        let Some(text) = self.start.as_deref().map(str::trim) else { return Ok(None) };
        let is_named = ["Empty", "Full"].iter().any(|name| same_name(name, text));
        if self.has_verbatim_requests || is_named || text.starts_with("[\"") {
            return Ok(None);
        }
        // One word is one page, unless the requests show that pages have one character.
        let is_word = text.starts_with(char::is_alphabetic);
        let requests = self.read_requests().ok().flatten();
        let radix = requests.as_ref().and_then(|requests| requests.radix);
        let splits = requests.is_some_and(|requests| {
            let is_spaced = self.requests.as_ref().is_some_and(|it| it.trim().contains([' ', ',']));
            let are_single = requests.pattern.split(' ').all(|page| page.chars().count() == 1);
            let has_letters = requests.pattern.contains(char::is_alphabetic);
            are_single && if is_word { has_letters } else { !is_spaced && requests.is_rewritten }
        });
        let context = Context { page_size: self.page_size()?, splits, ..Context::default() };
        let flag = Source::flag("--start", text);
        if let (Some(size), Ok(reading)) = (context.page_size, read_printed(&flag, context)) {
            refuse_pages_for_addresses(&flag, &reading.pattern, size, radix.is_some())?;
        }
        read_printed(&flag, Context { radix, ..context }).map(Some)
    }

    /// A number, or one such as `2^12`, `4K`, `4KB` and `4 KiB`, which all mean 4096.
    fn page_size(&self) -> Result<Option<u64>> {
        let Some(text) = &self.page_size else { return Ok(None) };
        let flag = Source::flag("--page-size", text);
        let text = flag.text().trim();
        let digits = text.trim_end_matches(['k', 'K', 'M', 'G', 'i', 'B', ' ']);
        let unit = match text[digits.len()..].trim() {
            "" | "B" => 1,
            "k" | "K" | "kB" | "KB" | "KiB" => 1 << 10,
            "M" | "MB" | "MiB" => 1 << 20,
            "G" | "GB" | "GiB" => 1 << 30,
            _ => 0,
        };
        let is_hex = digits.starts_with("0x");
        let (number, unit) =
            if is_hex || unit == 0 { (flag.clone(), 1) } else { (flag.of(digits), unit) };
        let most = (1 << 53) / unit;
        let power = number.text().trim().strip_prefix("2^").and_then(|it| it.parse().ok());
        let power = power.and_then(|power| 1u64.checked_shl(power)).filter(|&size| size <= most);
        let whole = || Node::parse_or_text(&number).whole("the page size", 1..=most);
        match power.map_or_else(whole, Ok) {
            Ok(size) => Ok(Some(size * unit)),
            Err(out_of_range) if number.text().parse::<i128>().is_ok() => Err(out_of_range),
            Err(_) => Err(flag.error(
                format!("{} is not a page size", quoted(text)),
                "write a whole number with no point or comma, like `4096`, `4K` or `2^12`",
            )),
        }
    }
}

/// `None` unless the pattern is nothing but numbers.
fn numbers_in(pattern: &str) -> Option<Vec<u64>> {
    pattern.split_whitespace().map(|word| Name::of(word.as_bytes()).number()).collect()
}

/// Refuses a start whose addresses all lie in page 0, since they are surely meant as pages.
fn refuse_pages_for_addresses(flag: &Span, start: &str, size: u64, in_hex: bool) -> Result<()> {
    let pages = numbers_in(start).unwrap_or_default();
    if !pages.iter().max().is_some_and(|most| (1..size).contains(most)) {
        return Ok(());
    }
    let address = |&page: &u64| match u128::from(page) * u128::from(size) {
        address if in_hex => format!("{address:#x}"),
        address => address.to_string(),
    };
    let addresses = pages.iter().map(address).collect::<Vec<_>>().join(" ");
    let remedy = format!("for the pages {start}, give `--start '{addresses}'`");
    Err(flag.error(START_OF_ADDRESSES, remedy))
}
