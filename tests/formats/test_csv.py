"""The spreadsheet round trip: `get --format csv`, an edit, and `apply`."""

import csv
import io
import json
import random
import re
from pathlib import Path

import checker
import pytest
from fontTools.ttLib import TTFont
from support import CASES, copy_font, otmeta

PLAIN = CASES / "plain.ttf"


def changes(table, folder):
    """What applying the table would do, as (path, face, field, new value), and the messages."""
    data = table.encode() if isinstance(table, str) else table
    result = otmeta("apply", "-", "-n", "--format", "json", stdin=data, cwd=folder)
    listed = [
        (font["path"], change["face"], change["field"], change["new"])
        for font in json.loads(result.out)
        for change in font["changes"]
    ]
    return listed, result.err


def as_csv(*rows):
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(rows)
    return text.getvalue()


def font_with_names(path, names):
    font = TTFont(PLAIN)
    for number, text in names.items():
        font["name"].setName(text, number, 3, 1, 0x409)
    font.save(path)


@pytest.fixture(scope="module")
def family(tmp_path_factory):
    """The fonts behind saved-by-gnumeric.csv."""
    folder = tmp_path_factory.mktemp("family")
    first = [
        "fontRevision=2",
        "created=2023-03-10T08:35:35Z",
        "name.9=007",
        "name.0=© 2024 Café, Ltd",
    ]
    second = ["fontRevision=2.37", "created=2021-04-03T10:11:12Z", "name.9==1+1", "name.0=-x"]
    second += ["usWinAscent=1901", "italicAngle=-12.5"]
    for name in ("v2-dsig.ttc", "no-os2.ttf"):
        copy_font(name, folder / "fonts")
    otmeta("set", *first, PLAIN, "-o", folder / "fonts/A.ttf")
    otmeta("set", *second, CASES / "plain.otf", "-o", folder / "fonts/B é.otf")
    return folder


def test_an_edited_table_changes_those_cells_alone(tmp_path):
    regular, other = (copy_font("plain.ttf", tmp_path, name) for name in ("a, b.ttf", "-c.ttf"))
    collection = copy_font("shared-os2.ttc", tmp_path)
    table = otmeta(
        "get",
        "usWeightClass,fsType",
        "--format",
        "csv",
        "--",
        "a, b.ttf",
        "-c.ttf",
        collection,
        cwd=tmp_path,
    ).out
    rows = list(csv.reader(io.StringIO(table)))
    rows[1][2:] = ["semibold", ""]
    rows[4][3] = "editable"
    (tmp_path / "t.csv").write_text(as_csv(*rows))

    warning, counts = otmeta("apply", "t.csv", "-i", cwd=tmp_path).err.splitlines()
    assert "[family-embedding]" in warning and counts == "2 changed, 1 already right"
    checker.assert_exact_edit(PLAIN, regular, {"OS/2": {4: (600).to_bytes(2, "big")}})
    assert other.read_bytes() == PLAIN.read_bytes()
    assert [TTFont(collection, fontNumber=face)["OS/2"].fsType for face in (0, 1)] == [4, 8]


def test_an_unedited_table_of_every_kind_of_field_changes_no_case_font():
    fields = "fontRevision,created,achVendID,sxHeight,panose,style,fsType.level,macStyle.0,"
    fields += (
        "checkSumAdjustment,hhea.version,italicAngle,name.0,name.1@3,2,0x411,name.7,name.10,name.13"
    )
    table = otmeta("get", fields, "--format", "csv", CASES).stdout
    result = otmeta("apply", "-", "--check", stdin=table)
    assert re.fullmatch(r"0 would change, \d\d already right\n", result.err)


def test_a_table_that_gnumeric_saved_changes_only_its_two_edited_cells(family):
    """`get` wrote it, two cells were edited, and Gnumeric 1.12.55 took it to .xlsx and back."""
    table = Path(__file__).with_name("saved-by-gnumeric.csv").read_bytes()
    assert changes(table, family)[0] == [
        ("fonts/A.ttf", 0, "OS/2.usWeightClass", 650),
        ("fonts/B é.otf", 0, "OS/2.usWinAscent", 1950),
    ]


def test_formulas_are_written_as_text_and_any_text_reads_back(tmp_path):
    guarded = ["=1+1", "+1", "-x", "@SUM(A1)", "\t=1", " =1", "'=1", "-1+1", "-"]
    plain = ["-12", "-1.5", "'tis", 'a "b", c', " space ", "two\r\nlines", "a;=1", "#REF!"]
    names = dict(enumerate(guarded + plain, 300))
    font_with_names(tmp_path / "a.ttf", names)
    fields = ",".join(f"name.{number}" for number in names)
    table = otmeta("get", fields, "--format", "csv", "a.ttf", cwd=tmp_path).out
    _, row = csv.reader(io.StringIO(table, newline=""))
    assert row[2:] == [f"'{text}" for text in guarded] + plain
    assert changes(table, tmp_path) == ([], "0 would change, 1 already right\n")

    copy_font("plain.ttf", tmp_path, "a.ttf")
    copied, _ = changes(table.replace("#REF!", ""), tmp_path)
    assert [change[3] for change in copied] == guarded + plain[:-1]


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_random_cells_are_read_as_python_wrote_them(delimiter, line_end, tmp_path):
    generator = random.Random(delimiter + line_end)
    pieces = ['"', '""', ",", ";", "\t", "|", " ", "\r\n", "é", "x"]
    cells = ["".join(generator.choices(pieces, k=generator.randrange(6))) for _ in range(200)]
    cells = [f'"{cell}z' if number % 2 else f"a{cell}z" for number, cell in enumerate(cells)]
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator=line_end)
    writer.writerows([["path", *(f"name.{300 + n}" for n in range(200))], ["plain.ttf", *cells]])
    copy_font("plain.ttf", tmp_path)
    assert [change[3] for change in changes(text.getvalue(), tmp_path)[0]] == cells


TABLE = "path,face,usWeightClass,name.9\nfonts/B é.otf,0,700,Zoë\n"
FORMS = {
    "byte-order mark": TABLE.encode("utf-8-sig"),
    "UTF-16 with tabs": TABLE.replace(",", "\t").encode("utf-16"),
    "CR LF": TABLE.replace("\n", "\r\n"),
    "CR": TABLE.replace("\n", "\r"),
    "no last line end": TABLE.rstrip(),
    "semicolons": "sep=;\n" + TABLE.replace(",", ";"),
    "an empty cell between tabs": TABLE.replace(",0,", ",,").replace(",", "\t"),
    "space around cells": TABLE.replace(",", " , "),
    "all in quotes": as_csv(*csv.reader(io.StringIO(TABLE))),
    "a title": 'Our "best" fonts; 2024,,,\n\n' + TABLE,
    "a title that begins with a quote": '"Best" fonts\n"2024\n' + TABLE,
    "empty rows and a comment": TABLE.replace("\n", "\n,,,\n\n# to do\n"),
    "padding": TABLE.replace("\n", "," * 2000 + "\n"),
    "letter case": TABLE.replace("path,face,usW", "PATH,Face,os2.USW"),
    "decimals": TABLE.replace(",0,700", ",0.0,700.00"),
    "backslashes": TABLE.replace("/", "\\"),
    "other order, other columns": ",name.9,Notes,usWeightClass,path\n1,Zoë,x,700,fonts/B é.otf\n",
    "two tables joined": "path,usWeightClass\nfonts/B é.otf,700\npath,name.9\n./fonts/B é.otf,Zoë",
}


@pytest.mark.parametrize("form", FORMS)
def test_a_table_is_read_however_it_was_saved(form, family):
    assert changes(FORMS[form], family)[0] == [
        ("fonts/B é.otf", 0, "OS/2.usWeightClass", 700),
        ("fonts/B é.otf", 0, "name.9@3,1,0x409", "Zoë"),
    ]


# For fonts/A.ttf: cells that are its value in another spelling, and cells that are edits.
CELLS = {
    "fontRevision": (["2", "2,000", "2.00E+00"], {"2,5": 2.5, "2.001": 2.001}),
    "unitsPerEm": (["1,000", "1.000", "1\u00a0000", "1000.0", "1E+03"], {}),
    "sTypoDescender": (["-200.0", "\u2212200"], {"-20": -20, "200": 200}),
    "fsSelection.BOLD": (["FALSE"], {"TRUE": 96}),
    "created": (
        [
            "2023-03-10 08:35",
            "3/10/2023 8:35",
            "10/03/23 08:35:35",
            "3/10/23 8:35 AM",
            "10.03.2023",
            "44995.358",
        ],
        {
            "2023-03-10T08:35:00Z": "2023-03-10T08:35:00Z",
            "2023-03-10 08:36": "2023-03-10T08:36:00Z",
            "11 March 2023": "2023-03-11T00:00:00Z",
        },
    ),
}


@pytest.mark.parametrize("field", CELLS)
def test_a_reformatted_value_is_told_from_an_edited_one(field, family):
    unedited, edited = CELLS[field]
    rows = [("path", field), *(("fonts/A.ttf", cell) for cell in unedited)]
    assert changes(as_csv(*rows), family)[0] == []
    for cell, value in edited.items():
        table = as_csv(rows[0], ("fonts/A.ttf", cell)).encode()
        result = otmeta(
            "apply", "-", "-n", "--format=json", "--allow=forbidden-value", stdin=table, cwd=family
        )
        assert [change["new"] for change in json.loads(result.out)[0]["changes"]] == [value]


def test_a_reformatted_name_is_told_from_an_edited_one(tmp_path):
    reformatted = [
        ("1.000", "1"),
        ("2.370", "2,37"),
        ("007", "7"),
        ("12345678901234567890", "1.23457E+19"),
        ("true", "TRUE"),
        ("2020-01-02", "1/2/2020"),
        ("trailing ", "trailing"),
        ("one\r\ntwo", "one\ntwo"),
        ("nul \0", "nul "),
        ("a\r\0\nb", "a\r\nb"),
        ("'tis", "tis"),
        ("© Zoë", "Â© ZoÃ«"),
        ("ケース 𝄞", "??? ??"),
    ]
    edited = [("1.000", "1.001"), ("10", "1"), ("Zoë", "Zoe"), ("bold", "Bold"), ("Who", "Wh?")]
    names = dict(enumerate(reformatted + edited, 300))
    font_with_names(tmp_path / "a.ttf", {number: pair[0] for number, pair in names.items()})
    table = as_csv(
        ["path", *(f"name.{number}" for number in names)],
        ["a.ttf", *(cell for _, cell in names.values())],
    )
    listed, messages = changes(table, tmp_path)
    assert [change[3] for change in listed] == [cell for _, cell in edited]
    assert messages.count("[cell-reformatted]") == len(reformatted)


@pytest.mark.parametrize(
    ("table", "line", "cause"),
    [
        ("path,usWeigthClass\na.ttf,700", 1, "did you mean 'usWeightClass'?"),
        ("path,name.famly\na.ttf,X", 1, "name.family"),
        ("path,version\na.ttf,2", 1, "fontRevision"),
        ("path,fase,fsType\na.ttf,0,0", 1, "did you mean 'face'?"),
        ("path,remarks\na.ttf,x", 1, "no column with values is a field"),
        ("path,fsType\n", 1, "names no font"),
        ("path,fsType\na.ttf,0\n,0", 3, "no path"),
        ("path,fsType\na.ttf,0\nTotal,0", 3, "cannot find 'Total'"),
        ("path,fsType\n.,0", 2, "is a directory"),
        ("path,fontRevision\na.ttf,1,5", 2, "put quotes around"),
        ('path,name.9\na.ttf,"open\nb.ttf,x', 2, "never closed"),
        ('path,name.9\na.ttf,"A" type\nb.ttf,"B"', 2, "out of place"),
        ("path,face,fsType\na.ttf,first,0", 2, "number of a face"),
        ("path,face,fsType\na.ttf,0,0\nb.ttf,1,0", 3, "no face 1"),
        ('path,name.9,fsType\r\na.ttf,"x\r\ny",0\r\n\r\nb.ttf,,soft', 5, "'soft'"),
        ("path,fsType,created\na.ttf,0,\nb.ttf,,03/04/2024", 3, "day or the month"),
        ("path,name.9\na.ttf,x\nb.ttf,#NAME?", 3, "error mark"),
        ("path,usWeightClass\na.ttf,700\nb.ttf,0", 3, "[forbidden-value]"),
        ("path,fsType\na.ttf,0\nb.ttf,0\n./b.ttf,8", 4, "[conflicting-values]"),
        ("path" + ",x" * 1024, 1, "[patch-too-large]"),
    ],
)
def test_a_mistake_names_its_line_and_no_font_is_written(table, line, cause, tmp_path):
    fonts = [copy_font("plain.ttf", tmp_path, name) for name in ("a.ttf", "b.ttf")]
    (tmp_path / "t.csv").write_bytes(table.encode())
    errors = otmeta("apply", "t.csv", "-i", cwd=tmp_path, status=2).err
    assert re.search(rf"^t\.csv:{line}: .*error: .*{re.escape(cause)}", errors, re.M), errors
    assert {font.read_bytes() for font in fonts} == {PLAIN.read_bytes()}


def test_a_table_without_a_header_says_what_one_looks_like():
    errors = otmeta("apply", "-", "-n", stdin=b"a.ttf,0,700\n", status=2).err
    assert "path,face,fsType" in errors


def test_an_extra_column_gets_one_notice(family):
    table = "path,Remarks,fsType\nfonts/A.ttf,x,0\nfonts/no-os2.ttf,y,\n"
    assert changes(table, family)[1].count("[column-ignored]") == 1


def test_a_row_without_a_face_is_for_all_of_them(family):
    listed, _ = changes("path,fsType\nfonts/v2-dsig.ttc,0", family)
    assert [change[1] for change in listed] == [0, 1]


def test_paths_and_conditions_narrow_a_table(family):
    table = b"path,fsType\nfonts/A.ttf,0\nfonts/v2-dsig.ttc,0\n"
    fonts = [family / "fonts/v2-dsig.ttc", "fonts/no-os2.ttf"]
    result = otmeta("apply", "-", "-n", *fonts, stdin=table, cwd=family)
    assert len(result.out.splitlines()) == 2
    assert "no-os2.ttf: warning: the table has no row" in result.err
    result = otmeta("apply", "-", "-n", "--where=usWeightClass=500", stdin=table, cwd=family)
    assert re.findall(r"^(.*?):", result.out, re.M) == ["fonts/v2-dsig.ttc#1"]


def test_a_path_whose_accents_are_stored_in_another_way_is_explained(tmp_path):
    copy_font("plain.ttf", tmp_path, "Zo\u00eb.ttf")
    table = "path,fsType\nZoe\u0308.ttf,0\n".encode()
    assert "accents" in otmeta("apply", "-", "-n", stdin=table, cwd=tmp_path, status=2).err
