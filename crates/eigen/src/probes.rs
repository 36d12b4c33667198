//! The fixed vectors that make eigenvectors canonical.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// The probes of x1 and x2. They are random because a patterned vector, such as all ones, is
/// orthogonal to the eigenvectors of patterned graphs.
pub(crate) struct Probes(pub [Vec<f64>; 2]);

impl Probes {
    pub fn new(order: usize) -> Self {
        let mut rng = Pcg64Mcg::seed_from_u64(0);
        let entries =
            (0..order).map(|_| (rng.random::<f64>() + 0.5, rng.random::<f64>() * 2.0 - 1.0));
        let (first, second) = entries.unzip();
        Self([first, second])
    }
}
