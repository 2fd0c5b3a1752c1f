"""Sudoku, colouring, logic and models as exact signed p-adic regression, after Greg Baker's paper."""

from importlib.metadata import version

from . import paper
from ._comparison import Comparison, Estimate, Summary, Trial, compare
from ._fit import Fit, fit
from ._frame import Explanation, Frame
from ._grid import Grid
from ._loading import from_pandas, load, load_all
from ._native import State
from ._result import Result

__version__ = version("padic-workbench")

__all__ = [
    "Comparison",
    "Estimate",
    "Explanation",
    "Fit",
    "Frame",
    "Grid",
    "Result",
    "State",
    "Summary",
    "Trial",
    "compare",
    "fit",
    "from_pandas",
    "load",
    "load_all",
    "paper",
]
