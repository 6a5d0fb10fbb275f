//! The k-server problem as the referee knows it: no text, and no files.

mod board;
mod instance;
mod k_adversaries;
mod length;
mod metric;
mod metric_shapes;
mod placements;
pub mod players;
mod rules;
pub mod strategies;
mod work_table;

pub use board::{ServerBoard, ServerMove, Trip};
pub use instance::Servers;
pub use k_adversaries::{KAdversaries, ServerRival};
pub use length::{Length, LengthUnit, Total};
pub use metric::{MOST_POINTS, Metric, MetricPoint, MetricShape, Norm, ServerLocation};
pub use metric_shapes::NotAMetric;
pub use placements::Placement;
pub use players::ServerPlayer;
pub use work_table::{WorkTable, optimal_moves};
