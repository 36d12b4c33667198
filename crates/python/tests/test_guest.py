"""Threads, processes, signals, pickles and notebooks; the command; and the examples."""

import concurrent.futures
import doctest
import importlib
import json
import math
import multiprocessing
import os
import pathlib
import pickle
import pkgutil
import signal
import subprocess
import sys
import sysconfig
import threading
import time
import xml.etree.ElementTree as ET

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp

import rigclique

REPOSITORY = pathlib.Path(__file__).parents[3]


@pytest.fixture
def ctrl_c():
    """Presses it after so many seconds. A job in the background starts with the signal ignored."""
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield lambda seconds: threading.Timer(seconds, signal.raise_signal, [signal.SIGINT]).start()
    signal.signal(signal.SIGINT, earlier)


def test_ctrl_c_ends_a_search_that_has_no_limit(ctrl_c):
    graph = rigclique.Graph(nx.gnp_random_graph(500, 0.9, seed=1))
    # The timer's thread can run only if the search has released the GIL.
    ctrl_c(0.3)
    with pytest.raises(KeyboardInterrupt):
        rigclique.solve(graph, time_limit=math.inf)
    assert rigclique.solve([(1, 2)]).size == 2


def test_ctrl_c_ends_a_wait_for_the_next_clique(ctrl_c):
    found = rigclique.cliques(nx.gnp_random_graph(500, 0.9, seed=1), min_size=70)
    ctrl_c(0.3)
    with pytest.raises(KeyboardInterrupt):
        next(found)


def work(graph):
    found = rigclique.solve(graph, threads=2)
    return found.size, round(rigclique.spectrum(graph, tolerance=1e-5).values[0])


def test_threads_and_child_processes_agree():
    # It is large enough for its products to be shared among threads, which a fork does not inherit.
    rows, columns = np.random.default_rng(1).integers(0, 30_000, (2, 520_000))
    graph = rigclique.Graph(sp.coo_array((np.ones(len(rows)), (rows, columns)), shape=(30_000, 30_000)))
    expected = work(graph)
    with concurrent.futures.ThreadPoolExecutor(2) as pool:
        assert list(pool.map(work, [graph] * 2)) == [expected] * 2
    # Windows cannot fork, and macOS cannot do so safely.
    with multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn").Pool(1) as pool:
        assert pool.apply_async(work, [graph]).get(timeout=300) == expected


def test_results_pickle_and_draw():
    graph = nx.Graph([("<a>", "b"), ("b", (1, 2)), ("<a>", (1, 2)), ("b", "d")])
    for found in [rigclique.solve(graph), rigclique.maximum_cliques(graph), rigclique.labels(graph)]:
        copy = pickle.loads(pickle.dumps(found))
        assert copy == found and copy.graph == found.graph
        assert {"<a>", "(1, 2)"} <= set(ET.fromstring(copy._repr_svg_()).itertext())
    instance = rigclique.generate(50, 9, 0.2, seed=1, counts=True)
    assert nx.utils.graphs_equal(pickle.loads(pickle.dumps(instance)).graph.to_networkx(), instance.graph.to_networkx())
    spectrum = rigclique.spectrum(graph)
    assert np.array_equal(pickle.loads(pickle.dumps(spectrum)).vectors, spectrum.vectors)


def test_the_command_is_installed_and_networkx_reads_its_export(tmp_path):
    def run(arguments):
        command = [pathlib.Path(sysconfig.get_path("scripts"), "rigclique"), *arguments.split()]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)

    assert run("generate --n 80 --m 9 --p 0.2 --seed 4 -o g.clq").returncode == 0
    found = json.loads(run("solve g.clq --json --export g.graphml").stdout)
    exported = nx.read_graphml(tmp_path / "g.graphml")
    assert [node for node, is_in in exported.nodes(data="in_clique") if is_in] == found["clique"]
    assert exported.number_of_edges() == rigclique.generate(80, 9, 0.2, seed=4).graph.number_of_edges()
    assert [run("solve absent").returncode, run("solve").returncode] == [1, 2]


def test_the_docstrings_examples():
    names = [f"rigclique.{module.name}" for module in pkgutil.iter_modules(rigclique.__path__)]
    results = [doctest.testmod(importlib.import_module(name)) for name in ["rigclique", *names]]
    assert sum(result.failed for result in results) == 0 and sum(result.attempted for result in results) > 10


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_pages_examples(page, monkeypatch):
    monkeypatch.chdir(REPOSITORY)
    text = pathlib.Path(page).read_text(encoding="utf-8").replace("\n```", "\n\n```")
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page, page, 0))
    assert result.failed == 0 and result.attempted > 0


@pytest.mark.parametrize("call", ["spectrum", "read"])
def test_ctrl_c_ends_the_work_and_not_only_the_wait(call, ctrl_c, tmp_path):
    """Neither would ever end by itself."""
    if not os.path.isdir("/proc/self/task"):
        pytest.skip("it counts threads as Linux lists them")
    path = rigclique.Graph(sp.eye_array(400_000, k=1))
    os.mkfifo(pipe := tmp_path / "endless.csv")
    endless = ["sh", "-c", f"while echo '{'a,b ' * 20_000}'; do sleep 0.01; done > {pipe}"]
    before = set(os.listdir("/proc/self/task"))
    with subprocess.Popen(endless) as writer:
        ctrl_c(0.3)
        with pytest.raises(KeyboardInterrupt):
            rigclique.spectrum(path, tolerance=1e-14) if call == "spectrum" else rigclique.read(pipe)
        # This is patience, and no measure of speed.
        for _ in range(1200):
            if not (still_running := set(os.listdir("/proc/self/task")) - before):
                break
            time.sleep(0.05)
        writer.kill()
    assert not still_running


def test_a_notebook_shows_the_answer_and_its_bound_above_the_picture():
    graph = nx.relabel_nodes(nx.gnp_random_graph(200, 0.9, seed=1), "<{}>".format)
    for found in (rigclique.solve(graph, budget=1), rigclique.maximum_cliques(graph, budget=1)):
        text, picture = found._repr_html_().split("</pre>\n")
        assert f"optimal=False, upper_bound={found.upper_bound}" in text and "&lt;" in text
        assert picture == found.picture()
