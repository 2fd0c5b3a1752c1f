"""Methods over many seeds. A run that is not solved counts as longer than any that is."""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from ._arguments import DEFAULT_SECONDS, need, seconds, whole_number
from ._display import axes_for, html_table, show_progress, text_table
from ._frame import Frame
from ._native import State, comparison_notes, summarise
from ._result import Result

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes

Method: TypeAlias = str | Callable[[Frame, int], State]
# The fields of a `Trial` from its status on.
Measured: TypeAlias = tuple[str, Fraction, int, int | None, float, str, bool]

HEADINGS = ["method", "solved", "share", "median steps", "median moves priced", "median seconds"]


@dataclass(frozen=True)
class Trial:
    """One run. `instance` counts the frames from 1, and `solved` says whether the point meets every constraint."""

    method: str
    instance: int
    seed: int
    status: str
    loss: Fraction
    steps: int
    evaluated_moves: int | None
    seconds: float
    verdict: str = "not-finished"
    solved: bool = False


class Estimate(NamedTuple):
    """A figure with its 95% interval. Infinity stands for "beyond the cut-off"."""

    value: float
    low: float
    high: float
    text: str


@dataclass(frozen=True)
class Summary:
    """One method's share of runs that are solved, and its medians."""

    runs: int
    solved: int
    share: Estimate
    steps: Estimate
    evaluated_moves: Estimate | None
    seconds: Estimate


class Comparison:
    """Every run, and a summary for each method."""

    def __init__(self, trials: list[Trial]) -> None:
        self.trials = trials
        names = dict.fromkeys(trial.method for trial in trials)
        self.summaries = {name: _summary([trial for trial in trials if trial.method == name]) for name in names}

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each run."""
        table: pandas.DataFrame = need("pandas", "to_pandas()").DataFrame([asdict(trial) for trial in self.trials])
        return table

    def plot(self, by: Literal["seconds", "steps", "evaluated_moves"] = "seconds", ax: "Axes | None" = None) -> "Axes":
        """Draws each method's share solved against a measure. The legend names a method that does not count it."""
        if by not in ("seconds", "steps", "evaluated_moves"):
            raise ValueError(f"by: found {by!r}, expected seconds, steps or evaluated_moves")
        axes = axes_for(ax)
        longest = max(getattr(trial, by) or 0 for trial in self.trials)
        for name, summary in self.summaries.items():
            if getattr(summary, by) is None:
                axes.plot([], [], linestyle="none", label=f"{name} (not counted)")
                continue
            amounts = sorted(getattr(run, by) for run in self.trials if run.method == name and summarise([run])[0])
            shares = [100 * solved / summary.runs for solved in range(len(amounts) + 1)]
            axes.step([min(amounts, default=0), *amounts, longest], [*shares, shares[-1]], where="post", label=name)
        axes.set(xscale="log", xlabel=by.replace("_", " "), ylabel="percent solved", ylim=(-2, 102))
        axes.legend()
        return axes

    def _rows(self) -> list[list[str]]:
        return [
            [
                name,
                f"{own.solved:,} of {own.runs:,}",
                own.share.text,
                own.steps.text,
                own.evaluated_moves.text if own.evaluated_moves else "not counted",
                own.seconds.text,
            ]
            for name, own in self.summaries.items()
        ]

    def _note(self) -> str:
        return " ".join(comparison_notes(self.trials))

    def __repr__(self) -> str:
        return f"{text_table(HEADINGS, self._rows())}\n{self._note()}"

    def _repr_html_(self) -> str:
        return f"{html_table(HEADINGS, self._rows())}<p>{self._note()}</p>"


def compare(
    frames: Frame | Iterable[Frame],
    methods: Method | Iterable[Method] | Mapping[str, Method],
    seeds: int | Iterable[int] = 20,
    time_limit: float | None = DEFAULT_SECONDS,
    *,
    max_steps: int | None = None,
    restarts: int | None = None,
    progress: bool = False,
) -> Comparison:
    """Runs each method on each frame, with the seeds 0 to `seeds` - 1.

    A method is a name, or a function of a frame and a seed that returns its `State`. That state's point is evaluated
    again. A function cannot be stopped, so a run of it that passes the time limit counts as cut off.
    """
    instances = list(frames) if isinstance(frames, Iterable) else [frames]
    if not instances or not all(isinstance(frame, Frame) for frame in instances):
        raise ValueError("frames: expected a frame from load(), or a list of them")
    named = _named(methods)
    if not named or not all(isinstance(method, str) or callable(method) for method in named.values()):
        raise ValueError("methods: expected names of methods, or functions of a frame and a seed")
    seed_list = _seeds(seeds)
    if not seed_list:
        raise ValueError("seeds: expected at least one")
    limit = seconds(time_limit)

    trials: list[Trial] = []
    total = len(instances) * len(named) * len(seed_list)
    for instance, frame in enumerate(instances, start=1):
        for seed in seed_list:
            for name, method in named.items():
                if isinstance(method, str):
                    measured = _measured(frame._search(method, seed, limit, max_steps, restarts)[1])
                else:
                    measured = _run_own(name, method, frame, seed, limit)
                trials.append(Trial(name, instance, seed, *measured))
                if progress:
                    show_progress(f"{len(trials):,} of {total:,} runs", len(trials) == total)
    return Comparison(trials)


def _seeds(seeds: int | Iterable[int]) -> Sequence[int]:
    if isinstance(seeds, Iterable):
        return [whole_number("seeds", seed) for seed in seeds]
    return range(whole_number("seeds", seeds))


def _named(methods: Method | Iterable[Method] | Mapping[str, Method]) -> dict[str, Method]:
    if isinstance(methods, Mapping):
        return dict(methods)
    named: dict[str, Method] = {}
    for method in [methods] if isinstance(methods, str) or not isinstance(methods, Iterable) else methods:
        name = method if isinstance(method, str) else getattr(method, "__name__", type(method).__name__)
        named[f"{name} ({len(named) + 1})" if name in named else name] = method
    return named


def _measured(run: Result) -> Measured:
    return run.status, run.loss, run.steps, run.evaluated_moves, run.seconds, run.verdict, run.solved


def _run_own(name: str, search: Callable[[Frame, int], State], frame: Frame, seed: int, limit: float) -> Measured:
    began = time.perf_counter()
    state = search(frame, seed)
    taken = time.perf_counter() - began
    if not isinstance(state, State):
        raise ValueError(f"{name} returned {type(state).__name__}; it should return its State, from frame.state(x)")
    # A fresh state evaluates every row of this frame, whichever frame the search had.
    again = frame.state(state.x)
    status, verdict, solved = frame._compiled.judge(again.x) if taken <= limit else ("stopped", "not-finished", False)
    return status, again.loss, state.steps, state.evaluated_moves, taken, verdict, solved


def _summary(trials: list[Trial]) -> Summary:
    solved, share, steps, moves, taken = summarise(trials)
    return Summary(
        len(trials), solved, Estimate(*share), Estimate(*steps), Estimate(*moves) if moves else None, Estimate(*taken)
    )
