"""What a Python method or metric is given, and loaders for the files that mvconceal writes."""

from .damaged import Damaged, NeighbourView
from .files import Dataset, Sample, load_results
from .pictures import MacroblockType, Picture, Planes, Status

__all__ = [
    "Damaged",
    "Dataset",
    "MacroblockType",
    "NeighbourView",
    "Picture",
    "Planes",
    "Sample",
    "Status",
    "load_results",
]
