"""A small file that asks for much memory, disk or output is refused, under a cap on each."""

import bz2
import gzip
import lzma
import resource
import zlib

import pytest
from packing import lz4, tar, zipped, zstd
from streams import table

MIB = 1 << 20
ROWS = b"1,1\n1,2\n2,1\n2,2\n"


def capped(sgrapp, *words, memory=64 * MIB, status=1):
    """Runs with at most `memory`, files of 32 MiB and 10 seconds of processor time."""

    def cap():
        resource.setrlimit(resource.RLIMIT_FSIZE, (32 * MIB, 32 * MIB))
        resource.setrlimit(resource.RLIMIT_CPU, (10, 10))
        if not is_sanitized:  # Its shadow memory does not fit under any cap.
            resource.setrlimit(resource.RLIMIT_DATA, (memory, memory))

    is_sanitized = sgrapp.is_sanitized
    return sgrapp.run(*words, status=status, preexec_fn=cap)


def xz(content, window_bits):
    """Packs with a small window, then makes the block's header ask for a larger one."""
    packed = bytearray(lzma.compress(content, preset=0))
    packed[16] = 2 * (window_bits - 12)
    packed[20:24] = zlib.crc32(packed[12:20]).to_bytes(4, "little")
    return bytes(packed)


def gigabyte_in_tar(name, filler):
    """A few kilobytes: gzip around gzip streams, which hold a tar with one member of 1 GiB."""
    header = bytearray(tar({name: b""})[:512])
    header[124:135] = b"%011o" % (1024 * MIB)
    header[148:156] = b" " * 8
    header[148:155] = b"%06o\0" % sum(header)
    mebibyte = gzip.compress(filler * (MIB // len(filler)))
    return gzip.compress(gzip.compress(header) + mebibyte * 1024 + gzip.compress(bytes(1024)))


@pytest.mark.parametrize(
    "pack",
    [gzip.compress, bz2.compress, lambda b: xz(b, 16), zstd, lz4, lambda b: zipped({"a": b})],
    ids=["gzip", "bzip2", "xz", "zstd", "lz4", "zip"],
)
def test_six_layers_are_read_and_seven_are_not(sgrapp, pack):
    content = ROWS
    for _ in range(6):
        content = pack(content)
    assert sgrapp.stats(sgrapp.file(content))["butterflies"] == 1
    assert "more than 6 layers" in capped(sgrapp, "stats", sgrapp.file(pack(content))).err


@pytest.mark.parametrize("pack", [xz, zstd])
def test_a_window_may_have_128_mebibytes(sgrapp, pack):
    capped(sgrapp, "stats", sgrapp.file(pack(ROWS, 27)), memory=192 * MIB, status=0)
    assert "limit of 128 MiB" in capped(sgrapp, "stats", sgrapp.file(pack(ROWS, 28))).err


@pytest.mark.parametrize(
    ("name", "filler"), [("a.csv", b"1,2\n"), ("a.csv", b"x"), ("README", b"text")]
)
def test_an_archive_may_grow_1100_times(sgrapp, name, filler):
    refusal = capped(sgrapp, "stats", sgrapp.file(gigabyte_in_tar(name, filler))).err
    assert "limit of 1,100 times its size" in refusal


def test_a_member_that_is_named_needs_no_disk(sgrapp):
    path = sgrapp.file(gigabyte_in_tar("a.csv", b"1,2\n"))
    flags = ["--member", "a.csv", "--first", 10_000_000, "--window", 0]
    assert "10,000,000" in capped(sgrapp, "count", path, *flags, status=0).out


def test_a_member_without_a_line_end_is_not_kept_on_disk(sgrapp):
    path = sgrapp.file(zipped({"a.csv": b"x" * (40 * MIB)}))
    assert "longer than 1 MiB" in capped(sgrapp, "stats", path).err


@pytest.mark.parametrize(
    ("layout", "form"),
    [
        ("adjacency", "{},1,2,3\n"),
        ("matrix", ",{}\na,1\n"),
        ("matrix", ",a\n{},1\n"),
        ("blocks", "{}:\n1\n"),
    ],
)
def test_an_id_that_goes_into_many_edges_may_have_4096_bytes(sgrapp, layout, form):
    assert sgrapp.edges(form.format("y" * 4096), "--layout", layout)
    path = sgrapp.file(form.format("y" * 4097))
    assert "4 KiB" in capped(sgrapp, "stats", path, "--layout", layout, "--skip-bad-rows").err


def test_one_long_id_does_not_pad_every_row(sgrapp):
    text = table([("x" * 100_000, 1), *((n, 1) for n in range(2000))])
    out = capped(sgrapp, "support", sgrapp.file(text), status=0).out
    assert "x" * 100_000 in out
    assert len(out) < 2 * len(text)
