//! Small models against a search through every strategy, and games with known ratios.

use nemesis_engine::Coins;
use nemesis_solver::*;
use std::time::Duration;

/// For each state and action, the outcomes: the next state, and both costs. They are equally likely.
#[derive(Clone, Debug)]
struct Listed {
    actions: Vec<Vec<Vec<(usize, u32, u32)>>>,
    is_players: Vec<bool>,
    /// Every cost is this many times as much.
    scale: Fraction,
}

impl Model for Listed {
    type State = usize;
    type Action = usize;

    fn start(&self) -> usize {
        0
    }

    fn actions(&self, &state: &usize, actions: &mut Actions<Self>) -> Result<()> {
        if self.is_players[state] {
            actions.mover = Mover::Player;
        }
        for (action, outcomes) in self.actions[state].iter().enumerate() {
            for &(next, online, adversary) in outcomes {
                let [online, adversary] = [online, adversary].map(|it| whole(it) * &self.scale);
                let chance = fraction(1, outcomes.len());
                actions.add_outcome(action, next, Payoff { online, adversary, chance });
            }
        }
        Ok(())
    }

    fn describe(&self, state: &usize) -> String {
        state.to_string()
    }
}

const STATES: usize = 5;

impl Listed {
    /// The player pays on every edge, so that every lap has a ratio.
    fn drawn(trial: u64, most_outcomes: usize, has_player: bool) -> Self {
        let coins = &mut Coins::new(1, "model", trial);
        let mut action = |_| {
            let outcomes = 0..=coins.below(most_outcomes);
            outcomes
                .map(|_| (coins.below(STATES), 1 + coins.below(4) as u32, coins.below(4) as u32))
                .collect()
        };
        let actions = (0..STATES).map(|_| (0..2).map(&mut action).collect()).collect();
        let is_players = (0..STATES).map(|_| has_player && coins.below(2) == 0).collect();
        Self { actions, is_players, scale: whole(1) }
    }

    /// The long-run ratio from `state`, when bit s of `picks` is the action in state s.
    fn long_run(&self, picks: usize, state: usize) -> f64 {
        let outcomes = |state: usize| &self.actions[state][picks >> state & 1];
        let mut odds = [0.0; STATES];
        odds[state] = 1.0;
        for _ in 0..3000 {
            // Staying put half of the time makes the odds settle.
            let mut next = odds.map(|odds| odds / 2.0);
            for (from, odds) in odds.iter().enumerate() {
                let share = odds / 2.0 / outcomes(from).len() as f64;
                outcomes(from).iter().for_each(|it| next[it.0] += share);
            }
            odds = next;
        }
        let mean = |cost: fn(&(usize, u32, u32)) -> u32| {
            let at = |it: usize| {
                outcomes(it).iter().map(cost).sum::<u32>() as f64 / outcomes(it).len() as f64
            };
            (0..STATES).map(|state| odds[state] * at(state)).sum::<f64>()
        };
        (mean(|it| it.1) / mean(|it| it.2)).min(1e6)
    }

    fn reachable(&self) -> Vec<usize> {
        let mut states = vec![0];
        for _ in 0..STATES {
            states.extend(
                states.clone().iter().flat_map(|&it| self.actions[it].concat()).map(|it| it.0),
            );
            states.sort_unstable();
            states.dedup();
        }
        states
    }

    fn assert_ratio(&self, expected: f64) {
        let found = match ratio(self.clone()) {
            Ratio::Finite(ratio) => to_f64(&ratio),
            Ratio::Unbounded => 1e6,
        };
        assert!((found - expected).abs() < 1e-6, "{found} for {expected}: {self:?}");
    }
}

fn ratio(model: impl Model) -> Ratio {
    Solved::find(model, &mut Effort::default()).unwrap().bounds().ratio().unwrap().clone()
}

#[test]
fn graphs_and_decision_processes_have_the_ratio_of_their_worst_strategy() {
    for trial in 0..60 {
        let model = Listed::drawn(trial, 1 + trial as usize % 3, false);
        let runs =
            model.reachable().into_iter().flat_map(|it| (0..32).map(move |picks| (picks, it)));
        model.assert_ratio(
            runs.map(|(picks, state)| model.long_run(picks, state)).fold(0.0, f64::max),
        );
    }
}

#[test]
fn a_game_of_two_has_the_ratio_of_the_best_reply_to_the_worst_strategy() {
    for trial in 0..150 {
        let model = Listed::drawn(trial, 1, true);
        let own: usize =
            (0..STATES).map(|state| usize::from(model.is_players[state]) << state).sum();
        let runs: Vec<f64> = (0..32).map(|picks| model.long_run(picks, 0)).collect();
        let reply =
            |picks: usize| (0..32).map(|it| runs[picks & !own | it & own]).fold(1e6, f64::min);
        model.assert_ratio((0..32).map(reply).fold(0.0, f64::max));
    }
}

#[test]
fn a_chain_is_bounded_from_below_within_two_thousandths() {
    // Each state pays 1 to move on, or with the same chance pays 2 and goes back to the start.
    let step = |state: usize| vec![vec![((state + 1) % 5, 1, 1), (0, 2, state as u32 % 2)]];
    let chain =
        Listed { actions: (0..5).map(step).collect(), is_players: vec![false; 5], scale: whole(1) };
    let Ratio::Finite(exact) = ratio(chain.clone()) else { panic!("the adversary pays") };
    let bound = chain_bound(chain, &mut Effort::default()).unwrap().unwrap();
    assert!(Ratio::Finite(&exact - fraction(2, 1000)) < bound && bound <= Ratio::Finite(exact));
}

#[test]
fn costs_beyond_128_bits_change_no_ratio() {
    for trial in 0..30 {
        let model = Listed::drawn(trial, 1 + trial as usize % 2, trial % 4 == 0);
        for scale in [whole(1u64 << 58), fraction(3, 2).pow(200)] {
            assert_eq!(ratio(Listed { scale, ..model.clone() }), ratio(model.clone()));
        }
    }
}

/// Rent for 1 a day or buy for `price`, with the day of purchase left to the player.
struct Renting {
    price: u32,
}

impl Model for Renting {
    /// The days so far, whether the player has bought, and whether it must answer.
    type State = (u32, bool, bool);
    type Action = &'static str;
    const STRICT: bool = true;

    fn start(&self) -> Self::State {
        (0, false, false)
    }

    fn actions(&self, state: &Self::State, actions: &mut Actions<Self>) -> Result<()> {
        let &(days, owns, is_asked) = state;
        if is_asked {
            actions.mover = Mover::Player;
            actions.add("rent", (days, false, false), whole(1), whole(0));
            actions.add("buy", (days, true, false), whole(self.price), whole(0));
        } else {
            let next = self.price.min(days + 1);
            actions.add("ski", (next, owns, !owns), whole(0), whole(next - days));
        }
        Ok(())
    }

    fn describe(&self, state: &Self::State) -> String {
        format!("{state:?}")
    }
}

#[test]
fn a_strict_ratio_has_no_constant_and_its_best_player_breaks_even() {
    for price in 2..=12 {
        let solved = Solved::find(Renting { price }, &mut Effort::default()).unwrap();
        let upper = solved.bounds().upper.unwrap();
        assert_eq!(upper.ratio, Ratio::Finite(whole(2) - fraction(1, price)));
        assert_eq!(upper.constant, whole(0));
        let buys = (1..=price).find(|&day| solved.best(&(day, false, true)) == Some(&"buy"));
        assert_eq!(buys, Some(price));
        assert_eq!(solved.worst(&(1, false, false)), Some(&"ski"));
        assert_eq!(solved.worst(&(1, true, false)), None);
    }
}

/// A short cycle beside a road that never ends.
struct Endless;

impl Model for Endless {
    type State = u64;
    type Action = &'static str;

    fn start(&self) -> u64 {
        0
    }

    fn actions(&self, &state: &u64, actions: &mut Actions<Self>) -> Result<()> {
        actions.add("on", state + 1, whole(0), whole(0));
        actions.add("back", 0, whole(2), whole(1));
        Ok(())
    }

    fn describe(&self, state: &u64) -> String {
        state.to_string()
    }
}

#[test]
fn a_check_that_runs_out_of_time_proves_nothing_and_blames_nobody() {
    let late = Effort::new(Limits { time: Some(Duration::ZERO), ..Limits::default() });
    let stopped = late.check(|deadline| deadline.allow_checking());
    assert!(matches!(stopped, Err(Error::Stopped(Stop::Time(_)))));
    let rejected = Effort::default().check(|_| Err::<(), _>("it is wrong".into()));
    assert!(matches!(rejected, Err(Error::Unproved(_))));
}

#[test]
fn a_search_stops_at_either_limit_with_the_bounds_that_it_has() {
    let within = |limits| Solved::find(Endless, &mut Effort::new(limits)).unwrap().bounds();
    let bounds = within(Limits { budget: 100, time: None });
    assert_eq!(bounds.stop, Some(Stop::Budget(100)));
    assert_eq!((bounds.ratio(), bounds.at_most()), (None, None));
    assert_eq!(bounds.at_least(), Some(&Ratio::Finite(whole(2))));
    let bounds = within(Limits { time: Some(Duration::ZERO), ..Limits::default() });
    assert_eq!((bounds.ratio(), &bounds.stop), (None, &Some(Stop::Time(Duration::ZERO))));
}
