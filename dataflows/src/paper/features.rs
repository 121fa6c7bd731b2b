//! Dot products between feature vectors, kept exact as the vectors change.

use std::hash::Hash;

use foldhash::HashMap;

/// The dot product of every two sparse vectors. Changing one component costs as many
/// operations as there are vectors that have it.
pub(super) struct Products<K, F> {
    places: HashMap<K, usize>,
    /// The places of vectors that have become zero.
    free: Vec<usize>,
    /// For each feature, the places that have it and their values.
    features: HashMap<F, Vec<(usize, isize)>>,
    /// The lower triangle, by place.
    exact: Vec<Vec<i128>>,
    /// The same, rounded, where `stale` does not say otherwise. Rounding is the slow part.
    rounded: Vec<Vec<f64>>,
    stale: Vec<bool>,
}

impl<K, F> Default for Products<K, F> {
    fn default() -> Self {
        Self {
            places: HashMap::default(),
            free: Vec::new(),
            features: HashMap::default(),
            exact: Vec::new(),
            rounded: Vec::new(),
            stale: Vec::new(),
        }
    }
}

impl<K: Hash + Eq + Copy, F: Hash + Eq + Clone> Products<K, F> {
    pub fn add(&mut self, vector: K, feature: F, amount: isize) {
        let place = self.place(vector);
        let holders = self.features.entry(feature.clone()).or_default();
        let own = holders.iter().position(|&(other, _)| other == place);
        let before = own.map_or(0, |index| holders.swap_remove(index).1);
        let after = before + amount;
        for &(other, value) in holders.iter() {
            self.exact[place.max(other)][place.min(other)] += amount as i128 * value as i128;
        }
        self.exact[place][place] += (after as i128).pow(2) - (before as i128).pow(2);
        self.stale[place] = true;
        if after != 0 {
            holders.push((place, after));
        } else if holders.is_empty() {
            self.features.remove(&feature);
        }
        if self.exact[place][place] == 0 {
            self.places.remove(&vector);
            self.free.push(place);
        }
    }

    fn place(&mut self, vector: K) -> usize {
        *self.places.entry(vector).or_insert_with(|| {
            self.free.pop().unwrap_or_else(|| {
                let place = self.exact.len();
                self.exact.push(vec![0; place + 1]);
                self.rounded.iter_mut().for_each(|row| row.push(0.0));
                self.rounded.push(vec![0.0; place + 1]);
                self.stale.push(false);
                place
            })
        })
    }

    /// The products of these vectors, row by row. An unknown vector is zero.
    pub fn matrix(&mut self, vectors: &[K]) -> Vec<f64> {
        for place in 0..self.stale.len() {
            if std::mem::take(&mut self.stale[place]) {
                for other in 0..self.exact.len() {
                    let product = self.exact[place.max(other)][place.min(other)] as f64;
                    self.rounded[place][other] = product;
                    self.rounded[other][place] = product;
                }
            }
        }
        let places: Vec<Option<usize>> =
            vectors.iter().map(|vector| self.places.get(vector).copied()).collect();
        let mut matrix = Vec::with_capacity(places.len().pow(2));
        for row in &places {
            let row = row.map_or(&[][..], |row| &self.rounded[row]);
            matrix.extend(
                places.iter().map(|column| column.and_then(|column| row.get(column)).copied().unwrap_or(0.0)),
            );
        }
        matrix
    }
}
