//! The rules that a slot keeps for lemmas that none of its own fits.

use std::collections::BTreeMap;

use super::census::Census;
use super::likeness::Likeness;
use super::merging::{COMMON_RULES, Group};

const MAX_SPARES: usize = 6;

/// The common rules in *classes*, by what a lemma needs for them to fit.
#[derive(Default)]
pub(super) struct Spares {
    /// The ranks in each class.
    classes: Vec<Vec<usize>>,
    /// Each rank's class, common or not, as a place in `covered`.
    class_of: Vec<usize>,
    /// The classes of common rules all of whose lemmas a class fits too.
    covered: Vec<Vec<usize>>,
}

impl Spares {
    pub fn of(census: &Census) -> Self {
        let mut by_needs = BTreeMap::<(&str, &str), Vec<usize>>::new();
        for (rank, count) in census.rules.iter().enumerate() {
            let needs = count.rule.rewrite().from;
            by_needs.entry((needs.head, needs.tail)).or_default().push(rank);
        }
        let common: Vec<_> = by_needs.iter().filter(|(_, ranks)| ranks[0] < COMMON_RULES).collect();
        let mut spares = Self { class_of: vec![0; census.rules.len()], ..Self::default() };
        for (class, ((head, tail), ranks)) in by_needs.iter().enumerate() {
            ranks.iter().for_each(|&rank| spares.class_of[rank] = class);
            let is_covered =
                |&narrow: &usize| common[narrow].0.0.starts_with(head) && common[narrow].0.1.ends_with(tail);
            spares.covered.push((0..common.len()).filter(is_covered).collect());
        }
        let only_common =
            |ranks: &[usize]| ranks.iter().copied().filter(|&rank| rank < COMMON_RULES).collect();
        spares.classes = common.iter().map(|(_, ranks)| only_common(ranks)).collect();
        spares
    }

    /// For lemmas that none of `rules` fits: the rules with contexts most like the first one's,
    /// each of which fits some lemmas that those before it do not.
    pub fn for_slot(&self, rules: &[usize], likeness: &Likeness) -> Group {
        let mut is_open = [true; COMMON_RULES];
        let cover = |rank: usize, is_open: &mut [bool]| {
            self.covered[self.class_of[rank]].iter().for_each(|&class| is_open[class] = false);
        };
        rules.iter().for_each(|&rank| cover(rank, &mut is_open));
        let nearer = |x: &(f32, usize), y: &(f32, usize)| y.0.total_cmp(&x.0).then(x.1.cmp(&y.1));
        let nearest = |ranks: &[usize]| {
            ranks.iter().map(|&rank| (likeness.cosine(rules[0], rank), rank)).min_by(nearer)
        };
        let open = self.classes.iter().enumerate().filter(|&(class, _)| is_open[class]);
        let mut offers: Vec<_> = open.filter_map(|(class, ranks)| Some((nearest(ranks)?, class))).collect();
        let mut spares = Group::new();
        while spares.len() < MAX_SPARES
            && let Some(&((_, rank), _)) = offers.iter().min_by(|x, y| nearer(&x.0, &y.0))
        {
            spares.push(rank);
            cover(rank, &mut is_open);
            offers.retain(|&(_, class)| is_open[class]);
        }
        spares
    }
}
