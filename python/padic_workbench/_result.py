"""What a built-in search found."""

import re
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING, TypeVar

from ._display import axes_for, html_table, html_text
from ._grid import Grid, grid_of
from ._native import Compiled

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_SHOWN = 40

T = TypeVar("T")


def _part(parts: tuple[T, ...] | None, place: int) -> T | None:
    return None if parts is None else parts[place]


@dataclass(frozen=True, repr=False)
class Result:
    """The best point of a search, evaluated again over all rows.

    It has the fields of the command's JSON, with None for one that the command would leave out. `verdict` is "solved",
    "best-possible", "no-solution" or "not-finished", and `description` says the same in sentences.
    """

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
    verdict: str = "not-finished"
    solved: bool = False
    feasible: bool | None = None
    solver_help: str = "none"
    proved_by: str | None = None
    objective_bound: int | None = None
    cost: int | Fraction | None = None
    cost_bound: int | Fraction | None = None
    complete: bool | None = None
    description: str = ""
    warnings: list[str] = field(default_factory=list)

    @property
    def kind(self) -> str:
        return self._compiled.kind()

    @property
    def prime(self) -> int:
        return self._compiled.prime()

    @property
    def rows(self) -> int:
        return self._compiled.row_count()

    @property
    def floor(self) -> Fraction | None:
        return self._compiled.floor()

    @property
    def coefficients(self) -> list[int | Fraction]:
        """The point with its false labels written out, as `Frame.loss` takes it."""
        return self._compiled.labelled(self.x)

    @property
    def skipped(self) -> list[int]:
        """The numbers of the lines that were neither used, blank nor comments."""
        return self._compiled.skipped()

    @property
    def colours(self) -> int | None:
        """The colours used, if the fewest were asked for."""
        return _part(self._compiled.fewest_colours(), 0)

    @property
    def colours_at_least(self) -> int | None:
        """The colours proved to be needed, if the fewest were asked for."""
        return _part(self._compiled.fewest_colours(), 1)

    @property
    def title(self) -> str | None:
        return _part(self._compiled.about(), 0)

    @property
    def setter(self) -> str | None:
        return _part(self._compiled.about(), 1)

    @property
    def rules_text(self) -> str | None:
        return _part(self._compiled.about(), 2)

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
        if losses and self.method == "exact" and self.loss < self.curve[-1][1]:
            # Under auto the curve is the walk's, and the walk did not find the point.
            axes.lines[-1].set_label("reweight")
            axes.plot(steps[-1:], [float(self.loss)], "s", label="found by an ordinary solver")
        if self.floor is not None:
            axes.axhline(float(self.floor), color="green", linestyle="--", label="floor")
        axes.set(xlabel="step", ylabel="loss")
        axes.legend()
        return axes

    def _summary(self) -> str:
        sentences = "".join(f"{line.removesuffix('.')}. " for line in self.description.splitlines())
        return f"{sentences}{self.status}: loss {self.loss}; {self.method}, {self.steps:,} steps, {self.seconds:.3f} s"

    def __repr__(self) -> str:
        return f"<Result: {self._summary()}>"

    def _repr_html_(self) -> str:
        summary = f"<p>{html_text(self._summary())}</p>"
        if self.grid is not None:
            return summary + self.grid._repr_html_()
        assignment = self.assignment
        more = f"<p>and {len(assignment) - MOST_SHOWN:,} more</p>" if len(assignment) > MOST_SHOWN else ""
        return summary + html_table(["name", "value"], islice(assignment.items(), MOST_SHOWN)) + more
