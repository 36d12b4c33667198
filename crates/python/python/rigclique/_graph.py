"""A graph that is converted once, for many searches."""

import dataclasses
import os
import warnings
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from . import _building, _inputs, _native
from ._building import Built
from ._reading import DoubtWarning, Reading


class Graph:
    """A simple undirected graph that keeps the caller's node objects.

    Every function of this package converts its input as this does, and takes the same keywords. `source` is:

    - a NetworkX or igraph graph, whose nodes for igraph are its indices;
    - a SciPy or NumPy adjacency matrix, or a pandas one with the same labels on both sides;
    - an edge table of pandas or polars, an array of two columns, or an iterable of pairs;
    - an iterable of sets, which are groups whose members are adjacent;
    - the path of a file, whose nodes are strings.

    Directions, self-loops, repeated edges and stored zeros are dropped. The keywords are the command's flags:

    - `format`: 'edges', 'table' or 'groups' settles an input that could be read two ways; a file has more.
    - `two_mode`, `transpose`: rows are members and their groups, or the other way round.
    - `columns`: the two columns of an edge table.
    - `weight`, `min_weight`: keep the edges on which this attribute or column is at least that.
    - `counts`: keep the weights for `labels`. It is True, or their name.
    - `strict`: a `DoubtWarning` about the reading is a ValueError.
    - For files only: `split`, `header`, `no_comments`, `delimiter`, `names`, `sheet` and `encoding`.

    >>> graph = Graph([["Ann", "Bo", "Cy"], ["Cy", "Di"]], format="groups")
    >>> graph
    <rigclique.Graph of 4 nodes and 4 edges>
    >>> graph.edges()
    [('Ann', 'Bo'), ('Ann', 'Cy'), ('Bo', 'Cy'), ('Cy', 'Di')]
    """

    __slots__ = ("_built", "_file")
    _built: Built
    #: Where it was read from, and how.
    _file: tuple[str, Reading] | None

    def __init__(self, source: Any, **reading: Any) -> None:
        if isinstance(source, Graph):
            if reading:
                raise ValueError(f"{', '.join(reading)} cannot change a rigclique.Graph, which is read already")
            self._built, self._file = source._built, source._file
            return
        how = Reading.of(reading)
        self._built = _inputs.build(source, how)
        self._file = (os.path.abspath(os.fsdecode(source)), how) if _inputs.is_path(source) else None

    @classmethod
    def _of(cls, built: Built) -> "Graph":
        graph = cls.__new__(cls)
        graph._built, graph._file = built, None
        return graph

    @property
    def nodes(self) -> Sequence[Any]:
        """The nodes, in the order of a spectrum's rows."""
        return self._built.nodes

    def number_of_nodes(self) -> int:
        """Isolated nodes count."""
        return len(self.nodes)

    def number_of_edges(self) -> int:
        """Each pair counts once."""
        return self._built.native.edge_count()

    def edges(self) -> list[tuple[Any, Any]]:
        """Each edge once, in the order of the nodes."""
        ends = self._nodes_of(self._built.native.ends().tolist())
        return list(zip(ends[::2], ends[1::2], strict=True))

    def to_networkx(self) -> Any:
        """A copy as a `networkx.Graph`. Counts, if they were kept, are the edges' `weight`."""
        import networkx

        graph = networkx.Graph()
        graph.add_nodes_from(self.nodes)
        if (counts := self._built.native.counts()) is None:
            graph.add_edges_from(self.edges())
        else:
            weights = [int(count) if count.is_integer() else count for count in counts.tolist()]
            graph.add_weighted_edges_from((u, v, w) for (u, v), w in zip(self.edges(), weights, strict=True))
        return graph

    def __len__(self) -> int:
        return len(self.nodes)

    def __repr__(self) -> str:
        return f"<rigclique.Graph of {len(self)} nodes and {self.number_of_edges()} edges>"

    def __eq__(self, other: object) -> bool:
        """The same nodes in the same order, and the same edges."""
        if not isinstance(other, Graph):
            return NotImplemented
        same_edges = np.array_equal(self._built.native.ends(), other._built.native.ends())
        return same_edges and list(self.nodes) == list(other.nodes)

    def __getstate__(self) -> tuple[Any, ...]:
        native, nodes, groups = self._built
        return nodes, native.ends(), native.counts(), groups, self._file

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        nodes, ends, counts, groups, self._file = state
        built = _building.from_edges(nodes, ends[::2], ends[1::2], counts, Reading(counts=counts is not None))
        self._built = built._replace(groups=groups)

    def _nodes_of(self, vertices: Iterable[int]) -> list[Any]:
        return list(map(self.nodes.__getitem__, vertices))

    def _vertices_of(self, nodes: Iterable[Any], keyword: str = "nodes") -> list[int]:
        if isinstance(nodes, str) or not isinstance(nodes, Iterable):
            raise TypeError(f"{keyword} must be a list of nodes, such as [{nodes!r}]")
        vertex_of = {node: vertex for vertex, node in enumerate(self.nodes)}
        try:
            return [vertex_of[node] for node in nodes]
        except KeyError as error:
            raise ValueError(f"{keyword}: there is no node {error.args[0]!r}") from None

    def _name(self, vertex: int) -> str:
        return str(self.nodes[vertex])

    def _repr_of(self, vertex: int) -> str:
        return repr(self.nodes[vertex])

    def _with_counts(self, counts: bool | str) -> _native.Graph:
        """The same graph with counts, which are worked out or read again if they were not kept."""
        native, nodes, groups = self._built
        if native.has_counts():
            return native
        if groups is not None:
            return _native.from_groups(len(nodes), groups, True)
        if self._file is None:
            raise ValueError("this graph was made without its counts; pass counts= to rigclique.Graph")
        path, reading = self._file
        keywords = dataclasses.asdict(reading) | {"counts": counts}
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DoubtWarning)
            again = Graph(path, **keywords)
        if again != self:
            raise ValueError(f"{path} has changed since it was read, so its counts cannot be taken")
        return again._built.native


def read(path: str | os.PathLike[str], **reading: Any) -> Graph:
    """Read a file in any format that the command reads. The keywords are those of `Graph`.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "edges.csv")
    ...     _ = path.write_text("from,to,weight\\nAnn,Bo,3\\nBo,Cy,1\\n")
    ...     read(path, min_weight=2).edges()
    [('Ann', 'Bo')]
    """
    if not _inputs.is_path(path):
        raise TypeError(f"read takes a path, not {type(path).__name__}; rigclique.Graph takes other things")
    return Graph(path, **reading)
