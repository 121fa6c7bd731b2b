//! Clustering the words that start alike.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use differential_dataflow::Hashable;
use foldhash::HashMap;

use super::facts::{CERTAIN, Group, Link};
use crate::facts::{Facts, Word};
use crate::letters::start;
use crate::operators::keyed::Answers;
use crate::operators::{Multiset, Route, Step};

/// Words are clustered apart if they differ within so many letters, so a new word disturbs few.
const BLOCK_LETTERS: usize = 3;
/// Two groups join if their links, over the product of their sizes to this power, reach [`MIN_AFFINITY`].
/// It is below 1 because large paradigms have many pairs of forms that no common alternation links.
const SIZE_EXPONENT: f64 = 0.65;
const MIN_AFFINITY: f64 = 0.2;

fn block_of(word: &str) -> &str {
    start(word, BLOCK_LETTERS)
}

pub(super) fn is_within_block(link: &Link) -> bool {
    block_of(&link.words[0]) == block_of(&link.words[1])
}

#[derive(Default)]
struct Block {
    words: Multiset<Word>,
    lemmas: Multiset<Word>,
    links: Multiset<Link>,
}

/// Each word with its group. The `lemmas` are among the `words`, and the `links` are within blocks.
pub(super) fn groups<'scope>(
    words: Facts<'scope, Word>,
    lemmas: Facts<'scope, Word>,
    links: Facts<'scope, Link>,
) -> Facts<'scope, (Word, Group)> {
    let mut step = Step::new("Groups", words.scope());
    let [word_changes, lemma_changes] =
        [words, lemmas].map(|words| step.input(words, Route::ByHash(|word| block_of(word).hashed())));
    let link_changes = step.input(links, Route::ByHash(|link| block_of(&link.words[0]).hashed()));
    let (mut blocks, mut answers) = (HashMap::<Word, Block>::default(), Answers::default());
    step.run(move |output| {
        let mut touched = BTreeSet::<Word>::new();
        let mut touch = |word: &str| {
            let key = Word::from(block_of(word));
            touched.insert(key.clone());
            key
        };
        for (word, diff) in word_changes.drain() {
            blocks.entry(touch(&word)).or_default().words.update(word, diff);
        }
        for (lemma, diff) in lemma_changes.drain() {
            blocks.entry(touch(&lemma)).or_default().lemmas.update(lemma, diff);
        }
        for (link, diff) in link_changes.drain() {
            blocks.entry(touch(&link.words[0])).or_default().links.update(link, diff);
        }
        for key in touched {
            answers.replace(&key, blocks[&key].cluster(), output);
            if blocks[&key].words.is_empty() {
                blocks.remove(&key);
            }
        }
    })
}

/// A group while it grows. One that has joined another has no members.
struct Cluster {
    members: Vec<usize>,
    /// Their number, to the power of [`SIZE_EXPONENT`].
    bulk: f64,
    has_lemma: bool,
    /// The summed links to each other cluster.
    links: HashMap<usize, isize>,
}

/// Positive numbers sort as their bits do.
fn affinity(clusters: &[Cluster], a: usize, b: usize) -> Option<u64> {
    let affinity =
        *clusters[a].links.get(&b)? as f64 / CERTAIN as f64 / (clusters[a].bulk * clusters[b].bulk);
    (affinity >= MIN_AFFINITY && !(clusters[a].has_lemma && clusters[b].has_lemma))
        .then(|| affinity.to_bits())
}

impl Block {
    /// Joins the two groups with the greatest affinity, for as long as any have enough.
    fn cluster(&self) -> Vec<(Word, Group)> {
        let mut words: Vec<&Word> = self.words.iter().map(|(word, _)| word).collect();
        words.sort_unstable();
        let places: HashMap<&Word, usize> = words.iter().copied().zip(0..).collect();
        let is_lemma = |at: usize| self.lemmas.count(words[at]) > 0;
        let single =
            |at| Cluster { members: vec![at], bulk: 1.0, has_lemma: is_lemma(at), links: HashMap::default() };
        let mut clusters: Vec<Cluster> = (0..words.len()).map(single).collect();
        let mut strengths = vec![0; words.len()];
        for (link, copies) in self.links.iter() {
            let (a, b, weight) =
                (places[&link.words[0]], places[&link.words[1]], link.weight as isize * copies);
            for (from, to) in [(a, b), (b, a)] {
                *clusters[from].links.entry(to).or_default() += weight;
                strengths[from] += weight;
            }
        }
        let offers = |clusters: &[Cluster], a: usize| -> Vec<(u64, usize, usize)> {
            clusters[a]
                .links
                .keys()
                .filter_map(|&b| Some((affinity(clusters, a, b)?, a.min(b), a.max(b))))
                .collect()
        };
        let mut queue: BinaryHeap<_> = (0..words.len())
            .flat_map(|a| offers(&clusters, a).into_iter().filter(move |offer| offer.1 == a))
            .collect();
        while let Some((offered, a, b)) = queue.pop() {
            if affinity(&clusters, a, b) == Some(offered) {
                join(&mut clusters, a, b);
                queue.extend(offers(&clusters, a));
            }
        }
        let mut grouped = Vec::with_capacity(words.len());
        for Cluster { members, has_lemma, .. } in clusters {
            let rank = |&&at: &&usize| (is_lemma(at), strengths[at], Reverse((words[at].len(), at)));
            let Some(&head) = members.iter().max_by_key(rank) else { continue };
            let group = Group { has_lemma, size: members.len() as u32, head: words[head].clone() };
            grouped.extend(members.iter().map(|&at| (words[at].clone(), group.clone())));
        }
        grouped
    }
}

fn join(clusters: &mut [Cluster], kept: usize, gone: usize) {
    let mut members = std::mem::take(&mut clusters[gone].members);
    clusters[kept].members.append(&mut members);
    clusters[kept].bulk = (clusters[kept].members.len() as f64).powf(SIZE_EXPONENT);
    clusters[kept].has_lemma |= clusters[gone].has_lemma;
    for (other, weight) in std::mem::take(&mut clusters[gone].links) {
        clusters[other].links.remove(&gone);
        if other != kept {
            *clusters[other].links.entry(kept).or_default() += weight;
            *clusters[kept].links.entry(other).or_default() += weight;
        }
    }
}
