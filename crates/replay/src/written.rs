//! A game's moves as the text of a scenario.

use nemesis_syntax::words::printable;

/// One way in which a game writes down the rounds played. It needs none of the original's files.
#[derive(Clone, Debug, Default)]
pub struct Written {
    /// The fields that are the game's own, such as `("k", "4")`.
    pub fields: Vec<(&'static str, String)>,
    /// The parameters that are only other names for some of those.
    pub aliases: &'static [&'static str],
    /// A player that makes these moves, such as `Moves([2, 1])`.
    pub player: String,
    /// A strategy that makes these requests, or the text of a [`script`] if one was asked for.
    pub strategy: String,
    /// A comment for each thing that has lost its name. There are none if all keep theirs.
    pub renamings: Vec<String>,
}

/// A saved game, but for its title and its claim. It is trusted only once it has been played.
#[derive(Clone, Debug)]
pub struct SavedText {
    /// In the order of the file.
    pub fields: Vec<(&'static str, String)>,
    /// The script that it names, which has the scenario's stem.
    pub script: Option<String>,
    /// As in [`Written`].
    pub renamings: Vec<String>,
}

/// The script of an adaptive-online adversary that makes these `requests`, and answers
/// `function` with these `moves`.
pub fn script(
    requests: impl IntoIterator<Item = String>,
    function: &str,
    moves: impl IntoIterator<Item = String>,
) -> String {
    format!(
        "// The adversary's moves, round by round.\n\
         fn init(game) {{\n    this.requests = [{}];\n    this.moves = [{}];\n}}\n\n\
         fn request(game) {{ this.requests.get(game.round - 1) }}\n\n\
         fn {function}(game, request) {{ this.moves[game.round - 1] }}\n",
        filled(requests, ", "),
        filled(moves, ", ")
    )
}

/// `text` as a RON string on one line.
pub fn string(text: &str) -> String {
    format!("{:?}", printable(text))
}

/// `items` with `between` them, on indented lines of their own if they need several.
pub fn filled(items: impl IntoIterator<Item = String>, between: &str) -> String {
    const INDENT: &str = "\n        ";
    let (mut text, mut column) = (String::new(), 40);
    for item in items {
        if !text.is_empty() {
            let is_full = column + item.len() > 88;
            text += if is_full { between.trim_end() } else { between };
            text += if is_full { INDENT } else { "" };
            column = if is_full { INDENT.len() } else { column + between.len() };
        }
        column += item.len();
        text += &item;
    }
    text
}
