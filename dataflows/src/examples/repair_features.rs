//! What speaks for and against a repair.

use super::draft_features::Describer;
use super::drafts::DraftCell;
use super::features::Feature::*;
use super::features::{Features, count, squashed};
use super::letters::shared_start;
use super::repairs::Repair;

impl Describer<'_> {
    pub fn describe_repair(
        &self,
        repair: &Repair,
        cells: &[DraftCell],
        cell: &DraftCell,
        features: &mut Features,
    ) {
        let (vowels, before) = (&self.knowledge.patterns.vowels, &self.forms[cell.unrepaired]);
        let (Repair { place, new, .. }, old) = (repair, repair.old());
        let neighbours =
            [place.checked_sub(1), Some(place + old.len())].map(|place| before.letters.get(place?));
        features[IsRepair] = 1.0;
        features[RepairOld] = old.len() as f32 / 2.0;
        features[RepairNew] = new.len() as f32 / 2.0;
        features[RepairOfVowels] = (f32::from(vowels.has_all(old)) + f32::from(vowels.has_all(new))) / 2.0;
        features[RepairDoubles] =
            f32::from(old.len() + new.len() == 1 && neighbours.contains(&old.iter().chain(new).next()));
        features[RepairGain] = squashed(repair.gain);
        features[RepairLoss] = squashed(repair.loss);
        features[RepairGainers] = (repair.gainers as f32).ln() / 2.0;
        features[RepairRest] = count(before.letters.len() - place - old.len(), 5);
        features[RepairLongestRest] = count(repair.longest_rest, 6);
        let kept = shared_start(&before.letters, &self.entry.head);
        features[RepairDepth] = (kept as f32 - *place as f32).clamp(-4.0, 5.0) / 2.0;
        features[RepairPastJoin] = ((place + old.len()) as f32 - kept as f32).clamp(-4.0, 4.0) / 2.0;
        features[RepairInPrefix] =
            f32::from(*place < cell.fit.stem_start || *place == cell.fit.stem_start && old.is_empty());
        features[RepairNoLetter] = f32::from(old.iter().chain(new).any(|letter| !letter.is_alphabetic()));
        let next = |cell: &DraftCell| self.forms[cell.unrepaired].letters.get(repair.start.len());
        let alike = cells.iter().filter(|other| other.column != cell.column && next(other) == next(cell));
        let changes =
            alike.map(|other| self.forms[other.form].support - self.forms[other.unrepaired].support);
        let (gain, loss) =
            changes.fold((0.0, 0.0), |(gain, loss), change| (gain + change.max(0.0), loss - change.min(0.0)));
        (features[SameNextGain], features[SameNextLoss]) = (squashed(gain), squashed(loss));
        features[RepairAttested] = count(repair.attested, 6);
        features[RepairConflicts] = count(repair.conflicts, 4) * 2.0;
        features[RepairContradicted] = (repair.contradictions as f32).ln_1p() / 1.5;
        features[RepairedLemma] = f32::from(repair.gives_other_lemma);
        features[UnrepairedAttested] = f32::from(before.is_attested);
        // A change that only brings back the lemma's own letters is a lesser one.
        let restored = shared_start(&self.forms[cell.form].letters, &self.entry.head);
        features[RepairRestores] = (restored as f32 - kept as f32).clamp(-3.0, 3.0) / 2.0;
        features[UnrepairedSupport] = before.support / 2.0;
    }
}
