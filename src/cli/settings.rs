//! The options that decide what the tables are.

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::input::OrthographyArgs;
use crate::{MAX_ROUNDS, Method, Parameters, Settings};

/// The method and its options.
#[derive(Clone, Debug, Default, clap::Parser)]
pub struct SettingsArgs {
    /// How to fill the tables [default: analogy]
    #[arg(long, value_name = "M", value_parser = method_parser(), ignore_case = true)]
    method: Option<Method>,
    #[command(flatten)]
    tuning: TuningArgs,
}

impl SettingsArgs {
    /// The default settings, with what was given.
    pub fn settings(&self) -> Settings {
        self.apply(Settings::default())
    }

    /// Changes what was given on the command line, and leaves the rest.
    pub fn apply(&self, mut settings: Settings) -> Settings {
        settings.method = self.method.unwrap_or(settings.method);
        self.tuning.apply(settings)
    }
}

fn method_parser() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name()))
        .try_map(|name| name.parse::<Method>())
}

/// Everything but the method.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct TuningArgs {
    /// The paradigm has about this many forms
    #[arg(long, value_name = "N")]
    slots: Option<usize>,
    /// Add forms of several words, such as an auxiliary with a participle
    #[arg(long)]
    periphrasis: bool,
    /// Rounds of discovering lemmas, or "all" to go on until nothing changes [default: the method's]
    #[arg(long, value_name = "N", value_parser = rounds)]
    rounds: Option<u32>,
    /// Change a threshold or weight of the default method; `morphflow parameters` lists them (may be repeated)
    #[arg(long, value_name = "NAME=X", value_parser = parameter, hide_short_help = true)]
    set: Vec<(String, f64)>,
    #[command(flatten)]
    orthography: OrthographyArgs,
    #[command(flatten)]
    paper: PaperArgs,
    #[command(flatten)]
    transducer: TransducerArgs,
}

impl TuningArgs {
    /// Changes what was given on the command line, and leaves the rest.
    pub fn apply(&self, mut settings: Settings) -> Settings {
        settings.analogy.slots = self.slots.or(settings.analogy.slots);
        settings.analogy.periphrasis |= self.periphrasis;
        settings.rounds = self.rounds.or(settings.rounds);
        for (name, value) in &self.set {
            settings.analogy.parameters.set(name, *value).expect("the parser has tried it");
        }
        self.orthography.apply(&mut settings.orthography);
        self.paper.apply(&mut settings.paper);
        self.transducer.apply(&mut settings.transducer);
        settings
    }
}

/// A parameter of the default method with a value that it takes.
pub fn parameter(text: &str) -> Result<(String, f64), String> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=X, such as max_lemmas=500")?;
    let value = value.trim().parse().map_err(|_| format!("{name} takes a number, not {value:?}"))?;
    let tried = Parameters::default().set(name, value);
    tried.map_err(|problem| format!("{problem}; `morphflow parameters` lists the defaults"))?;
    Ok((name.to_owned(), value))
}

fn rounds(text: &str) -> Result<u32, String> {
    match text.parse() {
        Ok(rounds) if rounds <= MAX_ROUNDS => Ok(rounds),
        _ if text == "all" => Ok(MAX_ROUNDS),
        _ => Err(format!("expected a number from 0 to {MAX_ROUNDS}, or \"all\"")),
    }
}

/// Declares flags that override the fields of the same names. Only `--help` lists them, not `-h`.
macro_rules! overrides {
    ($args:ident for $options:ty, $heading:literal { $($(#[$help:meta])* $field:ident: $kind:ty,)* }) => {
        #[derive(Clone, Debug, Default, clap::Args)]
        struct $args {$(
            $(#[$help])*
            #[arg(long, value_name = "X", help_heading = $heading, hide_short_help = true)]
            #[arg(allow_negative_numbers = true)]
            $field: Option<$kind>,
        )*}

        impl $args {
            fn apply(&self, options: &mut $options) {
                $(options.$field = self.$field.unwrap_or(options.$field);)*
            }
        }
    };
}

overrides!(PaperArgs for crate::PaperOptions, "The paper's hyperparameters (pcs-* methods)" {
    /// λ_P: the share of a lemma that a candidate must contain in one piece [default: 0.5]
    overlap: f64,
    /// φ_FC: the share of the lemmas that a kept tree needs [default: 0.05]
    tree_share: f64,
    /// The support that a kept tree needs in any case [default: 2]
    min_support: f64,
    /// φ_NL: a new lemma needs forms for more than this share of the kept trees [default: 0.2]
    lemma_share: f64,
    /// A new lemma needs more forms than this in any case [default: 3]
    min_forms: u32,
    /// θ_NL: a lemma of round i weighs this to the power of i [default: 0.5]
    decay: f64,
    /// λ_S: slots merge while their cosine is above this [default: 0.3]
    similarity: f64,
    /// The number of tags around a form that describe its slot [default: 3]
    window: u32,
    /// The tagger's number of states [default: 8]
    states: u32,
});

overrides!(TransducerArgs for crate::TransducerOptions, "The transducer (methods that end in -h)" {
    /// The most passes over the examples [default: 20]
    epochs: usize,
    /// Stop after this many epochs with no gain [default: 5]
    patience: usize,
    /// The hypotheses kept during search [default: 4]
    beam: usize,
    /// The units of each LSTM [default: 200]
    hidden: usize,
    /// The size of a character's embedding [default: 100]
    embedding: usize,
    /// The size of a slot's embedding [default: 20]
    slot_embedding: usize,
    /// The most examples in one update [default: 32]
    batch: usize,
    /// Adam's step size [default: 0.003]
    learning_rate: f64,
    /// The share of the examples that decides when to stop [default: 0.2]
    held_out: f64,
    /// The share of the examples costed by rolling the model out [default: 0]
    roll_out: f64,
    /// The higher, the longer training follows the expert [default: 12]
    roll_in_decay: f64,
    /// Decides every random choice in training [default: 0]
    seed: u64,
});
