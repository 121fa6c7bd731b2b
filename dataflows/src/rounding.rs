//! Numbers that stand for larger ones, or for texts.

/// `count` cut down to its leading `bits` binary digits, so that most changes leave it alone.
pub(crate) fn rounded(count: u64, bits: u32) -> u64 {
    count & !(step(count, bits) - 1)
}

/// How many counts are [`rounded`] to the same as this one.
pub(crate) fn step(count: u64, bits: u32) -> u64 {
    1 << (u64::BITS - count.leading_zeros()).saturating_sub(bits)
}

/// The root of a number of tokens, in sixteenths. Counting so, one common word does not speak for all.
pub(crate) fn root(tokens: u32) -> u64 {
    (u64::from(tokens) << 8).isqrt()
}

/// FNV-1a over `kind` and the texts, for hashes that shape the tables. Those of `Hashable` may
/// differ between versions and machines, and only choose workers.
pub(crate) fn fingerprint(kind: &[u8], texts: &[&str]) -> u32 {
    let byte = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let text = |hash: u64, text: &&str| byte(text.as_bytes().iter().fold(hash, byte), &0xff);
    let hash = texts.iter().fold(kind.iter().fold(0xcbf2_9ce4_8422_2325, byte), text);
    // FNV's low bits are weak, so they are mixed upwards.
    (hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_keeps_small_counts_and_leading_digits() {
        assert_eq!([0, 1, 3, 5, 7, 11, 12, 1000].map(|count| rounded(count, 2)), [0, 1, 3, 4, 6, 8, 12, 768]);
    }
}
