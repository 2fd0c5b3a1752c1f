import matplotlib
import padic_workbench as pw
import pytest

matplotlib.use("Agg")


@pytest.fixture
def standard():
    return pw.paper.standard()
