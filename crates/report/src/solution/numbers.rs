//! Exact numbers for the eye. Their decimals come from the fraction, and decide nothing.

use nemesis_solver::{Fraction, Ratio, whole};

/// A longer fraction tells a reader nothing, unless it is the answer itself.
const MOST_CHARACTERS: usize = 24;

/// `8/3 ≈ 2.667`.
pub(super) fn with_decimals(ratio: &Ratio) -> String {
    match ratio {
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

/// A lower bound, rounded down if it is long.
pub(super) fn at_least(ratio: &Ratio) -> String {
    match ratio {
        Ratio::Finite(exact) if is_long(exact) => decimals(exact, Fraction::floor),
        _ => with_decimals(ratio),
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
