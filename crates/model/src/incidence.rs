//! A sparse 0/1 matrix by rows, and its random sampling.

use rand::{Rng, RngExt};
use rand_distr::Exp1;

/// Row `r` has ones in the columns `columns[starts[r]..starts[r + 1]]`, in increasing order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Incidence {
    starts: Vec<u32>,
    columns: Vec<u32>,
}

impl Incidence {
    /// Makes each cell a one with probability `p`, in time proportional to the rows and the ones.
    ///
    /// The run of zeros before the next one is geometric: ⌊E / −ln(1 − p)⌋ for an exponential E.
    /// `libm` gives the same logarithm on every platform, so a seed means one matrix everywhere.
    pub fn sample(height: usize, width: usize, p: f64, rng: &mut impl Rng) -> Self {
        let expected = height as f64 * width as f64 * p;
        let mut columns = Vec::with_capacity((expected + 6.0 * expected.sqrt()) as usize);
        let mut starts = Vec::with_capacity(height + 1);
        starts.push(0);
        if p > 0.0 {
            let mean_gap = -1.0 / libm::log1p(-p);
            let cells = height as f64 * width as f64;
            let mut gap = || (rng.sample::<f64, _>(Exp1) * mean_gap).min(2.0 * cells) as i64 as u64;
            let mut column = gap();
            for _ in 0..height {
                while column < width as u64 {
                    columns.push(column as u32);
                    column += 1 + gap();
                }
                column -= width as u64;
                starts.push(columns.len() as u32);
            }
        }
        starts.resize(height + 1, 0);
        Self { starts, columns }
    }

    /// The matrix with these rows, which may be in any order and hold repeats.
    pub fn from_rows(rows: &[Vec<usize>]) -> Self {
        let (mut starts, mut columns) = (vec![0], Vec::new());
        for row in rows {
            let mut row = row.clone();
            row.sort_unstable();
            row.dedup();
            columns.extend(row.into_iter().map(|column| column as u32));
            starts.push(columns.len() as u32);
        }
        Self { starts, columns }
    }

    pub fn height(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[u32] {
        &self.columns[self.starts[row] as usize..self.starts[row + 1] as usize]
    }

    pub fn transposed(&self, width: usize) -> Self {
        let mut starts = vec![0; width + 1];
        self.columns.iter().for_each(|&column| starts[column as usize + 1] += 1);
        for column in 0..width {
            starts[column + 1] += starts[column];
        }
        let mut next = starts.clone();
        let mut columns = vec![0; self.columns.len()];
        for row in 0..self.height() {
            for &column in self.row(row) {
                let at = &mut next[column as usize];
                columns[*at as usize] = row as u32;
                *at += 1;
            }
        }
        Self { starts, columns }
    }
}
