//! The one wide division of the hot loops.

/// The quotient rounded down, and the remainder. The divisor is positive and the quotient fits.
#[inline(always)]
pub(crate) fn floor_div_rem(dividend: i64, divisor: i32) -> (i32, u32) {
    let divisor = i64::from(divisor);
    (dividend.div_euclid(divisor) as i32, dividend.rem_euclid(divisor) as u32)
}
