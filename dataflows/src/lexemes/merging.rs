//! Merging groups that start differently: those of prefixed forms.

use super::facts::{CERTAIN, Group, Link};
use crate::facts::{Facts, Word};
use crate::operators::keyed::{by_count, look_up, look_up_all, per_key};
use crate::operators::nothing;

/// Two groups merge if their links, over the product of their sizes to this power, reach [`MIN_AFFINITY`].
/// It is low because a word has a link by prefix to only one or two words of the other group.
const SIZE_EXPONENT: f64 = 0.4;
const MIN_AFFINITY: f64 = 0.2;

/// Each round may double the number of prefixes in a lexeme.
const ROUNDS: usize = 6;

/// A group, another, and the weight of a link between them.
type Bridge = (Group, (Group, u16));

/// The words with their groups, after groups that are each other's best have merged, round by round.
pub(super) fn merged<'scope>(
    members: Facts<'scope, (Word, Group)>,
    links: Facts<'scope, Link>,
) -> Facts<'scope, (Word, Group)> {
    let by_first = links.map(|Link { words: [first, second], weight }| (first, (second, weight)));
    let by_second = look_up(by_first, members.clone(), |_, (second, weight), group| {
        (second.clone(), (group.clone(), *weight))
    });
    let mut bridges = look_up(by_second, members.clone(), |_, first, second| (second.clone(), first.clone()));
    // Each group that has merged, under what it has become. Most never do, and stay out of the rounds.
    let mut fates: Facts<'scope, (Group, Group)> = nothing(members.scope());
    for round in 1..=ROUNDS {
        let unions = unions(bridges.clone());
        let renamed = look_up_all(fates, unions.clone(), |group, first, union| {
            Some((union.unwrap_or(group).clone(), first.clone()))
        });
        fates = renamed.concat(unions.clone().map(|(group, union)| (union, group)));
        // Each pass renames one end, and turns the bridge round.
        for _ in (0..2).take_while(|_| round < ROUNDS) {
            bridges = look_up_all(bridges, unions.clone(), |group, (other, weight), union| {
                let group = union.unwrap_or(group);
                (group != other).then(|| (other.clone(), (group.clone(), *weight)))
            });
        }
    }
    let by_group = members.map(|(word, group)| (group, word));
    look_up_all(by_group, fates.map(|(last, first)| (first, last)), |group, word, last| {
        Some((word.clone(), last.unwrap_or(group).clone()))
    })
}

/// Each group whose best partner has it for the best too, with the union of the two.
fn unions(bridges: Facts<'_, Bridge>) -> Facts<'_, (Group, Group)> {
    let weighted = bridges.explode(|(a, (b, weight))| {
        let may_merge = a != b && !(a.has_lemma && b.has_lemma);
        may_merge.then(|| (if a < b { (a, b) } else { (b, a) }, weight as isize))
    });
    let offers = by_count("Affinities", weighted, |(a, b), weight| {
        let affinity = weight as f64 / (f64::from(a.size) * f64::from(b.size)).powf(SIZE_EXPONENT);
        (affinity >= MIN_AFFINITY * CERTAIN as f64).then(|| (a.clone(), b.clone(), affinity as u32))
    });
    let offers = offers.flat_map(|(a, b, affinity)| [(a.clone(), (affinity, b.clone())), (b, (affinity, a))]);
    let best = per_key("BestGroups", offers, |group, offers| Some((group.clone(), offers.last()?.1.clone())));
    look_up_all(best.clone().map(|(group, other)| (other, group)), best, |other, group, choice| {
        let union = Group { size: group.size + other.size, ..group.max(other).clone() };
        (choice == Some(group)).then(|| (group.clone(), union))
    })
}
