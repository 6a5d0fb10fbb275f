//! How a game describes itself to the solver: as states, and the actions that lead between them.

use crate::effort::{Deadline, Stop};
use crate::error::Error;
use crate::graph::{Mover, Payoff, StateGraph, Transition};
use crate::number::{Fraction, whole};
use crate::search::ShortestPaths;
use crate::solution::RatioBounds;
use crate::space::StateSpace;
use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;
use nemesis_engine::{Chance, Coins, Foul, Refusal};
use std::fmt::Display;
use std::hash::{Hash, Hasher};

/// The most ways in which a player's coins may fall on one request.
const MOST_OUTCOMES: usize = 4096;

/// A game between an adversary and one player, or every deterministic player, with finitely many
/// states.
///
/// What a state holds decides the adversary's class. An oblivious one knows only the odds of the
/// player's positions, so those odds are the state, and the costs are expectations. An adaptive one
/// knows the position itself, and its actions have chances. The adversary's own side is a work
/// function, or a board that its actions move.
pub trait Model: Sized {
    /// All that the future depends on.
    type State: Clone + Eq + Hash;
    /// A request or a move, as a report shows it.
    type Action: Clone + Eq + Hash + Display;

    /// Whether the bound has no additive constant. The adversary may then end the game on any of
    /// its turns, and begin another.
    const STRICT: bool = false;

    /// The state before the first request.
    fn start(&self) -> Self::State;

    /// Lists what may happen in `state`, in the same order each time.
    fn actions(&self, state: &Self::State, actions: &mut Actions<Self>) -> Result<(), Error>;

    /// The state in a few words, for a table.
    fn describe(&self, state: &Self::State) -> String;

    /// About how many bytes `state` holds outside itself. They count towards the budget.
    fn heap_bytes(&self, _state: &Self::State) -> usize {
        128
    }

    /// Corrects the `bounds` of a search, by what only the game knows.
    fn amend(&self, _bounds: &mut RatioBounds) {}

    /// All that the player keeps in `state`, as text, if it is a script.
    fn script_memory<'a>(&self, _state: &'a Self::State) -> Option<&'a str> {
        None
    }
}

/// A part of a state that is left out when states are compared, such as a player's code.
#[derive(Clone)]
pub struct Uncompared<T>(pub T);

impl<T> PartialEq for Uncompared<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Uncompared<T> {}

impl<T> Hash for Uncompared<T> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// The actions of one state.
pub struct Actions<M: Model> {
    /// Who picks among them: the adversary, unless this is changed. If the player ever does, the
    /// answer is the ratio of the best deterministic player, and no action may have chances.
    pub mover: Mover,
    outcomes: Vec<(Option<M::Action>, M::State, Payoff)>,
}

impl<M: Model> Actions<M> {
    /// An action that leads to `next`, and costs the player `online` and the adversary `adversary`.
    pub fn add(
        &mut self,
        action: M::Action,
        next: M::State,
        online: Fraction,
        adversary: Fraction,
    ) {
        self.outcomes.push((Some(action), next, Payoff::certain(online, adversary)));
    }

    /// One outcome of an action. Its other outcomes follow at once, and their chances sum to 1.
    pub fn add_outcome(&mut self, action: M::Action, next: M::State, payoff: Payoff) {
        if payoff.chance != whole(0) {
            self.outcomes.push((Some(action), next, payoff));
        }
    }
}

/// Runs a player's move once for every way in which its coins can fall, and gives each result its
/// exact probability.
pub fn outcomes<T>(
    act: impl FnMut(&mut Coins) -> Result<T, Foul>,
) -> Result<Vec<(T, Chance)>, Error> {
    let exact = |(result, chance): (Result<T, Foul>, Chance)| match chance.is_rounded {
        true => Err(uncountable().into()),
        false => Ok((result?, chance)),
    };
    Coins::outcomes(MOST_OUTCOMES, act).ok_or_else(uncountable)?.into_iter().map(exact).collect()
}

/// The refusal of a player whose coins cannot be listed.
pub fn uncountable() -> Refusal {
    Refusal::new(
        format!(
            "the player's odds cannot be listed exactly: it draws a real number, has a chance that \
             is no plain fraction, or has over {MOST_OUTCOMES} outcomes on one request"
        ),
        "draw a whole number from a small range, or give `game.chance` a fraction like `1.0 / 3`",
    )
}

/// A model with numbers for its states and actions. The action `None` ends a strict game.
pub(crate) struct NumberedModel<M: Model> {
    pub model: M,
    pub states: IndexSet<M::State, DefaultHashBuilder>,
    pub labels: IndexSet<Option<M::Action>, DefaultHashBuilder>,
    /// What the states hold outside themselves.
    heap_bytes: usize,
}

impl<M: Model> NumberedModel<M> {
    pub fn new(model: M) -> Self {
        let states = IndexSet::from_iter([model.start()]);
        Self { model, states, labels: IndexSet::default(), heap_bytes: 0 }
    }

    fn ask(&self, state: u32) -> Result<Actions<M>, Error> {
        let mut actions = Actions { mover: Mover::Adversary, outcomes: Vec::new() };
        self.model.actions(&self.states[state as usize], &mut actions)?;
        if M::STRICT && actions.mover == Mover::Adversary {
            actions.outcomes.push((None, self.model.start(), Payoff::certain(whole(0), whole(0))));
        }
        Ok(actions)
    }

    /// The fewest actions that lead to `state`, in words.
    fn way_to(&self, state: u32, graph: &StateGraph) -> String {
        let paths = ShortestPaths::search(graph, 0, |_, _| true, |paths| paths.reach(state));
        let labels = paths.edges_to(state).into_iter().map(|edge| graph.edges[edge as usize].label);
        let actions = labels.flat_map(|label| &self.labels[usize::from(label)]);
        actions.map(|action| format!("{action} ")).collect::<String>() + "and the next"
    }
}

impl<M: Model> StateSpace for NumberedModel<M> {
    fn states(&self) -> usize {
        self.states.len()
    }

    fn bytes(&self) -> usize {
        self.states.len() * size_of::<M::State>() + self.heap_bytes
    }

    fn expand(&mut self, state: u32, graph: &mut StateGraph) -> Result<Mover, Error> {
        let Actions { mover, outcomes } = self.ask(state).map_err(|error| match error {
            Error::Foul { foul, .. } if state > 0 => {
                Error::Foul { requests: self.way_to(state, graph), foul }
            }
            other => other,
        })?;
        for (action, next, payoff) in outcomes {
            let label = u16::try_from(self.labels.insert_full(action).0).map_err(|_| {
                let reason = "The game has over 65,536 different actions. Choose a smaller one.";
                Stop::Other(reason.into())
            })?;
            let payoff = graph.index_of(payoff)?;
            let (to, is_new) = self.states.insert_full(next);
            if is_new {
                self.heap_bytes += self.model.heap_bytes(&self.states[to]);
            }
            graph.edges.push(Transition { to: to as u32, payoff, label });
        }
        Ok(mover)
    }

    fn script_memory(&self, state: u32) -> Option<&str> {
        self.model.script_memory(&self.states[state as usize])
    }

    fn audit(&self, graph: &StateGraph, deadline: Deadline) -> Result<(), String> {
        for (state, &listed) in (0..).zip(&graph.turns).filter(|it| *it.1 != Mover::Unseen) {
            deadline.allow_checking()?;
            let Actions { mover, outcomes } = self.ask(state).map_err(|error| error.to_string())?;
            let edges = graph.edges_from(state).iter().map(|edge| {
                let action = &self.labels[usize::from(edge.label)];
                (action, &self.states[edge.to as usize], &graph.payoffs[usize::from(edge.payoff)])
            });
            if mover != listed || !edges.eq(outcomes.iter().map(|it| (&it.0, &it.1, &it.2))) {
                return Err("a state has other edges".into());
            }
        }
        Ok(())
    }
}
