//! Authors' own players and adversaries, in Rhai.
//!
//! This module knows no game. A game gives it a [`View`] of what a side may see, and the names
//! of the functions that a script must have.

mod guard;
mod sandbox;
mod state;
mod view;

pub use sandbox::fail;
pub use view::{Answer, View, register_reading};

use crate::text::words::{clipped, did_you_mean, listed, quoted};
use crate::text::{Error, Result, Span, all};
use nemesis_engine::Foul;
use rhai::{AST, ASTNode, CallFnOptions, Dynamic, Engine, EvalAltResult, Expr, FuncArgs};
use rhai::{ParseErrorType, Position, Scope};
use state::State;
use std::sync::Arc;

/// A function that a game calls, as `fn request(game)`, and whether a script must have it.
pub type Hook = (&'static str, bool);

/// A compiled script.
#[derive(Clone)]
pub struct Script(Arc<Compiled>);

struct Compiled {
    engine: Engine,
    ast: AST,
    text: Span,
}

impl Script {
    /// Compiles a script, with the helpers that `register` adds. Every script may have
    /// `fn init(game)` besides its `hooks`.
    pub fn compile(text: Span, hooks: &[Hook], register: impl FnOnce(&mut Engine)) -> Result<Self> {
        let mut engine = sandbox::engine();
        register(&mut engine);
        let ast = engine.compile(text.text()).map_err(|error| {
            place(&text, error.1)
                .error(format!("syntax error: {}", error.0), syntax_remedy(&error.0))
        })?;
        if let Some(statement) = ast.statements().first() {
            let remedy = "move it into `fn init(game) { … }`, and keep values in `this`";
            let message = "a statement outside the functions would never run";
            return Err(place(&text, statement.position()).error(message, remedy));
        }
        let script = Self(Arc::new(Compiled { engine, ast, text }));
        all(hooks.iter().chain([&("init(game)", false)]).map(|hook| script.check_hook(hook)))?;
        script.check_listeners(hooks)?;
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

    /// Where the script first asks the view that `function` is given for one of `names`.
    pub fn first_use(&self, function: &str, names: &[&str]) -> Option<Span> {
        let view =
            self.0.ast.iter_functions().find(|f| f.name == function)?.params.first()?.to_string();
        let mut uses = Vec::new();
        self.0.ast.walk(&mut |path| {
            if let Some(ASTNode::Expr(Expr::Dot(dot, ..))) = path.last()
                && matches!(&dot.lhs, Expr::Variable(variable, ..) if variable.1 == view)
            {
                let mut member = &dot.rhs;
                while let Expr::Dot(inner, ..) | Expr::Index(inner, ..) = member {
                    member = &inner.lhs;
                }
                uses.push(place(&self.0.text, member.position()));
            }
            true
        });
        uses.into_iter()
            .filter(|span| names.contains(&span.text()))
            .min_by_key(|span| span.range.start)
    }

    /// The script with a fresh state.
    pub fn start(&self) -> Running {
        Running { script: self.clone(), state: State::default(), started: false }
    }

    fn explain(&self, function: &str, error: &EvalAltResult) -> Error {
        let mut at = Position::NONE;
        let mut error = error;
        loop {
            at = if error.position().is_none() { at } else { error.position() };
            match error {
                EvalAltResult::ErrorInFunctionCall(.., inner, _) => error = inner,
                _ => break,
            }
        }
        let span = if at.is_none() { self.function(function) } else { place(&self.0.text, at) };
        let (message, remedy) = sandbox::describe(error);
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

/// A script, and what it has kept in `this`.
#[derive(Clone)]
pub struct Running {
    pub script: Script,
    state: State,
    started: bool,
}

impl Running {
    /// Calls `function` with `view` and then `more`. The first call is preceded by `init`.
    pub fn call<T: Send + 'static>(
        &mut self,
        function: &str,
        view: &View<T>,
        more: impl FuncArgs,
    ) -> std::result::Result<Dynamic, Foul> {
        if !std::mem::replace(&mut self.started, true) && self.script.has("init") {
            drop(self.call("init", view, ())?);
        }
        let Compiled { engine, ast, .. } = &*self.script.0;
        let options = CallFnOptions::new().eval_ast(false).bind_this_ptr(&mut self.state.this);
        let arguments = Prefixed(Dynamic::from(view.clone()), more);
        guard::begin_call();
        let result =
            engine.call_fn_with_options(options, &mut Scope::new(), ast, function, arguments);
        let value =
            result.map_err(|error| Foul::caused_by(self.script.explain(function, &error)))?;
        self.state
            .check()
            .map_err(|why| Foul::caused_by(self.script.function(function).refusal(why)))?;
        Ok(value)
    }

    /// Says that `function` gave a `value` that is no move.
    pub fn bad_answer(&self, function: &str, value: &Dynamic, remedy: &str) -> Foul {
        let shown =
            if value.is_unit() { "nothing".into() } else { quoted(&state::canonical(value, 50)) };
        Foul::caused_by(
            self.script.function(function).error(format!("`{function}` returns {shown}"), remedy),
        )
    }

    /// Everything in `this`, as text that is the same for equal states.
    pub fn state(&self) -> String {
        if self.started {
            state::canonical(&self.state.this, usize::MAX)
        } else {
            "not started".into()
        }
    }
}

struct Prefixed<A>(Dynamic, A);

impl<A: FuncArgs> FuncArgs for Prefixed<A> {
    fn parse<C: Extend<Dynamic>>(self, arguments: &mut C) {
        arguments.extend([self.0]);
        self.1.parse(arguments);
    }
}
