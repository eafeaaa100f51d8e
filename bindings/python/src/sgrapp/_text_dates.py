"""Reads dates that are written as text, in the forms that the command reads.

A column is read as a whole, so that one order of day and month holds for all of it. The parsers of
pandas and dateutil guess that order, and Polars may be the only library that is installed.
"""

import contextlib
import re
from datetime import date, datetime, time
from typing import Literal

DateOrder = Literal["dmy", "mdy", "ymd"]

# A clock at the end of the text, such as " 8:26", ":08:26:00.5 +0100" or " 8:26 PM EST".
_CLOCK = re.compile(
    r"[ T:,] *(?P<hour>\d\d?)(?P<rest>:\d\d(?::\d\d(?:[.,]\d+)?)?)"
    r" *(?P<half>[AP]M)? *(?P<zone>[A-Z]+|[+-][\d:]+)?$",
    re.IGNORECASE,
)
# The zones of RFC 5322, as hours from UTC.
_ZONES = {"Z": 0, "UT": 0, "UTC": 0, "GMT": 0}
_ZONES |= {"EDT": -4, "EST": -5, "CDT": -5, "CST": -6, "MDT": -6, "MST": -7, "PDT": -7, "PST": -8}
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*", re.IGNORECASE)
_ORDINAL = re.compile(r"(?<=\d)(st|nd|rd|th)\b", re.IGNORECASE)
_MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)
_COMPACT_LENGTH = len("20101201082600")


def parse_dates(name: str, texts: list[str], order: DateOrder | None) -> list[datetime]:
    """The datetime of each text, to the microsecond. It has a zone if the text has one."""
    texts = [text.strip(" \t\r\n[]") for text in texts]
    with contextlib.suppress(ValueError):
        return [datetime.fromisoformat(text) for text in texts]
    parts = [_split(name, text) for text in texts]
    days = _parse_days(name, list(dict.fromkeys(day for day, _ in parts)), order)
    return [datetime.combine(days[day], clock) for day, clock in parts]


def parse_compact(numbers: list[int]) -> list[datetime] | None:
    """Numbers such as 20101201 or 20101201082600 as datetimes, unless one of them is none."""
    parsed = []
    for text in map(str, numbers):
        if len(text) not in (len("20101201"), _COMPACT_LENGTH) or text[:2] not in ("19", "20"):
            return None
        digits = text.ljust(_COMPACT_LENGTH, "0")
        try:
            parsed.append(datetime.fromisoformat(f"{digits[:8]}T{digits[8:]}"))
        except ValueError:
            return None
    return parsed


def _split(name: str, text: str) -> tuple[str, time]:
    """The text of the day, and the clock."""
    match = _CLOCK.search(text)
    if match is None:
        return text, time()
    hour = int(match["hour"])
    if match["half"]:
        if not 1 <= hour <= 12:
            raise _not_a_time(name, text)
        hour = hour % 12 + (12 if match["half"].upper() == "PM" else 0)
    zone = (match["zone"] or "").upper()
    offset = f"{_ZONES[zone]:+03}:00" if zone in _ZONES else zone
    if offset.isalpha():
        raise ValueError(f"{name} holds {text!r}, whose zone is not known; write it as an offset")
    try:
        return text[: match.start()], time.fromisoformat(f"{hour:02}{match['rest']}{offset}")
    except ValueError:
        raise _not_a_time(name, text) from None


def _parse_days(name: str, texts: list[str], order: DateOrder | None) -> dict[str, date]:
    """The date of each text, in the one order of day, month and year that suits them all."""
    orders: tuple[DateOrder, ...] = (order,) if order else ("dmy", "mdy", "ymd")
    readings: list[dict[str, date]] = []
    # For each order that fails, the first text that it fails on.
    misfits: list[int] = []
    for candidate in orders:
        reading = {}
        for place, text in enumerate(texts):
            try:
                reading[text] = _parse_day(text, candidate, is_guess=order is None)
            except ValueError:
                misfits.append(place)
                break
        else:
            readings.append(reading)
    if not readings:
        raise _not_a_time(name, texts[max(misfits)])
    for text in texts:
        meanings = sorted({str(reading[text]) for reading in readings})
        if len(meanings) > 1:
            raise ValueError(
                f"{name} holds {text!r}, which may be {' or '.join(meanings)}, and no other row "
                'settles it; pass date_order="dmy", "mdy" or "ymd"'
            )
    return readings[0]


def _parse_day(text: str, order: DateOrder, is_guess: bool) -> date:
    """The date of a text. `order` is used only where the text itself does not show one."""
    fields = re.findall(r"[^\s,./-]+", _ORDINAL.sub("", _WEEKDAY.sub("", text)))
    if len(fields) != 3:
        raise ValueError(text)
    if len(fields[0]) == len("2010") and fields[0].isdigit():
        order = "ymd"
    elif fields[0].isalpha():
        order = "mdy"
    elif is_guess and (fields[1].isalpha() or "." in text):
        # By custom, "01-DEC-10" and "01.12.2010" have the day first.
        order = "dmy"
    named = dict(zip(order, fields, strict=True))
    if len(named["d"]) > 2:
        raise ValueError(text)
    return date(_year(named["y"]), _month(named["m"]), int(named["d"]))


def _year(text: str) -> int:
    # As in POSIX, a year of two digits is from 1969 to 2068.
    return datetime.strptime(text, "%y" if len(text) == 2 else "%Y").year


def _month(text: str) -> int:
    # The month names of `strptime` follow the locale, and these must not.
    for number, month in enumerate(_MONTHS, 1):
        if len(text) >= 3 and month.startswith(text.lower()):
            return number
    return int(text)


def _not_a_time(name: str, text: str) -> ValueError:
    return ValueError(
        f"{name} holds {text!r}, which is not a time, or has day and month in another order than "
        "date_order or the other rows"
    )
