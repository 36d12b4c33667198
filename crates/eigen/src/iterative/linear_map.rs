//! A closure as one of faer's matrix-free operators.

use std::fmt;

use faer::dyn_stack::{MemStack, StackReq};
use faer::{MatMut, MatRef, Par, matrix_free::LinOp};

/// The real square matrix whose product with a vector is `product(x, y)`.
#[derive(Clone, Copy)]
pub(super) struct LinearMap<'a> {
    pub order: usize,
    pub product: &'a (dyn Fn(&[f64], &mut [f64]) + Sync),
}

impl fmt::Debug for LinearMap<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "LinearMap of order {}", self.order)
    }
}

impl LinOp<f64> for LinearMap<'_> {
    fn apply_scratch(&self, _columns: usize, _par: Par) -> StackReq {
        StackReq::EMPTY
    }

    fn nrows(&self) -> usize {
        self.order
    }

    fn ncols(&self) -> usize {
        self.order
    }

    fn apply(&self, out: MatMut<'_, f64>, rhs: MatRef<'_, f64>, _par: Par, _stack: &mut MemStack) {
        for (y, x) in out.col_iter_mut().zip(rhs.col_iter()) {
            let columns = x.try_as_col_major().zip(y.try_as_col_major_mut());
            let (x, y) = columns.expect("faer's work matrices are stored by columns");
            (self.product)(x.as_slice(), y.as_slice_mut());
        }
    }

    fn conj_apply(
        &self,
        out: MatMut<'_, f64>,
        rhs: MatRef<'_, f64>,
        par: Par,
        stack: &mut MemStack,
    ) {
        self.apply(out, rhs, par, stack);
    }
}
