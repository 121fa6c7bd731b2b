//! `morphflow words`: the vocabulary as the engine reads it.

use std::collections::HashMap;
use std::io::{self, BufWriter, Write};

use morphflow_dataflows::text::is_word;

use super::Outcome;
use super::input::{InputArgs, OrthographyArgs, warn};
use crate::Orthography;
use crate::formats::advise;

/// The options of `morphflow words`.
#[derive(Debug, clap::Args)]
#[command(mut_arg("corpus", |corpus| corpus.required(true)))]
#[command(mut_arg("lemmas", |lemmas| lemmas.help("A lemma file, to check that it suits the text")))]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Print the verses instead, each after its id and a tab, to see how a file was read
    #[arg(long)]
    verses: bool,
    /// With --verses, add each verse's reference and translation
    #[arg(long, requires = "verses")]
    references: bool,
    #[command(flatten)]
    orthography: OrthographyArgs,
}

/// Prints `word<TAB>count`, sorted by word, or the verses in the order of their files.
pub fn run(args: Args) -> Outcome {
    let mut orthography = Orthography::default();
    args.orthography.apply(&mut orthography);
    let (lemmas, verses) = args.input.material()?;
    let texts: Vec<&str> = verses.iter().map(|verse| verse.text.as_str()).collect();
    let lemmas: Vec<&str> = lemmas.iter().map(|lemma| &*lemma.lemma).collect();
    advise(&texts, &lemmas, &orthography).iter().for_each(warn);

    let mut out = BufWriter::new(io::stdout().lock());
    if args.verses {
        for verse in &verses {
            let (reference, translation) = (verse.reference.as_ref(), verse.translation.as_deref());
            let fields = [&verse.id, &verse.text, reference.unwrap_or(&verse.id), translation.unwrap_or("")];
            let fields = fields.map(|field| field.replace(char::is_control, " "));
            writeln!(out, "{}", fields[..if args.references { 4 } else { 2 }].join("\t"))?;
        }
        return Ok(out.flush()?);
    }

    let tokenized: Vec<String> = texts.iter().map(|text| orthography.tokenize(text)).collect();
    let mut counts: HashMap<&str, u64> = HashMap::new();
    for token in tokenized.iter().flat_map(|t| t.split_terminator(' ')) {
        *counts.entry(token).or_default() += 1;
    }
    let mut words: Vec<(&str, u64)> = counts.into_iter().collect();
    words.retain(|(token, _)| orthography.pretokenized || is_word(token));
    words.sort_unstable();

    for (word, count) in words {
        writeln!(out, "{word}\t{count}")?;
    }
    Ok(out.flush()?)
}
