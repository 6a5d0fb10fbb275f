//! Numbers in every spelling that RON has.

/// `literal` without a type at its end, as `4u8` and `0.5f64` have.
pub(super) fn without_type(literal: &str) -> &str {
    let letters = if literal.contains("0x") { &['i', 'u'][..] } else { &['i', 'u', 'f'] };
    let is_width = |width| matches!(width, "8" | "16" | "32" | "64" | "128");
    literal
        .rsplit_once(letters)
        .filter(|&(_, width)| is_width(width))
        .map_or(literal, |parts| parts.0)
}

/// The exact value of a whole number in any base, which a float may be too coarse to hold.
pub(super) fn integer(literal: &str) -> Option<i128> {
    let plain = without_type(literal).replace('_', "");
    let plain = plain.strip_suffix(".0").unwrap_or(&plain);
    let unsigned = plain.strip_prefix(['+', '-']).unwrap_or(plain);
    let (radix, digits) = match unsigned.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, unsigned),
    };
    let size =
        i128::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with(['+', '-']))?;
    Some(if plain.starts_with('-') { -size } else { size })
}

/// The nearest float to a number, if that is finite.
pub(super) fn real(literal: &str) -> Option<f64> {
    let decimal = without_type(literal).replace('_', "").parse().ok();
    decimal.or_else(|| integer(literal).map(|whole| whole as f64)).filter(|real| real.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_type_is_dropped_but_hexadecimal_digits_are_not() {
        let read = ["4u8", "-0b11i16", "0x1f32", "1f32", "0o17", "1_0.5e1f64", "+.5"].map(real);
        assert_eq!(read, [4.0, -3.0, 7986.0, 1.0, 15.0, 105.0, 0.5].map(Some));
        assert_eq!(["inf", "NaNf32", "1e999", "--1", "0x-1", "u8"].map(real), [None; 6]);
    }
}
