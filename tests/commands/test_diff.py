"""`diff`: what differs, and the patch from one font to another."""

import json

import checker
from support import CASES, copy_font, get, installed_font, otmeta

PLAIN = CASES / "plain.ttf"


def edited(folder, *assignments, case="plain.ttf", name=None):
    font = copy_font(case, folder, name)
    otmeta("set", *assignments, "-i", font)
    return font


def test_checksums_and_containers_alone_are_no_difference():
    assert otmeta("diff", PLAIN, CASES / "stale-checksums.ttf").out == ""
    assert otmeta("diff", PLAIN, CASES / "meta-private.woff").out == ""
    result = otmeta("diff", PLAIN, CASES / "plain.woff2", "--ignore", "flags.11")
    assert "glyf was not compared" in result.err


def test_fields_come_decoded_then_names_then_tables(tmp_path):
    font = edited(tmp_path, "usWeightClass=600", "name.9=A. Type", case="dsig-placeholder.ttf")
    assert otmeta("diff", PLAIN, font, status=1).out.splitlines() == [
        "OS/2.usWeightClass: 400 (regular) → 600 (semi-bold)",
        'name.9@3,1,0x409: (absent) → "A. Type"',
        "DSIG: table added",
    ]
    rows = json.loads(otmeta("diff", PLAIN, font, "--format=json", status=1).out)
    assert [(row["field"], row["old"], row["new"]) for row in rows] == [
        ("OS/2.usWeightClass", 400, 600),
        ("name.9@3,1,0x409", None, "A. Type"),
        ("DSIG", None, "table"),
    ]


def test_bytes_after_the_fields_count():
    result = otmeta("diff", PLAIN, CASES / "os2-long-tail.ttf", status=1)
    assert result.out == "OS/2: table differs after its fields\n"


def test_ignore_drops_just_what_it_names(tmp_path):
    font = edited(tmp_path, "modified=2030-01-01", "name.9=X", "bWeight=8", "fsSelection.WWS=on")
    otmeta("diff", PLAIN, font, "--ignore", "modified,name.9,panose", "--ignore", "fsSelection.WWS")
    result = otmeta(
        "diff", PLAIN, font, "--ignore", "modified,name.9,panose,fsSelection.0", status=1
    )
    assert result.out.startswith("OS/2.fsSelection")


def test_the_patch_turns_one_font_into_the_other(tmp_path):
    font = edited(tmp_path, "OS/2.version=4", "fsType=8", "name.9= X ", case="os2-v1-86.ttf")
    otmeta("unset", "name.3", "-i", font)
    old = CASES / "os2-v1-86.ttf"
    patch = otmeta("diff", old, font, "--format=xml", status=1).stdout
    otmeta("apply", "-", old, "-o", tmp_path / "patched.ttf", stdin=patch)
    otmeta("diff", font, tmp_path / "patched.ttf")
    assert checker.read(font).table("OS/2") == checker.read(tmp_path / "patched.ttf").table("OS/2")


def test_a_patch_for_one_bit_leaves_bold_bold(tmp_path):
    bold = edited(tmp_path, "style=bold", name="bold.ttf")
    regular = edited(tmp_path, "fsSelection.WWS=on")
    patch = otmeta("diff", PLAIN, regular, "--format=xml", status=1).stdout
    otmeta("apply", "-", bold, "-i", stdin=patch)
    assert get("style,fsSelection.WWS", bold) == "bold\t1"


def test_collections_go_face_by_face(tmp_path):
    old = CASES / "shared-os2.ttc"
    font = edited(tmp_path, "fsType=0", "-y", "1", case="shared-os2.ttc")
    expected = "face 1: OS/2.fsType: 4 (preview-and-print) → 0 (installable)\n"
    assert otmeta("diff", old, font, status=1).out == expected
    otmeta("diff", old, font, "-y", "0")
    patch = otmeta("diff", old, font, "--format=xml", status=1).stdout
    otmeta("apply", "-", old, "-o", tmp_path / "patched.ttc", stdin=patch)
    assert (tmp_path / "patched.ttc").read_bytes() == font.read_bytes()
    assert "face 1: only in" in otmeta("diff", PLAIN, old, status=1).out


def test_directories_pair_fonts_by_their_paths(tmp_path):
    for name in ("a/same.ttf", "b/same.ttf", "a/sub/x.ttf", "a/gone.ttf", "b/new.ttf"):
        copy_font("plain.ttf", tmp_path, name)
    edited(tmp_path, "lineGap=7", name="b/sub/x.ttf")
    assert otmeta("diff", "a", "b", cwd=tmp_path, status=1).out.splitlines() == [
        "gone.ttf: only in a",
        "new.ttf: only in b",
        f"sub/x.ttf: hhea.lineGap: {get('lineGap', PLAIN)} → 7",
    ]


def test_a_missing_font_is_trouble_and_no_patch(tmp_path):
    assert otmeta("diff", PLAIN, tmp_path / "none.ttf", "--format=xml", status=2).out == ""


def test_the_copies_in_cff_and_fftm_show_as_old_and_new(tmp_path):
    otf = CASES / "plain.otf"
    planned = otmeta("stamp", "--revision", "2.005", "-n", otf).out
    assert 'CFF.version: "1.001" → "2.005"' in planned
    assert "table differs" not in planned
    otmeta("stamp", "--revision", "2.005", otf, "-o", tmp_path / "new.otf")
    assert otmeta("diff", otf, tmp_path / "new.otf", status=1).out.splitlines()[-2:] == [
        'CFF.version: "1.001" → "2.005"',
        "CFF: table differs",
    ]
    clamp = ("stamp", "--clamp=2001-01-01", "-n", "--format=json", installed_font("DejaVuSans.ttf"))
    changes = json.loads(otmeta(*clamp).out)[0]["changes"]
    assert {row["field"]: row["new"] for row in changes}[
        "FFTM.sourceModified"
    ] == "2001-01-01T00:00:00Z"
