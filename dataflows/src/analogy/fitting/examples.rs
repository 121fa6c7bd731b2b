//! What the gold tables say about pairs of rules, and about the possible forms of cells.

use super::regression::Example;
use crate::EditTree;
use crate::analogy::Parameters;
use crate::analogy::batch::{Comparison, Generator};
use crate::analogy::facts::{Entry, Group};
use crate::analogy::rules::inflect;
use crate::analogy::slots::Odds;
use crate::analogy::weights::Terms;
use crate::facts::Word;
use crate::scoring::{Gold, composed};

/// A rule that fits this many given lemmas and is right for none fills no slot.
const ENOUGH_TRIES: usize = 5;

/// The gold slots in which the lemma has this form of its head.
pub(super) fn gold_slots<'a>(gold: &'a Gold, entry: &Entry, form: &Word) -> &'a [usize] {
    gold.slots_of(&(composed(&entry.with(&entry.head)), composed(&entry.with(form))))
}

/// The slots that the rule fills, or `None` if the gold cannot tell.
fn slots_of_rule(rule: &EditTree, entries: &[Entry], gold: &Gold) -> Option<Vec<usize>> {
    let (mut hits, mut tries) = (vec![0; gold.slot_count()], 0);
    for (entry, form) in entries.iter().filter_map(|entry| Some((entry, inflect(rule, &entry.head)?))) {
        tries += 1;
        gold_slots(gold, entry, &form).iter().for_each(|&slot| hits[slot] += 1);
    }
    let most = hits.iter().copied().max()?;
    (most > 0 || tries >= ENOUGH_TRIES)
        .then(|| (0..hits.len()).filter(|&slot| 2 * hits[slot] > most).collect())
}

/// The linked pairs of rules of which at least one is inflection.
pub(super) fn pair_examples(
    comparison: &Comparison,
    entries: &[Entry],
    gold: &Gold,
    parameters: &Parameters,
) -> Vec<Example> {
    let odds = Odds::of(&comparison.index, &comparison.links(parameters), parameters);
    let slots: Vec<_> = odds.rules.iter().map(|(rule, _)| slots_of_rule(rule, entries, gold)).collect();
    let examples = odds.pairs.iter().filter_map(|pair| {
        let [a, b] = pair.ranks;
        let (own, other) = (slots[a].as_ref()?, slots[b].as_ref()?);
        let (x, y) = (&comparison.profiles[a], &comparison.profiles[b]);
        let parts = [x.compare_spellings(y, parameters), x.compare_uses(y), pair.features()]
            .map(|part| part.values());
        let features = (0..parts[0].len()).map(|place| parts.iter().map(|part| part[place]).sum()).collect();
        let is_same = own.iter().any(|slot| other.contains(slot));
        let weight = (odds.rules[b].1.support() as f32).sqrt();
        (own.len() + other.len() > 0).then(|| Example::binary(features, f32::from(is_same), weight))
    });
    examples.collect()
}

/// The cells of the group's column that have both right and wrong choices for the gold `slot`.
pub(super) fn form_examples(
    generator: &Generator,
    (group, slot): (&Group, usize),
    gold: &Gold,
    parameters: &Parameters,
) -> Vec<Example> {
    let examples = generator.choices(group, parameters).filter_map(|(entry, choices)| {
        let are_right: Vec<bool> =
            choices.iter().map(|choice| gold_slots(gold, entry, &choice.form).contains(&slot)).collect();
        let right = are_right.iter().filter(|&&is_right| is_right).count();
        let options = choices
            .iter()
            .zip(are_right)
            .map(|(choice, is_right)| (choice.features.values(), f32::from(is_right) / right as f32));
        (0 < right && right < choices.len()).then(|| Example {
            weight: 1.0,
            any_will_do: true,
            options: options.collect(),
        })
    });
    examples.collect()
}
