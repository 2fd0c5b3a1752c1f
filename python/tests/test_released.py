"""Every public name of the module at commit 42df898. Later releases may add to these, and must not alter them."""

import dataclasses
import inspect

import padic_workbench as pw
import pytest

# Each callable's parameters in order. Those after "*" are keyword-only.
PARAMETERS = {
    "load": "text_or_path **options",
    "load_all": "text_or_path **options",
    "from_pandas": "table **options",
    "compare": "frames methods seeds=20 time_limit=10.0 * max_steps=None restarts=None progress=False",
    "fit": "X y prime precision * intercept=False seed=0 trials=None",
    "paper.standard": "**options",
    "paper.puzzles": "**options",
    "paper.seeds": "",
    "paper.reproduce": "euler_puzzles=None",
    "Frame.to_text": "self",
    "Frame.to_csv": "self",
    "Frame.to_pandas": "self",
    "Frame.loss": "self x",
    "Frame.state": "self x",
    "Frame.solve": "self method=auto seed=0 time_limit=10.0 * max_steps=None restarts=None progress=False",
    "Frame.explain": "self time_limit=10.0",
    "Frame.count": "self time_limit=10.0 limit=None",
    "Result.plot": "self ax=None",
    "Comparison": "trials",
    "Comparison.to_pandas": "self",
    "Comparison.plot": "self by=seconds ax=None",
    "Grid": "side values clues regions",
    "State.delta": "self i value",
    "State.deltas": "self i",
    "State.set": "self i value",
    "State.conflicts": "self",
}

FIELDS = {
    "Result": "_compiled status method x loss lower_bound steps restart steps_in_restart evaluated_moves solutions"
    " objective headline curve seconds",
    "Explanation": "reachable conflict repairs turns finished",
    "Trial": "method instance seed status loss steps evaluated_moves seconds",
    "Summary": "runs solved share steps evaluated_moves seconds",
    "Fit": "status prime precision names coefficients inliers failure",
}

ATTRIBUTES = {
    "Frame": "kind prime floor names domains grid __len__ _repr_html_",
    "Result": "assignment grid _repr_html_",
    "Grid": "__len__ __getitem__ __iter__ _repr_html_",
    "State": "x loss excess steps evaluated_moves",
}


def item(path):
    found = pw
    for name in path.split("."):
        found = getattr(found, name)
    return found


def written(parameter):
    if parameter.kind is parameter.VAR_KEYWORD:
        return f"**{parameter.name}"
    return parameter.name if parameter.default is parameter.empty else f"{parameter.name}={parameter.default}"


@pytest.mark.parametrize("path", PARAMETERS)
def test_a_released_call_still_fits(path):
    positional, _, by_keyword = (part.split() for part in f" {PARAMETERS[path]} ".partition(" * "))
    present = inspect.signature(item(path)).parameters.values()
    in_order = [written(own) for own in present if own.kind is not own.KEYWORD_ONLY]
    assert in_order[: len(positional)] == positional
    assert set(by_keyword) <= set(map(written, present))
    assert all("=" in new or "*" in new for new in set(map(written, present)) - {*positional, *by_keyword})


@pytest.mark.parametrize("path", FIELDS)
def test_a_released_record_keeps_its_fields_first_and_needs_no_more(path):
    names = FIELDS[path].split()
    assert [field.name for field in dataclasses.fields(item(path))][: len(names)] == names
    item(path)(*names)


def test_the_other_released_names_remain():
    assert all(hasattr(item(path), name) for path, names in ATTRIBUTES.items() for name in names.split())
    assert pw.Estimate._fields == ("value", "low", "high", "text")
    assert pw.paper.Figure._fields == ("table", "figure", "published", "computed", "agrees")
    by_hand = pw.Comparison([pw.Trial("own", 1, 0, "floor", 0, 5, None, 0.1)])
    assert (len(by_hand.trials), by_hand.summaries["own"].solved) == (1, 1)
