//! The names and values in a link, as the command's flags and a classroom's bookmark.
//!
//! Links are stored data: add names, and never change what one means.

use nemesis_live::{Bookmark, LessonBookmark};
use nemesis_replay::Seat;
use nemesis_scenarios::Changes;
use nemesis_syntax::Error;
use nemesis_syntax::words::{did_you_mean, quoted};

pub(crate) type Pairs = Vec<(String, String)>;

const SEATS: [(&str, Seat); 3] =
    [("audience", Seat::Audience), ("player", Seat::Player), ("adversary", Seat::Adversary)];

pub(crate) struct LinkFlags {
    pub changes: Changes,
    pub bookmark: Bookmark,
    /// In a lesson. The others are as in a [`LessonBookmark`].
    pub slide: Option<usize>,
    pub shows_answer: bool,
    pub is_exploring: bool,
}

impl Default for LinkFlags {
    /// The page leaves out a proof's marks until they are asked for.
    fn default() -> Self {
        Self {
            changes: Changes::default(),
            bookmark: Bookmark { is_plain: true, ..Bookmark::default() },
            slide: None,
            shows_answer: false,
            is_exploring: false,
        }
    }
}

/// Where the value of one name is kept.
enum Slot<'a> {
    Text(&'a mut Option<String>),
    /// The name may be repeated.
    Texts(&'a mut Vec<String>),
    Count(&'a mut usize),
    Number(&'a mut Option<usize>),
    Switch(&'a mut bool),
    /// A switch that is on while its field is false.
    Opposite(&'a mut bool),
    Seat(&'a mut Option<Seat>),
    Moves(&'a mut Vec<String>),
}

impl LinkFlags {
    pub fn read(pairs: Pairs) -> Result<Self, Error> {
        let mut flags = Self::default();
        let mut slots = flags.slots();
        for (name, value) in pairs {
            let Some((_, slot)) = slots.iter_mut().find(|(known, _)| *known == name) else {
                let near = did_you_mean(&name, slots.iter().map(|(known, _)| *known));
                let message = format!("this link has the unknown name {}", quoted(&name));
                return Err(Error::new(
                    message,
                    format!("{near}it may be damaged, or from a newer page"),
                ));
            };
            slot.fill(&value).map_err(|wanted| {
                let message = format!("in this link, `{name}` is {}", quoted(&value));
                Error::new(message, format!("it must be {wanted}"))
            })?;
        }
        drop(slots);
        Ok(flags)
    }

    /// Where they stand in a lesson. If they say nothing of the game, it is as the slide sets it.
    pub fn in_lesson(&self) -> LessonBookmark {
        let has_game = self.is_exploring || self.bookmark != Self::default().bookmark;
        LessonBookmark {
            slide: self.slide.unwrap_or(1),
            shows_answer: self.shows_answer,
            is_exploring: self.is_exploring,
            game: has_game.then(|| self.bookmark.clone()),
        }
    }

    /// What `in_lesson` turns into this place again.
    pub fn of_lesson(place: LessonBookmark) -> Self {
        let LessonBookmark { slide, shows_answer, is_exploring, game } = place;
        let bookmark = game.unwrap_or(Self::default().bookmark);
        Self { bookmark, slide: Some(slide), shows_answer, is_exploring, ..Self::default() }
    }

    /// What `read` turns into these flags again. Defaults are left out.
    pub fn written(&mut self) -> Pairs {
        let pairs = |(name, slot): (&'static str, Slot<'_>)| {
            slot.values().into_iter().map(move |value| (name.to_owned(), value))
        };
        self.slots().into_iter().flat_map(pairs).collect()
    }

    fn slots(&mut self) -> Vec<(&'static str, Slot<'_>)> {
        let Self { changes, bookmark, slide, shows_answer, is_exploring } = self;
        vec![
            ("slide", Slot::Number(slide)),
            ("answer", Slot::Switch(shows_answer)),
            ("explore", Slot::Switch(is_exploring)),
            ("requests", Slot::Text(&mut changes.requests)),
            ("k", Slot::Text(&mut changes.k)),
            ("player", Slot::Texts(&mut changes.players)),
            ("adversary", Slot::Texts(&mut changes.adversaries)),
            ("set", Slot::Texts(&mut changes.set)),
            ("seed", Slot::Text(&mut changes.seed)),
            ("rounds", Slot::Text(&mut changes.rounds)),
            ("trials", Slot::Text(&mut changes.trials)),
            ("start", Slot::Text(&mut changes.start)),
            ("page-size", Slot::Text(&mut changes.page_size)),
            ("pick-player", Slot::Text(&mut bookmark.player)),
            ("pick-adversary", Slot::Text(&mut bookmark.adversary)),
            ("pick-k", Slot::Text(&mut bookmark.k)),
            ("pick-set", Slot::Texts(&mut bookmark.set)),
            ("point", Slot::Count(&mut bookmark.point)),
            ("as", Slot::Seat(&mut bookmark.seat)),
            ("class", Slot::Text(&mut bookmark.class)),
            ("takeover", Slot::Count(&mut bookmark.takeover)),
            ("what-if", Slot::Number(&mut bookmark.what_if)),
            ("future", Slot::Switch(&mut bookmark.shows_future)),
            ("looked", Slot::Switch(&mut bookmark.has_looked)),
            ("reveal", Slot::Switch(&mut bookmark.is_looking)),
            ("marks", Slot::Opposite(&mut bookmark.is_plain)),
            ("proof", Slot::Text(&mut bookmark.proof)),
            ("line", Slot::Number(&mut bookmark.line)),
            ("round", Slot::Count(&mut bookmark.round)),
            ("moves", Slot::Moves(&mut bookmark.moves)),
        ]
    }
}

impl Slot<'_> {
    /// Takes a value, or says what kind it wants.
    fn fill(&mut self, value: &str) -> Result<(), &'static str> {
        let number = || value.parse().map_err(|_| "a whole number, such as 9");
        let switch = || ["0", "1"].contains(&value).then_some(value == "1").ok_or("0 or 1");
        match self {
            Self::Text(text) => **text = Some(value.into()),
            Self::Texts(texts) => texts.push(value.into()),
            Self::Count(count) => **count = number()?,
            Self::Number(count) => **count = Some(number()?),
            Self::Switch(is_on) => **is_on = switch()?,
            Self::Opposite(is_off) => **is_off = !switch()?,
            Self::Seat(seat) => {
                let named = SEATS.iter().find(|(name, _)| name.eq_ignore_ascii_case(value));
                **seat = Some(named.ok_or("player, adversary or audience")?.1);
            }
            Self::Moves(moves) => **moves = split_moves(value),
        }
        Ok(())
    }

    fn values(&self) -> Vec<String> {
        let value = match self {
            Self::Texts(texts) => return texts.to_vec(),
            Self::Text(text) => (**text).clone(),
            Self::Count(count) => (**count > 0).then(|| count.to_string()),
            Self::Number(count) => count.map(|count| count.to_string()),
            Self::Switch(is_on) => is_on.then(|| "1".into()),
            Self::Opposite(is_off) => (!**is_off).then(|| "1".into()),
            Self::Seat(seat) => SEATS.iter().find(|it| Some(it.1) == **seat).map(|it| it.0.into()),
            Self::Moves(moves) => {
                let escaped = moves.iter().map(|it| it.replace('\\', "\\\\").replace(',', "\\,"));
                (!moves.is_empty()).then(|| Vec::from_iter(escaped).join(","))
            }
        };
        Vec::from_iter(value)
    }
}

/// The pieces between commas. A backslash keeps the character after it.
fn split_moves(text: &str) -> Vec<String> {
    let (mut moves, mut last, mut letters) = (Vec::new(), String::new(), text.chars());
    while let Some(letter) = letters.next() {
        match letter {
            ',' => moves.push(std::mem::take(&mut last)),
            '\\' => last.extend(letters.next()),
            _ => last.push(letter),
        }
    }
    moves.extend((!text.is_empty()).then_some(last));
    moves
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bookmark_with_every_field_set_comes_back_whole() {
        let bookmark = Bookmark {
            player: Some("Lfu(ties: Fifo)".into()),
            adversary: Some("Oblivious(Uniform)".into()),
            k: Some("4".into()),
            set: vec!["N=1".into(), "M=2".into()],
            point: 1,
            seat: Some(Seat::Adversary),
            class: Some("oblivious".into()),
            takeover: 2,
            moves: ["a,b", "c\\", "1 2", "\\,"].map(String::from).into(),
            what_if: Some(0),
            round: 3,
            proof: Some("yao".into()),
            line: Some(4),
            shows_future: true,
            has_looked: true,
            is_looking: true,
            is_plain: false,
        };
        let written = LinkFlags { bookmark: bookmark.clone(), ..LinkFlags::default() }.written();
        assert_eq!(LinkFlags::read(written).unwrap().bookmark, bookmark);
        assert_eq!(LinkFlags::default().written(), []);
    }
}
