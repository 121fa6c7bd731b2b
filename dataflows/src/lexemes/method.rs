use super::affixes::Side;
use super::alternations::{leaning, supports};
use super::facts::Member;
use super::groups::{groups, is_within_block};
use super::links::links;
use super::merging::merged;
use crate::facts::{Facts, Word};
use crate::operators::keyed::distinct;
use crate::text::is_word;

/// Each word and each lemma, with its lexeme. A lemma names its lexeme, and shares it with no other.
pub fn group<'scope>(vocabulary: Facts<'scope, Word>, lemmas: Facts<'scope, Word>) -> Facts<'scope, Member> {
    let tokens = distinct(vocabulary.concat(lemmas.clone()));
    let words = tokens.clone().filter(|token| is_word(token));
    let [suffixes, prefixes] = Side::BOTH.map(|side| supports(words.clone(), side));
    let prefixing = leaning(suffixes.clone().concat(prefixes.clone()));
    let by_suffix = links(words.clone(), suffixes, prefixing.clone(), Side::Suffix);
    let links = by_suffix.concat(links(words, prefixes, prefixing, Side::Prefix));

    let members = groups(tokens, lemmas, links.clone().filter(is_within_block));
    let across_blocks = links.filter(|link| !is_within_block(link));
    merged(members, across_blocks).map(|(word, group)| Member { lexeme: group.head, word })
}
