"""Which kind of graph an object is, and the graphs of files, NetworkX and igraph.

No library is imported to find out: one whose object this is has been imported already.
"""

import array
import dataclasses
import itertools
import os
import stat
import sys
from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _building, _matrices, _native, _tables
from ._building import Built
from ._reading import Reading


def build(source: Any, reading: Reading) -> Built:
    if is_path(source):
        return _from_file(os.fsdecode(source), reading)
    if reading.format not in (None, "edges", "table", "groups"):
        raise ValueError(f"for anything but a file, format is 'edges', 'table' or 'groups', not {reading.format!r}")
    if _is_a(source, "networkx", "Graph"):
        return _from_networkx(source, reading)
    if _is_a(source, "igraph", "Graph"):
        return _from_igraph(source, reading)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(source):
        return _matrices.from_sparse(source, reading)
    if isinstance(source, np.ndarray):
        # A masked entry is no edge, and a numpy.matrix would keep its two dimensions when indexed.
        return _tables.from_array(np.asarray(source.filled(0) if hasattr(source, "filled") else source), reading)
    if _is_a(source, "pandas", "DataFrame") or _is_a(source, "polars", "DataFrame"):
        return _tables.from_frame(source, reading)
    if _is_a(source, "polars", "LazyFrame"):
        return _tables.from_frame(source.collect(), reading)
    if isinstance(source, Iterable):
        return _tables.from_iterable(source, reading)
    raise TypeError(f"a graph cannot be made of {type(source).__name__}; help(rigclique.Graph) lists what it can")


def is_path(source: Any) -> bool:
    return isinstance(source, str | bytes | os.PathLike)


def _is_a(source: Any, module: str, name: str) -> bool:
    return isinstance(source, getattr(sys.modules.get(module), name, ()))


def _from_file(path: str, reading: Reading) -> Built:
    # Python's own error says best why a file cannot be opened. A pipe must be opened only once.
    if not stat.S_ISFIFO(os.stat(path).st_mode):
        open(path, "rb").close()
    if reading.columns is not None:
        reading = dataclasses.replace(reading, columns=[str(column) for column in reading.columns])
    try:
        native, names, doubts = _native.read(path, reading)
    except ValueError as error:
        raise ValueError(_for_python(str(error))) from None
    for doubt in doubts:
        reading.doubt(_for_python(doubt))
    return Built(native, names)


def _for_python(message: str) -> str:
    hint = " (each flag is a keyword here: --two-mode is two_mode=True, and --columns 1,3 is columns=(1, 3))"
    return message + hint if " --" in message else message


def _from_networkx(graph: Any, reading: Reading) -> Built:
    reading.allow_only("a NetworkX graph")
    nodes = list(graph)
    number = dict(zip(nodes, itertools.count())).__getitem__
    if reading.needs_weights:
        edges = list(graph.edges(data=reading.weight or "weight"))
        ends = np.array([(number(u), number(v)) for u, v, _ in edges], dtype=np.int64).reshape(-1, 2)
        return _building.from_edges(nodes, ends[:, 0], ends[:, 1], [weight for _, _, weight in edges], reading)

    adjacency = dict(graph.adjacency())
    rows = [adjacency[node] for node in nodes]
    starts = np.fromiter(itertools.accumulate(map(len, rows), initial=0), np.int64, len(rows) + 1)
    columns = np.fromiter(map(number, itertools.chain.from_iterable(rows)), np.int32, starts[-1])
    return Built(_native.from_rows(starts, columns, None), nodes)


def _from_igraph(graph: Any, reading: Reading) -> Built:
    reading.allow_only("an igraph graph")
    nodes = range(graph.vcount())
    if reading.needs_weights:
        ends = np.array(graph.get_edgelist(), dtype=np.int64).reshape(-1, 2)
        name = reading.weight or "weight"
        weights = graph.es[name] if name in graph.es.attributes() else None
        return _building.from_edges(nodes, ends[:, 0], ends[:, 1], weights, reading)

    # Each list is dropped at once, since keeping millions of objects sets off the garbage collector.
    columns = array.array("i")
    starts = [0]
    for neighbours in map(graph.neighbors, nodes):
        columns.fromlist(neighbours)
        starts.append(len(columns))
    return Built(_native.from_rows(np.array(starts, np.int64), np.array(columns, np.int32), None), nodes)
