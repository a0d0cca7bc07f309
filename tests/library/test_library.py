"""The library does what the command does. It is reached through the Python package's binding."""

import ctypes
import json
import re
import subprocess
import sys
from ctypes import byref, c_size_t, c_void_p

import pytest
from dumps import ttx_dump
from fontTools.ttLib import TTFont
from package import calls, package
from support import BUILD, CASES, ROOT, TRAPS, copy_font, environment, otmeta

SHARED = BUILD / "packaging" / "libotmeta.so.0"
SAMPLE = ROOT / "examples" / "Sample.ttf"
FAMILY = [TRAPS / "tall-glyph.ttf", CASES / "plain.otf", CASES / "meta-private.woff"]
EVERY_FONT = sorted(CASES.glob("*.[tow][to][fc]*")) + sorted(TRAPS.glob("*.[tow][to][fc]*"))

library, call, OtmetaError = calls.library, calls.call, package.Error
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def patch_of(options):
    """From `name=value;name`. A name with a capital or a dot is a field."""
    patch = c_void_p(library.otmeta_patch_new())
    for option in filter(None, options.split(";")):
        name, equals, value = option.encode().partition(b"=")
        kind = "patch_option" if re.fullmatch(rb"[a-z-]+", name) else "patch_set"
        call(kind, patch, name, value if equals else None)
    return patch


def rows_of(listing, columns):
    rows = calls.rows_of(listing)
    library.otmeta_list_free(listing)
    return [tuple(map(row.get, columns.split())) for row in rows]


class Fonts:
    """Fonts opened from memory, so that all have one name."""

    def __init__(self, *paths):
        self.handles = [c_void_p() for _ in paths]
        for handle, path in zip(self.handles, paths, strict=True):
            call(
                "font_open_memory", byref(handle), path.read_bytes(), c_size_t(path.stat().st_size)
            )
        self.array = (c_void_p * len(paths))(*self.handles), c_size_t(len(paths))

    def __del__(self):
        for handle in self.handles:
            library.otmeta_font_close(handle)

    def apply(self, options):
        call("fonts_apply", *self.array, patch_of(options))
        return self

    def findings(self, job, options="", columns="font face id severity"):
        listing = c_void_p()
        call("fonts_" + job, *self.array, patch_of(options) if options else None, byref(listing))
        return rows_of(listing, columns)

    def list(self, what, columns, face=-1):
        listing = c_void_p()
        call("font_list", self.handles[0], c_size_t(face), what.encode(), byref(listing))
        return rows_of(listing, columns)

    def saved(self):
        data, size, files = c_void_p(), c_size_t(), []
        for handle in self.handles:
            call("font_save_memory", handle, byref(data), byref(size))
            files.append(ctypes.string_at(data, size.value))
            library.otmeta_free(data)
        return files


def by_commands(lines, fonts, folder):
    copies = [copy_font(font, folder) for font in fonts]
    for line in lines.split(";"):
        otmeta(*line.split(), "-i", *copies, env={"SOURCE_DATE_EPOCH": "1700000000"})
    return [copy.read_bytes() for copy in copies]


@pytest.mark.parametrize(
    ("options", "lines"),
    [
        ("revision=+0.001;label=RC", "stamp --revision +0.001 --label RC"),
        ("created=2001-01-01;modified=now", "stamp --created 2001-01-01 --modified now"),
        ("clamp=2002-02-02", "stamp --clamp=2002-02-02"),
        ("clamp;modified=2030-01-01", "stamp --clamp --modified 2030-01-01"),
        ("fsType=0;touch", "set fsType=0 --touch"),
        ("rename=New;from=Case Sans", "rename New"),
        ("rename=New;style=auto", "rename New --style auto"),
        ("suffix=Trial", "rename --suffix Trial"),
        ("replace=Case;with=Box;in=name.1;in=name.4", "replace Case Box --in name.1,name.4"),
        ("rename=New;style=Light Italic", "rename New --style LightItalic"),
        ("suffix=Trial", "rename --suffix Trial"),
        ("unify", "metrics --unify"),
        ("line-height=150%;keep-win", "metrics --line-height 150% --keep-win"),
        (
            "ascender=900;descender=-300;line-gap=9",
            "metrics --ascender 900 --descender -300 --line-gap 9",
        ),
        (f"like={SAMPLE}", f"metrics --like {SAMPLE}"),
        (
            "name.4=Given;revision=3;unify;rename=New",
            "rename New;metrics --unify;stamp --revision 3;set name.4=Given",
        ),
    ],
)
def test_a_patch_gives_the_bytes_of_the_commands(options, lines, tmp_path):
    edited = Fonts(*FAMILY).apply("source-date=@1700000000;" + options).saved()
    assert edited == by_commands(lines, FAMILY, tmp_path)
    assert edited[0] != FAMILY[0].read_bytes()


@pytest.mark.parametrize("option", ["fast", "recompress", "recompress=never", "drop-signature"])
def test_the_options_for_saving_are_the_commands(option, tmp_path):
    fonts = [CASES / "plain.woff2", CASES / "v2-dsig.ttc"]
    edited = Fonts(*fonts).apply(f"modified=2020-01-01;{option}").saved()
    assert edited == by_commands(f"stamp --modified 2020-01-01 --{option}", fonts, tmp_path)


def test_every_option_of_an_editing_command_is_the_librarys_too():
    for_the_command_alone = [
        "output",
        "directory",
        "in-place",
        "dry-run",
        "check",
        "face",
        "where",
        "files-from",
        "null",
        "jobs",
        "format",
        "messages",
        "quiet",
        "help",
        "verbose",
        "svg",
        "file-name",
    ]
    manual = (ROOT / "man/libotmeta.3").read_text()
    for command in "set", "apply", "stamp", "rename", "replace", "metrics", "fix":
        names = re.findall(r"^  (?:-\w, | *)--([\w-]+)", otmeta(command, "--help").out, re.M)
        assert "strict" in names
        for name in set(names) - set(for_the_command_alone):
            assert re.search(rf"^\.It .*\b{name}\b", manual, re.M), name
            try:
                patch_of(name)
            except OtmetaError as error:
                assert "no option" not in str(error)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("revison=2", "did you mean 'revision'"),
        ("revision", "needs a value"),
        ("revision=soon", r"\[bad-value\]"),
        ("force=perhaps", "on or off"),
        ("line-height=1.2", "--line-height takes"),
        ("modified=now", "first give --now"),
        ("clamp", "first give --now"),
        ("touch", "reads no clock"),
        ("from=Case Sans", "missing"),
        ("replace=a;with=b", "say where"),
        ("replace=a;in=name.0", "needs"),
        ("keep-win", "alone"),
        (f"like={SAMPLE};ascender=900", "whole line"),
        ("rename=New;from=Other", r"\[family-absent\]"),
        ("rename=New;macStyle=1;strict", r"\[stopped-by-warning\]"),
        ("rename=New;unify;CFF.Notice=Mine", r"\[table-absent\]"),
    ],
)
def test_a_mistake_is_explained_and_changes_no_font(options, expected):
    paths = [CASES / "plain.otf", CASES / "plain.ttf"]
    fonts = Fonts(*paths)
    with pytest.raises(OtmetaError, match=expected):
        fonts.apply(options)
    assert fonts.saved() == [path.read_bytes() for path in paths]


def test_several_families_are_not_renamed_as_one():
    with pytest.raises(OtmetaError, match=r"with --from .*\[several-fam"):
        Fonts(SAMPLE, CASES / "plain.ttf").apply("rename=New")


def test_a_font_given_twice_and_edits_given_to_check_are_refused():
    fonts = Fonts(SAMPLE, SAMPLE)
    with pytest.raises(OtmetaError, match="only a patch's options"):
        fonts.findings("fix", "revision=2")
    fonts.array[0][1] = fonts.handles[0]
    with pytest.raises(OtmetaError, match="one font"):
        fonts.apply("revision=+1")


def test_strict_lasts_for_the_save_until_it_is_turned_off():
    fonts = Fonts(CASES / "v2-dsig.ttc").apply("fsType=0;strict")
    with pytest.raises(OtmetaError, match=r"--drop-signature \[signature-invalidated"):
        fonts.saved()
    assert fonts.apply("strict=off").saved()


def readable_fonts():
    rows = json.loads(otmeta("get", "name.1", "--format=json", *EVERY_FONT, status=2).out)
    return [font for font in EVERY_FONT if str(font) in {row["path"] for row in rows}]


@pytest.mark.parametrize("profile", ["opentype", "google-fonts"])
def test_check_finds_what_the_command_does(profile):
    paths = readable_fonts()
    result = otmeta("check", "--profile", profile, "--format=json", *paths, status=1)
    expected = [
        (f["path"], f["face"], f["id"], f["severity"], f["fixable"], bool(f["command"]))
        for f in json.loads(result.out)
    ]
    columns = "font face id severity state remedy"
    rows = Fonts(*paths).findings("check", f"profile={profile}", columns)
    found = [
        (
            font and str(paths[int(font)]),
            face and int(face),
            rule,
            level,
            state == "fixable",
            bool(remedy),
        )
        for font, face, rule, level, state, remedy in rows
    ]
    assert sorted(found, key=str) == sorted(expected, key=str)


@pytest.mark.parametrize("profile", ["opentype", "google-fonts"])
def test_fix_gives_the_bytes_of_the_command_and_check_then_agrees(profile, tmp_path):
    paths = [*FAMILY, CASES / "stale-checksums.ttf", CASES / "shared-os2.ttc"]
    fonts = Fonts(*paths)
    rows = fonts.findings("fix", f"profile={profile}", "font id state")
    assert ("3", "table-checksum", "fixed") in rows
    assert fonts.saved() == by_commands(f"fix --profile {profile}", paths, tmp_path)
    assert ("fixable",) not in fonts.findings("check", f"profile={profile}", "state")


def test_only_and_skip_choose_the_rules():
    fonts = Fonts(CASES / "stale-checksums.ttf")
    assert set(fonts.findings("check", "only=table-checksum", "id")) == {("table-checksum",)}
    assert ("table-checksum",) not in fonts.findings("check", "skip=table-checksum", "id")


@pytest.mark.parametrize("name", ["plain.otf", "variable.ttf", "no-os2.ttf", "plain.woff2"])
def test_the_lists_agree_with_fonttools_and_get(name):
    fonts, font = Fonts(CASES / name), TTFont(CASES / name)
    records = [(r.nameID, r.platformID, r.platEncID, r.langID, str(r)) for r in font["name"].names]
    assert fonts.list("names", "id platform encoding language value") == [
        tuple(map(str, record)) for record in records
    ]
    assert dict(fonts.list("tables", "tag length")).keys() == {
        tag.strip() for tag in font.reader.tables
    }
    assert fonts.list("container", "kind collection") == [(font.flavor or "sfnt", "no")]

    fields = dict(fonts.list("fields", "field value") + fonts.list("names", "field value"))
    assert fields["hhea.ascender"] == str(font["hhea"].ascent)
    assert ("CFF.FontName" in fields) == ("CFF " in font)
    if "fvar" in font:
        last = font["fvar"].instances[-1].subfamilyNameID
        assert fields[f"instance.{len(font['fvar'].instances) - 1}.name"] == font[
            "name"
        ].getDebugName(last)
        assert fields["axis.wght.name"] == "Weight"
    printed = otmeta("get", ",".join(fields), CASES / name).out
    assert printed.rstrip("\n").split("\t") == list(fields.values())


def test_a_damaged_table_is_left_out_of_the_fields_with_one_warning(tmp_path):
    font, original = tmp_path / "cut.otf", (CASES / "plain.otf").read_bytes()
    length = original.index(b"CFF ") + 12
    font.write_bytes(original[:length] + b"\0\0\0\5" + original[length + 4 :])
    with pytest.warns(package.FontWarning) as warnings:
        fields = dict(Fonts(font).list("fields", "field value"))
    assert "OS/2.fsType" in fields and "CFF.FontName" not in fields
    assert len(warnings) == 1
    assert ("WOFF.metadata",) in Fonts(CASES / "meta-private.woff").list("fields", "field")


def test_changes_and_tables_follow_the_edits():
    fonts = Fonts(CASES / "v2-dsig.ttc").apply("name.9=Someone").apply("fsType=0;drop-signature")
    assert fonts.list("changes", "face field old new", face=1) == [
        ("1", "OS/2.fsType", "4", "0"),
        ("1", "name.9@3,1,0x409", None, "Someone"),
        (None, "signature", "present", "removed"),
    ]
    assert ("OS/2",) in Fonts(CASES / "no-os2.ttf").apply("OS/2.version=4").list("tables", "tag")


EXAMPLES = {
    "c": [BUILD / "examples" / "example_stamp_download"],
    "python": [sys.executable, ROOT / "examples" / "stamp_download.py"],
}


def run_example(language, *arguments):
    variables = environment(
        {"LD_LIBRARY_PATH": str(SHARED.parent), "PYTHONPATH": str(BUILD / "python")}
    )
    command = [*EXAMPLES[language], *arguments]
    return subprocess.run(command, env=variables, capture_output=True, text=True, check=False)


@pytest.mark.parametrize("language", EXAMPLES)
@pytest.mark.parametrize("name", ["plain.otf", "plain.woff2", "variable.ttf", "shared-os2.ttc"])
def test_the_examples_give_the_commands_result(language, name, tmp_path):
    output = tmp_path / "download"
    result = run_example(language, CASES / name, output, "2.005", "Shop")
    assert result.returncode == 0, result.stderr
    (expected,) = by_commands("rename Shop;stamp --revision 2.005", [name], tmp_path)
    # Two edits of a WOFF2's stream and one need not compress alike.
    assert name.endswith("woff2") or output.read_bytes() == expected
    made, wanted = (TTFont(path, fontNumber=0) for path in (output, tmp_path / name))
    assert {tag: made.reader[tag] for tag in made.reader.tables} == {
        tag: wanted.reader[tag] for tag in wanted.reader.tables
    }
    assert (made["name"].getDebugName(1), round(made["head"].fontRevision, 3)) == ("Shop", 2.005)


@pytest.mark.parametrize("language", EXAMPLES)
def test_the_examples_explain_a_failure(language, tmp_path):
    result = run_example(language, SAMPLE, tmp_path / "out", "soon", "Shop")
    assert result.returncode and "[bad-value]" in result.stderr and not (tmp_path / "out").exists()


def test_a_whole_dump_of_one_face_is_refused_for_its_family(tmp_path):
    paths = [TRAPS / "three" / f"Sample-{style}.ttf" for style in ("Regular", "Bold")]
    dump = ttx_dump(paths[0], tmp_path / "whole.ttx", tables=["OS/2"]).read_bytes()
    fonts, patch = Fonts(*paths), patch_of("")
    call("patch_read", patch, dump, c_size_t(len(dump)), b"whole.ttx")
    with pytest.raises(OtmetaError, match=r"\[other-font\]"):
        call("fonts_apply", *fonts.array, patch)
    assert fonts.saved() == [path.read_bytes() for path in paths]


def test_a_path_that_looks_like_an_option_is_never_reworded(tmp_path):
    handles = (c_void_p * 2)()
    for i, font in enumerate(("plain.ttf", "revision-2020.ttf")):
        handle = c_void_p()
        call("font_open", byref(handle), bytes(copy_font(font, tmp_path / "v2 --fast")))
        handles[i] = handle
    listing = c_void_p()
    call("fonts_check", handles, c_size_t(2), None, byref(listing))
    text = " ".join(cell or "" for row in rows_of(listing, "message details") for cell in row)
    for handle in handles:
        library.otmeta_font_close(c_void_p(handle))
    assert "v2 --fast/plain.ttf" in text
