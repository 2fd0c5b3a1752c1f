"""Checks on what people pass, and the optional packages that they may pass it from."""

import importlib
import operator
from collections.abc import Iterable
from numbers import Real
from types import ModuleType
from typing import Any

DEFAULT_SECONDS = 10.0


def need(module: str, purpose: str) -> ModuleType:
    """Imports an optional package, or names it."""
    package = module.partition(".")[0]
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise ImportError(f"{purpose} needs {package}: pip install {package}", name=package) from error


def as_list(values: Any) -> list[Any]:
    """The items of a sequence or an array, or the rows of a table. None is widened, so a float32 keeps its digits."""
    if hasattr(values, "columns"):
        return [list(row) for row in zip(*(as_list(column) for _, column in values.items()), strict=True)]
    return list(values.to_numpy() if hasattr(values, "to_numpy") else values)


def is_sequence(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def whole_number(name: str, value: Any) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        number = -1
    if not 0 <= number < 2**64:
        raise ValueError(f"{name}: found {value!r}, expected a whole number from 0 to 2^64 - 1")
    return number


def whole_or_none(name: str, value: Any) -> int | None:
    return None if value is None else whole_number(name, value)


def seconds(time_limit: float | None) -> float:
    if time_limit is None:
        return float("inf")
    if not (isinstance(time_limit, Real) and time_limit >= 0):
        raise ValueError(f"time_limit: found {time_limit!r}, expected a number of seconds, 0 or more")
    return float(time_limit)
