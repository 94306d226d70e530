"""The picture that a method repairs, with all else that a receiver has."""

from __future__ import annotations

import functools
from typing import TYPE_CHECKING, Any, Literal, Mapping, NamedTuple, Protocol

import numpy as np

from .pictures import MACROBLOCK, Picture, enlarge

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

    from .pictures import Arrays

UNMARKED = -1
SPATIAL = -2
LONGEST_VECTOR = 8191


class Source(Protocol):
    """Where the arrays come from: the decoder, or a dataset's file."""

    def fetch(self, picture: int, part: str) -> Arrays:
        """The "samples" or the "syntax" of a picture; picture 0 is the damaged one."""

    def repair(self, method: str) -> Arrays:
        """The damaged picture's planes as that method leaves them."""


class Offset(NamedTuple):
    """From one camera to another, in any one unit: x to the right, y down and z forward."""

    x: float
    y: float
    z: float


class NeighbourView(NamedTuple):
    """Another view of the same instant, and its camera's position minus this one's, if positions are known."""

    picture: Picture
    offset: Offset | None


class Damaged(Picture):
    """A picture with lost macroblocks, which are black. Write their samples in place; other writes are ignored."""

    def __init__(self, description: Mapping[str, Any], lost: NDArray[np.bool_], source: Source) -> None:
        facts = description["pictures"]
        super().__init__(facts[0], functools.partial(source.fetch, 0))
        self._source = source
        self._others = {i: Picture(facts[i], functools.partial(source.fetch, i)) for i in range(1, len(facts))}
        self._buffers: Mapping[str, list[int]] = description["buffered"]
        self._origins = np.full(lost.shape, UNMARKED, "<i2")
        self._motion = np.zeros((*lost.shape, 2), "<i2")
        self.lost = lost
        """For each macroblock, whether it is lost."""
        self.time_step: int = description["time_step"]
        """The usual difference in time from one picture to the next."""
        self.references = [[self._others[i] for i in entries] for entries in description["references"]]
        """Reference lists 0 and 1, with their inter-view entries. Either may be empty."""
        self.views = [
            NeighbourView(self._others[view["picture"]], Offset(*view["offset"]) if "offset" in view else None)
            for view in description["views"]
        ]
        """The views of this instant that are decoded already, nearest camera first."""
        self.upcoming = [self._others[i] for i in description["upcoming"]]
        """Trial decodes of this instant's later views, and of the look-ahead that the spec declares."""
        self.state: dict[Any, Any] = {}
        """Kept from one damaged picture of a decode to the next. It must be fit to pickle."""

    @functools.cached_property
    def lost_samples(self) -> NDArray[np.bool_]:
        """For each sample of y, whether it is lost."""
        return enlarge(self.lost, MACROBLOCK)

    @functools.cached_property
    def lost_chroma(self) -> NDArray[np.bool_]:
        """For each sample of u or v, whether it is lost."""
        return enlarge(self.lost, MACROBLOCK // 2)

    def buffered(self, view: int | None = None) -> list[Picture]:
        """A view's decoded pictures of other instants, nearest first, earlier before later; by default this one's."""
        return [self._others[i] for i in self._buffers.get(str(self.view if view is None else view), [])]

    def paste(self, source: Picture) -> None:
        """Copies the lost macroblocks from the same places in another picture, and marks them so."""
        self._fill(source._samples)
        self.mark(source)

    def repair(self, method: str) -> None:
        """Fills the lost macroblocks by a Java method's spec, with its vectors. It works once for a picture."""
        self._fill(self._source.repair(method))

    def _fill(self, planes: Arrays) -> None:
        rows, columns = self.lost.shape
        for name, side in (("y", MACROBLOCK), ("u", MACROBLOCK // 2), ("v", MACROBLOCK // 2)):
            own, other = (
                each[name].reshape(rows, side, columns, side).swapaxes(1, 2) for each in (self._samples, planes)
            )
            own[self.lost] = other[self.lost]

    def mark(
        self, source: Picture | Literal["spatial"], vectors: ArrayLike = (0, 0), where: ArrayLike | None = None
    ) -> None:
        """Says where lost macroblocks came from, for the results and for direct prediction. It writes no sample.

        vectors is x and y in quarter samples, once or for each macroblock; where chooses among the macroblocks.
        """
        origins: dict[object, int] = {"spatial": SPATIAL, **{picture: i for i, picture in self._others.items()}}
        if source not in origins:
            raise ValueError(f"{source!r} is neither 'spatial' nor one of the pictures that came with this one")
        chosen = self.lost if where is None else self.lost & np.asarray(where, bool)
        motion = np.rint(np.broadcast_to(vectors, self._motion.shape)[chosen])
        if not (np.abs(motion) <= LONGEST_VECTOR).all():
            raise ValueError(f"a vector may reach {LONGEST_VECTOR} quarter samples")
        self._origins[chosen] = origins[source]
        self._motion[chosen] = motion
