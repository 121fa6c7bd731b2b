//! Sorting the text's lexemes into two kinds, by the words next to them.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::contexts::{Contexts, Profile, add, dot, unit};
use super::facts::Placed;
use crate::facts::{Facts, Neighbours, Word};
use crate::lexemes::Member;
use crate::operators::keyed::update_sorted;
use crate::operators::{Latest, Multiset, Route, Step};

/// How many of the largest lexemes are sorted. With no lemma list, these are the ones that get tables.
const MOST_LEXEMES: usize = 1000;
/// Two words alone are often a derivation or a chance likeness. In a short text they must do.
const USUAL_MIN_WORDS: usize = 3;
const FEW_LEXEMES: usize = 20;
const ITERATIONS: usize = 10;
/// What a given lemma counts in its own score. Its lexeme may hold the forms of a related word of another class.
const LEMMA_SHARE: f32 = 0.3;

/// The largest lexemes and those of the `lemmas`, each with its score.
pub(super) fn placed<'scope>(
    members: Facts<'scope, Member>,
    neighbours: Facts<'scope, Neighbours>,
    lemmas: Facts<'scope, Word>,
) -> Facts<'scope, Placed> {
    let mut step = Step::new("ClassScores", members.scope());
    let member_changes = step.input(members, Route::First);
    let neighbour_changes = step.input(neighbours, Route::First);
    let lemma_changes = step.input(lemmas, Route::First);
    let (mut lexemes, mut lemmas) = (HashMap::<Word, Vec<Word>>::default(), Multiset::default());
    let (mut contexts, mut latest) = (Contexts::default(), Latest::default());
    step.run(move |output| {
        let (members, given) = (member_changes.take(), lemma_changes.take());
        if !contexts.update(neighbour_changes.drain()) && members.is_empty() && given.is_empty() {
            return;
        }
        lemmas.extend(given);
        for (Member { lexeme, word }, diff) in members {
            let words = lexemes.entry(lexeme.clone()).or_default();
            update_sorted(words, word, diff);
            if words.is_empty() {
                lexemes.remove(&lexeme);
            }
        }
        latest.replace(place(&lexemes, &lemmas, &contexts), output);
    })
}

fn place(lexemes: &HashMap<Word, Vec<Word>>, lemmas: &Multiset<Word>, contexts: &Contexts) -> Vec<Placed> {
    let mut largest: Vec<(&Word, &Vec<Word>)> = lexemes.iter().filter(|(_, words)| words.len() > 1).collect();
    largest.sort_unstable_by_key(|&(name, words)| (Reverse(words.len()), name));
    let usual = largest.partition_point(|(_, words)| words.len() >= USUAL_MIN_WORDS);
    largest.truncate(if usual < FEW_LEXEMES { MOST_LEXEMES } else { usual.min(MOST_LEXEMES) });
    let given = lemmas.iter().filter_map(|(lemma, _)| lexemes.get_key_value(lemma));
    let all: Vec<_> = largest.iter().copied().chain(given).collect();
    let alone = all[largest.len()..].iter().map(|&(lemma, _)| std::slice::from_ref(lemma));
    let mut profiles =
        contexts.profiles(&all.iter().map(|(_, words)| &words[..]).chain(alone).collect::<Vec<_>>());
    let alone = profiles.split_off(all.len());
    for (profile, lemma) in profiles[largest.len()..].iter_mut().zip(&alone) {
        let lexeme = *profile;
        add(profile, &lexeme, -LEMMA_SHARE);
        add(profile, lemma, LEMMA_SHARE);
    }
    let sizes: Vec<usize> = largest.iter().map(|(_, words)| words.len()).collect();
    let boundary = Boundary::of(&profiles[..largest.len()], &sizes);
    let wanted = all
        .iter()
        .zip(&profiles)
        .enumerate()
        .filter(|&(at, ((name, _), _))| at >= largest.len() || lemmas.count(*name) == 0);
    let placed = wanted.map(|(at, ((name, words), profile))| Placed {
        lexeme: (*name).clone(),
        score: (boundary.score(profile).clamp(-1.5, 1.5) * 4.0).round() as i32,
        words: words.iter().filter(|word| contexts.has(word)).cloned().collect(),
        is_given: at >= largest.len(),
    });
    let mut placed: Vec<Placed> = placed.collect();
    placed.sort_unstable();
    placed
}

/// The plane halfway between two centres.
struct Boundary {
    normal: Profile,
    offset: f32,
}

impl Boundary {
    /// Cuts across the direction in which the profiles differ most, and refines the cut by 2-means.
    fn of(profiles: &[Profile], sizes: &[usize]) -> Self {
        let centre = mean(profiles.iter());
        let mut normal = profiles.first().copied().unwrap_or(centre);
        add(&mut normal, &centre, -1.0);
        for _ in 0..2 * ITERATIONS {
            let (mut next, offset) = (centre.map(|_| 0.0), dot(&centre, &normal));
            profiles.iter().for_each(|profile| add(&mut next, profile, dot(profile, &normal) - offset));
            normal = unit(next);
        }
        let mut boundary = Self { offset: dot(&centre, &normal), normal };
        let mut settled = None;
        for _ in 0..ITERATIONS {
            let (first, second): (Vec<usize>, Vec<usize>) =
                (0..profiles.len()).partition(|&at| boundary.score(&profiles[at]) > 0.0);
            if settled.replace(first.clone()).as_ref() == Some(&first) {
                break;
            }
            let mut kinds = [first, second];
            kinds.sort_by_key(|kind| {
                Reverse(1000 * kind.iter().map(|&at| sizes[at]).sum::<usize>() / kind.len().max(1))
            });
            let [first, second] = kinds.map(|kind| mean(kind.iter().map(|&at| &profiles[at])));
            let mut normal = first;
            add(&mut normal, &second, -1.0);
            let scale = 2.0 / dot(&normal, &normal).max(f32::EPSILON);
            let offset = scale * (dot(&first, &first) - dot(&second, &second)) / 2.0;
            boundary = Self { normal: normal.map(|value| value * scale), offset };
        }
        boundary
    }

    /// 1 at the centre of the kind with the larger lexemes, and -1 at the other.
    fn score(&self, profile: &Profile) -> f32 {
        dot(profile, &self.normal) - self.offset
    }
}

fn mean<'a>(profiles: impl ExactSizeIterator<Item = &'a Profile>) -> Profile {
    let (mut sum, weight) = (std::array::from_fn(|_| 0.0), 1.0 / profiles.len() as f32);
    profiles.for_each(|profile| add(&mut sum, profile, weight));
    sum
}
