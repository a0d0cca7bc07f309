"""Tables that went through a spreadsheet in another locale or encoding, or through jq."""

import json
import os
import subprocess

import pytest
from fontTools.ttLib import TTFont
from support import CASES, copy_font, get, otmeta


def font_with(folder, field, value):
    font = copy_font("plain.ttf", folder, "a.ttf")
    otmeta("set", f"{field}={value}", "-i", font)
    return font


def apply_cell(folder, field, cell, status=0, encoding="utf-8"):
    table = f'path;{field}\na.ttf;"{cell}"\n'.encode(encoding, errors="replace")
    return otmeta("apply", "-", "-i", stdin=table, cwd=folder, status=status)


@pytest.mark.parametrize(
    ("field", "held", "cells"),
    [
        ("fontRevision", "1.000", ["1000", "1.000", "1 000", "1'000", "1,000"]),
        ("fontRevision", "2.370", ["2370"]),
        ("fontRevision", "0.001", ["1"]),
        ("fontRevision", "1.00099", ["100099", "100.099"]),
        ("fontRevision", "2020.100", ["2020100", "2.020.100"]),
        ("italicAngle", "-11.875", ["-11875"]),
        ("italicAngle", "12.5", ["12. Mai", "12.05.2026", "12-may", "5月12日"]),
        ("minMemType42", "1234567", ["12,34,567", "1.234.567"]),
        ("name.9", "1.002", ["1002"]),
        ("name.9", "Zoë Café", ["Zoe\u0308 Cafe\u0301", "Zoë\u00a0Café"]),
        ("name.9", "2.37", ["Feb 37", "févr.-37", "01.02.1937"]),
        ("name.9", "1.2.3", ["01.02.2003", "01.02.03"]),
        ("name.9", "May 2020", ["May-20", "01/05/2020"]),
        (
            "created",
            "2023-03-10T20:35:35Z",
            ["2023年3月10日", "2023. 3. 10 20:35", "10.3.2023 20.35", "10. März 2023"],
        ),
    ],
)
def test_an_unedited_cell_changes_nothing(tmp_path, field, held, cells):
    font = font_with(tmp_path, field, held)
    before = font.read_bytes()
    for cell in cells:
        apply_cell(tmp_path, field, cell)
        assert font.read_bytes() == before, cell


@pytest.mark.parametrize(
    ("field", "held", "cell", "result"),
    [
        ("fontRevision", "1.001", "1,002", "1.002"),
        ("fontRevision", "1.001", "2", "2.000"),
        ("fontRevision", "1.001", "1002.0", "1002.000"),
        ("fontRevision", "2020.100", "2021", "2021.000"),
        ("usWinAscent", "1900", "1\u202f950", "1950"),
        ("ascender", "1900", "-1'950", "-1950"),
        ("italicAngle", "-1.2", "-12", "-12.0"),
        ("name.9", "1.5", "1.5.2", "1.5.2"),
        ("name.9", "1.5", "Version 1.5", "Version 1.5"),
        ("name.9", "May 2020", "May 2021", "May 2021"),
        ("name.9", "Mark Decker", "Maria Decker", "Maria Decker"),
        ("name.9", "Nova Pro", "Novo Pro", "Novo Pro"),
        ("name.9", "Gentium 2", "Genova 2", "Genova 2"),
        ("name.9", "明朝", "ヒラギノ明朝", "ヒラギノ明朝"),
        ("name.9", "Шрифт", "Шрифт Новый", "Шрифт Новый"),
        ("name.9", "Шрифт", "Гарнитурка", "Гарнитурка"),
        ("name.9", "© Zoë", "SÃO © Zoé", "SÃO © Zoé"),
        ("name.9", "Zoë", "Who?", "Who?"),
        ("name.9", "Â© 2025", "Â© 2026", "Â© 2026"),
        ("name.9", "x", "#1 Type!", "#1 Type!"),
    ],
)
def test_an_edited_cell_is_taken(tmp_path, field, held, cell, result):
    font = font_with(tmp_path, field, held)
    apply_cell(tmp_path, field, cell)
    assert get(field, font) == result


@pytest.mark.parametrize(
    ("field", "held", "cell"),
    [
        ("fontRevision", "1.001", "1002"),
        ("fontRevision", "0.901", "1 000"),
        ("fontRevision", "0.901", "902"),
        ("name.9", "1.001", "1002"),
    ],
)
def test_an_edit_of_a_number_that_lost_its_point_is_refused(tmp_path, field, held, cell):
    font_with(tmp_path, field, held)
    assert "[ambiguous-value]" in apply_cell(tmp_path, field, cell, status=2).err


@pytest.mark.parametrize(
    "opened_as", ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "mac_roman", "cp932", "gbk"]
)
def test_text_opened_in_another_encoding_is_left_or_refused(tmp_path, opened_as):
    font = font_with(tmp_path, "name.9", "© 2025 Zoë")
    garbled = "© 2025 Zoë".encode().decode(opened_as)
    assert "warning" in apply_cell(tmp_path, "name.9", garbled).err
    assert "--bom" in apply_cell(tmp_path, "name.9", garbled.replace("25", "26"), status=2).err
    assert get("name.9", font) == "© 2025 Zoë"


@pytest.mark.parametrize(("field", "cell"), [("name.9", "Â© 2026 Zoé"), ("name.8", "ZoÃ«")])
def test_a_partly_retyped_or_pasted_garbled_cell_is_refused(tmp_path, field, cell):
    font_with(tmp_path, "name.9", "© 2025 Zoë")
    assert "garbled" in apply_cell(tmp_path, field, cell, status=2).err


def test_text_that_was_saved_as_question_marks_is_left_or_refused(tmp_path):
    font = font_with(tmp_path, "name.9", "ケース 1")
    apply_cell(tmp_path, "name.9", "ケース 1", encoding="cp1252")
    assert "UTF-8" in apply_cell(tmp_path, "name.9", "ケース 2", 2, "cp1252").err
    assert get("name.9", font) == "ケース 1"


LEGACY = [
    ("José", "macintosh"),
    ("Łukasz", "windows-1250"),
    ("Zoë", "windows-1252"),
    ("Шрифт", "cp1251"),
    ("見本", "shift_jis"),
]


@pytest.mark.parametrize(("text", "encoding"), LEGACY)
def test_an_encoding_is_never_guessed(tmp_path, text, encoding):
    font = font_with(tmp_path, "name.9", "Type")
    error = apply_cell(tmp_path, "name.9", text, 2, encoding).err
    assert all(part in error for part in (":2: ", "CSV UTF-8", "--encoding", "[text-encoding]"))
    assert get("name.9", font) == "Type"


@pytest.mark.parametrize(("text", "encoding"), [*LEGACY, ("見本", "UTF-16LE")])
@pytest.mark.parametrize(
    "form",
    [
        "path,name.9\na.ttf,{}\n",
        '{{"name.9": "{}"}}',
        '<?xml version="1.0" encoding="UTF-16"?>'
        '<name><namerecord nameID="9">{}</namerecord></name>',
    ],
)
def test_an_encoding_that_is_named_is_read(tmp_path, form, text, encoding):
    font = font_with(tmp_path, "name.9", "Type")
    patch = form.format(text).encode(encoding)
    otmeta("apply", "-", font, "--encoding", encoding, "-i", stdin=patch, cwd=tmp_path)
    assert TTFont(font)["name"].getDebugName(9) == text


def test_a_byte_order_mark_outranks_the_named_encoding(tmp_path):
    font = font_with(tmp_path, "name.9", "Type")
    patch = '{"name.9": "Zoë"}'.encode("utf-8-sig")
    otmeta("apply", "-", font, "--encoding=windows-1252", "-i", stdin=patch)
    assert get("name.9", font) == "Zoë"


@pytest.mark.parametrize("encoding", ["klingon", "UTF-8", "shift_jis"])
def test_an_encoding_that_cannot_read_the_file_is_refused(encoding):
    command = ("apply", "-", CASES / "plain.ttf", f"--encoding={encoding}", "-n")
    assert "[text-encoding]" in otmeta(*command, stdin=b'{"name.9": "\x81"}', status=2).err


@pytest.mark.parametrize("mark", ["#WERT!", "#¿NOMBRE?", "#ИМЯ?", "#NV", "Fehler:502", "#####"])
def test_an_error_mark_in_any_language_is_refused(tmp_path, mark):
    copy_font("plain.ttf", tmp_path, "a.ttf")
    assert "error mark" in apply_cell(tmp_path, "name.9", mark, status=2).err


def test_the_byte_order_mark_comes_once_and_goes_back(tmp_path):
    fonts = font_with(tmp_path, "name.9", "Zoë"), CASES / "plain.otf"
    arguments = "get", "name.9", *fonts
    table = otmeta(*arguments, "--format=csv", "--bom").stdout
    assert table == b"\xef\xbb\xbf" + otmeta(*arguments, "--format=csv").stdout
    otmeta("apply", "-", "--check", stdin=table)
    assert "--format csv" in otmeta(*arguments, "--bom", status=2).err


@pytest.mark.parametrize("form", ["csv", "json"])
def test_a_file_name_that_is_not_utf8_comes_back(tmp_path, form):
    names = os.fsdecode(b"caf\xe9 \\x41.ttf"), "café.ttf"
    fonts = [copy_font("plain.ttf", tmp_path, name) for name in names]
    table = otmeta("get", "usWeightClass", "--format", form, ".", cwd=tmp_path).stdout.decode()
    otmeta("apply", "-", "-i", stdin=table.replace("400", "450").encode(), cwd=tmp_path)
    assert [TTFont(font)["OS/2"].usWeightClass for font in fonts] == [450, 450]


@pytest.mark.parametrize(
    ("program", "changed"),
    [
        (["-c", ".[] | EDIT"], 2),
        ([".[] | EDIT"], 2),
        (["-c", ".[1] | EDIT"], 1),
        (["[.[] | EDIT] | [.[0]], [.[1]]"], 2),
    ],
)
def test_rows_are_taken_as_jq_gives_them(tmp_path, program, changed):
    fonts = [copy_font("plain.ttf", tmp_path, name) for name in ("a.ttf", "b.ttf")]
    table = otmeta("get", "usWeightClass,fontRevision,name.9", "--format=json", tmp_path).stdout
    words = [word.replace("EDIT", '.["OS/2.usWeightClass"] = 450') for word in program]
    rows = subprocess.run(["jq", *words], input=table, capture_output=True, check=True).stdout
    otmeta("apply", "-", "-i", stdin=rows)
    assert [get("usWeightClass", font) for font in fonts] == ["400", "450", "450"][changed - 1 :][
        :2
    ]


@pytest.mark.parametrize(
    ("third", "message"), [('{"path": }', "[bad-json]"), ('{"fsType": 0}', "no path")]
)
def test_a_mistake_in_json_lines_names_its_line(third, message):
    row = json.dumps({"path": str(CASES / "plain.ttf"), "fsType": 0})
    errors = otmeta("apply", "-", "-n", stdin=f"\x1e{row}\n\n{third}\n".encode(), status=2).err
    assert errors.startswith("standard input:3:") and message in errors


@pytest.mark.parametrize("text", ["a.ttf \n  \n b.ttf \n", "a.ttf\r b.ttf \r"])
def test_a_list_of_files_may_be_typed_loosely(tmp_path, text):
    for name in ("a.ttf", " b.ttf "):
        copy_font("plain.ttf", tmp_path, name)
    result = otmeta("get", "fsType", "--files-from=-", stdin=text.encode(), cwd=tmp_path)
    assert result.out == "a.ttf\t4\n b.ttf \t4\n"
