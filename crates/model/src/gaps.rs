//! The runs of zeros between the ones of a random matrix.

use rand::{Rng, RngExt};
use rand_distr::Exp1;

/// Gaps are drawn so many at a time, so that they can be rounded in vector registers.
pub(crate) const BATCH: usize = 128;

/// Geometric numbers: ⌊E / −ln(1 − p)⌋ for an exponential E.
pub(crate) struct Gaps<R> {
    rng: R,
    mean: f64,
    /// A gap of this length ends the matrix, as any longer one would. So a batch's sum cannot overflow.
    longest: f64,
}

impl<R: Rng> Gaps<R> {
    /// `libm` gives the same logarithm on every platform, so a seed means one matrix everywhere.
    pub fn new(p: f64, cells: f64, rng: R) -> Self {
        Self { rng, mean: -1.0 / libm::log1p(-p), longest: 2.0 * cells }
    }

    #[inline(always)]
    pub fn next_batch(&mut self) -> [u64; BATCH] {
        let mut draws = [0.0; BATCH];
        for draw in &mut draws {
            *draw = self.rng.sample(Exp1);
        }
        let mut gaps = [0; BATCH];
        for (gap, draw) in gaps.iter_mut().zip(&draws) {
            *gap = whole_part((draw * self.mean).min(self.longest));
        }
        gaps
    }
}

/// `number as u64`, in operations that AVX2 has. It has no such cast.
#[inline(always)]
fn whole_part(number: f64) -> u64 {
    const HALF_WORD: f64 = (1_u64 << 32) as f64;
    /// Adding this to a smaller whole number leaves that in the low bits.
    const UNIT_MANTISSA: f64 = (1_u64 << 52) as f64;
    let low_bits = |whole: f64| (whole + UNIT_MANTISSA).to_bits() - UNIT_MANTISSA.to_bits();
    let high = (number / HALF_WORD).floor();
    let low = number.floor() - high * HALF_WORD;
    low_bits(high) << 32 | low_bits(low)
}
