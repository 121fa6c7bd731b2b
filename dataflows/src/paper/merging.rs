//! Greedy merging of trees into slots.

/// Groups of indices: merges the two groups with the highest cosine among those without a
/// conflict, while that cosine is above `threshold`. Ties go to the lowest indices.
///
/// `products` and `conflicts` are square and symmetric, row by row: the dot products of the
/// trees' feature vectors, and whether two trees share a lemma.
pub fn merge_trees(products: Vec<f64>, conflicts: Vec<bool>, threshold: f64) -> Vec<Vec<usize>> {
    let size = products.len().isqrt();
    let mut groups = Groups { size, scales: vec![0.0; size], products, conflicts, threshold };
    (0..size).for_each(|group| groups.rescale(group));
    let mut members: Vec<Vec<usize>> = (0..size).map(|tree| vec![tree]).collect();
    let mut partners: Vec<Option<Partner>> = (0..size).map(|group| groups.best_partner(group)).collect();
    loop {
        let offers = partners.iter().enumerate().filter_map(|(group, partner)| Some((group, (*partner)?)));
        let Some((kept, Partner { group: absorbed, .. })) =
            offers.reduce(|best, next| if next.1.cosine > best.1.cosine { next } else { best })
        else {
            break;
        };
        groups.absorb(kept, absorbed);
        let moved = std::mem::take(&mut members[absorbed]);
        members[kept].extend(moved);
        partners[absorbed] = None;
        partners[kept] = groups.best_partner(kept);
        for (group, partner) in partners.iter_mut().enumerate().take(absorbed) {
            if partner.is_some_and(|partner| partner.group == kept || partner.group == absorbed) {
                *partner = groups.best_partner(group);
            } else if group < kept
                && let Some(offer) = groups.offer(group, kept)
                && partner.is_none_or(|best| {
                    offer.cosine > best.cosine || (offer.cosine == best.cosine && kept < best.group)
                })
            {
                *partner = Some(offer);
            }
        }
    }
    members.retain(|group| !group.is_empty());
    members.iter_mut().for_each(|group| group.sort_unstable());
    members
}

#[derive(Clone, Copy)]
struct Partner {
    group: usize,
    cosine: f64,
}

struct Groups {
    size: usize,
    products: Vec<f64>,
    conflicts: Vec<bool>,
    /// One over each vector's length; zero for an absorbed group, so that nothing is like it.
    scales: Vec<f64>,
    threshold: f64,
}

impl Groups {
    fn rescale(&mut self, group: usize) {
        let square = self.products[group * self.size + group];
        self.scales[group] = if square > 0.0 { square.sqrt().recip() } else { 0.0 };
    }

    fn offer(&self, group: usize, other: usize) -> Option<Partner> {
        let place = group * self.size + other;
        let cosine = self.products[place] * self.scales[group] * self.scales[other];
        (cosine > self.threshold && !self.conflicts[place]).then_some(Partner { group: other, cosine })
    }

    /// The best partner among the later groups.
    fn best_partner(&self, group: usize) -> Option<Partner> {
        let offers = (group + 1..self.size).filter_map(|other| self.offer(group, other));
        offers.reduce(|best, next| if next.cosine > best.cosine { next } else { best })
    }

    fn absorb(&mut self, kept: usize, absorbed: usize) {
        let size = self.size;
        let at = |row: usize, column: usize| row * size + column;
        let square = self.products[at(kept, kept)]
            + 2.0 * self.products[at(kept, absorbed)]
            + self.products[at(absorbed, absorbed)];
        for other in 0..size {
            self.products[at(kept, other)] += self.products[at(absorbed, other)];
            self.products[at(other, kept)] = self.products[at(kept, other)];
            self.conflicts[at(kept, other)] |= self.conflicts[at(absorbed, other)];
            self.conflicts[at(other, kept)] = self.conflicts[at(kept, other)];
        }
        self.products[at(kept, kept)] = square;
        self.rescale(kept);
        self.scales[absorbed] = 0.0;
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;

    fn dot(a: &[f64], b: &[f64]) -> f64 {
        a.iter().zip(b).map(|(x, y)| x * y).sum()
    }

    /// The paper's loop as it is written, with no bookkeeping.
    fn naive(mut vectors: Vec<Vec<f64>>, lemmas: &[u32]) -> Vec<Vec<usize>> {
        let mut groups: Vec<Vec<usize>> = (0..vectors.len()).map(|tree| vec![tree]).collect();
        loop {
            let mask = |group: usize| groups[group].iter().fold(0, |mask, &tree| mask | lemmas[tree]);
            let cosine = |a: usize, b: usize| {
                dot(&vectors[a], &vectors[b])
                    / (dot(&vectors[a], &vectors[a]) * dot(&vectors[b], &vectors[b])).sqrt()
            };
            let pairs = (0..groups.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
            let allowed = pairs.filter(|&(a, b)| mask(a) & mask(b) == 0 && cosine(a, b) > 0.3);
            let Some((a, b)) = allowed.max_by(|x, y| cosine(x.0, x.1).total_cmp(&cosine(y.0, y.1))) else {
                return groups;
            };
            let (members, vector) = (groups.remove(b), vectors.remove(b));
            groups[a].extend(members);
            groups[a].sort();
            vectors[a].iter_mut().zip(vector).for_each(|(x, y)| *x += y);
        }
    }

    #[test]
    fn agrees_with_the_naive_loop() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(2);
        for _ in 0..30 {
            let vectors: Vec<Vec<f64>> =
                (0..25).map(|_| (0..12).map(|_| random.random::<f64>().powi(6)).collect()).collect();
            let lemmas: Vec<u32> =
                (0..25).map(|_| 1 << random.random_range(0..10) | 1 << random.random_range(0..10)).collect();
            let products = vectors.iter().flat_map(|a| vectors.iter().map(|b| dot(a, b))).collect();
            let conflicts = lemmas.iter().flat_map(|a| lemmas.iter().map(move |b| a & b != 0)).collect();
            let merged = merge_trees(products, conflicts, 0.3);
            assert!(merged.len() < 25);
            assert_eq!(merged, naive(vectors, &lemmas));
        }
    }
}
