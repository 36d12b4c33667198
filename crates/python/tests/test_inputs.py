"""Every kind of input gives the graph that it means, in the caller's own nodes."""

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.sparse as sp

import rigclique
from rigclique import Graph

ORACLE = nx.gnp_random_graph(40, 0.2, seed=1)
MATRIX = nx.to_numpy_array(ORACLE)
PAIRS = list(ORACLE.edges)
FORMS = {
    "digraph": nx.DiGraph(PAIRS + [(3, 3)]),
    "multidigraph": nx.MultiDiGraph(PAIRS + PAIRS),
    "view": ORACLE.subgraph(range(40)),
    "igraph": igraph.Graph(PAIRS, directed=True),
    "dense": MATRIX,
    "triangle": np.triu(MATRIX).astype(bool),
    "fortran": np.asfortranarray(MATRIX + np.eye(40)),
    "edge array": np.array(PAIRS, dtype=np.uint8),
    "generator": (pair for pair in PAIRS),
    "pandas edges": pd.DataFrame(PAIRS),
    "pandas named": pd.DataFrame(PAIRS, columns=["Source", "Target"]).assign(year=2000)[["year", "Target", "Source"]],
    "pandas matrix": nx.to_pandas_adjacency(ORACLE).iloc[:, ::-1],
    "polars": pl.DataFrame(PAIRS, schema=["a", "b"], orient="row"),
    "csr matrix": sp.csr_matrix(np.tril(MATRIX)),
    **{form: sp.csr_array(MATRIX).asformat(form) for form in ["csr", "csc", "coo", "lil", "dok", "bsr"]},
}


def edge_set(graph):
    return set(map(frozenset, graph.edges()))


@pytest.mark.parametrize("form", FORMS)
def test_each_form_is_the_same_graph(form):
    graph = Graph(FORMS[form])
    assert edge_set(graph) == edge_set(ORACLE) and set(graph.nodes) == set(ORACLE)
    assert all(type(node) is int for node in graph.nodes)


def test_nodes_of_any_type_come_back_and_isolated_ones_count():
    nodes = [(0, 1), "x", 7, frozenset([2])]
    graph = nx.complete_graph(nodes)
    graph.add_node("alone")
    assert rigclique.solve(graph).clique == nodes == rigclique.solve(list(graph.edges)).clique
    assert "alone" in rigclique.solve(graph, independent=True).clique
    assert nx.utils.graphs_equal(Graph(graph).to_networkx(), graph)
    assert len(Graph(igraph.Graph(5))) == len(Graph(sp.csr_array((5, 5)))) == 5


@pytest.mark.parametrize("form", ["csr", "coo"])
@pytest.mark.parametrize("width", [np.int32, np.int64])
def test_a_large_sparse_matrix_drops_stored_zeros_and_directions(form, width):
    rows, columns = np.random.default_rng(1).integers(0, 5000, (2, 20_000)).astype(width)
    matrix = sp.coo_array((np.ones(20_000), (rows, columns)), shape=(5000, 5000)).tocsr().asformat(form)
    matrix.data[::3] = 0
    expected = {frozenset(pair) for pair in zip(*matrix.nonzero(), strict=True) if pair[0] != pair[1]}
    assert edge_set(Graph(matrix)) == expected == edge_set(Graph(matrix + matrix.T))


def test_groups_in_each_form():
    groups = [["a", "b", "c"], ["b", "c"], ["d"]]
    rows = [(member, number) for number, group in enumerate(groups) for member in group]
    table = pd.crosstab(*zip(*rows, strict=True))
    for graph in [
        Graph(groups, format="groups", counts=True),
        Graph(dict(enumerate(groups)), format="groups", counts=True),
        Graph(map(set, groups), counts=True),
        Graph(rows, two_mode=True, counts=True),
        Graph(pd.DataFrame(rows).iloc[:, ::-1], two_mode=True, transpose=True, counts=True),
        Graph(table, format="table", two_mode=True, counts=True),
    ]:
        weights = {frozenset((u, v)): w for u, v, w in graph.to_networkx().edges(data="weight")}
        assert weights == {frozenset("ab"): 1, frozenset("ac"): 1, frozenset("bc"): 2} and len(graph) == 4
    assert Graph(sp.csr_array(table.to_numpy()), two_mode=True, min_weight=2).edges() == [(1, 2)]


def test_weights_give_thresholds_and_counts():
    graph = nx.les_miserables_graph()
    heavy = {frozenset((u, v)) for u, v, weight in graph.edges(data="weight") if weight >= 5}
    for source in [graph, nx.to_pandas_edgelist(graph), nx.to_pandas_adjacency(graph), graph.edges(data=True)]:
        assert edge_set(Graph(source, min_weight=5)) == heavy
    assert Graph(igraph.Graph.from_networkx(graph), min_weight=5).number_of_edges() == len(heavy)


@pytest.mark.parametrize(
    "source",
    [np.corrcoef(np.random.default_rng(1).random((6, 9))), pd.DataFrame({"a": [1], "b": [2], "weight": [0]})],
)
def test_weights_that_may_be_no_edges_are_doubted(source):
    with pytest.warns(rigclique.DoubtWarning, match="min_weight") as caught:
        rigclique.solve(source)
    assert caught[0].filename == __file__
    with pytest.raises(ValueError, match="strict"):
        Graph(source, strict=True)


@pytest.mark.parametrize(
    ("source", "error", "cause"),
    [
        (np.array([[0, 1], [1, 0]]), ValueError, "format='table'"),
        ([[0, 1], [1, 0]], ValueError, "format='table'"),
        (np.array([[0, 1, 5], [1, 2, 5], [2, 3, 1]]), ValueError, "format='edges'"),
        (np.ones((4, 5)), ValueError, "two_mode"),
        (sp.csr_array((4, 5)), ValueError, "two_mode"),
        (np.ones(4), ValueError, "two dimensions"),
        (sp.csr_array(np.eye(3) * 1j), TypeError, "real numbers"),
        ([(1, 2, 3), (2, 3, 4)], ValueError, "format='groups'"),
        ({"a": ["b"]}, ValueError, "format='groups'"),
        (["ab", "bc"], TypeError, "pair or a group"),
        ([([1], 2)], TypeError, "hashable"),
        ([("a", None)], ValueError, "missing"),
        (pd.DataFrame({"a": ["x", None], "b": ["y", "z"]}), ValueError, "missing"),
        (pl.DataFrame({"a": [1]}), ValueError, "two columns"),
        (7, TypeError, "int"),
        ("absent.csv", FileNotFoundError, "absent.csv"),
        (".", OSError, "directory"),
    ],
)
def test_bad_input_is_refused_with_its_cause(source, error, cause):
    with pytest.raises(error, match=cause):
        Graph(source)


def test_the_advice_settles_a_two_by_two_array():
    array = np.array([[0, 2], [2, 0]])
    assert Graph(array, format="table").edges() == [(0, 1)] and Graph(array, format="edges").edges() == [(0, 2)]


def test_a_corrupt_sparse_matrix_is_no_panic():
    matrix = sp.csr_array(MATRIX)
    matrix.indices[0] = 99
    with pytest.raises(ValueError, match="out of range"):
        Graph(matrix)


@pytest.mark.parametrize(
    ("edges", "cause"),
    [([("a", "b", 1.5)], "'a' and 'b' must be a whole"), ([("a", "b", 1), ("b", "a", 2)], "two counts")],
)
def test_bad_counts_are_refused(edges, cause):
    with pytest.raises(ValueError, match=cause):
        rigclique.labels(edges, counts=True)


def test_files_keep_their_warnings_errors_and_counts(tmp_path):
    path = tmp_path / "g.csv"
    path.write_text("from,to,weight\n007,b,2\nb,c,0\n")
    with pytest.warns(rigclique.DoubtWarning, match="--min-weight"):
        rigclique.read(path)
    with pytest.raises(ValueError, match="g.csv:3: "):
        rigclique.labels(path, counts="weight")
    graph = rigclique.read(path, min_weight=1, columns=(1, "to"))
    found = rigclique.labels(graph, counts="weight")
    assert (found.labels, found.repeats) == ([["007", "b"]], [2])
    path.write_text("from,to,weight\n007,z,2\n")
    with pytest.raises(ValueError, match="has changed"):
        rigclique.labels(graph, counts="weight")
