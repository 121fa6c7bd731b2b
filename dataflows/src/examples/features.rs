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
    /// The share of its columns in which an unrepaired form occurs.
    AttestedShare,
    /// The columns in which a plain analogy's form occurs,
    AttestedPlain,
    /// and those in which only a slightly repaired one does.
    AttestedRepairs,
    /// The most support that an unrepaired form has in this column.
    BestSupportInColumn,

    // The lemma and the example.
    /// The last letters that they share,
    SharedEnd,
    /// and how many more the nearest example shares.
    SharedEndBehind,
    /// The same, where any vowel matches any other,
    SharedConsonants,
    /// and any consonant too.
    SharedShape,
    /// The first letters that they share.
    SharedStart,
    /// Both start with a vowel, or neither does.
    SameInitialKind,
    /// Their last harmonic vowels are the same.
    SameTrigger,
    /// They have as many syllables.
    SameSyllables,
    /// They have other words or particles in the same places.
    SameWords,
    /// The share of the example's forms that change its stem.
    Irregularity,
    /// The share of other examples' forms that following it gives.
    Typicality,
    /// The example's form is not the most regular of its cell.
    Alternative,

    // The analogy, in this cell.
    /// How far their shared end reaches past the letters that the example replaces.
    SharedBeyondEnding,
    /// The share of the example's lemma that its form keeps.
    StemShare,
    /// The example's form changes its stem.
    StemChanges,
    /// It is the most obvious way to follow the example.
    IsPlain,
    /// How many more letters the lemma loses than the example.
    RemovesMore,
    /// Letters of the example's stem that come along with its suffix.
    Imposed,
    /// Letters that the lemma keeps where the example loses its own.
    Spared,
    /// Consonants that the lemma loses and the example does not share.
    RemovedConsonants,
    /// The two stems end in the same letter,
    SameLetterAtJoin,
    /// or both in a vowel or a consonant.
    SameKindAtJoin,
    /// Their last vowels are the same.
    SameStemVowel,
    /// The lemma's stem ends in a vowel.
    VowelAtJoin,
    /// The example loses first letters that the lemma lacks.
    MissesStart,
    /// Other examples whose form in this column this one predicts,
    Confirmations,
    /// and those that end alike and have another.
    Refutations,
    /// The lemma loses its first letters as the example does.
    ReplacesStart,
    /// The suffix ignores vowel harmony.
    Unharmonised,
    /// The example's stem change is repeated.
    ChangesStem,
    /// The stem's last letter is doubled.
    Doubles,
    /// The lemma's last vowel replaces the example's in the suffix.
    SpreadsVowel,
    /// The example's form has a prefix,
    HasPrefix,
    /// and both lemmas start with the same letter.
    SameLetterAtPrefix,
    /// The length of the example's suffix,
    SuffixLength,
    /// and of the ending that it replaces.
    EndingLength,
    /// Two vowels or two consonants meet at the join, unlike in the example.
    NewClash,
    /// The join doubles a letter by chance.
    NewDouble,
    /// The length of what is left of the lemma.
    StemLength,

    // The draft's other cells.
    /// Their mean support,
    TableSupport,
    /// and how far they are behind the best of their columns.
    TableRegret,
    /// The same over the cells whose suffixes start alike,
    SeriesSupport,
    SeriesRegret,
    /// and over those whose forms start most like this one.
    NeighbourSupport,
    NeighbourRegret,
    /// How many of them occur,
    TableAttested,
    /// and how many do not though a rival does.
    TableMissed,
    /// The same over the series,
    SeriesAttested,
    SeriesMissed,
    /// and over the neighbours.
    NeighbourAttested,
    NeighbourMissed,

    // The repair.
    /// The form is a repaired one.
    IsRepair,
    /// The letters that go,
    RepairOld,
    /// and those that come.
    RepairNew,
    /// Whether those are vowels.
    RepairOfVowels,
    /// It doubles or undoubles a letter.
    RepairDoubles,
    /// The support that the draft gains by it,
    RepairGain,
    /// and that it loses.
    RepairLoss,
    /// The forms that gain.
    RepairGainers,
    /// The letters after the change in this form,
    RepairRest,
    /// and the most in any form that gains.
    RepairLongestRest,
    /// How far inside the lemma's own letters the change starts,
    RepairDepth,
    /// and how far beyond them it ends.
    RepairPastJoin,
    /// The support of the form before the repair,
    UnrepairedSupport,
    /// and the share of the examples that give it.
    UnrepairedVotes,
    /// The change is before the stem.
    RepairInPrefix,
    /// It involves a hyphen or another mark.
    RepairNoLetter,
    /// The gain among the forms that go on with the same letter,
    SameNextGain,
    /// and the loss.
    SameNextLoss,
    /// Forms that occur only with the change,
    RepairAttested,
    /// both with and without it,
    RepairConflicts,
    /// and only without it.
    RepairContradicted,
    /// The lemma with the same change is a word too.
    RepairedLemma,
    /// The form occurs without the change.
    UnrepairedAttested,
    /// The lemma's own letters that the change brings back.
    RepairRestores,

    // The form.
    /// It occurs.
    Attested,
    /// It does not, though a rival does.
    Missed,
    /// The share of the words that end like the lemma which have its counterpart,
    Rhymes,
    /// also with more trust in the longest shared ending.
    CloseRhymes,
    /// How far its support is behind the best in its column.
    Regret,
    /// It is the lemma itself.
    IsLemma,
    /// The share of the examples that give it in any way,
    Votes,
    /// and in the plain way.
    PlainVotes,
    /// A plain analogy gives it in another column too.
    OtherColumn,
    /// The last letters that it shares with some example's form.
    EndsLikeExample,
    /// What it lacks of the end that all their forms share.
    EndsLikeAll,
    /// How unlike any example it is in what it adds to its lemma's length.
    LengthChange,
    /// How unusual its rarest two letters are,
    RarestPair,
    /// its rarest three,
    RarestTriple,
    /// how usual its end is,
    EndingCount,
    /// and how unusual its rarest two successive vowels are.
    RarestVowels,

    // The unsupervised method.
    /// This way takes the form from a matching slot, and follows no example.
    OnlyUnsupervised,
    /// The form is in the lemma's unsupervised table.
    InUnsupervised,
    /// How well its slot there matches this one,
    Agreement,
    /// that against the best match,
    AgreementBehind,
    /// and the best match.
    BestAgreement,

    // What a first ranking made of the whole table.
    /// The form's chance there.
    Belief,
    /// The mean chance of the draft's other forms,
    TableBelief,
    /// of those in its series,
    SeriesBelief,
    /// and of its neighbours.
    NeighbourBelief,
    /// The form's best chance in another column.
    BeliefElsewhere,
    /// The mean chance of each column's best form.
    MeanBelief,
    /// The summed chance of repairs in the other columns.
    RepairBelief,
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

/// A small number, on the scale of the features.
pub(super) fn count(number: usize, most: usize) -> f32 {
    number.min(most) as f32 / 3.0
}

/// A sum of any size, on the scale of the features.
pub(super) fn squashed(value: f32) -> f32 {
    2.0 * value / (value.abs() + 4.0)
}
