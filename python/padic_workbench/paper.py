"""The puzzles and the figures of Greg Baker's paper, computed afresh."""

from typing import Any, NamedTuple

from . import _native
from ._frame import Frame
from ._loading import content, load

__all__ = ["Figure", "puzzles", "reproduce", "seeds", "standard"]


class Figure(NamedTuple):
    """A published figure beside ours. `agrees` is None where it is not judged."""

    table: str
    figure: str
    published: str
    computed: str
    agrees: bool | None


def standard(**options: object) -> Frame:
    """The puzzle that the paper works through. The options are those of `load`."""
    return load(_native.standard_puzzle(), **options)


def puzzles(**options: object) -> list[Frame]:
    """The 18 carved puzzles: six each of 36, 30 and 26 clues."""
    return [load(text, **options) for text, _ in _native.carved_puzzles()]


def seeds() -> list[int]:
    """The seed with which the paper solves each carved puzzle."""
    return [seed for _, seed in _native.carved_puzzles()]


def reproduce(euler_puzzles: Any = None) -> list[Figure]:
    """The paper's figures. Those on powers of two need the 50 puzzles of Project Euler problem 96."""
    data = None if euler_puzzles is None else content(euler_puzzles)[0]
    return [Figure(*fields) for fields in _native.reproduce(data)]
