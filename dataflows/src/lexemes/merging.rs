//! Merging groups that start differently: those of prefixed forms, and of very short stems.

use super::facts::{CERTAIN, Group, Link};
use crate::facts::{Facts, Word};
use crate::operators::keyed::{by_count, look_up, look_up_all, per_key};

/// Two groups merge if their links, over the root of the product of their sizes, reach this.
const MIN_AFFINITY: f64 = 0.3;

/// The words with their groups, after each two groups that are each other's best have merged.
pub(super) fn merged<'scope>(
    members: Facts<'scope, (Word, Group)>,
    links: Facts<'scope, Link>,
) -> Facts<'scope, (Word, Group)> {
    let by_first = links.map(|Link { words: [first, second], weight }| (first, (second, weight)));
    let by_second = look_up(by_first, members.clone(), |_, (second, weight), group| {
        (second.clone(), (group.clone(), *weight))
    });
    let between = look_up(by_second, members.clone(), |_, (first, weight), second| {
        (first.clone(), second.clone(), *weight)
    });
    let weighted = between.explode(|(a, b, weight)| {
        let may_merge = a != b && !(a.has_lemma && b.has_lemma);
        may_merge
            .then(|| [(a.clone(), b.clone()), (b, a)].map(|pair| (pair, weight as isize)))
            .into_iter()
            .flatten()
    });
    let offers = by_count("Affinities", weighted, |(group, other), weight| {
        let affinity = weight as f64 / (f64::from(group.size) * f64::from(other.size)).sqrt();
        (affinity >= MIN_AFFINITY * CERTAIN as f64).then(|| (group.clone(), (affinity as u32, other.clone())))
    });
    let best = per_key("BestGroups", offers, |group, offers| Some((group.clone(), offers.last()?.1.clone())));
    let unions =
        look_up_all(best.clone().map(|(group, other)| (other, group)), best, |other, group, choice| {
            let union = Group { size: group.size + other.size, ..group.max(other).clone() };
            (choice == Some(group)).then(|| (group.clone(), union))
        });
    look_up_all(members.map(|(word, group)| (group, word)), unions, |group, word, union| {
        Some((word.clone(), union.unwrap_or(group).clone()))
    })
}
