//! Changing a draft towards the text: another stem, another class, another spelling.

use super::drafts::{Draft, DraftCell};
use super::forms::{Form, FormId, Forms};
use super::letters::{Letters, Vowels, shared_end, shared_start};
use super::parameters::Parameters;

/// Other letters at one place, in each form that is the same up to there and goes on with the same
/// kind of letter.
#[derive(Clone)]
pub(super) struct Repair {
    /// The forms' start, up to the end of the letters that go.
    pub start: Letters,
    /// Where the change begins.
    pub place: usize,
    pub new: Letters,
    /// Whether a vowel follows. `None` at the end of the word.
    before_vowel: Option<bool>,
    /// The support that forms gain by it, and that others lose.
    pub gain: f32,
    pub loss: f32,
    /// The number of forms that gain.
    pub gainers: usize,
    /// The most letters after the change that one of those has.
    pub longest_rest: usize,
    /// The numbers of forms that occur only with the change, both with and without it, and only without.
    pub attested: usize,
    pub conflicts: usize,
    pub contradictions: usize,
    /// Whether the lemma with the same change is a word too, so that the forms may be that word's.
    pub gives_other_lemma: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Change<'a> {
    place: usize,
    before_vowel: Option<bool>,
    new: &'a [char],
    start: &'a [char],
}

/// A change that turns one cell's form into a better supported one.
struct Gain<'a> {
    change: Change<'a>,
    form: FormId,
    column: usize,
    support: f32,
    /// Whether the form occurs with the change, and not without.
    is_attested: bool,
    /// The number of letters after the change.
    rest: usize,
}

impl Repair {
    pub fn old(&self) -> &[char] {
        &self.start[self.place..]
    }

    fn look_up(&mut self, head: &[char], draft: &Draft, forms: &Forms, vowels: &Vowels) {
        let mut word = [&self.start[..self.place], &self.new[..]].concat();
        let mut occurs_with = |rest: &[char]| {
            word.truncate(self.place + self.new.len());
            word.extend_from_slice(rest);
            forms.is_attested(&word)
        };
        let mut counts = [[0; 2]; 2];
        for form in draft.cells.iter().map(|cell| &forms[cell.form]).filter(|_| forms.has_attested()) {
            if let Some(rest) = self.rest(&form.letters, vowels) {
                counts[usize::from(form.is_attested)][usize::from(occurs_with(rest))] += 1;
            }
        }
        self.gives_other_lemma =
            head.strip_prefix(&self.start[..]).is_some_and(|rest| !rest.is_empty() && occurs_with(rest));
        [[_, self.attested], [self.contradictions, self.conflicts]] = counts;
    }

    /// What follows the change in this form, if it has the change.
    fn rest<'a>(&self, form: &'a [char], vowels: &Vowels) -> Option<&'a [char]> {
        let rest = form.strip_prefix(&self.start[..])?;
        (rest.first().map(|&next| vowels.has(next)) == self.before_vowel).then_some(rest)
    }
}

/// The best repairs of a draft, and the best one for each of its cells.
pub(super) fn repaired(
    head: &[char],
    draft: &Draft,
    forms: &mut Forms,
    vowels: &Vowels,
    parameters: &Parameters,
) -> Vec<Draft> {
    let repairs = choose(draft, forms, vowels, parameters);
    let mut word = Letters::new();
    let apply = |(mut repair, only): (Repair, Option<usize>)| {
        repair.look_up(head, draft, forms, vowels);
        let cells = draft.cells.iter().filter(|cell| only.is_none_or(|column| column == cell.column));
        let cells = cells.filter_map(|cell| {
            let rest = repair.rest(&forms[cell.form].letters, vowels)?;
            word.clear();
            word.extend(repair.start[..repair.place].iter().chain(&repair.new).chain(rest));
            Some(DraftCell { form: forms.id(&word), ..*cell })
        });
        Draft { cells: cells.collect(), repair: Some(repair), ..*draft }
    };
    repairs.into_iter().map(apply).collect()
}

/// Repairs, each with its one column if it is not for all.
fn choose(
    draft: &Draft,
    forms: &Forms,
    vowels: &Vowels,
    parameters: &Parameters,
) -> Vec<(Repair, Option<usize>)> {
    let mut gains = gains(draft, forms, vowels, parameters);
    let cost = |change: &Change<'_>| {
        parameters.repair_cost * (change.start.len() - change.place + change.new.len()) as f32
    };
    let worth = |gain: &Gain<'_>| gain.support + gain.rest.min(4) as f32 - cost(&gain.change);
    let by_cell = gains.chunk_by(|a, b| a.column == b.column);
    let own_best = by_cell.filter_map(|gains| gains.iter().max_by(|a, b| worth(a).total_cmp(&worth(b))));
    let own_best: Vec<(Change<'_>, usize)> = own_best.map(|gain| (gain.change, gain.column)).collect();

    gains.sort_unstable_by_key(|gain| (gain.change, gain.form));
    gains.dedup_by_key(|gain| (gain.change, gain.form));
    let repair = |gains: &[Gain<'_>]| {
        let Change { start, place, new, before_vowel } = gains[0].change;
        let mut repair = Repair {
            start: start.to_vec(),
            place,
            new: new.to_vec(),
            before_vowel,
            gain: gains.iter().map(|gain| gain.support).sum(),
            loss: 0.0,
            gainers: gains.len(),
            longest_rest: gains.iter().map(|gain| gain.rest).max().unwrap_or(0),
            attested: 0,
            conflicts: 0,
            contradictions: 0,
            gives_other_lemma: false,
        };
        let others = draft
            .cells
            .iter()
            .filter(|cell| forms[cell.form].support > 0.0 && gains.iter().all(|gain| gain.form != cell.form));
        let others =
            others.map(|cell| &forms[cell.form]).filter(|form| repair.rest(&form.letters, vowels).is_some());
        repair.loss = others.map(|form| form.support).sum();
        repair
    };
    let groups: Vec<&[Gain<'_>]> = gains.chunk_by(|a, b| a.change == b.change).collect();
    let promise =
        |gains: &[Gain<'_>]| gains.iter().map(|gain| gain.support).sum::<f32>() - cost(&gains[0].change);
    let mut shared: Vec<(f32, &[Gain<'_>])> =
        groups.iter().filter(|gains| gains[0].rest > 0).map(|&gains| (promise(gains), gains)).collect();
    shared.sort_by(|a, b| b.0.total_cmp(&a.0));
    let weighed = shared.into_iter().take(4 * parameters.repairs).map(|(promise, gains)| {
        let repair = repair(gains);
        (promise - parameters.loss_weight * repair.loss, gains[0].change, repair)
    });
    let mut best: Vec<_> = weighed.collect();
    best.sort_by(|a, b| b.0.total_cmp(&a.0));
    best.truncate(parameters.repairs);
    // A stem that the text shows twice is worth trying, whatever the rhymes say.
    let attested = |gains: &[Gain<'_>]| gains.iter().filter(|gain| gain.is_attested).count();
    let mut shown: Vec<&[Gain<'_>]> = groups.iter().copied().filter(|gains| attested(gains) > 1).collect();
    shown.sort_by(|a, b| {
        (attested(b) as f32 - cost(&b[0].change)).total_cmp(&(attested(a) as f32 - cost(&a[0].change)))
    });
    for gains in shown.into_iter().take(parameters.attested_repairs) {
        if best.iter().all(|other| other.1 != gains[0].change) {
            best.push((0.0, gains[0].change, repair(gains)));
        }
    }

    let singles = own_best.into_iter().filter(|(change, _)| best.iter().all(|other| other.1 != *change));
    let singles: Vec<_> = singles
        .map(|(change, column)| {
            (repair(groups[groups.partition_point(|gains| gains[0].change < change)]), Some(column))
        })
        .collect();
    best.into_iter().map(|(.., repair)| (repair, None)).chain(singles).collect()
}

/// Each small change that gains support, cell by cell. None gives a form that the draft has already.
fn gains<'a>(draft: &Draft, forms: &'a Forms, vowels: &Vowels, parameters: &Parameters) -> Vec<Gain<'a>> {
    let mut is_taken = vec![false; forms.len()];
    draft.cells.iter().for_each(|cell| is_taken[cell.form] = true);
    let targets = forms
        .supported()
        .iter()
        .zip(is_taken)
        .filter(|(form, is_taken)| !is_taken && form.support >= parameters.least_gain);
    let mut targets: Vec<&Form> = targets.map(|(form, _)| form).collect();
    targets.sort_by(|a, b| b.support.total_cmp(&a.support).then_with(|| a.letters.cmp(&b.letters)));
    targets.truncate(parameters.repair_targets);

    let mut gains = Vec::new();
    for cell in &draft.cells {
        let form = &forms[cell.form];
        for target in &targets {
            // What rhymes merely suggest must not hide a stem that the text shows.
            let is_attested = target.is_attested && !form.is_attested;
            let least = if is_attested { parameters.attested_gain } else { 0.0 };
            let support = (target.support - form.support).max(least);
            // A whole other suffix needs more evidence.
            let longest =
                parameters.longest_repair - usize::from(target.letters.last() != form.letters.last());
            if support >= parameters.least_gain
                && let Some(change) = change(&form.letters, &target.letters, longest, vowels)
            {
                let rest = form.letters.len() - change.start.len();
                gains.push(Gain { change, form: cell.form, column: cell.column, support, is_attested, rest });
            }
        }
    }
    gains
}

/// The one change of at most `longest` letters that turns `form` into `target`.
fn change<'a>(form: &'a [char], target: &'a [char], longest: usize, vowels: &Vowels) -> Option<Change<'a>> {
    if form.len().abs_diff(target.len()) > longest {
        return None;
    }
    // The change lies as early as it can, so that all suffixes agree on it.
    let rest = shared_end(form, target).min(form.len().min(target.len()).saturating_sub(1));
    let (start, target_start) = (&form[..form.len() - rest], &target[..target.len() - rest]);
    let least = start.len().max(target_start.len()).saturating_sub(longest);
    if least > 0 && start.get(least - 1) != target_start.get(least - 1) {
        return None;
    }
    let place = shared_start(start, target_start);
    let before_vowel = || form.get(start.len()).map(|&next| vowels.has(next));
    (place >= least && place + rest > 1).then(|| Change {
        place,
        before_vowel: before_vowel(),
        new: &target_start[place..],
        start,
    })
}
