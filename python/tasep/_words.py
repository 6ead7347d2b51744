"""Writes keywords as the words of a command line, and the command line's messages in keywords."""
import numbers
import os
import re
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from ._errors import InvalidInputError

Number: TypeAlias = int | float | Fraction | Decimal | str
Numbers: TypeAlias = Number | Iterable[Number]
Names: TypeAlias = str | Iterable[str]
File: TypeAlias = str | os.PathLike[str]

_FLAGS = {
    "line",
    "exact",
    "symbolic",
    "certified",
    "accept_long_run",
    "estimate",
    "partial",
    "verbose",
    "log",
    "log_log",
    "retry_failed",
    "laps",
    "redraw",
    "unnamed",
}
_FILES = {"data", "particles", "output", "plot"}
_LISTS = {"start", "rates", "time", "end", "hops", "tilt", "quantity", "groups"}
_TEXTS = {"label", "site_column", "rate_column"}

# Quoted text is the user's, and stays. An option may be followed by an example of its value.
_MENTION = re.compile(
    r"(?<!\w)'[^']*'(?!\w)|(?<![\w-])--([a-z][a-z-]*)"
    r"(?: (-?\d(?:[\w.,:/]*\w)?|\w+[:.]\w+|(?:[A-Z]+|v|auto|sample|fastest|recurrence|determinant|master"
    r"|hops|gap|jam|current|passage|configuration|backward|parallel|continuous|vicious|any)\b))?"
)


def options(keywords: Mapping[str, object]) -> list[str]:
    """Returns one word for each keyword that is given."""
    words = []
    for name, value in keywords.items():
        option = "--" + name.replace("_", "-")
        if value is None:
            continue
        if name not in _FLAGS:
            words.append(f"{option}={path(name, value) if name in _FILES else _text(name, value)}")
        elif not _is_bool(value):
            raise InvalidInputError(f"{name}: {value!r} is neither True nor False")
        elif value:
            words.append(option)
    return words


def path(name: str, value: object) -> str:
    """Returns a whole path, since the JVM keeps the working directory that it started in."""
    if not isinstance(value, (str, os.PathLike)):
        other = ", or a table's columns as start and rates" if name == "particles" else ""
        raise InvalidInputError(f"{name}: a {type(value).__name__} is no file; give a path{other}")
    return os.path.join(os.getcwd(), os.path.expanduser(os.fsdecode(value)))


def variation(name: str, values: object) -> str:
    """Returns the word that varies one option of a sweep."""
    if isinstance(values, str):
        return f"--vary={name}={values}"
    texts = []
    for value in _items(name, values) if _is_list(values) else [values]:
        # The command line would take a range here for several values.
        text = _text(name, list(value) if isinstance(value, range) else value)
        if ";" in text or (".." in text and not re.search("[,{]", text)):
            raise InvalidInputError(
                f"vary: {text!r} may be one value of {name} or several; give lists or ranges"
            )
        texts.append(text)
    return f"--vary={name}={';'.join(texts)};"


def _text(name: str, value: object) -> str:
    if isinstance(value, str) or name in _TEXTS:
        return str(value)
    if name == "columns" and isinstance(value, Mapping):
        return ",".join(f"{role}={column}" for role, column in value.items())
    if name == "ids":
        return ",".join('"' + str(item).replace('"', '""') + '"' for item in _items(name, value))
    if not _is_list(value):
        if name == "start":
            raise InvalidInputError(
                f"start: {value} may be a site or a count; write [{value}] or 'flat:{value}'"
            )
        return _number(name, value)
    if name not in _LISTS:
        raise InvalidInputError(f"{name}: takes one value; to try several, use a loop or tasep.sweep")
    if isinstance(value, range) and value.step > 0 and value[1:]:
        return f"{value[0]}..{value[-1]}:{value.step}"
    texts = [_number(name, item) for item in _items(name, value)]
    if name == "start" and len(texts) > 2 and set(texts) <= {"0", "1"}:
        raise InvalidInputError(
            "start: give the occupied sites, as numpy.flatnonzero does, not 0 or 1 for each"
        )
    if name == "start" and len(texts) == 1 and texts[0].isdigit():
        return "+" + texts[0]
    # With the space, two numbers cannot be taken for one with a separator of thousands.
    return ("," if name == "quantity" else ", ").join(texts)


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, bytes) and getattr(value, "ndim", 1) > 0


def _is_bool(value: object) -> bool:
    return isinstance(value, bool) or (getattr(value, "dtype", None) == bool and not _is_list(value))


def _items(name: str, values: Any) -> list[object]:
    if isinstance(values, (Set, Mapping)) or hasattr(values, "columns"):
        raise InvalidInputError(f"{name}: a {type(values).__name__} is no sequence of numbers; give a list")
    # A Series of 32-bit floats would widen them, and so change their shortest decimals.
    items = list(values.to_numpy() if hasattr(values, "to_numpy") else values)
    if not items:
        raise InvalidInputError(f"{name}: the list is empty; give at least one value")
    return items


def _number(name: str, value: Any) -> str:
    """A float is written as its shortest decimal."""
    if isinstance(value, str):
        if not value.strip() or re.search("[,;]", value):
            raise InvalidInputError(f"{name}: {value!r} is not one number; write it like '0.5' or '1/2'")
        return value
    if getattr(value, "shape", None) == () and not isinstance(value, numbers.Number):
        value = value[()]
    if _is_bool(value) or not isinstance(value, (numbers.Real, Decimal)):
        raise InvalidInputError(f"{name}: a {type(value).__name__} is not a number")
    return str(value)


def in_keywords(message: str) -> str:
    """Returns a message with "--method sample" as "method='sample'", and so on."""

    def keyword(mention: re.Match[str]) -> str:
        if mention[1] is None:
            return mention[0]
        name, value = mention[1].replace("-", "_"), mention[2]
        if name in _FLAGS:
            return name + ("" if mention.start() == 0 else "=True") + (f" {value}" if value else "")
        if value is None:
            return name
        return f"{name}={value if re.fullmatch(r'-?[0-9]+([.][0-9]+)?|[A-Z]+', value) else repr(value)}"

    return _MENTION.sub(keyword, re.sub(r"[;,] (or )?see tasep \S+ --help", "", message))
