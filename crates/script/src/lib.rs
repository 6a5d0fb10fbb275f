//! Authors' own players and adversaries, in Rhai.
//!
//! This module knows no game. A game gives it the [`Facts`] that a side may see and the [`Hook`]s
//! that a script must have. It then plays the script as an [`Actor`], and turns answers into moves.

#![doc(hidden)]

mod actor;
mod filtering;
mod guard;
mod helper;
mod inspect;
mod panics;
mod sandbox;
mod sorting;
mod state;
mod view;

pub use actor::Actor;
pub use helper::{Answer, fail, refuse};
pub use panics::contains_panics;
pub use rhai::Dynamic;
pub use view::{Facts, PairQuestion, Question, Reading};

use nemesis_engine::Class;
use nemesis_syntax::words::{clipped, did_you_mean, listed, quoted};
use nemesis_syntax::{Error, Fields, File, Result, Span, all};
use rhai::{AST, Engine, EvalAltResult, ParseErrorType, Position};
use std::sync::Arc;
use view::View;

/// A function that a game calls, as `fn request(game)`, and whether a script must have it.
pub type Hook = (&'static str, bool);

/// A compiled script.
#[derive(Clone)]
pub struct Script(Arc<Compiled>);

struct Compiled {
    engine: Engine,
    ast: AST,
    text: Span,
    /// The names that may follow `game.`.
    members: Vec<&'static str>,
}

impl Script {
    /// Compiles the file of a side that is written `Script("mine.rhai")`.
    pub fn named<F: Facts>(fields: &Fields, class: Option<Class>, hooks: &[Hook]) -> Result<Self> {
        let file = File::named_by(fields.first()?.text("\"mine.rhai\"")?)?;
        Self::compile::<F>(file.read()?, hooks, class)
    }

    /// Compiles a script whose `game` shows the facts `F`. It may have `fn init(game)` besides its
    /// `hooks`. `class` is an adversary's, and `None` for a player.
    pub fn compile<F: Facts>(text: Span, hooks: &[Hook], class: Option<Class>) -> Result<Self> {
        let mut engine = sandbox::engine();
        sorting::register(&mut engine);
        filtering::register(&mut engine);
        state::register_table(&mut engine);
        View::<F>::register(&mut engine);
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
        let script = Self(Arc::new(Compiled { engine, ast, text, members: View::<F>::members() }));
        all(hooks.iter().chain([&("init(game)", false)]).map(|hook| script.check_hook(hook)))?;
        script.check_listeners(hooks)?;
        if class == Some(Class::Oblivious)
            && let Some(peek) = script.first_use("request", F::OF_THE_PLAYER)
        {
            return Err(peek.refusal(F::oblivious_refusal()));
        }
        // Rhai sleeps before it reports this error, and in a browser a sleep is a panic.
        if cfg!(target_family = "wasm")
            && let Some(method) = script.first_self_capture()
        {
            return Err(method.refusal(sandbox::self_capture()));
        }
        Ok(script)
    }

    /// Whether the script has no call of this function.
    fn never_calls(&self, function: &str) -> bool {
        self.0.text.text().matches(&format!("{function}(")).count() == 1
    }

    /// Refuses a function such as `on_hit`, whose author expects the game to call it.
    fn check_listeners(&self, hooks: &[Hook]) -> Result<()> {
        let is_hook = |name| hooks.iter().any(|(hook, _)| hook.split('(').next() == Some(name));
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
        let name = signature.split('(').next().unwrap_or_default();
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

    pub fn has(&self, function: &str) -> bool {
        self.0.ast.iter_functions().any(|f| f.name == function)
    }

    /// Where a function is defined.
    pub fn function(&self, name: &str) -> Span {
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
