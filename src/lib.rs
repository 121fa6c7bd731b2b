//! Unsupervised morphological paradigm completion that keeps up with a growing corpus.
//!
//! An [`Engine`] holds verses and lemmas. Stage changes to them, then [`Engine::commit`]: the
//! [`Revision`] says what changed, and [`Engine::tables`] has every lemma's paradigm.
//! [`Settings`] choose the [`Method`], and [`formats`] reads and writes files.
//!
//! ```
//! use morphflow::{Engine, Method, Settings};
//!
//! let mut engine = Engine::new(Settings::new(Method::PcsI))?;
//! for lemma in ["walk", "jump", "look"] {
//!     engine.add_lemma(lemma)?;
//! }
//! engine.put("1", "We walked and they jumped.")?;
//! let revision = engine.commit()?;
//! assert_eq!(revision.figures.slots, 1);
//! assert_eq!(engine.tables().cell("look", "*>*ed").unwrap().form, "looked");
//! # Ok::<(), morphflow::Error>(())
//! ```

#![warn(missing_docs)]

mod analyser;
// Public only for the binary's sake.
#[doc(hidden)]
pub mod cli;
mod cluster;
mod engine;
mod error;
mod example;
pub mod formats;
mod live;
mod protocol;
mod sample;
mod service;
mod settings;
mod slot_features;
mod store;
mod study;
mod tables;

pub use analyser::Analyser;
pub use engine::{
    Builder, Candidate, Change, Correction, Discovery, Engine, Evidence, Figures, Occurrence, Progress,
    Question, Revision, Stage, Suggestion, Tree, WordType,
};
pub use error::Error;
pub use example::Example;
pub use morphflow_dataflows::analogy::{Options as AnalogyOptions, Parameters};
pub use morphflow_dataflows::paper::{MAX_ROUNDS, Options as PaperOptions};
pub use morphflow_dataflows::scoring::Score;
pub use morphflow_dataflows::text::Orthography;
pub use morphflow_dataflows::transducer::Options as TransducerOptions;
pub use settings::{Method, Settings};
pub use tables::{Cell, Slot, Source, Tables};
