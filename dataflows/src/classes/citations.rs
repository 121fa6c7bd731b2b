//! Choosing a citation form for each lexeme, where no lemma was given.

use std::collections::HashMap;

use super::facts::{Classified, FOUND, Placed};
use crate::facts::Word;
use crate::letters::shared_start;

/// The two kinds are one class if either has fewer lexemes, or their endings have a greater cosine.
const MIN_LEXEMES: usize = 12;
const MAX_LIKENESS: f64 = 0.85;
/// The share that an ending has at least in each kind, and what a quarter of a score weighs against endings.
const RARE_ENDING: f64 = 0.002;
const SCORE_WEIGHT: f64 = 0.25;
/// A lexeme's stem starts this share of its words, which lets it have a few irregular ones.
const STEM_SHARE: f64 = 0.75;
/// How many of the commonest endings are tried as that of the citation form.
const CANDIDATES: usize = 20;
/// The most endings that a class is cited with: one for each conjugation, say.
const MOST_ENDINGS: usize = 6;
/// A lexeme gets an ending that the text does not show it with, if its other endings predict it so well.
const MIN_PREDICTION: f64 = 0.35;

struct Lexeme<'a> {
    placed: &'a Placed,
    stem: &'a str,
    /// Their places among [`Endings`].
    endings: Vec<usize>,
}

/// The endings of all lexemes, each once.
struct Endings<'a>(Vec<&'a str>);

/// A lemma for each of the lexemes that has a usable one, with its class.
pub(super) fn lemmas_of(placed: &[&Placed]) -> Vec<Classified> {
    let (mut endings, mut places) = (Endings(Vec::new()), HashMap::new());
    let mut lexemes = Vec::new();
    for (placed, stem) in placed.iter().filter_map(|&placed| Some((placed, stem_of(&placed.words)?))) {
        let own = placed.words.iter().filter_map(|word| word.strip_prefix(stem)).map(|ending| {
            *places.entry(ending).or_insert_with(|| {
                endings.0.push(ending);
                endings.0.len() - 1
            })
        });
        lexemes.push(Lexeme { placed, stem, endings: own.collect() });
    }
    let [first, second] = endings.two_kinds(&lexemes);
    let (own, others) = (endings.shares(&first), endings.shares(&second));
    let product = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let likeness = product(&own, &others) / (product(&own, &own) * product(&others, &others)).sqrt();
    let of_class = |class: &'static str| move |lemma| Classified { lemma, class: class.into() };
    if first.len().min(second.len()) < MIN_LEXEMES || likeness > MAX_LIKENESS {
        return endings
            .cited(&[first, second].concat(), &endings.shares(&[]))
            .into_iter()
            .map(of_class(""))
            .collect();
    }
    // Nouns and their like are mostly cited by their barest form.
    let shortest = second.iter().filter_map(|lexeme| lexeme.shortest());
    endings
        .cited(&first, &others)
        .into_iter()
        .map(of_class(FOUND[0]))
        .chain(shortest.map(of_class(FOUND[1])))
        .collect()
}

/// The words are sorted, so those with one stem stand together.
fn stem_of(words: &[Word]) -> Option<&str> {
    let run = (words.len() as f64 * STEM_SHARE).ceil().max(2.0) as usize;
    let stems = words.windows(run).map(|words| &words[0][..shared_start(&words[0], &words[run - 1])]);
    stems.max_by_key(|stem| stem.len())
}

impl Lexeme<'_> {
    fn shortest(&self) -> Option<Word> {
        let regular = self.placed.words.iter().filter(|word| word.starts_with(self.stem));
        regular.min_by_key(|&word| (word.chars().count(), *word != self.placed.lexeme)).cloned()
    }
}

impl Endings<'_> {
    /// The share of the lexemes that has each ending.
    fn shares(&self, lexemes: &[&Lexeme]) -> Vec<f64> {
        let (mut shares, each) = (vec![0.0; self.0.len()], 1.0 / lexemes.len() as f64);
        lexemes.iter().flat_map(|lexeme| &lexeme.endings).for_each(|&ending| shares[ending] += each);
        shares
    }

    /// Parts the lexemes by their scores, and moves those whose endings are plainly of the other kind.
    /// Doing so again and again would end in parting the conjugations.
    fn two_kinds<'a, 'w>(&self, lexemes: &'a [Lexeme<'w>]) -> [Vec<&'a Lexeme<'w>>; 2] {
        let by_score: [Vec<&Lexeme>; 2] =
            lexemes.iter().partition::<Vec<_>, _>(|lexeme| lexeme.placed.score > 0).into();
        let [first, second] = by_score.map(|kind| {
            let shares = self.shares(&kind);
            let total = shares.iter().sum::<f64>().max(1.0);
            shares.iter().map(|share| (share / total + RARE_ENDING).ln()).collect::<Vec<_>>()
        });
        let odds = |lexeme: &Lexeme| {
            lexeme.endings.iter().map(|&ending| first[ending] - second[ending]).sum::<f64>()
        };
        lexemes
            .iter()
            .partition::<Vec<_>, _>(|lexeme| {
                odds(lexeme) + SCORE_WEIGHT * f64::from(lexeme.placed.score) > 0.0
            })
            .into()
    }

    /// The same cell of another conjugation tends to be as long, and to end in the same letter.
    fn are_kin(&self, a: usize, b: usize) -> bool {
        let (a, b) = (self.0[a].chars(), self.0[b].chars());
        a.clone().last() == b.clone().last() && a.count().abs_diff(b.count()) <= 1
    }

    /// Cites the lexemes by a few endings that are common among them, rare among `others`, and short.
    ///
    /// An ending that tells which others a lexeme has is better: two conjugations may use one ending for different cells.
    fn cited(&self, all: &[&Lexeme], others: &[f64]) -> Vec<Word> {
        let overall = self.shares(all);
        let with = |ending| {
            self.shares(
                &all.iter().copied().filter(|lexeme| lexeme.endings.contains(&ending)).collect::<Vec<_>>(),
            )
        };
        let (mut waiting, mut lemmas, mut leading) = (all.to_vec(), Vec::new(), None);
        for _ in 0..MOST_ENDINGS {
            let shares = self.shares(&waiting);
            let is_kin = |ending| leading.is_none_or(|leading| self.are_kin(leading, ending));
            let is_open = |&ending: &usize| {
                shares[ending] * waiting.len() as f64 > 1.5
                    && (is_kin(ending) || waiting.len() * 2 > all.len())
            };
            let mut candidates: Vec<usize> = (0..shares.len()).filter(is_open).collect();
            candidates.sort_by(|&a, &b| shares[b].total_cmp(&shares[a]));
            let merit = |&ending: &usize| {
                let own = overall[ending] / (overall[ending] + 3.0 * others[ending]);
                let ruled_out =
                    overall.iter().zip(with(ending)).filter(|&(share, together)| together * 4.0 < *share);
                let telling = 0.1 + ruled_out.map(|(share, _)| share * share).sum::<f64>();
                let kinship = if is_kin(ending) { 4.0 } else { 1.0 };
                (1e6 * shares[ending] * own * telling * kinship / (4 + self.0[ending].chars().count()) as f64)
                    as u64
            };
            let Some(ending) = candidates.into_iter().take(CANDIDATES).max_by_key(merit) else { break };
            leading.get_or_insert(ending);
            let together = with(ending);
            let prediction = |&other: &usize| {
                together[other] * overall[ending] / (overall[other] + 1.0 / all.len() as f64)
            };
            waiting.retain(|lexeme| {
                // A geometric mean, so that an ending which never goes with it has a veto.
                let logs = lexeme.endings.iter().map(|other| prediction(other).max(0.01).ln());
                let predicted = (logs.sum::<f64>() / lexeme.endings.len() as f64).exp();
                let takes_it = lexeme.endings.contains(&ending) || predicted >= MIN_PREDICTION;
                lemmas.extend(takes_it.then(|| Word::from_iter([lexeme.stem, self.0[ending]])));
                !takes_it
            });
        }
        // Endings say little about a language that mostly prefixes. Elsewhere the rest are strays of other classes.
        if waiting.len() * 2 > all.len() {
            lemmas.extend(waiting.iter().filter_map(|lexeme| lexeme.shortest()));
        }
        lemmas
    }
}
