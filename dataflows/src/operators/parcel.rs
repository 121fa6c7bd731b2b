//! Changes on their way to another worker, with their type erased.
//!
//! Timely compiles its channels anew for each type that it exchanges. With one type for all
//! steps, the crate builds in far less time.

use std::any::Any;
use std::cell::OnceCell;

use differential_dataflow::ExchangeData;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use timely::dataflow::StreamVec;
use timely::dataflow::channels::pact::Pipeline;
use timely::dataflow::operators::Operator;

use super::Route;
use crate::facts::{Facts, Time};

pub(super) type Updates<D> = Vec<(D, Time, isize)>;

pub(super) struct Parcel {
    pub worker: u64,
    /// Within a process.
    updates: Option<Box<dyn Contents>>,
    /// Between processes.
    bytes: OnceCell<Vec<u8>>,
}

trait Contents: Any + Send {
    fn encode(&self) -> bincode::Result<Vec<u8>>;
}

impl<D: ExchangeData> Contents for Updates<D> {
    fn encode(&self) -> bincode::Result<Vec<u8>> {
        bincode::serialize(self)
    }
}

impl Parcel {
    /// `D` must be the type that was packed.
    pub fn open<D: ExchangeData>(self) -> Updates<D> {
        let updates = match self.updates {
            Some(updates) => (updates as Box<dyn Any>).downcast().ok().map(|updates| *updates),
            None => self.bytes.get().and_then(|bytes| bincode::deserialize(bytes).ok()),
        };
        updates.expect("a parcel holds what its step reads")
    }
}

impl Serialize for Parcel {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Timely serialises twice, once to learn the length.
        if let (Some(updates), None) = (&self.updates, self.bytes.get()) {
            drop(self.bytes.set(updates.encode().map_err(serde::ser::Error::custom)?));
        }
        serializer.serialize_bytes(self.bytes.get().map_or(&[], Vec::as_slice))
    }
}

impl<'de> Deserialize<'de> for Parcel {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let bytes = serde_bytes::ByteBuf::deserialize(deserializer)?.into_vec();
        Ok(Self { worker: 0, updates: None, bytes: bytes.into() })
    }
}

/// The facts' changes, addressed as `route` says.
pub(super) fn packed<D: ExchangeData>(facts: Facts<'_, D>, route: Route<D>) -> StreamVec<'_, Time, Parcel> {
    let (own, workers) = (facts.scope().index(), facts.scope().peers());
    facts.inner.unary(Pipeline, "Pack", |_, _| {
        move |input, output| {
            input.for_each(|stamp, updates| {
                let (mut shares, updates) = (vec![Vec::new(); workers], std::mem::take(updates));
                match route {
                    Route::Local => shares[own] = updates,
                    Route::First => shares[0] = updates,
                    Route::Everywhere => shares.fill(updates),
                    Route::ByHash(hash) => {
                        for update in updates {
                            shares[(hash(&update.0) % workers as u64) as usize].push(update);
                        }
                    }
                }
                let parcels =
                    (0..).zip(shares).filter(|(_, share)| !share.is_empty()).map(|(worker, share)| Parcel {
                        worker,
                        updates: Some(Box::new(share)),
                        bytes: OnceCell::new(),
                    });
                output.session(&stamp).give_container(&mut parcels.collect::<Vec<_>>());
            });
        }
    })
}
