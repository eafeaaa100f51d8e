"""Which column plays which role, and what an id is."""

import random

import pytest
from streams import table


def with_third(values, header=""):
    return header + table((n % 5, n % 7, value) for n, value in enumerate(values))


def drawn(choices, count=60):
    return random.Random(2).choices(choices, k=count)


TIMES = {
    "positions": list(range(60)),
    "few and ascending": [1] * 20 + [2] * 20 + [3] * 20,
    "all zero": [0] * 60,
    "all equal": [7] * 60,
    "three out of order": [3, 1, 2],
    "small, some late": [1, 1, 2, 2, 1, 3, 3, 4, 4, 3, 5, 5, 6, 6],
    "unix, in no order": drawn(range(10**9, 2 * 10**9)),
    "ones for long": [1] * 3000 + [2] * 3000,
    "ones for nearly all": [1] * 1000 + [2, 3],
}
WEIGHTS = {
    "stars": drawn([1, 2, 3, 4, 5]),
    "four ratings": [5, 3, 4, 5],
    "half stars": drawn([0.5, 2.5, 4.0, 5.0]),
    "signs": drawn([1, 1, 1, 1, 1, -1]),
    "percent": drawn([20, 40, 60, 80, 100]),
    "plays": drawn([1, 1, 1, 2, 2, 3, 7, 40, 950]),
    "shares": drawn([n / 997 for n in range(997)]),
    "all ones": [1] * 60,
}


@pytest.mark.parametrize("kind", TIMES)
def test_the_third_of_three_is_the_time(sgrapp, kind):
    assert sgrapp.times(with_third(TIMES[kind])) == TIMES[kind]


@pytest.mark.parametrize("kind", WEIGHTS)
def test_a_handful_of_small_values_is_a_weight(sgrapp, kind):
    text = with_third(WEIGHTS[kind])
    assert sgrapp.times(text) == list(range(1, len(WEIGHTS[kind]) + 1))
    assert "weight" in sgrapp.notes(text)


@pytest.mark.parametrize(
    "header",
    ["% bip positive\n", "a\tb\tRating\n", "a\tb\tplay_time\n", "a\tb\ttagId\n"],
)
def test_a_name_or_a_konect_header_shows_that_the_third_is_no_time(sgrapp, header):
    assert sgrapp.times(with_third([100, 200, 300], header)) == [1, 2, 3]


def test_a_flag_or_a_name_makes_small_values_the_time(sgrapp):
    assert sgrapp.times(with_third([5, 3, 4, 5]), "--time", 3) == [5, 3, 4, 5]
    assert sgrapp.times(with_third([5, 3, 4, 5], "a\tb\tts\n")) == [5, 3, 4, 5]


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("a,b,5,1700000000\n", []),
        ("a,b,1700000000\n", []),
        ("Timestamp,user,item\n1700000000,a,b\n", []),
        ("created_at,rating,user,item\n1700000000,5,a,b\n", []),
        ("user,item,x,note,eventTime\na,b,1,z,1700000000\n", []),
        ("p,q,r,rating\na,b,1700000000,5\n", []),
        (" P , Q ,R,S,T\nz,b,a,1700000000,9\n", ["--left", "r", "--right", " q", "--time", 4]),
        ("b,a,1700000000\n", ["--left", 2]),
        ("+,a,b,1700000000\n", ["--op", 1]),
        ("a,b,1700000000,add\n", ["--op", 4]),
    ],
)
def test_ids_and_time_are_found_among_other_columns(sgrapp, text, flags):
    assert sgrapp.edges(text, *flags) == {("a", "b")}
    assert sgrapp.times(text, *flags) == [1700000000]


def test_a_flagged_column_is_not_guessed_for_another_role(sgrapp):
    assert sgrapp.times("1,2,300\n", "--right", 3) == [1]
    assert sgrapp.edges("user,item,date\na,b,c\n", "--right", "date") == {("a", "c")}


def test_time_none_gives_positions_and_keeps_the_time_out_of_the_ids(sgrapp):
    text = "time,user,item\n500,a,b\n400,c,d\n"
    assert sgrapp.times(text, "--time", "none") == [1, 2]
    assert sgrapp.edges(text, "--time", "none") == {("a", "b"), ("c", "d")}


@pytest.mark.parametrize(
    ("text", "flags", "words"),
    [
        ("1,2,3,4,5\n", [], ["--left", '5 "5"']),
        ("id,user,item,time\n1,a,b,5\n", [], ["--left", "number the rows"]),
        (table((n, n % 2, n % 3, 99) for n in range(9)), [], ["number the rows"]),
        (table((1700000000 + n, 50 - n % 4, 70 - n) for n in range(9)), [], ["times"]),
        ("user,item,date,time\na,b,2024-01-01,5\n", [], ["--time", '"date"']),
        ("user,time\na,5\n", [], ["too few"]),
        ("user,item\na,b\n", ["--left", "who"], ['"who"', '1 "user"']),
        ("a,b\n", ["--right", 3], ["--right", '"3"']),
        ("x,x,y\n1,2,3\n", ["--left", "x"], ["several"]),
        ("1,2\n", ["--left", 1, "--right", 1], ["same column"]),
    ],
)
def test_where_a_guess_could_be_wrong_it_asks(sgrapp, text, flags, words):
    refusal = sgrapp.refusal(text, *flags, status=2)
    assert all(word in refusal for word in words)


def test_one_line_says_what_was_taken(sgrapp):
    assert sgrapp.notes("user;item;ts\na;b;5\n") == (
        'sgrapp: in.txt: semicolons, header on line 1; left is column 1 "user", right is column 2 '
        '"item", time is column 3 "ts" (integers); --left, --right and --time change that\n'
    )


def test_each_file_has_its_own_header_and_columns_follow_their_names(sgrapp):
    first = sgrapp.file("user,item,time\na,x,1\na,y,2\n", "1.csv")
    second = sgrapp.file("TIME\tItem\tUser\n3\tx\tb\n4\ty\tb\n", "2.tsv")
    stats = sgrapp.stats(first, sgrapp.file("", "empty"), second)
    assert (stats["records"], stats["butterflies"]) == (4, 1)
    timeless = sgrapp.file("a,z\n", "3.csv")
    assert "3.csv: it has no time" in sgrapp.run("count", first, timeless, status=2).err


def test_ids_are_text_and_equal_only_as_the_library_says(sgrapp):
    lefts = ["17850.0", "17850", " 17850 ", "007", "7", "ann", "Ann", "-1", str(2**64 - 1)]
    edges = sgrapp.edges("user,item\n" + table([(left, "x") for left in lefts], ","))
    assert {left for left, _ in edges} == {"17850.0", "007", "7", "ann", "Ann", "-1"}


def test_rows_with_a_missing_id_are_skipped_and_counted(sgrapp):
    text = "user,item\n,x\nNA,x\na,NaN\nNULL,x\nNan,x\n"
    assert sgrapp.edges(text) == {("Nan", "x")}
    assert "skipped 4 rows with an empty or missing id (first at in.txt: line 2)" in sgrapp.notes(
        text
    )


def test_ids_that_a_spreadsheet_may_have_rounded_get_a_note(sgrapp):
    assert "rounded" in sgrapp.notes("user,item\n1.23457E+11,x\n")


@pytest.mark.parametrize(
    ("insert", "delete"),
    [("1", "-1"), ("+1", "-"), ("+", "remove"), ("add", "delete"), ("INSERT", "Delete")],
)
def test_ops_insert_and_delete_in_order(sgrapp, insert, delete):
    rows = [(1, 1, insert), (1, 2, insert), (1, 1, delete), (9, 9, delete), (2, 2, insert)]
    assert sgrapp.edges(table(rows), "--op", 3) == {("1", "2"), ("2", "2")}
    assert "--op 3" in sgrapp.notes(table(rows))


@pytest.mark.parametrize(
    "twin", ["zoë lee", "Zoe\u0308 Lee", "Zoë\xa0Lee", "\uff3aoë Lee", "Zoë Lee."]
)
def test_ids_that_look_alike_stay_apart_with_a_note(sgrapp, twin):
    text = f"user,item\nZoë Lee,x\n{twin},x\n"
    assert len(sgrapp.edges(text)) == 2
    assert "look alike" in sgrapp.notes(text)


USERS = drawn(range(100, 110))
ITEMS = random.Random(3).choices(range(200, 215), k=60)
OTHERS = {
    "key": [f"k{n * 7919:x}" for n in range(60)],
    "name": [f"name {user}" for user in USERS],
    "stars": random.Random(4).choices([1, 2, 3, 4, 5], k=60),
    "flag": random.Random(4).choices([0, 1], k=60),
    "event": random.Random(4).choices(["view", "buy"], k=60),
    "date": [f"2021-03-{n // 3 + 1:02}" for n in range(60)],
    "clock": [f"09:{n:02}:00" for n in range(60)],
    "unix": range(1_700_000_000, 1_700_000_060),
}


def of_columns(kinds, header=""):
    columns = {"user": USERS, "item": ITEMS, **OTHERS}
    return header + table(zip(*(columns[kind] for kind in kinds.split()), strict=True), ",")


@pytest.mark.parametrize(
    ("kinds", "header", "cause"),
    [
        ("key user item", "", "column 1 is different in every row"),
        ("key user item unix", "sale_id,user,item,time\n", "different in every row"),
        ("user name item", "", "follows from"),
        ("user name item", "user_id,user_name,item_id\n", "follows from"),
        ("user stars item", "", "column 2 holds only ratings"),
        ("flag user item unix", "", "0 and 1"),
        ("user event item", "", "column 2 holds only ratings, or two values"),
    ],
)
def test_a_side_that_makes_no_sense_asks_if_another_column_would_do(sgrapp, kinds, header, cause):
    assert cause in sgrapp.refusal(of_columns(kinds, header), status=2)


@pytest.mark.parametrize("kinds", ["key item", "key item stars unix", "user stars unix"])
def test_such_a_side_stands_if_no_other_would(sgrapp, kinds):
    assert sgrapp.stats(sgrapp.file(of_columns(kinds)))["records"] == 60


@pytest.mark.parametrize(
    ("kinds", "header", "flags"),
    [
        ("user event item", "user_id,event,item_id", []),
        ("unix user event item key", "timestamp,visitorid,event,itemid,transactionid", []),
        ("key user item stars date", "review_id,user_id,business_id,stars,date", []),
        ("user item event", "user,business,category", []),
        ("user item event", "gene,pathway,source", []),
        ("user stars item", "from,relation,to", []),
        ("date clock user item", "Date,Time,a,b", ["--time", "date"]),
        ("unix date user item", "ts,day,a,b", ["--time", "ts"]),
    ],
)
def test_known_names_beat_place_and_a_times_twin_is_no_side(sgrapp, kinds, header, flags):
    expected = {(str(user), str(item)) for user, item in zip(USERS, ITEMS, strict=True)}
    assert sgrapp.edges(of_columns(kinds, header + "\n"), *flags) == expected


def test_a_first_period_that_outlasts_the_survey_gets_a_note(sgrapp):
    text = "10\t20\t1\n" * 300_000 + "10\t20\t2\n" * 2
    assert sgrapp.notes(text, "--window", 0).count("line 300001: column 3 has left 1") == 1


def test_a_side_of_few_kinds_beside_a_finer_column_gets_a_note(sgrapp):
    verbs = ["likes", "owns", "wants"]
    rows = [(f"u{at % 70}", verbs[at % 3], f"i{at % 101}") for at in range(400)]
    assert "pass --right 3" in sgrapp.notes(table(rows))
    assert "--right 3" not in sgrapp.notes(table(rows), "--left", 1, "--right", 2)


def test_a_side_may_differ_in_every_row_while_the_other_stays_the_same(sgrapp):
    rows = [("north", f"s{at}", ["red", "tan", "blue"][at % 3]) for at in range(60)]
    assert ("north", "s7") in sgrapp.edges(table([("store", "sku", "colour"), *rows]))
