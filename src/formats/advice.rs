//! Signs that a corpus and a lemma list, though readable, will give poor tables.

use std::collections::BTreeMap;

use morphflow_dataflows::text::{MAX_WORD_CHARS, Orthography, is_word, script_of};

use super::error::excerpt;
use super::mismatch::mismatch;
use super::sample::sample;

/// Messages on text without spaces, lemmas that do not suit it, lost apostrophes, and tokens that are too long.
pub(crate) fn advise(verses: &[&str], lemmas: &[&str], orthography: &Orthography) -> Vec<String> {
    let (text, list) = (sample(verses), sample(lemmas));
    let (text_scripts, list_scripts) = (Scripts::of(&text), Scripts::of(&list));
    let messages = [
        unspaced(&text, &text_scripts, orthography),
        other_script(&text_scripts, &list_scripts).or_else(|| mismatch(verses, lemmas, orthography)),
        initial_apostrophes(&text, lemmas, orthography).or_else(|| edge_apostrophes(&text, orthography)),
        overlong(verses, orthography),
    ];
    messages.into_iter().flatten().collect()
}

/// How many characters each script has.
struct Scripts(BTreeMap<&'static str, usize>);

impl Scripts {
    fn of(text: &str) -> Self {
        let mut counts = BTreeMap::new();
        for script in text.chars().filter_map(script_of) {
            *counts.entry(script).or_default() += 1;
        }
        Self(counts)
    }

    fn main(&self) -> Option<&'static str> {
        let most = self.0.iter().max_by_key(|&(_, count)| count);
        most.map(|(&script, _)| script)
    }

    fn total(&self) -> usize {
        self.0.values().sum()
    }
}

fn unspaced(text: &str, scripts: &Scripts, orthography: &Orthography) -> Option<String> {
    // The longest mean length of a word that is believable in the script.
    let believable = match scripts.main()? {
        "Han" | "Hiragana" | "Katakana" | "Yi" => 4,
        "Thai" | "Lao" | "Khmer" | "Myanmar" | "Tai_Tham" | "Javanese" | "Balinese" | "Tibetan" => 11,
        _ => 25,
    };
    let tokens = orthography.tokenize(text);
    let words = tokens.split(' ').filter(|token| is_word(token)).count();
    let words = words + orthography.overlong(text).len();
    (scripts.total() > believable * words.max(1)).then(|| {
        "the text seems to have no spaces between words, so whole phrases count as words; \
         put spaces between them with a word segmenter first"
            .to_owned()
    })
}

fn other_script(text: &Scripts, list: &Scripts) -> Option<String> {
    let (of_text, of_list) = (text.main()?, list.main()?);
    let in_text = text.0.get(of_list).copied().unwrap_or(0);
    (in_text * 20 < text.total()).then(|| {
        format!(
            "the lemmas are in {of_list} script and the text is in {of_text} script, so few \
             forms will be found; give both in the same script"
        )
    })
}

fn initial_apostrophes(text: &str, lemmas: &[&str], orthography: &Orthography) -> Option<String> {
    let lemma = lemmas.iter().find(|l| l.starts_with(['\'', '’', '‘', 'ʼ']))?;
    let mut as_letter = orthography.clone();
    as_letter.letters.push('\'');
    (as_letter.tokenize(text) != orthography.tokenize(text)).then(|| {
        format!(
            "the lemma {} starts with an apostrophe, which in the text may be taken for a \
             quotation mark; if it is always a letter, say so with --letters \"'\"",
            excerpt(lemma)
        )
    })
}

fn overlong(verses: &[&str], orthography: &Orthography) -> Option<String> {
    let mut dropped = verses.iter().flat_map(|verse| orthography.overlong(verse));
    let first = excerpt(dropped.next()?);
    let too_long = format!("too long to be a word (over {MAX_WORD_CHARS} characters)");
    Some(match dropped.count() {
        0 => format!("skipped a token that is {too_long}: {first}"),
        more => format!("skipped {} tokens, each {too_long}, first {first}", more + 1),
    })
}

/// Single quotation marks so many that they are more likely glottal stops.
fn edge_apostrophes(text: &str, orthography: &Orthography) -> Option<String> {
    /// One word in this many would be a great deal of quoting.
    const WORDS_PER_MARK: usize = 20;
    let spans = orthography.spans(text);
    let is_mark = |at: usize| spans[at].1 == "'" && !orthography.pretokenized;
    let touches = |a: usize, b: usize| {
        spans
            .get(b)
            .is_some_and(|next| spans[a].0.end == next.0.start && (is_word(&spans[a].1) || is_word(&next.1)))
    };
    let edges: Vec<usize> = (0..spans.len())
        .filter(|&at| is_mark(at) && (touches(at, at + 1) || at > 0 && touches(at - 1, at)))
        .collect();
    let count = |mark: &str| edges.iter().filter(|&&at| text[spans[at].0.clone()] == *mark).count();
    // Quotation marks that curl come in pairs, and the closing one often follows a full stop.
    let unpaired = count("'")
        + count("‘").saturating_sub(text.matches('’').count())
        + count("’").saturating_sub(text.matches(['‘', '‚']).count());
    let words = spans.iter().filter(|(_, token)| is_word(token)).count();
    (unpaired >= 4 && unpaired * WORDS_PER_MARK >= words).then(|| {
        "many words start or end with an apostrophe, which was taken for a quotation mark and dropped; if it \
         is a letter, say so with --letters \"'\""
            .to_owned()
    })
}
