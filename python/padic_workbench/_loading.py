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
    """The first problem in a text, a file, a grid of numbers or a pandas table.

    The options are the command's: kind, prime, weight, clue_weight, labels, colours and objective.
    """
    return _frames(text_or_path, options, most=1)[0]


def load_all(text_or_path: Any, **options: object) -> list[Frame]:
    """As `load`, but each problem."""
    return _frames(text_or_path, options, most=sys.maxsize)


def from_pandas(table: "pandas.DataFrame", **options: object) -> Frame:
    """A table with a column for each coefficient, `target` and `weight`. The prime is a column, or an option."""
    if not hasattr(table, "to_csv"):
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
    if hasattr(source, "columns") and "target" in source.columns:
        return source.to_csv(index=False).encode(), ""
    if is_sequence(source):
        return _grid_text(as_list(source)).encode(), ""
    raise ValueError(f"found {type(source).__name__}, expected a text, a path, a grid or a table")


def _file_content(path: str) -> tuple[bytes, str]:
    try:
        with open(os.path.expanduser(path), "rb") as file:
            return file.read(INPUT_BYTES + 1), path
    except FileNotFoundError as error:
        raise MissingFileError(f"{path}: {error.strerror}") from None
    except OSError as error:
        raise ValueError(f"{path}: {error.strerror}") from None


def _grid_text(rows: list[Any]) -> str:
    if all(isinstance(row, str) for row in rows):
        return "\n".join(rows)
    if not all(map(is_sequence, rows)):
        side = max(1, round(len(rows) ** 0.5))
        rows = [rows[start : start + side] for start in range(0, len(rows), side)]
    return "\n".join(" ".join(map(_cell_text, as_list(row))) for row in rows)


def _cell_text(value: object) -> str:
    text = str(value).removesuffix(".0")
    return "." if text in ("", "0", "None", "nan", "<NA>") else text


def _frames(source: Any, options: dict[str, object], most: int) -> list[Frame]:
    data, file_name = content(source)
    texts = {
        name.replace("colors", "colours"): ",".join(map(str, as_list(value))) if is_sequence(value) else str(value)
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
