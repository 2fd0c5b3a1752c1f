"""Problems from text, files, arrays and tables."""

import os
import re
import sys
import warnings
from typing import TYPE_CHECKING, Any

from ._arguments import as_list, is_sequence
from ._frame import Frame
from ._native import INPUT_BYTES, read

if TYPE_CHECKING:
    import pandas

FILE_NAME = re.compile(
    r"[^\n=<>]*\.(txt|csv|tsv|json|w?cnf|col|sd[kmx]|ss|sudoku|logic|alldiff|edges|gz|xz)", re.IGNORECASE
)


class MissingFileError(FileNotFoundError, ValueError):
    """It is bad input, like any other."""


def load(text_or_path: Any, **options: object) -> Frame:
    """The first problem in a text, a file, a grid of numbers, a list of edges or a pandas table.

    The options are the command's: kind, prime, weight, clue_weight, labels, colours and objective.
    """
    return _frames(text_or_path, options, most=1)[0]


def load_all(text_or_path: Any, **options: object) -> list[Frame]:
    """As `load`, but each problem."""
    return _frames(text_or_path, options, most=sys.maxsize)


def from_pandas(table: "pandas.DataFrame", **options: object) -> Frame:
    """A table with a column for each coefficient, `target` and `weight`. The prime is a column, or an option."""
    if not hasattr(table, "columns"):
        raise ValueError(f"found {type(table).__name__}, expected a pandas DataFrame")
    return _frames(table.to_csv(index=False).encode(), {"kind": "frame", **options}, most=1)[0]


def content(source: Any) -> tuple[bytes, str]:
    """The bytes of a source, and the name of its file if it has one."""
    is_path = isinstance(source, str) and "\n" not in source and (os.path.isfile(source) or FILE_NAME.fullmatch(source))
    if is_path or isinstance(source, os.PathLike):
        return _file_content(os.fsdecode(source))
    if hasattr(source, "read"):
        source = source.read(INPUT_BYTES + 1)
    if isinstance(source, bytes | bytearray):
        return bytes(source), ""
    if isinstance(source, str):
        return source.encode(errors="replace"), ""
    raise ValueError(f"found {type(source).__name__}, expected a text, a path, a grid or a table")


def _file_content(path: str) -> tuple[bytes, str]:
    try:
        with open(os.path.expanduser(path), "rb") as file:
            return file.read(INPUT_BYTES + 1), path
    except FileNotFoundError as error:
        raise MissingFileError(f"{path}: {error.strerror}") from None
    except OSError as error:
        raise ValueError(f"{path}: {error.strerror}") from None


def _listed(source: Any, options: dict[str, object]) -> tuple[str, object]:
    """The text and the kind of a table, or a list of lines, edges or cells."""
    kind = options.get("kind")
    if hasattr(source, "columns") and "target" in source.columns:
        return source.to_csv(index=False), kind
    rows = as_list(source)
    if all(isinstance(row, str) for row in rows):
        return "\n".join(rows), kind
    if all(map(is_sequence, rows)) and (kind == "col" or "colours" in options):
        return "\n".join(" ".join(map(str, as_list(edge))) for edge in rows), "col"
    if kind not in (None, "sudoku"):
        raise ValueError(f"a list of numbers is a grid, or a graph's edges; give a problem of the kind {kind} as text")
    if not all(map(is_sequence, rows)):
        side = max(1, round(len(rows) ** 0.5))
        rows = [rows[start : start + side] for start in range(0, len(rows), side)]
    return "\n".join(" ".join(map(_cell_text, as_list(row))) for row in rows), "sudoku"


def _cell_text(value: object) -> str:
    text = str(value).removesuffix(".0")
    return "." if text in ("", "0", "None", "nan", "<NA>") else text


def _frames(source: Any, options: dict[str, object], most: int) -> list[Frame]:
    options = {name.replace("colors", "colours"): value for name, value in options.items() if value is not None}
    if is_sequence(source) and not isinstance(source, bytearray) and not hasattr(source, "read"):
        source, options["kind"] = _listed(source, options)
        source = source.encode(errors="replace")
    data, file_name = content(source)
    texts = {
        name: ",".join(map(str, as_list(value))) if is_sequence(value) else str(value)
        for name, value in options.items()
        if value is not None
    }
    try:
        problems = read(data, file_name, texts, most)
    except ValueError as error:
        raise ValueError(f"{file_name}: {error}" if file_name else str(error)) from None
    for problem in problems:
        for warning in problem.warnings():
            warnings.warn(warning, stacklevel=3)
    return [Frame(problem) for problem in problems]
