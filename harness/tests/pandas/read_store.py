"""Checks that pandas reads a trial store whole and filtered. usage: read_store.py FOLDER"""

import sys
from pathlib import Path

import pandas


def main(folder: Path) -> None:
    summary = pandas.read_csv(folder / "summary.csv")
    trials = folder / "trials"
    assert len(pandas.read_parquet(trials)) == summary["trials"].sum()
    for column in ["k", "series"]:
        value = summary[column].tolist()[0]
        chosen = pandas.read_parquet(trials, filters=[(column, "==", value)])
        assert len(chosen) == summary.loc[summary[column] == value, "trials"].sum()
        assert set(chosen[column]) == {value}
    print(f"pandas {pandas.__version__} reads and filters {trials}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
