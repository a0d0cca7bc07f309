"""What `set` takes, what it refuses, and what it says."""

import struct

import checker
import pytest
from fontTools.ttLib import TTFont
from support import CASES, copy_font, get, otmeta


@pytest.mark.parametrize(
    ("assignments", "offset", "stored"),
    [
        (["usWeightClass=semibold"], 4, 600),
        (["os2.USWEIGHTCLASS=0x2BC"], 4, 700),
        (["OS_2.usWidthClass=condensed"], 6, 3),
        (["fsType=editable,no-subsetting"], 8, 0x108),
        (["fsType.level=editable", "fsType.9=on"], 8, 0x208),
        (["fsType=8", "fsType.editable=on"], 8, 8),
        (["fsSelection.WWS=on", "fsSelection.7=off"], 62, 0x140),
        (["panose.bWeight=bold"], 34, 0x0800),
        (["usMaxContex=3"], 94, 3),
    ],
)
def test_an_assignment_changes_its_bytes_alone(tmp_path, assignments, offset, stored):
    font = copy_font("plain.ttf", tmp_path)
    otmeta("set", *assignments, "-i", font)
    checker.assert_exact_edit(
        CASES / "plain.ttf", font, {"OS/2": {offset: struct.pack(">H", stored)}}
    )


@pytest.mark.parametrize(
    ("assignments", "words"),
    [
        (["usWeightClas=1"], "did you mean 'usWeightClass'? [unknown-field]"),
        (["weight=700"], "usWeightClass"),
        (["head.fsType=0"], "did you mean 'OS/2.fsType'?"),
        (["family=X"], "or one as name.family"),
        (["version=2"], "stamp --revision"),
        (["usWinAscent=70000"], "[out-of-range]"),
        (["fsType=0", "fsType=8"], "[conflicting-values]"),
        (["fsType=0", "fsType.editable=on"], "[conflicting-values]"),
        (["xMin=auto", "xMin=0"], "[conflicting-values]"),
        (["style=bold", "style=italic"], "[conflicting-values]"),
        (["fsType.level=no-subsetting"], "[bad-value]"),
        (["fsSelection.16=on"], "[unknown-field]"),
        (["checkSumAdjustment=0"], "[computed-field]"),
        (["usLowerOpticalPointSize=8pt"], "add OS/2.version=5 [field-absent]"),
        (["vhea.ascent=500"], "no vhea table"),
    ],
)
def test_a_mistake_gets_one_message_and_writes_nothing(tmp_path, assignments, words):
    font = copy_font("plain.ttf", tmp_path)
    result = otmeta("set", "lineGap=7", *assignments, "-i", font, status=2)
    assert words in result.err
    assert result.err.count("error:") == 1
    assert font.read_bytes() == (CASES / "plain.ttf").read_bytes()


@pytest.mark.parametrize(
    ("case", "field", "value", "refusal"),
    [
        ("plain.ttf", "usWeightClass", "0", "forbidden-value"),
        ("plain.ttf", "fsType", "6", "forbidden-value"),
        ("plain.ttf", "fsSelection", "96", "forbidden-value"),
        ("plain.ttf", "caretSlopeRise", "0", "forbidden-value"),
        ("plain.ttf", "reserved0", "1", "forbidden-value"),
        ("plain.ttf", "name.6", "Two Words", "forbidden-value"),
        ("plain.ttf", "OS/2.version", "6", "forbidden-value"),
        ("os2-v5.ttf", "usLowerOpticalPointSize", "1441", "forbidden-value"),
        ("plain.ttf", "macStyle", "128", "reserved-bit"),
        ("os2-v1-86.ttf", "fsSelection.USE_TYPO_METRICS", "1", "reserved-bit"),
        ("plain.ttf", "unitsPerEm", "2048", "structural-field"),
        ("plain.ttf", "numberOfHMetrics", "2", "structural-field"),
        ("plain.ttf", "OS/2.version", "3", "lower-version"),
    ],
)
def test_a_refusal_gives_way_to_its_own_id_only(tmp_path, case, field, value, refusal):
    font = copy_font(case, tmp_path)
    edit = ("set", f"{field}={value}", "-i", font)
    assert f"[{refusal}]" in otmeta(*edit, "--allow", "other-font", status=2).err
    assert font.read_bytes() == (CASES / case).read_bytes()
    otmeta(*edit, "--allow", refusal)
    assert get(field, font) == value


def test_an_oddity_already_there_blocks_no_edit(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    odd = ("usWeightClass=0", "fsType=0x800C")
    otmeta("set", *odd, "--allow", "forbidden-value,reserved-bit", "-i", font)
    otmeta("set", "usWeightClass=0", "fsType.no-subsetting=on", "-i", font)
    assert TTFont(font)["OS/2"].fsType == 0x810C


def test_two_embedding_levels_are_legal_before_version_3(tmp_path):
    font = copy_font("os2-v1-86.ttf", tmp_path)
    otmeta("set", "fsType=12", "-i", font)
    assert TTFont(font)["OS/2"].fsType == 12


def test_the_order_of_assignments_does_not_matter(tmp_path):
    assignments = ["sxHeight=510", "fsSelection.7=on", "xAvgCharWidth=auto", "OS/2.version=4"]
    for name, order in (("a.ttf", assignments), ("b.ttf", assignments[::-1])):
        otmeta("set", *order, CASES / "os2-v1-86.ttf", "-o", tmp_path / name)
    assert (tmp_path / "a.ttf").read_bytes() == (tmp_path / "b.ttf").read_bytes()
    assert TTFont(tmp_path / "a.ttf")["OS/2"].sxHeight == 510


@pytest.mark.parametrize(
    ("case", "field", "advice", "length"),
    [
        ("os2-v0-68.ttf", "sTypoAscender", "OS/2.version=0", 78),
        ("os2-v4-cut-78.ttf", "sxHeight", "OS/2.version=4", 96),
    ],
)
def test_the_advice_for_a_short_table_works(tmp_path, case, field, advice, length):
    font = copy_font(case, tmp_path)
    assert f"add {advice}" in otmeta("set", f"{field}=555", "-i", font, status=2).err
    otmeta("set", f"{field}=555", advice, "-i", font)
    assert len(TTFont(font).reader["OS/2"]) == length
    assert getattr(TTFont(font)["OS/2"], field) == 555


def test_a_patch_file_grows_a_cut_table_only_for_a_field_that_it_sets(tmp_path):
    font = copy_font("os2-v4-cut-78.ttf", tmp_path)
    otmeta("apply", "-", "--check", font, stdin=b'<OS_2><version value="4"/></OS_2>')
    patch = b'<OS_2><version value="4"/><sxHeight value="555"/></OS_2>'
    otmeta("apply", "-", "-i", font, stdin=patch)
    assert TTFont(font)["OS/2"].sxHeight == 555


def test_a_list_of_names_warns_of_the_bits_it_clears():
    result = otmeta("set", "fsSelection=BOLD", "-n", CASES / "plain.ttf")
    assert "clears REGULAR" in result.err
    assert "[bits-cleared]" not in otmeta("set", "fsType=editable", "-n", CASES / "plain.ttf").err


def test_skip_missing_sets_what_the_font_has(tmp_path):
    font = copy_font("no-os2.ttf", tmp_path)
    result = otmeta("set", "fsType=0", "usWeightClass=1", "lineGap=7", "--skip-missing", "-i", font)
    assert result.err.count("[table-absent]") == 1
    assert TTFont(font)["hhea"].lineGap == 7


def test_touch_stamps_only_the_faces_that_change(tmp_path):
    font = copy_font("v2-dsig.ttc", tmp_path)
    before = get("modified", font, "-y", "1")
    epoch = {"SOURCE_DATE_EPOCH": "1700000000"}
    otmeta("set", "usWeightClass=500", "--touch", "-i", font, env=epoch)
    assert get("modified", font, "-y", "0") == "2023-11-14T22:13:20Z"
    assert get("modified", font, "-y", "1") == before


def test_a_given_date_outranks_touch(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    otmeta("set", "modified=2030-01-01", "--touch", "-i", font)
    assert get("modified", font) == "2030-01-01T00:00:00Z"
