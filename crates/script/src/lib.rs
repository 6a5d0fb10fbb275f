//! Authors' own players and adversaries, in Rhai.
//!
//! This crate knows no game. A game implements [`Facts`], and [`Scripted`] is then a player of that
//! game and an adversary of each class.

#![doc(hidden)]

mod argument;
mod facts;
mod filtering;
mod inspect;
mod limits;
mod maths;
mod panics;
mod sandbox;
mod scripted;
mod sorting;
mod state;

pub use facts::{BadValue, Facts, PairQuery, Query, Reading, View, array, number};
pub use panics::contains_panics;
pub use rhai::{Dynamic, Map};
pub use scripted::Scripted;

use argument::GameArgument;
use nemesis_engine::{Class, MoveKind};
use nemesis_syntax::formula::Env;
use nemesis_syntax::words::{clipped, did_you_mean, listed, quoted};
use nemesis_syntax::{Error, Fields, File, Result, Span, all};
use rhai::{AST, Engine, EvalAltResult, ParseErrorType, Position};
use std::sync::Arc;

/// A function that the game calls, such as `request(game)`, and whether a script must have it.
type Hook = (&'static str, bool);

/// The functions that the game calls on an adversary of this class, or on a player, besides `init`.
fn hooks<F: Facts>(class: Option<Class>) -> Vec<Hook> {
    let (request, serve) = (("request(game)", true), (F::SERVE, true));
    match class {
        None => [serve].into_iter().chain(F::ON_REQUEST.map(|hook| (hook, false))).collect(),
        Some(Class::AdaptiveOnline) => vec![request, serve],
        Some(_) => vec![request],
    }
}

/// `request`, for `request(game)`.
fn function_name(signature: &str) -> &str {
    signature.split('(').next().unwrap_or_default()
}

/// A compiled script.
#[derive(Clone)]
pub struct Script(Arc<Compiled>);

struct Compiled {
    engine: Engine,
    ast: AST,
    text: Span,
    class: Option<Class>,
    /// The name of the function that serves a request.
    serve: &'static str,
    /// The names that may follow `game.`.
    members: Vec<&'static str>,
}

impl Script {
    /// Compiles the file of a side that is written `Script("mine.rhai")`. `class` is an
    /// adversary's, and `None` for a player.
    pub fn load<F: Facts>(fields: &Fields, class: Option<Class>) -> Result<Self> {
        let file = File::named_by(fields.first()?.text("\"mine.rhai\"")?)?;
        Self::compile::<F>(file.read()?, class)
    }

    /// Compiles a script for the game of `F`, and checks that it has the functions of its side.
    pub fn compile<F: Facts>(text: Span, class: Option<Class>) -> Result<Self> {
        let mut engine = sandbox::engine();
        maths::register(&mut engine, text.text());
        sorting::register(&mut engine);
        filtering::register(&mut engine);
        state::register_table(&mut engine);
        GameArgument::<F>::register(&mut engine);
        let parsed = panics::contain(|| engine.compile(text.text()));
        let ast = parsed.map_err(|why| text.part(0..0).refusal(why))?.map_err(|error| {
            place(&text, error.1)
                .error(format!("syntax error: {}", error.0), syntax_remedy(&error.0))
        })?;
        if let Some(statement) = ast.statements().first() {
            let remedy = "move it into `fn init(game) { … }`, and keep values in `this`";
            let message = "a statement outside the functions would never run";
            return Err(place(&text, statement.position()).error(message, remedy));
        }
        let (serve, members) = (function_name(F::SERVE), GameArgument::<F>::members());
        let script = Self(Arc::new(Compiled { engine, ast, text, class, serve, members }));
        let hooks = &hooks::<F>(class);
        all(hooks.iter().chain([&("init(game)", false)]).map(|hook| script.check_hook(hook)))?;
        script.check_uncalled_handlers(hooks)?;
        if class == Some(Class::Oblivious)
            && let Some(use_of_board) = script.first_use("request", F::OF_THE_PLAYER)
        {
            return Err(use_of_board.refusal(F::oblivious_refusal()));
        }
        // Rhai sleeps before it reports this error, and in a browser a sleep is a panic.
        if cfg!(target_family = "wasm")
            && let Some(method) = script.first_self_capture()
        {
            return Err(method.refusal(sandbox::self_capture()));
        }
        Ok(script)
    }

    /// The class that it was compiled for, or `None` if it is a player.
    pub fn class(&self) -> Option<Class> {
        self.0.class
    }

    /// The definition of the function that makes moves of this kind.
    pub fn place_of(&self, kind: MoveKind) -> Span {
        self.function(if kind == MoveKind::Request { "request" } else { self.0.serve })
    }

    /// Refuses a script that reads `game.x`, where `x` is both a parameter and a fact of the game.
    fn check_parameters<F: Facts>(&self, env: &Env) -> Result<()> {
        let text = &self.0.text;
        for name in env.names().filter(|name| F::READINGS.iter().any(|(fact, _)| fact == name)) {
            let is_read = |&at: &usize| {
                let before = &text.text()[..at];
                text.token_at(at).text() == name
                    && before.ends_with('.')
                    && !before.ends_with("this.")
            };
            if let Some(at) = text.text().match_indices(name).map(|(at, _)| at).find(is_read) {
                let message =
                    format!("`game.{name}` would hide the parameter `{name}` from this script");
                return Err(text.token_at(at).error(message, "give the parameter another name"));
            }
        }
        Ok(())
    }

    /// Whether the script has no call of this function.
    fn never_calls(&self, function: &str) -> bool {
        self.0.text.text().matches(&format!("{function}(")).count() == 1
    }

    /// Refuses a function such as `on_hit`, whose author expects the game to call it.
    fn check_uncalled_handlers(&self, hooks: &[Hook]) -> Result<()> {
        let is_hook = |name| hooks.iter().any(|(hook, _)| function_name(hook) == name);
        let mut names = self.0.ast.iter_functions().map(|function| function.name);
        match names
            .find(|&name| name.starts_with("on_") && !is_hook(name) && self.never_calls(name))
        {
            None => Ok(()),
            Some(name) => Err(self.function(name).error(
                format!("nothing calls {}", quoted(name)),
                format!("the game calls {}", listed(hooks.iter().map(|(hook, _)| *hook))),
            )),
        }
    }

    fn check_hook(&self, &(signature, required): &Hook) -> Result<()> {
        let name = function_name(signature);
        let arity = signature.split(',').count();
        let functions = || self.0.ast.iter_functions();
        let remedy = format!("write `fn {signature} {{ … }}`");
        if functions().any(|f| f.name == name && f.params.len() == arity) {
            return Ok(());
        }
        if self.has(name) {
            return Err(self
                .function(name)
                .error(format!("`{name}` has the wrong parameters"), remedy));
        }
        // A hook that is misspelled would never be called, and the script would play on without it.
        let alike = functions().filter(|f| f.params.len() == arity);
        let mut unused = alike.map(|f| f.name).filter(|other| self.never_calls(other));
        match unused.find(|other| !did_you_mean(other, [name]).is_empty()) {
            Some(other) => Err(self.function(other).error(
                format!("nothing calls {}", quoted(other)),
                format!("did you mean `{name}`?"),
            )),
            None if required => Err(self
                .0
                .text
                .part(0..0)
                .error(format!("the script has no `{name}` function"), remedy)),
            None => Ok(()),
        }
    }

    fn has(&self, function: &str) -> bool {
        self.0.ast.iter_functions().any(|f| f.name == function)
    }

    /// Where a function is defined.
    fn function(&self, name: &str) -> Span {
        let text = &self.0.text;
        let defines = |&(at, _): &(usize, &str)| {
            text.token_at(at).text() == name && text.text()[..at].trim_end().ends_with("fn")
        };
        text.text()
            .match_indices(name)
            .find(defines)
            .map_or(text.part(0..0), |(at, _)| text.token_at(at))
    }

    fn explain(&self, function: &str, error: &EvalAltResult) -> Error {
        let (mut at, mut error, mut in_closure) = (Position::NONE, error, false);
        loop {
            at = if error.position().is_none() { at } else { error.position() };
            match error {
                EvalAltResult::ErrorInFunctionCall(name, _, inner, _) => {
                    (error, in_closure) = (inner, self.function(name).range.is_empty());
                }
                _ => break,
            }
        }
        let span = match error {
            _ if !at.is_none() => Some(place(&self.0.text, at)),
            EvalAltResult::ErrorDataRace(..) => self.first_self_capture(),
            _ => None,
        };
        let span = span.unwrap_or_else(|| self.function(function));
        let (message, remedy) = sandbox::describe(error, in_closure);
        span.error(clipped(&message, 200), remedy)
    }
}

fn place(text: &Span, position: Position) -> Span {
    let offset = text.offset_of(position.line().unwrap_or(1), position.position().unwrap_or(1));
    text.token_at(offset.min(text.text().trim_end().len()))
}

fn syntax_remedy(error: &ParseErrorType) -> &'static str {
    match error {
        ParseErrorType::VariableUndefined(_) => {
            "a function sees only its parameters and `this`: write `game.k` for k, `game.N` for a \
             parameter, and `this.x` for what the script keeps"
        }
        ParseErrorType::ExprTooDeep => "split it into smaller expressions or functions",
        ParseErrorType::Reserved(_) => {
            "choose another name; a script cannot import files or evaluate text"
        }
        _ => "a script is in Rhai, which reads like Rust; `nemesis new FILE --script` writes one",
    }
}
