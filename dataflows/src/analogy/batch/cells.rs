//! From the groups to the cells.

use foldhash::HashMap;

use super::{Comparison, Lexicon};
use crate::analogy::Parameters;
use crate::analogy::cells::{self, Choices, Known, Offers, Profiles};
use crate::analogy::facts::{Entry, Group, Phonology};
use crate::facts::Word;

/// All that a guess needs besides its group.
pub(in crate::analogy) struct Generator {
    rows: Vec<(Entry, Known)>,
    profiles: Profiles,
    phonology: Phonology,
}

impl Generator {
    pub fn of(lexicon: &Lexicon, comparison: &Comparison, parameters: &Parameters) -> Self {
        let Comparison { index, phonology, .. } = comparison;
        let mut bearers = HashMap::<_, Vec<Word>>::default();
        for form in lexicon.attested.iter().map(|attested| &attested.form) {
            for cue in cells::spelling_cues(&form.lemma, phonology, parameters) {
                bearers.entry((&form.rule, cue)).or_default().push(form.lemma.clone());
            }
        }
        let principal = cells::principal_rules(index, parameters);
        let by_spelling =
            bearers.iter().filter_map(|((rule, cue), lemmas)| cells::evidence_of(rule, cue, lemmas));
        let by_forms = index.rules.keys().flat_map(|rule| cells::form_evidence(rule, &principal, index));
        let mut profiles = Profiles::default();
        by_spelling.chain(by_forms).for_each(|evidence| profiles.update(evidence, 1));

        let row = |entry: &Entry| {
            let mut known = Known::default();
            known.vowel = phonology.last_vowel(&entry.head);
            let later = &lexicon.forms[lexicon.forms.partition_point(|form| form.lemma < entry.head)..];
            for form in later.iter().take_while(|form| form.lemma == entry.head) {
                known.update(form.rule.clone(), form.word.clone(), 1);
            }
            (entry.clone(), known)
        };
        Self { rows: lexicon.entries.iter().map(row).collect(), profiles, phonology: phonology.clone() }
    }

    /// Each given lemma with its possible forms in the group's column.
    pub fn choices<'a>(
        &'a self,
        group: &'a Group,
        parameters: &'a Parameters,
    ) -> impl Iterator<Item = (&'a Entry, Choices<'a>)> {
        let offers = Offers::of(group, &self.profiles, &self.phonology, parameters);
        self.rows.iter().map(move |(entry, known)| (entry, offers.choices(&entry.head, known)))
    }
}
