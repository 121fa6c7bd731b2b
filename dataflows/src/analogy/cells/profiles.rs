//! The evidence, arranged by rule.

use foldhash::HashMap;

use crate::EditTree;
use crate::analogy::facts::{Cue, Evidence};
use crate::facts::Word;

#[derive(Default)]
pub(in crate::analogy) struct Profiles(HashMap<EditTree, Profile>);

/// The exemplars that show one rule, counted by cue.
#[derive(Default)]
pub(super) struct Profile {
    /// With the first such exemplar.
    pub endings: HashMap<Word, (f32, Word)>,
    pub vowels: HashMap<char, f32>,
    pub forms: HashMap<EditTree, f32>,
}

impl Profiles {
    pub(super) fn get(&self, rule: &EditTree) -> Option<&Profile> {
        self.0.get(rule)
    }

    /// Removals must come first.
    pub fn update(&mut self, Evidence { rule, cue, lemmas, witness }: Evidence, diff: isize) {
        fn set<K: std::hash::Hash + Eq, V>(map: &mut HashMap<K, V>, key: K, value: V, diff: isize) {
            if diff > 0 {
                map.insert(key, value)
            } else {
                map.remove(&key)
            };
        }
        let (profile, lemmas) = (self.0.entry(rule.clone()).or_default(), lemmas as f32);
        match cue {
            Cue::Ending(ending) => set(&mut profile.endings, ending, (lemmas, witness), diff),
            Cue::Vowel(vowel) => set(&mut profile.vowels, vowel, lemmas, diff),
            Cue::Form(rule) => set(&mut profile.forms, rule, lemmas, diff),
        }
        let Profile { endings, vowels, forms } = profile;
        if endings.is_empty() && vowels.is_empty() && forms.is_empty() {
            self.0.remove(&rule);
        }
    }
}
