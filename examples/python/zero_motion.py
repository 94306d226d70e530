"""The built-in methods copy and frame-copy, in Python. It gives the same bytes."""

from mvconceal import Damaged


def conceal(damaged: Damaged) -> None:
    past = [picture for picture in damaged.buffered() if picture.time < damaged.time]
    own = [picture for entries in damaged.references for picture in entries if picture.view == damaged.view]
    sources = own or damaged.buffered() or [view.picture for view in damaged.views]
    if damaged.lost.all():
        sources = past or sources
    elif damaged.type == "I":
        sources = []

    if sources:
        damaged.paste(sources[0])
    else:
        damaged.repair("wpa")
