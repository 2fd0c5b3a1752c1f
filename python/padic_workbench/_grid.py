"""A Sudoku's grid."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ._native import Compiled


class Grid:
    """Rows of numbers, with 0 for a blank. A notebook shows its regions, and its clues in bold."""

    def __init__(
        self, side: int, values: Sequence[int | Fraction], clues: Sequence[int], regions: Sequence[int]
    ) -> None:
        self._rows = [list(values[row * side : (row + 1) * side]) for row in range(side)]
        self._clues = clues
        self._regions = regions

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, row: int) -> list[int | Fraction]:
        return self._rows[row]

    def __iter__(self) -> Iterator[list[int | Fraction]]:
        return iter(self._rows)

    def __repr__(self) -> str:
        width = len(str(len(self)))
        return "\n".join(" ".join(str(value or ".").rjust(width) for value in row) for row in self)

    def _repr_html_(self) -> str:
        places = range(len(self))
        rows = ("".join(self._cell_html(row, column) for column in places) for row in places)
        body = "".join(f"<tr style='background:none'>{cells}</tr>" for cells in rows)
        return f"<table style='border-collapse:collapse;border:2px solid'>{body}</table>"

    def _cell_html(self, row: int, column: int) -> str:
        side = len(self)
        cell = row * side + column
        style = "width:2em;height:2em;padding:0;text-align:center;border:1px solid #999"
        if column == 0 or self._regions[cell] != self._regions[cell - 1]:
            style += ";border-left:2px solid"
        if row == 0 or self._regions[cell] != self._regions[cell - side]:
            style += ";border-top:2px solid"
        if self._clues[cell]:
            style += ";font-weight:bold"
        return f"<td style='{style}'>{self._rows[row][column] or ''}</td>"


def grid_of(compiled: Compiled, x: Sequence[int | Fraction] | None = None) -> Grid | None:
    """A point as a grid, or else the clues. It is None unless the problem is a Sudoku."""
    layout = compiled.grid()
    if layout is None:
        return None
    side, clues, regions = layout
    return Grid(side, clues if x is None else x, clues, regions)
