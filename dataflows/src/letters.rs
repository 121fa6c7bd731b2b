//! The starts and ends of words, counted in letters.

/// Words and lemmas that share this many first letters meet on one worker.
pub(crate) const START: usize = 2;

pub(crate) fn letters(text: &str) -> usize {
    text.chars().count()
}

/// Picks the worker for all that starts alike.
pub(crate) fn hash_of_start(text: &str) -> u64 {
    packed(text.chars().take(START)).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32
}

/// Up to three letters as one number.
pub(crate) fn packed(letters: impl Iterator<Item = char>) -> u64 {
    letters.fold(0, |packed, letter| packed << 21 | u64::from(letter))
}

/// The first `length` letters, or all if there are fewer.
pub(crate) fn start(text: &str, length: usize) -> &str {
    text.char_indices().nth(length).map_or(text, |(end, _)| &text[..end])
}

/// The last `length` letters, or all if there are fewer.
pub(crate) fn ending(text: &str, length: usize) -> &str {
    &text[text.char_indices().rev().take(length).last().map_or(text.len(), |(start, _)| start)..]
}

/// The endings of one letter, two and so on, up to `longest`.
pub(crate) fn endings(text: &str, longest: usize) -> impl Iterator<Item = &str> {
    text.char_indices().rev().take(longest).map(|(start, _)| &text[start..])
}

/// In bytes.
pub(crate) fn shared_start(a: &str, b: &str) -> usize {
    a.chars().zip(b.chars()).take_while(|(x, y)| x == y).map(|(x, _)| x.len_utf8()).sum()
}

/// In bytes.
pub(crate) fn shared_end(a: &str, b: &str) -> usize {
    a.chars().rev().zip(b.chars().rev()).take_while(|(x, y)| x == y).map(|(x, _)| x.len_utf8()).sum()
}
