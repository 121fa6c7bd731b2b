//! The exchange of fixed-width integer rows.

use crate::facts::Facts;

/// Three integers that stand for a fact.
pub(crate) type Row = [u64; 3];

/// The same rows, all on the first worker.
pub(crate) fn gather_rows(rows: Facts<'_, Row>) -> Facts<'_, Row> {
    use differential_dataflow::AsCollection;
    use timely::dataflow::operators::Exchange;
    rows.inner.exchange(|_| 0).as_collection()
}
