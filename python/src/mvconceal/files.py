"""Loaders for what compare, sweep and dataset write."""

from __future__ import annotations

import csv
import json
import math
import os
from pathlib import Path
from typing import TYPE_CHECKING, Any, Iterator

import numpy as np

from .damaged import Damaged
from .pictures import Planes

if TYPE_CHECKING:
    from .pictures import Arrays

_TEXT_COLUMNS = frozenset(
    "loss method type loss_model reference sequence encoding loss_views loss_frames error alignment build tools "
    "file clip structure".split()
)
_PARTS = {
    "samples": ("y", "u", "v"),
    "syntax": ("status", "modes", "qp", "has_residual", "vectors", "target_views", "target_times"),
}


def _value(column: str, cell: str) -> Any:
    if column in _TEXT_COLUMNS:
        return cell[1:] if cell.startswith(("'=", "'+", "'-", "'@")) else cell
    if cell in ("true", "false"):
        return cell == "true"
    for kind in (int, float):
        try:
            return kind(cell)
        except ValueError:
            continue
    return cell or math.nan


def load_results(path: str | os.PathLike[str]) -> list[dict[str, Any]]:
    """The rows of a directory's results.csv, or of a named CSV file such as frames.csv. An empty number is NaN."""
    file = Path(path, "results.csv") if Path(path).is_dir() else Path(path)
    with file.open(encoding="utf-8-sig", newline="") as lines:
        return [{column: _value(column, cell) for column, cell in row.items()} for row in csv.DictReader(lines)]


class _Archive:
    def __init__(self, path: Path) -> None:
        self._path = path
        head = self.read("", ("description", "lost"))
        self.description = json.loads(str(head["description"]))
        self.lost = head["lost"]

    def read(self, prefix: str, names: tuple[str, ...]) -> Arrays:
        with np.load(self._path) as arrays:
            return {name: arrays[prefix + name] for name in names}

    def fetch(self, picture: int, part: str) -> Arrays:
        return self.read(f"picture{picture}_" if picture else "", _PARTS[part])

    def repair(self, method: str) -> Arrays:
        stored = self.description["method"]
        if method != stored:
            raise ValueError(f"this dataset holds the repair by {stored}; write one with --method {method}")
        return self.read("repaired_", _PARTS["samples"])


class Sample:
    """One damaged picture of a dataset."""

    def __init__(self, path: Path, row: dict[str, Any]) -> None:
        archive = _Archive(path)
        self.row = row
        """Its row of index.csv."""
        self.damaged = Damaged(archive.description, archive.lost, archive)
        """What a method is given."""
        self.target = Planes(lambda: archive.read("target_", _PARTS["samples"]))
        """What the picture should have been, at the same size."""


class Dataset:
    """The samples in a directory that the dataset command wrote. PyTorch takes it as a map-style dataset."""

    def __init__(self, directory: str | os.PathLike[str]) -> None:
        self._directory = Path(directory)
        self.rows = load_results(self._directory / "index.csv")
        if any(not row["file"] for row in self.rows):
            raise ValueError(f"{directory} holds PNG files only; write a dataset with --format npz")

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, index: int) -> Sample:
        return Sample(self._directory / self.rows[index]["file"], self.rows[index])

    def __iter__(self) -> Iterator[Sample]:
        return (self[index] for index in range(len(self)))
