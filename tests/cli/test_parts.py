"""Folders and archives of part files."""

import gzip

import pytest
from packing import tar, zipped

PARTS = {
    "day=2/part-00000-b7e1.csv.gz": gzip.compress(b"user,item,time\nb,x,3\nb,y,4\n"),
    "_SUCCESS": b"",
    "day=1/part-00001-03fa.csv": b"user,item,time\na,y,2\n",
    "day=1/part-00002-03fa.csv": b"",
    "day=1/part-00000-03fa.csv": b"user,item,time\na,x,1\n",
    "day=1/.part-00000-03fa.csv.crc": b"crc\0\0\0\2",
    "_temporary/0/part-00003.csv": b"user,item,time\nc,x,9\n",
    "_committed_42": b'{"added": []}',
    "README.md": b"Two days",
}


def folder(sgrapp, members):
    for name, content in members.items():
        path = sgrapp.folder / "parts" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    return "parts"


def packed(sgrapp, kind, members):
    return folder(sgrapp, members) if kind is folder else sgrapp.file(kind(members))


@pytest.mark.parametrize("kind", [folder, tar, zipped])
def test_parts_are_one_stream_in_name_order(sgrapp, kind):
    run = sgrapp.jsonl("count", packed(sgrapp, kind, PARTS), "--window", 1)
    assert [row["end"] for row in run.rows[:-1]] == [1, 2, 3, 4]
    assert run.rows[-1]["estimate"] == 1
    assert "its 4 parts are read as one table" in run.err
    assert "no records" not in run.err


@pytest.mark.parametrize("kind", [folder, tar])
def test_numbers_in_names_go_by_their_value(sgrapp, kind):
    members = {
        f"day{day}/log-{part}.csv": b"a,x,%d\n" % (100 * day + part)
        for day in (10, 9)
        for part in (11, 100, 2)
    }
    rows = sgrapp.jsonl("count", packed(sgrapp, kind, members), "--window", 1).rows
    assert [row["end"] for row in rows[:-1]] == [902, 911, 1000, 1002, 1011, 1100]


@pytest.mark.parametrize("kind", [folder, tar])
@pytest.mark.parametrize("other", [b"user,item,tag\na,x,funny\n", b"1,2\n"])
def test_parts_with_different_columns_are_refused(sgrapp, kind, other):
    members = {"data-1.csv": b"user,item,rating\na,x,5\n", "data-2.csv": other}
    run = sgrapp.run("stats", packed(sgrapp, kind, members), status=2)
    assert "data-2.csv" in run.err.splitlines()[-1]
    assert not run.out


def test_only_the_first_part_needs_a_header(sgrapp):
    members = {"xaa": b"time,user,item\n1,a,x\n", "xab": b"2,a,y\n3,b,x\n4,b,y\n"}
    assert sgrapp.stats(sgrapp.file(tar(members)))["butterflies"] == 1


def test_a_short_part_is_read_as_the_one_before_it(sgrapp):
    assert ("page", "book") in sgrapp.edges(tar({"1": b"ann,tea\n", "2": b"page,book\n"}))
    baskets = tar({"1": b"green tea,jam\n", "2": b"green tea\n"})
    assert ("2", "green tea") in sgrapp.edges(baskets, "--layout", "baskets")


def test_a_bad_row_names_its_part(sgrapp):
    archive = tar({"1.csv": b"1,2,100\n", "2.csv": b"1,2,200\n1,2,soon\n"})
    assert "in.txt (2.csv): line 2" in sgrapp.refusal(archive)


def test_a_folder_needs_a_table_and_none_of_them_is_replaced(sgrapp):
    assert "no table" in sgrapp.run("stats", folder(sgrapp, {"_SUCCESS": b""}), status=1).err
    folder(sgrapp, {"a.csv": b"1,2\n"})
    assert "replace" in sgrapp.run("count", "parts", "--save", "parts/a.csv", status=2).err


@pytest.mark.parametrize("flags", [[], ["--member", "a.csv"]])
def test_the_last_copy_of_a_name_counts(sgrapp, flags):
    assert sgrapp.edges(tar([("./a.csv", b"1,2\n"), ("a.csv", b"3,4\n")]), *flags) == {("3", "4")}
    joined = tar({"a.csv": b"1,2\n"}) + tar({"a.csv": b"3,4\n"})
    assert sgrapp.edges(joined, *flags) == {("3", "4")}


def test_a_large_member_that_was_read_in_vain_is_refused(sgrapp):
    archive = tar([("a.csv", b"1,2\n" * 300_000), ("a.csv", b"3,4\n")])
    assert sgrapp.edges(archive) == {("3", "4")}
    assert "later copy" in sgrapp.refusal(archive, "--member", "a.csv")


def test_a_tar_cut_between_its_parts_is_an_error(sgrapp):
    assert "truncated" in sgrapp.refusal(tar({"1.csv": b"1,2\n", "2.csv": b"3,4\n"})[:1024])
