//! The words that might be forms of one lemma, and how well the text supports each.

use foldhash::HashMap;

use super::facts::{Evidence, Rhymes};
use super::letters::Letters;
use super::parameters::Parameters;

/// A word's place among the [`Forms`].
pub(super) type FormId = usize;

#[derive(Default)]
pub(super) struct Form {
    pub letters: Letters,
    pub is_attested: bool,
    /// Whether the unsupervised method has it in the lemma's table.
    pub is_unsupervised: bool,
    /// The share of the words that end like the lemma which have a counterpart of it.
    pub rhymes: f32,
    /// The same, with more trust in the few words that share the longest ending.
    pub close_rhymes: f32,
    /// All of those in one number, from 0 for none.
    pub support: f32,
}

#[derive(Default)]
pub(super) struct Forms {
    all: Vec<Form>,
    ids: HashMap<Letters, FormId>,
    /// Those before this one have some support.
    supported: usize,
    has_attested: bool,
}

impl Forms {
    /// `known` are the lemma's forms in the examples, and `rhymes` those of its endings, the shortest first.
    pub fn new<'a>(
        head: &[char],
        evidence: &Evidence,
        rhymes: &[&Rhymes],
        known: impl Iterator<Item = &'a [char]>,
        parameters: &Parameters,
    ) -> Self {
        let mut forms = Self::default();
        let mut word = Letters::new();
        for rhymes in rhymes {
            let stems = rhymes.stems as f32;
            let [smoothing, light] = [parameters.rhyme_smoothing, parameters.close_rhyme_smoothing];
            for form in &mut forms.all {
                form.rhymes *= smoothing / (stems + smoothing);
                form.close_rhymes *= light / (stems + light);
            }
            for (ending, count) in &rhymes.counterparts {
                word.clear();
                word.extend(&head[..head.len() - rhymes.ending.chars().count()]);
                word.extend(ending.chars());
                let form = forms.entry(&word);
                // One of the stems may be the lemma's own, or chance.
                let count = *count as f32 - parameters.rhyme_discount;
                form.rhymes += count / (stems + smoothing);
                form.close_rhymes += count / (stems + light);
            }
        }
        for attested in &evidence.headword.words {
            word.clear();
            word.extend(attested.chars());
            forms.entry(&word).is_attested = true;
        }
        for cell in &evidence.unsupervised {
            forms.entry(&cell.1).is_unsupervised = true;
        }
        for form in &mut forms.all {
            let weight = form.rhymes + f32::from(form.is_unsupervised) * parameters.unsupervised_support;
            form.support = parameters.rhyme_support * (weight / parameters.least_support).ln_1p()
                + f32::from(form.is_attested) * parameters.attested_support;
        }
        for word in known {
            let form = forms.entry(word);
            (form.is_attested, form.support) = (true, parameters.known_support);
        }
        forms.has_attested = forms.all.iter().any(|form| form.is_attested);
        forms.supported = forms.all.len();
        forms
    }

    pub fn id(&mut self, word: &[char]) -> FormId {
        self.ids.get(word).copied().unwrap_or_else(|| {
            self.ids.insert(word.to_vec(), self.all.len());
            self.all.push(Form { letters: word.to_vec(), ..Form::default() });
            self.all.len() - 1
        })
    }

    fn entry(&mut self, word: &[char]) -> &mut Form {
        let id = self.id(word);
        &mut self.all[id]
    }

    pub fn is_attested(&self, word: &[char]) -> bool {
        self.ids.get(word).is_some_and(|&id| self.all[id].is_attested)
    }

    pub fn has_attested(&self) -> bool {
        self.has_attested
    }

    pub fn supported(&self) -> &[Form] {
        &self.all[..self.supported]
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }
}

impl std::ops::Index<FormId> for Forms {
    type Output = Form;

    fn index(&self, id: FormId) -> &Form {
        &self.all[id]
    }
}
