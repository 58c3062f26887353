"""What is said of a file before it is read, and the text that comes of it."""

from collections.abc import Iterator
from typing import NamedTuple

LARGEST_FILE = 100_000_000


class Reading(NamedTuple):
    """What the user has said of a file. The rest is detected."""

    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    sheet: str | None = None


class Text(NamedTuple):
    lines: Iterator[str]
    delimiter: str | None  # if it is known
    sheet: str | None = None
