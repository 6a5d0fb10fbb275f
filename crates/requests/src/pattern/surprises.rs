//! The parts of a pattern that are legal, but seldom mean what their author thinks.

use super::{Part, Pattern};
use nemesis_syntax::formula::Env;
use nemesis_syntax::words::{clipped, quoted};

impl Pattern {
    /// A note on the first part of each such kind.
    pub fn surprises(&self, env: &Env) -> Vec<String> {
        let mut parts = Vec::new();
        gather(&self.parts, &mut parts);
        let has_numbers = parts.iter().any(|part| !matches!(part, Part::Word(..)));
        let backwards = parts.iter().find_map(|part| {
            let Part::Range(ends) = part else { return None };
            let (first, last) = (ends[0].value(env).ok()?, ends[1].value(env).ok()?);
            // `1..{k-1}` at k = 1 is meant to be empty, and `k..1` at k = 2 is not.
            let is_meant = last + 1.0 == first && ends[1].written().parse::<f64>().is_err();
            let [from, to] = ends.each_ref().map(|end| quoted(&end.written()));
            (last < first && !is_meant)
                .then(|| format!("the range from {from} to {to} is empty, since ranges count up"))
        });
        let shadowed = parts.iter().find_map(|part| match part {
            Part::Word(word, _) if has_numbers && env.get(word).is_some() => {
                let word = clipped(word, 40);
                Some(format!(
                    "`{word}` is a page's name in the pattern; `{{{word}}}` is the number"
                ))
            }
            _ => None,
        });
        self.notes.iter().cloned().chain(backwards).chain(shadowed).collect()
    }
}

/// Every page and range in `parts`.
fn gather<'a>(parts: &'a [Part], into: &mut Vec<&'a Part>) {
    for part in parts {
        match part {
            Part::Repeat(body, _) => gather(body, into),
            _ => into.push(part),
        }
    }
}
