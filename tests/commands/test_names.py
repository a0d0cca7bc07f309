"""Setting and removing name records."""

import struct
import subprocess

import checker
import pytest
from fontTools.misc.encodingTools import getEncoding
from fontTools.ttLib import TTFont
from named_fonts import (
    GERMAN,
    MAC,
    WINDOWS,
    name_table,
    named_font,
    names_of,
    records_of,
    with_tables,
)
from support import copy_font, get, otmeta

BRITISH = (3, 1, 0x809)
UNICODE = (0, 3, 0)


def selector(name_id, key):
    return f"name.{name_id}@" + ",".join(map(str, key))


def test_a_bare_id_sets_english_on_every_platform_and_mentions_translations(tmp_path):
    keys = [UNICODE, MAC, GERMAN, WINDOWS, BRITISH]
    font = named_font(tmp_path, [(9, key, "Old") for key in keys])
    result = otmeta("set", "name.designer=Zoë", "-i", font)
    assert records_of(font) == [(9, key, "Old" if key == GERMAN else "Zoë") for key in keys]
    assert "name.9@3,1,0x407 [translations-kept]" in result.err


def test_a_missing_id_is_added_for_windows_in_sorted_place(tmp_path):
    font = named_font(tmp_path, [(1, MAC, "A"), (1, WINDOWS, "A"), (13, WINDOWS, "B")])
    otmeta("set", "name.9=C", "name.8@1=D", "-i", font)
    assert records_of(font) == [
        (1, MAC, "A"),
        (8, MAC, "D"),
        (1, WINDOWS, "A"),
        (9, WINDOWS, "C"),
        (13, WINDOWS, "B"),
    ]


def test_a_symbol_font_gets_a_symbol_record(tmp_path):
    font = named_font(tmp_path, [(1, (3, 0, 0x409), "A")])
    otmeta("set", "name.9=C", "-i", font)
    assert names_of(font, (3, 0, 0x409)) == {1: "A", 9: "C"}


def test_stored_order_and_duplicates_survive(tmp_path):
    records = [(9, WINDOWS, "b"), (1, MAC, "c"), (9, WINDOWS, "a"), (0, WINDOWS, "d")]
    font = named_font(tmp_path, records)
    otmeta("set", "name.0=Longer", "-i", font)
    assert records_of(font) == [*records[:3], (0, WINDOWS, "Longer")]


def test_an_edit_of_the_same_length_changes_only_those_bytes(tmp_path):
    before = named_font(tmp_path, {1: "Abc", 9: "Def"})
    otmeta("set", "name.1=Axc", before, "-o", tmp_path / "after.ttf")
    checker.assert_exact_edit(before, tmp_path / "after.ttf", {"name": {33: b"x"}})


def test_a_record_that_shared_the_old_string_keeps_it(tmp_path):
    records = struct.pack(">12H", *WINDOWS, 1, 4, 0, *WINDOWS, 4, 4, 0)
    font = with_tables(
        tmp_path / "f.ttf", {"name": struct.pack(">3H", 0, 2, 30) + records + b"\0A\0b"}
    )
    otmeta("set", "name.1=Cd", "-i", font)
    assert names_of(font) == {1: "Cd", 4: "Ab"}


def test_odd_records_keep_their_bytes(tmp_path):
    font = copy_font("name-odd.ttf", tmp_path)
    before = [record for record in records_of(font) if record[0] != 2]
    otmeta("set", "name.2=Something longer", "-i", font)
    assert [record for record in records_of(font) if record[0] != 2] == before


def test_format_1_keeps_its_tags_and_knows_english_by_them(tmp_path):
    def table(english):
        return name_table(
            [(1, (3, 1, 0x8000), "Alt"), (1, (3, 1, 0x8001), english)], ["de", "en-NZ"]
        )

    font = with_tables(tmp_path / "f.ttf", {"name": table("Old")})
    otmeta("set", "name.1=Newer", "-i", font)
    assert checker.read(font).table("name", 0) == table("Newer")


def test_unset_takes_an_id_a_record_or_a_platform(tmp_path):
    font = named_font(tmp_path, [(i, key, "x") for key in (MAC, GERMAN, WINDOWS) for i in (1, 9)])
    otmeta("unset", "name.*@1,name.1@3,1,0x407,name.9", "-i", font)
    assert records_of(font) == [(1, WINDOWS, "x")]


def test_get_prefers_windows_english_and_text_that_decodes(tmp_path):
    records = [
        (1, MAC, "m"),
        (1, GERMAN, "g"),
        (1, WINDOWS, "w"),
        (2, MAC, "m"),
        (2, WINDOWS, b"\xd8\0"),
    ]
    font = named_font(tmp_path, records)
    assert (get("name.1", font), get("name.2", font)) == ("w", "m")
    assert "undecodable-name" in otmeta("get", "name.2@3", font, status=2).err


SINGLE_BYTE = [(1, 0, language) for language in (0, 15, 17, 18, 24, 37)] + [
    (1, 6, 14),
    (1, 7, 32),
    (1, 29, 38),
    (1, 35, 17),
    (1, 37, 15),
    (2, 2, 0),
]
MULTIBYTE = {
    (1, 1, 11): "ケース体 ©™\\~",
    (1, 2, 19): "字體 ©",
    (1, 3, 23): "글꼴 ©",
    (1, 25, 33): "字体 ü",
    (3, 2, 0x411): "ケースｹ体 \\~",
    (3, 3, 0x804): "字体・a",
    (3, 4, 0x404): "字體 a",
    (3, 5, 0x412): "글꼴 a",
    (3, 6, 0x412): "글꼴 a",
    (3, 10, 0x409): "a\U0001d11e\uffff",
}


@pytest.mark.parametrize("key", SINGLE_BYTE + list(MULTIBYTE), ids=str)
def test_text_is_written_and_read_as_fonttools_does(tmp_path, key):
    encoding = getEncoding(*key)
    text = MULTIBYTE.get(key) or bytes(range(0xA0 if key[0] == 2 else 0x80, 256)).decode(encoding)
    font = named_font(tmp_path, [(9, key, b"ab")])
    otmeta("set", f"{selector(9, key)}=<{text}>", "-i", font)
    assert records_of(font) == [(9, key, f"<{text}>")]
    assert get("name.9", font) == f"<{text}>"


@pytest.mark.parametrize("key", [key for key in MULTIBYTE if key[:2] != (3, 10)], ids=str)
def test_every_row_of_an_east_asian_set_agrees_with_iconv(tmp_path, key):
    """Our tables come from Python's codecs, so the judge is the C library's."""
    names = {1: "SHIFT_JIS", 2: "BIG5", 3: "EUC-KR", 25: "GB2312"}
    if key[0] == 3:
        names = {2: "SHIFT_JIS", 3: "GBK", 4: "BIG5", 5: "CP949", 6: "JOHAB"}

    def iconv(source, target, data):
        command = ["iconv", "-c", "-f", source, "-t", target]
        return subprocess.run(command, input=data, capture_output=True, check=False).stdout

    sample = "".join(map(chr, [*range(0x3041, 0x3094), *range(0x4E00, 0xD7A4, 7)]))
    stored = iconv("UTF-8", names[key[1]], sample.encode())
    text = iconv(names[key[1]], "UTF-8", stored).decode()
    assert len(text) > 900
    font = named_font(tmp_path, [(9, key, stored)])
    assert get("name.9", font) == text
    otmeta("set", f"{selector(10, key)}={text}", "-i", font)
    assert TTFont(font)["name"].getName(10, *key).string == stored


def test_widened_ascii_reads_as_text_and_keeps_its_bytes(tmp_path):
    font = named_font(tmp_path, [(2, (3, 4, 0x404), "Regular")])
    assert get("name.2", font) == "Regular"
    otmeta("set", "name.2@3,4,0x404=Regular", "--check", font)


@pytest.mark.parametrize(
    ("assignments", "message"),
    [
        (["name.1=Ж"], "name.1@1,0,0 (Family) is in Mac Roman, which has no 'Ж'"),
        (["name.1@3,2,0x411=¥"], "[unencodable-name]"),
        (["name.1@1,0,15=ﬁ"], "Mac Icelandic"),
        (["name.1=a", "name.1@1,0,0=b"], "[conflicting-values]"),
        (["name.9=a", "name.designer=b"], "[conflicting-values]"),
        (["name.9=" + "x" * 32768], "[name-overflow]"),
        ([f"name.{i}=" + str(i) * 20000 for i in (7, 8, 9)], "[name-overflow]"),
        (["name.famly=a"], "did you mean 'name.family'"),
        (["name.1@3,1,0x409,2=a"], "[unknown-field]"),
        (["name.65536=a"], "[unknown-field]"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_refused_name_leaves_the_font(tmp_path, assignments, message):
    font = named_font(tmp_path, [(1, MAC, "A"), (1, WINDOWS, "A")])
    before = font.read_bytes()
    assert message in otmeta("set", *assignments, "-i", font, status=2).err
    assert font.read_bytes() == before


def test_a_table_that_fits_only_when_packed_is_packed(tmp_path):
    font = named_font(tmp_path, {7: "a" * 15000, 8: "a" * 15000, 9: "b", 10: "c"})
    otmeta("set", "name.9=" + "b" * 9000, "--allow=browser-rejects", "-i", font)
    assert names_of(font) == {7: "a" * 15000, 8: "a" * 15000, 9: "b" * 9000, 10: "c"}


def test_thousands_of_records_can_be_set_at_once_up_to_the_limit(tmp_path):
    font = named_font(tmp_path, {i: "old" for i in range(256, 5256)})
    otmeta("set", *(f"name.{i}={i}" for i in range(256, 5256)), "-i", font)
    assert names_of(font) == {i: str(i) for i in range(256, 5256)}
    more = [f"name.{i}=x" for i in range(6000, 6500)]
    assert "[name-overflow]" in otmeta("set", *more, "-i", font, status=2).err


def test_a_cut_record_is_never_lost_unasked(tmp_path):
    table = name_table([(1, WINDOWS, "Ab"), (9, WINDOWS, "Cut off")])[:-4]
    font = with_tables(tmp_path / "f.ttf", {"name": table})
    assert (
        "name.9@3,1,0x409 points outside" in otmeta("set", "name.1=Abc", "-i", font, status=2).err
    )
    otmeta("set", "name.1=Ax", "-i", font)
    assert checker.read(font).table("name", 0) == table.replace(b"\0b", b"\0x")
    otmeta("set", "name.1=Abc", "name.9=Whole", "-i", font)
    assert names_of(font) == {1: "Abc", 9: "Whole"}
