"""Where the tables go when a font is written, in every container."""

import io
import subprocess

import checker
import pytest
from font_files import collection, saved, sfnt, tables_of, woff, woff2
from fontTools.ttLib import TTFont
from support import CASES, copy_font, get, installed_font, otmeta

PLAIN = tables_of()
SIGNATURE = tables_of("dsig-signed.ttf")["DSIG"]
CLEARED = {"OS/2": {8: b"\0\0"}}
LAYOUTS = {
    "ordinary": sfnt(PLAIN),
    "unaligned": sfnt(PLAIN, between=bytes),
    "head-unaligned": sfnt({"odd ": b"x"} | PLAIN, between=bytes),
    "gaps": sfnt(PLAIN, between=lambda data: checker.padded(data) + b"GAP!GAP!"),
    "trailer": sfnt(PLAIN, trailer=b"TRAILER"),
    "empty-tables": sfnt({"nil1": b""} | PLAIN | {"nil2": b""}),
    "woff": woff(PLAIN | {"nil ": b""}),
    "woff-blocks": (CASES / "meta-private.woff").read_bytes(),
    "woff2": (CASES / "plain.woff2").read_bytes(),
    "woff2-blocks": woff2(PLAIN, metadata=b"<metadata/>", private=b"PRIVATE"),
    "collection": (CASES / "v2-dsig.ttc").read_bytes(),
}


def edited(data, *arguments, command="set"):
    """The font after an edit, through pipes."""
    return otmeta(command, *arguments, "-", "-o", "-", stdin=data).stdout


def assert_browsers_accept(data, folder):
    path = saved(folder, data, "sanitized")
    subprocess.run(["ots-sanitize", path], check=True, capture_output=True)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_an_edit_of_the_same_length_moves_nothing(layout):
    checker.assert_exact_edit(LAYOUTS[layout], edited(LAYOUTS[layout], "fsType=0"), CLEARED)


@pytest.mark.parametrize("family", ["A", "Longer than before"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_new_length_keeps_the_order_and_every_other_byte(layout, family, tmp_path):
    before = LAYOUTS[layout]
    font = saved(tmp_path, before)
    otmeta("set", f"name.1={family}", font, "-i")
    after = font.read_bytes()
    checker.assert_only_tables_changed(before, after, {"name"})
    assert get("name.1", font, "-y", "0") == family
    assert [after.count(mark) for mark in (b"GAP!", b"TRAILER")] == [
        before.count(mark) for mark in (b"GAP!", b"TRAILER")
    ]
    old, new = checker.read(before), checker.read(after)
    if old.kind != "woff2":
        order = [[t.tag for t in checker.in_physical_order(f.faces[0])] for f in (old, new)]
        assert order[0] == order[1]
        assert all((new.faces[0][t].offset - old.faces[0][t].offset) % 4 == 0 for t in order[0])
    assert edited(before, f"name.1={family}") == after, "a pipe gets other bytes than a file"


def test_growing_and_shrinking_again_gives_the_font_back():
    before = (CASES / "plain.ttf").read_bytes()
    grown = edited(before, "OS/2.version=5")
    assert len(grown) == len(before) + 4
    assert edited(grown, "OS/2.version=4", "--allow", "lower-version") == before


@pytest.mark.parametrize("build", [sfnt, woff, woff2])
def test_an_added_table_is_listed_in_order_and_accepted(build, tmp_path):
    before = build(tables_of("no-os2.ttf"))
    after = edited(before, "OS/2.version=4")
    checker.assert_only_tables_changed(before, after, {"OS/2"})
    assert TTFont(io.BytesIO(after))["OS/2"].version == 4
    assert_browsers_accept(after, tmp_path)


@pytest.mark.parametrize("build", [sfnt, woff, woff2])
@pytest.mark.parametrize("first", [True, False])
def test_a_dropped_signature_leaves_no_trace(build, first, tmp_path):
    signed = {"DSIG": SIGNATURE} | PLAIN if first else PLAIN | {"DSIG": SIGNATURE}
    result = otmeta("set", "fsType=0", "--drop-signature", "-", "-o", "-", stdin=build(signed))
    assert result.err == ""
    assert result.stdout == edited(build(PLAIN), "fsType=0")
    assert_browsers_accept(result.stdout, tmp_path)


def test_a_dry_run_warns_of_the_signature():
    assert "[signature-invalidated]" in otmeta("set", "fsType=0", "-n", CASES / "v2-dsig.ttc").err


def test_a_patch_that_changes_nothing_copies_even_wrong_checksums():
    before = (CASES / "stale-checksums.ttf").read_bytes()
    assert edited(before, "fsType=4", "--drop-signature") == before


def test_a_wrong_checksum_in_a_woff_is_corrected_and_named():
    before = bytearray(woff(PLAIN))
    before[checker.read(bytes(before)).faces[0]["glyf"].checksum_offset] ^= 1
    result = otmeta("set", "fsType=0", "-", "-o", "-", stdin=before)
    assert "'glyf'" in result.err and "[stale-checksum]" in result.err
    assert checker.faults(result.stdout) == []


def offsets(data, tag):
    return [face[tag].offset for face in checker.read(data).faces]


def test_a_private_copy_goes_before_the_signature():
    before = collection([PLAIN] * 3, signature=SIGNATURE)
    after = edited(before, "fsType=0", "-y", "1")
    checker.assert_only_tables_changed(before, after, {"OS/2"})
    assert checker.differences(before, after) == {(1, "OS/2"): [9]}
    shared = offsets(before, "OS/2")[0]
    assert offsets(after, "OS/2") == [shared, len(before) - len(SIGNATURE), shared]
    assert after.endswith(SIGNATURE)


def test_a_private_copy_is_aligned_after_an_odd_end():
    before = collection([PLAIN] * 2) + b"x"
    assert offsets(edited(before, "fsType=0", "-y", "0"), "OS/2")[0] == len(before) + 3


def test_faces_that_get_the_same_bytes_go_on_sharing(tmp_path):
    font = saved(tmp_path, collection([PLAIN] * 4), "font.ttc")
    rows = "".join(f"{font},{face},{weight}\n" for face, weight in enumerate([100, 200, 100, 200]))
    size, shared = font.stat().st_size, offsets(font, "OS/2")[0]
    otmeta("apply", saved(tmp_path, f"path,face,usWeightClass\n{rows}".encode(), "a.csv"), "-i")
    assert offsets(font, "OS/2") == [shared, size, shared, size]
    assert [get("usWeightClass", font, "-y", face) for face in (2, 3)] == ["100", "200"]
    assert checker.faults(font) == []


@pytest.mark.parametrize("face", [0, 1])
def test_faces_that_share_a_directory_part_when_one_is_edited(face):
    before = collection([PLAIN], order=[0, 0])
    after = edited(before, "fsType=0", "-y", face)
    assert checker.differences(before, after) == {(face, "OS/2"): [9]}
    assert checker.faults(after) == []
    checker.assert_exact_edit(before, edited(before, "fsType=0"), CLEARED)


def test_a_collection_loses_its_signature_on_request():
    after = edited(collection([PLAIN] * 2, signature=SIGNATURE), "fsType=0", "--drop-signature")
    assert after[20:32] == bytes(12) and SIGNATURE not in after
    assert checker.faults(after) == []


def test_every_face_gets_an_added_table_and_they_share_it():
    before = collection([tables_of("no-os2.ttf")] * 2, signature=SIGNATURE)
    after = edited(before, "OS/2.version=4")
    checker.assert_only_tables_changed(before, after, {"OS/2"})
    assert len(set(offsets(after, "OS/2"))) == 1


@pytest.mark.parametrize("layout", ["collection", "woff2"])
def test_an_undefined_adjustment_keeps_its_bytes_when_head_is_edited(layout):
    after = edited(LAYOUTS[layout], "lowestRecPPEM=77")
    checker.assert_exact_edit(LAYOUTS[layout], after, {"head": {46: b"\0\x4d"}})


def through_tool(tool, data, folder, name, result):
    subprocess.run([tool, saved(folder, data, name)], check=True, capture_output=True)
    return (folder / result).read_bytes()


def test_one_face_of_a_woff2_collection_is_edited_alone(tmp_path):
    faces = (CASES / "shared-os2.ttc").read_bytes()
    before = through_tool("woff2_compress", faces, tmp_path, "a.ttc", "a.woff2")
    after = edited(before, "fsType=0", "-y", "1")
    assert checker.differences(before, after) == {(1, "OS/2"): [9]}
    decoded = checker.read(through_tool("woff2_decompress", after, tmp_path, "b.woff2", "b.ttf"))
    assert [decoded.table("OS/2", face)[9] for face in (0, 1)] == [4, 0]
    assert_browsers_accept(after, tmp_path)


def test_a_woff2_collection_may_have_hundreds_of_tables(tmp_path):
    faces = [PLAIN | {"note": str(face).encode()} for face in range(800)]
    before = through_tool("woff2_compress", collection(faces), tmp_path, "a.ttc", "a.woff2")
    after = edited(before, "fsType=0", "--fast")
    checker.assert_exact_edit(before, after, CLEARED)


@pytest.mark.parametrize("assignment", ["indexToLocFormat=1", "numberOfHMetrics=9"])
def test_a_field_that_steers_a_transform_never_changes(assignment, tmp_path):
    font = TTFont(CASES / "plain.woff2")
    for name, (advance, _) in font["hmtx"].metrics.items():
        font["hmtx"][name] = advance, getattr(font["glyf"][name], "xMin", 0)
    font.flavorData.transformedTables = {"glyf", "loca", "hmtx"}
    font.save(tmp_path / "a.woff2")
    assert checker.read(tmp_path / "a.woff2").faces[0]["hmtx"].transform
    allow = "--allow", "structural-field"
    for mode in ("-i", "-n"):
        result = otmeta("set", assignment, *allow, tmp_path / "a.woff2", mode, status=2)
        assert "[woff2-transform]" in result.err
    assert edited(woff2(PLAIN), assignment, *allow) != woff2(PLAIN)


def test_woff2_is_as_small_as_fonttools_makes_it(tmp_path):
    font = copy_font(installed_font("KaTeX_Main-Regular.woff2"), tmp_path)
    theirs = TTFont(font, recalcTimestamp=False, recalcBBoxes=False)
    theirs["OS/2"].usWeightClass = 500
    theirs.save(tmp_path / "theirs.woff2")
    best = edited(font.read_bytes(), "usWeightClass=500", "--recompress")
    fast = edited(font.read_bytes(), "usWeightClass=500", "--recompress", "--fast")
    assert len(best) <= (tmp_path / "theirs.woff2").stat().st_size * 1.001
    assert len(best) < len(fast) < len(best) * 1.15
    assert checker.differences(best, fast) == {}
