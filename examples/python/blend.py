"""A small network that blends predictions of each lost macroblock, sample by sample. Chroma stays as OBMA left it."""

from __future__ import annotations

from typing import Any, Mapping

import numpy as np
import torch
from mvconceal import Damaged, Picture
from numpy.typing import NDArray
from torch import nn

START = "obma:intra=temporal"
REFERENCES = 2
BLOCK = 16
BORDER = 8
SIDE = BLOCK + 2 * BORDER
INNER = slice(BORDER, BORDER + BLOCK)
# The 4x4 blocks whose vectors are tried, as rows and columns from the macroblock's first: two on each side.
NEIGHBOURS = [(-1, 0), (-1, 3), (4, 0), (4, 3), (0, -1), (3, -1), (0, 4), (3, 4)]
CANDIDATES = 1 + len(NEIGHBOURS)

Samples = NDArray[np.float32]


def window(plane: NDArray[Any], top: int, left: int, vector: tuple[int, int] = (0, 0)) -> Samples:
    """A macroblock with its border, moved by a vector in quarter samples."""
    (x, across), (y, down) = divmod(vector[0], 4), divmod(vector[1], 4)
    steps = np.arange(SIDE + 1) - BORDER
    area = plane.take(top + y + steps, axis=0, mode="clip").take(left + x + steps, axis=1, mode="clip")
    rows = area[:-1] * (1 - down / 4) + area[1:] * (down / 4)
    return np.asarray(rows[:, :-1] * (1 - across / 4) + rows[:, 1:] * (across / 4), np.float32)


def along_neighbour(
    damaged: Damaged, known: Mapping[tuple[int, int], Picture], top: int, left: int, side: int
) -> list[Samples]:
    """The predictions along the vectors of one neighbouring block, if it has any."""
    row, column = top // 4 + NEIGHBOURS[side][0], left // 4 + NEIGHBOURS[side][1]
    if not (0 <= row < damaged.vectors.shape[1] and 0 <= column < damaged.vectors.shape[2]):
        return []
    predictions = []
    for at in ((0, row, column), (1, row, column)):
        source = known.get((int(damaged.target_views[at]), int(damaged.target_times[at])))
        if source is not None:
            x, y = damaged.vectors[at].tolist()
            predictions.append(window(source.y, top, left, (x, y)))
    return predictions


def features(damaged: Damaged) -> Samples:
    """For each lost macroblock: OBMA's repair, the prediction by each neighbour, and which samples were received."""
    damaged.repair(START)
    known = {(each.view, each.time): each for entries in damaged.references for each in entries[:REFERENCES]}
    received = ~damaged.lost_samples
    patches = []
    for top, left in BLOCK * np.argwhere(damaged.lost):
        repaired = window(damaged.y, top, left)
        sides = [along_neighbour(damaged, known, top, left, side) or [repaired] for side in range(len(NEIGHBOURS))]
        patches.append([repaired, *(sum(each) / len(each) for each in sides), window(received, top, left)])
    return np.array(patches, np.float32)


class Blender(nn.Module):
    """Weighs the candidates by how well each fits around the hole, and adds a correction."""

    def __init__(self, width: int = 32) -> None:
        super().__init__()
        self.layers = nn.Sequential(
            nn.Conv2d(2 * CANDIDATES, width, 4, stride=4),
            nn.ReLU(),
            nn.Conv2d(width, width, 3, padding=1),
            nn.ReLU(),
            nn.Conv2d(width, width, 3, padding=2, dilation=2),
            nn.ReLU(),
            nn.Conv2d(width, CANDIDATES + 1, 3),
            nn.Upsample(scale_factor=4, mode="bilinear"),
        )

    def forward(self, patches: torch.Tensor) -> torch.Tensor:
        candidates, received = patches[:, :-1], patches[:, -1:]
        difference = candidates[:, 1:] - candidates[:, :1]
        misfit = torch.log1p(difference.abs())
        signed = torch.tanh(difference / 16)
        inputs = torch.cat([misfit * received, signed, misfit.mean(1, keepdim=True), received], 1)
        outputs = self.layers(inputs)[..., 4:-4, 4:-4]
        blend = (outputs[:, 1:].softmax(1) * candidates[..., INNER, INNER]).sum(1)
        return torch.add(blend, outputs[:, 0])


network = Blender()


def setup(options: Mapping[str, str]) -> None:
    network.load_state_dict(torch.load(options["weights"]))
    network.eval()


def conceal(damaged: Damaged) -> None:
    with torch.no_grad():
        blocks = network(torch.from_numpy(features(damaged))).round().clamp(0, 255).numpy()
    for (top, left), block in zip(BLOCK * np.argwhere(damaged.lost), blocks):
        damaged.y[top : top + BLOCK, left : left + BLOCK] = block
