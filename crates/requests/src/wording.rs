//! This crate's messages speak of pages. A game that requests something else, such as points, has
//! them put into its own word.

use nemesis_syntax::Error;

/// `message` with `item` in place of "page". What is in backticks is the user's own text, and stays.
pub fn about(item: &str, message: &str) -> String {
    let reword = |(index, part): (usize, &str)| {
        if index % 2 == 1 {
            return part.to_owned();
        }
        let words = part.split_inclusive(|letter: char| !letter.is_alphabetic());
        let is_page = |word: &str| {
            matches!(
                word.trim_end_matches(|letter: char| !letter.is_alphabetic()),
                "page" | "pages"
            )
        };
        let words =
            words.map(|word| if is_page(word) { word.replace("page", item) } else { word.into() });
        words.collect::<String>().replace(&format!("web {item}"), "web page")
    };
    message.split('`').enumerate().map(reword).collect::<Vec<_>>().join("`")
}

/// The same for each message and remedy of an error.
pub fn error_about(item: &str, error: Error) -> Error {
    error.reworded_with_remedies(|text| about(item, text))
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_the_messages_own_pages_are_reworded() {
        let message = "`page` is no page, and a web page has no pages: see `page_size` and paged";
        let expected =
            "`page` is no point, and a web page has no points: see `page_size` and paged";
        assert_eq!(super::about("point", message), expected);
    }
}
