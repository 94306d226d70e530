"""Pictures as NumPy arrays, which are indexed by row and then by column."""

from __future__ import annotations

import enum
import functools
from typing import TYPE_CHECKING, Any, Callable, Mapping

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

    Arrays = Mapping[str, NDArray[Any]]

MACROBLOCK = 16


class Status(enum.IntEnum):
    """What became of a macroblock."""

    LOST = 0
    RECEIVED = 1
    CONCEALED = 2


class MacroblockType(enum.IntEnum):
    """How a macroblock is predicted; UNKNOWN if it did not arrive."""

    UNKNOWN = 0
    INTRA_4X4 = 1
    INTRA_8X8 = 2
    INTRA_16X16 = 3
    PCM = 4
    SKIP = 5
    DIRECT = 6
    INTER_16X16 = 7
    INTER_16X8 = 8
    INTER_8X16 = 9
    INTER_8X8 = 10


def enlarge(array: NDArray[Any], factor: int) -> NDArray[Any]:
    return array.repeat(factor, axis=1).repeat(factor, axis=0)


class Planes:
    """8-bit 4:2:0 samples. Assigning to a plane writes into it; floats are rounded and clipped."""

    def __init__(self, load: Callable[[], Arrays]) -> None:
        self._load_samples = load

    @functools.cached_property
    def _samples(self) -> Arrays:
        return self._load_samples()

    def _assign(self, name: str, values: ArrayLike) -> None:
        array = np.asarray(values)
        if array.dtype != np.uint8:
            if not np.isfinite(array).all():
                raise ValueError(f"the new plane {name} holds NaN or infinity")
            array = np.clip(np.rint(array), 0, 255)
        self._samples[name][...] = array

    @property
    def y(self) -> NDArray[np.uint8]:
        return self._samples["y"]

    @y.setter
    def y(self, values: NDArray[Any]) -> None:
        self._assign("y", values)

    @property
    def u(self) -> NDArray[np.uint8]:
        return self._samples["u"]

    @u.setter
    def u(self, values: NDArray[Any]) -> None:
        self._assign("u", values)

    @property
    def v(self) -> NDArray[np.uint8]:
        return self._samples["v"]

    @v.setter
    def v(self, values: NDArray[Any]) -> None:
        self._assign("v", values)

    def rgb(self) -> NDArray[np.float32]:
        """Rows, columns and three colours from 0 to 1, by BT.601 for limited range."""
        y = (self.y.astype(np.float32) - 16) / 219
        u, v = (enlarge(plane.astype(np.float32) - 128, 2) / 224 for plane in (self.u, self.v))
        colours = np.stack([y + 1.402 * v, y - 0.344136 * u - 0.714136 * v, y + 1.772 * u], axis=-1)
        return np.asarray(np.clip(colours, 0, 1), np.float32)


class Picture(Planes):
    """One view's picture at its coded size, a whole number of macroblocks. Its arrays are fetched on first use."""

    def __init__(self, facts: Mapping[str, Any], fetch: Callable[[str], Arrays]) -> None:
        super().__init__(lambda: fetch("samples"))
        self._fetch = fetch
        self.view: int = facts["view"]
        """The view id."""
        self.time: int = facts["time"]
        """The picture order count; only differences mean anything."""
        self.structure: str = facts["structure"]
        """frame, top-field or bottom-field. A field is a picture of half the height, and so are its references."""
        self.type: str = facts["type"]
        """I, P or B; UNKNOWN if no slice arrived."""
        self.is_reference: bool = facts["is_reference"]

    @functools.cached_property
    def _syntax(self) -> Arrays:
        return self._fetch("syntax")

    @property
    def status(self) -> NDArray[np.uint8]:
        """A Status for each macroblock."""
        return self._syntax["status"]

    @property
    def modes(self) -> NDArray[np.uint8]:
        """A MacroblockType for each macroblock."""
        return self._syntax["modes"]

    @property
    def qp(self) -> NDArray[np.uint8]:
        """The luma quantiser of each received macroblock; 0 for the others."""
        return self._syntax["qp"]

    @property
    def has_residual(self) -> NDArray[np.bool_]:
        """For each 4x4 block, whether it was received with coefficients."""
        return self._syntax["has_residual"]

    @property
    def vectors(self) -> NDArray[np.int16]:
        """By reference list and 4x4 block, x and y in quarter luma samples."""
        return self._syntax["vectors"]

    @property
    def target_views(self) -> NDArray[np.int32]:
        """By reference list and 4x4 block, the view that the vector points into; -1 where there is no vector."""
        return self._syntax["target_views"]

    @property
    def target_times(self) -> NDArray[np.int32]:
        """The time of the picture that each vector points into."""
        return self._syntax["target_times"]

    def __repr__(self) -> str:
        return f"<{self.type} picture of view {self.view} at time {self.time}>"
