//! Everything besides verses and lemmas that the tables depend on.

use std::fmt;
use std::str::FromStr;

use morphflow_dataflows::paper::Generator;
use morphflow_dataflows::{Analysis, Sources, analogy, paper};
use serde::{Deserialize, Serialize};

use crate::{AnalogyOptions, Error, MAX_ROUNDS, Orthography, PaperOptions, TransducerOptions};

/// A way to fill the tables. Those named `Pcs` are the systems of Jin et al. (2020).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "&str", try_from = "String")]
#[non_exhaustive]
pub enum Method {
    /// `analogy`: the most accurate.
    #[default]
    Analogy,
    /// `pcs-i`: each frequent edit tree is a slot.
    PcsI,
    /// `pcs-i+ii-a`: the same after one round of discovering lemmas.
    PcsLemmasA,
    /// `pcs-i+ii-b`: the same after two rounds.
    PcsLemmasB,
    /// `pcs-i+iii-c`: trees merge into slots, and affix rules fill the gaps.
    PcsSlotsC,
    /// `pcs-i+iii-h`: trees merge into slots, and a neural transducer fills the gaps.
    PcsSlotsH,
    /// `pcs-i+ii+iii-c`: all the steps, with affix rules.
    PcsFullC,
    /// `pcs-i+ii+iii-h`: all the steps, with the transducer.
    PcsFullH,
}

impl Method {
    /// Every method: the default, then the paper's in its order.
    pub const ALL: &[Self] = &[
        Self::Analogy,
        Self::PcsI,
        Self::PcsLemmasA,
        Self::PcsLemmasB,
        Self::PcsSlotsC,
        Self::PcsSlotsH,
        Self::PcsFullC,
        Self::PcsFullH,
    ];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Analogy => "analogy",
            Self::PcsI => "pcs-i",
            Self::PcsLemmasA => "pcs-i+ii-a",
            Self::PcsLemmasB => "pcs-i+ii-b",
            Self::PcsSlotsC => "pcs-i+iii-c",
            Self::PcsSlotsH => "pcs-i+iii-h",
            Self::PcsFullC => "pcs-i+ii+iii-c",
            Self::PcsFullH => "pcs-i+ii+iii-h",
        }
    }

    /// For the paper's systems, their rounds of discovery and their generator.
    fn recipe(self) -> Option<(u32, Generator)> {
        match self {
            Self::Analogy => None,
            Self::PcsI => Some((0, Generator::Trees)),
            Self::PcsLemmasA => Some((1, Generator::Trees)),
            Self::PcsLemmasB => Some((2, Generator::Trees)),
            Self::PcsSlotsC => Some((0, Generator::AffixRules)),
            Self::PcsSlotsH => Some((0, Generator::Transducer)),
            Self::PcsFullC => Some((1, Generator::AffixRules)),
            Self::PcsFullH => Some((1, Generator::Transducer)),
        }
    }

    pub(crate) fn has_tagger(self) -> bool {
        self.recipe().is_some_and(|(_, generator)| generator != Generator::Trees)
    }

    pub(crate) fn has_transducer(self) -> bool {
        self.recipe().is_some_and(|(_, generator)| generator == Generator::Transducer)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|method| method.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names: Vec<&str> = Self::ALL.iter().map(|method| method.name()).collect();
            Error::Settings(format!("there is no method {name:?}; choose from {}", names.join(", ")))
        })
    }
}

impl From<Method> for &str {
    fn from(method: Method) -> Self {
        method.name()
    }
}

impl TryFrom<String> for Method {
    type Error = Error;

    fn try_from(name: String) -> Result<Self, Error> {
        name.parse()
    }
}

/// The method and its options. The same settings, verses and lemmas give the same tables.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Settings {
    /// How the tables are filled.
    pub method: Method,
    /// What counts as a word.
    pub orthography: Orthography,
    /// Rounds of discovering lemmas, if not the method's own number. [`MAX_ROUNDS`] goes on until
    /// nothing changes.
    pub rounds: Option<u32>,
    /// Whether the lemmas fall into word classes, each with slots of its own: those of
    /// [`Engine::set_word_classes`](crate::Engine::set_word_classes), or else those that the text shows.
    pub word_classes: bool,
    /// Whether the text's largest lexemes get lemmas and tables too. These always fall into classes.
    pub find_lemmas: bool,
    /// For the default method.
    pub analogy: AnalogyOptions,
    /// For the paper's methods.
    pub paper: PaperOptions,
    /// For the methods that end in `-h`.
    pub transducer: TransducerOptions,
}

impl Settings {
    /// The method with its default options.
    pub fn new(method: Method) -> Self {
        Self { method, ..Self::default() }
    }

    /// Refuses an option that is out of range, or that the method would ignore.
    pub(crate) fn validate(&self) -> Result<(), Error> {
        self.paper.validate().and(self.transducer.validate()).map_err(Error::Settings)?;
        self.analogy.parameters.validate().map_err(Error::Settings)?;
        let method = self.method;
        let problem = if self.rounds.is_some_and(|rounds| rounds > MAX_ROUNDS) {
            format!("too many rounds; give a number from 0 to {MAX_ROUNDS}, or \"all\"")
        } else if self.analogy.slots == Some(0) {
            "slots is 0; give the rough number of forms in a paradigm".to_owned()
        } else if method != Method::Analogy && self.analogy != AnalogyOptions::default() {
            format!(
                "{method} takes neither --slots nor --periphrasis nor --set; leave out --method to use them"
            )
        } else if method == Method::Analogy && self.paper != PaperOptions::default() {
            "the paper's hyperparameters need one of its methods, such as --method pcs-i+ii+iii-c".to_owned()
        } else if method.has_transducer() && (self.word_classes || self.find_lemmas) {
            format!("{method} trains on one word class; give --lemmas of one, or choose another method")
        } else if !method.has_transducer() && self.transducer != TransducerOptions::default() {
            format!("{method} has no transducer; its options need a method that ends in -h")
        } else {
            return Ok(());
        };
        Err(Error::Settings(problem))
    }

    pub(crate) fn wire<'scope>(&self, sources: &Sources<'scope>) -> Analysis<'scope> {
        match self.method.recipe() {
            None => analogy::wire(sources, self.rounds, &self.analogy),
            Some((rounds, generator)) => {
                paper::wire(sources, self.rounds.unwrap_or(rounds), generator, &self.paper)
            }
        }
    }
}
