//! The ids of scripture's verses, such as `MRK 1:2` and `MRK 1:2-4`.

/// The longest chapter has 176 verses.
const MOST_VERSES: u32 = 200;

/// `MRK 1` for `MRK 1:2`, and nothing for an id that is not scripture's.
pub(crate) fn chapter_of(id: &str) -> Option<&str> {
    let (chapter, _) = id.split_once(':')?;
    let (book, number) = chapter.split_once(' ')?;
    let is_book = book.len() == 3 && book.bytes().all(|b| b.is_ascii_uppercase() || b.is_ascii_digit());
    (is_book && number.parse::<u32>().is_ok()).then_some(chapter)
}

/// The id of each verse in a range, which two translations seldom draw alike. Any other id stands for itself.
pub(super) fn single_verses(id: &str) -> Vec<String> {
    let singles = || {
        let chapter = chapter_of(id)?;
        let (first, last) = id[chapter.len() + 1..].split_once('-')?;
        let (first, last): (u32, u32) = (first.parse().ok()?, last.parse().ok()?);
        let is_range = first < last && last <= MOST_VERSES;
        is_range.then(|| (first..=last).map(|verse| format!("{chapter}:{verse}")).collect())
    };
    singles().unwrap_or_else(|| vec![id.to_owned()])
}
