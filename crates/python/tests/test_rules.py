"""A frame gets the graph and the warnings that the same rows get in a CSV file."""

import io
import itertools
import os
import re
import subprocess
import sys
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse as sp

import rigclique
from rigclique import DoubtWarning, Graph

TABLES = {
    "edges": "from,to\na,b\nb,c\na,c\nc,d\n",
    "ends last": "year,kind,source,target\n2001,x,a,b\n2002,y,b,c\n2003,x,c,b\n",
    "weight first": "weight,u,v\n1,a,b\n2,b,c\n0,a,c\n",
    "third column": "u,v,n\n10,20,1\n20,30,2\n30,10,-2\n",
    "ids of edges": "id,subject,object\ne1,a,b\ne2,b,c\ne3,a,c\n",
    "memberships": "person,club\na,x\nb,x\nb,y\nc,y\nd,\n",
    "few against many": "u,v\n" + "".join(f"{member},{1 + member // 19}\n" for member in range(1, 21)),
    "similar names": "from,to\nAsh,b\nASH,c\nb,c\n",
    "missing end": "from,to\na,b\nb,\n",
    "missing weight": "from,to,weight\na,b,2\nb,c,\n",
    "repeated": "from,to,weight\na,b,1\na,b,1\nb,c,2\n",
    "lists in cells": "paper,authors\np,a;b\nq,b;c\n",
    "adjacency": "name,a,b,c\na,0,1,0\nb,1,0,2\nc,0,2,0\n",
    "reordered": "name,c,a,b\na,0,0,1\nb,1,1,0\nc,0,0,1\n",
    "correlations": "name,a,b,c\na,1,-0.9,0.1\nb,-0.9,1,0.2\nc,0.1,0.2,1\n",
    "incidence": "name,chess,go\na,1,0\nb,1,0\nc,1,1\nd,0,1\n",
    "marks": "name,chess,go,polo\na,yes,no,no\nb,yes,yes,no\nc,no,yes,yes\n",
    "totals": "name,x,y,z,Total\na,1,0,0,1\nb,1,1,0,2\nc,0,1,1,2\nTotal,2,2,1,5\n",
}
KEYWORDS = [
    {},
    {"two_mode": True},
    {"two_mode": True, "transpose": True},
    {"min_weight": 2},
    {"min_weight": 0.5, "absolute": True},
    {"mutual": True},
    {"split": ";"},
    {"format": "edges"},
]
FRAMES = {
    "pandas": lambda text: pd.read_csv(io.StringIO(text)),
    "polars": lambda text: pl.read_csv(text.encode()),
    "arrow": lambda text: pl.read_csv(text.encode()).to_arrow(),
}


def outcome(source, **keywords):
    """The nodes and edges as text and the number of warnings, or None for a refusal."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            graph = Graph(source, **keywords)
        except ValueError:
            return None
    text = {node: str(node).removesuffix(".0") for node in graph.nodes}
    return set(text.values()), {frozenset(map(text.get, edge)) for edge in graph.edges()}, len(caught)


@pytest.mark.parametrize(("table", "library"), list(itertools.product(TABLES, FRAMES)))
def test_a_frame_agrees_with_its_csv(table, library):
    text = TABLES[table]
    for keywords in KEYWORDS:
        assert outcome(FRAMES[library](text), **keywords) == outcome(io.StringIO(text), header=True, **keywords), (
            keywords
        )


@pytest.mark.parametrize("keywords", KEYWORDS[:6])
def test_a_matrix_agrees_with_its_csv(keywords):
    random = np.random.default_rng(1)
    for _ in range(20):
        matrix = random.choice([0, 0, 1, 2, -1, 0.5], (5, 5))
        text = pd.DataFrame(matrix).to_csv()
        expected = outcome(io.StringIO(text), format="table", **keywords)
        for source in [matrix, sp.csr_array(matrix), sp.csc_array(matrix), sp.coo_array(matrix), pd.DataFrame(matrix)]:
            assert outcome(source, format="table", **keywords) == expected


@pytest.mark.parametrize("table", TABLES)
def test_advice_is_in_keywords_and_reads_what_it_says(table):
    frame = FRAMES["pandas"](TABLES[table])
    try:
        Graph(frame, strict=True)
    except ValueError as error:
        assert "--" not in str(error)
        for nodes, edges, keywords in re.findall(r"\((\d+) vert\w+, (\d+) edges?\) pass (.*?)(?:; |$)", str(error)):
            graph = Graph(frame, strict=True, **eval(f"dict({keywords})"))
            assert (len(graph), graph.number_of_edges()) == (int(nodes), int(edges))


def test_an_index_is_read_as_its_columns():
    frame = pd.DataFrame({"source": list("aba"), "target": list("bcc"), "n": [5, 6, 7], "year": [2000, 2001, 2002]})
    triangle = [("a", "b"), ("a", "c"), ("b", "c")]
    unnamed = frame.set_axis(["u", "v", "n", "year"], axis=1)
    for indexed in [frame.set_index(["source", "target"]), frame.set_index("source"), unnamed.set_index("year")]:
        assert Graph(indexed).edges() == triangle
    assert Graph(unnamed[unnamed.n > 5]).edges() == [("b", "c"), ("c", "a")]
    table = pd.crosstab(pd.Series(["a", "b", "c", "c", "d"]), pd.Series(["chess"] * 3 + ["go"] * 2))
    assert Graph(table, two_mode=True).edges() == [*triangle, ("c", "d")]


def test_a_column_may_list_each_rows_members():
    for authors in [["a; b; c", "c; d", None], [["a", "b", "c"], ["c", "d"], []]]:
        frame = pd.DataFrame({"Year": [2001, 2001, 2002], "Authors": authors})
        assert Graph(frame, format="groups", columns="Authors", split=";").number_of_edges() == 4


def test_sparse_duplicates_add_up_as_in_scipy():
    entries = sp.coo_array(([1, -1, 1, 1], ([0, 0, 1, 1], [1, 1, 2, 2])), shape=(3, 3))
    rows = sp.csr_array((entries.data, entries.col, [0, 2, 4, 4]), shape=(3, 3))
    for matrix in [entries, rows]:
        assert Graph(matrix).edges() == Graph(matrix, min_weight=2).edges() == [(1, 2)]
        assert matrix.nnz == 4


def test_masked_entries_are_left_out_as_in_numpy():
    assert Graph(np.ma.masked_equal([[1, 2], [2, 3], [3, -1]], -1)).nodes == [1, 2, 3]
    assert Graph(np.ma.masked_equal([[1, 2, 3], [3, 4, -1]], -1), format="groups").nodes == [1, 2, 3, 4]
    assert Graph(np.ma.masked_equal([[0, 1, 9], [1, 0, 9], [9, 9, 0]], 9)).edges() == [(0, 1)]


def test_a_threshold_is_compared_in_the_precision_of_the_data():
    matrix = np.full((4, 4), 0.7, dtype=np.float32)
    assert Graph(matrix, min_weight=0.7).number_of_edges() == 6
    assert Graph(-matrix, min_weight=0.7, absolute=True).number_of_edges() == 6
    with pytest.warns(DoubtWarning, match="min_weight= leaves no edge"):
        assert Graph(matrix, min_weight=0.7000001).number_of_edges() == 0


def test_a_zero_is_no_edge_under_any_threshold():
    with pytest.warns(DoubtWarning, match="min_weight= leaves no edge"):
        assert Graph(np.triu(np.full((4, 4), -0.9), 1), min_weight=0).edges() == []


@pytest.mark.parametrize(
    ("source", "keywords", "doubt"),
    [
        (nx.karate_club_graph(), {"weight": "weight"}, "weight= has no effect without min_weight="),
        (nx.karate_club_graph(), {"mutual": True}, "mutual= has no effect"),
        ([(1, 2)], {"absolute": True}, "absolute= has no effect"),
        (np.eye(4), {"weight": "n", "min_weight": 1}, "weight= has no effect on a matrix"),
        (nx.MultiGraph([(0, 1, {"weight": 1})] * 3), {"counts": True}, "not added up"),
        (np.full((4, 4), np.nan), {}, "12 cells of NA"),
        (pa.table({"u": ["a", "b"], "v": ["b", "c"], "weight": [1, 0]}), {}, "the first on row 1"),
    ],
)
def test_doubts_are_warnings(source, keywords, doubt):
    with pytest.warns(DoubtWarning, match=doubt):
        Graph(source, **keywords)


@pytest.mark.parametrize("keywords", [{"header": 0}, {"sheet": 0}, {"delimiter": ", "}, {"columns": "a"}])
def test_a_keyword_of_the_wrong_type_is_named(keywords):
    with pytest.raises((TypeError, ValueError), match=f"^{next(iter(keywords))} must be"):
        rigclique.read(io.StringIO("a,b\n"), **keywords)


def test_sets_of_strings_give_one_answer_in_every_process():
    code = "import rigclique; print(rigclique.Graph([set('abcdef'), set('fgh')]).nodes)"
    environments = [os.environ | {"PYTHONHASHSEED": seed} for seed in "123"]
    assert len({subprocess.check_output([sys.executable, "-c", code], env=env) for env in environments}) == 1


def test_notes_say_what_was_dropped():
    rows = [("a", "b"), ("b", "a"), ("c", "c")]
    for source in [rows, pd.DataFrame(rows), io.StringIO("a b\nb a\nc c\n")]:
        assert Graph(source).notes == ["dropped 1 self-loop", "dropped 1 repeated or reversed edge"]


def refusal(source, **keywords):
    """Return the text of the plain ValueError that reading `source` raises under `strict`."""
    with pytest.raises(ValueError) as caught:
        Graph(source, strict=True, **keywords)
    assert caught.type is ValueError
    return str(caught.value)


@pytest.mark.parametrize(
    "text", ["--two-mode", "line 3", "` line 3 --mutual `", "` pass --split x", "as the file is large"]
)
def test_the_callers_text_is_quoted_as_it_is(text):
    frame = pd.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "weight": ["1", text]})
    assert refusal(frame, min_weight=1) == f"row 1: expected a weight, but found `{text}`"
    matrix = pd.DataFrame({"x": ["1", "0", "1", "0"], "y": ["0", "1", "1", text]}, index=list("abcd"))
    assert refusal(matrix, format="table", two_mode=True) == f"expected 0 or 1, but found `{text}`"


@pytest.mark.parametrize("heading", ["by --split x", "line 3", "it's `odd`"])
def test_advice_names_a_column_by_any_heading(heading):
    frame = pd.DataFrame({"year": [2001, 2002, 2002], heading: ["a|b|c", "c|d", "a|b"]})
    assert f"pass format='groups', columns={heading!r}, split='|'" in refusal(frame)
    frame = pd.DataFrame({"person": list("abc"), "club": list("xxx"), heading: [2, 2, 0]})
    assert f"pass weight={heading!r};" in refusal(frame, two_mode=True)


def test_only_a_real_flag_in_a_files_message_gets_the_hint():
    text = "from,to,weight\na,b,0\nb,c,x --mutual\n"
    assert refusal(io.StringIO(text), min_weight=1) == "the open file:3: expected a weight, but found `x --mutual`"
    assert "each flag is a keyword" in refusal(io.StringIO(text), transpose=True)


def test_advice_on_a_large_input_is_not_tried():
    edges = np.arange(3 * 400_001).reshape(-1, 3)
    edges[0, 2] = 0
    assert "(not tried, as the input is large) pass min_weight=5.0;" in refusal(edges, format="edges")
