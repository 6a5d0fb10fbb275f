//! Each day of the season, a side that has no skis rents them for 1 or buys them for B.

use nemesis_engine::{Board, Foul, Game, Optimum};

/// Ski rental. A request is the next day, counted from 1, and a move is whether to buy.
#[derive(Clone, Copy)]
pub struct Ski {
    pub price: u64,
}

/// One side's season so far.
#[derive(Clone, Copy)]
pub struct Season {
    pub price: u64,
    pub days: u64,
    pub bought_on: Option<u64>,
    pub paid: u64,
}

impl Ski {
    /// (1 − 1/B)^days: the chance that a geometric season lasts longer than this.
    pub fn survival(self, days: u64) -> f64 {
        libm::pow(1.0 - 1.0 / self.price as f64, days as f64)
    }
}

impl Game for Ski {
    type Request = u64;
    type Move = bool;
    type Cost = f64;
    type Board = Season;
    type Rival = Season;
    type Optimum = Self;

    fn board(&self) -> Season {
        Season { price: self.price, days: 0, bought_on: None, paid: 0 }
    }

    fn rival(&self) -> Season {
        self.board()
    }

    fn own_board(rival: &Season) -> Option<&Season> {
        Some(rival)
    }

    fn optimum(&self) -> Self {
        *self
    }

    fn admit(&self, previous: Option<&u64>, &day: &u64) -> Result<(), Foul> {
        let is_next = day == previous.unwrap_or(&0) + 1;
        if is_next { Ok(()) } else { Err(Foul::new(format!("skips to day {day}"))) }
    }
}

impl Board<Ski> for Season {
    fn serve(&mut self, &day: &u64, &buys: &bool) -> Result<(), Foul> {
        if buys && self.bought_on.is_some() {
            return Err(Foul::new("buys a second pair of skis"));
        }
        self.paid += if buys { self.price } else { u64::from(self.bought_on.is_none()) };
        (self.days, self.bought_on) = (day, self.bought_on.or(buys.then_some(day)));
        Ok(())
    }

    fn cost(&self) -> f64 {
        self.paid as f64
    }
}

/// In hindsight, one rents throughout or buys on the first morning.
impl Optimum<Ski> for Ski {
    fn charge(&mut self, &day: &u64) -> f64 {
        day.min(self.price) as f64
    }
}
