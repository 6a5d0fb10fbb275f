//! Ski rental for the solver: a player's exact strict ratio, and the sides `Worst` and `Best`.

use super::players::Skier;
use super::rules::{Season, Ski};
use nemesis_engine::{Class, Distribution, Expectation, Foul, Game, Refusal};
use nemesis_matches::Match;
use nemesis_matches::named_side::NamedSide;
use nemesis_scenarios::solve::{PlayableModel, Question, after_request, solved_for};
use nemesis_solver::{Actions, Effort, Error, Fraction, Model, Mover, Payoff, fraction, whole};

/// The last day on which a player with coins may buy. Karlin's odds have B·log B digits.
const LAST_DAY: u64 = 1000;

const SNOW_AND_BUY: &str = "snow+buy";

pub fn question(of: &Match<Ski>) -> nemesis_syntax::Result<Question> {
    let question = Question::of_model(of, |of, effort| match of.named_player.name {
        "Best" => Ok(SkiModel { price: of.game.price, class: Class::Oblivious, renting: None }),
        _ => SkiModel::of(of, effort),
    });
    Ok(question.with_size("B", "price", of.game.price))
}

/// The day on which the best player without coins buys.
pub fn best_day(named: &NamedSide, price: u64) -> nemesis_syntax::Result<u64> {
    let model = SkiModel { price, class: Class::Oblivious, renting: None };
    let solved = solved_for(named, |_| Ok(model))?;
    let morning = |day| SkiState { day, is_players_turn: true, ..SkiState::default() };
    Ok((1..=price).find(|&day| solved.best(&morning(day)) == Some(&"buy")).unwrap_or(u64::MAX))
}

/// The chance that the player has no skis by a day's evening, and the last day on which that falls.
type Renting = (Box<dyn Fn(u64) -> Fraction + Send + Sync>, u64);

pub struct SkiModel {
    price: u64,
    class: Class,
    /// `None` leaves each move to the player.
    renting: Option<Renting>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct SkiState {
    /// It stops counting once neither the player nor the optimum can tell the days apart.
    day: u64,
    /// An oblivious adversary never learns this.
    bought: bool,
    own_bought: bool,
    is_players_turn: bool,
}

impl Model for SkiModel {
    type State = SkiState;
    type Action = &'static str;
    const STRICT: bool = true;

    fn start(&self) -> SkiState {
        SkiState::default()
    }

    fn actions(&self, &now: &SkiState, actions: &mut Actions<Self>) -> Result<(), Error> {
        let (price, last_day) = (self.price, self.renting.as_ref().map_or(0, |it| it.1));
        if now.is_players_turn {
            actions.mover = Mover::Player;
            let next = SkiState { is_players_turn: false, ..now };
            // Once the optimum has stopped paying, to put off the purchase only adds rent.
            if now.day <= price {
                actions.add("rent", next, whole(1), whole(0));
            }
            actions.add("buy", SkiState { bought: true, ..next }, whole(price), whole(0));
            return Ok(());
        }
        let moves = match self.class {
            Class::AdaptiveOnline if now.own_bought => vec![("snow", 0)],
            // Against `Rent`, any day of purchase is unbounded, and the first shows it soonest.
            Class::AdaptiveOnline if last_day == 0 => vec![(SNOW_AND_BUY, price)],
            Class::AdaptiveOnline => vec![("snow+rent", 1), (SNOW_AND_BUY, price)],
            _ => vec![("snow", u64::from(now.day < price))],
        };
        for (name, paid) in moves {
            let next = self.next_day(now, name);
            let Some((renting, _)) = self.renting.as_ref().filter(|_| !now.bought) else {
                let next = SkiState { is_players_turn: !now.bought, ..next };
                actions.add(name, next, whole(0), whole(paid));
                continue;
            };
            let [before, after] = [now.day, next.day].map(|day| renting(day.min(last_day)));
            if self.class == Class::Oblivious {
                actions.add(name, next, (before - &after) * whole(price) + after, whole(paid));
                continue;
            }
            let rents = after / before;
            let payoff =
                |own, chance| Payoff { online: whole(own), adversary: whole(paid), chance };
            actions.add_outcome(name, next, payoff(1, rents.clone()));
            let bought = SkiState { bought: true, ..next };
            actions.add_outcome(name, bought, payoff(price, whole(1) - rents));
        }
        Ok(())
    }

    fn describe(&self, now: &SkiState) -> String {
        let turn = if now.is_players_turn { ", to move" } else { "" };
        let bought = if now.bought { ", bought" } else { "" };
        let own_bought = if now.own_bought { ", the adversary has skis" } else { "" };
        format!("day {}{turn}{bought}{own_bought}", now.day)
    }
}

impl SkiModel {
    /// The state after the adversary's `action`, before the player's move.
    fn next_day(&self, now: SkiState, action: &str) -> SkiState {
        let horizon = self.price.max(self.renting.as_ref().map_or(0, |it| it.1));
        let own_bought = now.own_bought || action == SNOW_AND_BUY;
        SkiState { day: now.day.min(horizon) + 1, own_bought, ..now }
    }
}

impl PlayableModel for SkiModel {
    type Rules = Ski;

    fn of(paired: &Match<Ski>, effort: &Effort<'_>) -> Result<Self, Error> {
        let price = paired.game.price;
        let renting: Option<Renting> = match *paired.player {
            Skier::Rent => Some((Box::new(|_| whole(1)), 0)),
            Skier::BuyOn(last) => Some((Box::new(move |day| whole((day < last) as u8)), last)),
            Skier::Karlin => {
                let left =
                    move |day| whole(1) - fraction(price - 1, price).pow((price - day) as i32);
                let at_first = (price <= LAST_DAY).then(|| left(0));
                at_first.map(|all| (Box::new(move |day| left(day) / &all) as _, price))
            }
            Skier::Script(_) => follow_coins(paired, effort)?,
        };
        let reason = format!("the player may still be renting after {LAST_DAY} days");
        let remedy = "lower the price, or play it against `StopWhenBought`";
        let renting = Some(renting.ok_or(Refusal::new(reason, remedy))?);
        Ok(Self { price, class: paired.label.class, renting })
    }

    fn moves(&action: &&str, player: &Season) -> (u64, bool) {
        (player.days + 1, action == SNOW_AND_BUY)
    }

    fn after(&self, &now: &SkiState, action: &&str, player: &Season) -> Result<SkiState, Foul> {
        let bought = player.bought_on.is_some() && self.class != Class::Oblivious;
        Ok(SkiState { bought, ..self.next_day(now, action) })
    }
}

/// Runs a script on every fall of its coins until it is sure to have bought, if that is soon enough.
fn follow_coins(of: &Match<Ski>, effort: &Effort<'_>) -> Result<Option<Renting>, Error> {
    let mut skiers = Distribution::certain((Box::new(Skier::clone(&of.player)), of.game.board()));
    let mut days = vec![whole(1)];
    for day in 1..=LAST_DAY {
        effort.deadline(1.0).check()?;
        skiers = after_request::<Ski>(&skiers, &day)?;
        match skiers.expected(|(_, season)| season.bought_on.is_none().into()) {
            Expectation::Exact(renting) => days.push(renting),
            Expectation::Rounded(_) => return Err(nemesis_solver::uncountable().into()),
        }
        if days.ends_with(&[whole(0)]) {
            return Ok(Some((Box::new(move |day| days[day as usize].clone()), day)));
        }
    }
    Ok(None)
}
