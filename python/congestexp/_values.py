"""Numbers on their way into the engine, and tables on their way out."""

from numbers import Integral

import numpy as np
from numpy.typing import NDArray

from ._engine import Error

Table = dict[str, NDArray[np.float64]]
"""Columns by their names. A number that does not apply is NaN."""


def whole(name: str, value: object, most: int) -> int:
    """The value, which is refused unless it is a whole number from 0 to `most`."""
    if not isinstance(value, Integral) or not 0 <= int(value) <= most:
        raise Error(f"{name} must be a whole number from 0 to the limit of {most:,}, not {value!r}.")
    return int(value)


def table(columns: list[tuple[str, list[float]]]) -> Table:
    return {name: np.array(numbers, dtype=np.float64) for name, numbers in columns}
