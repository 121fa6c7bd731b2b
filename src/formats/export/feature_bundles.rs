//! Slots' names as Paralex wants them: bundles of values, each of one feature.

use std::collections::{BTreeMap, BTreeSet};

use crate::Tables;
use crate::slot_features::features;

/// A value of a feature, such as `sg` of number.
pub(super) struct FeatureValue {
    pub id: String,
    pub label: String,
    pub feature: &'static str,
}

/// By slot id, the identifier of its cell, and then the values of which those are made.
///
/// An identifier may have only small letters and digits, with dots between its values. A slot whose
/// name is no bundle of features has a number instead, which is a value of its own.
pub(super) fn cell_ids(tables: &Tables) -> (BTreeMap<&str, String>, Vec<FeatureValue>) {
    let (mut ids, mut values) = (BTreeMap::new(), Vec::<FeatureValue>::new());
    let mut taken = BTreeSet::new();
    for (slot, number) in tables.slots().zip(1..) {
        let bundle = slot.name.as_deref().and_then(bundle);
        let bundle = bundle.filter(|bundle| {
            taken.insert(bundle.iter().map(|value| value.id.clone()).collect::<BTreeSet<_>>())
        });
        let numbered = || {
            vec![FeatureValue {
                id: format!("slot{number}"),
                label: slot.title().to_owned(),
                feature: "slot",
            }]
        };
        let bundle = bundle.unwrap_or_else(numbered);
        ids.insert(&*slot.id, bundle.iter().map(|value| &*value.id).collect::<Vec<_>>().join("."));
        for value in bundle {
            values.extend(values.iter().all(|known| known.id != value.id).then_some(value));
        }
    }
    (ids, values)
}

fn bundle(name: &str) -> Option<Vec<FeatureValue>> {
    let features = features(name);
    features.iter().find(|feature| feature.category.is_some())?;
    let values = features.into_iter().map(|feature| {
        let id = feature.value.to_ascii_lowercase().replace(|c: char| c.is_ascii_punctuation(), "");
        let is_usable =
            !id.is_empty() && id.bytes().all(|byte| byte.is_ascii_alphanumeric()) && !id.starts_with("slot");
        is_usable.then(|| FeatureValue {
            id,
            label: feature.value.to_owned(),
            feature: feature.category.unwrap_or("other"),
        })
    });
    values.collect()
}
