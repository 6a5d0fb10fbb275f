//! The k-server problem as the referee knows it: no text, and no files.

mod fleet;
mod instance;
mod k_adversaries;
mod metric;
mod metric_shapes;
mod placements;
pub mod players;
mod ruler;
mod rules;
pub mod strategies;
mod work;

pub use fleet::{Dispatch, Fleet, Trip};
pub use instance::Servers;
pub use k_adversaries::{KAdversaries, ServerRival};
pub use metric::{MOST_POINTS, Metric, MetricShape, Norm, Site, Spot};
pub use metric_shapes::Flaw;
pub use placements::Placement;
pub use players::ServerPlayer;
pub use ruler::{Length, Ruler, Total};
pub use work::{WorkTable, optimal_moves};
