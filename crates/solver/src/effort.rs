//! The limits of a search, and news of its progress.

use crate::error::Error;
use std::time::Duration;
use web_time::Instant;

/// The number of states at which a search stops, unless told otherwise. They take about 1 GB.
pub const DEFAULT_BUDGET: usize = 5_000_000;

/// The largest budget. It keeps the edges' indices within 32 bits.
pub const MOST_BUDGET: usize = 160_000_000;

/// The memory that each state of the budget may take. Large states use the budget up sooner.
const BYTES_PER_STATE: usize = 200;

/// Where a search stops.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The most states. It limits memory too, to about 200 bytes for each.
    pub budget: usize,
    /// The most time for one question, with its set-up and its check.
    pub time: Option<Duration>,
}

impl Default for Limits {
    fn default() -> Self {
        Self { budget: DEFAULT_BUDGET, time: None }
    }
}

impl Limits {
    /// For a side that is solved in order to play: `Worst` or `Best`.
    pub const FOR_PLAY: Self = Self { budget: 1_000_000, time: Some(Duration::from_secs(120)) };

    pub(crate) fn has_room_for(&self, bytes: usize) -> bool {
        bytes / BYTES_PER_STATE <= self.budget.max(10_000)
    }
}

/// What a long search is doing, and on how many states.
#[derive(Clone, Copy, Debug)]
pub enum Activity {
    /// It is still meeting new states.
    Exploring(usize),
    /// It is looking for the worst strategy.
    Weighing(usize),
    /// The checker is at work.
    Checking(usize),
}

/// Why a search ended early.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The states, or the memory that goes with them, used up this budget.
    Budget(usize),
    /// This time is up.
    Time(Duration),
    /// Any other reason, in whole sentences and with its remedy.
    Other(String),
}

/// The limits of some searches, their clock, and whom they tell of their progress.
pub struct Effort<'a> {
    /// They hold for each question.
    pub limits: Limits,
    started: Instant,
    progress: Option<&'a mut dyn FnMut(Activity)>,
}

impl Default for Effort<'_> {
    fn default() -> Self {
        Self::new(Limits::default())
    }
}

impl<'a> Effort<'a> {
    /// Starts the clock.
    pub fn new(limits: Limits) -> Self {
        Self { limits, started: Instant::now(), progress: None }
    }

    /// Tells `progress` how each search is going.
    pub fn watched(self, progress: &'a mut dyn FnMut(Activity)) -> Self {
        Self { progress: Some(progress), ..self }
    }

    /// Starts the clock again, for another question.
    pub fn restart(&mut self) {
        self.started = Instant::now();
    }

    pub(crate) fn tell(&mut self, progress: Activity) {
        self.progress.iter_mut().for_each(|listener| listener(progress));
    }

    /// The moment at which this share of the question's time is up.
    pub fn deadline(&self, share: f64) -> Deadline {
        let end = |time: Duration| Some((self.started.checked_add(time.mul_f64(share))?, time));
        Deadline(self.limits.time.and_then(end))
    }

    /// Runs a part of the checker. It may go a quarter past the time limit, since a check that is
    /// cut short proves nothing. It gives up by returning any error after its deadline.
    pub fn check<T>(
        &self,
        checker: impl FnOnce(Deadline) -> Result<T, String>,
    ) -> Result<T, Error> {
        let deadline = self.deadline(1.25);
        checker(deadline).or_else(|objection| {
            deadline.check()?;
            Err(Error::Unproved(objection))
        })
    }
}

/// When some work must end, with the time limit that this comes from. By default it is never.
#[derive(Clone, Copy, Default)]
pub struct Deadline(Option<(Instant, Duration)>);

impl Deadline {
    /// Fails once the deadline has passed.
    pub fn check(self) -> Result<(), Stop> {
        match self.0 {
            Some((end, limit)) if Instant::now() >= end => Err(Stop::Time(limit)),
            _ => Ok(()),
        }
    }

    /// The same for the checker, whose errors are text.
    pub fn allow_checking(self) -> Result<(), String> {
        self.check().map_err(|_| "the time is up".into())
    }

    pub(crate) fn earlier_by(self, time: Duration) -> Self {
        Self(self.0.map(|(end, limit)| (end.checked_sub(time).unwrap_or(end), limit)))
    }
}
