//! The Rhai engine that scripts run in. They are passed around a class, so they get no file,
//! network or clock, and cannot run or grow without end.
//!
//! The crate's features `no_module` and `no_time` remove `import` and `timestamp`.

use super::{limits, state};
use nemesis_engine::Refusal;
use nemesis_syntax::words::{clipped, grouped, printable};
use rhai::{Dynamic, Engine, EvalAltResult, ImmutableString, OptimizationLevel, Position};
use std::io::Write;

const CALL_DEPTH: usize = 32;
/// The items in one value's arrays, the entries in its maps, and the bytes in its strings.
const ITEMS: usize = 200_000;

/// What a function of ours returns to the script that has called it.
pub(super) type RhaiResult<T> = Result<T, Box<EvalAltResult>>;

/// An error that stops the script, and is reported with the line of the call.
pub(super) fn refuse(why: Refusal) -> Box<EvalAltResult> {
    EvalAltResult::ErrorRuntime(Dynamic::from(why), Position::NONE).into()
}

pub(super) fn fail(reason: impl Into<String>, remedy: impl Into<String>) -> Box<EvalAltResult> {
    refuse(Refusal::new(reason, remedy))
}

pub(super) fn engine() -> Engine {
    let mut engine = Engine::new();
    // Rhai's own defaults for the depths differ between debug and release builds.
    engine
        .set_max_call_levels(CALL_DEPTH)
        .set_max_expr_depths(64, 64)
        .set_max_array_size(ITEMS)
        .set_max_map_size(ITEMS)
        .set_max_string_size(ITEMS)
        .set_max_variables(256)
        .set_max_functions(1000)
        .set_strict_variables(true)
        .set_fail_on_invalid_map_property(true)
        .set_optimization_level(OptimizationLevel::None)
        .on_progress(|_| limits::check().map(Dynamic::from))
        .on_print(print_line)
        .on_debug(|text, _, _| print_line(text))
        .disable_symbol("eval")
        .disable_symbol("curry");
    let no_sleep =
        || fail("a script cannot sleep", "remove the call; `nemesis live` sets the pace");
    engine.register_fn("sleep", move |_: i64| Err::<(), _>(no_sleep()));
    engine.register_fn("sleep", move |_: f64| Err::<(), _>(no_sleep()));
    // The limits are checked between operations. Rhai's own forms of these two can, within one,
    // loop for ever or build a string of the square of the limit.
    engine.register_fn("pad", pad).register_fn("replace", replace);
    engine.register_fn("replace", |text: &mut ImmutableString, old: char, new: &str| {
        replace(text, &old.to_string(), new)
    });
    engine
}

fn pad(text: &mut ImmutableString, length: i64, filler: &str) -> RhaiResult<()> {
    let missing = usize::try_from(length).unwrap_or(0).saturating_sub(text.chars().count());
    check_length(missing)?;
    text.make_mut().extend(filler.chars().cycle().take(missing));
    Ok(())
}

fn replace(text: &mut ImmutableString, old: &str, new: &str) -> RhaiResult<()> {
    check_length(text.matches(old).count().saturating_mul(new.len()))?;
    *text = text.replace(old, new).into();
    Ok(())
}

fn check_length(bytes: usize) -> RhaiResult<()> {
    match bytes {
        ..=ITEMS => Ok(()),
        _ => Err(EvalAltResult::ErrorDataTooLarge(String::new(), Position::NONE).into()),
    }
}

fn print_line(text: &str) {
    // A closed standard error is no reason to stop a game.
    let _ = writeln!(std::io::stderr(), "{}", printable(&clipped(text, 2000)));
}

pub(super) fn self_capture() -> Refusal {
    Refusal::new(
        "a closure uses a variable while a method of that variable is running",
        "give the closure a copy: `let all = pages; pages.filter(|page| page > all[0])`",
    )
}

/// What went wrong, and what to do.
pub(super) fn describe(error: &EvalAltResult, in_closure: bool) -> (String, String) {
    use EvalAltResult::*;
    let (message, remedy) = match error {
        ErrorRuntime(value, _) | ErrorTerminated(value, _) => {
            match value.clone().try_cast::<Refusal>() {
                Some(refusal) => return (refusal.reason, refusal.remedy),
                None => (
                    format!("the script throws {}", state::canonical(value, 200)),
                    "see why it throws here",
                ),
            }
        }
        ErrorStackOverflow(_) => (
            format!("calls are nested more than {CALL_DEPTH} deep"),
            "look for a recursion that never ends, or use a loop",
        ),
        ErrorDataTooLarge(..) => (
            format!("a value grows past {} items or bytes", grouped(ITEMS as u64)),
            "keep less, or keep a number for each page in a `table()`",
        ),
        ErrorDataRace(..) => return (self_capture().reason, self_capture().remedy),
        ErrorUnboundThis(_) if in_closure => (
            "a closure cannot see `this`".into(),
            "copy what it needs first: after `let order = this.order;` it can use `order`",
        ),
        ErrorUnboundThis(_) => (
            "this function was called without `this`".into(),
            "call it on the state, as in `this.touch(page)` for `fn touch(page)`",
        ),
        ErrorPropertyNotFound(name, _) => (
            format!("`{name}` has no value yet"),
            "give it one in `fn init(game)`, as in `this.count = 0;`",
        ),
        ErrorFunctionNotFound(signature, _) if signature.starts_with("anon$") => (
            "the closure has the wrong number of parameters".into(),
            "a comparison takes two, as `|a, b| a - b`, and a test takes one, as `|page| page > 3`",
        ),
        ErrorFunctionNotFound(signature, _)
            if signature.contains("((),") || signature.contains(", ())") =>
        {
            (
                format!("`{signature}` is given `()`, a value that is not set"),
                "set what `this` keeps in `fn init(game)`; `game.last` is `()` in the first round",
            )
        }
        ErrorMismatchDataType(wanted, found, _) if wanted == "string" && found == "i64" => (
            "a string is needed here, and this is an integer".into(),
            "a map's keys are strings; to keep a number for each page, use `table()`",
        ),
        ErrorFunctionNotFound(signature, _) => (
            format!("there is no function `{signature}`"),
            "check its name and its arguments' types; scripts have no file, network or clock",
        ),
        _ => {
            let text = error.to_string();
            (text.split(" (line ").next().unwrap_or_default().to_owned(), "mend the script here")
        }
    };
    (message, remedy.to_owned())
}
