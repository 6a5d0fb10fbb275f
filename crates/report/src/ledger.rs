//! Proof ledgers as text, within 80 columns. `text::grid` lays out tables, and `phrases` has the wording.
