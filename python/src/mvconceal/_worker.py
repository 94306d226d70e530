"""The process that runs users' methods and metrics for the Java side, one request at a time."""

from __future__ import annotations

import collections
import faulthandler
import math
import os
import pickle
import signal
import sys
import threading
import time
import traceback
from typing import TYPE_CHECKING, Any

import numpy as np

from ._channel import Channel
from ._script import Misuse, Script
from .damaged import Damaged
from .pictures import Planes

if TYPE_CHECKING:
    from .pictures import Arrays

CACHE_BYTES = 256 << 20
PARENT_CHECK_SECONDS = 0.5


class PictureCache:
    """The finished pictures that were used last, so that each crosses the pipe once."""

    def __init__(self) -> None:
        self.entries: collections.OrderedDict[tuple[int, str], Arrays] = collections.OrderedDict()
        self._bytes = 0

    def add(self, key: tuple[int, str], arrays: Arrays) -> None:
        self.entries[key] = arrays
        self._bytes += sum(array.nbytes for array in arrays.values())
        while self._bytes > CACHE_BYTES and len(self.entries) > 1:
            self._bytes -= sum(array.nbytes for array in self.entries.popitem(last=False)[1].values())

    def copy_of(self, key: tuple[int, str]) -> Arrays:
        self.entries.move_to_end(key)
        return {name: array.copy() for name, array in self.entries[key].items()}


class DecoderSource:
    """Asks the decoder for what a method reads, while that method's call lasts."""

    def __init__(self, channel: Channel, cache: PictureCache, serials: list[int], damaged: Arrays) -> None:
        self._channel = channel
        self._cache = cache
        self._serials = serials
        self._damaged = {name: damaged[name] for name in "yuv"}
        self._lock = threading.Lock()
        self.is_open = True

    def fetch(self, picture: int, part: str) -> Arrays:
        if picture == 0 and part == "samples":
            return self._damaged
        request = {"op": "fetch", "picture": picture, "part": part}
        key = (self._serials[picture], part)
        with self._lock:
            if key[0] < 0:
                return self._ask(request)
            if key not in self._cache.entries or not self.is_open:
                self._cache.add(key, self._ask(request))
            return self._cache.copy_of(key)

    def repair(self, method: str) -> Arrays:
        with self._lock:
            return self._ask({"op": "repair", "method": str(method)})

    def _ask(self, request: dict[str, Any]) -> Arrays:
        if not self.is_open:
            raise RuntimeError("this picture came with an earlier call; keep its arrays in damaged.state")
        self._channel.send(request)
        header, arrays = self._channel.receive()
        if "refusal" in header:
            raise ValueError(header["refusal"])
        return arrays


class Worker:
    def __init__(self, channel: Channel) -> None:
        self._channel = channel
        self._cache = PictureCache()
        self._scripts: dict[int, Script] = {}

    def serve(self) -> None:
        self._channel.send({"op": "done", "version": f"Python {sys.version.split()[0]}, NumPy {np.__version__}"})
        while True:
            request, arrays = self._channel.receive()
            try:
                header, result = self._answer(request, arrays)
            except BaseException as error:
                header, result = describe(error), {}
            self._channel.send({"op": "done", **header}, result)

    def _answer(self, request: dict[str, Any], arrays: Arrays) -> tuple[dict[str, Any], Arrays]:
        if request["op"] == "load":
            self._scripts[request["script"]] = Script(request["file"], request["entry"], request["options"])
            return {}, {}
        script = self._scripts[request["script"]]
        with script.entered():
            if request["op"] == "conceal":
                return {}, self._conceal(script, request, arrays)
            return measure(script, request, arrays), {}

    def _conceal(self, script: Script, request: dict[str, Any], arrays: Arrays) -> Arrays:
        source = DecoderSource(self._channel, self._cache, request["serials"], arrays)
        damaged = Damaged(request["description"], arrays["lost"], source)
        if arrays["state"].size:
            damaged.state = pickle.loads(arrays["state"].tobytes())
        try:
            returned = script.call((damaged.view, damaged.time), damaged)
        finally:
            source.is_open = False
        if returned is not None and returned is not damaged:
            raise Misuse("conceal returned a value; write into damaged.y, damaged.u and damaged.v instead")
        state = np.frombuffer(pickle.dumps(damaged.state) if damaged.state else b"", np.uint8)
        return {**damaged._samples, "origins": damaged._origins, "motion": damaged._motion, "state": state}


def measure(script: Script, request: dict[str, Any], arrays: Arrays) -> dict[str, Any]:
    picture = Planes(lambda: {name: arrays[name] for name in "yuv"})
    reference = Planes(lambda: {name: arrays["reference_" + name] for name in "yuv"})
    value = script.call(request["frame"], picture, reference)
    if value is None:
        raise Misuse("measure returned nothing; return a number")
    if not math.isfinite(float(value)):
        raise Misuse(f"measure returned {float(value)} for frame {request['frame']}")
    return {"value": float(value)}


def describe(error: BaseException) -> dict[str, Any]:
    """A line for the results, and the traceback without this package's frames."""
    if isinstance(error, Misuse):
        return {"op": "failed", "reason": str(error), "traceback": ""}
    report = traceback.TracebackException.from_exception(error)
    own = os.path.dirname(__file__)
    report.stack[:] = [frame for frame in report.stack if os.path.dirname(frame.filename) != own]
    place = "".join(f" ({os.path.basename(frame.filename)}, line {frame.lineno})" for frame in report.stack[-1:])
    return {"op": "failed", "reason": f"{type(error).__name__}: {error}{place}", "traceback": "".join(report.format())}


def exit_with(parent: int) -> None:
    """A parent that is killed outright cannot end a worker that is busy."""
    while os.getppid() == parent:
        time.sleep(PARENT_CHECK_SECONDS)
    os._exit(1)


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    faulthandler.enable(all_threads=False)
    if sys.platform != "win32":
        faulthandler.register(signal.SIGTERM, all_threads=False, chain=True)
    threading.Thread(target=exit_with, args=(os.getppid(),), daemon=True).start()
    Worker(Channel()).serve()
