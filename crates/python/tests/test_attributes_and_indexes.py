"""The attributes of other libraries' nodes and edges, and the indexes of pandas."""

import networkit
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import xgi

import rigclique


@pytest.mark.parametrize("precision", [np.float16, np.float32])
def test_a_narrow_float_attribute_meets_its_threshold(precision):
    weights = [precision(0.9), precision(-0.9), float(precision(0.9)), precision(0.89), 1]
    graph = nx.Graph((0, end, {"weight": weight}) for end, weight in enumerate(weights, 1))
    assert rigclique.Graph(graph, min_weight=0.9).edges() == [(0, 1), (0, 5)]
    assert rigclique.Graph(graph, min_weight=0.9, absolute=True).edges() == [(0, 1), (0, 2), (0, 5)]


def test_an_index_that_numbers_parts_and_rows_is_no_pair_of_ends():
    club = nx.karate_club_graph()
    edges = pd.DataFrame(list(club.edges), columns=["u", "v"])
    parts = [edges[part::10] for part in range(10)]
    renumbered = [part.reset_index(drop=True) for part in parts]
    for frame in [
        pd.concat(parts, keys=range(10)),
        pd.concat(renumbered, keys=range(1, 11)),
        pd.concat(renumbered, keys=list("abcdefghij"), names=["part", "row"]),
    ]:
        assert nx.utils.edges_equal(rigclique.Graph(frame).edges(), club.edges)
    with pytest.warns(rigclique.DoubtWarning) as doubts:
        rigclique.Graph(pd.concat(renumbered, keys=range(1, 11)).iloc[::2])
    assert any("pass columns=('u', 'v')" in str(doubt.message) for doubt in doubts)


def test_the_advice_on_an_unnamed_index_can_be_followed():
    frame = pd.DataFrame({"u": [5, 6, 7], "v": [6, 7, 5]}, index=pd.MultiIndex.from_tuples([(1, 4), (4, 9), (2, 9)]))
    with pytest.warns(rigclique.DoubtWarning) as doubts:
        rigclique.Graph(frame)
    advice = " ".join(str(doubt.message) for doubt in doubts)
    assert "columns=('level_0', 'level_1')" in advice and "None" not in advice
    confirmed = rigclique.Graph(frame, columns=("level_0", "level_1"), strict=True)
    assert nx.utils.edges_equal(confirmed.edges(), frame.index)


@pytest.mark.parametrize("size", [2, 3, 30])
def test_as_many_parts_as_rows_in_each_are_no_stacked_matrix(size):
    parts = [
        pd.DataFrame({"u": f"gene{part}", "v": [f"gene{part + row + 1}" for row in range(size)]})
        for part in range(size)
    ]
    joined = pd.concat(parts, keys=range(size))
    assert nx.utils.edges_equal(rigclique.Graph(joined).edges(), joined.itertuples(index=False))


def test_an_index_of_pairs_is_still_the_ends():
    grid = pd.MultiIndex.from_product([range(3), range(3)])
    correlations = pd.DataFrame({"weight": [1, 0.9, 0.1, 0.9, 1, 0.2, 0.1, 0.2, 1], "p": 0.5}, index=grid)
    assert rigclique.Graph(correlations, min_weight=0.5).edges() == [(0, 1)]
    tree = pd.DataFrame({"u": [3, 3, 0], "v": [0, 1, 2], "sent": [7, 8, 8], "read": [7, 9, 9]})
    assert rigclique.Graph(tree.set_index(["u", "v"])).edges() == [(0, 2), (0, 3), (1, 3)]


def test_networkit_gives_its_node_attributes():
    graph = networkit.Graph(5)
    graph.removeNode(0)
    for u, v in [(1, 2), (2, 3), (1, 3), (3, 4)]:
        graph.addEdge(u, v)
    for name, values in [("bid", [1, 1, 1, 7]), ("share", [0.5, 0.5, 0.5, 0.25]), ("name", "abcd")]:
        attribute = graph.attachNodeAttribute(name, type(values[0]))
        for node, value in enumerate(values, 1):
            attribute[node] = value
    assert rigclique.solve(graph, vertex_weight="bid", names="name").clique == ["c", "d"]
    assert rigclique.solve(graph, vertex_weight="share").weight == 1.5
    assert rigclique.Graph(graph).display_names == dict(enumerate("abcd", 1))
    with pytest.raises(ValueError, match="has no weight"):
        rigclique.solve(graph, vertex_weight="absent")


def test_xgi_gives_its_node_attributes():
    hypergraph = xgi.Hypergraph({"x": [1, 2, 3], "y": [3, 4], "z": [5]})
    hypergraph.set_node_attributes({1: 1, 2: 1, 3: 1, 4: 7, 5: 2}, "bid")
    hypergraph.set_node_attributes(dict(enumerate("abcde", 1)), "name")
    hypergraph.set_edge_attributes({"x": 1, "y": 1, "z": 3}, "bid")
    assert rigclique.solve(hypergraph, vertex_weight="bid", names="name").clique == ["c", "d"]
    assert rigclique.solve(hypergraph, vertex_weight="bid", transpose=True).clique == ["z"]


def test_a_file_without_weights_names_no_flag_that_python_lacks(tmp_path):
    path = tmp_path / "g.graph"
    path.write_text("2 1\n2\n1\n")
    with pytest.raises(ValueError, match=r"no vertex has a weight \(a search's vertex_weight= can map [a-z ]+\)$"):
        rigclique.solve(path, vertex_weight="weight")
