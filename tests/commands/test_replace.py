"""Replacing a text within names."""

from xml.etree import ElementTree

import checker
import pytest
from fontTools.ttLib import TTFont
from fontTools.ttLib.sfnt import WOFFFlavorData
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


@pytest.mark.parametrize("count", [1, 2])
def test_a_text_that_no_font_holds_is_refused(tmp_path, count):
    fonts = [CASES / "plain.ttf", CASES / "plain.otf"][:count]
    command = ("replace", "1999", "2000", "--in", "name.0", *fonts, "-d", tmp_path / "out")
    assert "error: none of these fields holds '1999'" in otmeta(*command, status=2).err
    assert not list(tmp_path.rglob("plain.*"))
    otmeta(*command, "--skip-missing")


def test_a_font_that_lacks_what_another_holds_gets_a_warning(tmp_path):
    font = named_font(tmp_path, {0: "1999"})
    command = ("replace", "1999", "2000", "--in", "name.0", CASES / "plain.otf", font, "-n")
    assert "plain.otf: warning: none of these fields" in otmeta(*command).err


METADATA = """<?xml version="1.0" encoding="UTF-8"?>\r
<metadata version="1.0">
  <licensee name='{}'/>  <vendor name="&#x41;B &gt; C"/>
  <license><text xml:lang="en">For {}.</text><text>{}</text></license>{}
</metadata>"""


def web_font(folder, flavor, metadata):
    path = named_font(folder, {0: "1.0", 13: "For Smith & Co."}).with_suffix("." + flavor)
    font = TTFont(path.with_suffix(".ttf"))
    font.flavor, font.flavorData = flavor, WOFFFlavorData()
    font.flavorData.metaData = metadata.encode()
    font.save(path)
    return path


@pytest.mark.parametrize("flavor", ["woff", "woff2"])
def test_a_web_fonts_metadata_follows_its_names(tmp_path, flavor):
    old = METADATA.format("Smith &amp; Co", "Smith &#38; Co", "<![CDATA[Smith & Co]]>", "")
    font = web_font(tmp_path, flavor, old)
    otmeta("replace", "1.0", "2.0", "--in", "name.0", "--strict", "-i", font)
    assert TTFont(font).flavorData.metaData.decode() == old
    otmeta("replace", "Smith & Co", "O'Neil <x>", "--in", "name.license", "--strict", "-i", font)
    written = TTFont(font).flavorData.metaData.decode()
    text = "O'Neil &lt;x&gt;"
    assert written == METADATA.format(text.replace("'", "&apos;"), text, text, "")
    assert ElementTree.fromstring(written).find("licensee").get("name") == "O'Neil <x>"
    assert names_of(font)[13] == "For O'Neil <x>."


@pytest.mark.parametrize(
    "rest", ["<!-- Smith & Co -->", "<text>Smith <span>&amp;</span>\n  Co</text>"]
)
def test_what_cannot_be_replaced_in_the_metadata_gets_a_warning(tmp_path, rest):
    font = web_font(tmp_path, "woff", METADATA.format("", "", "", rest))
    result = otmeta("replace", "Smith & Co", "Jones", "--in", "name.*", "-i", font)
    assert "[old-name-remains]" in result.err


def test_the_metadata_does_not_follow_a_name_that_lacks_the_text(tmp_path):
    font = web_font(tmp_path, "woff", METADATA.format("Acme", "", "", ""))
    otmeta("replace", "Acme", "Jones", "--in", "name.0", "-i", font, status=2)
    otmeta("replace", "Acme", "Jones", "--in", "WOFF.metadata", "-i", font)
    assert b"'Jones'" in TTFont(font).flavorData.metaData


@pytest.mark.parametrize(
    "command", [("set", "name.license=山田"), ("replace", "A", "山田", "--in", "name.13")]
)
def test_a_mac_record_that_cannot_hold_the_text_may_be_dropped(tmp_path, command):
    font = named_font(tmp_path, [(0, MAC, "B"), (13, MAC, "A"), (13, WINDOWS, "A")])
    assert "--allow unencodable-name" in otmeta(*command, "-i", font, status=2).err
    otmeta(*command, "--allow", "unencodable-name", "--strict", "-i", font)
    assert records_of(font) == [(0, MAC, "B"), (13, WINDOWS, "山田")]


def test_dropping_a_mac_record_never_loses_the_name(tmp_path):
    font = named_font(tmp_path, [(13, MAC, "A")])
    otmeta("replace", "A", "山", "--in=name.13", "--allow=unencodable-name", "-i", font, status=2)
    otmeta("set", "name.13=山", "--allow=unencodable-name", "-i", font)
    assert records_of(font) == [(13, WINDOWS, "山")]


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
