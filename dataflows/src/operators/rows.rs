//! The exchange of fixed-width integer rows.

use differential_dataflow::AsCollection;
use timely::dataflow::operators::Exchange;

use crate::facts::Facts;

/// Three integers that stand for a fact.
pub(crate) type Row = [u64; 3];

/// The same rows, all on the first worker.
#[cfg(not(feature = "abomonation"))]
pub(crate) fn gather_rows(rows: Facts<'_, Row>) -> Facts<'_, Row> {
    rows.inner.exchange(|_| 0).as_collection()
}

/// The same rows, all on the first worker. Between processes they travel as raw memory.
#[cfg(feature = "abomonation")]
pub(crate) fn gather_rows(rows: Facts<'_, Row>) -> Facts<'_, Row> {
    use timely::dataflow::operators::core::Map;

    use super::raw_rows::{RawRows, pack, unpack};

    rows.inner.map::<RawRows, _, _>(pack).exchange(|_| 0).map::<Vec<_>, _, _>(unpack).as_collection()
}
