//! Command-line flags that alter a scenario without editing its file.

mod sequence;

use crate::Vocabulary;
use nemesis_syntax::words::is_printed_name;
use nemesis_syntax::{Node, Result, Source, Span, Value, all, has_leading_zero};

/// Each value is the flag's text, which is parsed as the scenario file's would be.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Changes {
    /// `--k 2,4,8`
    pub k: Option<String>,
    /// `--rounds N`
    pub rounds: Option<String>,
    /// `--trials N`
    pub trials: Option<String>,
    /// `--seed N`
    pub seed: Option<String>,
    /// `--set NAME=VALUE,…`
    pub set: Vec<String>,
    /// `--player PLAYER`
    pub players: Vec<String>,
    /// `--adversary ADVERSARY`
    pub adversaries: Vec<String>,
    /// `--requests "7, 0, 1"`, as a book prints them
    pub requests: Option<String>,
    /// `--trace FILE`
    pub trace: Option<String>,
    /// `--fields "column: 2"`, for `--trace`
    pub fields: Option<String>,
    /// `--start "a b"`
    pub start: Option<String>,
    /// `--page-size N`
    pub page_size: Option<String>,
    /// No flag: a challenge's moves, in place of the first player only.
    pub first_player: Option<String>,
    /// No flag: the scenario is read for its questions, and not to be played. So `Best` is not
    /// solved to set it up.
    pub is_for_solver: bool,
    /// No flag: the game reads the texts of `--requests` and `--start` itself, since they are not pages.
    pub has_verbatim_requests: bool,
}

impl Changes {
    /// The same changes against another `adversary`, or with `None` against the file's own.
    pub fn against(&self, adversary: Option<&str>) -> Self {
        let adversaries = adversary.into_iter().map(String::from).collect();
        let (requests, trace, fields, page_size) = Default::default();
        Self { adversaries, requests, trace, fields, page_size, ..self.clone() }
    }

    /// Whether a flag takes the place of the file's adversaries.
    pub fn has_adversary(&self) -> bool {
        !self.adversaries.is_empty() || self.requests.is_some() || self.trace.is_some()
    }

    /// The same flags as `game` takes them. One that has no meaning there is refused in its words.
    pub(crate) fn for_game(&self, game: &Vocabulary) -> Result<Self> {
        let flags =
            [("--requests", &self.requests), ("--trace", &self.trace), ("--start", &self.start)];
        let check = |(flag, text): (&str, &Option<String>)| match text
            .as_ref()
            .zip(game.meaningless_flags.iter().find(|it| it.0 == flag))
        {
            Some((text, (_, [why, remedy]))) => Err(Source::flag(flag, text).error(*why, *remedy)),
            None => Ok(()),
        };
        all(flags.map(check))?;
        let sequence = game.strategies.iter().find(|it| it.name == "Sequence");
        let has_pages = sequence.is_some_and(|it| it.fields.iter().any(|it| it.0 == "page_size"));
        Ok(Self { has_verbatim_requests: !has_pages, ..self.clone() })
    }

    /// The title of a run that is not about a scenario's own adversaries.
    pub(crate) fn title(&self) -> &'static str {
        match (&self.trace, self.adversaries.is_empty()) {
            (Some(_), _) => "Your trace",
            (None, true) => "Your requests",
            (None, false) => "Your adversary",
        }
    }

    pub(crate) fn set_first_player(&self, players: &mut [Node]) -> Result<()> {
        if let (Some(text), Some(first)) = (&self.first_player, players.first_mut()) {
            *first = Node::parse(&Source::flag("--player", text))?;
        }
        Ok(())
    }

    /// The value that a flag gives to `field`, if one does.
    pub fn node(&self, field: &str) -> Result<Option<Node>> {
        let one = |flag, text: &Option<String>| {
            text.as_ref().map(|text| Node::parse_or_text(&Source::flag(flag, text)))
        };
        Ok(match field {
            "k" => self.k.as_ref().map(|text| values(&Source::flag("--k", text))),
            "rounds" => one("--rounds", &self.rounds),
            "trials" => one("--trials", &self.trials),
            "seed" => one("--seed", &self.seed),
            "players" => sides("--player", &self.players)?,
            "adversaries" => self.adversaries_node()?,
            "start" => self.start_node()?,
            _ => self
                .settings()?
                .into_iter()
                .rfind(|(name, _)| name.text() == field)
                .map(|set| set.1),
        })
    }

    /// Each name in `--set`, with its value. `N=1,2,M=3` gives N two values.
    pub fn settings(&self) -> Result<Vec<(Span, Node)>> {
        let mut settings: Vec<(Span, Span)> = Vec::new();
        for text in &self.set {
            let flag = Source::flag("--set", text);
            let (earlier, pieces) = (settings.len(), flag.split_at_commas());
            let malformed =
                |place: &Span| place.error("expected NAME=VALUE", "write it like `--set N=100`");
            for piece in &pieces {
                match (piece.text().split_once('='), settings[earlier..].last_mut()) {
                    (Some((name, value)), _) if !name.ends_with('.') => {
                        settings.push((piece.of(name.trim()), piece.of(value.trim())));
                    }
                    (_, Some((_, value))) => value.range.end = piece.range.end,
                    (_, None) => return Err(malformed(piece)),
                }
            }
            if pieces.is_empty() {
                return Err(malformed(&flag));
            }
        }
        Ok(settings.into_iter().map(|(name, value)| (name, values(&value))).collect())
    }
}

/// One value, or a list of those between commas.
pub fn values(span: &Span) -> Node {
    let pieces = span.split_at_commas();
    // `1,000` is far more likely to be a thousand than the values 1 and 0.
    let is_grouped = pieces.iter().skip(1).any(|piece| has_leading_zero(piece.text()));
    match &pieces[..] {
        [one] => Node::parse_or_text(one),
        _ if is_grouped => Node::parse_or_text(span),
        several => {
            let value = Value::List(several.iter().map(Node::parse_or_text).collect());
            Node { span: span.clone(), value }
        }
    }
}

/// All uses of `--player` or `--adversary` as one list.
pub fn sides(flag: &str, texts: &[String]) -> Result<Option<Node>> {
    let Some(first) = texts.first() else { return Ok(None) };
    let pieces = texts.iter().flat_map(|text| Source::flag(flag, text).split_at_commas());
    let read = |piece: Span| match piece.text() {
        name if is_printed_name(name) => Ok(vec![Node::parse_or_text(&piece)]),
        path if path.to_lowercase().ends_with(".rhai") => {
            Node::parse(&Source::flag(flag, &format!("Script({path:?})")))?.items()
        }
        _ => Node::parse(&piece)?.items(),
    };
    let items = all(pieces.map(read))?.concat();
    Ok(Some(Node { span: Source::flag(flag, first), value: Value::List(items) }))
}
