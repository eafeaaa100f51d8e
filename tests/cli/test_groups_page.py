"""The page of `sgrapp groups --html`, as headless Chromium draws it."""

import re

from streams import background, ring, with_header
from test_html import drawn, points  # noqa: F401

# ruff: noqa: F811

HOSTILE = "</script><img src=x onerror=alert(1)>"


def test_each_group_is_on_the_timeline_and_a_matrix_whose_ids_stay_text(sgrapp, drawn):
    members = [HOSTILE, *(f"m{number}" for number in range(11))]
    planted = ring(members, [f"i{number}" for number in range(10)], start=1000)
    del planted[3]
    large = ring([f"n{number}" for number in range(70)], "abcdefgh", start=2000)
    rows = background(3000) + planted + large
    shown = drawn("groups", sgrapp.file(with_header(rows)), "--span", 1500)

    timeline = shown["charts"]["When the groups acted"]
    assert sum(records for _, records in points(timeline, "records")) == len(rows)
    assert timeline["periods"] == [
        {"label": "1", "from": 2000, "to": 2559},
        {"label": "2", "from": 1000, "to": 1119},
    ]
    assert "Only the first 60 members and 8 items are drawn." in shown["text"]
    assert [len(cells) for cells in shown["matrices"]] == [60 * 8, 12 * 10]
    gaps = [title for title, is_filled in shown["matrices"][1] if not is_filled]
    assert gaps == [f"{HOSTILE} lacks i3"]
    assert re.search(r"Group 2: 12 members on 10 items.*119 of its", shown["text"], re.DOTALL)


def test_a_page_with_no_group_says_so(sgrapp, drawn):
    assert "No group was found." in drawn("groups", sgrapp.file(""))["text"]
