"""Snapshots as DataFrames and arrays."""
import numpy
import pandas
import pytest

import tasep

RATES = [0.4, 0.9, 0.65]


@pytest.fixture(scope="module")
def seen():
    return tasep.ring(9, start=[0, 3, 6], rates=RATES).trajectory(time=range(0, 301, 3), seed=1)


def height(data, **keywords):
    return tasep.likelihood(data, ring=9, rates=RATES, **keywords).decimal[0]


def test_every_shape_of_table_gives_one_likelihood(seen):
    wide = seen.pivot(index="time", columns="at", values="value")
    long = seen.rename(columns={"at": "car", "value": "cell"})[["car", "time", "cell"]]
    assert height(seen) == height(wide) == height(long.sample(frac=1, random_state=1))
    assert height(seen) == height(wide.to_numpy(), interval=3)
    occupied = numpy.zeros((len(wide), 9), bool)
    numpy.put_along_axis(occupied, wide.to_numpy().astype(int), True, axis=1)
    assert height(occupied, interval=3) == height(seen, unnamed=True) >= height(seen)


def test_ids_stay_text_and_may_order_the_rates(seen):
    named = seen.assign(at=seen["at"].map({1: "007", 2: "#2", 3: "a,b"}))
    assert list(tasep.fit(named, ring=9, quantity="rate").id) == ["007", "#2", "a,b"]
    turned = tasep.likelihood(named, ring=9, rates=RATES[::-1], ids=["a,b", "#2", "007"])
    assert turned.decimal[0] == height(seen)


def test_a_fit_starts_a_forecast(seen, tmp_path):
    rows = tasep.fit(seen, ring=9, update="any", output=tmp_path / "fit.json")
    model = tasep.ring(9, particles=tmp_path / "fit.json")
    last = dict(zip(seen.value[-3:], rows[rows.quantity == "rate"].value))
    assert dict(zip(model.start, map(float, model.rates))) == last
    assert model.update == rows.attrs["fitted"]["update"] == "backward"


def test_a_rejection_is_an_assertion_with_its_reasons(seen):
    assert not tasep.assert_consistent(seen, ring=9, rates=RATES).attrs["rejected"]
    with pytest.raises(AssertionError, match="hops of particle 1"):
        tasep.assert_consistent(seen, ring=9, rates=[0.7, 0.9, 0.65])


def test_an_error_names_the_row():
    with pytest.raises(tasep.InvalidInputError, match="^data: row 2: particle b steps backward"):
        tasep.fit(pandas.DataFrame({"time": [0, 1, 2], "a": [0, 1, 1], "b": [5, 6, 5]}), line=True)
