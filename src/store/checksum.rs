//! Hashes that are written to disk, and so can never change.

/// 64-bit FNV-1a over the parts, each followed by a byte that text does not have.
pub(super) fn checksum(parts: &[&[u8]]) -> i64 {
    let bytes = parts.iter().flat_map(|part| part.iter().chain(&[0xFF]));
    let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
    bytes.fold(0xCBF2_9CE4_8422_2325, step).cast_signed()
}

/// Stands for a text where only equality matters.
pub(crate) fn fingerprint(text: &str) -> i64 {
    checksum(&[text.as_bytes()])
}
