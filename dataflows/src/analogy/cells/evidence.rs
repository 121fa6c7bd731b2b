//! What tells a lemma's class: its spelling, and its other forms.

use foldhash::{HashMap, HashSet};

use crate::EditTree;
use crate::analogy::Parameters;
use crate::analogy::facts::{Attested, Cue, Evidence, Form, Phonology};
use crate::analogy::rule_index::RuleIndex;
use crate::facts::{Facts, Word};
use crate::letters::endings;
use crate::operators::keyed::{Answers, follow, replace, update_sorted};
use crate::operators::{Changes, Route, Step};
use crate::rounding::rounded;

/// For each rule and cue, how many exemplars have both.
pub fn evidence<'scope>(
    attested: Facts<'scope, Attested>,
    phonology: Facts<'scope, Phonology>,
    parameters: &Parameters,
) -> Facts<'scope, Evidence> {
    let mut step = Step::new("Evidence", attested.scope());
    let form_changes = step.input(attested, Route::First);
    let phonology_changes = step.input(phonology, Route::First);
    let (mut index, mut phonology) = (RuleIndex::default(), Phonology::default());
    let (mut bearers, mut principal) = (Bearers::default(), Vec::new());
    let mut by_forms = Answers::<EditTree, Evidence>::default();
    let parameters = parameters.clone();
    step.run(move |output| {
        let forms = index.update(&form_changes.take());
        if follow(&mut phonology, phonology_changes.take_removals_first()) {
            std::mem::take(&mut bearers).retract(output);
            for (tree, rule) in &index.rules {
                let lemmas = rule.forms.iter().map(|form| (&index.lemmas[form.lemma].lemma, 1));
                bearers.update(tree, lemmas, (&phonology, &parameters), output);
            }
        } else {
            for (Form { lemma, rule, .. }, diff) in &forms {
                bearers.update(rule, [(lemma, *diff)].into_iter(), (&phonology, &parameters), output);
            }
        }
        if forms.is_empty() {
            return;
        }

        let before = std::mem::replace(&mut principal, principal_rules(&index, &parameters));
        let lemmas: HashSet<usize> = forms.iter().filter_map(|(form, _)| index.number(&form.lemma)).collect();
        let mut touched: HashSet<&EditTree> = forms.iter().map(|(form, _)| &form.rule).collect();
        let is_touched =
            |rule: &_| before != principal || lemmas.iter().any(|&lemma| index.rules[rule].lemmas.has(lemma));
        touched.extend(index.rules.keys().filter(|&rule| is_touched(rule)));
        for rule in touched {
            by_forms.replace(rule, form_evidence(rule, &principal, &index), output);
        }
    })
}

/// The rules whose forms serve as principal parts, sorted.
pub(in crate::analogy) fn principal_rules(index: &RuleIndex, parameters: &Parameters) -> Vec<EditTree> {
    let ranked = index.ranked().into_iter().take(parameters.principal_rules);
    let mut rules: Vec<_> = ranked.map(|(tree, _)| tree.clone()).collect();
    rules.sort_unstable();
    rules
}

/// The rule's lemmas, counted by their principal parts.
pub(in crate::analogy) fn form_evidence(
    tree: &EditTree,
    principal: &[EditTree],
    index: &RuleIndex,
) -> Vec<Evidence> {
    let shared = |other: &EditTree| {
        let lemmas = index.rules.get(tree)?.lemmas.shared_with(&index.rules[other].lemmas);
        let cue = Cue::Form(other.clone());
        (lemmas > 0).then(|| Evidence {
            rule: tree.clone(),
            cue,
            lemmas: coarse(lemmas as usize),
            witness: Word::default(),
        })
    };
    principal.iter().filter_map(shared).collect()
}

pub(in crate::analogy) fn spelling_cues(
    lemma: &str,
    phonology: &Phonology,
    parameters: &Parameters,
) -> impl Iterator<Item = Cue> {
    let endings =
        endings(lemma, parameters.longest_ending).chain([""]).map(|ending| Cue::Ending(ending.into()));
    endings.chain(phonology.last_vowel(lemma).map(Cue::Vowel))
}

/// The evidence that these sorted lemmas give, if there are any.
pub(in crate::analogy) fn evidence_of(rule: &EditTree, cue: &Cue, lemmas: &[Word]) -> Option<Evidence> {
    let first = lemmas.first()?;
    let witness = if matches!(cue, Cue::Ending(_)) { first.clone() } else { Word::default() };
    Some(Evidence { rule: rule.clone(), cue: cue.clone(), lemmas: coarse(lemmas.len()), witness })
}

fn coarse(lemmas: usize) -> u32 {
    rounded(lemmas as u64, 2) as u32
}

/// Each rule's lemmas by each cue of their spelling, sorted.
#[derive(Default)]
struct Bearers(HashMap<EditTree, HashMap<Cue, Vec<Word>>>);

impl Bearers {
    fn update<'a>(
        &mut self,
        rule: &EditTree,
        changes: impl Iterator<Item = (&'a Word, isize)>,
        (phonology, parameters): (&Phonology, &Parameters),
        output: &mut Changes<Evidence>,
    ) {
        let bearers = self.0.entry(rule.clone()).or_default();
        let is_new = bearers.is_empty();
        for (lemma, diff) in changes {
            for cue in spelling_cues(lemma, phonology, parameters) {
                let lemmas = bearers.entry(cue.clone()).or_insert_with(|| Vec::with_capacity(1));
                let answer = |lemmas: &[Word]| if is_new { None } else { evidence_of(rule, &cue, lemmas) };
                let before = answer(lemmas);
                update_sorted(lemmas, lemma.clone(), diff);
                replace(before, answer(lemmas), output);
                if lemmas.is_empty() {
                    bearers.remove(&cue);
                }
            }
        }
        if is_new {
            output.extend(
                bearers.iter().filter_map(|(cue, lemmas)| Some((evidence_of(rule, cue, lemmas)?, 1))),
            );
        }
        if bearers.is_empty() {
            self.0.remove(rule);
        }
    }

    fn retract(self, output: &mut Changes<Evidence>) {
        for (rule, bearers) in self.0 {
            output.extend(
                bearers.iter().filter_map(|(cue, lemmas)| Some((evidence_of(&rule, cue, lemmas)?, -1))),
            );
        }
    }
}
