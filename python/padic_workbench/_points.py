"""A point, from the forms in which people hold one."""

from collections.abc import Mapping
from typing import Any

from ._arguments import as_list, is_sequence
from ._native import Compiled


def point(compiled: Compiled, x: Any) -> list[Any]:
    """In order, the items are coefficients, and a grid is read row by row. By name, they are the user's own values."""
    if hasattr(x, "columns") and 1 in x.shape:
        x = x.iloc[0] if len(x) == 1 else x.iloc[:, 0]
    if isinstance(x, Mapping):
        return _by_name(compiled, x)
    if not is_sequence(x):
        raise ValueError(f"found {type(x).__name__}, expected a value for each coefficient, in order or by name")
    items = as_list(x)
    if getattr(x, "ndim", 0) == 1 and any(isinstance(label, str) for label in getattr(x, "index", [])):
        return _by_name(compiled, dict(zip(x.index, items, strict=True)))
    if items and all(map(is_sequence, items)):
        return [value for row in items for value in as_list(row)]
    return items


def _by_name(compiled: Compiled, values: Mapping[Any, Any]) -> list[Any]:
    names = compiled.own_names()
    unknown = values.keys() - names
    if unknown:
        raise ValueError(f"the problem has no variable {min(map(repr, unknown))}")
    for name in names:
        if name not in values:
            raise ValueError(f"{name} has no value")
    return compiled.point_of([str(values[name]) for name in names])
