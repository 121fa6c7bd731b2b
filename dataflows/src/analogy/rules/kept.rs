//! The rules that enough exemplars show, and their forms.

use std::cmp::Reverse;

use differential_dataflow::Hashable;
use foldhash::{HashMap, HashSet};

use crate::Sources;
use crate::analogy::Parameters;
use crate::analogy::facts::{Attested, Form};
use crate::facts::{FULL_WEIGHT, Facts, KeptTree, Word};
use crate::operators::keyed::{Answers, by_count, look_up, update_sorted};
use crate::operators::{Route, Step, summarize};
use crate::rounding::{root, rounded};

/// The best supported rules among the `forms`. Each lemma counts as a [`FULL_WEIGHT`].
pub fn kept_rules<'scope>(forms: Facts<'scope, Form>, parameters: &Parameters) -> Facts<'scope, KeptTree> {
    let Parameters { min_rule_lemmas, max_rules, .. } = *parameters;
    let supports = by_count("RuleSupports", forms.map(|form| form.rule), move |rule, lemmas| {
        (lemmas as usize >= min_rule_lemmas)
            .then(|| KeptTree { tree: rule.clone(), support: lemmas * FULL_WEIGHT })
    });
    summarize("KeptRules", supports, move |supports| {
        let rank = |&rule: &&KeptTree| (rank((rule.support / FULL_WEIGHT) as usize), rule.tree.clone());
        let mut ranks: Vec<_> = supports.iter().map(|rule| rank(&rule)).collect();
        let last = (max_rules < ranks.len()).then(|| &*ranks.select_nth_unstable(max_rules - 1).1);
        supports.iter().filter(|rule| last.is_none_or(|last| rank(rule) <= *last)).cloned().collect()
    })
}

/// Rules are ordered by this, then by their spelling. It is rounded, so that near equals do not keep
/// changing places and renaming their slot.
pub(in crate::analogy) fn rank(lemmas: usize) -> Reverse<u64> {
    Reverse(rounded(lemmas as u64, 3))
}

/// The `forms` by the `kept` rules, with how often they and their lemmas occur.
pub fn attested<'scope>(
    sources: &Sources<'scope>,
    forms: Facts<'scope, Form>,
    kept: Facts<'scope, KeptTree>,
) -> Facts<'scope, Attested> {
    let by_rule = forms.map(|form| (form.rule.clone(), form));
    let by_word =
        look_up(by_rule, kept.map(|kept| (kept.tree, ())), |_, form, ()| (form.word.clone(), form.clone()));
    let counted = sources.counted_words().look_up(by_word, |_, form, tokens| {
        (tokens > 0).then(|| Attested { form: form.clone(), tokens: rounded_tokens(tokens), lemma_size: 0 })
    });

    let mut step = Step::new("Paradigms", counted.scope());
    let changes = step.input(counted, Route::ByHash(|attested| attested.form.lemma.hashed()));
    let mut paradigms = HashMap::<Word, Vec<Attested>>::default();
    let mut answers = Answers::<Word, Attested>::default();
    step.run(move |output| {
        let mut touched = HashSet::default();
        for (attested, diff) in changes.take() {
            touched.insert(attested.form.lemma.clone());
            update_sorted(paradigms.entry(attested.form.lemma.clone()).or_default(), attested, diff);
        }
        for lemma in touched {
            answers.replace(&lemma, paradigm(&paradigms[&lemma]), output);
            if paradigms[&lemma].is_empty() {
                paradigms.remove(&lemma);
            }
        }
    })
}

pub(in crate::analogy) fn rounded_tokens(tokens: isize) -> u32 {
    rounded(tokens.clamp(1, u32::MAX as isize) as u64, 2) as u32
}

/// One lemma's forms, with its size filled in.
pub(in crate::analogy) fn paradigm(forms: &[Attested]) -> Vec<Attested> {
    let lemma_size = rounded(forms.iter().map(|form| root(form.tokens)).sum(), 3) as u32;
    forms.iter().map(|form| Attested { lemma_size, ..form.clone() }).collect()
}
