"""The rungs of a risk ladder: a currency and a bucket, and the order in which they are shown."""

import re
from fractions import Fraction
from functools import lru_cache

Rung = tuple[str, str]
"""A currency or currency pair, and a bucket."""

DELTA = "delta"
_TENOR = re.compile(r"(?:(.*?)[\s_:/-]+)??([0-9]{1,5}(?:\.[0-9]{1,4})?)\s*([DWMY])", re.IGNORECASE)
_DAYS = {"D": Fraction(1), "W": Fraction(7), "M": Fraction(365, 12), "Y": Fraction(365)}
_SHORT_DATES = {"ON": 0, "O/N": 0, "TN": 1, "T/N": 1}


@lru_cache(maxsize=4096)
def spelled(bucket: str) -> str:
    """One spelling for each bucket, so that `10y` nets with `10Y` and `12M` with `1Y`."""
    if bucket.lower() == DELTA:
        return DELTA
    if bucket.upper() in _SHORT_DATES:
        return bucket.upper().replace("/", "")
    match = _TENOR.fullmatch(bucket)
    if not match:
        return bucket
    curve, length, unit = match[1] or "", match[2], match[3].upper()
    if unit == "M" and length.isdigit() and int(length) % 12 == 0:
        length, unit = str(int(length) // 12), "Y"
    return f"{curve.upper()} {length}{unit}".lstrip()


def in_order(rung: Rung) -> tuple[str, int, str, Fraction, str]:
    """By currency: delta, then each curve's tenors from short to long, then any other bucket by name."""
    currency, bucket = rung
    if bucket in _SHORT_DATES:
        return currency, 1, "", Fraction(_SHORT_DATES[bucket]), bucket
    if match := _TENOR.fullmatch(bucket):
        return currency, 1, match[1] or "", Fraction(match[2]) * _DAYS[match[3].upper()], bucket
    return currency, 0 if bucket == DELTA else 2, "", Fraction(0), bucket
