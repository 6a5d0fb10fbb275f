//! Exact numbers for the eye. Their decimals come from the fraction, and decide nothing.

use nemesis_solver::{Fraction, Ratio, whole};

/// A longer fraction tells a reader nothing, so it is rounded.
const MOST_CHARACTERS: usize = 24;

/// The answer itself is also written out, up to this many.
const MOST_IN_FULL: usize = 400;

/// A ratio that [`with_decimals`] rounds, in full.
pub(super) fn in_full(ratio: &Ratio) -> Option<String> {
    let Ratio::Finite(exact) = ratio else { return None };
    is_long(exact).then(|| match exact.to_string() {
        text if text.len() <= MOST_IN_FULL => text.replace('/', " / "),
        text => format!("A fraction of {} digits, which --format json gives.", text.len() - 1),
    })
}

/// `8/3 ≈ 2.667`, or `about 2.667` if it is long.
pub(super) fn with_decimals(ratio: &Ratio) -> String {
    match ratio {
        Ratio::Finite(exact) if is_long(exact) => cost(exact),
        Ratio::Finite(exact) if !exact.is_integer() => {
            let (near, is_exact) =
                (decimals(exact, Fraction::round), (exact * whole(1000)).is_integer());
            match is_exact {
                true => format!("{exact} = {}", near.trim_end_matches('0')),
                false => format!("{exact} ≈ {near}"),
            }
        }
        _ => ratio.to_string(),
    }
}

/// A lower bound, rounded down unless it is a simple fraction.
pub(super) fn at_least(ratio: &Ratio) -> String {
    match ratio {
        Ratio::Finite(exact) if is_long(exact) || exact.denom().bits() > 4 => {
            decimals(exact, Fraction::floor)
        }
        _ => ratio.to_string(),
    }
}

/// A cost, rounded if it is long.
pub(super) fn cost(exact: &Fraction) -> String {
    if is_long(exact) {
        format!("about {}", decimals(exact, Fraction::round))
    } else {
        exact.to_string()
    }
}

/// A number in an upper bound, rounded up if it is long.
pub(super) fn at_most(exact: &Fraction) -> String {
    if is_long(exact) { decimals(exact, Fraction::ceil) } else { exact.to_string() }
}

fn is_long(exact: &Fraction) -> bool {
    exact.to_string().len() > MOST_CHARACTERS
}

fn decimals(exact: &Fraction, round: fn(&Fraction) -> Fraction) -> String {
    let thousandths = round(&(exact * whole(1000))).to_integer();
    format!("{}.{:03}", &thousandths / 1000, &thousandths % 1000)
}
