//! The built-in ways to choose requests. Wrap one in its class to get an adversary.

mod cyclic;
mod diffuse;
mod k_caches;
mod markov;
mod missing_page;
mod shadow;
mod uniform;
mod walk;
mod working_set;
mod zipf;

#[doc(inline)]
pub use crate::sequence::Sequence;
pub use cyclic::Cyclic;
#[doc(hidden)]
pub use diffuse::Diffuse;
pub use k_caches::KCaches;
#[doc(hidden)]
pub use markov::Markov;
pub use missing_page::MissingPage;
pub use shadow::Shadow;
pub use uniform::Uniform;
#[doc(hidden)]
pub use walk::Walk;
pub use working_set::WorkingSet;
pub use zipf::Zipf;

use super::{Cache, Page, Paging};
use crate::{Coins, Foul, ObliviousStrategy, OfflineStrategy, Refusal};

/// What a strategy answers when it is asked for a request.
type Next = Result<Option<Page>, Foul>;
