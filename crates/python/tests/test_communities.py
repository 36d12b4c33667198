"""Clique percolation and clique numbers beside NetworkX, dense matrices of every type, and interrupted iterators."""

import pickle
import signal

import networkx as nx
import numpy as np
import pytest
import scipy.sparse

import rigclique

GRAPHS = [
    nx.karate_club_graph(),
    nx.les_miserables_graph(),
    nx.gnp_random_graph(120, 0.2, seed=1),
    nx.random_geometric_graph(300, 0.1, seed=1),
    nx.empty_graph(3),
]


@pytest.mark.parametrize("graph", GRAPHS)
@pytest.mark.parametrize("k", [2, 3, 4, 6])
def test_communities_are_those_of_networkx(graph, k):
    found = rigclique.clique_communities(graph, k)
    assert sorted(map(sorted, found)) == sorted(map(sorted, nx.community.k_clique_communities(graph, k)))
    assert found == sorted(found, key=len, reverse=True)


@pytest.mark.parametrize("graph", GRAPHS)
def test_clique_numbers_are_those_of_networkx(graph):
    found = rigclique.clique_numbers(graph)
    assert found.complete and found.largest == nx.node_clique_number(graph)
    for node, clique in found.cliques.items():
        assert node in clique and nx.is_empty(nx.complement(graph.subgraph(clique)))
    assert pickle.loads(pickle.dumps(found)) == found


def test_a_time_limit_is_warned_of_and_a_small_k_is_refused():
    graph = rigclique.Graph(nx.gnp_random_graph(400, 0.9, seed=1))
    with pytest.warns(rigclique.DoubtWarning, match="only lower bounds"):
        assert not rigclique.clique_numbers(graph, time_limit=0.05).complete
    with pytest.warns(rigclique.DoubtWarning, match="only parts"):
        rigclique.clique_communities(graph, 8, time_limit=0.05)
    with pytest.raises(ValueError, match="k must be from 2"):
        rigclique.clique_communities(graph, 1)


@pytest.mark.parametrize("dtype", ["?", "u1", "i1", "i2", "i4", "i8", "u8", "f2", "f4", "f8", ">f8", ">i4"])
@pytest.mark.parametrize("order", [4, 63, 64, 65, 200])
def test_a_dense_matrix_is_read_as_the_sparse_one(dtype, order):
    upper = np.triu(np.random.default_rng(order).random((order, order)) < 0.3, 1)
    # Only the last rows have entries other than 1.
    values = (upper | upper.T) * np.where(np.minimum(*np.indices((order, order))) > order // 2, 3, 1)
    matrix = values.astype(dtype)
    sparse = scipy.sparse.csr_array(matrix.astype(float))
    unaligned = np.frombuffer(b"x" + matrix.tobytes(), dtype, offset=1).reshape(matrix.shape)
    for layout in (matrix, unaligned, np.asfortranarray(matrix), np.repeat(matrix, 2, axis=1)[:, ::2]):
        assert rigclique.Graph(layout).notes == rigclique.Graph(sparse).notes
        ours, theirs = (rigclique.Graph(source, weighted=True).to_networkx() for source in (layout, sparse))
        assert nx.utils.graphs_equal(ours, theirs)


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="Windows has no timer that sends a signal")
def test_an_iterator_with_a_limit_goes_on_after_an_interruption():
    graph = rigclique.Graph(nx.gnp_random_graph(250, 0.7, seed=1))
    limit = 200_000
    cliques, found = rigclique.cliques(graph, limit=limit), []
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.001)
            # No Python code runs within this call, so only the iterator can raise.
            found.extend(cliques)
    finally:
        signal.signal(signal.SIGALRM, previous)
    assert len(found) < limit and found + list(cliques) == list(rigclique.cliques(graph, limit=limit))
