"""The row of the `samples` view as Python values, and what the Python drivers' checks share."""
import threading
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta, timezone
from decimal import Decimal

SCALARS = {
    "flag": True,
    "tiny": -8,
    "small": 300,
    "whole": -70000,
    "big": 9007199254740993,
    "single": 1.5,
    "wide": 0.1,
    "exact": Decimal("-12345678901234.5678"),
    "words": 'naïve "text"',
    "bytes": b"\x00\xff",
    "day": date(2024, 2, 29),
    "clock": time(9, 30, 0, 250000),
    "moment": datetime(2024, 2, 29, 9, 30, 0, 250000, timezone.utc),
    "local": datetime(2024, 2, 29, 9, 30, 0, 250000),
    "span": timedelta(days=1, hours=2, minutes=3, seconds=4.5),
}
ROW = {
    **SCALARS,
    "months": timedelta(days=60),
    "names": ["a b", None],
    "record": {"a": 1, "b": None},
    "pairs": {"k": 2},
    "nothing": None,
}
ENTRIES = [(i, f"it's {i}", Decimal(i) / 4, date(2024, 1, 1) + timedelta(days=i)) for i in range(50)]


@contextmanager
def repeatedly(cancel):
    """Calls `cancel` until the block ends, since one that comes before the query has started does nothing."""
    ended = threading.Event()

    def loop():
        while not ended.wait(0.1):
            cancel()

    thread = threading.Thread(target=loop)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        thread.join()
