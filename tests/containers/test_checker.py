"""The checker agrees with fontTools and woff2, and notices each kind of wrong write."""

import io
import struct
import subprocess

import checker
import pytest
from fontTools.ttLib import TTFont
from support import CASES, copy_font

FS_TYPE_CLEARED = {"OS/2": {8: b"\0\0"}}


def put(data, offset, value):
    return data[:offset] + value + data[offset + len(value) :]


def with_right_sums(data):
    for face in checker.read(data).faces:
        for table in face.values():
            right = struct.pack(">I", checker.table_checksum(table))
            data = put(data, table.checksum_offset, right)
    if header := checker.read(data).adjusted_table():
        data = put(data, header.offset + 8, bytes(4))
        adjustment = (checker.WHOLE_FONT_SUM - checker.checksum(data)) % 2**32
        data = put(data, header.offset + 8, struct.pack(">I", adjustment))
    return data


def poked(data, tag, offset, value):
    return put(data, checker.read(data).faces[0][tag].offset + offset, value)


def cleared(name):
    return with_right_sums(poked((CASES / name).read_bytes(), "OS/2", 8, b"\0\0"))


def saved_by_fonttools(name, **fields):
    font = TTFont(CASES / name, recalcTimestamp=False, recalcBBoxes=False)
    vars(font["OS/2"]).update(fields)
    output = io.BytesIO()
    font.save(output, reorderTables=False)
    return output.getvalue()


@pytest.mark.parametrize("name", ["plain.ttf", "plain.otf", "meta-private.woff", "v2-dsig.ttc"])
def test_tables_and_sums_are_those_of_fonttools(name):
    font = checker.read(CASES / name)
    assert checker.faults(font) == []
    for index, face in enumerate(font.faces):
        reader = TTFont(CASES / name, fontNumber=index, checkChecksums=2).reader
        assert {tag: reader[tag] for tag in reader.tables} == {t: face[t].data for t in face}


def test_a_woff2_collection_has_the_tables_that_went_in(tmp_path):
    collection = copy_font("shared-os2.ttc", tmp_path)
    subprocess.run(["woff2_compress", collection], capture_output=True, check=True)
    changed = checker.differences(collection, collection.with_suffix(".woff2"))
    assert {tag for _, tag in changed} == {"head", "glyf", "loca"}


def test_each_wrong_sum_is_named():
    assert checker.faults(CASES / "stale-checksums.ttf") == ["OS/2", "name", "checkSumAdjustment"]
    collection = poked((CASES / "shared-os2.ttc").read_bytes(), "OS/2", 8, b"\0\0")
    assert checker.faults(collection) == ["0:OS/2", "1:OS/2"]
    woff = (CASES / "meta-private.woff").read_bytes()
    assert checker.faults(put(woff, 16, bytes(4))) == ["totalSfntSize"]
    assert checker.faults(put(woff, 60, bytes(4))) == ["OS/2", "checkSumAdjustment"]


def test_differences_give_the_table_and_the_offset():
    assert checker.differences(CASES / "plain.ttf", cleared("plain.ttf")) == {(0, "OS/2"): [9]}
    assert list(checker.differences(CASES / "plain.ttf", CASES / "no-os2.ttf")) == [(0, "OS/2")]
    assert checker.changed_bytes(b"abc", b"aXcd") == [1, 3]


@pytest.mark.parametrize("name", ["plain.ttf", "bhed.ttf", "dir-unsorted.ttf", "shared-os2.ttc"])
def test_an_exact_edit_passes(name):
    checker.assert_exact_edit(CASES / name, cleared(name), FS_TYPE_CLEARED)


def padding_filled(data):
    return with_right_sums(poked(data, "head", 54, b"\1"))


@pytest.mark.parametrize(
    ("damage", "complaint"),
    [
        (lambda data: poked(data, "head", 8, bytes(4)), "wrong sums.*checkSumAdjustment"),
        (lambda data: put(data, 16, bytes(4)), "wrong sums.*OS/2"),
        (lambda data: with_right_sums(poked(data, "head", 35, b"\1")), "other tables"),
        (lambda data: with_right_sums(poked(data, "OS/2", 5, b"\1")), r"OS/2 .* at \[5\]"),
        (lambda data: with_right_sums(poked(data, "OS/2", 9, b"\4")), r"OS/2 .* at \[9\]"),
        (padding_filled, "other bytes"),
        (lambda data: data + bytes(4), "other bytes"),
        (lambda data: data[:-8], "past the end"),
        (lambda data: cleared("dir-unsorted.ttf"), "directory's order"),
    ],
)
def test_any_other_change_fails(damage, complaint):
    with pytest.raises(AssertionError, match=complaint):
        checker.assert_exact_edit(
            CASES / "plain.ttf", damage(cleared("plain.ttf")), FS_TYPE_CLEARED
        )


def test_a_collection_must_keep_its_adjustment_and_signature():
    font = CASES / "v2-dsig.ttc"
    data = font.read_bytes()
    with pytest.raises(AssertionError, match="other tables.*head"):
        checker.assert_only_tables_changed(font, poked(data, "head", 8, b"\1\2\3\4"), [])
    with pytest.raises(AssertionError, match="signature changed"):
        checker.assert_only_tables_changed(font, data[:-1] + bytes([data[-1] ^ 1]), [])


def test_a_web_font_must_keep_its_blocks_and_version():
    font = CASES / "meta-private.woff"
    data = font.read_bytes()
    with pytest.raises(AssertionError, match="private changed"):
        checker.assert_only_tables_changed(font, data[:-1] + bytes([data[-1] ^ 1]), [])
    with pytest.raises(AssertionError, match="version changed"):
        checker.assert_only_tables_changed(font, put(data, 20, b"\7\7"), [])


def test_an_edit_inside_a_woff2_stream_is_seen():
    old, new = saved_by_fonttools("plain.woff2"), saved_by_fonttools("plain.woff2", fsType=0)
    assert checker.differences(old, new)[0, "OS/2"] == [9]
