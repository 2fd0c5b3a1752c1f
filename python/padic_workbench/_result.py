"""What a built-in search found."""

import re
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING

from ._display import axes_for, html_table, html_text
from ._grid import Grid, grid_of
from ._native import Compiled

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_SHOWN = 40


@dataclass(frozen=True, repr=False)
class Result:
    """The best point of a search, evaluated again over all rows. `status` is "floor", "minimum" or "stopped"."""

    _compiled: Compiled
    status: str
    method: str
    x: list[int | Fraction]
    loss: Fraction
    lower_bound: Fraction | None
    steps: int
    restart: int
    steps_in_restart: int
    evaluated_moves: int | None
    solutions: int | None
    objective: int | None
    headline: str | None
    curve: list[tuple[int, Fraction]]
    seconds: float

    @property
    def assignment(self) -> dict[str, int | bool | str]:
        """The point in the problem's own names and values."""
        is_boolean = self._compiled.kind() in ("logic", "cnf", "wcnf")

        def typed(word: str) -> int | bool | str:
            if is_boolean and word in ("true", "false"):
                return word == "true"
            return int(word) if re.fullmatch(r"0|-?[1-9][0-9]*", word) else word

        words = self._compiled.value_names(self.x)
        return {name: typed(word) for name, word in zip(self._compiled.own_names(), words, strict=True)}

    @property
    def grid(self) -> Grid | None:
        """The point as a grid, if the problem is a Sudoku."""
        return grid_of(self._compiled, self.x)

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draws the loss by step, above the floor's line."""
        axes = axes_for(ax)
        steps = [step for step, _ in self.curve]
        losses = [float(loss) for _, loss in self.curve]
        axes.plot(steps, losses, drawstyle="steps-post", marker="o", markevery=[-1], label=self.method)
        floor = self._compiled.floor()
        if floor is not None:
            axes.axhline(float(floor), color="green", linestyle="--", label="floor")
        axes.set(xlabel="step", ylabel="loss")
        axes.legend()
        return axes

    def _summary(self) -> str:
        headline = f"{self.headline}. " if self.headline else ""
        return f"{headline}{self.status}: loss {self.loss}; {self.method}, {self.steps:,} steps, {self.seconds:.3f} s"

    def __repr__(self) -> str:
        return f"<Result: {self._summary()}>"

    def _repr_html_(self) -> str:
        summary = f"<p>{html_text(self._summary())}</p>"
        if self.grid is not None:
            return summary + self.grid._repr_html_()
        assignment = self.assignment
        more = f"<p>and {len(assignment) - MOST_SHOWN:,} more</p>" if len(assignment) > MOST_SHOWN else ""
        return summary + html_table(["name", "value"], islice(assignment.items(), MOST_SHOWN)) + more
