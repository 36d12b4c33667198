"""The graphs of other libraries, their names, and what they make of our exports."""

import gzip
import io
import pickle
import subprocess
import sys

import igraph
import networkit
import networkx as nx
import pytest
import rustworkx
import xgi

import rigclique
from rigclique import Graph

CLUB = nx.karate_club_graph()
GROUPS = {"chess": ["a", "b", "c"], "go": ["c", "d"], "polo": ["c", "d"]}


def edge_set(graph):
    return set(map(frozenset, graph.edges()))


def test_every_edge_view_is_its_edges():
    multigraph = nx.MultiDiGraph(CLUB)
    views = [CLUB.edges, CLUB.edges(data=True), CLUB.edges(data="weight"), CLUB.edges(range(34)), multigraph.edges]
    for view in [*views, multigraph.in_edges, multigraph.edges(keys=True), multigraph.edges(keys=True, data=True)]:
        assert edge_set(Graph(view)) == edge_set(CLUB)
    assert edge_set(Graph(CLUB.edges, min_weight=4)) == edge_set(Graph(CLUB, min_weight=4)) != edge_set(CLUB)


def test_directed_graphs_have_mutual_pairs():
    arcs = [(0, 1), (1, 0), (1, 2)]
    digraph = rustworkx.PyDiGraph()
    digraph.extend_from_edge_list(arcs)
    for source in [nx.DiGraph(arcs), igraph.Graph(arcs, directed=True), digraph, nx.DiGraph(arcs).edges, arcs]:
        assert Graph(source, mutual=True).edges() == [(0, 1)]


def test_igraph_names_stand_beside_its_indices():
    graph = igraph.Graph.TupleList([("Ash", "Birch"), ("Birch", "Cedar")])
    found = pickle.loads(pickle.dumps(rigclique.solve(graph, containing=["Cedar"])))
    assert (found.clique, found.display_names) == ([1, 2], {1: "Birch", 2: "Cedar"})
    assert "Cedar" in repr(found) and "Cedar (2)" in found.picture()
    assert rigclique.solve(graph, names="name", containing=["Ash"]).clique == ["Ash", "Birch"]
    graph.vs["name"] = ["Ash", "Birch", "Ash"]
    with pytest.raises(ValueError, match=r"label of the nodes \[0, 2\]"):
        rigclique.solve(graph, containing=["Ash"])


def test_removed_nodes_leave_gaps():
    theirs = rustworkx.networkx_converter(CLUB)
    kit = networkit.nxadapter.nx2nk(CLUB, weightAttr="weight")
    theirs.remove_node(3)
    kit.removeNode(3)
    rest = CLUB.subgraph(set(CLUB) - {3})
    for source in [theirs, kit]:
        assert Graph(source) == Graph(rest)
        assert Graph(source, min_weight=4) == Graph(rest, min_weight=4)


def test_an_attribute_marks_two_modes():
    women = nx.davis_southern_women_graph()
    expected = nx.bipartite.projected_graph(women, women.graph["top"])
    assert edge_set(Graph(women, two_mode=True)) == edge_set(expected)
    assert set(Graph(women, modes="bipartite", transpose=True).nodes) == set(women.graph["bottom"])
    assert Graph(igraph.Graph.Bipartite([1, 0, 0, 0], [(0, 1), (0, 3)]), two_mode=True).edges() == [(1, 3)]


def test_xgi_gives_groups_and_loads_ours(tmp_path):
    hypergraph = xgi.Hypergraph(GROUPS)
    hypergraph.add_node("alone")
    graph = Graph(hypergraph)
    assert edge_set(graph) == edge_set(Graph(GROUPS, format="groups")) and "alone" in graph.nodes

    xgi.write_hif(hypergraph, tmp_path / "theirs.json")
    command = ["labels", "theirs.json", "--counts", "--export", "ours.hif"]
    subprocess.run([sys.executable, "-m", "rigclique", *command], cwd=tmp_path, check=True, capture_output=True)
    loaded = xgi.read_hif(tmp_path / "ours.hif")
    assert sorted(map(sorted, loaded.edges.members())) == sorted(GROUPS.values())
    assert set(loaded.nodes) == set(hypergraph.nodes)


def test_an_open_file_is_read_and_left_open(tmp_path):
    text = "one\tna\tZoë\tBo\n"
    path = tmp_path / "sets.gmt"
    path.write_text(text, encoding="utf-8")
    with path.open(encoding="utf-8") as as_text, path.open("rb") as as_bytes:
        assert Graph(as_text).edges() == rigclique.read(as_bytes).edges() == [("Zoë", "Bo")]
        assert not as_text.closed
    assert Graph(io.BytesIO(gzip.compress(text.encode())), format="gmt").edges() == [("Zoë", "Bo")]


def test_no_library_is_imported():
    libraries = {"networkx", "igraph", "rustworkx", "networkit", "xgi", "pandas", "polars", "pyarrow", "scipy"}
    code = f"import sys, rigclique; rigclique.solve([(1, 2)]); assert not {libraries} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
