from collections.abc import Callable, Sequence
from typing import Any, TypeAlias, TypedDict, final

import numpy as np
from numpy.typing import NDArray

from ._reading import Reading
from ._searches import Limits

__all__ = [
    "VERSION",
    "Graph",
    "command",
    "from_edges",
    "from_groups",
    "from_rows",
    "generate",
    "labels",
    "read",
    "solve",
    "spectrum",
]

_Name: TypeAlias = Callable[[int], str]
_Indices: TypeAlias = NDArray[np.signedinteger[Any]]

class _Cliques(TypedDict):
    cliques: list[list[int]]
    complete: bool
    upper_bound: int
    stop: str
    unused: list[str]

class _Labels(TypedDict):
    labels: list[list[int]]
    repeats: list[int]
    confidence: list[float]
    stop: str
    doubt: str | None

class _Spectrum(TypedDict):
    values: list[float]
    vectors: NDArray[np.float64]
    residual: float

VERSION: str

@final
class Graph:
    def order(self) -> int: ...
    def edge_count(self) -> int: ...
    def has_counts(self) -> bool: ...
    def ends(self) -> NDArray[np.uint32]: ...
    def counts(self) -> NDArray[np.float64] | None: ...
    def picture_of_set(self, name: _Name, vertices: Sequence[int]) -> str: ...
    def picture_of_groups(self, name: _Name, groups: Sequence[Sequence[int]]) -> str: ...

def command(arguments: Sequence[str]) -> int: ...
def from_rows(starts: NDArray[np.int64], columns: _Indices, kept: NDArray[np.bool_] | None) -> Graph: ...
def from_edges(
    order: int, sources: _Indices, targets: _Indices, counts: NDArray[np.float64] | None, name: _Name
) -> Graph: ...
def from_groups(order: int, groups: Sequence[Sequence[int]], with_counts: bool) -> Graph: ...
def generate(
    n: int, m: int, alpha: str | None, p: float, seed: int, with_counts: bool
) -> tuple[Graph, list[list[int]]]: ...
def read(path: str, reading: Reading) -> tuple[Graph, list[str], list[str]]: ...
def solve(graph: Graph, question: dict[str, Any], limits: Limits, name: _Name) -> _Cliques: ...
def labels(graph: Graph, uses_counts: bool, limits: Limits, name: _Name) -> _Labels: ...
def spectrum(graph: Graph, solver: str, tolerance: float) -> _Spectrum: ...
