import dataclasses
import json
import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pandas
import pytest
import sympy

import tasep

PAPER = {"time": 4, "end": [0, 1, 2], "current": 1}
RATES = [Fraction(1, 2), Fraction(1, 3), Fraction(1, 4)]


def test_the_example_of_the_paper():
    frame = tasep.ring(5, start=[0, 1, 2], rates=["1/2", "1/3", "1/4"]).probability(**PAPER, exact=True)
    assert frame.to_dict("records") == [
        {
            "time": 4,
            "value": 0.0149619020061728,
            "error": 0.0,
            "guarantee": "exact",
            "fraction": Fraction(1241, 82944),
            "decimal": Decimal("0.0149619020061728"),
        }
    ]


@pytest.mark.parametrize(
    "question, keywords",
    [
        ("probability", {"time": [3, 400], "hops": [0, 1, 1]}),
        ("tail", {"time": 30, "current": 2, "bond": 4, "certified": True, "digits": 30}),
        ("distribution", {"of": "hops", "particle": 1, "time": 60, "cutoff": 1e-4}),
        ("distribution", {"of": "passage", "particle": 1, "hops": 2}),
        ("moments", {"of": "jam", "particle": 3, "time": "1..100:log5", "quantity": ["mean", "variance"]}),
        ("velocity", {"time": range(0, 9, 4), "method": "sample", "samples": 100, "label": "a, b"}),
        ("density", {"time": 5, "exact": True}),
        ("gaps", {"time": 5}),
        ("stationary", {}),
        ("cumulants", {"order": 3}),
        ("large_deviations", {"tilt": [-0.5, Fraction(1, 4)]}),
        ("trajectory", {"time": 5}),
    ],
)
def test_a_frame_holds_what_the_command_line_writes(road, question, keywords):
    frame = getattr(road, question)(**keywords, output="rows.csv")
    written = pandas.read_csv("rows.csv", float_precision="round_trip")
    assert [name for name in frame if name in written] == list(written)
    assert set(frame) - set(written) <= {"error", "decimal"}
    for name in set(written) - {"fraction", "error"}:
        assert frame[name].dropna().tolist() == written[name].dropna().tolist()
    assert frame["value"].dtype == frame["error"].dtype == float
    assert frame["decimal"].map(float).tolist() == frame["value"].tolist()


def test_numbers_beyond_floats_survive():
    row = tasep.line([0], 0.5).probability(time=20000, hops=[0], certified=True, digits=30).iloc[0]
    assert row["value"] == 0 < row["error"]
    assert abs(Fraction(row["decimal"]) * 2**20000 - 1) < 1e-29


def test_a_long_fraction_prints_and_pickles():
    frame = tasep.line([0], 0.5).probability(time=20000, hops=[0], exact=True)
    assert pickle.loads(pickle.dumps(frame))["fraction"][0] == Fraction(1, 2**20000)
    assert "20000" in repr(frame) and "1/" in frame.to_html() and len(frame.to_csv()) > 6000


def test_a_configuration_is_a_tuple_even_for_one_particle():
    assert tasep.line([3], 0.5).distribution(of="configuration", time=1)["at"].tolist() == [(3,), (4,)]


def test_times_that_are_fractions_become_floats():
    frame = tasep.line([0], 3, update="continuous").probability(time=[Fraction(1, 3), 1], hops=[0])
    assert frame["time"].tolist() == [1 / 3, 1]
    assert frame["value"].tolist() == pytest.approx([math.exp(-1), math.exp(-3)], rel=1e-14)


@pytest.mark.parametrize("rates", [None, "v"])
def test_polynomials_agree_with_sympy_and_with_fractions(rates):
    model = tasep.ring(5, [0, 1, 2], rates)
    for polynomial in model.distribution(of="gap", particle=2, time=3, symbolic=True)["polynomial"]:
        assert polynomial.to_sympy() == sympy.sympify(polynomial) != 0
    values = dict(zip(["v1", "v2", "v3"], RATES)) if rates is None else {"v": RATES[1]}
    exact = tasep.ring(5, [0, 1, 2], list(values.values())).velocity(time=4, exact=True)["fraction"][0]
    assert model.velocity(time=4, symbolic=True)["polynomial"][0].to_sympy().subs(values) == exact


def test_a_long_polynomial_converts():
    polynomial = tasep.line([0], "v").probability(time=300, hops=[0], symbolic=True)["polynomial"][0]
    assert polynomial.to_sympy().coeff("v", 150) == math.comb(300, 150)


@pytest.mark.parametrize("text", ["1 - 2 v", "v_{1}"])
def test_another_syntax_is_not_misread(text):
    with pytest.raises(tasep.InvalidInputError, match="syntax"):
        tasep.Polynomial(text).to_sympy()


def test_a_drawn_model_stays_the_same_and_can_be_stored():
    model = tasep.ring(12, "random:4", "uniform:0.4:0.9")
    assert model == tasep.ring(12, "random:4", "uniform:0.4:0.9", seed=model.seed)
    assert pickle.loads(pickle.dumps(model)).gaps(time=3).equals(model.gaps(time=3))
    assert dataclasses.replace(model, update="parallel").gaps(time=3).attrs["model"]["update"] == "parallel"


def test_threads_share_a_model(road):
    with ThreadPoolExecutor(4) as pool:
        values = list(pool.map(lambda time: road.velocity(time=time, exact=True)["fraction"][0], range(8)))
    assert values == road.velocity(time=range(8), exact=True)["fraction"].tolist()


def test_a_saved_answer_is_repeated_and_drawn(road):
    frame = road.velocity(time=range(9), output=Path("r\u03c1n.json"), plot="first.svg")
    assert tasep.repeat("r\u03c1n.json").equals(frame)
    assert tasep.repeat("r\u03c1n.json", time=2)["time"].tolist() == [2]
    assert json.loads(Path("r\u03c1n.json").read_text())["model"] == frame.attrs["model"]
    tasep.plot("r\u03c1n.json", plot="again.svg")
    assert Path("again.svg").read_bytes() == Path("first.svg").read_bytes()


def test_a_report_is_a_page_whose_label_stays_text(road):
    page = road.report(time=6, seed=1, label='<script>"', output="page.html")
    assert page == Path("page.html").read_text(encoding="utf-8")
    assert "Mean gaps" in page and "<script" not in page + page._repr_html_()


def test_a_sweep_gives_its_runs_and_resumes(caplog):
    sweep = {"vary": {"ring": range(5, 8), "rates": [[0.5, 0.5], [0.5, 1]]}, "start": [0, 1], "time": 3}
    frame = tasep.sweep("velocity", output="runs.jsonl", **sweep)
    assert frame["ring"].tolist() == [5, 5, 6, 6, 7, 7]
    assert frame["value"][3] == tasep.ring(6, [0, 1], [0.5, 1]).velocity(time=3)["value"][0]
    assert tasep.sweep("velocity", output="runs.jsonl", **sweep).equals(frame)
    assert "6 of 6 runs are already" in caplog.text
    means = tasep.summary("runs.jsonl")
    assert means["mean"].tolist() == frame["value"].tolist() and means["ring"].equals(frame["ring"])


def test_a_range_among_the_values_of_a_sweep_is_one_value():
    frame = tasep.sweep(
        "gaps", vary={"start": [range(2), range(3)]}, output="r.jsonl", ring=6, rates=1, time=0
    )
    assert frame["value"].tolist() == [0, 4, 0, 0, 3]


def test_a_sweep_with_a_failed_run_raises_and_keeps_the_rest():
    with pytest.raises(tasep.InvalidInputError, match="1 of 2 runs failed.*retry_failed=True"):
        tasep.sweep("velocity", vary={"ring": [2, 5]}, output="runs.jsonl", start="step:3", rates=1, time=1)
    assert tasep.summary(["runs.jsonl"])["ring"].tolist() == [5]


def test_polynomials_add_and_multiply_as_polynomials():
    law = tasep.ring(5, [0, 1, 2]).distribution(of="hops", particle=3, time=2, symbolic=True)
    first, v3 = law["polynomial"][0], sympy.Symbol("v3")
    assert law["polynomial"].sum() == 1
    assert (law["at"] * law["polynomial"]).sum().expand() == 2 * v3
    assert first * 2 == 2 * first == 2 * ((1 - v3) ** 2).expand() and first - first == 0
    assert "p = " + first + "." == "p = 1 - 2*v3 + v3**2."


def test_a_changed_copy_is_checked_and_drawn_once():
    model = tasep.ring(8, "flat:3", 0.5)
    assert dataclasses.replace(model, start="flat:4") == tasep.ring(8, "flat:4", 0.5)
    drawn = dataclasses.replace(model, rates="uniform:0.1:0.9")
    assert drawn == tasep.ring(8, "flat:3", "uniform:0.1:0.9", seed=drawn.seed)
    with pytest.raises(tasep.InvalidInputError, match="update"):
        dataclasses.replace(model, update="nonsense")


def test_an_answer_without_rows_has_columns(road):
    assert road.moments(of="hops", particle=1, time=0, quantity="skewness")["value"].tolist() == []


def test_a_refusal_carries_the_times_that_could_be_had():
    road = tasep.ring(12, "flat:4", 0.3)
    with pytest.raises(tasep.LimitError) as refusal:
        road.velocity(time=[2, 3, 10**8], exact=True, partial=True)
    assert list(refusal.value.rows["fraction"]) == list(road.velocity(time=[2, 3], exact=True)["fraction"])
    with pytest.raises(tasep.LimitError) as refusal:
        road.velocity(time=[2, 3, 10**8], exact=True)
    assert refusal.value.rows is None


def test_an_estimate_is_a_frame_of_stages():
    stages = tasep.ring(300, "flat:100", 0.5).velocity(time=[10, 9000], estimate=True)
    assert list(stages["method"]) == ["the recurrence", "the table of determinants"]
    assert stages["seconds"].sum() > 0
