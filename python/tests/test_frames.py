"""Loading, evaluating and solving, against the paper's figures and a plain evaluator."""

import gzip
import itertools
import random
import sys
from fractions import Fraction

import numpy as np
import padic_workbench as pw
import pandas as pd
import pytest

SOURCES = [
    "a or b\nnot a or c\nnot b or not c",
    "a, b, c in {red, green}\na != b weight 0.5\nb != c weight 3\na != c",
    "x[1..3] in 0..3\nx[1] + 2x[2] <= 4\nabs(x[2] - x[3]) = 1\nmaximize x[1] + 3x[3]",
    "p wcnf 2 3\n99999999999999999999999 1 2 0\n3 -1 0\n2 -2 0",
]


def norm(value, prime):
    if value == 0:
        return 0
    if value.numerator % prime == 0:
        return norm(value / prime, prime) / prime
    return norm(value * prime, prime) * prime if value.denominator % prime == 0 else Fraction(1)


def plain_loss(frame, x):
    rows = frame.to_pandas().to_dict("records")
    residuals = (
        sum(row[name] * Fraction(value) for name, value in zip(frame.names, x, strict=True)) - row["target"]
        for row in rows
    )
    return sum(row["weight"] * norm(residual, frame.prime) for row, residual in zip(rows, residuals, strict=True))


def test_the_standard_puzzle_has_the_papers_figures(standard):
    assert (len(standard), standard.prime, standard.floor, standard.loss(standard.grid)) == (1299, 11, 7758, 9142)
    result = standard.solve(method="row-swap", seed=0, time_limit=10)
    assert (result.status, result.steps, result.loss) == ("floor", 227, 7758)
    assert isinstance(result.loss, Fraction) and result.curve[-1] == (227, 7758)
    assert result.assignment["r1c3"] == result.grid[0][2] == 4
    assert standard.count() == 1


@pytest.mark.parametrize("source", SOURCES)
def test_the_loss_at_rational_points_survives_pandas(source):
    frame = pw.load(source)
    again = pw.from_pandas(frame.to_pandas())
    chance = random.Random(1)
    for _ in range(10):
        x = [Fraction(chance.randint(-30, 30), chance.choice([1, 2, frame.prime])) for _ in frame.names]
        assert frame.loss(x) == again.loss(x) == plain_loss(frame, x)
    assert frame.solve().loss == min(map(frame.loss, itertools.product(*frame.domains)))


@pytest.mark.parametrize("source", SOURCES)
def test_a_state_follows_the_evaluator(source):
    frame = pw.load(source)
    chance = random.Random(2)
    state = frame.state([domain[0] for domain in frame.domains])
    for _ in range(60):
        x = state.x
        i = chance.randrange(len(x))
        expected = {value: frame.loss([*x[:i], value, *x[i + 1 :]]) - frame.loss(x) for value in frame.domains[i]}
        assert state.deltas(i) == expected == {value: state.delta(i, value) for value in expected}
        assert (state.loss, state.excess) == (frame.loss(x), frame.loss(x) - frame.floor)
        assert bool(state.conflicts()) == (state.excess > 0)
        assert isinstance(state.excess, int) or "0.5" in source
        state.set(i, chance.choice(frame.domains[i]))


def test_arrays_tables_and_files_are_taken_where_people_pass_them(standard, tmp_path):
    clues = np.array(list(standard.grid))
    path = tmp_path / "two.txt.gz"
    path.write_bytes(gzip.compress((standard.to_text() * 2).encode()))
    for source in [clues, clues.ravel(), pd.DataFrame(clues).replace(0, np.nan), standard.to_pandas(), path, str(path)]:
        assert pw.load(source).floor == 7758
    assert len(pw.load_all(path)) == 2
    by_name = pd.Series(clues.ravel(), index=standard.names)[::-1]
    assert standard.loss(clues) == standard.loss(clues.astype(float)) == standard.loss(by_name) == 9142

    state = standard.state(np.array(standard.solve(seed=np.int64(1)).x))
    assert state.delta(np.int64(2), np.int8(5)) == 2
    table = pd.DataFrame({"x": [1, 1], "target": [0, 1], "weight": [2.5, 2.5]})
    assert pw.from_pandas(table, prime=5).loss([0.2]) == 25


@pytest.mark.parametrize("source", [*SOURCES, "a, b in {10, 20}\na != b", "x, y in 0..99\nmaximize abs(x - y) - x"])
def test_a_point_by_name_is_in_the_users_terms(source):
    frame = pw.load(source)
    result = frame.solve()
    for named in [result.assignment, pd.Series(result.assignment), pd.DataFrame([result.assignment])]:
        assert (frame.state(named).x, frame.loss(named)) == (result.x, result.loss)


def test_edges_and_narrow_floats_keep_their_meaning():
    assert pw.load([(0, 1), (1, 2)], colours=2).names == pw.load("0 1\n1 2").names
    frame = pw.load("x,target,weight\n1,0,2\n1,1,2", prime=5)
    fifth = np.array([0.2], dtype=np.float32)
    assert frame.loss(fifth) == frame.loss(pd.Series(fifth)) == frame.loss(pd.DataFrame(fifth)) == 20


def test_answers_are_in_the_users_terms():
    assert pw.load("a and not b").solve().assignment == {"a": True, "b": False}
    assert pw.load("a in {red, 7}\nb in {red, 7}\na != b\nb = 7").solve().assignment == {"a": "red", "b": 7}
    assert pw.load(SOURCES[2]).solve().objective == 9
    explanation = pw.load("a\nb\nnot a").explain()
    assert (explanation.reachable, explanation.conflict, explanation.repairs) == (False, [1, 3], [1, 3])
    assert len(pw.load("1 2\n2 3\n3 1", colours="fewest").domains[0]) == 3
    with pytest.warns(UserWarning, match="no floor is claimed"):
        empty = pw.load("." * 81, weight=1)
    assert (empty.floor, empty.count(limit=5)) == (None, 5)
    with pytest.raises(TimeoutError, match="at least"):
        empty.count(time_limit=0)


@pytest.mark.parametrize(
    ("action", "words"),
    [
        (lambda _: pw.load("a in 1..3\na * a = 2"), "line 2, column 3"),
        (lambda _: pw.load("no-such-file.cnf"), "no-such-file.cnf: No such file"),
        (lambda _: pw.load("a or b", prime=6), "prime"),
        (lambda _: pw.load("a or b", primes=5), "no such option"),
        (lambda _: pw.load(b"\x89PNG\r\n\x1a\n" + bytes(40)), "PNG"),
        (lambda _: pw.load("x in 1..2\n" + "(" * 10_000), "too deep"),
        (lambda _: pw.load(None), "found NoneType"),
        (lambda _: pw.load([[1, -2], [2]], kind="cnf"), "as text"),
        (lambda _: pw.load("a or b").loss([True, False]), "0 is true"),
        (lambda _: pw.load("a or b").loss({"a": 1, "b": 0}), "a: found .1., expected true or false"),
        (lambda _: pw.load("a or b").loss({"a": True}), "b has no value"),
        (lambda _: pw.load("a or b").loss(pd.Series({"a": True, "B": True})), "no variable 'B'"),
        (lambda frame: pw.from_pandas(frame), "found Frame"),
        (lambda frame: pw.compare([frame, "a or b"], "auto"), "frames:"),
        (lambda frame: pw.compare(frame, [3]), "methods:"),
        (lambda frame: pw.compare(frame, "auto", seeds=0), "seeds:"),
        (lambda frame: frame.solve(print), "takes a function"),
        (lambda frame: frame.solve(time_limit="10"), "time_limit"),
        (lambda frame: frame.loss([1, 2]), "81"),
        (lambda frame: frame.loss([float("nan")] * 81), "nan"),
        (lambda frame: frame.solve(method="best"), "not a method"),
        (lambda frame: frame.solve(seed=-1), "seed"),
        (lambda frame: frame.solve(time_limit=float("nan")), "time_limit"),
        (lambda frame: frame.state(frame.grid), "r1c3 may not be 0"),
        (lambda frame: frame.state(frame.solve().x).set(81, 1), "no coefficient 81"),
        (lambda frame: frame.state(frame.solve().x).delta(-1, 1), "no coefficient -1"),
        (lambda _: pw.fit([[1]], [1, 2], prime=5, precision=1), "as many"),
    ],
)
def test_bad_input_is_a_value_error_that_names_its_cause(standard, action, words):
    with pytest.raises(ValueError, match=words):
        action(standard)


def test_users_text_is_escaped_in_a_notebook():
    frame = pw.load('`<b>x</b>` in {"<i>$1$"}')
    for html in [frame._repr_html_(), frame.solve()._repr_html_()]:
        assert "&lt;b&gt;" in html and "<b>" not in html and "<i>" not in html and "$1$" not in html


def test_a_missing_package_is_named(standard, monkeypatch):
    for module in ["pandas", "matplotlib.pyplot"]:
        monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ImportError, match="pip install pandas"):
        standard.to_pandas()
    with pytest.raises(ImportError, match="pip install matplotlib"):
        standard.solve().plot()


def test_a_law_is_fitted_through_noise():
    chance = np.random.default_rng(0)
    table = pd.DataFrame(chance.integers(0, 625, (200, 2)), columns=["y", "size"])
    responses = 17 * table["y"] + 301 * table["size"]
    responses[::20] += 1
    law = pw.fit(table, responses, prime=5, precision=4)
    assert (law.status, law.names, law.coefficients) == ("recovered", ["y", "size"], [17, 301])
    assert pw.fit(table.to_numpy(), responses.to_frame(), prime=5, precision=4).coefficients == [17, 301]


def test_the_papers_figures_agree():
    verdicts = [figure.agrees for figure in pw.paper.reproduce()]
    assert True in verdicts and False not in verdicts
