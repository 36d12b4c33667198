//! Kernels in plain Rust. Inlined into `Isa::run`, they are vectorised for each instruction set.

use crate::BitGraph;

/// The eight bits of a byte as zeros and ones, on one cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Lanes(pub [f64; 8]);

/// Multiplying by an entry of this table masks exactly, on processors without mask registers.
pub(super) static BYTE_LANES: [Lanes; 256] = {
    let mut table = [Lanes([0.0; 8]); 256];
    let mut at = 0;
    while at < 256 * 8 {
        table[at / 8].0[at % 8] = ((at / 8) >> (at % 8) & 1) as f64;
        at += 1;
    }
    table
};

/// The matrix is symmetric, so row `j` says which outputs receive `x[j]`.
pub(super) fn product(graph: &BitGraph, x: &[f64], y: &mut [f64]) {
    for (block, outputs) in y.chunks_mut(16).enumerate() {
        let mut sums = [[0.0; 8]; 2];
        for (row, &entry) in graph.rows().zip(x) {
            let bytes = ((row[block / 4] >> (block % 4 * 16)) as u16).to_le_bytes();
            for (sums, byte) in sums.iter_mut().zip(bytes) {
                for (sum, mask) in sums.iter_mut().zip(&BYTE_LANES[usize::from(byte)].0) {
                    *sum += mask * entry;
                }
            }
        }
        outputs.copy_from_slice(&sums.as_flattened()[..outputs.len()]);
    }
}

#[inline(always)]
pub(super) fn intersection_count(a: &[u64], b: &[u64]) -> u32 {
    a.iter().zip(b).map(|(a, b)| u64::from((a & b).count_ones())).sum::<u64>() as u32
}

/// Picks rows, transposes them 64 at a time, and picks rows again. By symmetry that picks the
/// columns, in any order and without touching single bits.
#[inline(always)]
pub(super) fn submatrix(graph: &BitGraph, vertices: &[usize]) -> Vec<u64> {
    let stride = vertices.len().div_ceil(64);
    let mut words = vec![0; vertices.len() * stride];
    let mut wanted: Vec<usize> = vertices.iter().map(|vertex| vertex / 64).collect();
    wanted.sort_unstable();
    wanted.dedup();
    let mut blocks = vec![[0; 64]; wanted.last().map_or(0, |last| last + 1)];
    for (band, rows) in vertices.chunks(64).enumerate() {
        for &word in &wanted {
            let block = &mut blocks[word];
            block.iter_mut().zip(rows).for_each(|(bits, &vertex)| *bits = graph.row(vertex)[word]);
            block[rows.len()..].fill(0);
            transpose(block);
        }
        for (row, &vertex) in words.chunks_exact_mut(stride).zip(vertices) {
            row[band] = blocks[vertex / 64][vertex % 64];
        }
    }
    words
}

/// Transposes a 64 × 64 bit matrix by swapping ever smaller off-diagonal blocks.
#[inline(always)]
fn transpose(block: &mut [u64; 64]) {
    swap_blocks::<32>(block);
    swap_blocks::<16>(block);
    swap_blocks::<8>(block);
    swap_blocks::<4>(block);
    swap_blocks::<2>(block);
    swap_blocks::<1>(block);
}

#[inline(always)]
fn swap_blocks<const SIDE: usize>(block: &mut [u64; 64]) {
    // SIDE ones, then SIDE zeros, repeated.
    let low_halves = u64::MAX / ((1 << SIDE) + 1);
    for rows in block.chunks_exact_mut(2 * SIDE) {
        let (upper, lower) = rows.split_at_mut(SIDE);
        for (upper, lower) in upper.iter_mut().zip(lower) {
            let difference = (*upper >> SIDE ^ *lower) & low_halves;
            *upper ^= difference << SIDE;
            *lower ^= difference;
        }
    }
}
