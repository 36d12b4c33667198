"""From numbered edges or groups to a native graph."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._reading import Reading


class Built(NamedTuple):
    """A graph, and the caller's object for each of its vertices."""

    native: _native.Graph
    nodes: Sequence[Any]
    #: If it was projected from groups, those by vertex.
    groups: list[list[int]] | None = None


class Numbering:
    """Numbers nodes as they are met."""

    def __init__(self) -> None:
        self._numbers: dict[Hashable, int] = {}

    def of(self, nodes: Iterable[Any]) -> list[int]:
        numbers = self._numbers
        try:
            return [numbers.setdefault(node, len(numbers)) for node in nodes]
        except TypeError as error:
            raise TypeError(f"a node must be hashable: {error}") from None

    def nodes(self) -> list[Any]:
        for node in self._numbers:
            if node is None or isinstance(node, float | np.floating) and np.isnan(node):
                raise ValueError(f"a node is missing: it is {node}")
        return list(self._numbers)


def numbers(weights: ArrayLike) -> NDArray[np.float64]:
    try:
        values = np.asarray(weights, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise ValueError(f"a weight is no number: {error}") from None
    if np.isnan(values).any():
        raise ValueError("a weight is missing or NaN")
    return values


def from_edges(
    nodes: Sequence[Any], sources: NDArray[Any], targets: NDArray[Any], weights: ArrayLike | None, reading: Reading
) -> Built:
    """`weights` is read only if `reading` needs weights."""
    counts = None
    if reading.needs_weights:
        if weights is None:
            raise ValueError("the edges need weights, and have none; weight= names them")
        values = numbers(weights)
        if reading.min_weight is not None:
            kept = values >= reading.min_weight
            sources, targets, values = sources[kept], targets[kept], values[kept]
        counts = np.ascontiguousarray(values) if reading.counts else None
    kind = np.int32 if sources.dtype == targets.dtype == np.int32 else np.int64
    ends: list[NDArray[Any]] = [np.ascontiguousarray(side, dtype=kind) for side in (sources, targets)]
    return Built(_native.from_edges(len(nodes), ends[0], ends[1], counts, lambda vertex: repr(nodes[vertex])), nodes)


def from_groups(nodes: Sequence[Any], groups: list[list[int]], reading: Reading) -> Built:
    """An edge's weight is the number of groups that its ends share."""
    native = _native.from_groups(len(nodes), groups, reading.needs_weights)
    if reading.min_weight is None:
        return Built(native, nodes, groups)
    ends = native.ends()
    return from_edges(nodes, ends[::2], ends[1::2], native.counts(), reading)


def from_memberships(members: Sequence[Any], member: NDArray[Any], group: NDArray[Any], reading: Reading) -> Built:
    """Vertex `member[i]` is in the group numbered `group[i]`."""
    order = np.argsort(group, kind="stable")
    boundaries = np.flatnonzero(np.diff(group[order])) + 1
    return from_groups(members, [part.tolist() for part in np.split(member[order], boundaries)], reading)
