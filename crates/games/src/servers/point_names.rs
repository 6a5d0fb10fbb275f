//! The ways in which a user names a point: `3` is the third in the metric's list, `Cam` is a label,
//! `label:2` is a label that is a number, and `@9` is a position on a line.

use super::model::{Metric, MetricPoint, ServerLocation};
use nemesis_engine::Refusal;
use nemesis_requests::pattern::{Context, Expansion, Pattern, read_printed};
use nemesis_requests::wording::{about, error_about};
use nemesis_syntax::formula::Env;
use nemesis_syntax::words::{did_you_mean, listed, quoted};
use nemesis_syntax::{Node, Result, Source, Text, Value, all};

const LABEL: &str = "label:";

/// The point that `name` means. A label may be in any case, if only one fits.
pub(super) fn point_named(
    metric: &Metric,
    name: &str,
) -> std::result::Result<MetricPoint, Refusal> {
    let point = match (name.parse(), name.strip_prefix('@')) {
        (Ok(place), _) => metric.point(place),
        (_, Some(position)) => at_position(metric, position).or_else(|| labelled(metric, name)),
        _ => labelled(metric, name.strip_prefix(LABEL).unwrap_or(name)),
    };
    point.ok_or_else(|| {
        let labels = || metric.labels().iter().map(String::as_str);
        let numbers = format!("numbered from 1 to {}, as they are listed", metric.point_count());
        let remedy = match other_meaning(metric, name) {
            Some((_, advice)) => format!("its points are {numbers}. {advice}"),
            None if name.starts_with('@') && metric.positions().is_some() => {
                let position = |point| {
                    metric.name(ServerLocation::Between(metric.position(ServerLocation::On(point))))
                };
                let positions: Vec<String> = metric.points().map(position).collect();
                format!("its points are at {}", listed(positions.iter().map(String::as_str)))
            }
            None if labels().len() > 0 => format!(
                "{}its points are {numbers}, and labelled {}",
                did_you_mean(name, labels()),
                listed(labels())
            ),
            None => format!("its points are {numbers}, wherever they lie"),
        };
        Refusal::new(format!("the metric has no point {}", quoted(name)), remedy)
    })
}

fn labelled(metric: &Metric, label: &str) -> Option<MetricPoint> {
    let points = || metric.points().zip(metric.labels());
    let mut alike = points().filter(|(_, own)| own.to_lowercase() == label.to_lowercase());
    let only_alike = alike.next().filter(|_| alike.next().is_none());
    Some(points().find(|(_, own)| *own == label).or(only_alike)?.0)
}

fn at_position(metric: &Metric, position: &str) -> Option<MetricPoint> {
    match metric.location_at(metric.position_of(position.parse().ok()?).ok()?)? {
        ServerLocation::On(point) => Some(point),
        ServerLocation::Between(_) => None,
    }
}

/// The point that has `number` as its label or position, and a sentence on how to ask for that one.
fn other_meaning(metric: &Metric, number: &str) -> Option<(MetricPoint, String)> {
    let advice = |what, prefix| format!("For the point {what} {number}, write `{prefix}{number}`");
    number.parse::<u64>().ok()?;
    let by_label = labelled(metric, number).map(|point| (point, advice("labelled", LABEL)));
    by_label.or_else(|| Some((at_position(metric, number)?, advice("at position", "@"))))
}

/// A note for requests that are all `numbers`, if those could just as well be labels or positions,
/// and would then be other points.
pub(super) fn note_on_numbers(metric: &Metric, numbers: &[String]) -> Option<String> {
    let meanings = numbers.iter().map(|number| Some((number, other_meaning(metric, number)?)));
    meanings.collect::<Option<Vec<_>>>()?.into_iter().find_map(|(number, (other, advice))| {
        (point_named(metric, number).ok()? != other).then(|| {
            format!("a number is a place in the metric's list of points, counted from 1. {advice}")
        })
    })
}

/// A list or pattern of points, as `Sequence` and `start` take it.
#[derive(Clone)]
pub(super) struct WrittenPoints {
    expansion: Expansion,
    /// The point for each of the expansion's distinct names, in their order.
    points: Vec<MetricPoint>,
    /// What the report should say about how it was read.
    pub notes: Vec<String>,
}

impl WrittenPoints {
    pub fn of(node: &Node, metric: &Metric, env: &Env) -> Result<Self> {
        let mut has_names = false;
        let numbered = with_numbers(node, metric, &mut has_names)?;
        let (mut notes, in_points) = (Vec::new(), |error| error_about("point", error));
        let pattern = match &numbered.value {
            Value::Text(text) if ["--requests", "--start"].contains(&&*node.span.source.name) => {
                let flag = Source::flag(&node.span.source.name, &text.value);
                let splits = !has_names && node.span.source.name == "--requests";
                let context = Context { splits, ..Context::default() };
                let reading = read_printed(&flag, context).map_err(in_points)?;
                notes.extend(reading.notes.iter().filter(|_| reading.is_rewritten).cloned());
                Pattern::of_reading(&reading, &node.span, None)
            }
            _ => Pattern::of(&numbered),
        };
        let pattern = pattern.map_err(in_points)?;
        let expansion = Expansion::new(&pattern, env, None, 0).map_err(in_points)?;
        let names = expansion.names.pages().map(|page| expansion.names.name(page));
        let point = |name: &String| point_named(metric, name).map_err(|why| node.span.refusal(why));
        // More names than these cannot all be points, and the first that is none is refused.
        let names: Vec<String> = names.take(1000).collect();
        let points = names.iter().map(point).collect::<Result<_>>()?;
        let mut notes: Vec<String> = notes.iter().map(|note| about("point", note)).collect();
        notes.extend(note_on_numbers(metric, &names).filter(|_| !has_names));
        Ok(Self { expansion, points, notes })
    }

    pub fn length(&self) -> u64 {
        self.expansion.length
    }

    pub fn iter(&self) -> impl Iterator<Item = MetricPoint> + Send + use<> {
        let (points, first) = (self.points.clone(), self.expansion.names.pages().next());
        let first = first.map_or(0, |page| page.0);
        self.expansion.requests().map(move |page| points[(page.0 - first) as usize])
    }
}

/// `node` with each label and position replaced by its point's number. Patterns then need not know
/// of names such as `New York` or `@-1.5`. `has_names` is set if there were any.
fn with_numbers(node: &Node, metric: &Metric, has_names: &mut bool) -> Result<Node> {
    let value = match &node.value {
        Value::List(items) => {
            Value::List(all(items.iter().map(|item| with_numbers(item, metric, has_names)))?)
        }
        Value::Text(text) => match replace_names(text, metric)? {
            same if same == text.value => node.value.clone(),
            numbered => {
                *has_names = true;
                Value::Text(Text::placed_whole(&numbered, &text.span))
            }
        },
        other => other.clone(),
    };
    Ok(Node { span: node.span.clone(), value })
}

fn replace_names(text: &Text, metric: &Metric) -> Result<String> {
    let (mut numbered, mut at, mut in_formula) = (String::new(), 0, false);
    while let Some(next) = text.value[at..].chars().next() {
        let (before, rest) = text.value.split_at(at);
        // A word in a formula, in a count or at an end of a range is a parameter, as `N` is in `1..N`.
        let is_parameter = |length: usize| {
            let (before, after) = (before.trim_end(), rest[length..].trim_start());
            in_formula
                || before.ends_with('^')
                || before.ends_with("..") && !before.ends_with("...")
                || after.starts_with("..") && !after.starts_with("...")
        };
        let begins_word = !next.is_whitespace() && !before.ends_with(is_in_word);
        let name = begins_word.then(|| leading_name(rest, metric)).flatten();
        if let Some(length) = name.filter(|&length| !is_parameter(length)) {
            let point = point_named(metric, &rest[..length]);
            numbered += &point.map_err(|why| text.place(at..at + length).refusal(why))?.to_string();
            at += length;
        } else {
            in_formula = next == '{' || in_formula && next != '}';
            numbered.push(next);
            at += next.len_utf8();
        }
    }
    Ok(numbered)
}

/// The length of the label, `label:2` or `@9.5` with which `text` begins.
fn leading_name(text: &str, metric: &Metric) -> Option<usize> {
    let word = |text: &str| text.len() - text.trim_start_matches(is_in_word).len();
    let number = |text: &str| {
        let sign = usize::from(text.starts_with('-'));
        let whole = sign + word(&text[sign..]);
        let decimals = text[whole..].strip_prefix('.').map_or(0, word);
        if decimals > 0 { whole + 1 + decimals } else { whole }
    };
    let words = metric.labels().iter().filter(|label| label.parse::<f64>().is_err());
    let fitting =
        words.filter(|label| text.strip_prefix(*label).is_some_and(|rest| word(rest) == 0));
    let marked = ["@", LABEL].into_iter().find_map(|prefix| {
        Some(prefix.len() + Some(number(text.strip_prefix(prefix)?)).filter(|&length| length > 0)?)
    });
    fitting.map(String::len).max().or(marked)
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}
