//! A script at play: one side of one trial.

use super::state::{self, ScriptState, shown};
use super::view::{Facts, View};
use super::{Script, panics};
use nemesis_engine::{Coins, Foul, Refusal};
use nemesis_syntax::formula::Env;
use rhai::{CallFnOptions, Dynamic, FuncArgs, Scope};
use std::ops::DerefMut;

/// A script, what it has kept in `this`, and the facts that its `game` shows.
pub struct Actor<F> {
    script: Script,
    view: View<F>,
    state: ScriptState,
    started: bool,
}

impl<F: Facts + Clone> Clone for Actor<F> {
    fn clone(&self) -> Self {
        let (script, state) = (self.script.clone(), self.state.clone());
        Self { script, view: self.view.fork(), state, started: self.started }
    }
}

impl<F: Facts> Actor<F> {
    /// `script` must have been compiled for `F`. It reads the parameters in `env`.
    pub fn new(script: &Script, facts: F, env: &Env) -> Self {
        let view = View::new(facts, env.clone());
        Self { script: script.clone(), view, state: ScriptState::default(), started: false }
    }

    /// The facts, to bring them up to date. Let go of them before a call.
    pub fn facts(&self) -> impl DerefMut<Target = F> {
        self.view.facts()
    }

    /// Calls `function` with `game` and then `more`. The first call is preceded by `init`.
    pub fn call(
        &mut self,
        function: &str,
        more: impl FuncArgs,
        coins: &mut Coins,
    ) -> Result<Dynamic, Foul> {
        if !std::mem::replace(&mut self.started, true) && self.script.has("init") {
            drop(self.call("init", (), coins)?);
        }
        let compiled = &*self.script.0;
        let options = CallFnOptions::new().eval_ast(false).bind_this_ptr(&mut self.state.this);
        let arguments = Prefixed(Dynamic::from(self.view.clone()), more);
        let run = || {
            super::guard::begin_call();
            let scope = &mut Scope::new();
            compiled.engine.call_fn_with_options(options, scope, &compiled.ast, function, arguments)
        };
        let value = self
            .view
            .lend(coins, || panics::contain(run))
            .map_err(|why| self.refused(function, why))?
            .map_err(|error| Foul::caused_by(self.script.explain(function, &error)))?;
        self.state.check().map_err(|why| self.refused(function, why))?;
        Ok(value)
    }

    /// Says that `function` gave a `value` that is no move.
    pub fn bad_answer(&self, function: &str, value: &Dynamic, remedy: &str) -> Foul {
        self.refused(
            function,
            Refusal::new(format!("`{function}` returns {}", shown(value)), remedy),
        )
    }

    /// Places a refusal at `function`.
    pub fn refused(&self, function: &str, why: Refusal) -> Foul {
        Foul::caused_by(self.script.function(function).refusal(why))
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
