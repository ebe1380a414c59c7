"""Values of other types than JSON's, as the numbers and texts that a model knows."""

import datetime
import decimal
import numbers
import sys
from typing import Any

from .errors import InputError


def plain(value: Any) -> Any:
    """A number, a text, a list, or None for a missing value. A date becomes text, as it does in a workbook."""
    pandas, numpy = sys.modules.get("pandas"), sys.modules.get("numpy")
    if pandas and (value is pandas.NA or value is pandas.NaT):
        return None
    if numpy and isinstance(value, numpy.datetime64):
        return value.astype("datetime64[us]").tolist()
    if numpy and isinstance(value, (numpy.ndarray, numpy.bool_)):
        return value.tolist()
    if isinstance(value, datetime.datetime):
        is_date = value.tzinfo is None and value.time() == datetime.time()
        return value.date().isoformat() if is_date else value.isoformat(" ")
    if isinstance(value, (datetime.date, datetime.time)) or (pandas and isinstance(value, pandas.Period)):
        return str(value)
    if numpy and isinstance(value, numpy.timedelta64):
        raise InputError(f"{value!r} is a duration; give it as a number, in the model's unit")
    if isinstance(value, (numbers.Real, decimal.Decimal)):
        return int(value) if isinstance(value, numbers.Integral) else float(value)
    raise InputError(f"{value!r} is neither a number nor a text")
