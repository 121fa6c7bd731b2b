//! Choosing a citation form for each lexeme, where no lemma was given.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::facts::{Classified, FOUND, Placed};
use crate::facts::Word;

/// The two kinds are one class if either has fewer lexemes, or their endings have a greater cosine.
const MIN_LEXEMES: usize = 12;
const MAX_LIKENESS: f64 = 0.85;
/// A lexeme's stem starts this share of its words, which lets it have a few irregular ones.
const STEM_SHARE: f64 = 0.75;
/// The most endings that a class is cited with: one for each conjugation, say.
const MOST_ENDINGS: usize = 6;
/// A lexeme gets an ending that the text does not show it with, if its other endings predict it so well.
const MIN_PREDICTION: f64 = 0.4;

struct Lexeme<'a> {
    placed: &'a Placed,
    stem: &'a str,
    endings: Vec<&'a str>,
}

type Shares<'a> = BTreeMap<&'a str, f64>;

/// A lemma for each of the lexemes that has a usable one, with its class.
pub(super) fn lemmas_of(placed: &[&Placed]) -> Vec<Classified> {
    let lexemes: Vec<Lexeme> = placed.iter().filter_map(|placed| Lexeme::new(placed)).collect();
    let (first, second): (Vec<&Lexeme>, Vec<&Lexeme>) =
        lexemes.iter().partition(|lexeme| lexeme.placed.score > 0);
    let (own, others) = (shares(&first), shares(&second));
    let product = |a: &Shares, b: &Shares| {
        a.iter().map(|(ending, share)| share * b.get(ending).unwrap_or(&0.0)).sum::<f64>()
    };
    let likeness = product(&own, &others) / (product(&own, &own) * product(&others, &others)).sqrt();
    let of_class = |class: &'static str| move |lemma| Classified { lemma, class: class.into() };
    if first.len().min(second.len()) < MIN_LEXEMES || likeness > MAX_LIKENESS {
        return cited(lexemes.iter().collect(), &Shares::new()).into_iter().map(of_class("")).collect();
    }
    // Nouns and their like are mostly cited by their barest form.
    let shortest = second.iter().filter_map(|lexeme| lexeme.shortest());
    cited(first, &others)
        .into_iter()
        .map(of_class(FOUND[0]))
        .chain(shortest.map(of_class(FOUND[1])))
        .collect()
}

impl<'a> Lexeme<'a> {
    fn new(placed: &'a Placed) -> Option<Self> {
        // The words are sorted, so those with one stem stand together.
        let run = (placed.words.len() as f64 * STEM_SHARE).ceil().max(2.0) as usize;
        let stem = placed
            .words
            .windows(run)
            .map(|run| shared_start(&run[0], &run[run.len() - 1]))
            .max_by_key(|stem| stem.len())?;
        Some(Self {
            placed,
            stem,
            endings: placed.words.iter().filter_map(|word| word.strip_prefix(stem)).collect(),
        })
    }

    fn shortest(&self) -> Option<Word> {
        let regular = self.placed.words.iter().filter(|word| word.starts_with(self.stem));
        regular.min_by_key(|&word| (word.chars().count(), *word != self.placed.lexeme)).cloned()
    }
}

fn shared_start<'a>(a: &'a str, b: &str) -> &'a str {
    let shared = a.chars().zip(b.chars()).take_while(|(a, b)| a == b);
    &a[..shared.map(|(letter, _)| letter.len_utf8()).sum()]
}

/// The share of the lexemes that has each ending.
fn shares<'a>(lexemes: &[&Lexeme<'a>]) -> Shares<'a> {
    let mut shares = Shares::new();
    for &ending in lexemes.iter().flat_map(|lexeme| &lexeme.endings) {
        *shares.entry(ending).or_default() += 1.0 / lexemes.len() as f64;
    }
    shares
}

/// Cites the lexemes by a few endings that are common among them, rare in the other class, and short.
fn cited(all: Vec<&Lexeme>, others: &Shares) -> Vec<Word> {
    let overall = shares(&all);
    let (mut waiting, mut lemmas, mut leading) = (all.clone(), Vec::new(), None::<&str>);
    for _ in 0..MOST_ENDINGS {
        let merit = |(ending, share): (&str, f64)| {
            let own = overall[ending] / (overall[ending] + 3.0 * others.get(ending).unwrap_or(&0.0));
            // The same cell of another conjugation tends to end in the same letter.
            let kinship = if leading.is_some_and(|leading| leading.chars().last() == ending.chars().last()) {
                4.0
            } else {
                1.0
            };
            (1e6 * share * own * kinship / (4.0 + ending.chars().count() as f64)) as u64
        };
        let Some((ending, share)) =
            shares(&waiting).into_iter().max_by_key(|&candidate| (merit(candidate), Reverse(candidate.0)))
        else {
            break;
        };
        let is_kin = leading.is_none_or(|leading| leading.chars().last() == ending.chars().last());
        if share * (waiting.len() as f64) < 1.5 || !is_kin && waiting.len() * 2 < all.len() {
            break;
        }
        leading.get_or_insert(ending);
        let having: Vec<&Lexeme> =
            all.iter().copied().filter(|lexeme| lexeme.endings.contains(&ending)).collect();
        let (together, weight) = (shares(&having), having.len() as f64 / all.len() as f64);
        waiting.retain(|lexeme| {
            let predictions = lexeme.endings.iter().map(|other| {
                together.get(other).unwrap_or(&0.0) * weight / (overall[other] + 1.0 / all.len() as f64)
            });
            let takes_it = lexeme.endings.contains(&ending)
                || predictions.sum::<f64>() >= MIN_PREDICTION * lexeme.endings.len() as f64;
            lemmas.extend(takes_it.then(|| Word::from_iter([lexeme.stem, ending])));
            !takes_it
        });
    }
    // Endings say little about a language that mostly prefixes. Elsewhere the rest are strays of other classes.
    if waiting.len() * 2 > all.len() {
        lemmas.extend(waiting.iter().filter_map(|lexeme| lexeme.shortest()));
    }
    lemmas
}
