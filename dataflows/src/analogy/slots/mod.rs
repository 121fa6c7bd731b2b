//! Slots: which rules do one job, and which of those jobs are inflection.
//!
//! ```text
//! attested forms -> contexts -> links between rules -> groups -> ratings -> plans
//! ```

mod choice;
mod clitics;
mod contexts;
mod likeness;
mod link_index;
mod links;
mod loans;
mod merging;
mod odds;
mod rating;
mod spelling;
mod survey;

pub use choice::plans;
pub(super) use choice::{choose_slots, has_room, repeats};
pub use contexts::contexts;
pub(super) use contexts::{form_weight, neighbour_features};
pub(super) use likeness::Profile;
pub(super) use link_index::LinkIndex;
pub use links::links;
pub use merging::groups;
pub(super) use merging::merge;
pub(super) use odds::Odds;
pub use rating::ratings;
pub(super) use rating::{rate, rounded_words};
pub(super) use survey::Survey;
