"""A user's file, loaded once for each set of options."""

from __future__ import annotations

import contextlib
import os
import random
import sys
import types
import weakref
import zlib
from typing import Any, Iterator, Mapping

import numpy as np

MODULE = "mvconceal_script"


class Misuse(Exception):
    """A fault that needs no traceback."""


class Options(Mapping[str, str]):
    """The options of a spec. It notes which are read, so that a mistyped one is not passed over."""

    def __init__(self, values: Mapping[str, str], read: set[str]) -> None:
        self._values = values
        self._read = read

    def __getitem__(self, key: str) -> str:
        self._read.add(key)
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return repr(self._values)


class Script:
    """Scripts share a process, so each has its own copies of the modules that lie beside it."""

    def __init__(self, file: str, entry: str, options: Mapping[str, str]) -> None:
        self._directory = os.path.dirname(file)
        self._options = options
        module = types.ModuleType(MODULE)
        module.__file__ = file
        self._modules = {MODULE: module}
        self._path = [self._directory, *sys.path]
        with self.entered(), open(file, "rb") as source:
            self._seed()
            exec(compile(source.read(), file, "exec", dont_inherit=True), module.__dict__)
            if not callable(getattr(module, entry, None)):
                raise Misuse(f"it defines no function {entry}")
            self._function = getattr(module, entry)
            self._seed()
            self._set_up(module)

    def _set_up(self, module: types.ModuleType) -> None:
        read: set[str] = set()
        options = Options(self._options, read)
        kept = weakref.ref(options)
        if hasattr(module, "setup"):
            module.setup(options)
        del options
        unread = [key for key in self._options if key not in read]
        if unread and kept() is None:
            known = f"; it reads {', '.join(sorted(read))}" if read else ""
            raise Misuse(f"no setup(options) in it reads the option '{unread[0]}'{known}")

    def call(self, occasion: object, *arguments: object) -> Any:
        """Calls the function, with random numbers that depend on the options and the occasion alone."""
        self._seed(occasion)
        return self._function(*arguments)

    def _seed(self, occasion: object = None) -> None:
        seed = zlib.crc32(repr((sorted(self._options.items()), occasion)).encode())
        random.seed(seed)
        np.random.seed(seed)
        if "torch" in sys.modules:
            sys.modules["torch"].manual_seed(seed)

    @contextlib.contextmanager
    def entered(self) -> Iterator[None]:
        """Puts its own modules and search path in place."""
        path = sys.path[:]
        sys.path[:] = self._path
        sys.modules.update(self._modules)
        before = len(sys.modules)
        try:
            yield
        finally:
            if len(sys.modules) != before:
                self._modules.update(
                    {name: each for name, each in sys.modules.copy().items() if self._lies_beside(name)}
                )
            for name in self._modules:
                sys.modules.pop(name, None)
            self._path = sys.path[:]
            sys.path[:] = path

    def _lies_beside(self, name: str) -> bool:
        top = name.partition(".")[0]
        spec = getattr(sys.modules.get(top), "__spec__", None)
        places = [] if spec is None else spec.submodule_search_locations or [spec.origin or ""]
        return top != __package__ and any(os.path.dirname(place) == self._directory for place in places)
