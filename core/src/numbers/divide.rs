//! Wide divisions: those of 128 bits, and the one of the hot loops.
//!
//! For a 32-bit processor the compiler writes out each `/` of 128 bits where it stands, as 800 bytes
//! that find one bit at a time. So all such divisions go through [`wide_div`], and halving is a shift.

/// As `/`.
#[cfg_attr(target_pointer_width = "32", inline(never))]
#[cfg_attr(not(target_pointer_width = "32"), inline)]
pub fn wide_div(dividend: u128, divisor: u128) -> u128 {
    match (u64::try_from(dividend), u64::try_from(divisor)) {
        (Ok(dividend), Ok(divisor)) => (dividend / divisor).into(),
        _ => dividend / divisor,
    }
}

/// The quotient rounded up.
pub(crate) fn wide_div_ceil(dividend: u128, divisor: u128) -> u128 {
    dividend.checked_sub(1).map_or(0, |less| wide_div(less, divisor) + 1)
}

/// As `/`: the quotient rounded towards zero.
pub fn signed_wide_div(dividend: i128, divisor: i128) -> i128 {
    let size = wide_div(dividend.unsigned_abs(), divisor.unsigned_abs()) as i128;
    if (dividend < 0) == (divisor < 0) { size } else { size.wrapping_neg() }
}

/// The quotient rounded down. The divisor is positive.
pub(crate) fn wide_div_floor(dividend: i128, divisor: i128) -> i128 {
    // The complement of a negative dividend rounds the other way.
    let sign = dividend >> (i128::BITS - 1);
    wide_div((dividend ^ sign) as u128, divisor as u128) as i128 ^ sign
}

/// The quotient rounded down, and the remainder. The divisor is positive and the quotient fits.
#[inline(always)]
pub(crate) fn floor_div_rem(dividend: i64, divisor: i32) -> (i32, u32) {
    if cfg!(target_pointer_width = "32") {
        return floor_div_rem_by_digits(dividend, divisor);
    }
    let (positive, divisor) = (made_positive(dividend, divisor), u64::from(divisor as u32).max(1));
    ((positive / divisor) as i32 ^ i32::MIN, (positive % divisor) as u32)
}

/// Adds 2³¹ divisors, which only flips the quotient's top bit.
#[inline(always)]
fn made_positive(dividend: i64, divisor: i32) -> u64 {
    dividend.wrapping_add(i64::from(divisor) << 31) as u64
}

/// Long division in two 16-bit digits. A 32-bit processor's library would not know that the
/// quotient is short, and takes several times as long.
fn floor_div_rem_by_digits(dividend: i64, divisor: i32) -> (i32, u32) {
    let positive = made_positive(dividend, divisor);
    let shift = (divisor | 1).leading_zeros() % 32;
    let (scaled, divisor) = (positive << shift, ((divisor as u32) << shift) | (1 << 31));
    let (high, rest) = next_digit((scaled >> 32) as u32, (scaled >> 16) as u16, divisor);
    let (low, rest) = next_digit(rest, scaled as u16, divisor);
    (((high << 16) | low) as i32 ^ i32::MIN, rest >> shift)
}

/// Brings down one digit. `rest` is below the divisor, whose top bit is set.
#[inline(always)]
fn next_digit(rest: u32, digit: u16, divisor: u32) -> (u32, u32) {
    // All in 32 bits, or the compiler would widen the division too.
    let (upper, lower, digit) = (divisor >> 16, divisor & 0xffff, u32::from(digit));
    // Going by the divisor's upper digit alone overestimates, by 2 at most.
    let (mut quotient, mut left) = (rest / upper, rest % upper);
    while left >> 16 == 0 && (quotient >> 16 != 0 || quotient * lower > (left << 16 | digit)) {
        (quotient, left) = (quotient - 1, left + upper);
    }
    (quotient, (rest << 16 | digit).wrapping_sub(quotient.wrapping_mul(divisor)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Dice;

    #[test]
    fn wide_divisions_agree_with_the_standard_ones() {
        let sizes = [0, 1, 2, 3, 7, 1 << 32, (1 << 64) - 1, 1 << 64, 3 << 90, i128::MAX];
        for (size, divisor) in sizes.iter().flat_map(|&a| sizes[1..].iter().map(move |&b| (a, b))) {
            let (a, b) = (size as u128, divisor as u128);
            assert_eq!([wide_div(a, b), wide_div_ceil(a, b)], [a / b, a.div_ceil(b)]);
            for dividend in [size, -size] {
                assert_eq!(wide_div_floor(dividend, divisor), dividend.div_euclid(divisor));
                assert_eq!(signed_wide_div(dividend, divisor), dividend / divisor);
                assert_eq!(signed_wide_div(dividend, -divisor), dividend / -divisor);
            }
        }
    }

    #[test]
    fn long_division_finds_the_quotient_and_remainder_that_made_the_dividend() {
        let mut dice = Dice::new(9);
        for round in 0..100_000 {
            let [a, b] = [(); 2].map(|()| dice.point(1 << 29));
            let divisors = [a.x.abs() * 3 + (a.y & 3), 1 << 30, i32::MAX, 0x4000_7fff];
            let divisor = (divisors[round % 4].max(1) >> (round % 31)).max(1);
            for quotient in [b.x.wrapping_mul(7), b.x >> 16, -1, 0, i32::MIN, i32::MAX] {
                for rest in [0, b.y.rem_euclid(divisor), divisor - 1] {
                    let dividend = i64::from(quotient) * i64::from(divisor) + i64::from(rest);
                    assert_eq!(floor_div_rem_by_digits(dividend, divisor), (quotient, rest as u32));
                }
            }
        }
    }
}
