//! The cosines between the contexts of rules, kept up to date one feature at a time.

use super::census::MAX_RULES;
use super::contexts::FEATURES;

/// The seat of all contexts summed. The rules have the seats after it.
pub(super) const BACKGROUND: usize = 0;
pub(super) const SEATS: usize = MAX_RULES + 1;

/// Vectors of the rounded roots of counts, with their products. All are whole numbers, which
/// floats hold exactly, so the order of changes leaves no trace.
#[derive(Default)]
pub(super) struct Cosines {
    /// By feature, then seat.
    roots: Vec<[f32; SEATS]>,
    /// The same by seat, then feature.
    vectors: Vec<[f32; FEATURES]>,
    /// Row `a` has the product with each seat up to `a` itself.
    products: Vec<Vec<f64>>,
}

/// What turns a seat's products into cosines, without what all contexts have in common.
#[derive(Clone, Copy, Default)]
pub(super) struct Centring {
    pub along_background: f64,
    pub inverse_length: f64,
}

impl Centring {
    pub fn cosine(self, other: Self, product: f64) -> f32 {
        ((product - self.along_background * other.along_background)
            * (self.inverse_length * other.inverse_length)) as f32
    }
}

impl Cosines {
    /// Gives a seat new counts by feature. Missing ones are 0.
    pub fn set(&mut self, seat: usize, counts: &[isize]) {
        self.roots.resize(FEATURES, [0.0; SEATS]);
        while self.products.len() <= seat {
            self.products.push(vec![0.0; self.products.len() + 1]);
            self.vectors.push([0.0; FEATURES]);
        }
        let mut gains = vec![0.0; self.products.len()];
        let mut square = self.products[seat][seat];
        for (feature, root) in self.vectors[seat].iter_mut().enumerate() {
            let (count, old) = (counts.get(feature).map_or(0.0, |&count| count as f64), f64::from(*root));
            if count < old * old || count >= (old + 1.0) * (old + 1.0) {
                *root = count.sqrt() as u32 as f32;
                let (new, roots) = (f64::from(*root), &mut self.roots[feature]);
                roots[seat] = *root;
                square += new * new - old * old;
                gains
                    .iter_mut()
                    .zip(&*roots)
                    .for_each(|(gain, &other)| *gain += (new - old) * f64::from(other));
            }
        }
        for (other, gain) in gains.into_iter().enumerate().filter(|&(_, gain)| gain != 0.0) {
            self.products[seat.max(other)][seat.min(other)] += gain;
        }
        self.products[seat][seat] = square;
    }

    /// The products of a seat with those up to it.
    pub fn products(&self, seat: usize) -> &[f64] {
        &self.products[seat]
    }

    pub fn centring(&self, seat: usize) -> Centring {
        let along_background =
            self.products[seat][BACKGROUND] / self.products[BACKGROUND][BACKGROUND].max(1.0).sqrt();
        let square = self.products[seat][seat].max(1.0);
        let rest = (square - along_background * along_background).max(1e-3 * square);
        Centring { along_background, inverse_length: rest.sqrt().recip() }
    }
}
