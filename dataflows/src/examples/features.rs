//! What speaks for and against one way to fill a cell.

macro_rules! features {
    ($($(#[doc = $doc:literal])* $name:ident,)*) => {
        /// An input of the [`Ranker`](super::Ranker). Each is scaled to lie roughly between -1 and 2.
        #[derive(Clone, Copy, Debug)]
        pub(super) enum Feature {
            $($(#[doc = $doc])* $name,)*
        }

        /// The names of the features, in order.
        pub const FEATURES: &[&str] = &[$(stringify!($name),)*];
    };
}

features! {
    // The lemma.
    LemmaLength,
    Examples,
    AttestedShare,
    BestSupportInColumn,
    ColumnAttested,
    RhymeDepth,
    MostRhymes,
    BaseShare,
    // The lemma and the example.
    SharedEnd,
    SharedEndBehind,
    SharedConsonants,
    SharedShape,
    SharedStart,
    SameInitialKind,
    SameTrigger,
    SameSyllables,
    SameWords,
    ExampleLength,
    Irregularity,
    Alternative,
    // The analogy, in this cell.
    SharedBeyondEnding,
    StemShare,
    StemChanges,
    IsPlain,
    RemovesMore,
    Imposed,
    Spared,
    RemovedConsonants,
    SameLetterAtJoin,
    SameKindAtJoin,
    SameStemVowel,
    VowelAtJoin,
    MissesStart,
    ReplacesStart,
    CopiesStart,
    Reduplication,
    Unharmonised,
    ChangesStem,
    Doubles,
    // The draft's other cells.
    TableSupport,
    TableRegret,
    SeriesSupport,
    SeriesRegret,
    SeriesSize,
    NeighbourSupport,
    NeighbourRegret,
    // The repair.
    IsRepair,
    RepairOld,
    RepairNew,
    RepairOfVowels,
    RepairDoubles,
    RepairGain,
    RepairLoss,
    RepairGainers,
    RepairRest,
    RepairLongestRest,
    RepairDepth,
    RepairPastJoin,
    UnrepairedSupport,
    UnrepairedVotes,
    RepairInPrefix,
    RepairNoLetter,
    SameNextGain,
    SameNextLoss,
    // The form.
    Attested,
    OfBase,
    Rhymes,
    CloseRhymes,
    Regret,
    IsLemma,
    Votes,
    PlainVotes,
    OtherColumn,
    EndsLikeExample,
    EndsLikeAll,
    LengthChange,
    RarestPair,
    RarestTriple,
    EndingCount,
    RarestVowels,
    // The unsupervised method.
    OnlyUnsupervised,
    InUnsupervised,
    Agreement,
    AgreementBehind,
    BestAgreement,
    // What a first ranking made of the whole table.
    Belief,
    TableBelief,
    SeriesBelief,
    NeighbourBelief,
    BeliefElsewhere,
    MeanBelief,
}

/// The place of the first of the features that come from a first ranking. They are the last ones.
pub const FIRST_BELIEF: usize = Feature::Belief as usize;

/// A value for each of the [`FEATURES`].
#[derive(Clone, Copy, Debug)]
pub struct Features(pub [f32; FEATURES.len()]);

impl Default for Features {
    fn default() -> Self {
        Self([0.0; FEATURES.len()])
    }
}

impl std::ops::Index<Feature> for Features {
    type Output = f32;

    fn index(&self, feature: Feature) -> &f32 {
        &self.0[feature as usize]
    }
}

impl std::ops::IndexMut<Feature> for Features {
    fn index_mut(&mut self, feature: Feature) -> &mut f32 {
        &mut self.0[feature as usize]
    }
}
