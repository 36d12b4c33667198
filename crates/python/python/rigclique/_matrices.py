"""NumPy and SciPy matrices. An entry that is not zero is an edge, in whichever triangle it is."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _building, _native
from ._building import Built
from ._reading import Reading

_SETTLE = "pass format='table' for an adjacency matrix, format='edges' for a row an edge, or two_mode=True"


def is_adjacency(array: NDArray[Any], reading: Reading) -> bool:
    """Whether a dense array is a matrix rather than a list of edges. If it could be either, that is an error."""
    if array.ndim != 2:
        raise ValueError(f"an array must have two dimensions, not {array.ndim}")
    if reading.format is not None:
        return reading.format == "table"
    rows, columns = array.shape
    is_numeric = array.dtype.kind in "biuf"
    is_binary = is_numeric and columns == 2 and rows > 0 and bool(((array == 0) | (array == 1)).all())
    if columns == 2 and not is_binary and (rows != 2 or not is_numeric):
        return False
    if is_numeric and columns != 2 and reading.two_mode:
        return True
    if is_numeric and rows == columns != 2 and (rows != 3 or _has_the_shape_of_a_graph(array)):
        return True
    raise ValueError(f"this {rows} × {columns} array could be read in several ways; {_SETTLE}")


def _has_the_shape_of_a_graph(array: NDArray[Any]) -> bool:
    """Three weighted edges make a square array too, but rarely a symmetric one or an empty diagonal."""
    return bool((array == array.T).all() or not array.diagonal().any())


def from_dense(
    array: NDArray[Any], reading: Reading, rows: Sequence[Any] | None = None, columns: Sequence[Any] | None = None
) -> Built:
    """`rows` and `columns` are their nodes, if those are not their numbers."""
    _check_entries(array)
    # Under a threshold of 0 or less, a zero is a weight like any other.
    keeps_zeros = reading.min_weight is not None and reading.min_weight <= 0 and not reading.two_mode
    row, column = np.nonzero(np.ones(array.shape, dtype=bool) if keeps_zeros else array)
    nodes = (range(array.shape[0]) if rows is None else rows, range(array.shape[1]) if columns is None else columns)
    return _from_entries(nodes, row, column, array[row, column], reading)


def from_sparse(matrix: Any, reading: Reading) -> Built:
    reading.allow_only("a sparse matrix", "two_mode", "transpose")
    if matrix.ndim != 2:
        raise ValueError(f"a sparse array must have two dimensions, not {matrix.ndim}")
    is_plain = not reading.needs_weights and not reading.two_mode and not reading.transpose
    if is_plain and matrix.format in ("csr", "csc"):
        # Either way round it is the same graph, so the arrays are read where they lie.
        _check_entries(matrix.data)
        _check_square(matrix.shape)
        kept = None if matrix.data.all() else matrix.data != 0
        native = _native.from_rows(matrix.indptr.astype(np.int64), np.ascontiguousarray(matrix.indices), kept)
        _doubt_weights(native, matrix.data, reading)
        return Built(native, range(matrix.shape[0]))

    # Repeated entries stand for their sum, which converting to rows takes.
    entries = (matrix if is_plain else matrix.tocsr()).tocoo()
    _check_entries(entries.data)
    kept = slice(None) if entries.data.all() else entries.data != 0
    nodes = (range(matrix.shape[0]), range(matrix.shape[1]))
    return _from_entries(nodes, entries.row[kept], entries.col[kept], entries.data[kept], reading)


def _from_entries(
    nodes: tuple[Sequence[Any], Sequence[Any]],
    row: NDArray[Any],
    column: NDArray[Any],
    values: NDArray[Any],
    reading: Reading,
) -> Built:
    if reading.transpose and not reading.two_mode:
        raise ValueError("transpose applies only with two_mode=True")
    if reading.two_mode:
        member, group = (column, row) if reading.transpose else (row, column)
        return _building.from_memberships(nodes[reading.transpose], member, group, reading)
    _check_square((len(nodes[0]), len(nodes[1])))
    built = _building.from_edges(nodes[0], row, column, values, reading)
    _doubt_weights(built.native, values, reading)
    return built


def _check_square(shape: tuple[int, int]) -> None:
    if shape[0] != shape[1]:
        raise ValueError(
            f"an adjacency matrix is square, and this is {shape[0]} × {shape[1]}; "
            "if its rows are members and its columns groups, pass two_mode=True"
        )


def _check_entries(values: NDArray[Any]) -> None:
    if values.dtype.kind not in "biuf":
        raise TypeError(f"a matrix must hold real numbers, not {values.dtype}")
    if values.dtype.kind == "f" and values.size > 0 and np.isnan(values.min()):
        raise ValueError("the matrix holds NaN; say what those entries mean, for instance with numpy.nan_to_num")


def _doubt_weights(graph: _native.Graph, values: NDArray[Any], reading: Reading) -> None:
    """Correlations and distances join every pair, and a negative weight may mean the opposite of an edge."""
    if reading.needs_weights or values.size == 0:
        return
    pairs = graph.order() * (graph.order() - 1) // 2
    advice = "pass min_weight= to choose a threshold"
    if values.min() < 0:
        reading.doubt(f"negative entries were kept as edges; {advice}")
    elif graph.edge_count() == pairs > 1 and values[values != 0].min() != values.max():
        reading.doubt(f"every pair has a weight, and all were kept as edges; {advice}")
