"""Edges and groups that are listed: in data frames, arrays and plain iterables."""

import itertools
from collections.abc import Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _building, _matrices
from ._building import Built, Numbering
from ._reading import Reading

_USUAL_COLUMNS = [("source", "target"), ("from", "to"), ("src", "dst")]


def from_array(array: NDArray[Any], reading: Reading) -> Built:
    if reading.format == "groups":
        return from_iterable(array.tolist(), reading)
    reading.allow_only("an array", "format", "two_mode", "transpose")
    if _matrices.is_adjacency(array, reading):
        return _matrices.from_dense(array, reading)
    if array.shape[1] not in (2, 3):
        raise ValueError(f"an array of edges has two columns and perhaps weights, not {array.shape[1]} columns")
    return _from_columns(array[:, 0], array[:, 1], array[:, 2] if array.shape[1] == 3 else None, reading)


def from_frame(frame: Any, reading: Reading) -> Built:
    """Of pandas or polars."""
    reading.allow_only("a data frame", "format", "two_mode", "transpose", "columns")
    headings = list(frame.columns)
    rows = list(frame.index) if hasattr(frame, "index") and reading.columns is None else None
    is_labelled_alike = rows is not None and len(rows) == len(headings) and set(rows) == set(headings)
    if reading.format == "table" or reading.format is None and is_labelled_alike:
        if reading.format is None and headings == [0, 1]:
            _matrices.is_adjacency(frame.to_numpy(), reading)
        if rows is not None and is_labelled_alike:
            frame, headings = frame[rows], rows
        elif rows is not None and not reading.two_mode and rows != list(range(len(rows))):
            raise ValueError("the frame's rows and columns have different labels; for members pass two_mode=True")
        return _matrices.from_dense(frame.to_numpy(), reading, rows if reading.two_mode else headings, headings)
    if reading.format == "groups":
        raise ValueError("for a frame of members and their groups, pass two_mode=True")

    def column(heading: Any) -> NDArray[Any]:
        if headings.count(heading) != 1:
            raise ValueError(f"the frame needs one column {heading!r}, and has {headings}")
        series = frame[heading]
        if series.null_count() if hasattr(series, "null_count") else series.isna().any():
            raise ValueError(f"the column {heading!r} has missing values")
        values = np.asarray(series.to_numpy())
        # Only these kinds come back from NumPy as the objects that they were.
        return values if values.dtype.kind in "iuf" else np.fromiter(series.to_list(), object, len(values))

    ends = _end_columns(headings, reading)
    others = [heading for heading in headings if heading not in ends]
    weight = reading.weight or next((heading for heading in others if str(heading).lower() == "weight"), None)
    if weight is None and reading.needs_weights and len(others) == 1 and not reading.two_mode:
        weight = others[0]
    return _from_columns(column(ends[0]), column(ends[1]), None if weight is None else column(weight), reading)


def _end_columns(headings: list[Any], reading: Reading) -> Sequence[Any]:
    if reading.columns is not None:
        return list(reading.columns)
    by_name = {str(heading).lower(): heading for heading in headings}
    for names in _USUAL_COLUMNS:
        if all(name in by_name for name in names):
            return [by_name[name] for name in names]
    ends = [heading for heading in headings if heading != reading.weight and str(heading).lower() != "weight"]
    if len(ends) != 2:
        raise ValueError(
            f"it is not clear which of the columns {headings} hold an edge's ends; "
            "pass columns=(first, second), or format='table' for a matrix"
        )
    return ends


def from_iterable(items: Iterable[Any], reading: Reading) -> Built:
    """Of pairs, weighted pairs or groups."""
    reading.allow_only("an iterable", "format", "two_mode", "transpose")
    if isinstance(items, Mapping):
        if reading.format != "groups":
            raise ValueError(
                "a mapping could hold groups or neighbours; pass format='groups', or networkx.Graph(mapping)"
            )
        items = items.values()
    rows = [_collection(item) for item in items]
    if reading.format == "table":
        return from_array(np.array(rows), reading)
    if (
        reading.format == "groups"
        or reading.format is None
        and rows
        and all(isinstance(row, AbstractSet) for row in rows)
    ):
        numbering = Numbering()
        groups = [numbering.of(row) for row in rows]
        return _building.from_groups(numbering.nodes(), groups, reading)

    lengths = set(map(len, rows))
    is_weighted = lengths == {3} and (reading.format == "edges" or reading.needs_weights)
    could_be_a_matrix = len(rows) == 2 and all(isinstance(row, list) and _is_binary(row) for row in rows)
    if not (lengths <= {2} or is_weighted) or could_be_a_matrix and reading.format is None:
        raise ValueError(
            f"items of length {', '.join(map(str, sorted(lengths)))} could be read in several ways; pass "
            "format='edges' for pairs and perhaps weights, format='groups' for groups, or format='table' for a matrix"
        )
    cells = np.fromiter(itertools.chain.from_iterable(rows), object).reshape(-1, 3 if is_weighted else 2)
    weights = None
    if is_weighted and not (isinstance(cells[0, 2], Mapping) and not reading.needs_weights):
        name = reading.weight or "weight"
        weights = np.array([cell.get(name) if isinstance(cell, Mapping) else cell for cell in cells[:, 2]])
    return _from_columns(cells[:, 0], cells[:, 1], weights, reading)


def _is_binary(row: list[Any]) -> bool:
    return all(isinstance(cell, int | float) and cell in (0, 1) for cell in row)


def _collection(item: Any) -> Any:
    if isinstance(item, tuple | list | AbstractSet):
        return item
    if isinstance(item, np.ndarray) and item.ndim == 1:
        return item.tolist()
    if isinstance(item, str | bytes | Mapping) or not isinstance(item, Iterable):
        raise TypeError(f"each item must be a pair or a group of nodes, not {item!r}")
    return list(item)


def _from_columns(first: NDArray[Any], second: NDArray[Any], weights: NDArray[Any] | None, reading: Reading) -> Built:
    if reading.two_mode:
        if reading.weight is not None and weights is not None:
            kept = _building.numbers(weights) > 0
            first, second = first[kept], second[kept]
        members, member = _numbered(second if reading.transpose else first)
        _, group = _numbered(first if reading.transpose else second)
        return _building.from_memberships(members, member, group, reading)
    if reading.transpose:
        raise ValueError("transpose applies only with two_mode=True")
    if weights is not None and not reading.needs_weights and weights.dtype.kind in "biuf" and (weights <= 0).any():
        reading.doubt("edges of weight 0 or less were kept; pass min_weight= to choose a threshold")
    if first.dtype != second.dtype:
        first, second = first.astype(object), second.astype(object)
    nodes, ends = _numbered(np.stack([first, second], axis=1).ravel())
    return _building.from_edges(nodes, ends[::2], ends[1::2], weights, reading)


def _numbered(cells: NDArray[Any]) -> tuple[list[Any], NDArray[Any]]:
    """The distinct nodes, and the number of each cell's. Whole numbers are sorted, and others as first met."""
    if cells.dtype.kind in "iu":
        distinct, numbers = np.unique(cells, return_inverse=True)
        return list(distinct.tolist()), numbers
    numbering = Numbering()
    numbers = np.array(numbering.of(cells.tolist()), dtype=np.int64)
    return numbering.nodes(), numbers
