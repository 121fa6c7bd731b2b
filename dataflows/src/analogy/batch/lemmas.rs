//! From the given lemmas to the attested forms, through the rounds of discovery.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::{HashMap, HashSet};

use super::Corpus;
use crate::analogy::facts::{Attested, Entry, Form, Proposal, Seed, Standard, Survivor};
use crate::analogy::forms::Stems;
use crate::analogy::{Parameters, forms, lemmas, rules};
use crate::facts::Word;
use crate::letters::{endings, letters};
use crate::operators::Multiset;
use crate::{EditTree, paper};

/// The lemmas and their forms. All lists are sorted.
pub(in crate::analogy) struct Lexicon {
    pub entries: Vec<Entry>,
    pub sample: Vec<Word>,
    /// Each with its round.
    pub discovered: Vec<(Word, u32)>,
    pub forms: Vec<Form>,
    pub attested: Vec<Attested>,
}

impl Lexicon {
    pub fn of(corpus: &Corpus, lemmas: &[&str], rounds: u32, parameters: &Parameters) -> Self {
        let entries = entries(corpus, lemmas);
        let mut known: BTreeSet<Word> = entries.iter().map(|entry| entry.head.clone()).collect();
        let mut sample: Vec<Word> = known.iter().cloned().collect();
        sample.sort_by_key(|lemma| lemmas::draw(lemma, parameters.hash_seed));
        sample.truncate(parameters.sample_size);
        sample.sort_unstable();

        let mut searched = sample.clone();
        searched.sort_by_key(|lemma| {
            lemmas::search_rank(lemma, corpus.entries.contains_key(lemma), parameters.hash_seed)
        });
        searched.truncate(parameters.searched_lemmas);

        let mut evidence = candidates(corpus, &searched, parameters);
        let (mut best, mut discovered, mut forms) = (Vec::new(), Vec::new(), Vec::new());
        for round in (1..=rounds.max(1)).take_while(|&round| lemmas::round_size(round, parameters) > 0) {
            let seeds = seeds(&evidence, parameters);
            let mut proposals = proposals(corpus, &known, &sample, &seeds, parameters);
            proposals.retain(|proposal| proposal.is_known || rounds > 0);
            let new = lemmas::choose_lemmas(
                &survivors(&proposals, parameters),
                &best,
                lemmas::round_size(round, parameters),
            );
            discovered.extend(
                new.iter().filter(|&lemma| known.insert(lemma.clone())).map(|lemma| (lemma.clone(), round)),
            );
            best.extend(new);
            best.sort_unstable();
            forms = owned_forms(corpus, &known, &proposals, &seeds, parameters);
            let exemplars: HashSet<&Word> = sample.iter().chain(&best).collect();
            evidence = forms.iter().filter(|form| exemplars.contains(&form.lemma)).cloned().collect();
        }
        discovered.sort_unstable();
        Self { entries, sample, discovered, forms, attested: attested(corpus, &evidence, parameters) }
    }
}

fn entries(corpus: &Corpus, lemmas: &[&str]) -> Vec<Entry> {
    let folded: BTreeSet<String> = lemmas.iter().map(|lemma| corpus.orthography.fold(lemma)).collect();
    let mut usual = Multiset::default();
    for lemma in folded.iter().filter(|lemma| !lemma.contains(char::is_whitespace)) {
        usual.extend(endings(lemma, lemmas::CLASS_LETTERS).map(|ending| (ending.into(), 1)));
    }
    folded.iter().filter_map(|lemma| lemmas::cut(lemma, &usual)).collect()
}

fn candidates(corpus: &Corpus, sample: &[Word], parameters: &Parameters) -> Vec<Form> {
    // By their length, the stretches of lemmas that make a word a candidate.
    let mut halves = BTreeMap::<usize, HashMap<&str, Vec<&Word>>>::new();
    for lemma in sample {
        let length = paper::Options::default().shared_length(letters(lemma));
        stretches(lemma, length)
            .for_each(|half| halves.entry(length).or_default().entry(half).or_default().push(lemma));
    }
    let mut candidates = Vec::new();
    for word in &corpus.vocabulary {
        let found = halves
            .iter()
            .flat_map(|(&length, halves)| stretches(word, length).filter_map(|half| halves.get(half)));
        for &lemma in found.flatten().collect::<BTreeSet<_>>() {
            let form = |rule| Form { lemma: lemma.clone(), rule, word: word.clone() };
            candidates.extend(rules::readings(lemma, word, parameters).into_iter().map(form));
        }
    }
    candidates
}

fn stretches(text: &str, length: usize) -> impl Iterator<Item = &str> {
    let starts = text.char_indices().map(|(start, _)| start);
    starts.clone().zip(starts.chain([text.len()]).skip(length)).map(|(start, end)| &text[start..end])
}

fn seeds(forms: &[Form], parameters: &Parameters) -> Vec<Seed> {
    let mut sums = Multiset::default();
    sums.extend(forms.iter().map(|form| (&form.rule, rules::seed_evidence(form, parameters))));
    let supports: Vec<_> =
        sums.iter().filter_map(|(rule, sum)| rules::seed_support(rule, sum, parameters)).collect();
    rules::choose_seeds(&supports, parameters)
}

fn proposals(
    corpus: &Corpus,
    known: &BTreeSet<Word>,
    sample: &[Word],
    seeds: &[Seed],
    parameters: &Parameters,
) -> Vec<Proposal> {
    let propose = |lemma: &Word, seeds: &mut dyn Iterator<Item = &Seed>, standard: &Standard| {
        let forms = seeds.filter_map(|seed| Some((rules::inflect(&seed.rule, lemma)?, seed)));
        let mut forms: Vec<_> = forms.filter(|(word, _)| corpus.entries.contains_key(word)).collect();
        forms.sort_unstable();
        let same_words = forms.chunk_by(|a, b| a.0 == b.0);
        let weights: Vec<u32> =
            same_words.filter_map(|same| same.iter().map(|(_, seed)| seed.weight).max()).collect();
        let score = weights.iter().sum();
        Proposal {
            lemma: lemma.clone(),
            is_known: known.contains(lemma),
            is_plausible: standard.admits(lemma, weights.len(), score),
            score,
            weights,
            forms: forms.into_iter().map(|(word, seed)| (word, seed.rule.clone())).collect(),
        }
    };
    let score =
        |lemma| lemmas::score_of(lemma, &propose(lemma, &mut seeds.iter(), &Standard::default()).weights);
    let mut scores: Vec<_> = sample.iter().filter_map(score).collect();
    scores.sort_unstable();
    let standard = if scores.is_empty() {
        Standard::default()
    } else {
        lemmas::standard_of(&scores, sample, parameters)
    };

    let (mut sources, mut lemma) = (HashMap::<Word, Vec<&Seed>>::default(), String::new());
    let mut by_last_letter = HashMap::<Option<char>, Vec<&Word>>::default();
    corpus.words[1..]
        .iter()
        .for_each(|word| by_last_letter.entry(word.chars().next_back()).or_default().push(word));
    for seed in seeds {
        let backwards = seed.rule.rewrite().inverse();
        let fitting = by_last_letter
            .iter()
            .filter(|&(&last, _)| backwards.last_letter().is_none_or(|wanted| Some(wanted) == last));
        for word in fitting.flat_map(|(_, words)| words) {
            if rules::inflect_into(&backwards, word, &mut lemma) {
                sources.entry(Word::new(&lemma)).or_default().push(seed);
            }
        }
    }
    let may_count = |(lemma, seeds): &(Word, Vec<&Seed>)| {
        known.contains(lemma)
            || standard.admits(lemma, seeds.len(), seeds.iter().map(|seed| seed.weight).sum())
    };
    let proposals = sources
        .into_iter()
        .filter(may_count)
        .map(|(lemma, seeds)| propose(&lemma, &mut seeds.into_iter(), &standard));
    proposals.filter(|proposal| proposal.is_known || proposal.is_plausible).collect()
}

fn survivors(proposals: &[Proposal], parameters: &Parameters) -> Vec<Survivor> {
    let mut winners = HashMap::default();
    for proposal in proposals {
        for (place, word) in proposal.words().enumerate() {
            let claim = lemmas::claim(proposal, place, parameters);
            winners.entry(word).and_modify(|best| *best = claim.min(*best)).or_insert(claim);
        }
    }
    let survivor = |proposal: &Proposal| {
        let is_kept: Vec<bool> = proposal.words().map(|word| *winners[word].1 == proposal.lemma).collect();
        lemmas::survivor(proposal, &is_kept, parameters)
    };
    let mut survivors: Vec<_> = proposals.iter().filter_map(survivor).collect();
    survivors.sort_unstable();
    survivors
}

fn owned_forms(
    corpus: &Corpus,
    lemmas: &BTreeSet<Word>,
    proposals: &[Proposal],
    seeds: &[Seed],
    parameters: &Parameters,
) -> Vec<Form> {
    let seeded: HashMap<_, _> =
        proposals.iter().map(|proposal| (&proposal.lemma, &proposal.forms[..])).collect();
    let stems = Stems::of(seeds, parameters);
    let mut possible = Vec::new();
    for lemma in lemmas {
        let mut forms = stems.forms(lemma, seeded.get(lemma).unwrap_or(&&[][..]), &corpus.vocabulary);
        forms.sort_unstable();
        forms.dedup();
        possible.extend(forms);
    }
    let (supports, mut winners) = (supports(&possible), HashMap::default());
    for form in &possible {
        if let Some(support) =
            forms::claim_support(supports.count(&form.rule) as usize, parameters.min_rule_lemmas)
        {
            let claim = forms::claim(form, support);
            if winners.get(&form.word).is_none_or(|best| claim < *best) {
                winners.insert(&form.word, claim);
            }
        }
    }
    possible
        .iter()
        .filter(|&form| winners.get(&form.word).is_some_and(|(_, winner)| winner == form))
        .cloned()
        .collect()
}

fn supports(forms: &[Form]) -> Multiset<EditTree> {
    let mut supports = Multiset::default();
    supports.extend(forms.iter().map(|form| (form.rule.clone(), 1)));
    supports
}

fn attested(corpus: &Corpus, forms: &[Form], parameters: &Parameters) -> Vec<Attested> {
    let supports = supports(forms);
    let common = supports.iter().filter(|&(_, lemmas)| lemmas as usize >= parameters.min_rule_lemmas);
    let ranked: BTreeSet<_> = common.map(|(rule, lemmas)| (rules::rank(lemmas as usize), rule)).collect();
    let kept: HashSet<_> = ranked.into_iter().take(parameters.max_rules).map(|(_, rule)| rule).collect();
    let counted = forms.iter().filter(|form| kept.contains(&form.rule)).map(|form| Attested {
        form: form.clone(),
        tokens: rules::rounded_tokens(corpus.entries[&form.word].1),
        lemma_size: 0,
    });
    let counted: Vec<_> = counted.collect();
    counted.chunk_by(|a, b| a.form.lemma == b.form.lemma).flat_map(rules::paradigm).collect()
}
