"""Trains the network of blend.py on directories that `mvconceal dataset` wrote."""

from __future__ import annotations

import argparse

import numpy as np
import torch
from blend import BLOCK, Blender, features
from mvconceal import Dataset

BATCH = 64
LEARNING_RATE = 3e-3
REPORTS = 10


def load(directories: list[str]) -> tuple[torch.Tensor, torch.Tensor]:
    patches, targets = [], []
    for directory in directories:
        for sample in Dataset(directory):
            patches.append(features(sample.damaged).astype(np.float16))
            for top, left in BLOCK * np.argwhere(sample.damaged.lost):
                targets.append(sample.target.y[top : top + BLOCK, left : left + BLOCK].copy())
    return torch.from_numpy(np.concatenate(patches)), torch.from_numpy(np.array(targets))


def train(patches: torch.Tensor, targets: torch.Tensor, steps: int) -> Blender:
    network = Blender()
    optimiser = torch.optim.Adam(network.parameters())
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, LEARNING_RATE, total_steps=steps)
    errors = []
    for step in range(1, steps + 1):
        chosen = torch.randint(len(patches), (BATCH,))
        error = (network(patches[chosen].float()) - targets[chosen]).square().mean((1, 2))
        optimiser.zero_grad()
        # The root keeps a few hopeless blocks from steering the training.
        (error + 1).sqrt().mean().backward()
        optimiser.step()
        schedule.step()
        errors.append(error.mean().item())
        if step % max(1, steps // REPORTS) == 0:
            print(f"step {step}: mean squared error {np.mean(errors):.1f}", flush=True)
            errors.clear()
    return network


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("datasets", nargs="+")
    parser.add_argument("--steps", type=int, default=3000)
    parser.add_argument("-o", "--output", required=True)
    arguments = parser.parse_args()
    torch.manual_seed(1)
    torch.set_num_threads(1)
    patches, targets = load(arguments.datasets)
    print(f"{len(patches)} lost macroblocks", flush=True)
    torch.save(train(patches, targets, arguments.steps).state_dict(), arguments.output)


if __name__ == "__main__":
    main()
