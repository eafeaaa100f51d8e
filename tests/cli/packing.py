"""Packs bytes in each format that the command reads."""

import io
import tarfile
import zipfile


def zstd(content, window_bits=None):
    """One frame of one raw block (RFC 8878), since Python has no compressor for it."""
    if window_bits is None:
        header = b"\xa0" + len(content).to_bytes(4, "little")
    else:
        header = bytes([0, window_bits - 10 << 3])
    return b"\x28\xb5\x2f\xfd" + header + (len(content) << 3 | 1).to_bytes(3, "little") + content


def lz4(content):
    """One frame of one stored block. Its header says 64 KiB blocks and no checksums."""
    header = b"\x04\x22\x4d\x18\x60\x40\x82"
    return header + (len(content) | 1 << 31).to_bytes(4, "little") + content + bytes(4)


def tar(members):
    """`members` maps names to contents, or lists pairs of them if a name comes twice."""
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        for name, content in members.items() if isinstance(members, dict) else members:
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return buffer.getvalue()


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()
