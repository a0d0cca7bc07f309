"""Damaged fonts, files that are no fonts, and the limits."""

import io
import os
import random
import struct
import subprocess

import checker
import freetype
import pytest
from font_files import collection, overwritten, saved, sfnt, tables_of, with_record, woff, woff2
from support import CASES, OTMETA, environment, get, otmeta

PLAIN = tables_of()
SPARE = PLAIN | {"note": b"noted here " * 20}
FONT = sfnt(SPARE)
AT = {tag: table.offset for tag, table in checker.read(FONT).faces[0].items()}
WOFF = woff(SPARE)
WOFF_NOTE = checker.read(WOFF).faces[0]["note"].offset
NOISY_WOFF2 = woff2(PLAIN | {"note": random.Random(1).randbytes(20000)})
TWO_FACES = collection([PLAIN] * 2)


def refusal(data, folder, *arguments):
    """The one message with which an edit is refused, the file being left alone."""
    font = saved(folder, data)
    result = otmeta("set", *(arguments or ["fsType=0"]), font, "-i", status=2)
    assert font.read_bytes() == data and os.listdir(folder) == [font.name]
    assert result.err.count("\n") == 1, result.err
    return result.err


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (FONT[:-9], f"'note' at offset {AT['note']}|[truncated-font]"),
        (FONT[: AT["note"]], f"'note' at offset {AT['note']}|[truncated-font]"),
        (WOFF[:-9], f"'note' at offset {WOFF_NOTE}|[truncated-font]"),
        (NOISY_WOFF2[:-900], "compressed data at offset|[truncated-font]"),
        (overwritten(NOISY_WOFF2, 20, struct.pack(">I", 9000)), "'note'|offset|[broken-stream]"),
        ((CASES / "meta-private.woff").read_bytes()[:-1], "private block|[truncated-font]"),
        (with_record(FONT, "note", offset=AT["OS/2"] + 4, length=8), "'OS/2'|'note'|overlaps"),
        (with_record(FONT, "note", offset=AT["head"] + 8, length=8), "'head'|'note'|overlaps"),
        (with_record(FONT, "note", offset=16, length=8), "directory|'note'|overlaps"),
        (with_record(FONT, "note", tag="OS/2"), "'OS/2' twice|offset|[duplicate-table]"),
        (overwritten(TWO_FACES, 16, b"\0\1\0\0"), "directory at offset 65536"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_damage_that_a_write_would_worsen_is_refused_but_can_be_read(data, words, tmp_path):
    message = refusal(data, tmp_path, "fsType=0", "-y", "0")
    assert all(word in message for word in words.split("|")), message
    assert get("fsType", tmp_path / "font", "-y", "0") == "4"


@pytest.mark.parametrize(
    ("data", "warning"),
    [
        (with_record(FONT, "note", offset=0x7FFFFFF0), "'note' at offset 2147483632"),
        (with_record(FONT, "note", offset=AT["glyf"], length=8), "[stale-checksum]"),
        (with_record(FONT, "note", offset=AT["head"] + 12, length=8), "[stale-checksum]"),
        (with_record(FONT, "note", tag="post"), "[duplicate-table]"),
        (overwritten(WOFF, WOFF_NOTE + 4, b"\xff" * 8), f"'note' at offset {WOFF_NOTE}"),
        (overwritten(FONT, 6, bytes(6)), ""),
        (overwritten(FONT, 0, b"\0\2\0\0"), ""),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_damage_elsewhere_does_not_block_an_edit(data, warning, tmp_path):
    font = saved(tmp_path, data)
    assert warning in otmeta("set", "fsType=0", font, "-i").err
    assert get("fsType", font) == "0"
    after = font.read_bytes()
    assert after[:8] == data[:8] and after.endswith(data[-20:])
    assert abs(len(after) - len(data)) <= (4 if data.startswith(b"wOFF") else 0)


def test_the_table_that_is_asked_for_may_be_the_damaged_one(tmp_path):
    message = refusal(with_record(FONT, "OS/2", offset=1 << 30), tmp_path)
    assert "'OS/2' at offset 1073741824" in message and "[table-past-end]" in message
    offset = checker.read(WOFF).faces[0]["name"].offset
    message = refusal(overwritten(WOFF, offset + 9, b"\xff" * 8), tmp_path, "name.1=A")
    assert "'name'" in message and f"offset {offset}" in message and "[broken-stream]" in message


def test_show_prints_what_it_can_of_a_truncated_font(tmp_path):
    font = saved(tmp_path, FONT[: AT["name"] + 9])
    result = subprocess.run([OTMETA, "show", font], capture_output=True, text=True, check=False)
    assert "usWeightClass" in result.stdout
    assert f"'name' at offset {AT['name']}" in result.stderr


def test_whatever_freetype_opens_is_read(tmp_path):
    chance = random.Random(6)
    opened = 0
    for original in (FONT, TWO_FACES, WOFF, woff2(SPARE)) * 400:
        data = overwritten(original, chance.randrange(240), chance.randbytes(1))
        try:
            freetype.Face(io.BytesIO(data))
        except freetype.FT_Exception:
            continue
        saved(tmp_path, data, f"{opened}.ttf")
        opened += 1
    assert opened > 400
    rows = otmeta("get", "unitsPerEm", "-y", "0", "--format", "csv", tmp_path).out.splitlines()
    assert len(rows) == 1 + opened


@pytest.mark.parametrize(
    ("data", "name"),
    [
        (b"", "an empty file"),
        (b"\xef\xbb\xbf\n\n<!DOCTYPE html>\n<html>", "an HTML page"),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:0\n", "a Git LFS pointer"),
        (b"PK\3\4" + bytes(40), "a zip archive"),
        (struct.pack("<4I18xH", 0x5A4D, 0, 0x20001, 0, 0x504C) + bytes(60), "(EOT)"),
        (b"\x80\1\0\0\0\0%!PS-AdobeFont-1.0", "Type 1"),
        (b"%!PS-AdobeFont-1.0: Case", "Type 1"),
        (struct.pack(">4I", 256, 300, 44, 50) + bytes(334), "dfont"),
        (b"MZ" + bytes(100), "FON"),
        ((CASES / "typo-field.ttx").read_bytes(), "a TTX dump"),
        (b'<?xml version="1.0"?><svg>', "an SVG"),
        (b"ab", "not a font"),
        (b"OTTO" + bytes(20), "no tables"),
        (b"ttcf" + bytes(20), "no faces"),
        (b"wOFF" + bytes(20), "[truncated-font]"),
        (woff2(PLAIN)[:70], "directory is malformed or truncated"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_no_font_is_named_for_what_it_is(data, name, tmp_path):
    assert name in refusal(data, tmp_path)


@pytest.mark.parametrize(
    "data",
    [
        overwritten(TWO_FACES, 8, b"\xff" * 4),
        overwritten(FONT, 4, b"\xff\xff") + bytes(1 << 20),
        collection([{f"{n:04}": b"" for n in range(4096)}], order=[0] * 65),
        overwritten(WOFF, 44 + 12, b"\x7f\0\0\0"),
        woff2(SPARE, lengths={"note": 257 << 20}, private=bytes(3 << 20)),
        woff2(PLAIN | {"note": bytes(17 << 20)}),
    ],
    ids=["faces", "tables", "records", "woff", "woff2", "expansion"],
)
def test_a_font_past_a_limit_is_refused(data, tmp_path):
    assert "[limit-exceeded]" in refusal(data, tmp_path)


def test_a_file_past_the_size_limit_is_refused(tmp_path):
    font = saved(tmp_path, FONT)
    os.truncate(font, (1 << 30) + 1)
    assert "[limit-exceeded]" in otmeta("get", "fsType", font, status=2).err


def peak_megabytes(*arguments, status=0):
    """GNU time measures it, since a child of this process would count our memory as its own."""
    command = ["/usr/bin/time", "--format=%M", OTMETA, *arguments]
    result = subprocess.run(command, capture_output=True, text=True, env=environment(), check=False)
    assert result.returncode == status, result.stderr
    return int(result.stderr.split()[-1]) / 1024


def test_memory_follows_neither_the_file_nor_its_claims(tmp_path):
    edit = "set", "fsType=0", "-o", tmp_path / "out"
    usual = peak_megabytes(*edit, saved(tmp_path, TWO_FACES))
    large = collection([PLAIN | {"note": bytes(20 << 20)}] * 2)
    assert peak_megabytes(*edit, saved(tmp_path, large)) < usual + 4
    boastful = woff2(SPARE, lengths={"note": 200 << 20}, private=bytes(3 << 20))
    assert peak_megabytes(*edit, saved(tmp_path, boastful), status=2) < usual + 8


def test_a_large_font_may_come_through_a_pipe():
    before = sfnt({"note": bytes(25 << 20)} | PLAIN)
    after = otmeta("set", "fsType=0", "-", "-o", "-", stdin=before).stdout
    checker.assert_exact_edit(before, after, {"OS/2": {8: b"\0\0"}})
