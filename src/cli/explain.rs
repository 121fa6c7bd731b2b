//! `morphflow explain`: the evidence behind a lemma and its forms.

use std::io::{self, Write};

use super::Outcome;
use super::columns::Columns;
use super::material::MaterialArgs;
use super::running::WorkerArgs;
use crate::formats::printable;
use crate::study::{Kinship, kinships};
use crate::{Candidate, Cell, Discovery, Engine, Evidence, Occurrence, Source};

/// The options of `morphflow explain`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// A lemma of the list, or one that was discovered
    lemma: String,
    /// One of its forms
    form: Option<String>,
    #[command(flatten)]
    material: MaterialArgs,
    /// The most examples and verses to show
    #[arg(long, value_name = "N", default_value_t = 5)]
    limit: usize,
    #[command(flatten)]
    workers: WorkerArgs,
}

/// Prints a lemma's table with its rules, or all that stands behind one form.
pub fn run(args: Args) -> Outcome {
    let settings = args.material.settings();
    let engine = args.material.read(&settings, None)?.into_engine(args.workers.batch(settings))?;
    let explainer = Explainer { engine: &engine, limit: args.limit };
    let lines = explainer.explain(args.lemma.trim(), args.form.as_deref().map(str::trim))?;
    let mut out = io::stdout().lock();
    lines.iter().try_for_each(|line| writeln!(out, "{}", printable(line)))?;
    Ok(())
}

struct Explainer<'a> {
    engine: &'a Engine,
    limit: usize,
}

impl Explainer<'_> {
    fn fold(&self, text: &str) -> String {
        self.engine.settings().orthography.fold(text)
    }

    fn explain(&self, lemma: &str, form: Option<&str>) -> Outcome<Vec<String>> {
        let folded = self.fold(lemma);
        let alike = self.engine.tables().lemmas().filter(|given| self.fold(given) == folded);
        if let Some(given) = alike.min_by_key(|&given| given != lemma) {
            return form.map_or_else(|| Ok(self.paradigm(given)), |form| self.form(given, form));
        }
        match self.engine.discovered().find(|found| found.lemma == folded) {
            Some(found) => self.discovery(found, form),
            None => {
                Err(format!("{lemma:?} is neither in the list nor discovered; add it to the list").into())
            }
        }
    }

    fn paradigm(&self, lemma: &str) -> Vec<String> {
        let (tables, has_examples) = (self.engine.tables(), self.engine.examples().next().is_some());
        let mut columns =
            Columns::new(4, ["form", "slot", if has_examples { "example" } else { "rule" }, "source"]);
        for cell in tables.slots().filter_map(|slot| tables.cell(lemma, &slot.id)) {
            let pattern = if has_examples { cell.like.as_deref().unwrap_or_default() } else { &cell.rule };
            columns.push([&cell.form, &cell.slot, pattern, &source(cell)]);
        }
        let heading =
            [format!("{lemma} is a given lemma. Name one of its forms to see the evidence."), String::new()];
        heading.into_iter().chain(columns.text().lines().map(str::to_owned)).collect()
    }

    fn form(&self, lemma: &str, form: &str) -> Outcome<Vec<String>> {
        let mut lines = Vec::new();
        for cell in
            self.engine.tables().paradigm(lemma).filter(|cell| self.fold(&cell.form) == self.fold(form))
        {
            if let Some(evidence) = self.engine.evidence(lemma, &cell.slot, self.limit)? {
                lines.extend((!lines.is_empty()).then(String::new));
                lines.extend(self.cell(&evidence));
            }
        }
        if lines.is_empty() {
            return Err(
                format!("{form:?} is not in the table of {lemma}; leave it out to see the table").into()
            );
        }
        Ok(lines)
    }

    fn cell(&self, evidence: &Evidence) -> Vec<String> {
        let Evidence { cell, tree, examples, model, verses } = evidence;
        let mut lines = vec![format!("{} → {}: {}", cell.lemma, cell.form, source(cell))];
        if self.engine.examples().next().is_some() {
            lines.push(format!("slot      {}", cell.slot));
            lines.extend(model.iter().map(|like| format!("example   {} → {}", like.lemma, like.word)));
            return lines.into_iter().chain(verses.iter().map(verse)).collect();
        }
        lines.push(match tree {
            Some(tree) => format!("tree      {}, with a support of {}", tree.rule, tree.support),
            None => format!("tree      {}, which is not among the kept trees", cell.rule),
        });
        lines.extend((!examples.is_empty()).then(|| format!("examples  {}", pairs(examples))));
        if cell.count == 0 {
            let nearest = model.clone().or_else(|| self.nearest_example(cell));
            lines.extend(nearest.map(|like| {
                format!("analogy   {} : {} :: {} : {}", like.lemma, like.word, cell.lemma, cell.form)
            }));
        }
        let kin = kinships(self.engine, cell);
        let company = if kin.is_empty() { "which has no other rule" } else { "with these other rules:" };
        lines.push(format!("slot      {}, {company}", cell.slot));
        lines.extend(kin.iter().take(self.limit).map(|kin| format!("            {}", kinship(kin))));
        lines.extend(
            (kin.len() > self.limit).then(|| format!("            and {} more", kin.len() - self.limit)),
        );
        lines.extend(verses.iter().map(verse));
        lines
    }

    /// Of the slot's pairs in the text, the one whose lemma ends most like the cell's.
    fn nearest_example(&self, cell: &Cell) -> Option<Candidate> {
        let lemma = self.fold(&cell.lemma);
        let rhyme =
            |other: &str| lemma.chars().rev().zip(other.chars().rev()).take_while(|(a, b)| a == b).count();
        let rules = &self.engine.tables().slot(&cell.slot)?.rules;
        let pairs = rules.iter().flat_map(|rule| self.engine.pairs_by(rule));
        pairs.min_by_key(|pair| (pair.rule != cell.rule, std::cmp::Reverse(rhyme(&pair.lemma))))
    }

    fn discovery(&self, found: &Discovery, form: Option<&str>) -> Outcome<Vec<String>> {
        let Discovery { lemma, round, weight } = found;
        let mut forms = self.engine.forms_of(lemma);
        let mut lines = vec![format!("{lemma} was discovered in round {round}, and weighs {weight}.")];
        if let Some(form) = form {
            forms.retain(|pair| pair.word == self.fold(form));
            let pair = forms.first().ok_or_else(|| format!("{form:?} is not among the forms of {lemma}"))?;
            lines.push(format!("{} vouches for it by the tree {}.", pair.word, pair.rule));
            lines.extend(self.engine.occurrences(form, self.limit).iter().map(verse));
            return Ok(lines);
        }
        let mut columns = Columns::new(2, ["form", "tree"]);
        forms.iter().for_each(|pair| columns.push([&pair.word, &pair.rule]));
        lines.extend([format!("These {} words of the text vouch for it:", forms.len()), String::new()]);
        lines.extend(columns.text().lines().map(str::to_owned));
        Ok(lines)
    }
}

fn source(cell: &Cell) -> String {
    let confidence =
        cell.confidence.map(|share| format!(", confidence {:.0}%", 100.0 * share)).unwrap_or_default();
    match cell.count {
        _ if cell.source == Source::Confirmed => "given".to_owned(),
        0 => format!("generated{confidence}"),
        1 => format!("found once{confidence}"),
        count => format!("found {count} times{confidence}"),
    }
}

fn pairs(pairs: &[Candidate]) -> String {
    pairs.iter().map(|pair| format!("{} → {}", pair.lemma, pair.word)).collect::<Vec<_>>().join(", ")
}

fn kinship(kin: &Kinship) -> String {
    let lemmas = match kin.shared_lemmas {
        0 => "no given lemma has both".to_owned(),
        shared => format!("given lemmas that have both: {shared}"),
    };
    let neighbours = match kin.neighbours.join(", ") {
        list if list.is_empty() => "no neighbouring word in common".to_owned(),
        list => format!("both stand in {list}"),
    };
    format!("{}: {lemmas}; {neighbours}", kin.rule)
}

/// The verse, with the form in brackets.
fn verse(occurrence: &Occurrence) -> String {
    let mut text = occurrence.text.clone();
    for range in occurrence.ranges.iter().rev() {
        text.insert(range.end, ']');
        text.insert(range.start, '[');
    }
    format!("verse     {}  {text}", occurrence.id)
}
