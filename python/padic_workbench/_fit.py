"""The paper's digitwise regression."""

import csv
import io
from dataclasses import dataclass
from typing import Any

from . import _native
from ._arguments import as_list, is_sequence, whole_number, whole_or_none


@dataclass(frozen=True)
class Fit:
    """A linear law modulo `prime ** precision`. `precision` counts the digits that were recovered."""

    status: str
    prime: int
    precision: int
    names: list[str]
    coefficients: list[int]
    inliers: list[int]
    failure: str | None


def fit(
    X: Any, y: Any, prime: int, precision: int, *, intercept: bool = False, seed: int = 0, trials: int | None = None
) -> Fit:
    """Recovers a linear law from noisy samples, one digit at a time. `status` is "recovered" or "failed"."""
    rows = _rows("X", X)
    responses = _rows("y", y)
    if any(len(response) != 1 for response in responses):
        raise ValueError("y: expected one number for each row of X")
    if not rows or len(rows) != len(responses):
        raise ValueError(f"X has {len(rows):,} rows and y has {len(responses):,}; they need as many, and some")
    headings = [f"x{place}" for place in range(1, len(rows[0]) + 1)]
    text = io.StringIO()
    samples = ([*row, *response] for row, response in zip(rows, responses, strict=True))
    csv.writer(text).writerows([[*headings, "target"], *samples])

    names, coefficients, inliers, failure = _native.fit(
        text.getvalue(),
        str(prime),
        whole_number("precision", precision),
        intercept,
        whole_number("seed", seed),
        whole_or_none("trials", trials),
    )
    own_names = dict(zip(headings, map(str, getattr(X, "columns", headings)), strict=True))
    names = [own_names.get(name, name) for name in names]
    return Fit("recovered" if failure is None else "failed", prime, len(inliers), names, coefficients, inliers, failure)


def _rows(name: str, values: Any) -> list[list[Any]]:
    if not is_sequence(values):
        raise ValueError(f"{name}: found {type(values).__name__}, expected a list, an array or a table")
    return [as_list(row) if is_sequence(row) else [row] for row in as_list(values)]
