//! Requests in the pattern syntax of scenarios.

use super::GraphName;
use crate::Witness;
use nemesis_engine::paging::Page;

/// A longer pattern is cut short on the screen, to this many requests at each end.
const MOST_CHARACTERS: usize = 400;
const AT_EACH_END: usize = 30;

impl GraphName {
    /// The requests, with each run of four or more page numbers as a range.
    pub(super) fn plain(&self, requests: &[Page]) -> String {
        let names: Vec<String> = requests.iter().map(|&page| self.page(page)).collect();
        let number = |name: &String| name.parse::<u32>().ok().map(u64::from);
        let follows = |a: &String, b: &String| number(a).is_some_and(|a| number(b) == Some(a + 1));
        let words = names.chunk_by(follows).map(|run| match run {
            [first, _, _, .., last] => format!("{first}..{last}"),
            _ => run.join(" "),
        });
        words.collect::<Vec<_>>().join(" ")
    }

    /// The requests as a pattern, without the middle of a long one.
    pub fn abridged(&self, requests: &[Page]) -> String {
        let (whole, left_out) =
            (self.plain(requests), requests.len().saturating_sub(2 * AT_EACH_END));
        if whole.len() <= MOST_CHARACTERS || left_out == 0 {
            return whole;
        }
        let head = self.plain(&requests[..AT_EACH_END]);
        format!("{head} … {left_out} more … {}", self.plain(&requests[AT_EACH_END + left_out..]))
    }

    /// The prefix, and the cycle to the power N.
    pub(super) fn witness(&self, witness: &Witness, write: fn(&Self, &[Page]) -> String) -> String {
        let (prefix, cycle) = (write(self, &witness.prefix), write(self, &witness.cycle));
        format!("{prefix} ({cycle})^N").trim_start().to_owned()
    }

    /// The first page whose name is neither a number nor a word, so that no pattern can hold it.
    pub fn unwritable_page(&self) -> Option<&str> {
        let is_word = |name: &str| {
            name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || c == '_')
        };
        self.pages
            .iter()
            .map(String::as_str)
            .find(|name| !is_word(name) && name.parse::<u64>().is_err())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_follows_the_names_of_the_pages_and_not_their_places() {
        let pages = ["0", "1", "2", "3", "7", "hall"].map(String::from).to_vec();
        let graph = GraphName { pages, ..GraphName::shape("Path") };
        assert_eq!(graph.plain(&[1, 2, 3, 4, 5, 6, 2, 3, 4].map(Page)), "0..3 7 hall 1 2 3");
    }
}
