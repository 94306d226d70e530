"""The worker's end of the pipes. A message is the length of a JSON header, the header, and the arrays that it lists."""

from __future__ import annotations

import json
import math
import os
import sys
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from .pictures import Arrays

GREETING = b"\nmvconceal worker\n"


class Channel:
    """Takes standard input and output for itself, so that nothing a script prints or reads can disturb them."""

    def __init__(self) -> None:
        sys.stdout.flush()
        self._input = os.fdopen(os.dup(0), "rb")
        self._output = os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        self._output.write(GREETING)

    def send(self, header: dict[str, Any], arrays: Arrays | None = None) -> None:
        arrays = arrays or {}
        listed = [{"name": name, "dtype": array.dtype.str, "shape": array.shape} for name, array in arrays.items()]
        text = json.dumps({**header, "arrays": listed}).encode()
        self._output.write(
            b"".join([len(text).to_bytes(4, "big"), text, *(each.tobytes() for each in arrays.values())])
        )
        self._output.flush()

    def receive(self) -> tuple[dict[str, Any], Arrays]:
        header = json.loads(self._read(int.from_bytes(self._read(4), "big")))
        arrays = {}
        for entry in header["arrays"]:
            dtype = np.dtype(entry["dtype"])
            data = self._read(math.prod(entry["shape"]) * dtype.itemsize)
            arrays[entry["name"]] = np.frombuffer(data, dtype).reshape(entry["shape"])
        return header, arrays

    def _read(self, count: int) -> bytearray:
        data = bytearray(count)
        if self._input.readinto(data) < count:
            os._exit(0)
        return data
