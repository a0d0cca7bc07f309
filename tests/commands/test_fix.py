"""The command `fix`: what it mends, what it leaves, and that one run is enough."""

import json
import random
import subprocess

import checker
import font_files
import pytest
from flawed_fonts import FIELDS, MAC, USE_TYPO, WWS, Font, good
from font_files import saved, tables_of
from fontTools.ttLib import TTFont
from support import BUILD, CASES, copy_font, environment, get, installed_font, otmeta

GOOD = good()
LINE = "ascender,descender,lineGap,sTypoAscender,sTypoDescender,sTypoLineGap"
SPACING = f"{LINE},usWinAscent,usWinDescent,fsSelection.7"


def test_a_real_font_gets_its_bold_bits_and_nothing_else(tmp_path):
    original = installed_font("KaTeX_Main-Bold.ttf")
    font = copy_font(original, tmp_path)
    result = otmeta("fix", "-i", font)
    assert f"{font}: fixed: Subfamily (name ID 2) is 'Bold'" in result.out
    assert "[version-mismatch]\n    otmeta set head.fontRevision=1.100" in result.out
    checker.assert_exact_edit(original, font, {"OS/2": {62: b"\0\x20"}, "head": {44: b"\0\1"}})


@pytest.mark.parametrize("name", ["stale-checksums.ttf", "dir-unsorted.ttf"])
def test_checksums_and_the_directory_are_repaired(tmp_path, name):
    font = copy_font(name, tmp_path)
    assert otmeta("fix", "-i", font).err == ""
    assert checker.faults(font) == []
    assert list(checker.read(font).faces[0]) == sorted(tables_of(name))
    checker.assert_only_tables_changed(CASES / name, font, set())
    otmeta("fix", "--check", font)


def test_a_choice_is_listed_and_left(tmp_path):
    data = GOOD.named({2: "Book"}).put(macStyle=1, usWeightClass=0, fsType=1).sfnt()
    font = saved(tmp_path, data)
    out = otmeta("fix", "-i", font).out
    assert "[style-bits]\n    otmeta set head.macStyle.bold=off" in out
    assert "[weight-class]\n    otmeta set OS/2.usWeightClass=400" in out
    assert font.read_bytes() == data


def test_a_font_that_keeps_an_error_is_not_counted_as_right(tmp_path):
    copy_font("no-os2.ttf", tmp_path)
    saved(tmp_path, GOOD.sfnt(), "good.ttf")
    assert otmeta("fix", "-i", tmp_path).err == "0 changed, 1 already right, 1 not mended\n"
    assert "2 fonts checked: 1 error" in otmeta("check", tmp_path, status=1).err


def test_embedding_spacing_and_notes_change_only_when_named(tmp_path):
    data = GOOD.put(fsType=12, descent=250, usWinDescent=-210, fontDirectionHint=0).sfnt()
    font = saved(tmp_path, data)
    otmeta("fix", "-i", font)
    assert font.read_bytes() == data
    otmeta("fix", "--only", "embedding-levels,descender-sign,direction-hint", "-i", font)
    assert get("fsType,descender,usWinDescent,fontDirectionHint", font) == "8\t-250\t65326\t2"


def test_google_fonts_keeps_the_line_height_and_covers_the_family(tmp_path):
    old = GOOD.named({1: "Good"}, MAC).os2(1, 86)
    old = old.put(fsType=4, fsSelection=0x40, lineGap=51, sTypoAscender=700, usWinAscent=10)
    small_em = GOOD.styled("Bold", unitsPerEm=500)
    font = saved(tmp_path, old.sfnt(), "a.ttf")
    saved(tmp_path, small_em.sfnt(), "b.ttf")
    otmeta("fix", "--profile", "google-fonts", "-i", tmp_path)
    assert get(SPACING, font).split() == [*["976", "-275", "0"] * 2, "1800", "400", "1"]
    assert get("fsType,OS/2.version", font) == "0\t4"
    otmeta("get", "name.1@1,0,0", font, status=2)


def test_fixes_that_would_lose_a_name_are_left(tmp_path):
    only_french_on_mac = GOOD.named({9: "A"}).named({9: b"B"}, (1, 0, 1))
    twice = GOOD.with_records([*GOOD.named({9: "A"}).records(), ((3, 1, 0x409, 9), b"\0B\0 ")])
    for spoiled, rule in (only_french_on_mac, "mac-names"), (twice, "name-space"):
        font = saved(tmp_path, spoiled.sfnt())
        assert f"[{rule}]" in otmeta("fix", "--only", rule, "-i", font).out
        assert font.read_bytes() == spoiled.sfnt()


def test_a_dry_run_and_check_write_nothing(tmp_path):
    data = GOOD.put(advanceWidthMax=1).sfnt()
    font = saved(tmp_path, data)
    out = otmeta("fix", "-n", font).out
    assert "would fix: hhea.advanceWidthMax is 1" in out
    assert "1 → 600" in out
    result = otmeta("fix", "--check", "--format", "json", font, status=1)
    assert len(json.loads(result.out)) == 1
    assert "[advance-max]" in result.err
    assert font.read_bytes() == data


@pytest.mark.parametrize("profile", ["opentype", "google-fonts"])
def test_a_font_can_be_piped_through(profile):
    spoiled = GOOD.put(advanceWidthMax=1).sfnt()
    result = otmeta("fix", "--profile", profile, "-o", "-", "-", stdin=spoiled)
    assert result.stdout == GOOD.sfnt()
    assert "fixed: " in result.err


def test_faces_that_share_a_table_still_share_it(tmp_path):
    def collection(font):
        return font_files.collection([font.tables, font.styled("Bold").tables])

    font = saved(tmp_path, collection(GOOD.put(advanceWidthMax=1)))
    otmeta("fix", "-i", font)
    assert font.read_bytes() == collection(GOOD)


def test_a_font_that_was_not_saved_is_not_called_fixed(tmp_path):
    font = saved(tmp_path, GOOD.put(advanceWidthMax=1).sfnt())
    assert otmeta("fix", font, "-o", tmp_path / "absent" / "a.ttf", status=2).out == ""


def test_a_damaged_name_table_does_not_block_other_fixes(tmp_path):
    spoiled = GOOD.named({2: " Regular"}).put(advanceWidthMax=1)
    font = saved(tmp_path, spoiled.table("name", spoiled.tables["name"][:-2]).sfnt())
    assert "[table-damaged]" in otmeta("fix", "-i", font).out
    assert get("advanceWidthMax", font) == "600"


def fix_family(folder, *fonts):
    """Mends them for Google Fonts, which one run must finish."""
    paths = [saved(folder, font.sfnt(), f"{number}.ttf") for number, font in enumerate(fonts)]
    result = otmeta("fix", "--profile", "google-fonts", "-i", folder)
    assert "would fix" not in otmeta("fix", "--profile", "google-fonts", "--check", folder).out
    return result, [TTFont(path) for path in paths]


def test_a_line_that_must_wait_for_another_fix_is_mended_in_the_same_run(tmp_path):
    # Windows has no line that the face could keep, until its win ascent covers the glyphs.
    old = {"fsSelection": 0x40 | WWS, "usWinAscent": 0, "descent": 250}
    result, [font] = fix_family(tmp_path, GOOD.put(**old, usWinDescent=300))
    assert "[win-clipping]" in result.out
    os2, hhea = font["OS/2"], font["hhea"]
    assert os2.fsSelection & USE_TYPO
    assert (os2.usWinAscent, os2.usWinDescent) == (900, 300)
    assert (hhea.ascent, hhea.descent) == (os2.sTypoAscender, os2.sTypoDescender) == (900, -300)


def test_a_line_may_move_by_one_bit_where_others_of_its_field_are_mended_too(tmp_path):
    font = saved(tmp_path, GOOD.put(fsSelection=0x8040 | WWS, usWinDescent=0).sfnt())
    otmeta("fix", "--only", "selection-reserved,use-typo-metrics", "-i", font)
    assert TTFont(font)["OS/2"].fsSelection == 0x40 | WWS | USE_TYPO


def test_a_button_is_given_to_the_face_that_is_called_by_its_style(tmp_path):
    usurper = GOOD.named({3: "Other", 4: "Good Other", 6: "Good-Other"})
    usurper = usurper.put(fsSelection=0x20 | WWS | USE_TYPO, macStyle=1)
    bold = GOOD.styled("Bold").put(fsSelection=0x21 | WWS | USE_TYPO, macStyle=3)
    _, fonts = fix_family(tmp_path, GOOD, usurper, bold)
    assert [font["head"].macStyle for font in fonts] == [0, 0, 1]


def test_a_restriction_that_only_the_cff_has_is_lifted_for_google_fonts(tmp_path):
    spoiled = Font(tables_of("plain.otf")).put(fsType=0)
    result, [font] = fix_family(tmp_path, spoiled)
    assert "fixed: the CFF's FSType is 4" in result.out
    assert "/FSType 0 def" in font["CFF "].cff.topDictIndex[0].PostScript


def test_faces_that_share_a_translated_name_are_listed_as_left(tmp_path):
    light = GOOD.styled("Regular", usWeightClass=300).named({1: "Good Light", 6: "Good-Light"})
    for number, font in enumerate([GOOD, light]):
        saved(tmp_path, font.named({1: "見本"}, (3, 1, 0x411)).sfnt(), f"{number}.ttf")
    assert "[family-collision]" in otmeta("fix", "-n", tmp_path).out


STARTS = ["plain.ttf", "plain.otf", "variable.ttf", "os2-v0-68.ttf", "os2-v1-86.ttf", "os2-v5.ttf"]
STARTS += ["os2-v4-cut-78.ttf", "os2-long-tail.ttf", "no-os2.ttf", "bhed.ttf", "name-odd.ttf"]
SUBFAMILIES = ["Regular", "Bold", " Italic", "Bold Italic ", "Book", "Oblique", ""]
LIKELY = ["fsSelection", "macStyle", "flags", "fsType", "italicAngle", "ulCodePageRange1"]


def spoil(chance, font, family):
    records = font.records()
    for encoding in "ascii", "utf-16-be":
        old, new = "Case Sans".encode(encoding), family.encode(encoding)
        records = [(key, text.replace(old, new)) for key, text in records]
    font = font.with_records(records).named({2: chance.choice(SUBFAMILIES)})
    font = font.named({chance.choice([4, 6, 9, 17, 21]): chance.choice([None, "x ", " Italic"])})
    for field in chance.sample(sorted(FIELDS), 8) + chance.sample(LIKELY, 2):
        bits = 8 * FIELDS[field][2]
        values = [0, chance.randrange(6), 1 << chance.randrange(bits), chance.getrandbits(bits)]
        if font.has(field):
            font = font.put(**{field: chance.choice([*values, -chance.randrange(400)])})
    return font


def write_spoiled(folder, seed, count):
    chance = random.Random(seed)
    starts = [Font(tables_of(name)) for name in STARTS]
    for number in range(count):
        start, family = chance.choice(starts), f"Case {number // 2}"
        font, other = spoil(chance, start, family), spoil(chance, start, family)
        data = chance.choice(
            [
                font.sfnt(),
                font_files.sfnt(font.tables),
                font_files.woff(font.tables),
                font_files.collection([font.tables, other.tables]),
            ]
        )
        saved(folder, data, f"{number}.ttf")


def findings(folder, profile):
    command = [BUILD / "otmeta", "check", "--format=json", "--profile", profile, "."]
    result = subprocess.run(
        command, cwd=folder, env=environment(), capture_output=True, check=False
    )
    assert result.returncode in (0, 1), result.stderr
    found = json.loads(result.stdout)
    keys = [(f["path"], f["face"], f["family"], f["id"]) for f in found]
    return set(keys), {key for key, f in zip(keys, found, strict=True) if f["fixable"]}


def permissions_and_spacing(folder):
    fields = f"fsType.1,fsType.2,fsType.3,fsType.8,fsType.9,{SPACING}"
    return otmeta("get", fields, "--format=csv", ".", cwd=folder).out


@pytest.mark.parametrize("profile", ["opentype", "apple", "google-fonts"])
def test_one_run_mends_randomly_spoiled_fonts_and_breaks_nothing(tmp_path, profile):
    write_spoiled(tmp_path, profile, 80)
    before, fixable = findings(tmp_path, profile)
    spacing = permissions_and_spacing(tmp_path)
    assert len(fixable) > 80

    otmeta("fix", "--profile", profile, "-i", tmp_path)
    after, still_fixable = findings(tmp_path, profile)
    assert still_fixable == set()
    assert after - before == set()
    assert (permissions_and_spacing(tmp_path) == spacing) == (profile != "google-fonts")
    assert "would fix" not in otmeta("fix", "--profile", profile, "--check", tmp_path).out
