//! The records and ledgers that `--proof` and `--html` show.
//!
//! `paging::Match::sides` sets up any trial of a match, ready for a referee.
