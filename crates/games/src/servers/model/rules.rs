//! The rules: a request for a point is served by moving a server there, and costs the distance.

use super::fleet::{Dispatch, Fleet};
use super::instance::Servers;
use super::k_adversaries::ServerRival;
use super::metric::Site;
use super::work::WorkTable;
use nemesis_engine::{Foul, Game};

impl Game for Servers {
    type Request = Site;
    type Move = Dispatch;
    type Cost = f64;
    type Board = Fleet;
    type Rival = ServerRival;
    type Optimum = WorkTable;

    fn board(&self) -> Fleet {
        Fleet::new(self)
    }

    fn rival(&self) -> ServerRival {
        ServerRival::One(self.board())
    }

    fn optimum(&self) -> WorkTable {
        WorkTable::new(self)
    }

    fn admit(&self, _previous: Option<&Site>, request: &Site) -> Result<(), Foul> {
        match request.index() < self.metric().points() {
            true => Ok(()),
            false => Err(Foul::new(format!("requests point {request}, which the metric lacks"))),
        }
    }
}
