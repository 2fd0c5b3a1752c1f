"""A problem, compiled to its rows."""

import csv
import io
import time
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ._arguments import DEFAULT_SECONDS, need, seconds, whole_number, whole_or_none
from ._display import html_table, html_text, show_progress
from ._grid import Grid, grid_of
from ._native import Compiled, Run, State
from ._points import point
from ._result import Result

if TYPE_CHECKING:
    import pandas

# Between two slices of a search, Python hears Ctrl-C.
SLICE_SECONDS = 0.1
ROWS_SHOWN = 8
TEXT_COLUMNS = ("row", "role", "terms")


@dataclass(frozen=True)
class Explanation:
    """Why the floor cannot be reached. An item is a Sudoku's cell, such as "r1c1", or the number of a line.

    Where `required_only` is true, only the required lines were considered, so a repair lets those lines hold.
    """

    reachable: bool | None
    conflict: list[int | str]
    repairs: list[int | str]
    turns: list[str]
    finished: bool
    required_only: bool = False


class Frame:
    """A signed p-adic regression. `load` makes one, and its length is its number of rows."""

    def __init__(self, compiled: Compiled) -> None:
        self._compiled = compiled

    @property
    def kind(self) -> str:
        return self._compiled.kind()

    @property
    def prime(self) -> int:
        return self._compiled.prime()

    @cached_property
    def floor(self) -> Fraction | None:
        """The loss of a solution. It is None where a hypothesis of the theorem is broken."""
        return self._compiled.floor()

    @cached_property
    def names(self) -> list[str]:
        return self._compiled.names()

    @cached_property
    def domains(self) -> list[list[int | Fraction]]:
        """The values that each coefficient may take, ascending."""
        return self._compiled.domains()

    @property
    def grid(self) -> Grid | None:
        """The clues, if this is a Sudoku."""
        return grid_of(self._compiled)

    def __len__(self) -> int:
        return self._compiled.row_count()

    def to_text(self) -> str:
        """The problem as it was understood."""
        return self._compiled.to_text()

    def to_csv(self) -> str:
        return self._compiled.to_csv()

    def to_pandas(self) -> "pandas.DataFrame":
        """The rows, with exact numbers. Past 100 coefficients, one `terms` column stands for them all."""
        library = need("pandas", "to_pandas()")
        headings, *rows = csv.reader(io.StringIO(self.to_csv()))
        columns = {
            heading: [row[place] if heading in TEXT_COLUMNS else _exact(row[place]) for row in rows]
            for place, heading in enumerate(headings)
        }
        table: pandas.DataFrame = library.DataFrame(columns)
        return table

    def loss(self, x: Iterable[Any]) -> Fraction:
        """The exact loss at any rational point."""
        return self._compiled.loss(point(self._compiled, x))

    def state(self, x: Iterable[Any]) -> State:
        """A point on the domain, for a search of one's own."""
        return State(self._compiled, point(self._compiled, x))

    def solve(
        self,
        method: str = "auto",
        seed: int = 0,
        time_limit: float | None = DEFAULT_SECONDS,
        *,
        max_steps: int | None = None,
        restarts: int | None = None,
        progress: bool | Callable[[Result], object] = False,
    ) -> Result:
        """Searches for the least loss. `progress` prints a line, or is called with the best so far."""
        if not isinstance(method, str):
            raise ValueError(f"method: found {type(method).__name__}, expected a name; compare() takes a function")
        limit = seconds(time_limit)
        run, result = self._search(method, seed, limit, max_steps, restarts, progress)
        warning = run.uniqueness_warning(limit - result.seconds)
        if warning is None:
            return result
        warnings.warn(warning, stacklevel=2)
        return replace(result, warnings=[*result.warnings, warning])

    def _search(
        self,
        method: str,
        seed: int,
        limit: float,
        max_steps: int | None,
        restarts: int | None,
        progress: bool | Callable[[Result], object] = False,
    ) -> tuple[Run, Result]:
        began = time.perf_counter()
        limits = whole_or_none("max_steps", max_steps), whole_or_none("restarts", restarts)
        run = Run(self._compiled, method, whole_number("seed", seed), *limits)
        while True:
            is_finished = run.advance(min(SLICE_SECONDS, limit - (time.perf_counter() - began)))
            taken = time.perf_counter() - began
            is_over = is_finished or taken >= limit
            if not is_over and not progress:
                continue
            result = Result(self._compiled, seconds=taken, warnings=self._compiled.warnings(), **run.result())
            if callable(progress):
                progress(result)
            elif progress:
                show_progress(f"{result.steps:,} steps, best loss {result.loss}", is_over)
            if is_over:
                return run, result

    def explain(self, time_limit: float | None = DEFAULT_SECONDS) -> Explanation:
        """A conflict with nothing to spare, and every item whose removal alone would mend it."""
        return Explanation(**self._compiled.explain(seconds(time_limit)))

    def count(self, time_limit: float | None = DEFAULT_SECONDS, limit: int | None = None) -> int:
        """The number of solutions, or `limit` if there are as many. Raises TimeoutError if that is not settled."""
        limit = whole_or_none("limit", limit)
        found, is_complete = self._compiled.count(seconds(time_limit), limit)
        if limit is not None and found >= limit:
            return limit
        if not is_complete:
            raise TimeoutError(f"time ran out, with at least {found:,} solutions; raise time_limit, or give a limit")
        return found

    def _summary(self) -> str:
        floor = "no floor" if self.floor is None else f"floor {self.floor}"
        return f"{self._compiled.summary()}; {len(self):,} rows, p = {self.prime}, {floor}"

    def __repr__(self) -> str:
        return f"<Frame: {self._summary()}>"

    def _repr_html_(self) -> str:
        grid = "" if self.grid is None else self.grid._repr_html_()
        rows = html_table(["row", "role", "form", "target", "weight"], self._compiled.first_rows(ROWS_SHOWN))
        more = f"<p>and {len(self) - ROWS_SHOWN:,} more rows</p>" if len(self) > ROWS_SHOWN else ""
        return f"<p>{html_text(self._summary())}</p>{grid}{rows}{more}"


def _exact(text: str) -> int | Fraction | None:
    if "." in text or "/" in text:
        return Fraction(text)
    return int(text) if text else None
