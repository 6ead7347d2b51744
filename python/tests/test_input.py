from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy
import pandas
import pytest
import sympy

import tasep


@pytest.mark.parametrize(
    "rates",
    [
        [0.8, 0.3],
        "0.8, 30%",
        ("4/5", Decimal("3E-1")),
        numpy.array([0.8, 0.3]),
        numpy.array([0.8, 0.3], dtype=numpy.float32),
        pandas.Series([0.8, 0.3], dtype="float32"),
        [sympy.Rational(4, 5), numpy.array(0.3)],
        iter([Fraction(4, 5), 0.3]),
    ],
)
def test_a_float_stands_for_its_shortest_decimal(rates):
    assert tasep.line(numpy.arange(2), rates).rates == (Fraction(4, 5), Fraction(3, 10))


@pytest.mark.parametrize(
    "time",
    [[1, 100], numpy.array([1.0, 100.0]), range(1, 101, 99), range(100, 0, -99), numpy.uint8([1, 100])],
)
def test_two_times_are_not_one_of_thousands(time, caplog):
    assert sorted(tasep.line([0], 1).velocity(time=time)["time"]) == [1, 100]
    assert not caplog.text


@pytest.mark.parametrize("start", [[101], [1101000], [1, 100], [-5], [0, 100, 200], range(7, 8)])
def test_sites_are_never_a_pattern(start):
    model = tasep.line(start, 1)
    assert model.start == tuple(start)
    assert model.probability(time=1, end=[site + 1 for site in start])["value"][0] == 1


def test_a_table_is_read_from_the_present_folder():
    Path("cars.csv").write_text("position;rate\n5;10%\n0;0,4\n")
    assert tasep.ring(8, particles="cars.csv") == tasep.ring(8, [0, 5], [0.4, 0.1])


@pytest.mark.parametrize(
    "keywords, words",
    [
        ({"start": 3}, "site or a count"),
        ({"start": {0, 1}}, "start: a set"),
        ({"start": numpy.array([False, True])}, "start: a bool"),
        ({"start": numpy.zeros((2, 2))}, "start: a ndarray"),
        ({"start": [0, 1, 1, 0]}, "flatnonzero"),
        ({"start": []}, "start: the list is empty"),
        ({"start": [2, 1, 0]}, "^start: "),
        ({"rates": ["0,5"]}, "not one number"),
        ({"rates": [0.5, None]}, "rates: a NoneType"),
        ({"rates": [0.5, float("nan")]}, "^rates: "),
        ({"rates": 1.5}, "^rates: "),
        ({"rates": 0.5j}, "rates: a complex"),
        ({"update": "--exact"}, "^update: '--exact'"),
        ({"particles": pandas.DataFrame()}, "give a path"),
    ],
)
def test_a_bad_model_is_refused_at_once(keywords, words):
    with pytest.raises(tasep.InvalidInputError, match=words):
        tasep.ring(5, **{"start": [0, 1], "rates": 0.5} | keywords)


def test_a_bad_question_is_refused_in_the_words_of_python(road):
    with pytest.raises(ValueError, match="as in particle=1$"):
        road.moments(of="hops", time=1)
    with pytest.raises(ValueError, match="add method='sample'"):
        road.velocity(time=1, samples=10)
    with pytest.raises(ValueError, match="neither True nor False"):
        road.velocity(time=1, exact="no")
    with pytest.raises(ValueError, match="^time: "):
        road.velocity(time=range(10**15))


def test_a_promise_that_cannot_be_kept_gives_no_number():
    with pytest.raises(tasep.LimitError, match="try certified=True"):
        tasep.line([0], 1, update="continuous").velocity(time=1, exact=True)


def test_what_would_be_ignored_or_misread_is_refused(road):
    with pytest.raises(ValueError, match="particle: takes one value"):
        road.velocity(time=1, particle=[1, 2])
    with pytest.raises(ValueError, match="cannot undo"):
        tasep.repeat("run.json", exact=False)
    with pytest.raises(ValueError, match="give its name"):
        tasep.sweep(road.velocity, vary={"time": [1]}, output="runs.jsonl")


def test_the_header_that_pandas_makes_up_is_refused():
    pandas.DataFrame([[2, 0.5], [4, 0.25]]).to_csv("cars.csv", index=False)
    with pytest.raises(tasep.InvalidInputError, match="line 1 .* pandas .* add a header"):
        tasep.ring(8, particles="cars.csv")
