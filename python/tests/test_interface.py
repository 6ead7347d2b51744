"""Holds the package level with the command line."""
import inspect
import re
from pathlib import Path

import pytest

import tasep
from tasep._jvm import java_class

CHECKOUT = Path(__file__).parents[2]
MODEL = {"ring", "line", "start", "rates", "particles", "site_column", "rate_column", "update", "redraw"}

# The command line lets these have a time, which changes nothing.
TIMELESS = {"stationary", "cumulants", "large_deviations", "relaxation"}

OWN = {"ring", "line", "assert_consistent"}


def commands():
    return {
        str(command.word()).replace("-", "_"): {
            str(option.key()).replace("-", "_") for option in command.options()
        }
        for command in java_class("org.tasep.cli.options.Command").values()
    }


def keywords(function):
    return set(inspect.signature(function).parameters) - {"self"}


def methods():
    return {name: member for name, member in vars(tasep.Model).items() if callable(member) and name[0] != "_"}


def functions():
    return {name: getattr(tasep, name) for name in tasep.__all__ if name.islower()}


def test_each_command_has_a_method_with_its_options():
    options = commands()
    assert set(methods()) | set(functions()) == set(options) - {"completion"} | OWN
    for name, method in methods().items():
        assert keywords(method) == options[name] - MODEL - ({"time"} if name in TIMELESS else set()), name
    assert keywords(tasep.ring) - {"length"} == keywords(tasep.line) == MODEL - {"ring", "line"} | {"seed"}
    for name in "likelihood", "fit", "test":
        assert keywords(getattr(tasep, name)) == options[name], name
    assert keywords(tasep.sweep) == options["sweep"] | {"question", "options"}
    assert keywords(tasep.summary) == options["summary"] | {"files"}
    assert keywords(tasep.plot) == options["plot"] | {"file"}


def test_the_flags_are_those_of_the_command_line():
    options = java_class("org.tasep.cli.options.Option").values()
    assert tasep._words._FLAGS == {str(each.key()).replace("-", "_") for each in options if each.isFlag()}


def test_each_docstring_names_each_keyword():
    for name, function in (methods() | functions()).items():
        assert keywords(function) <= set(re.findall(r"\w+", function.__doc__)), name
    assert all(getattr(tasep, name).__doc__ for name in tasep.__all__)


def test_the_version_is_that_of_the_jars():
    assert java_class("org.tasep.cli.Job").class_.getPackage().getImplementationVersion() == tasep.__version__


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "python/README.md",
        "docs/python.md",
        "docs/tables.md",
        "docs/fitting.md",
        "docs/testing.md",
    ],
)
def test_the_python_of_the_manual_runs(page):
    blocks = re.findall(
        r"^```python\n(.*?)^```$", (CHECKOUT / page).read_text("utf-8"), re.DOTALL | re.MULTILINE
    )
    assert blocks
    exec("\n".join(blocks), {})
