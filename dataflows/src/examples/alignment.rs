//! Which letters of a lemma stand in one of its forms.

use std::cmp::Reverse;

use super::letters::{Vowels, shared_end, shared_start};
use crate::facts::fact;

/// The most letters that may change between two stretches of one stem.
const WIDEST_GAP: usize = 3;

fact! {
    /// A stretch of letters that a lemma and a form share.
    #[derive(Copy)]
    pub(super) struct Stretch {
        pub in_lemma: usize,
        pub in_form: usize,
        pub length: usize,
    }

    /// The stem, as stretches in order. What lies before it is prefix, and what lies after it suffix.
    pub(super) struct Alignment {
        /// Never empty. A suppletive form has one, of no length, at the start.
        pub stretches: Vec<Stretch>,
        pub longest: Stretch,
    }
}

impl Stretch {
    pub fn lemma_end(&self) -> usize {
        self.in_lemma + self.length
    }

    pub fn form_end(&self) -> usize {
        self.in_form + self.length
    }
}

impl Alignment {
    /// Starts from the longest common stretch, and reaches both ways across small changes.
    pub fn of(lemma: &[char], form: &[char], vowels: &Vowels) -> Self {
        let places = (0..lemma.len()).flat_map(|i| (0..form.len()).map(move |j| (i, j)));
        let stretch = |(in_lemma, in_form): (usize, usize)| Stretch {
            in_lemma,
            in_form,
            length: shared_start(&lemma[in_lemma..], &form[in_form..]),
        };
        // A stretch at the start of both is seldom chance, so it is worth one more letter.
        let worth = |it: &Stretch| it.length + usize::from(it.length > 0 && it.in_lemma + it.in_form == 0);
        let longest = places.map(stretch).min_by_key(|it| Reverse(worth(it)));
        let longest = longest.unwrap_or(Stretch { in_lemma: 0, in_form: 0, length: 0 });
        let mut stretches = vec![longest];
        while let Some(earlier) = before(&stretches[0], lemma, form, vowels) {
            stretches.insert(0, earlier);
        }
        while let Some(later) = after(&stretches[stretches.len() - 1], lemma, form, vowels) {
            stretches.push(later);
        }
        Self { stretches, longest }
    }

    pub fn first(&self) -> Stretch {
        self.stretches[0]
    }

    pub fn last(&self) -> Stretch {
        self.stretches[self.stretches.len() - 1]
    }

    /// How many letters the two words share.
    pub fn shared(&self) -> usize {
        self.stretches.iter().map(|stretch| stretch.length).sum()
    }

    /// Whether the lemma's letter at this place stands in the form.
    pub fn keeps(&self, place: usize) -> bool {
        self.stretches.iter().any(|stretch| (stretch.in_lemma..stretch.lemma_end()).contains(&place))
    }

    /// The place in the form that answers to a place between two letters of the lemma.
    pub fn place_in_form(&self, place: usize) -> usize {
        match self.stretches.iter().find(|stretch| place <= stretch.lemma_end()) {
            Some(stretch) => {
                stretch.in_form.saturating_add_signed(place as isize - stretch.in_lemma as isize)
            }
            None => self.last().form_end(),
        }
    }
}

fn gaps() -> impl Iterator<Item = (usize, usize)> {
    (0..=WIDEST_GAP).flat_map(|old| (0..=WIDEST_GAP).map(move |new| (old, new))).skip(1)
}

/// What a stretch is worth beyond a change of `old` into `new`, if it is more than chance.
fn worth(length: usize, old: &[char], new: &[char], vowels: &Vowels) -> Option<isize> {
    let gap = old.len().max(new.len());
    let cost = if vowels.has_all(old) && vowels.has_all(new) { gap } else { 2 * gap + 1 };
    Some(3 * length as isize - cost as isize).filter(|&worth| worth > 0)
}

fn before(next: &Stretch, lemma: &[char], form: &[char], vowels: &Vowels) -> Option<Stretch> {
    let found = gaps().filter_map(|(old, new)| {
        let (i, j) = (next.in_lemma.checked_sub(old)?, next.in_form.checked_sub(new)?);
        let length = shared_end(&lemma[..i], &form[..j]);
        let worth = worth(length, &lemma[i..next.in_lemma], &form[j..next.in_form], vowels)?;
        Some((worth, Stretch { in_lemma: i - length, in_form: j - length, length }))
    });
    found.max().map(|(_, stretch)| stretch)
}

fn after(last: &Stretch, lemma: &[char], form: &[char], vowels: &Vowels) -> Option<Stretch> {
    let found = gaps().filter_map(|(old, new)| {
        let (i, j) = (last.lemma_end() + old, last.form_end() + new);
        let length = shared_start(lemma.get(i..)?, form.get(j..)?);
        let worth = worth(length, &lemma[last.lemma_end()..i], &form[last.form_end()..j], vowels)?;
        Some((Reverse(worth), Stretch { in_lemma: i, in_form: j, length }))
    });
    found.min().map(|(_, stretch)| stretch)
}
