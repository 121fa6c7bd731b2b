//! Which of the proposed lemmas are real: those that their own words prefer to all rivals.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};
use smallvec::SmallVec;

use crate::analogy::Parameters;
use crate::analogy::facts::{Proposal, Survivor};
use crate::facts::{Facts, Word};
use crate::operators::keyed::replace;
use crate::operators::{Changes, Route, Step};

/// The plausible proposals that are not ghosts of better ones, known lemmas among them.
pub fn survivors<'scope>(
    proposals: Facts<'scope, Proposal>,
    parameters: &Parameters,
) -> Facts<'scope, Survivor> {
    let mut step = Step::new("Survivors", proposals.scope());
    let changes = step.input(proposals, Route::First);
    let mut contest = Contest { parameters: parameters.clone(), ..Contest::default() };
    step.run(move |output| contest.update(changes.take(), output))
}

/// The proposals by the words that they claim. Most changes are to weights, and leave the claims alone.
#[derive(Default)]
struct Contest {
    parameters: Parameters,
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
        let mut is_kept = vec![true; proposal.weights.len()];
        let claim = |proposal, place| claim(proposal, place, &self.parameters);
        for &(place, ref rival, theirs) in rivals.iter().take_while(|_| proposal.is_plausible) {
            is_kept[place] =
                is_kept[place] && claim(proposal, place) < claim(&self.entrants[rival].proposal, theirs);
        }
        survivor(proposal, &is_kept, &self.parameters)
    }
}

/// A proposal's claim to one of its words. The least wins.
pub(in crate::analogy) fn claim<'a>(
    proposal: &'a Proposal,
    place: usize,
    parameters: &Parameters,
) -> (Reverse<u64>, &'a Word) {
    let advantage = if proposal.is_known { parameters.known_advantage } else { 1.0 };
    (Reverse(((proposal.score * proposal.weights[place]) as f32 * advantage) as u64), &proposal.lemma)
}

/// The proposal as a survivor, if it keeps enough of its words.
pub(in crate::analogy) fn survivor(
    proposal: &Proposal,
    is_kept: &[bool],
    parameters: &Parameters,
) -> Option<Survivor> {
    let kept = || proposal.weights.iter().zip(is_kept).filter(|&(_, &is_kept)| is_kept);
    let weight: u32 = kept().map(|(weight, _)| weight).sum();
    (proposal.is_plausible
        && kept().count() >= parameters.min_forms.min(proposal.weights.len())
        && weight as f32 >= parameters.min_kept_share * proposal.score as f32)
        .then(|| Survivor { score: proposal.score, lemma: proposal.lemma.clone() })
}
