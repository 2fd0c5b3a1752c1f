"""A search of one's own beside the built-in ones, and living with a long search."""

import _thread
import json
import random
import signal
import threading
from pathlib import Path

import nbclient
import nbformat
import numpy as np
import padic_workbench as pw
import pytest

NOTEBOOK = Path(__file__).parent.parent / "own-search.ipynb"
# A walk never ends on it.
TRIANGLE = "a, b, c in 1..2\nalldifferent(a, b, c)"


def test_an_own_search_stands_beside_the_others_and_is_evaluated_again():
    frames = pw.paper.puzzles()[:2]

    def helped(frame, seed):
        state = frame.state([domain[0] for domain in frame.domains])
        for i, value in enumerate(frame.solve(seed=seed).x):
            state.delta(i, value)
            state.set(i, value)
        return state

    def mistaken(_, seed):
        return helped(frames[0], seed)

    comparison = pw.compare(frames, ["row-swap", helped, "reweight"], seeds=3)
    swaps = [trial for trial in comparison.trials if trial.method == "row-swap"]
    assert [trial.steps for trial in swaps] == [
        frame.solve("row-swap", seed).steps for frame in frames for seed in range(3)
    ]
    assert all(trial.evaluated_moves > trial.steps for trial in swaps)
    assert comparison.summaries["row-swap"].steps.low == min(trial.steps for trial in swaps)
    own = comparison.summaries["helped"]
    assert (own.solved, own.steps.value) == (6, own.evaluated_moves.value)
    labels = [line.get_label() for line in comparison.plot(by="evaluated_moves").lines]
    assert labels == ["row-swap", "helped", "reweight (not counted)"]
    assert len(comparison.to_pandas()) == 18

    with pytest.raises(ValueError, match="may not be"):
        pw.compare(frames, [mistaken], seeds=1)
    idle = pw.compare(
        frames, {"<idle>": lambda frame, _: frame.state([domain[0] for domain in frame.domains])}, seeds=1
    )
    assert idle.summaries["<idle>"].solved == 0 and "<idle>" not in idle._repr_html_()
    assert "too few runs" in repr(pw.compare(frames, "row-swap", seeds=2))


def test_a_comparison_says_when_the_floor_is_out_of_reach():
    frame = pw.load(TRIANGLE)

    def drawn(frame, seed):
        chance = random.Random(seed)
        return frame.state([chance.choice(domain) for domain in frame.domains])

    comparison = pw.compare(frame, ["exact", drawn], seeds=np.arange(2))
    assert "out of reach" in repr(comparison)
    assert [trial.loss for trial in comparison.trials[:2]] == [frame.floor + 1, drawn(frame, 0).loss]


@pytest.fixture
def ctrl_c():
    """A process that a shell starts in the background ignores Ctrl-C, unless it asks for it."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("ctrl_c")
def test_a_search_lets_other_threads_run_and_stops_on_ctrl_c():
    has_begun = threading.Event()

    def interrupt():
        has_begun.wait()
        _thread.interrupt_main()

    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        pw.load(TRIANGLE).solve("reweight", time_limit=None, progress=lambda _: has_begun.set())

    threading.Timer(0.2, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        pw.load("." * 81).count(time_limit=None)


def test_progress_is_printed_and_the_curve_is_drawn(capsys):
    result = pw.load(TRIANGLE).solve("reweight", max_steps=50, progress=True)
    assert (result.status, result.steps) == ("stopped", 50)
    assert "50 steps" in capsys.readouterr().err
    assert list(result.plot().lines[0].get_ydata()) == [loss for _, loss in result.curve]


def test_the_notebook_is_stored_without_outputs_and_runs(tmp_path):
    assert not any(cell.get("outputs") for cell in json.loads(NOTEBOOK.read_text())["cells"])
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    nbclient.execute(notebook, cwd=tmp_path)
    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in data for data in shown) == 2
    assert any("annealer" in data.get("text/html", "") and "of 90" in data["text/html"] for data in shown)
