//! Rules: edit trees that keep a stem.

use smallvec::SmallVec;

use crate::EditTree;
use crate::analogy::Parameters;
use crate::edit_tree::{COPY, Chars, ECHOES, Overlap, Rewrite, flatten, longest_overlap};
use crate::facts::Word;
use crate::letters::{letters, shared_start};

/// The ways to read `word` as a form of `lemma`: with plain affixes, with a change inside the
/// stem at either end or both, and with the first letters reduplicated.
pub(in crate::analogy) fn readings(
    lemma: &str,
    word: &str,
    parameters: &Parameters,
) -> SmallVec<[EditTree; 4]> {
    let (lemma, word): (Chars, Chars) = (lemma.chars().collect(), word.chars().collect());
    let Overlap { in_lemma, in_form, length } = longest_overlap(&lemma, &word);
    let mut rules = SmallVec::new();
    if length < lemma.len().clamp(1, 2) {
        return rules;
    }
    let mut offer = |head: [&[char]; 2], tail: [&[char]; 2]| {
        let rule = EditTree::around_stem(head, tail);
        let lost = head[0].iter().filter(|&&c| c != COPY).count();
        if lost <= parameters.max_lost_prefix && is_affix(tail[1].iter().copied()) && !rules.contains(&rule) {
            rules.push(rule);
        }
    };
    let with_copies = |[old, new]: [&[char]; 2]| {
        let (mut from, mut to) = (Chars::new(), Chars::new());
        flatten(old, new, false, &mut from, &mut to);
        (from, to)
    };
    let head = [&lemma[..in_lemma], &word[..in_form]];
    let tail = [&lemma[in_lemma + length..], &word[in_form + length..]];
    let ((old_head, new_head), (old_tail, new_tail)) = (with_copies(head), with_copies(tail));
    offer(head, tail);
    if old_head.contains(&COPY) {
        offer([&old_head, &new_head], tail);
    }
    if old_tail.contains(&COPY) {
        offer([&old_head, &new_head], [&old_tail, &new_tail]);
    }
    if let Some(echoing) = (in_lemma <= 1 && lemma.len() > 2).then(|| echoing(&new_head, &lemma)).flatten() {
        offer([&old_head, &echoing], tail);
    }
    rules
}

/// The prefix with the lemma's first letter, and its second if that follows, marked as echoes.
fn echoing(prefix: &[char], lemma: &[char]) -> Option<Chars> {
    let mut marked = Chars::from_slice(prefix);
    let second = prefix.iter().rposition(|&c| c == lemma[1]);
    let first = prefix[..second.unwrap_or(prefix.len())].iter().rposition(|&c| c == lemma[0])?;
    marked[first] = ECHOES[0];
    second.into_iter().for_each(|second| marked[second] = ECHOES[1]);
    Some(marked)
}

/// The rule that keeps all that `lemma` and `word` share at their start.
pub(in crate::analogy) fn suffix_rule(lemma: &str, word: &str) -> Option<EditTree> {
    let shared = shared_start(lemma, word);
    is_affix(word[shared..].chars()).then(|| EditTree::of_endings(&lemma[shared..], &word[shared..]))
}

/// What follows a hyphen is a clitic or another word, and untokenised text has stops on its words.
fn is_affix(mut suffix: impl Iterator<Item = char>) -> bool {
    !suffix.any(|c| matches!(c, '-' | '.' | ',' | ';' | '!' | '"' | ')' | '”' | '»'))
}

/// Whether `word` fits with some stem to spare. If so, `output` becomes the result.
pub(in crate::analogy) fn inflect_into(rule: &Rewrite, word: &str, output: &mut String) -> bool {
    rule.apply(word, output) && word.chars().nth(letters(rule.from.head) + letters(rule.from.tail)).is_some()
}

/// What the rule makes of `lemma`, if it fits with some stem to spare.
pub(in crate::analogy) fn inflect(rule: &EditTree, lemma: &str) -> Option<Word> {
    let mut form = String::new();
    inflect_into(&rule.rewrite(), lemma, &mut form).then(|| form.into())
}

/// `support` as it counts between rival rules. One that copies letters fits more lemmas by
/// chance than a plain one, so it must do half as well again.
pub(in crate::analogy) fn standing(rule: &EditTree, support: u64) -> u64 {
    support * if is_plain(rule) { 3 } else { 2 }
}

/// Whether the rule only adds and removes affixes.
fn is_plain(rule: &EditTree) -> bool {
    !rule.as_bytes().iter().any(|&byte| is_mark(char::from(byte)))
}

/// Whether a pattern's character stands for a letter of the lemma.
pub(in crate::analogy) fn is_mark(c: char) -> bool {
    c == COPY || ECHOES.contains(&c)
}

pub(in crate::analogy) fn has_prefix(rule: &Rewrite) -> bool {
    !rule.from.head.is_empty() || !rule.to.head.is_empty()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(lemma: &str, word: &str) -> Vec<Word> {
        readings(lemma, word, &Parameters::default()).iter().map(EditTree::label).collect()
    }

    #[test]
    fn a_pair_is_read_with_affixes_infixes_and_echoes() {
        assert_eq!(labels("cantar", "cantamos"), ["*r>*mos"]);
        assert_eq!(labels("sulat", "sumulat"), ["s*>sum*", "?*>?um*"]);
        assert_eq!(labels("luto", "magluluto"), ["*>maglu*", "*>mag\\1\\2*"]);
        assert_eq!(labels("telaq", "telqu"), ["*aq>*qu", "*a?>*?u"]);
        assert!(labels("dar", "dar-lhe").is_empty());
    }

    #[test]
    fn an_echo_runs_both_ways_and_only_on_repeated_letters() {
        let rule = readings("luto", "magluluto", &Parameters::default()).pop().unwrap();
        assert_eq!(inflect(&rule, "basa").unwrap(), "magbabasa");
        assert_eq!(inflect(&rule.inverse(), "magbabasa").unwrap(), "basa");
        assert_eq!(inflect(&rule.inverse(), "magpabasa"), None);
    }
}
