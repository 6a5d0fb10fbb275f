//! A scenario's `metric`: read once, built at each point of the sweep, and written out again.

use super::distance_table;
use super::model::{Flaw, Length, MOST_POINTS, Metric, MetricShape, Servers};
use nemesis_replay::filled;
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::counted;
use nemesis_syntax::{Field, Fields, File, Node, Result, Span, Value, all};
use std::sync::Arc;

pub(super) struct MetricField {
    span: Span,
    form: WrittenMetric,
}

enum WrittenMetric {
    Uniform(Formula),
    Line(Vec<Formula>),
    Star(Vec<Formula>),
    /// Row by row.
    Matrix(Vec<Formula>),
    Read(Arc<Metric>),
}

type Reader = fn(&Fields) -> Result<WrittenMetric>;

#[rustfmt::skip]
const FORMS: [(&str, &[Field], Reader); 4] = [
    ("Uniform", &[("points", "5")], |it| Formula::of(it.first()?).map(WrittenMetric::Uniform)),
    ("Line", &[("positions", "[0, 10, 11]")], |it| numbers(it.first()?).map(WrittenMetric::Line)),
    ("Star", &[("arms", "[1, 2, 4]")], |it| numbers(it.first()?).map(WrittenMetric::Star)),
    ("Matrix", &[("distances", "[[0, 3], [3, 0]]"), ("path", "\"towns.csv\"")],
        |it| matrix(it.either("distances", "path")?)),
];

impl MetricField {
    pub fn of(node: &Node) -> Result<Self> {
        let call = node.call("a metric", "Line([0, 10, 11])")?;
        let known = FORMS.iter().find(|(name, ..)| call.is_named(name));
        let &(_, fields, read) =
            known.ok_or_else(|| call.unknown("metric", FORMS.iter().map(|(name, ..)| *name)))?;
        Ok(Self { span: node.span.clone(), form: read(&Fields::of(&call, fields)?)? })
    }

    /// The game at one point of the sweep, which has k.
    pub fn game(&self, env: &Env) -> Result<Servers> {
        let built = |formulas: &[Formula], build: fn(&[f64]) -> std::result::Result<_, Flaw>| {
            let numbers = all(formulas.iter().map(|formula| formula.value(env)))?;
            build(&numbers).map(Arc::new).map_err(|it| formulas[it.at].span.refusal(it.refusal))
        };
        let metric = match &self.form {
            WrittenMetric::Uniform(points) => {
                let points = points.whole(env, "points", 1..=MOST_POINTS as u64)?;
                Arc::new(Metric::uniform(points as usize))
            }
            WrittenMetric::Line(positions) => built(positions, Metric::line)?,
            WrittenMetric::Star(arms) => built(arms, Metric::star)?,
            WrittenMetric::Matrix(entries) => {
                built(entries, |it| Metric::matrix(it.len().isqrt(), it))?
            }
            WrittenMetric::Read(metric) => metric.clone(),
        };
        let k = env.get("k").expect("k is swept") as usize;
        Servers::new(k, metric).map_err(|why| self.span.refusal(why))
    }
}

/// One item for each point.
fn per_point(node: &Node, example: &str) -> Result<Vec<Node>> {
    if matches!(node.value, Value::Number(_) | Value::Text(_)) {
        return Err(node.expected("a list in brackets", example));
    }
    let items = node.sweep("the metric", example)?;
    distance_table::admit(items.len()).map_err(|why| node.span.refusal(why))?;
    Ok(items)
}

fn numbers(node: &Node) -> Result<Vec<Formula>> {
    all(per_point(node, "[0, 10, 11]")?.iter().map(Formula::of))
}

fn matrix(node: &Node) -> Result<WrittenMetric> {
    if let Value::Text(path) = &node.value {
        return distance_table::read(&File::named_by(path)?).map(Arc::new).map(WrittenMetric::Read);
    }
    let rows = per_point(node, "[[0, 3], [3, 0]]")?;
    let row = |row: &Node| match numbers(row)? {
        entries if entries.len() == rows.len() => Ok(entries),
        entries => Err(row.span.refusal(distance_table::not_square(entries.len(), rows.len()))),
    };
    Ok(WrittenMetric::Matrix(all(rows.iter().map(row))?.concat()))
}

/// A length as a number that reads back the same.
pub(super) fn literal(metric: &Metric, length: Length) -> String {
    metric.number(length).to_string()
}

/// The metric as a scenario's field, with no file and no formula in it.
pub(super) fn written(metric: &Metric) -> String {
    let list = |lengths: &[Length]| {
        format!("[{}]", filled(lengths.iter().map(|&length| literal(metric, length)), ", "))
    };
    match metric.shape() {
        MetricShape::Uniform => format!("Uniform(points: {})", metric.points()),
        MetricShape::Line(positions) => format!("Line({})", list(positions)),
        MetricShape::Star(arms) => format!("Star({})", list(arms)),
        MetricShape::Matrix => {
            let rows = metric.sites().map(|site| list(metric.distances_from(site)));
            format!("Matrix([{}])", filled(rows, ", "))
        }
    }
}

/// Such as "3 points on a line".
pub(super) fn size(metric: &Metric) -> String {
    let points = counted(metric.points() as u64, "point");
    match metric.shape() {
        MetricShape::Line(_) => format!("{points} on a line"),
        MetricShape::Star(_) => format!("{points} on a star"),
        MetricShape::Uniform | MetricShape::Matrix => points,
    }
}
