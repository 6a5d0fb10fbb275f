//! A pattern with its numbers worked out, ready to stream.

use super::{Part, Pattern};
use crate::names::{Name, Names};
use nemesis_engine::paging::Page;
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::{grouped, quoted};
use nemesis_syntax::{Result, Span, limits};
use std::ops::Range;
use std::sync::Arc;

/// A pattern's requests at one point of a sweep, held as runs of pages and loops around them.
#[derive(Clone, Debug)]
pub struct Expansion {
    pub names: Arc<Names>,
    /// The number of requests, or `u64::MAX` if there are more.
    pub length: u64,
    steps: Arc<[PatternStep<Range<u32>>]>,
}

/// `P` is a run of pages: first by name, and then by the engine's numbers.
#[derive(Clone, Debug)]
enum PatternStep<P> {
    Pages(P),
    /// Opens a loop that runs this often. No loop is empty, or runs 0 times.
    Open(u64),
    Close,
}

/// The first and last page of a run, and where it is written.
type PageRun<'a> = (Name<'a>, Name<'a>, &'a Span);

impl Expansion {
    /// `names` are the pages of the access graph, if there is one. Otherwise the pattern brings
    /// its own, along with the pages 1..=`preloaded`.
    pub fn new(
        pattern: &Pattern,
        env: &Env,
        names: Option<Arc<Names>>,
        preloaded: u64,
    ) -> Result<Self> {
        let mut steps = Vec::new();
        let length = flatten(&pattern.parts, env, &mut steps)?;
        let steps = in_pages(steps, pattern.page_size)?;
        if length == 0 {
            let remedy = match pattern.parts.iter().any(|part| matches!(part, Part::Range(_))) {
                true => "a range counts up; to count down, write `5, 4, ..., 1`",
                false => "write some pages, such as \"1 2 3 1\"",
            };
            return Err(pattern.span.error("the sequence has no requests", remedy));
        }
        let names = match names {
            Some(names) => names,
            None => Arc::new(own_names(&steps, preloaded, &pattern.span)?),
        };
        let numbered = steps.iter().map(|step| match *step {
            PatternStep::Pages(run) => pages_of(run, &names).map(PatternStep::Pages),
            PatternStep::Open(times) => Ok(PatternStep::Open(times)),
            PatternStep::Close => Ok(PatternStep::Close),
        });
        Ok(Self { steps: numbered.collect::<Result<_>>()?, names, length })
    }

    /// The highest numbered page in `pattern`.
    pub fn highest_page(pattern: &Pattern, env: &Env) -> Result<u64> {
        let mut steps = Vec::new();
        flatten(&pattern.parts, env, &mut steps)?;
        let last = |step: &PatternStep<PageRun<'_>>| match *step {
            PatternStep::Pages((_, Name::Number(last), _)) => last,
            _ => 0,
        };
        Ok(steps.iter().map(last).max().unwrap_or(0) / pattern.page_size.unwrap_or(1))
    }

    pub fn requests(&self) -> impl Iterator<Item = Page> + Send + use<> {
        let steps = self.steps.clone();
        let (mut next, mut run) = (0, 0..0);
        // For each open loop, where its body starts and how often it has yet to run.
        let mut loops: Vec<(usize, u64)> = Vec::new();
        std::iter::from_fn(move || {
            while run.is_empty() {
                let step = steps.get(next)?;
                next += 1;
                match (step, loops.last_mut()) {
                    (PatternStep::Pages(pages), _) => run = pages.clone(),
                    (&PatternStep::Open(times), _) => loops.push((next, times)),
                    (PatternStep::Close, Some((start, left @ 2..))) => {
                        (next, *left) = (*start, *left - 1)
                    }
                    (PatternStep::Close, _) => drop(loops.pop()),
                }
            }
            run.next().map(Page)
        })
    }
}

/// Appends the steps of `parts`, and returns how many requests they make.
fn flatten<'a>(
    parts: &'a [Part],
    env: &Env,
    steps: &mut Vec<PatternStep<PageRun<'a>>>,
) -> Result<u64> {
    let page = |formula: &Formula| formula.whole(env, "the page", 0..=1 << 53);
    let mut length = 0u64;
    for part in parts {
        let mut run = |first, last, span, count| {
            steps.push(PatternStep::Pages((first, last, span)));
            count
        };
        length = length.saturating_add(match part {
            Part::Number(number, span) => {
                run(Name::Number(*number), Name::Number(*number), span, 1)
            }
            Part::Word(word, span) => {
                run(Name::Word(word.as_bytes()), Name::Word(word.as_bytes()), span, 1)
            }
            Part::Range(ends) if ends[1].value(env)? < page(&ends[0])? as f64 - 0.999 => 0,
            Part::Range(ends) => {
                let (first, last) = (page(&ends[0])?, page(&ends[1])?);
                run(Name::Number(first), Name::Number(last), &ends[1].span, last + 1 - first)
            }
            Part::Repeat(body, count) => {
                let (times, start) = (count.whole(env, "the count", 0..=1 << 53)?, steps.len());
                steps.push(PatternStep::Open(times));
                let requests = flatten(body, env, steps)?.saturating_mul(times);
                steps.push(PatternStep::Close);
                steps.truncate(if requests == 0 { start } else { steps.len() });
                requests
            }
        });
    }
    Ok(length)
}

/// `steps` with each address replaced by a request for its page.
fn in_pages(
    steps: Vec<PatternStep<PageRun<'_>>>,
    page_size: Option<u64>,
) -> Result<Vec<PatternStep<PageRun<'_>>>> {
    let Some(size) = page_size else { return Ok(steps) };
    let mut paged = Vec::new();
    for step in steps {
        match step {
            PatternStep::Pages((Name::Number(first), Name::Number(last), span)) => {
                if last / size - first / size + paged.len() as u64 / 3 > limits::VALUES as u64 {
                    let most = grouped(limits::VALUES as u64);
                    let message = format!("the addresses run through over {most} pages");
                    return Err(
                        span.error(message, "write the pages themselves, with no page size")
                    );
                }
                for page in first / size..=last / size {
                    let (start, name) = (page * size, Name::Number(page));
                    let requests = last.min(start.saturating_add(size - 1)) - first.max(start) + 1;
                    paged.extend([
                        PatternStep::Open(requests),
                        PatternStep::Pages((name, name, span)),
                        PatternStep::Close,
                    ]);
                }
            }
            PatternStep::Pages((word, _, span)) => {
                let remedy = "a page size divides numbers, such as `4100` or `0x1004`";
                return Err(span.error(format!("{} is no address", quoted(&word.text())), remedy));
            }
            bracket => paged.push(bracket),
        }
    }
    Ok(paged)
}

/// The pages that `steps` request, together with 1..=`preloaded`.
fn own_names(steps: &[PatternStep<PageRun<'_>>], preloaded: u64, span: &Span) -> Result<Names> {
    let (mut ranges, mut words) = (vec![(1, preloaded)], Vec::new());
    for step in steps {
        match *step {
            PatternStep::Pages((Name::Number(first), Name::Number(last), _)) => {
                ranges.push((first, last))
            }
            PatternStep::Pages((Name::Word(word), ..)) => words.push(word),
            _ => {}
        }
    }
    ranges.sort_unstable();
    let mut numbers: Vec<u64> = Vec::new();
    for (first, last) in ranges {
        let unseen = numbers.last().map_or(Some(0), |seen| seen.checked_add(1));
        let Some(first) = unseen.map(|unseen| unseen.max(first)).filter(|&first| first <= last)
        else {
            continue;
        };
        if last - first >= limits::PAGES - numbers.len() as u64 {
            let message = format!("the pattern has over {} distinct pages", grouped(limits::PAGES));
            return Err(span.error(message, "shorten its ranges"));
        }
        numbers.extend(first..=last);
    }
    Ok(Names::of_sequence(numbers, words))
}

/// A run of pages, in the engine's numbers.
fn pages_of((first, last, span): PageRun<'_>, names: &Names) -> Result<Range<u32>> {
    let count = match (first, last) {
        (Name::Number(first), Name::Number(last)) => last - first,
        _ => 0,
    };
    match (names.page(first), names.page(last)) {
        (Some(first), Some(last)) if u64::from(last.0 - first.0) == count => {
            Ok(first.0..last.0 + 1)
        }
        _ => Err(span.error(
            format!("{} goes beyond the pages of the access graph", quoted(span.text())),
            format!("the graph has {} pages: use those, or enlarge it", names.count()),
        )),
    }
}
