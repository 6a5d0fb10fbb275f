//! A scenario's `metric`: read once, built at each point of the sweep, and written out again.

use super::distance_table::{check_size, not_square};
use super::metric_files;
use super::model::{Length, MOST_POINTS, Metric, MetricShape, Norm, NotAMetric, Servers};
use super::point_names::WrittenPoints;
use nemesis_replay::filled;
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::{counted, quoted};
use nemesis_syntax::{Field, Fields, File, Node, Result, Span, Value, all};
use std::sync::Arc;

pub(super) struct MetricField {
    span: Span,
    build: Builder,
}

/// Works out a metric's formulas at one point of the sweep.
type Builder = Box<dyn Fn(&Env) -> Result<Arc<Metric>>>;

const LABELS: Field = ("labels", "[\"Ayr\", \"Bex\"]");
const TABLE: &[Field] = &[("distances", "[[0, 3], [3, 0]]"), ("path", "\"towns.csv\""), LABELS];
const POINTS: &[Field] =
    &[("at", "[(0, 0), (3, 4)]"), ("norm", "Manhattan"), ("path", "\"places.csv\""), LABELS];

const NORMS: &[(&str, Norm)] =
    &[("Euclidean", Norm::Euclidean), ("Manhattan", Norm::Manhattan), ("Maximum", Norm::Maximum)];

/// A metric's name, its fields, and the function that reads them.
type Form = (&'static str, &'static [Field], fn(&Fields) -> Result<Builder>);

#[rustfmt::skip]
const FORMS: [Form; 7] = [
    ("Uniform", &[("points", "5")], |it| of_size(it, Metric::uniform)),
    ("Cycle", &[("points", "6")], |it| of_size(it, Metric::cycle)),
    ("Line", &[("positions", "[0, 10, 11]")], |it| Ok(of_numbers(numbers(it.first()?)?, Vec::new(), Metric::line))),
    ("Star", &[("arms", "[1, 2, 4]")], |it| Ok(of_numbers(numbers(it.first()?)?, Vec::new(), Metric::star))),
    ("Points", POINTS, of_coordinates),
    ("Matrix", TABLE, |it| of_table(it, Metric::matrix, metric_files::matrix)),
    ("ShortestPaths", TABLE, |it| of_table(it, Metric::shortest_paths, metric_files::shortest_paths)),
];

impl MetricField {
    pub fn of(node: &Node) -> Result<Self> {
        let call = node.call("a metric", "Line([0, 10, 11])")?;
        let known = FORMS.iter().find(|(name, ..)| call.is_named(name));
        let &(_, fields, read) =
            known.ok_or_else(|| call.unknown("metric", FORMS.iter().map(|(name, ..)| *name)))?;
        Ok(Self { span: node.span.clone(), build: read(&Fields::of(&call, fields)?)? })
    }

    /// The game at one point of the sweep. With no `start`, the servers are on the first k points.
    pub fn game(&self, start: Option<&Node>, env: &Env) -> Result<Servers> {
        let (k, metric) = (env.get("k").expect("k is swept") as usize, (self.build)(env)?);
        let game = Servers::new(k, metric).map_err(|why| self.span.refusal(why))?;
        let Some(start) = start else { return Ok(game) };
        let points = WrittenPoints::of(start, game.metric(), env)?;
        if points.length() != k as u64 {
            let message =
                format!("the start has {}, and k = {k}", counted(points.length(), "point"));
            let remedy = "name a point for each server; `\"1^k\"` puts them all on point 1";
            return Err(start.error(message, remedy));
        }
        game.with_start(points.iter()).map_err(|why| start.span.refusal(why))
    }
}

fn of_size(fields: &Fields, build: fn(usize) -> Metric) -> Result<Builder> {
    let points = Formula::of(fields.first()?)?;
    Ok(Box::new(move |env| {
        Ok(Arc::new(build(points.whole(env, "points", 1..=MOST_POINTS as u64)? as usize)))
    }))
}

fn of_numbers(
    formulas: Vec<Formula>,
    labels: Vec<String>,
    build: impl Fn(&[f64]) -> std::result::Result<Metric, NotAMetric> + 'static,
) -> Builder {
    Box::new(move |env| {
        let numbers = all(formulas.iter().map(|formula| formula.value(env)))?;
        let metric = build(&numbers)
            .map_err(|problem| formulas[problem.at].span.refusal(problem.refusal))?;
        Ok(Arc::new(metric.with_labels(labels.clone())))
    })
}

/// A file has no formulas, so its metric is built only once.
fn of_file(fields: &Fields, metric: Metric) -> Result<Builder> {
    let labels = labels(fields, metric.point_count())?;
    let metric = Arc::new(if labels.is_empty() { metric } else { metric.with_labels(labels) });
    Ok(Box::new(move |_| Ok(metric.clone())))
}

fn of_table(
    fields: &Fields,
    build: fn(&[f64]) -> std::result::Result<Metric, NotAMetric>,
    read: fn(&File) -> Result<Metric>,
) -> Result<Builder> {
    let node = fields.either("distances", "path")?;
    if let Value::Text(path) = &node.value {
        return of_file(fields, read(&File::named_by(path)?)?);
    }
    let rows = per_point(node, "[[0, 3], [3, 0]]")?;
    let row = |row: &Node| match numbers(row)? {
        entries if entries.len() == rows.len() => Ok(entries),
        entries => Err(row.span.refusal(not_square(entries.len(), rows.len()))),
    };
    Ok(of_numbers(all(rows.iter().map(row))?.concat(), labels(fields, rows.len())?, build))
}

fn of_coordinates(fields: &Fields) -> Result<Builder> {
    let norm =
        fields.optional("norm", |node| node.choice("norm", NORMS))?.unwrap_or(Norm::Euclidean);
    let node = fields.either("at", "path")?;
    if let Value::Text(path) = &node.value {
        return of_file(fields, metric_files::points(&File::named_by(path)?, norm)?);
    }
    let points = per_point(node, "[(0, 0), (3, 4)]")?;
    let axes = numbers(&points[0])?.len();
    let coordinates = |point: &Node| match numbers(point)? {
        coordinates if coordinates.len() == axes => Ok(coordinates),
        _ => Err(point.expected(&counted(axes as u64, "coordinate"), points[0].span.text())),
    };
    let (formulas, labels) = (all(points.iter().map(coordinates))?, labels(fields, points.len())?);
    Ok(of_numbers(formulas.concat(), labels, move |numbers| Metric::in_space(numbers, axes, norm)))
}

/// The field `labels`, which is empty if it is not given.
fn labels(fields: &Fields, points: usize) -> Result<Vec<String>> {
    let Some(node) = fields.get("labels") else { return Ok(Vec::new()) };
    let mut labels = Vec::new();
    for item in node.items()? {
        let label = match item.value {
            Value::Number(number) => number.to_string(),
            _ => item.word("a label", "\"Ayr\"")?.value,
        };
        if label.trim().is_empty() || labels.contains(&label) {
            let message =
                format!("the label {} does not tell its point from the others", quoted(&label));
            return Err(item.error(message, "give each point a label of its own"));
        }
        labels.push(label);
    }
    if labels.len() != points {
        let message =
            format!("{} cannot name {points} points", counted(labels.len() as u64, "label"));
        return Err(node.error(message, "give each point a label of its own"));
    }
    Ok(labels)
}

/// A list with one item for each point.
fn per_point(node: &Node, example: &str) -> Result<Vec<Node>> {
    if matches!(node.value, Value::Number(_) | Value::Text(_)) {
        return Err(node.expected("a list in brackets", example));
    }
    let items = node.sweep("the metric", example)?;
    check_size(items.len()).map_err(|why| node.span.refusal(why))?;
    Ok(items)
}

fn numbers(node: &Node) -> Result<Vec<Formula>> {
    all(per_point(node, "[0, 10, 11]")?.iter().map(Formula::of))
}

/// A length as a number that reads back the same.
pub(super) fn literal(metric: &Metric, length: Length) -> String {
    metric.number(length).to_string()
}

/// This game's `metric` and `start` as a scenario's fields, with no file and no formula in them.
pub(super) fn written(game: &Servers) -> Vec<(&'static str, String)> {
    let metric = game.metric();
    let list = |lengths: &[Length]| {
        format!("[{}]", filled(lengths.iter().map(|&length| literal(metric, length)), ", "))
    };
    let labels = match metric.labels() {
        [] => String::new(),
        labels => {
            format!(", labels: [{}]", filled(labels.iter().map(|it| format!("{it:?}")), ", "))
        }
    };
    let written_metric = match metric.shape() {
        MetricShape::Uniform => format!("Uniform(points: {})", metric.point_count()),
        MetricShape::Cycle => format!("Cycle(points: {})", metric.point_count()),
        MetricShape::Line(positions) => format!("Line({})", list(positions)),
        MetricShape::Star(arms) => format!("Star({})", list(arms)),
        MetricShape::Space(points, norm) => {
            let points = filled(points.iter().map(|point| format!("{point:?}")), ", ");
            format!("Points(at: [{points}], norm: {norm:?}{labels})")
        }
        MetricShape::Matrix => {
            let rows = metric.points().map(|point| list(metric.distances_from(point)));
            let field = if labels.is_empty() { "" } else { "distances: " };
            format!("Matrix({field}[{}]{labels})", filled(rows, ", "))
        }
    };
    let mut fields = vec![("metric", written_metric)];
    if !game.has_usual_start() {
        let points = game.start().servers().map(|point| point.to_string());
        fields.push(("start", format!("[{}]", filled(points, ", "))));
    }
    fields
}

/// Such as "3 points on a line".
pub(super) fn size(metric: &Metric) -> String {
    let points = counted(metric.point_count() as u64, "point");
    match metric.shape() {
        MetricShape::Line(_) => format!("{points} on a line"),
        MetricShape::Star(_) => format!("{points} on a star"),
        MetricShape::Cycle => format!("{points} on a cycle"),
        MetricShape::Uniform | MetricShape::Space(..) | MetricShape::Matrix => points,
    }
}
