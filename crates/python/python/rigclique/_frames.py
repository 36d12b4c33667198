"""Reading data frames. Rust infers from the first rows which columns hold the graph, as it does for CSV."""

import itertools
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _cells, _matrices, _native, _records
from ._columns import Table
from ._reading import Reading
from ._records import Built, NumberedRecords, Records

#: The maximum number of rows in the head, which is as many as Rust samples from a file.
_MAX_SAMPLE_ROWS = 500
#: The number of cells that the head aims to stay within, since each must be converted to text.
_MAX_SAMPLE_CELLS = 200_000
_MIN_SAMPLE_ROWS = 20


class FrameHead(NamedTuple):
    """The start of a frame as text, with a few facts about the whole."""

    headings: list[str]
    rows: list[tuple[str, ...]]
    last_row: list[str]
    height: int
    index_width: int
    #: The whole index, if it has as many labels as there are other columns.
    square_index: list[str] | None


def _head(table: Table) -> FrameHead:
    count = min(max(_MAX_SAMPLE_CELLS // max(len(table.columns), 1), _MIN_SAMPLE_ROWS), _MAX_SAMPLE_ROWS)
    rows = list(zip(*(_cells.texts(column.cells(slice(count)).tolist()) for column in table.columns), strict=True))
    is_square = table.index_width == 1 and table.height == len(table.columns) - 1
    square_index = _cells.texts(table.columns[0].cells(slice(None)).tolist()) if is_square else None
    headings = _cells.texts([column.heading for column in table.columns])
    last_row = _cells.texts([cell for column in table.columns for cell in column.cells(slice(-1, None)).tolist()])
    return FrameHead(headings, rows, last_row, table.height, table.index_width, square_index)


class RecordFetcher:
    """The object whose methods Rust calls for the records in a frame's first `height` rows.

    The first request is for the graph, and later ones are for dry runs of advice.
    """

    def __init__(self, table: Table, reading: Reading) -> None:
        self._table = table
        self._reading = reading
        self.fetched: list[NumberedRecords] = []
        #: The columns of the first request for pairs.
        self.first_ends: tuple[int, ...] | None = None

    def _column(self, position: int, height: int) -> NDArray[Any]:
        return self._table.columns[position].cells(slice(height))

    def _remember(self, numbered: NumberedRecords) -> Records:
        self.fetched.append(numbered)
        return numbered.records

    def pairs(self, height: int, ends: Sequence[int], weight: int | None, two_mode: bool, split: str | None) -> Records:
        """Return the pairs in the columns `ends`, with any weights."""
        self.first_ends = self.first_ends or tuple(ends)
        first, second = (self._column(position, height) for position in ends)
        weights = None if weight is None else self._column(weight, height)
        rows = None
        if split is not None:
            cells = enumerate(zip(first.tolist(), second.tolist(), strict=True))
            pairs = [(row, *pair) for row, both in cells for pair in _pairs_in(both, split)]
            rows = [row for row, _, _ in pairs]
            first, second = (_cells.objects(pair[side] for pair in pairs) for side in (1, 2))
            weights = None if weights is None else weights[rows]
        numbered = _records.of_columns(first, second, two_mode)
        records = numbered.records._replace(
            first_nodes=_cells.texts(numbered.first_nodes),
            second_nodes=_cells.texts(numbered.second_nodes) if two_mode else None,
            values=None if weights is None else _cells.weights(weights, self._reading),
            rows=rows,
        )
        return self._remember(numbered._replace(records=records))

    def groups(self, height: int, column: int, split: str | None) -> Records:
        """Return the memberships of a frame in which `column` lists each row's members."""
        groups = [_names_in(cell, split) for cell in self._column(column, height).tolist()]
        numbered = _records.of_groups(groups, range(len(groups)))
        return self._remember(
            numbered._replace(records=numbered.records._replace(first_nodes=_cells.texts(numbered.first_nodes)))
        )

    def entries(self, height: int, names: int | None, cells: Sequence[int]) -> Records:
        """Return the entries that are not zero in the columns `cells`, whose rows are named by the column `names`."""
        columns = [_numbers_in(self._column(position, height)) for position in cells]
        records = _matrices.entries(np.array(columns).reshape(len(cells), height).T, self._reading)
        headings = [self._table.columns[position].heading for position in cells]
        if names is None:
            return self._remember(NumberedRecords(records, range(height), headings))
        labels = self._column(names, height).tolist()
        texts = _cells.texts(labels)
        # Rows that are spelled alike are one vertex.
        distinct = list(dict(zip(texts, labels, strict=True)).values())
        return self._remember(NumberedRecords(records._replace(first_nodes=texts), distinct, headings))


def _names_in(cell: Any, split: str | None) -> list[Any]:
    """Return the nodes in a cell, which may be a collection or a string that `split` divides."""
    if isinstance(cell, str):
        return [name for part in (cell.split(split) if split else [cell]) if (name := part.strip())]
    if isinstance(cell, np.ndarray):
        return list(cell.tolist())
    if isinstance(cell, list | set):
        return list(_cells.in_a_fixed_order(cell))
    return [] if _cells.is_missing(cell) else [cell]


def _pairs_in(cells: tuple[Any, Any], split: str) -> list[tuple[Any, ...]]:
    """Return every pair of a node from each of two cells, with None for a cell that has no node."""
    return list(itertools.product(*(_names_in(cell, split) or [None] for cell in cells)))


def _numbers_in(cells: NDArray[Any]) -> NDArray[Any]:
    """Return a column of a matrix as numbers, reading any words as a file's would be read."""
    if cells.dtype.kind in "biuf":
        return cells
    texts = ["NA" if _cells.is_missing(cell) else _cells.text(cell) for cell in cells.tolist()]
    number_of = {text: _native.number_in_cell(text) for text in set(texts)}
    return np.array([number_of[text] for text in texts], dtype=np.float64)


def _possible_ends(table: Table) -> list[set[str]] | None:
    """Return a sample of the nodes in the two columns after an index that may number parts and rows.

    That is an index of two levels, of which the second has integers. It returns None for any other index, and if the
    columns hold fractions.
    """
    if table.index_width != 2 or len(table.columns) < 4:
        return None
    rows, *ends = (column.cells(slice(_MAX_SAMPLE_ROWS)) for column in table.columns[1:4])
    has_fractions = any(end.dtype.kind == "f" and (end % 1 > 0).any() for end in ends)
    if rows.dtype.kind not in "iu" or has_fractions:
        return None
    return [set(_cells.texts(end.tolist())) for end in ends]


def _index_may_number_rows(table: Table) -> bool:
    """Return whether the second level of an index has no name, and the columns after it share nodes as ends do."""
    ends = _possible_ends(table)
    return ends is not None and table.columns[1].heading is None and not ends[0].isdisjoint(ends[1])


def _index_numbers_parts_and_rows(table: Table) -> bool:
    """Return whether the index only numbers parts and their rows, as `pandas.concat` with `keys` leaves it."""
    ends = _possible_ends(table)
    is_named = table.index_width == 2 and table.columns[1].heading is not None
    if ends is None or is_named and ends[0].isdisjoint(ends[1]):
        return False
    parts, rows = (column.cells(slice(None)) for column in table.columns[:2])
    positions = np.arange(table.height)
    if not is_named and np.array_equal(np.sort(rows), positions):
        return True
    _, parts_numbered = _cells.numbered(parts)
    is_start = np.diff(parts_numbered, prepend=-2) != 0
    if not np.array_equal(rows, positions - np.maximum.accumulate(positions * is_start)):
        return False
    # A square matrix that was stacked has such an index too, but numbers in its columns.
    if all(column.cells(slice(_MAX_SAMPLE_ROWS)).dtype.kind not in "biuf" for column in table.columns[2:4]):
        return True
    size = int(is_start.sum())
    return not (table.height == size * size and set(parts.tolist()) == set(range(size)) == set(rows.tolist()))


def _headings(table: Table) -> list[Any]:
    """Return the columns' headings. If several levels of the index have none, they get those of `reset_index`."""
    headings = [column.heading for column in table.columns]
    unnamed_levels = [level for level in range(table.index_width) if headings[level] is None]
    if len(unnamed_levels) > 1:
        for level in unnamed_levels:
            headings[level] = f"level_{level}"
    return headings


def from_table(table: Table, reading: Reading) -> Built:
    reading.allow_only("a data frame", "format", "two_mode", "transpose", "columns", "split", "names")
    may_choose_ends = reading.columns is None and reading.format in (None, "edges", "csv")
    if may_choose_ends and _index_numbers_parts_and_rows(table):
        table = Table(table.columns[2:], table.height)
    headings = _headings(table)

    def number_from_one(heading: Any) -> str:
        # A column comes before a level of the index that has its name.
        own = headings[table.index_width :]
        if own.count(heading) == 1:
            return str(table.index_width + own.index(heading) + 1)
        if headings.count(heading) == 1:
            return str(headings.index(heading) + 1)
        # A square frame may be a matrix, whose entries are its weights by any name.
        if heading is reading.weight and heading not in own and len(own) == table.height:
            return str(heading)
        raise ValueError(f"the frame needs one column {heading!r}, and has {own}")

    fetcher = RecordFetcher(table, reading)
    options = reading.for_native(number_from_one)
    result = _records.call(lambda: _native.read_frame(_head(table), fetcher, options), reading, "row", headings)
    if may_choose_ends and fetcher.first_ends == (0, 1) and _index_may_number_rows(table):
        reading.doubt(
            "took the two levels of the index for the ends of the edges, though the first two columns share nodes; "
            f"for those, pass columns={tuple(headings[2:4])!r}, and to confirm the index, columns={tuple(headings[:2])!r}"
        )
    numbered = fetcher.fetched[0]
    # The headings name the vertices of a matrix whose rows have no names.
    if isinstance(numbered.first_nodes, range) and result.fields["groups"] is None:
        numbered = numbered._replace(first_nodes=numbered.second_nodes)
    is_a_matrix = numbered.records.second_nodes is not None and result.fields["groups"] is None
    built = _records.built(result, numbered.first_nodes, numbered.second_nodes, reading)
    return built._replace(lacks_isolated_nodes=not is_a_matrix)
