//! A container that abomonation encodes.
//!
//! The crate is unsound in general (RUSTSEC-2021-0120): it reads values where they lie, aligned or
//! not, and trusts their bytes. So it gets nothing but arrays of `u64`, in which there is no
//! padding and no invalid pattern, and it reads them from an aligned copy of checked length.

use std::io::Write;

use timely::bytes::arc::Bytes;
use timely::container::{Accountable, DrainContainer, PushInto, SizableContainer};
use timely::dataflow::channels::ContainerBytes;

use super::Row;
use crate::facts::Time;

/// A row, its time and its diff.
type RawRow = [u64; 5];

pub(super) fn pack(([a, b, c], time, diff): (Row, Time, isize)) -> RawRow {
    [a, b, c, time, diff as u64]
}

pub(super) fn unpack([a, b, c, time, diff]: RawRow) -> (Row, Time, isize) {
    ([a, b, c], time, diff as isize)
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct RawRows(Vec<RawRow>);

impl ContainerBytes for RawRows {
    /// The number of rows comes first, as timely may hand over more bytes than were written.
    fn from_bytes(bytes: Bytes) -> Self {
        let (count, encoded) = bytes.split_first_chunk().expect("a batch of rows has a header");
        let count = usize::try_from(u64::from_le_bytes(*count)).unwrap_or(usize::MAX);
        assert!(count <= encoded.len() / size_of::<RawRow>(), "a batch of rows is cut short");
        let mut aligned = vec![0_u64; encoded.len().div_ceil(size_of::<u64>())];
        // SAFETY: the slice covers no more than `aligned`, and any bytes are valid as `u64`s.
        let mut rest =
            unsafe { std::slice::from_raw_parts_mut(aligned.as_mut_ptr().cast::<u8>(), encoded.len()) };
        rest.copy_from_slice(encoded);
        let mut rows = Vec::with_capacity(count);
        for _ in 0..count {
            // SAFETY: `rest` starts at a multiple of 8, and a `RawRow` has no pointer or invalid value.
            let (row, after) =
                unsafe { abomonation::decode::<RawRow>(rest) }.expect("the length was checked");
            rows.push(*row);
            rest = after;
        }
        Self(rows)
    }

    fn length_in_bytes(&self) -> usize {
        size_of::<u64>() + size_of_val(&self.0[..])
    }

    fn into_bytes<W: Write>(&self, writer: &mut W) {
        let header = writer.write_all(&(self.0.len() as u64).to_le_bytes());
        // SAFETY: a `RawRow` has no padding.
        let rows = header
            .and_then(|()| self.0.iter().try_for_each(|row| unsafe { abomonation::encode(row, writer) }));
        rows.expect("timely reserves the bytes that it asked for");
    }
}

impl Accountable for RawRows {
    fn record_count(&self) -> i64 {
        self.0.record_count()
    }
}

impl DrainContainer for RawRows {
    type Item<'a> = RawRow;
    type DrainIter<'a> = std::vec::Drain<'a, RawRow>;

    fn drain(&mut self) -> Self::DrainIter<'_> {
        self.0.drain(..)
    }
}

impl SizableContainer for RawRows {
    fn at_capacity(&self) -> bool {
        self.0.at_capacity()
    }

    fn ensure_capacity(&mut self, stash: &mut Option<Self>) {
        self.0.ensure_capacity(&mut stash.take().map(|rows| rows.0));
    }
}

impl PushInto<RawRow> for RawRows {
    fn push_into(&mut self, row: RawRow) {
        self.0.push(row);
    }
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;
    use std::time::Instant;

    use timely::bytes::arc::BytesMut;

    use super::*;

    fn updates() -> Vec<(Row, Time, isize)> {
        (0..200).map(|n| ([n, u64::MAX - n, n << 40], 7, n as isize - 100)).collect()
    }

    /// The encoding, `offset` bytes into its buffer.
    fn encoded(container: &impl ContainerBytes, offset: usize) -> Bytes {
        let mut buffer = Vec::with_capacity(offset + container.length_in_bytes());
        buffer.resize(offset, 0);
        container.into_bytes(&mut buffer);
        let mut bytes = BytesMut::from(buffer).freeze();
        bytes.extract_to(offset);
        bytes
    }

    #[test]
    fn rows_survive_at_every_alignment() {
        let rows = RawRows(updates().into_iter().map(pack).collect());
        for offset in 0..8 {
            let bytes = encoded(&rows, offset);
            assert_eq!(bytes.len(), rows.length_in_bytes());
            assert_eq!(RawRows::from_bytes(bytes).0.into_iter().map(unpack).collect::<Vec<_>>(), updates());
        }
    }

    #[test]
    #[should_panic(expected = "cut short")]
    fn a_short_batch_is_never_read_past_its_end() {
        RawRows::from_bytes(encoded(&RawRows(vec![[1; 5]; 2]), 0).extract_to(60));
    }

    /// The quickest of many trips through bytes and back, in nanoseconds a row.
    fn cost<C: ContainerBytes + Accountable>(container: &C) -> f64 {
        let trip = |_| {
            let start = Instant::now();
            let rows: i64 =
                (0..100).map(|_| black_box(C::from_bytes(encoded(container, 0))).record_count()).sum();
            start.elapsed().as_secs_f64() * 1e9 / rows as f64
        };
        (0..200).map(trip).fold(f64::MAX, f64::min)
    }

    #[test]
    #[ignore = "a benchmark"]
    fn cost_beside_serde() {
        let rows = RawRows(updates().into_iter().map(pack).collect());
        let (raw, serde) = (cost(&rows), cost(&updates()));
        println!(
            "ns a row, there and back: abomonation {raw:.1}, serde {serde:.1}; ratio {:.2}",
            serde / raw
        );
        assert_eq!(RawRows::from_bytes(encoded(&rows, 0)), rows);
    }
}
