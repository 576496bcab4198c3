//! Writes the literals of clauses, which is most of the time of an export.

/// Appends the number, its sign and a space.
///
/// All digits are worked out side by side in one word, and copied with a fixed length. That takes
/// no branch on the sign or the length, neither of which can be predicted.
#[inline]
pub(super) fn push_literal(buffer: &mut Vec<u8>, is_negative: bool, number: u32) {
    if number >= 100_000_000 {
        buffer.extend(is_negative.then_some(b'-'));
        buffer.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
        return buffer.push(b' ');
    }
    // Each step halves the lanes. Its product and shift divide every lane by 100, or by 10.
    let fours = u64::from(number / 10_000) | u64::from(number % 10_000) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let pairs = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    let digits = tens | (pairs - 10 * tens) << 8;
    let zeros = (digits.trailing_zeros() / 8).min(7);
    let text = (u128::from(digits | 0x3030_3030_3030_3030) | u128::from(b' ') << 64) >> (8 * zeros);
    let text = if is_negative { text << 8 | u128::from(b'-') } else { text };
    let end = buffer.len() + 9 - zeros as usize + usize::from(is_negative);
    buffer.extend_from_slice(&text.to_le_bytes());
    buffer.truncate(end);
}

#[test]
fn literals_of_every_length_are_written_as_decimals() {
    let powers = (1..10).flat_map(|power| [10u32.pow(power) - 1, 10u32.pow(power)]);
    for number in (0..10_000).flat_map(|it| [it, it * 10_001]).chain(powers).chain([u32::MAX]) {
        let mut buffer = Vec::new();
        push_literal(&mut buffer, false, number);
        push_literal(&mut buffer, true, number);
        assert_eq!(buffer, format!("{number} -{number} ").into_bytes());
    }
}
