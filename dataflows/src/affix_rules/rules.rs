use std::borrow::Cow;
use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::alignment::{Link, align};
use crate::edit_tree::Chars;
use crate::facts::Word;

/// The prefix and suffix rules of one slot.
///
/// ```
/// let mut rules = morphflow_dataflows::affix_rules::AffixRules::new(false);
/// rules.learn("walk", "walked");
/// rules.learn("carry", "carried");
/// assert_eq!(rules.inflect("hurry"), "hurried");
/// assert_eq!(rules.inflect("jump"), "jumped");
/// ```
#[derive(Debug)]
pub struct AffixRules {
    /// In a prefixing language all strings are reversed, and "suffix" and "prefix" trade places.
    prefixing: bool,
    suffixes: RuleCounts,
    prefixes: RuleCounts,
    /// The summed count of the prefix rules that change anything.
    prefix_changes: isize,
}

/// For each input, its outputs and their counts.
#[derive(Debug, Default)]
struct RuleCounts(HashMap<Word, Vec<(Word, isize)>>);

/// The lemmas whose form may differ after some updates.
#[derive(Default)]
pub(crate) struct Reach {
    everything: bool,
    prefixing: bool,
    /// Starts rather than endings, if `prefixing`.
    endings: HashSet<Word>,
}

impl Reach {
    pub fn everything() -> Self {
        Self { everything: true, ..Self::default() }
    }

    pub fn includes(&self, lemma: &str) -> bool {
        let has = |ending: &Word| {
            if self.prefixing { lemma.starts_with(ending.as_str()) } else { lemma.ends_with(ending.as_str()) }
        };
        self.everything || self.endings.iter().any(has)
    }
}

impl RuleCounts {
    /// The most frequent output, then the longest, with its count.
    fn best(&self, input: &str) -> Option<&(Word, isize)> {
        self.0
            .get(input)?
            .iter()
            .max_by_key(|(output, count)| (*count, output.chars().count(), Reverse(output)))
    }

    fn update(&mut self, input: &str, output: &str, diff: isize) {
        let outputs = self.0.entry(input.into()).or_default();
        match outputs.iter_mut().find(|(other, _)| other == output) {
            Some((_, count)) => *count += diff,
            None => outputs.push((output.into(), diff)),
        }
        outputs.retain(|&(_, count)| count != 0);
        if outputs.is_empty() {
            self.0.remove(input);
        }
    }
}

impl AffixRules {
    /// No rules yet. See [`prefix_bias`](super::prefix_bias) for `prefixing`.
    pub fn new(prefixing: bool) -> Self {
        Self {
            prefixing,
            suffixes: RuleCounts::default(),
            prefixes: RuleCounts::default(),
            prefix_changes: 0,
        }
    }

    /// Counts the rules of one example.
    pub fn learn(&mut self, lemma: &str, form: &str) {
        self.update(lemma, form, 1, &mut Reach::everything());
    }

    /// Adds or takes back an example, and widens `reach` by the lemmas that this may affect.
    pub(crate) fn update(&mut self, lemma: &str, form: &str, diff: isize, reach: &mut Reach) {
        let letters = |text: &str| -> Chars { self.oriented(text).chars().collect() };
        let links = align(&letters(lemma), &letters(form));
        let start = overhang(links.iter());
        let end = (links.len() - overhang(links.iter().rev())).max(start);
        let (input, output) = sides(&links);
        let (prefix_in, prefix_out) = sides(&links[..start]);

        reach.prefixing = self.prefixing;
        let (mut tail_in, mut tail_out) = (&input[prefix_in.len()..], &output[prefix_out.len()..]);
        for link in links[start..].iter().map(Some).chain([None]) {
            let best = |rules: &RuleCounts| rules.best(tail_in).map(|(output, _)| output.clone());
            let before = (!reach.everything).then(|| best(&self.suffixes));
            self.suffixes.update(tail_in, tail_out, diff);
            if before.is_some_and(|before| before != best(&self.suffixes)) {
                reach.endings.insert(self.oriented(tail_in).into());
            }
            tail_in = &tail_in[link.and_then(|link| link.from).map_or(0, char::len_utf8)..];
            tail_out = &tail_out[link.and_then(|link| link.to).map_or(0, char::len_utf8)..];
        }

        let changed_before = self.prefix_changes > 0;
        let (mut head_in, mut head_out) = (prefix_in, prefix_out);
        let mut is_new = true;
        for link in &links[start..end] {
            if is_new {
                self.prefixes.update(&head_in, &head_out, diff);
                self.prefix_changes += if head_in == head_out { 0 } else { diff };
            }
            is_new = link.to.is_some();
            head_in.extend(link.to);
            head_out.extend(link.to);
        }
        // Any count may tip the choice of prefix rule, and many tails are as dear as all lemmas.
        reach.everything |= changed_before || self.prefix_changes > 0 || reach.endings.len() > 64;
    }

    /// Applies the suffix rule with the longest input, then the most frequent prefix rule.
    pub fn inflect(&self, lemma: &str) -> String {
        let word = self.oriented(lemma);
        let suffixed =
            cuts(&word).find_map(|cut| Some([&word[..cut], &self.suffixes.best(&word[cut..])?.0].concat()));
        let mut form = suffixed.unwrap_or_else(|| word.into_owned());
        if self.prefix_changes > 0 {
            let rules = cuts(&form).filter_map(|cut| Some((cut, self.prefixes.best(&form[..cut])?)));
            if let Some((cut, (output, _))) = rules.max_by_key(|&(cut, (_, count))| (count, cut)) {
                form.replace_range(..cut, output);
            }
        }
        if form.is_empty() { lemma.to_owned() } else { self.oriented(&form).into_owned() }
    }

    fn oriented<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.prefixing { text.chars().rev().collect::<String>().into() } else { text.into() }
    }
}

/// Every place at which `text` can be cut, from its start to its end.
fn cuts(text: &str) -> impl Iterator<Item = usize> {
    text.char_indices().map(|(cut, _)| cut).chain([text.len()])
}

/// The length of the gap with which one side begins.
fn overhang<'a>(links: impl Iterator<Item = &'a Link> + Clone) -> usize {
    let inserted = links.clone().take_while(|link| link.from.is_none()).count();
    inserted.max(links.take_while(|link| link.to.is_none()).count())
}

fn sides(links: &[Link]) -> (String, String) {
    (links.iter().filter_map(|link| link.from).collect(), links.iter().filter_map(|link| link.to).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::affix_rules::prefix_bias;

    fn trained(examples: &[(&str, &str)]) -> AffixRules {
        let mut rules =
            AffixRules::new(examples.iter().map(|(lemma, form)| prefix_bias(lemma, form)).sum::<isize>() > 0);
        examples.iter().for_each(|(lemma, form)| rules.learn(lemma, form));
        rules
    }

    #[test]
    fn a_circumfix_takes_a_rule_at_each_end() {
        assert_eq!(trained(&[("baik", "kebaikan"), ("adil", "keadilan")]).inflect("sehat"), "kesehatan");
    }

    #[test]
    fn a_prefixing_language_is_conditioned_on_the_start_of_the_lemma() {
        let rules = trained(&[("baca", "membaca"), ("dengar", "mendengar"), ("beli", "membeli")]);
        assert_eq!(rules.inflect("dapat"), "mendapat");
        assert_eq!(rules.inflect("buat"), "membuat");
    }

    #[test]
    fn with_no_rule_the_lemma_stays() {
        assert_eq!(trained(&[]).inflect("walk"), "walk");
    }

    #[test]
    fn taking_an_example_back_leaves_nothing() {
        let mut rules = trained(&[("sagen", "gesagte")]);
        rules.update("sagen", "gesagte", -1, &mut Reach::default());
        assert!(rules.suffixes.0.is_empty() && rules.prefixes.0.is_empty());
    }
}
