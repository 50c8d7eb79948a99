"""Reading the data files."""

import csv
from importlib.resources import files


def read_table(name: str) -> list[dict[str, str]]:
    text = (files("calculators.catalog") / "data" / f"{name}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))
