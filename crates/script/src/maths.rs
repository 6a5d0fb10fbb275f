//! Maths functions that give the same result on every platform.
//!
//! Rhai's own call the platform's library, whose last digit varies. That digit decides whether
//! `ceiling(ln(27.0) / ln(3.0))` is 3 or 4, and so which game is played. These replacements are
//! correctly rounded. Rhai's other functions, such as `sqrt`, are fixed by IEEE 754 already.

use rhai::Engine;

type Unary = fn(f64) -> f64;

const UNARY: [(&str, Unary); 15] = [
    ("exp", pxfm::f_exp),
    ("ln", pxfm::f_log),
    ("log", pxfm::f_log10),
    ("sin", pxfm::f_sin),
    ("cos", pxfm::f_cos),
    ("tan", pxfm::f_tan),
    ("asin", pxfm::f_asin),
    ("acos", pxfm::f_acos),
    ("atan", pxfm::f_atan),
    ("sinh", pxfm::f_sinh),
    ("cosh", pxfm::f_cosh),
    ("tanh", pxfm::f_tanh),
    ("asinh", pxfm::f_asinh),
    ("acosh", pxfm::f_acosh),
    ("atanh", pxfm::f_atanh),
];

/// Replaces Rhai's functions in the engine that will run `script`.
pub(super) fn register(engine: &mut Engine, script: &str) {
    for (name, function) in UNARY {
        engine.register_fn(name, function);
    }
    engine
        .register_fn("log", |x: f64, base: f64| pxfm::f_log(x) / pxfm::f_log(base))
        .register_fn("atan", pxfm::f_atan2)
        .register_fn("hypot", pxfm::f_hypot)
        .register_fn("**", pxfm::f_pow)
        .register_fn("**", |x: f64, y: i64| pxfm::f_pow(x, y as f64))
        .register_fn("**", |x: i64, y: f64| pxfm::f_pow(x as f64, y))
        .register_fn("**=", |x: &mut f64, y: f64| *x = pxfm::f_pow(*x, y))
        .register_fn("**=", |x: &mut f64, y: i64| *x = pxfm::f_pow(*x, y as f64));
    // Rhai looks for a replaced operator only if its fast path for all operators is switched off.
    engine.set_fast_operators(!script.contains("**"));
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(script: &str) -> f64 {
        let mut engine = crate::sandbox::engine();
        register(&mut engine, script);
        crate::limits::begin_call();
        engine.eval(script).unwrap()
    }

    #[test]
    fn a_logarithm_of_a_power_is_whole() {
        assert_eq!(value("ceiling(ln(27.0) / ln(3.0))"), 3.0);
    }

    /// The expected values were worked out to 60 digits, and then rounded. At these arguments,
    /// the GNU C library is wrong in the last digit.
    #[test]
    fn results_are_correctly_rounded() {
        for (script, expected) in [
            ("exp(5.66)", 287.1486425560543),
            ("log(0.17)", -0.769551078621726),
            ("sinh(0.12)", 0.12028820743110907),
            ("1.79 ** 1.5", 2.394856780686478),
            ("7.67 ** 3", 451.21766299999996),
            ("3 ** 19.65", 2373737305.7829084),
            ("let x = 1.79; x **= 1.5; x", 2.394856780686478),
            ("let x = 7.67; x **= 3; x", 451.21766299999996),
        ] {
            assert_eq!(value(script), expected, "{script}");
        }
    }

    #[test]
    fn a_script_with_a_power_computes_the_rest_as_any_other_does() {
        assert_eq!(
            value("let x = 2 ** 10; x += 7 / 2; if 0.1 + 0.2 == 0.3 { x * 0.5 } else { 0.0 }"),
            513.5
        );
    }
}
