//! Suffixes that follow the forms of many slots, and so make no slot of their own.

use foldhash::HashMap;

use crate::EditTree;
use crate::analogy::Parameters;
use crate::analogy::rule_index::Rule;
use crate::edit_tree::Rewrite;
use crate::facts::Word;
use crate::letters::letters;

/// The leading groups that are tried as hosts, and the leading rules of each.
const HOST_GROUPS: usize = 12;
const HOST_RULES: usize = 3;

/// For each group, whether it is a leading group with a suffix that nearly all of those take.
pub(super) fn clitics(groups: &[Vec<(&EditTree, &Rule)>], parameters: &Parameters) -> Vec<bool> {
    let hosts = (0..).zip(groups).take(HOST_GROUPS).flat_map(|(place, group)| {
        group.iter().take(HOST_RULES).map(move |(tree, rule)| (place, tree.rewrite(), *rule))
    });
    let hosts: Vec<_> = hosts.collect();
    // A suffix is known by its length and all but its last letter, which may vary with the host.
    let suffixes = |group: &Vec<(&'_ EditTree, &Rule)>| {
        let (rewrite, rule) = (group[0].0.rewrite(), group[0].1);
        let suffixes = hosts.iter().filter_map(|(place, host, host_rule)| {
            let suffix = suffix_on(host, &rewrite)?;
            let (last, _) = suffix.char_indices().next_back()?;
            let key = (letters(suffix), Word::from(if last == 0 { suffix } else { &suffix[..last] }));
            (host_rule.lemmas.shared_with(&rule.lemmas) > 0).then_some((key, *place))
        });
        suffixes.collect::<Vec<(_, u32)>>()
    };
    let suffixes: Vec<_> = groups.iter().map(suffixes).collect();
    let mut hosts_of = HashMap::<_, u32>::default();
    suffixes.iter().flatten().for_each(|(suffix, place)| *hosts_of.entry(suffix).or_default() |= 1 << place);
    let is_clitic =
        |(suffix, _): &(_, u32)| hosts_of[suffix].count_ones() as usize >= parameters.clitic_hosts;
    suffixes.iter().map(|suffixes| suffixes.iter().any(is_clitic)).collect()
}

/// What `rule` adds to the form that `host` makes, if it only adds to it.
fn suffix_on<'a>(host: &Rewrite, rule: &Rewrite<'a>) -> Option<&'a str> {
    match host.from.tail.strip_suffix(rule.from.tail) {
        Some(kept) => rule.to.tail.strip_prefix(host.to.tail.strip_prefix(kept)?),
        None => rule
            .to
            .tail
            .strip_prefix(rule.from.tail.strip_suffix(host.from.tail)?)?
            .strip_prefix(host.to.tail),
    }
}
