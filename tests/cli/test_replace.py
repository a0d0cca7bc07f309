"""Replacing a text within names."""

import checker
import pytest
from fontTools.ttLib import TTFont
from named_fonts import GERMAN, MAC, WINDOWS, cff_of, named_font, names_of, records_of
from support import CASES, TRAPS, copy_font, otmeta


def test_every_language_platform_and_duplicate_of_the_listed_names_changes(tmp_path):
    def records(year):
        return [
            (0, MAC, f"© {year}"),
            (0, WINDOWS, f"© {year}, {year}"),
            (0, WINDOWS, f"Again {year}"),
            (0, GERMAN, f"Urheber {year}"),
            (5, WINDOWS, "Version 1.000; 2025"),
            (7, WINDOWS, f"{year}™"),
        ]

    font = named_font(tmp_path, records("2025"))
    command = ("replace", "2025", "2026", "--in", "name.0,name.7,name.13", font)
    assert otmeta(*command, "-i").err == ""
    assert records_of(font) == records("2026")
    assert "warning" not in otmeta(*command, "--check").err


@pytest.mark.parametrize(
    ("old", "new", "result"),
    [(".*", "\\1&", "a\\1&a aaa A"), ("aa", "a", "a.*a aa A"), ("a", "", ".*  A")],
)
def test_both_texts_are_plain_and_case_counts(tmp_path, old, new, result):
    font = named_font(tmp_path, {10: "a.*a aaa A"})
    otmeta("replace", old, new, "--in", "name.*", "--in", "name.10", "-i", font)
    assert names_of(font) == {10: result}


def test_each_face_of_a_collection_keeps_its_own_text(tmp_path):
    original = CASES / "shared-os2.ttc"
    font = copy_font(original, tmp_path)
    otmeta("replace", "Case", "Box", "--in", "name.4", "-y", "1", "-i", font)
    assert names_of(font) == names_of(original)
    assert names_of(font, face=1)[4] == names_of(original, face=1)[4].replace("Case", "Box")
    checker.assert_only_tables_changed(original, font, {"name"})


def test_the_vendor_and_the_cff_hold_text_too(tmp_path):
    font = copy_font(TRAPS / "cff-copyright.otf", tmp_path)
    before = cff_of(font)[1].Copyright
    otmeta("replace", "A", "O", "--in", "achVendID,CFF.Copyright,name.0", "-i", font)
    assert TTFont(font)["OS/2"].achVendID == "COSE"
    assert before != cff_of(font)[1].Copyright == before.replace("A", "O")


def test_a_text_that_is_nowhere_gets_a_warning():
    command = ("replace", "1999", "2000", "--in", "name.0", "-n", CASES / "plain.ttf")
    assert "warning: none of these fields holds '1999'" in otmeta(*command, "-q").err
    otmeta(*command, "--strict", status=2)


def test_a_record_that_cannot_hold_the_new_text_stops_the_font(tmp_path):
    font = named_font(tmp_path, [(0, MAC, "A"), (0, WINDOWS, "A")])
    result = otmeta("replace", "A", "字", "--in", "name.0", "-i", font, status=2)
    assert "[unencodable-name]" in result.err
    assert names_of(font) == {0: "A"}


@pytest.mark.parametrize(
    "words",
    [
        ("a", "b"),
        ("", "b", "--in", "name.0"),
        ("4", "7", "--in", "usWeightClass"),
        ("a", "b", "--in", "name.nothing"),
        ("a", "Forgotten.ttf", "--in", "name.0"),
    ],
)
def test_a_request_that_cannot_work_is_refused(words):
    assert "error:" in otmeta("replace", *words, "-n", CASES / "plain.ttf", status=2).err


@pytest.mark.parametrize(
    ("new", "result"),
    [
        ("2025-2026", "2025-2026, 2025-2026, 2020-2025-2026"),
        ("2020-2025", "2020-2025, 2020-2025-2026, 2020-2025"),
    ],
)
def test_the_old_text_stays_where_it_is_part_of_the_new(tmp_path, new, result):
    font = named_font(tmp_path, {0: "2025, 2025-2026, 2020-2025"})
    for _ in range(2):
        otmeta("replace", "2025", new, "--in", "name.0", "-i", font)
        assert names_of(font) == {0: result}
