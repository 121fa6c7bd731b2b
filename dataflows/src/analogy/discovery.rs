//! Which of the proposed lemmas are real: those that their own words prefer to all rivals.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};
use smallvec::SmallVec;

use super::proposals::Proposal;
use super::standard::MIN_FORMS;
use crate::facts::{Facts, Word};
use crate::operators::keyed::{least, replace};
use crate::operators::{Changes, Route, Step};

/// The most lemmas to discover. More add little, and make each verse dearer.
const MAX_LEMMAS: usize = 1000;
/// How much stronger the claim of a given lemma is.
const GIVEN_ADVANTAGE: u32 = 2;
/// The share of its score that a lemma must keep against its rivals.
const MIN_KEPT: f64 = 0.7;

/// The best attested lemmas that are not ghosts of better ones, given lemmas among them.
pub(super) fn best_lemmas(proposals: Facts<'_, Proposal>) -> Facts<'_, Word> {
    let mut step = Step::new("Survivors", proposals.scope());
    let changes = step.input(proposals, Route::First);
    let mut contest = Contest::default();
    let survivors = step.run(move |output| contest.update(changes.take(), output));
    least("BestLemmas", survivors, MAX_LEMMAS).map(|(_, lemma)| lemma)
}

/// A lemma that keeps its words, with its score.
type Survivor = (Reverse<u32>, Word);

/// The proposals by the words that they claim. Most changes are to weights, and leave the claims alone.
#[derive(Default)]
struct Contest {
    entrants: HashMap<Word, Entrant>,
    /// The lemmas that claim each word, with the word's place among theirs.
    claimants: HashMap<Word, SmallVec<[(Word, usize); 1]>>,
}

struct Entrant {
    proposal: Proposal,
    /// The others that claim its words: the place of each word among its own, the rival, and the place among the rival's.
    rivals: Vec<(usize, Word, usize)>,
    survivor: Option<Survivor>,
}

impl Contest {
    /// Takes sorted changes.
    fn update(&mut self, changes: Changes<Proposal>, output: &mut Changes<Survivor>) {
        let mut touched = HashSet::<Word>::default();
        for same in changes.chunk_by(|a, b| a.0.lemma == b.0.lemma) {
            let (lemma, new) =
                (&same[0].0.lemma, same.iter().find(|(_, diff)| *diff > 0).map(|(new, _)| new));
            if let Some(entrant) = self.entrants.get_mut(lemma) {
                touched.extend(entrant.rivals.iter().map(|(_, rival, _)| rival.clone()));
                match new {
                    Some(new) if new.forms == entrant.proposal.forms => entrant.proposal = new.clone(),
                    _ => self.withdraw(lemma, output),
                }
            }
            if let Some(new) = new.filter(|_| !self.entrants.contains_key(lemma)) {
                self.enter(new.clone(), &mut touched);
            }
            touched.insert(lemma.clone());
        }
        for lemma in touched {
            let survivor = self.entrants.get(&lemma).and_then(|entrant| self.judge(entrant));
            if let Some(entrant) = self.entrants.get_mut(&lemma) {
                replace(std::mem::replace(&mut entrant.survivor, survivor.clone()), survivor, output);
            }
        }
    }

    fn enter(&mut self, proposal: Proposal, touched: &mut HashSet<Word>) {
        let mut rivals = Vec::new();
        for (place, word) in proposal.words().enumerate() {
            let claimants = self.claimants.entry(word.clone()).or_default();
            for (rival, theirs) in claimants.iter() {
                rivals.push((place, rival.clone(), *theirs));
                if let Some(other) = self.entrants.get_mut(rival) {
                    other.rivals.push((*theirs, proposal.lemma.clone(), place));
                }
                touched.insert(rival.clone());
            }
            claimants.push((proposal.lemma.clone(), place));
        }
        self.entrants.insert(proposal.lemma.clone(), Entrant { proposal, rivals, survivor: None });
    }

    fn withdraw(&mut self, lemma: &Word, output: &mut Changes<Survivor>) {
        let Some(Entrant { proposal, rivals, survivor }) = self.entrants.remove(lemma) else { return };
        replace(survivor, None, output);
        for rival in rivals.iter().map(|(_, rival, _)| rival).collect::<HashSet<_>>() {
            if let Some(other) = self.entrants.get_mut(rival) {
                other.rivals.retain(|(_, other, _)| other != lemma);
            }
        }
        for word in proposal.words() {
            let Some(claimants) = self.claimants.get_mut(word) else { continue };
            claimants.retain(|(other, _)| other != lemma);
            if claimants.is_empty() {
                self.claimants.remove(word);
            }
        }
    }

    fn judge(&self, Entrant { proposal, rivals, .. }: &Entrant) -> Option<Survivor> {
        let mut kept: Vec<Option<u32>> = proposal.weights.iter().copied().map(Some).collect();
        for (place, rival, theirs) in rivals.iter().take_while(|_| proposal.is_plausible) {
            if kept[*place].is_some()
                && claim(&self.entrants[rival].proposal, *theirs) < claim(proposal, *place)
            {
                kept[*place] = None;
            }
        }
        let (words, weight) = (kept.iter().flatten().count(), kept.iter().flatten().sum::<u32>());
        (proposal.is_plausible
            && words >= MIN_FORMS
            && f64::from(weight) >= MIN_KEPT * f64::from(proposal.score))
        .then(|| (Reverse(proposal.score), proposal.lemma.clone()))
    }
}

/// A proposal's claim to one of its words. The least wins.
fn claim(proposal: &Proposal, place: usize) -> (Reverse<u32>, &Word) {
    let strength = proposal.score * if proposal.is_given { GIVEN_ADVANTAGE } else { 1 };
    (Reverse(strength * proposal.weights[place]), &proposal.lemma)
}
