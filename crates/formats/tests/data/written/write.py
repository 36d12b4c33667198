"""Writes one small graph beside this script, with other programs' writers.

It needs networkx, igraph, scipy, pandas, openpyxl, pydot and zstandard. The graph is a triangle with
a tail, and an isolated vertex where the format has a place for one.
"""

import bz2
import json
import lzma
import os
import zipfile
from pathlib import Path

import igraph
import networkx as nx
import openpyxl
import zstandard

os.chdir(Path(__file__).parent)
EDGES = [("Ann", "Bo", 3), ("Bo", "Zoë", 2.5), ("Ann", "Zoë", 2), ("Zoë", "R&D", 1)]
graph = nx.Graph()
graph.add_weighted_edges_from(EDGES)
graph.add_node("Eve")

nx.write_gml(graph, "networkx.gml")
nx.write_gexf(graph, "networkx.gexf")
nx.write_graphml(graph, "networkx.graphml")
nx.write_pajek(graph, "networkx.net")
nx.write_adjlist(graph, "networkx.adjlist")
nx.write_edgelist(graph, "networkx.edgelist")
nx.nx_pydot.write_dot(nx.relabel_nodes(graph, {"R&D": '"R&D"'}), "networkx.dot")
for kind, data in [
    ("links", nx.node_link_data(graph, edges="links")),
    ("edges", nx.node_link_data(graph, edges="edges")),
    ("adjacency", nx.adjacency_data(graph)),
    ("cytoscape", nx.cytoscape_data(graph)),
]:
    Path(f"networkx-{kind}.json").write_text(json.dumps(data))
nx.to_pandas_adjacency(graph).to_csv("pandas-matrix.csv")
nx.to_pandas_adjacency(graph).to_excel("pandas-matrix.xlsx")
nx.to_pandas_edgelist(graph).to_excel("pandas-list.xlsx")

# NetworkX's first comment is the command line, paths and all.
lines = Path("networkx.adjlist").read_text().splitlines(keepends=True)
Path("networkx.adjlist").write_text("".join(["#write.py\n", *lines[1:]]))

other = igraph.Graph.TupleList(EDGES, weights=True)
other.add_vertex("Eve")
other.write_gml("igraph.gml")
other.write_dot("igraph.dot")
other.write_graphml("igraph.graphml")
other.write_pajek("igraph.net")

book = openpyxl.Workbook()
book.active.title = "About"
book.active["A1"] = "Who knows whom"
sheet = book.create_sheet("Ties")
for row, values in enumerate([("Source", "Target", "Weight"), *EDGES], start=3):
    for column, value in enumerate(values, start=2):
        sheet.cell(row, column, value)
book.save("openpyxl.xlsx")

text = Path("networkx.net").read_bytes()
halves = [text[:40], text[40:]]
for extension, compress in [
    ("bz2", bz2.compress),
    ("xz", lzma.compress),
    ("zst", zstandard.ZstdCompressor(write_checksum=True).compress),
]:
    # Two streams, as parallel compressors write.
    Path(f"python.net.{extension}").write_bytes(b"".join(map(compress, halves)))
with zipfile.ZipFile("python.zip", "w", zipfile.ZIP_DEFLATED) as archive:
    archive.writestr("readme.html", "<html>How to cite</html>")
    archive.writestr("friends.node_labels", "1\n2\n")
    archive.writestr("friends.net", text)
