//! Forms of two words: an auxiliary that keeps to the forms of one slot, whatever the lemma.

use foldhash::HashMap;

use super::digests::rounded;
use super::forms::Form;
use super::plans::Plan;
use crate::facts::{Facts, Word, fact};
use crate::operators::keyed::{counts, look_up};
use crate::operators::{Latest, Multiset, Route, Step};
use crate::text::is_word;
use crate::{EditTree, Sources, corpus};

/// The lemmas with which an auxiliary must occur.
const MIN_LEMMAS: u64 = 3;
/// The share of its tokens that must stand beside forms of the slot, and how many times chance that must be.
const MIN_SHARE: f64 = 0.03;
const MIN_LIFT: f64 = 5.0;
/// The unit of a lemma in a count that holds both lemmas and tokens.
const LEMMA: isize = 1 << 40;

fact! {
    /// A slot of two words.
    pub(super) struct Phrase {
        /// The slot of the word that comes from the lemma.
        pub slot: Word,
        auxiliary: Word,
        is_before: bool,
    }
}

impl Phrase {
    /// That it is a slot of the paradigm and not just a common turn of speech.
    pub const CERTAINTY: f32 = 0.5;

    pub fn id(&self) -> Word {
        self.with(&self.slot)
    }

    /// The form, or a rule's label, with the auxiliary beside it.
    pub fn with(&self, form: &str) -> Word {
        let words = if self.is_before { [&self.auxiliary, form] } else { [form, &self.auxiliary] };
        words.join(" ").into()
    }
}

/// How a phrase occurs, in rounded counts.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
struct Usage {
    phrase: Phrase,
    lemmas: u64,
    tokens: u64,
    auxiliary_tokens: u64,
}

/// The best phrases: enough to bring the table to `size` slots, or else at most to double it.
pub(super) fn phrases<'scope>(
    sources: &Sources<'scope>,
    forms: Facts<'scope, Form>,
    plans: Facts<'scope, Plan>,
    slot_of_rule: Facts<'scope, (EditTree, Word)>,
    size: Option<usize>,
) -> Facts<'scope, Phrase> {
    let slot_of_word = look_up(forms.map(|form| (form.rule, form.word)), slot_of_rule, |_, word, slot| {
        (word.clone(), slot.clone())
    });
    let coarse = |count: isize| rounded(count as u64, 4);
    let beside = corpus::neighbours(sources.lines.clone())
        .flat_map(|pair| [(pair.right.clone(), (pair.left.clone(), true)), (pair.left, (pair.right, false))])
        .filter(|(_, (auxiliary, _))| is_word(auxiliary));
    let instances = look_up(beside, slot_of_word.clone(), |word, (auxiliary, is_before), slot| {
        (Phrase { slot: slot.clone(), auxiliary: auxiliary.clone(), is_before: *is_before }, word.clone())
    });
    let common = counts(counts(instances).explode(|((phrase, _), tokens)| Some((phrase, LEMMA + tokens))))
        .filter(|(_, count)| (count / LEMMA) as u64 >= MIN_LEMMAS)
        .map(|(phrase, count)| (phrase.auxiliary.clone(), (phrase, count)));
    let usages = look_up(
        common,
        sources.word_counts.clone().map(move |(word, tokens)| (word, coarse(tokens))),
        move |_, (phrase, count), &auxiliary_tokens| Usage {
            phrase: phrase.clone(),
            lemmas: coarse(count / LEMMA),
            tokens: coarse(count % LEMMA),
            auxiliary_tokens,
        },
    );
    // The whole text's tokens go under the empty slot.
    let tokens =
        look_up(slot_of_word, sources.word_counts.clone(), |_, slot, &tokens| (slot.clone(), tokens))
            .concat(sources.word_counts.clone().map(|(_, tokens)| (Word::default(), tokens)));
    let slot_tokens = counts(tokens.explode(Some)).map(move |(slot, tokens)| (slot, coarse(tokens)));

    let mut step = Step::new("Phrases", usages.scope());
    let usage_changes = step.input(usages, Route::First);
    let token_changes = step.input(slot_tokens, Route::First);
    let slot_changes = step.input(plans.map(|_| ()), Route::First);
    let (mut usages, mut slot_tokens, mut slots) =
        (Multiset::default(), Multiset::default(), Multiset::default());
    let mut latest = Latest::default();
    step.run(move |output| {
        usages.extend(usage_changes.take());
        slot_tokens.extend(token_changes.take());
        slots.extend(slot_changes.take());
        let slots = slots.count(&()) as usize;
        let limit = size.map_or(slots, |size| size.saturating_sub(slots));
        latest.replace(choose(&usages, &slot_tokens, limit), output);
    })
}

fn choose(usages: &Multiset<Usage>, slot_tokens: &Multiset<(Word, u64)>, limit: usize) -> Vec<Phrase> {
    let slot_tokens: HashMap<&str, f64> =
        slot_tokens.iter().map(|((slot, tokens), _)| (slot.as_str(), *tokens as f64)).collect();

    let scored = usages.iter().filter_map(|(usage, _)| {
        let share = usage.tokens as f64 / usage.auxiliary_tokens as f64;
        let chance = slot_tokens.get(usage.phrase.slot.as_str())? / slot_tokens.get("")?;
        (share >= MIN_SHARE && share >= MIN_LIFT * chance)
            .then(|| (usage.lemmas as f64 * share.sqrt(), &usage.phrase))
    });
    let mut scored: Vec<_> = scored.collect();
    scored.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(b.1)));
    let mut phrases: Vec<Phrase> = scored.into_iter().take(limit).map(|(_, phrase)| phrase.clone()).collect();
    phrases.sort_unstable();
    phrases
}
