//! The rules: a request for a point is served by moving a server there, and costs the distance.

use super::board::{ServerBoard, ServerMove};
use super::instance::Servers;
use super::k_adversaries::ServerRival;
use super::metric::MetricPoint;
use super::work_table::WorkTable;
use nemesis_engine::{Foul, Game};

impl Game for Servers {
    type Request = MetricPoint;
    type Move = ServerMove;
    type Cost = f64;
    type Board = ServerBoard;
    type Rival = ServerRival;
    type Optimum = WorkTable;

    fn board(&self) -> ServerBoard {
        ServerBoard::new(self)
    }

    fn rival(&self) -> ServerRival {
        ServerRival::OneSet(self.board())
    }

    fn own_board(rival: &ServerRival) -> Option<&ServerBoard> {
        rival.board()
    }

    fn optimum(&self) -> WorkTable {
        WorkTable::new(self)
    }

    fn admit(&self, _previous: Option<&MetricPoint>, request: &MetricPoint) -> Result<(), Foul> {
        match request.index() < self.metric().point_count() {
            true => Ok(()),
            false => Err(Foul::new(format!("requests point {request}, which the metric lacks"))),
        }
    }
}
