//! Finds the player or adversary that a scenario names in its game's catalogue.

use crate::vocabulary::{Listing, Meaning, Vocabulary};
use nemesis_engine::Class;
use nemesis_matches::named_side::{CLASSES, NamedSide};
use nemesis_syntax::words::{clipped, listed, nearest, quoted};
use nemesis_syntax::{Call, Error, Field, Fields, Node, Result, Value};

/// What books call the optimum. None of these is a player.
pub const OPTIMUM: [&str; 9] = [
    "Opt",
    "Optimum",
    "Optimal",
    "Belady",
    "Lfd",
    "Min",
    "Clairvoyant",
    "FarthestInFuture",
    "FurthestInFuture",
];

pub fn player(node: &Node, vocabulary: &Vocabulary) -> Result<NamedSide> {
    let catalogue = &vocabulary.players;
    let call = node.call("a player", catalogue[0].name)?;
    let is_among = |names: &[&str]| names.iter().any(|name| call.is_named(name));
    if is_among(&OPTIMUM) {
        let remedy = "it sees the future. Every match reports it beside the player";
        return Err(node.error("the optimum is not an online player", remedy));
    }
    let listing = match vocabulary.other_players.iter().find(|(names, _)| is_among(names)) {
        Some((_, Meaning::Same(name))) => catalogue.iter().find(|it| it.name == *name),
        Some((_, Meaning::Absent(why))) => {
            let message = format!("{} is not a built-in player", quoted(call.name.text()));
            return Err(call.name.error(message, *why));
        }
        None => catalogue.iter().find(|listing| call.is_named(listing.name)),
    };
    listed_side(&call, listing.ok_or_else(|| unknown_player(&call, vocabulary))?, node, None)
}

pub fn adversary(node: &Node, catalogue: &[Listing]) -> Result<NamedSide> {
    let example = format!("Oblivious({})", catalogue[1].example());
    let call = node.call("an adversary", &example)?;
    let Some(class) = class_of(&call) else {
        if !catalogue.iter().any(|listing| call.is_named(listing.name)) {
            let is_wrapper =
                matches!(&call.arguments[..], [(None, Node { value: Value::Call(_), .. })]);
            return Err(match is_wrapper {
                true => call.unknown("class", CLASSES.iter().map(|(name, _)| *name)),
                false => call.unknown("strategy", catalogue.iter().map(|listing| listing.name)),
            });
        }
        let inner = clipped(node.span.text(), 40);
        let remedy = format!(
            "write `Oblivious({inner})`, or use `AdaptiveOnline` or `AdaptiveOffline` for an \
                 adversary that sees the player's moves"
        );
        return Err(node.error(format!("{} has no class", quoted(call.name.text())), remedy));
    };
    let [(None, strategy)] = &call.arguments[..] else {
        return Err(node.expected("a class around one strategy", &example));
    };
    of_strategy(&strategy.call("a strategy", &example)?, catalogue, node, Some(class))
}

/// A strategy with no class, as a claim may name it.
pub fn strategy(node: &Node, catalogue: &[Listing]) -> Result<NamedSide> {
    of_strategy(&node.call("an adversary", catalogue[1].name)?, catalogue, node, None)
}

fn of_strategy(
    call: &Call,
    catalogue: &[Listing],
    node: &Node,
    class: Option<Class>,
) -> Result<NamedSide> {
    let listing = catalogue.iter().find(|listing| call.is_named(listing.name));
    let unknown = || call.unknown("strategy", catalogue.iter().map(|listing| listing.name));
    listed_side(call, listing.ok_or_else(unknown)?, node, class)
}

fn listed_side(
    call: &Call,
    listing: &Listing,
    node: &Node,
    class: Option<Class>,
) -> Result<NamedSide> {
    let fields = Fields::of(call, listing.fields)?;
    let is_positional = listing.is_positional() && fields.given().count() == 1;
    // A field whose example has a decimal point is real, so `1` and `1.0` are one spelling.
    let argument = |(&(field, example), value): (&Field, &Node)| {
        let value = value.canonical(example.contains('.'));
        if is_positional { value } else { format!("{field}: {value}") }
    };
    let identity = match fields.given().map(argument).collect::<Vec<_>>() {
        arguments if arguments.is_empty() => listing.name.to_owned(),
        arguments => format!("{}({})", listing.name, arguments.join(", ")),
    };
    Ok(NamedSide {
        span: node.span.clone(),
        class,
        name: listing.name,
        fields,
        identity,
        script: None,
    })
}

/// Algorithms' names differ by a letter or a prefix, as `Lru`, `Nru` and `Slru` do. So a near name
/// is offered only where the difference looks like a slip of the fingers.
fn unknown_player(call: &Call, vocabulary: &Vocabulary) -> Error {
    let written = clipped(call.name.text(), 64).to_lowercase();
    let letters = |name: &str| name.chars().collect::<std::collections::BTreeSet<_>>();
    let is_slip_of = |name: &&str| {
        let name = name.to_lowercase();
        let is_long = written.len().min(name.len()) > 4;
        let is_close = strsim::osa_distance(&written, &name) <= 1 + name.len() / 10;
        let is_like = letters(&name) == letters(&written) || is_long && !written.contains(&name);
        name.starts_with(&written) || is_close && is_like
    };
    let names = || vocabulary.players.iter().map(|listing| listing.name);
    let synonyms =
        vocabulary.other_players.iter().filter(|other| matches!(other.1, Meaning::Same(_)));
    let known = names().chain(synonyms.flat_map(|other| other.0.iter().copied()));
    let remedy = match nearest(&written, known.filter(is_slip_of)) {
        Some(near) => format!("did you mean `{near}`? `nemesis list` shows every player"),
        None if written.contains(' ') => {
            format!("put commas between players, of {}", listed(names()))
        }
        None => format!("the choices are {}", listed(names())),
    };
    call.name.error(format!("unknown player {}", quoted(call.name.text())), remedy)
}

pub fn class_of(call: &Call) -> Option<Class> {
    CLASSES.iter().find(|(name, _)| call.is_named(name)).map(|&(_, class)| class)
}
