//! Rules: edit trees that keep a stem.

use smallvec::SmallVec;

use crate::EditTree;
use crate::edit_tree::{COPY, Chars, ECHOES, Overlap, Rewrite, flatten, longest_overlap};
use crate::facts::Word;

/// The most letters that a rule may take from the start of a lemma.
const MAX_LOST_PREFIX: usize = 3;

/// Words and lemmas that share this many first letters meet on one worker.
pub(super) const START: usize = 2;

/// The ways to read `word` as a form of `lemma`: with plain affixes, with a change inside the
/// stem at either end or both, and with the first letters reduplicated.
pub(super) fn readings(lemma: &str, word: &str) -> SmallVec<[EditTree; 4]> {
    let (lemma, word): (Chars, Chars) = (lemma.chars().collect(), word.chars().collect());
    let Overlap { in_lemma, in_form, length } = longest_overlap(&lemma, &word);
    let mut rules = SmallVec::new();
    if length < lemma.len().clamp(1, 2) {
        return rules;
    }
    let mut offer = |head: [&[char]; 2], tail: [&[char]; 2]| {
        let rule = EditTree::around_stem(head, tail);
        let lost = head[0].iter().filter(|&&c| c != COPY).count();
        if lost <= MAX_LOST_PREFIX && is_affix(tail[1].iter().copied()) && !rules.contains(&rule) {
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
pub(super) fn suffix_rule(lemma: &str, word: &str) -> Option<EditTree> {
    let shared = shared_start(lemma, word);
    is_affix(word[shared..].chars()).then(|| EditTree::of_endings(&lemma[shared..], &word[shared..]))
}

/// What follows a hyphen is a clitic or another word, and untokenised text has stops on its words.
fn is_affix(mut suffix: impl Iterator<Item = char>) -> bool {
    !suffix.any(|c| matches!(c, '-' | '.' | ',' | ';' | '!' | '"' | ')' | '”' | '»'))
}

/// Whether `word` fits with some stem to spare. If so, `output` becomes the result.
pub(super) fn inflect_into(rule: &Rewrite, word: &str, output: &mut String) -> bool {
    rule.apply(word, output) && word.chars().nth(letters(rule.from.head) + letters(rule.from.tail)).is_some()
}

/// What the rule makes of `lemma`, if it fits with some stem to spare.
pub(super) fn inflect(rule: &EditTree, lemma: &str) -> Option<Word> {
    let mut form = String::new();
    inflect_into(&rule.rewrite(), lemma, &mut form).then(|| form.into())
}

/// `support` as it counts between rival rules. One that copies letters fits more lemmas by
/// chance than a plain one, so it must do half as well again.
pub(super) fn standing(rule: &EditTree, support: u64) -> u64 {
    support * if is_plain(rule) { 3 } else { 2 }
}

/// Whether the rule only adds and removes affixes.
pub(super) fn is_plain(rule: &EditTree) -> bool {
    !rule.as_bytes().iter().any(|&byte| is_mark(char::from(byte)))
}

/// Whether a pattern's character stands for a letter of the lemma.
pub(super) fn is_mark(c: char) -> bool {
    c == COPY || ECHOES.contains(&c)
}

pub(super) fn has_prefix(rule: &Rewrite) -> bool {
    !rule.from.head.is_empty() || !rule.to.head.is_empty()
}

pub(super) fn letters(text: &str) -> usize {
    text.chars().count()
}

/// Picks the worker for all that starts alike.
pub(super) fn hash_of_start(text: &str) -> u64 {
    let packed = text.chars().take(START).fold(0, |packed: u64, letter| packed << 21 | u64::from(letter));
    packed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32
}

/// The last `length` letters, or all if there are fewer.
pub(super) fn ending(text: &str, length: usize) -> &str {
    &text[text.char_indices().rev().take(length).last().map_or(text.len(), |(start, _)| start)..]
}

/// The endings of one letter, two and so on, up to `longest`.
pub(super) fn endings(text: &str, longest: usize) -> impl Iterator<Item = &str> {
    text.char_indices().rev().take(longest).map(|(start, _)| &text[start..])
}

/// In bytes.
pub(super) fn shared_start(a: &str, b: &str) -> usize {
    a.chars().zip(b.chars()).take_while(|(x, y)| x == y).map(|(x, _)| x.len_utf8()).sum()
}

/// In bytes.
pub(super) fn shared_end(a: &str, b: &str) -> usize {
    a.chars().rev().zip(b.chars().rev()).take_while(|(x, y)| x == y).map(|(x, _)| x.len_utf8()).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(lemma: &str, word: &str) -> Vec<Word> {
        readings(lemma, word).iter().map(EditTree::label).collect()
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
        let rule = readings("luto", "magluluto").pop().unwrap();
        assert_eq!(inflect(&rule, "basa").unwrap(), "magbabasa");
        assert_eq!(inflect(&rule.inverse(), "magbabasa").unwrap(), "basa");
        assert_eq!(inflect(&rule.inverse(), "magpabasa"), None);
    }
}
