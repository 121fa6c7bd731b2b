//! The keyed operators give what the library's give.

use crate::operator_twins::{TWINS, batches, run};

#[test]
fn each_keyed_operator_equals_its_library_twin_on_seeded_changes() {
    let batches = batches(30, (0..150).map(|time| [1, 0, 5, 60][time % 4]));
    for (name, own, library) in TWINS {
        let [own, library] = [own, library].map(|operator| {
            run(operator, batches.clone()).into_iter().map(|(changes, _)| changes).collect::<Vec<_>>()
        });
        assert_eq!(own, library, "{name}");
        assert!(own.iter().flatten().filter(|(_, diff)| *diff < 0).count() > 50, "{name}");
    }
}
