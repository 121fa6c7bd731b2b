//! The affix rules of the CoNLL-SIGMORPHON 2017 baseline (Cotterell et al. 2017).

mod alignment;
mod rules;

pub use alignment::prefix_bias;
pub use rules::AffixRules;
pub(crate) use rules::Reach;
