//! Means over the other cells of a draft.

use super::patterns::Table;

/// A neighbour weighs this much less for each letter less that it shares.
const DECAY: f32 = 0.4;
/// The weight of a mean of nothing, so that few cells prove little.
const SMOOTHING: f32 = 0.3;

/// `N` values for each cell of one draft.
pub(super) struct Company<const N: usize> {
    by_column: Vec<Option<[f32; N]>>,
    whole: Sum<N>,
    by_series: Vec<Sum<N>>,
}

#[derive(Clone, Copy)]
struct Sum<const N: usize> {
    weight: f32,
    values: [f32; N],
}

impl<const N: usize> Sum<N> {
    const ZERO: Self = Self { weight: 0.0, values: [0.0; N] };

    fn add(&mut self, weight: f32, values: [f32; N]) {
        self.weight += weight;
        self.values.iter_mut().zip(values).for_each(|(sum, value)| *sum += weight * value);
    }

    fn mean_without(mut self, own: Option<[f32; N]>) -> [f32; N] {
        own.into_iter().for_each(|own| self.add(-1.0, own));
        self.values.map(|sum| sum / (self.weight + SMOOTHING))
    }
}

impl<const N: usize> Company<N> {
    pub fn new(columns: usize) -> Self {
        Self { by_column: vec![None; columns], whole: Sum::ZERO, by_series: Vec::new() }
    }

    /// Takes the values of a draft after this example, by column, in place of the last one's.
    pub fn gather(&mut self, table: &Table, cells: impl Iterator<Item = (usize, [f32; N])>) {
        self.by_column.fill(None);
        self.by_series.clear();
        self.whole = Sum::ZERO;
        for (column, values) in cells {
            let series = series(table, column);
            self.by_series.resize(self.by_series.len().max(series + 1), Sum::ZERO);
            self.by_series[series].add(1.0, values);
            self.whole.add(1.0, values);
            self.by_column[column] = Some(values);
        }
    }

    pub fn in_table(&self, column: usize) -> [f32; N] {
        self.whole.mean_without(self.by_column[column])
    }

    pub fn in_series(&self, table: &Table, column: usize) -> [f32; N] {
        self.by_series[series(table, column)].mean_without(self.by_column[column])
    }

    pub fn series_size(&self, table: &Table, column: usize) -> f32 {
        self.by_series[series(table, column)].weight
    }

    /// Over the cells whose words start most like this one's in the example.
    pub fn nearby(&self, table: &Table, column: usize) -> [f32; N] {
        let neighbours = table.inflections[column].as_ref().map_or(&[][..], |own| &own.neighbours);
        let (mut sum, mut weight, mut last) =
            (Sum::ZERO, 1.0, neighbours.first().map_or(0, |nearest| nearest.1));
        for &(other, shared) in neighbours {
            weight *= if std::mem::replace(&mut last, shared) > shared { DECAY } else { 1.0 };
            self.by_column[other].into_iter().for_each(|values| sum.add(weight, values));
        }
        sum.mean_without(None)
    }
}

fn series(table: &Table, column: usize) -> usize {
    table.inflections[column].as_ref().map_or(0, |own| own.series)
}
