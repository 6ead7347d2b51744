"""What pandas and Arrow make of fractions and polynomials."""
import pickle
from fractions import Fraction

import pandas
import pytest
import sympy

import tasep


@pytest.fixture
def law(road):
    return road.distribution(of="hops", particle=3, time=[1, 2], exact=True)


def test_fractions_compute_as_plain_objects_do(law):
    plain = law.astype({"fraction": object})
    for use in (
        lambda frame: [frame["fraction"].sum(), frame["fraction"].max(), frame["fraction"].prod()],
        lambda frame: frame["fraction"].cumsum(),
        lambda frame: 1 - frame["fraction"] * frame["at"] / 3,
        lambda frame: frame["at"] * frame["fraction"] + frame["fraction"] ** 2,
        lambda frame: frame["fraction"].astype(float),
        lambda frame: frame["fraction"].map(lambda cell: cell.denominator),
        lambda frame: frame[frame["fraction"] > Fraction(1, 3)]["at"],
        lambda frame: frame.sort_values("fraction")["at"],
        lambda frame: frame.groupby("time")["fraction"].sum(),
        lambda frame: frame.pivot(index="at", columns="time", values="fraction").fillna(0).sum(),
        lambda frame: pandas.concat([frame, frame]).drop_duplicates()["fraction"],
        lambda frame: [row["fraction"] for _, row in frame.iterrows()],
        lambda frame: [frame.to_csv(), frame.to_json(default_handler=str), str(frame), frame.to_html()],
        lambda frame: pickle.loads(pickle.dumps(frame))["fraction"],
    ):
        assert list(use(law)) == list(use(plain))
    assert law["fraction"].sum() == 2


def test_polynomials_are_never_joined_as_text():
    law = tasep.line([0]).distribution(of="hops", particle=1, time=[1], symbolic=True)
    for column in (
        law["polynomial"],
        law["polynomial"].apply(lambda cell: cell),
        law.apply(lambda row: row["polynomial"], axis=1),
        law.pivot(index="at", columns="time", values="polynomial")[1],
        pandas.Series(list(law["polynomial"])),
    ):
        assert list(column) == ["1 - v1", "v1"]
        assert sympy.expand(column.sum()) == 1
    assert law["polynomial"][0].replace("v1", "p") == "1 - p"
    assert pickle.loads(pickle.dumps(law))["polynomial"][1].to_sympy() == sympy.Symbol("v1")


def test_frames_go_to_parquet(law, road):
    pytest.importorskip("pyarrow")
    polynomials = tasep.line([0]).velocity(time=1, symbolic=True)
    tiny = road.tail(time=300, particle=3, hops=300)
    for frame, column in (law, "fraction"), (polynomials, "polynomial"), (tiny, "decimal"):
        frame.to_parquet("frame.parquet")
        assert list(pandas.read_parquet("frame.parquet")[column]) == [str(cell) for cell in frame[column]]


def test_rows_share_the_model_of_their_frame(law):
    assert law.iloc[:1].attrs["model"] is law.attrs["model"]
    assert type(pickle.loads(pickle.dumps(law)).attrs["model"]) is dict


def test_a_study_by_keywords():
    model = tasep.ring(12, "random:L/4", "power:0.4:0.9:1", redraw=True, seed=1)
    assert (model.start, model.rates) == ("random:3", "power:0.4:0.9:1")
    rows = model.velocity(time="L", particle="all", method="fastest", within=0.01)
    assert list(rows["at"]) == [1, 2, 3] and set(rows["time"]) == {12} and rows["error"].max() <= 0.01
    runs = tasep.sweep(
        "velocity", vary={"ring": [8, 12]}, output="a.csv", start="step:2", rates=0.5, time="L"
    )
    assert list(pandas.read_csv("a.csv")["value"]) == list(runs["value"])
    tasep.plot("a.csv.jsonl", divide_y="L^0.5", plot="a.svg")
