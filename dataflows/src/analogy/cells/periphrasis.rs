//! Forms of two words: an auxiliary that keeps to the forms of one slot, whatever the lemma.

use foldhash::HashMap;

use crate::analogy::facts::{Attested, Phrase, Plan};
use crate::analogy::{Options, Parameters};
use crate::facts::{Facts, Word};
use crate::operators::keyed::{counts, look_up};
use crate::operators::{Latest, Multiset, Route, Step};
use crate::rounding::rounded;
use crate::text::is_word;
use crate::{Sources, corpus};

/// The unit of a lemma in a count that holds both lemmas and tokens.
const LEMMA: isize = 1 << 40;

/// How a phrase occurs, in rounded counts.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
struct Usage {
    phrase: Phrase,
    lemmas: u64,
    tokens: u64,
    auxiliary_tokens: u64,
}

/// The best phrases: enough to bring the table to the size asked for, or else at most to double it.
pub fn phrases<'scope>(
    sources: &Sources<'scope>,
    attested: Facts<'scope, Attested>,
    plans: Facts<'scope, Plan>,
    options: &Options,
) -> Facts<'scope, Phrase> {
    let Options { slots: size, parameters, .. } = options.clone();
    let slot_of_rule = plans
        .clone()
        .flat_map(|plan| plan.group.rules.clone().into_iter().map(move |rule| (rule, plan.id.clone())));
    let by_rule = attested.map(|Attested { form, .. }| (form.rule, form.word));
    let slot_of_word = look_up(by_rule, slot_of_rule, |_, word, slot| (word.clone(), slot.clone()));
    let coarse = |count: isize| rounded(count as u64, 4);
    let beside = corpus::neighbours(sources.lines.clone())
        .flat_map(|pair| [(pair.right.clone(), (pair.left.clone(), true)), (pair.left, (pair.right, false))])
        .filter(|(_, (auxiliary, _))| is_word(auxiliary));
    let instances = look_up(beside, slot_of_word.clone(), |word, (auxiliary, is_before), slot| {
        (Phrase { slot: slot.clone(), auxiliary: auxiliary.clone(), is_before: *is_before }, word.clone())
    });
    let common = counts(counts(instances).explode(|((phrase, _), tokens)| Some((phrase, LEMMA + tokens))))
        .filter(move |(_, count)| (count / LEMMA) as usize >= parameters.auxiliary_lemmas)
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
        latest.replace(choose(&usages, &slot_tokens, limit, &parameters), output);
    })
}

fn choose(
    usages: &Multiset<Usage>,
    slot_tokens: &Multiset<(Word, u64)>,
    limit: usize,
    parameters: &Parameters,
) -> Vec<Phrase> {
    let slot_tokens: HashMap<&str, f64> =
        slot_tokens.iter().map(|((slot, tokens), _)| (slot.as_str(), *tokens as f64)).collect();

    let scored = usages.iter().filter_map(|(usage, _)| {
        let share = usage.tokens as f64 / usage.auxiliary_tokens as f64;
        let chance = slot_tokens.get(usage.phrase.slot.as_str())? / slot_tokens.get("")?;
        (share >= f64::from(parameters.auxiliary_share)
            && share >= f64::from(parameters.auxiliary_lift) * chance)
            .then(|| (usage.lemmas as f64 * share.sqrt(), &usage.phrase))
    });
    let mut scored: Vec<_> = scored.collect();
    scored.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(b.1)));
    let mut phrases: Vec<Phrase> = scored.into_iter().take(limit).map(|(_, phrase)| phrase.clone()).collect();
    phrases.sort_unstable();
    phrases
}
