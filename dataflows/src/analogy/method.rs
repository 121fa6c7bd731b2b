//! The wiring of the steps.

use serde::{Deserialize, Serialize};

use super::cells::{Grammar, evidence, phrases, with_second_stems};
use super::facts::{Form, Phrase, Plan};
use super::forms::{of_lemmas, possible_forms};
use super::lemmas::{best_lemmas, entries, proposals, round_size, sample, searched, standard};
use super::rules::attested;
use super::{Parameters, Steps, phonology};
use crate::facts::{FULL_WEIGHT, Facts, Lemma, Pair, Slot, Word};
use crate::operators::keyed::{distinct, look_up, per_key};
use crate::operators::{nothing, summarize_both};
use crate::{Analysis, EditTree, Sources};

/// What a linguist may tell the default method.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// The paradigm has about this many forms.
    pub slots: Option<usize>,
    /// Add forms of several words, such as an auxiliary with a participle.
    pub periphrasis: bool,
    /// The thresholds and weights.
    pub parameters: Parameters,
}

/// Wires the default method, with so many `rounds` of discovering lemmas, or else [`Parameters::rounds`].
pub fn wire<'scope>(sources: &Sources<'scope>, rounds: Option<u32>, options: &Options) -> Analysis<'scope> {
    struct Usual;
    impl Steps for Usual {}
    wire_steps(&Usual, sources, rounds, options)
}

pub(super) fn wire_steps<'scope>(
    steps: &dyn Steps,
    sources: &Sources<'scope>,
    rounds: Option<u32>,
    options: &Options,
) -> Analysis<'scope> {
    let (parameters, scope) = (&options.parameters, sources.lemmas.scope());
    let rounds = rounds.unwrap_or(parameters.rounds as u32);
    let entries = entries(sources.lemmas.clone());
    let given = distinct(entries.clone().map(|entry| entry.head));
    let sample = sample(given.clone(), parameters);
    let candidates = steps.candidates(sources, searched(sources, sample.clone(), parameters), options);

    // Each round learns its seeds from the exemplars' forms, and the first from the candidates.
    let (mut lemmas, mut arrivals) = (given.clone(), in_round(given, 0));
    let (mut best, mut forms, mut exemplary) = (nothing(scope), nothing(scope), candidates.clone());
    for round in (1..=rounds.max(1)).take_while(|&round| round_size(round, parameters) > 0) {
        let seeds = steps.seeds(exemplary, options);
        let standard = standard(sources, sample.clone(), seeds.clone(), parameters);
        let proposals = proposals(sources, lemmas.clone(), seeds.clone(), standard, parameters)
            .filter(move |proposal| proposal.is_known || rounds > 0);
        let new = best_lemmas(
            steps.survivors(sources, proposals.clone(), options),
            best.clone(),
            round,
            parameters,
        );
        best = best.concat(new.clone());
        lemmas = distinct(lemmas.concat(new.clone()));
        arrivals = arrivals.concat(in_round(new, round));
        forms = steps.forms(possible_forms(sources, lemmas.clone(), proposals, seeds, parameters), options);
        exemplary = of_lemmas(forms.clone(), distinct(sample.clone().concat(best.clone())));
    }

    let kept = steps.kept_rules(exemplary.clone(), options);
    let attested = attested(sources, exemplary, kept.clone());
    let phonology = phonology(sources, sample);
    let contexts = steps.contexts(sources, attested.clone(), options);
    let links = steps.links(attested.clone(), contexts, phonology.clone(), options);
    let groups = steps.groups(attested.clone(), links, options);
    let ratings = steps.ratings(sources, attested.clone(), groups.clone(), options);
    let plans = steps.plans(sources, groups, ratings, options);

    let phrases = match options.periphrasis {
        true => phrases(sources, attested.clone(), plans.clone(), options),
        false => nothing(scope),
    };
    let slots = summarize_both("Slots", (plans.clone(), phrases.clone()), slots);
    let evidence = evidence(attested, phonology.clone(), parameters);
    let grammar = Grammar { plans, phrases, evidence, phonology: phonology.clone() };
    let cells = steps.cells(entries, forms.clone(), grammar, options);
    let cells = with_second_stems(sources, cells, phonology, parameters);

    let lemmas = per_key("Lemmas", arrivals, |text, rounds| Some((text.clone(), rounds[0])));
    let by_rule = forms.map(|form| (form.rule.clone(), form));
    let kept_forms = look_up(by_rule, kept.clone().map(|kept| (kept.tree, ())), |_, form, ()| {
        (form.lemma.clone(), form.clone())
    });
    let mut analysis = Analysis::new(cells, slots);
    analysis.candidates = sources.shows_candidates.then(|| candidates.map(|form| pair(&form, 0)));
    analysis.trees = Some(kept);
    analysis.pairs = Some(look_up(kept_forms, lemmas.clone(), |_, form, &round| pair(form, round)));
    analysis.discovered = Some(lemmas.flat_map(|(text, round)| (round > 0).then(|| lemma(text, round))));
    analysis
}

fn in_round(lemmas: Facts<'_, Word>, round: u32) -> Facts<'_, (Word, u32)> {
    lemmas.map(move |lemma| (lemma, round))
}

fn lemma(text: Word, round: u32) -> Lemma {
    Lemma { text, round, weight: FULL_WEIGHT }
}

fn pair(form: &Form, round: u32) -> Pair {
    Pair { tree: form.rule.clone(), lemma: lemma(form.lemma.clone(), round), word: form.word.clone() }
}

fn slots(plans: &[Plan], phrases: &[Phrase]) -> Vec<Slot> {
    let mut slots = Vec::new();
    for plan in plans {
        let rules: Vec<Word> = plan.group.rules.iter().map(EditTree::label).collect();
        let own = phrases.iter().filter(|phrase| phrase.slot == plan.id);
        slots.extend(own.map(|phrase| Slot {
            id: phrase.id(),
            rules: rules.iter().map(|rule| phrase.with(rule)).collect(),
        }));
        slots.push(Slot { id: plan.id.clone(), rules });
    }
    slots
}
