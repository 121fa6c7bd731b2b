use serde::{Deserialize, Serialize};

use super::alternations::alternations;
use super::contexts::rule_contexts;
use super::cues::phonology;
use super::digests::{fingerprint, rounded};
use super::discovery::best_lemmas;
use super::forms::{Form, forms, of_lemmas};
use super::generation::cells;
use super::grammar::grammar;
use super::heads::entries;
use super::paradigms::Attested;
use super::periphrasis::{Phrase, phrases};
use super::plans::Plan;
use super::proposals::proposals;
use super::seeds::seeds;
use super::standard::standard;
use super::vowels::vowels;
use crate::facts::{FULL_WEIGHT, Facts, KeptTree, Lemma, Pair, Slot, Word};
use crate::operators::keyed::{counts, distinct, least, look_up};
use crate::{Analysis, EditTree, Sources, paper};

/// The most given lemmas that are searched for seed rules.
const SAMPLE: usize = 500;

/// What a linguist may tell the default method.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// The paradigm has about this many forms.
    pub slots: Option<usize>,
    /// Add forms of several words, such as an auxiliary with a participle.
    pub periphrasis: bool,
}

/// Wires the default method. It discovers lemmas in one round, unless `rounds` is `Some(0)`.
pub fn wire<'scope>(sources: &Sources<'scope>, rounds: Option<u32>, options: &Options) -> Analysis<'scope> {
    let entries = entries(sources.lemmas.clone());
    let given = distinct(entries.clone().map(|entry| entry.head));
    let sample = least("Sample", given.clone().map(|lemma| (fingerprint(&[], &[&lemma]), lemma)), SAMPLE)
        .map(|(_, lemma)| lemma);
    let phonology = phonology(vowels(sources.vocabulary.clone()), sample.clone());

    let candidates =
        paper::candidate_words(sources, sample.clone().map(Lemma::given), &paper::Options::default());
    let seeds = seeds(candidates.clone());
    let standard = standard(sources, sample.clone(), seeds.clone());
    let proposals = proposals(sources, given.clone(), seeds.clone(), standard);
    let best = best_lemmas(proposals.clone().filter(move |proposal| proposal.is_given || rounds != Some(0)));
    let lemmas = distinct(given.clone().concat(best.clone()));
    let forms = forms(sources, lemmas.clone(), proposals, seeds);

    let exemplary = of_lemmas(forms.clone(), distinct(sample.concat(best)));
    let tokens = sources.word_counts.clone().map(|(word, tokens)| (word, rounded(tokens as u64, 2)));
    let attested =
        look_up(exemplary.clone().map(|form| (form.word.clone(), form)), tokens, |_, form, &count| {
            Attested { form: form.clone(), count }
        });
    let contexts = rule_contexts(sources.lines.clone(), attested.clone());
    let grammar = grammar(attested, contexts, sources.vocabulary.clone(), phonology.clone(), options);
    let slot_of_rule = grammar
        .plans
        .clone()
        .flat_map(|Plan { id, rules, .. }| rules.into_iter().map(move |rule| (rule, id.clone())));
    let alternations =
        alternations(sources, given.clone(), forms.clone(), slot_of_rule.clone(), phonology.clone());
    let phrases = match options.periphrasis {
        true => phrases(sources, exemplary, grammar.plans.clone(), slot_of_rule.clone(), options.slots),
        false => grammar.plans.clone().flat_map(|_| None),
    };

    let cells = cells(entries, forms.clone(), &grammar, alternations, phrases.clone(), phonology);
    let mut analysis = Analysis::new(cells, slots(grammar.plans.clone(), phrases));
    let discovered = lemmas.concat(given.clone().negate()).map(discovered);
    show_evidence(
        &mut analysis,
        forms,
        slot_of_rule.map(|(rule, _)| rule),
        given.map(Lemma::given).concat(discovered.clone()),
    );
    analysis.candidates = sources.shows_candidates.then(|| {
        candidates.map(|(lemma, word)| Pair {
            tree: EditTree::between(&lemma, &word),
            lemma: Lemma::given(lemma),
            word,
        })
    });
    analysis.discovered = Some(discovered);
    analysis
}

fn discovered(text: Word) -> Lemma {
    Lemma { text, round: 1, weight: FULL_WEIGHT }
}

fn slots<'scope>(plans: Facts<'scope, Plan>, phrases: Facts<'scope, Phrase>) -> Facts<'scope, Slot> {
    let single = plans.map(|plan| (plan.id, plan.rules.iter().map(EditTree::label).collect::<Vec<_>>()));
    let double =
        look_up(phrases.map(|phrase| (phrase.slot.clone(), phrase)), single.clone(), |_, phrase, rules| {
            (phrase.id(), rules.iter().map(|rule| phrase.with(rule)).collect())
        });
    single.concat(double).map(|(id, rules)| Slot { id, rules })
}

/// The slots' rules as kept trees, with their forms as pairs.
fn show_evidence<'scope>(
    analysis: &mut Analysis<'scope>,
    forms: Facts<'scope, Form>,
    rules: Facts<'scope, EditTree>,
    lemmas: Facts<'scope, Lemma>,
) {
    let kept =
        look_up(forms.map(|form| (form.rule.clone(), form)), rules.map(|rule| (rule, ())), |_, form, ()| {
            (form.lemma.clone(), form.clone())
        });
    let pairs = look_up(kept, lemmas.map(|lemma| (lemma.text.clone(), lemma)), |_, form, lemma| Pair {
        tree: form.rule.clone(),
        lemma: lemma.clone(),
        word: form.word.clone(),
    });
    let supports = counts(pairs.clone().explode(|pair| Some((pair.tree, pair.lemma.weight))));
    analysis.trees = Some(supports.map(|(tree, support)| KeptTree { tree, support }));
    analysis.pairs = Some(pairs);
}
