"""{FIELD} in the values of `set --expand`, and in the names of files."""

import pytest
from named_fonts import named_font, names_of
from support import CASES, copy_font, get, otmeta

PLAIN = CASES / "plain.ttf"


@pytest.mark.parametrize(
    ("template", "text"),
    [
        ("{name.9};order 10492", "{name.1};order 10492"),
        ("{usWeightClass}/{style}/{name.1@3,1,0x409}", "400/regular/A"),
        ("{{name.1}} {{{name.1}}} {{ }", "{name.1} {A} { }"),
    ],
)
def test_a_field_is_what_get_prints_and_is_expanded_once(tmp_path, template, text):
    font = named_font(tmp_path, {1: "A", 9: "{name.1}"})
    otmeta("set", "--expand", f"name.10={template}", "-i", font)
    assert names_of(font)[10] == text


def test_without_expand_braces_are_text(tmp_path):
    font = copy_font(PLAIN, tmp_path)
    otmeta("set", "name.10={name.1}", "-i", font)
    assert names_of(font)[10] == "{name.1}"


def test_values_come_from_before_the_edit_and_a_fonts_auto_is_text(tmp_path):
    font = named_font(tmp_path, {1: "A", 2: "Bold", 4: "B", 9: "auto"})
    swap = ("name.4={name.9}", "name.9={name.4}")
    otmeta("set", "--expand", *swap, "name.6=auto", "sxHeight={usWeightClass}", "-i", font)
    assert names_of(font) == {1: "A", 2: "Bold", 4: "auto", 6: "A-Bold", 9: "B"}
    assert get("sxHeight", font) == "400"


def test_each_face_of_a_collection_has_its_own_values(tmp_path):
    font = copy_font("shared-os2.ttc", tmp_path)
    otmeta("set", "--expand", "name.10={name.6}!", "-i", font)
    faces = [names_of(font, face=face) for face in (0, 1)]
    assert faces[0][6] != faces[1][6]
    assert [names[10] for names in faces] == [names[6] + "!" for names in faces]


def test_an_absent_field_is_an_error_unless_skipped():
    command = ("set", "--expand", "name.10=x{name.19}", "--check", PLAIN)
    assert "error: this font has no name.19" in otmeta(*command, status=2).err
    assert "[field-absent]" in otmeta(*command, "--skip-missing").err


@pytest.mark.parametrize("template", ["{", "a{name.1", "{}", "{nothing}", "{name.*}"])
def test_a_template_that_cannot_be_read_is_refused(template):
    assert "error:" in otmeta("set", "--expand", f"name.10={template}", "-n", PLAIN, status=2).err


def files_in(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file())


def test_files_are_named_from_the_edited_font_and_keep_folder_and_extension(tmp_path):
    for name in ("a.ttf", "web/b.var.woff2", "c.ttc"):
        case = {"ttf": "plain.ttf", "woff2": "plain.woff2", "ttc": "shared-os2.ttc"}
        copy_font(case[name.rpartition(".")[2]], tmp_path / "in", name)
    command = ("rename", "New", "-d", tmp_path / "out", "--file-name", "{name.6}", tmp_path / "in")
    assert "a.ttf: file name → New-Regular.ttf\n" in otmeta(*command, "-n").out
    assert not (tmp_path / "out").exists()
    otmeta(*command)
    assert files_in(tmp_path / "out") == [
        "New-Regular.ttc",
        "New-Regular.ttf",
        "web/New-Regular.woff2",
    ]


@pytest.mark.parametrize(
    "command",
    [
        ("set", "fsType=4"),
        ("unset", "name.3"),
        ("stamp", "--revision", "2"),
        ("fix",),
        ("metrics", "--line-height", "140%"),
        ("replace", "test", "real", "--in", "name.0"),
    ],
)
def test_every_writing_command_names_files_and_speaks_once(tmp_path, command):
    font = CASES / "stale-checksums.ttf"
    plain = otmeta(*command, font, "-d", tmp_path / "plain")
    named = otmeta(*command, font, "-d", tmp_path / "named", "--file-name", "{name.1}.ttf")
    assert (named.out, named.err) == (plain.out, plain.err)
    assert (tmp_path / "named/Case Sans.ttf").read_bytes() == (
        tmp_path / "plain" / font.name
    ).read_bytes()


@pytest.mark.parametrize("other", ["A", "a"])
def test_colliding_names_are_refused_before_any_write(tmp_path, other):
    fonts = [
        named_font(tmp_path, {1: text}, f"{i}.ttf") for i, text in enumerate(["B", "A", other])
    ]
    options = ("-d", tmp_path / "out", "--file-name", "{name.1}")
    assert "[output-collision]" in otmeta("set", "fsType=0", *options, *fonts, status=2).err
    assert not (tmp_path / "out").exists()


def test_a_name_never_replaces_another_font_of_the_run(tmp_path):
    fonts = [named_font(tmp_path, {1: new}, f"{old}.ttf") for old, new in ("AB", "BC")]
    options = ("-d", tmp_path, "--file-name", "{name.1}")
    assert "[output-collision]" in otmeta("set", "fsType=0", *options, *fonts, status=2).err
    assert files_in(tmp_path) == ["A.ttf", "B.ttf"]


def test_fonts_of_one_name_or_unselected_ones_do_not_collide(tmp_path):
    fonts = []
    for family in "ABC":
        (tmp_path / family).mkdir()
        fonts.append(named_font(tmp_path / family, {1: family}))
    options = ("-d", tmp_path / "out", "--file-name", "{name.1}", "--where", "name.1!=B")
    otmeta("set", "fsType=0", *options, *fonts)
    assert files_in(tmp_path / "out") == ["A.ttf", "C.ttf"]


@pytest.mark.parametrize(
    "text",
    [
        "../up",
        "a/b",
        "a\\b",
        "C:b",
        "..",
        ".a",
        " ",
        "a\nb",
        "a\0b",
        "é" * 130,
        "a?",
        "Aux",
        "com1.b",
    ],
)
def test_text_from_a_font_cannot_lead_out_of_the_folder(tmp_path, text):
    fonts = [named_font(tmp_path, {1: "Good"}, "a.ttf"), named_font(tmp_path, {1: text}, "b.ttf")]
    options = ("-d", tmp_path / "out", "--file-name", "{name.1}")
    assert "[bad-file-name]" in otmeta("set", "fsType=0", *options, *fonts, status=2).err
    assert files_in(tmp_path) == ["a.ttf", "b.ttf"]


def test_file_names_need_a_folder(tmp_path):
    font = copy_font(PLAIN, tmp_path)
    assert "-d" in otmeta("set", "fsType=0", "--file-name", "a", "-i", font, status=2).err


def test_family_and_subfamily_are_the_typographic_names_or_else_the_plain_ones(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    otmeta("set", "name.1=Sample Light", "name.2=Regular", "-i", font)
    assert otmeta("get", "family,subfamily", font).out == "Sample Light\tRegular\n"
    otmeta("set", "name.16=Sample", "name.17=Light", "-i", font)
    assert otmeta("get", "family,subfamily", font).out == "Sample\tLight\n"
    table = otmeta("get", "family,subfamily", "--format=csv", font).stdout
    otmeta("apply", "-", "--check", stdin=table)
    assert "otmeta rename" in otmeta("set", "family=Other", "-i", font, status=2).err


def test_the_stem_keeps_subsets_apart(tmp_path):
    fonts = [copy_font("plain.ttf", tmp_path, f"a.{part}.ttf") for part in ("latin", "greek")]
    otmeta("set", "name.16=New", *fonts, "-d", tmp_path / "out", "--file-name", "{family}-{stem}")
    names = sorted(path.name for path in (tmp_path / "out").iterdir())
    assert names == ["New-a.greek.ttf", "New-a.latin.ttf"]
