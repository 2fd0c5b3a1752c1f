"""Tables, charts and progress. Users' text is escaped here."""

import sys
from collections.abc import Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING

from ._arguments import need

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def html_text(text: object) -> str:
    # A notebook would set what stands between dollar signs as mathematics.
    return escape(str(text)).replace("$", "<span>$</span>")


def html_table(headings: Sequence[str], rows: Iterable[Iterable[object]]) -> str:
    def line(tag: str, cells: Iterable[object]) -> str:
        return "<tr>" + "".join(f"<{tag}>{html_text(cell)}</{tag}>" for cell in cells) + "</tr>"

    body = "".join(line("td", row) for row in rows)
    return f"<table><thead>{line('th', headings)}</thead><tbody>{body}</tbody></table>"


def text_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, *rows]
    widths = [max(len(cell) for cell in column) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def axes_for(axes: "Axes | None") -> "Axes":
    if axes is not None:
        return axes
    made: Axes = need("matplotlib.pyplot", "plot()").subplots()[1]
    return made


def show_progress(text: str, is_last: bool) -> None:
    print(f"\r{text:<79}", end="\n" if is_last else "", file=sys.stderr, flush=True)
