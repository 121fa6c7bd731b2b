//! Edit trees: the candidates, the seeds that start the search for lemmas, and the kept rules.

mod candidates;
mod kept;
mod readings;
mod seeds;

pub use candidates::candidates;
pub use kept::{attested, kept_rules};
pub(super) use kept::{paradigm, rank, rounded_tokens};
pub(super) use readings::{has_prefix, inflect, inflect_into, is_mark, readings, standing, suffix_rule};
pub use seeds::seeds;
pub(super) use seeds::{TOP_WEIGHT, choose_seeds, seed_evidence, seed_support};
