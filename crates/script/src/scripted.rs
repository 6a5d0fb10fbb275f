//! A script as a player, or as an adversary of any class, in any game.

use super::argument::GameArgument;
use super::state::{self, ScriptState};
use super::{BadValue, Facts, Script, View, function_name, limits, panics};
use nemesis_engine::{
    Board, Coins, Foul, Game, ObliviousStrategy, OfflineStrategy, Online, OnlineStrategy, Refusal,
};
use nemesis_syntax::formula::Env;
use rhai::{CallFnOptions, Dynamic, FuncArgs, Scope};

/// One side of one trial: a script, what it has kept in `this`, and what its `game` shows.
pub struct Scripted<F: Facts> {
    script: Script,
    game: GameArgument<F>,
    state: ScriptState,
    has_started: bool,
    /// The name of the function that a player has for `F::ON_REQUEST`, if it has one.
    on_request: Option<&'static str>,
}

impl<F: Facts> Clone for Scripted<F> {
    fn clone(&self) -> Self {
        let (script, state) = (self.script.clone(), self.state.clone());
        Self { script, game: self.game.deep_copy(), state, ..*self }
    }
}

impl<G: Game<Board: Send, Request: Send>, F: Facts<Game = G>> Scripted<F> {
    /// The side before its first move. `script` must have been compiled for `F`, and reads its
    /// parameters from `env`.
    pub fn new(script: &Script, facts: F, env: &Env) -> nemesis_syntax::Result<Self> {
        script.check_parameters::<F>(env)?;
        let is_player = script.class().is_none();
        let view = View { facts, round: 0, last: None, is_player, player: None, own: None };
        Ok(Self {
            script: script.clone(),
            game: GameArgument::new(view, env.clone().into()),
            state: ScriptState::default(),
            has_started: false,
            on_request: F::ON_REQUEST.map(function_name).filter(|name| script.has(name)),
        })
    }

    pub fn script(&self) -> &Script {
        &self.script
    }

    /// Everything in `this`, as text that is the same for equal states.
    pub fn state(&self) -> String {
        match self.has_started {
            true => state::canonical(&self.state.this, usize::MAX),
            false => "not started".into(),
        }
    }

    fn next_request(
        &mut self,
        player: Option<&G::Board>,
        own: Option<&G::Board>,
        coins: &mut Coins,
    ) -> Result<Option<G::Request>, Foul> {
        self.game.view().begin_round(player, own);
        let value = self.call("request", (), coins)?;
        let view = &mut *self.game.view();
        if value.is_unit() && view.round > 1 {
            return Ok(None);
        }
        let request = view.facts.read_request(&value, view.round);
        view.last = request.map_err(|bad| self.bad_value("request", bad))?;
        Ok(view.last.clone())
    }

    fn choose_move(
        &mut self,
        board: &G::Board,
        request: &G::Request,
        coins: &mut Coins,
    ) -> Result<G::Move, Foul> {
        if let Some(forced) = F::forced_move(board, request) {
            return Ok(forced);
        }
        let (function, shown) = (self.script.0.serve, self.game.view().facts.show_request(request));
        let value = self.call(function, (shown,), coins)?;
        let chosen = self.game.view().facts.read_move(&value, board, request);
        chosen.map_err(|bad| self.bad_value(function, bad))
    }

    /// Calls `function` with `game` and then `more`. The first call is preceded by `init`.
    fn call(
        &mut self,
        function: &str,
        more: impl FuncArgs,
        coins: &mut Coins,
    ) -> Result<Dynamic, Foul> {
        if !std::mem::replace(&mut self.has_started, true) && self.script.has("init") {
            drop(self.call("init", (), coins)?);
        }
        let compiled = &*self.script.0;
        let options = CallFnOptions::new().eval_ast(false).bind_this_ptr(&mut self.state.this);
        let arguments = Arguments { game: Dynamic::from(self.game.clone()), more };
        let run = || {
            limits::begin_call();
            let scope = &mut Scope::new();
            compiled.engine.call_fn_with_options(options, scope, &compiled.ast, function, arguments)
        };
        let value = self
            .game
            .with_coins(coins, || panics::contain(run))
            .map_err(|why| self.refused(function, why))?
            .map_err(|error| Foul::caused_by(self.script.explain(function, &error)))?;
        self.state.check().map_err(|why| self.refused(function, why))?;
        Ok(value)
    }

    fn bad_value(&self, function: &str, bad: BadValue) -> Foul {
        match bad {
            BadValue::Unreadable { shown, remedy } => self
                .refused(function, Refusal::new(format!("`{function}` returns {shown}"), remedy)),
            BadValue::Refused(why) => self.refused(function, why),
            BadValue::Illegal(foul) => foul,
        }
    }

    /// An error that points at the definition of `function`.
    fn refused(&self, function: &str, why: Refusal) -> Foul {
        Foul::caused_by(self.script.function(function).refusal(why))
    }
}

impl<G: Game<Board: Send, Request: Send>, F: Facts<Game = G>> Online<G> for Scripted<F> {
    fn answer(
        &mut self,
        board: &G::Board,
        request: &G::Request,
        coins: &mut Coins,
    ) -> Result<G::Move, Foul> {
        self.game.view().begin_round(Some(board), None);
        let chosen = self.choose_move(board, request, coins)?;
        if let Some(function) = self.on_request {
            // This function sees the board as the move leaves it, before the referee has made it.
            let mut view = self.game.view();
            view.player.iter_mut().try_for_each(|copy| copy.serve(request, &chosen))?;
            let arguments = (view.facts.show_request(request), F::is_hit(board, request));
            drop(view);
            drop(self.call(function, arguments, coins)?);
        }
        Ok(chosen)
    }
}

impl<G: Game<Board: Send, Request: Send>, F: Facts<Game = G>> ObliviousStrategy<G> for Scripted<F> {
    fn request(&mut self, coins: &mut Coins) -> Result<Option<G::Request>, Foul> {
        self.next_request(None, None, coins)
    }
}

impl<G: Game<Board: Send, Request: Send>, F: Facts<Game = G>> OfflineStrategy<G> for Scripted<F> {
    fn request(
        &mut self,
        player: &G::Board,
        coins: &mut Coins,
    ) -> Result<Option<G::Request>, Foul> {
        self.next_request(Some(player), None, coins)
    }
}

impl<G: Game<Board: Send, Request: Send>, F: Facts<Game = G>> OnlineStrategy<G> for Scripted<F> {
    fn request(
        &mut self,
        player: &G::Board,
        own: &G::Rival,
        coins: &mut Coins,
    ) -> Result<Option<G::Request>, Foul> {
        self.next_request(Some(player), G::own_board(own), coins)
    }

    fn serve(
        &mut self,
        own: &G::Rival,
        request: &G::Request,
        coins: &mut Coins,
    ) -> Result<G::Move, Foul> {
        self.choose_move(G::own_board(own).expect("a script has a plain board"), request, coins)
    }
}

struct Arguments<A> {
    game: Dynamic,
    more: A,
}

impl<A: FuncArgs> FuncArgs for Arguments<A> {
    fn parse<C: Extend<Dynamic>>(self, arguments: &mut C) {
        arguments.extend([self.game]);
        self.more.parse(arguments);
    }
}
