"""The table of verdicts that the command and the page are tested against too."""

import json
import warnings
from pathlib import Path

import padic_workbench as pw
import pytest

CASES = json.loads((Path(__file__).parents[2] / "tests" / "verdicts.json").read_text())


@pytest.mark.filterwarnings("ignore:no floor is claimed")
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_solve_and_compare_give_each_verdict_of_the_table(case):
    frame = pw.load(case["text"], **case.get("options", {}))
    search = {name.replace("-", "_"): value for name, value in case.get("search", {}).items()}
    expected = {"feasible": None, **case["expect"]}
    result = frame.solve(**search)
    assert {key: getattr(result, key) for key in expected} == expected

    comparison = pw.compare(frame, search.pop("method", "auto"), seeds=1, **search)
    [trial], [summary] = comparison.trials, comparison.summaries.values()
    assert (trial.verdict, trial.solved, summary.solved) == (result.verdict, result.solved, int(result.solved))


def test_a_result_has_the_rest_of_the_commands_fields():
    best = pw.load("a, b in 1..3\na + b <= 4\nmaximize 2a + b").solve()
    assert (best.kind, best.rows, best.objective_bound, best.loss - best.floor) == ("alldiff", 12, 7, 2)
    assert "Best possible" in repr(best) and "Maximum 7" in repr(best)
    triangle = pw.load([(1, 2), (2, 3), (1, 3)], colours="fewest").solve()
    assert (triangle.colours, triangle.colours_at_least, best.colours) == (3, 3, None)
    labelled = pw.load("not a\nb", labels="informative").solve("exhaustive")
    assert (labelled.prime, labelled.coefficients, labelled.complete) == (5, [6, 0], True)
    with pytest.warns(UserWarning, match="domination"):
        weak = pw.load("My first puzzle\n1...\n..2.\n.3..\n...4", weight=1).solve()
    assert (weak.skipped, weak.floor) == ([1], None) and "domination" in weak.warnings[0]


def imported(clues):
    grid = [[{"value": int(digit), "given": True} if digit != "." else {} for digit in row] for row in clues.split()]
    return pw.load(json.dumps({"size": 4, "title": "Dawn", "grid": grid}))


@pytest.mark.parametrize(
    ("clues", "words"), [("1... .... .... ....", "several"), ("12.. ..3. ...4 ..1.", "no solution")]
)
def test_an_imported_puzzle_without_exactly_one_solution_is_warned_of(clues, words):
    with pytest.warns(UserWarning, match=words):
        result = imported(clues).solve()
    assert words in result.warnings[0] and result.title == "Dawn"


def test_an_imported_puzzle_with_one_solution_is_not():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert imported("12.. 34.. 2143 4.2.").solve().warnings == []


def test_a_point_may_leave_out_the_helpers_and_an_own_search_is_judged_by_the_constraints():
    frame = pw.load("a, b, c in 1..3\nabs(a - b) + c = 3\nmaximize a")
    assert frame.loss([1, 2, 2]) == frame.loss({"a": 1, "b": 2, "c": 2}) == frame.floor + 2
    [trial] = pw.compare(frame, lambda frame, _: frame.state([1, 2, 2]), seeds=1).trials
    assert (trial.solved, trial.verdict, trial.status) == (True, "not-finished", "stopped")
