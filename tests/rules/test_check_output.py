"""What `check` prints for several fonts, and its forms for continuous integration."""

import json
import re
import subprocess
from urllib.parse import unquote

import font_files
import pytest
from documents import shell_environment
from flawed_fonts import MAC, folder_of, good, relative
from font_files import saved
from support import otmeta

GOOD = good()


def check(folder, *arguments, status=None):
    return otmeta("check", *arguments, cwd=folder, status=status)


def paste(folder, text):
    commands = [line for line in text.splitlines() if line.startswith("    otmeta ")]
    for command in commands:
        subprocess.run(["sh", "-c", command], cwd=folder, env=shell_environment(folder), check=True)
    return [command.strip() for command in commands]


def test_one_fact_in_many_records_and_fonts_is_one_finding(tmp_path):
    folder_of(tmp_path, [GOOD.named({9: "Ann "}).named({9: "Ann "}, MAC)] * 5)
    result = check(tmp_path, "fonts")
    assert result.out == (
        "5 fonts (fonts/0.ttf, ...): warning: name.9 (Designer) has space at its end: 'Ann ' "
        "[name-space]\n"
        "    otmeta fix --only name-space -i fonts\n"
    )
    assert "fonts/3.ttf, fonts/4.ttf: warning" in check(tmp_path, "-v", "fonts").out
    assert len(json.loads(check(tmp_path, "--format=json", "fonts").out)) == 10
    fixed = otmeta("fix", "-i", "fonts", cwd=tmp_path).out
    assert fixed.count("\n") == 1 and "5 fonts (fonts/0.ttf, ...): fixed: " in fixed


@pytest.mark.parametrize(
    ("field", "values", "expected"),
    [
        (
            "usFirstCharIndex",
            [33, 32, 34],
            "set OS/2.usFirstCharIndex=32 -i fonts/0.ttf fonts/2.ttf",
        ),
        ("usFirstCharIndex", range(40, 50), "set OS/2.usFirstCharIndex=32 -i fonts"),
        ("macStyle", [0x80, 0x100], "fix --only head-reserved -i fonts"),
    ],
)
def test_one_command_mends_all_the_fonts(tmp_path, field, values, expected):
    folder_of(tmp_path, [GOOD.put(**{field: value}) for value in values])
    text = check(tmp_path, "fonts").out
    assert len(text.splitlines()) <= 6
    assert paste(tmp_path, text) == [f"otmeta {expected}"]
    assert check(tmp_path, "fonts").out == ""


@pytest.mark.parametrize("kind", ["glyf", "CFF"])
def test_the_assignments_for_one_font_are_one_command(tmp_path, kind):
    folder_of(tmp_path, [good(kind).put(isFixedPitch=1, bFamilyType=2, bProportion=9)] * 2)
    [command] = paste(tmp_path, check(tmp_path, "--skip=cff-name", "fonts").out)
    assert "&&" not in command and command.endswith("bProportion=0 -i fonts")
    assert check(tmp_path, "--skip=cff-name", "fonts").out == ""


def test_each_command_has_a_line_of_its_own(tmp_path):
    folder_of(tmp_path, [GOOD.named({5: f"Version {n}.000"}) for n in (2, 3, 2)])
    commands = paste(tmp_path, check(tmp_path, "fonts").out)
    assert len(commands) == 2 and "&&" not in "".join(commands)
    assert check(tmp_path, "fonts").out == ""


def large_family(folder):
    """All but one lag behind, and every other face has a wrong ascent."""
    faces = [GOOD.named({16: "G"}).put(usWinAscent=950 + number % 2) for number in range(100)]
    faces[0] = faces[0].named({5: "Version 2.000"}).put(fontRevision=0x20000)
    folder_of(folder, faces)


def test_a_large_family_gets_a_folder_or_a_count(tmp_path):
    large_family(tmp_path)
    only = "--only=family-metrics,family-revision"
    text = check(tmp_path, only, "fonts").out
    assert max(map(len, text.splitlines())) < 100 and len(text.splitlines()) == 8
    assert "usWinAscent=951 in 50 fonts (fonts/1.ttf, ...)" in text
    assert "    # otmeta stamp --revision 2.000 -i on 99 files, which -v lists\n" in text
    assert "    otmeta metrics --unify -i fonts\n" in text
    paste(tmp_path, check(tmp_path, only, "-v", "fonts").out)
    assert check(tmp_path, only, "fonts").out == ""


def test_many_commands_are_counted(tmp_path):
    folder_of(tmp_path, [GOOD.named({5: f"Version {n}.000"}) for n in range(2, 22)])
    assert check(tmp_path, "fonts").out.endswith("\n    # and 14 more, which -v lists\n")
    assert len(paste(tmp_path, check(tmp_path, "-v", "fonts").out)) == 20


@pytest.mark.parametrize(
    ("paths", "expected"),
    [
        (["fonts"], "fonts/a fonts/b/1.ttf fonts/b/2.ttf"),
        (["fonts/a/"], "fonts/a"),
        (["fonts/a", "fonts/b/1.ttf"], "fonts/a fonts/b/1.ttf"),
        (["fonts/b/1.ttf", "fonts/b/2.ttf"], "fonts/b/1.ttf fonts/b/2.ttf"),
        (["./fonts/b/0.ttf", "fonts/b"], "fonts/b/1.ttf fonts/b/2.ttf"),
        (["--where=usFirstCharIndex=33", "fonts/b"], "fonts/b/1.ttf fonts/b/2.ttf"),
    ],
)
def test_a_folder_is_named_only_where_all_its_fonts_are_meant(tmp_path, paths, expected):
    for name, values in {"a": (33, 33), "b": (32, 33, 33)}.items():
        (tmp_path / "fonts" / name).mkdir(parents=True)
        for number, value in enumerate(values):
            saved(
                tmp_path / "fonts" / name, GOOD.put(usFirstCharIndex=value).sfnt(), f"{number}.ttf"
            )
    text = check(tmp_path, "--only=char-index", *paths).out
    assert text.endswith(f"=32 -i {expected}\n")


def test_github_gets_one_annotation_for_each_rule(tmp_path):
    folder_of(tmp_path, [GOOD.put(usFirstCharIndex=33)] * 30 + [GOOD.named({9: "Ann "})])
    for number in range(12):
        (tmp_path / f"fonts/empty{number}.ttf").touch()
    lines = check(tmp_path, "--format=github", "fonts", status=2).out.splitlines()
    assert [line.split()[0] for line in lines] == ["::warning", "::warning", "::error"]
    assert "title=char-index::30 fonts (fonts/0.ttf, ...): " in lines[0]
    assert "file=fonts/30.ttf,title=name-space::" in lines[1]


@pytest.mark.parametrize(("values", "option"), [((33, 33), ""), ((32, 33), " -y 1")])
def test_a_command_names_a_face_only_where_another_is_sound(tmp_path, values, option):
    faces = [relative(GOOD.put(usFirstCharIndex=v), n).tables for n, v in enumerate(values)]
    saved(tmp_path, font_files.collection(faces), "a.ttc")
    commands = paste(tmp_path, check(tmp_path, "a.ttc").out)
    assert commands == [f"otmeta set OS/2.usFirstCharIndex=32{option} -i a.ttc"]


def test_errors_come_last_and_notes_only_when_asked_for(tmp_path):
    flaws = {"magicNumber": 1}, {"usFirstCharIndex": 33}, {"fontDirectionHint": 0}
    folder_of(tmp_path, [GOOD.put(**flaw) for flaw in flaws])

    def levels(*options):
        return re.findall(r"^\S+: (\w+):", check(tmp_path, *options, "fonts").out, re.M)

    assert levels() == ["warning", "error"]
    assert "1 note (-v prints notes)" in check(tmp_path, "fonts").err
    assert levels("-v") == levels("--fail-on=note") == ["note", "warning", "error"]
    assert levels("--only=direction-hint") == ["note"]


def test_some_rules_are_off_unless_named(tmp_path):
    folder_of(tmp_path, [GOOD.put(yStrikeoutSize=80, fsSelection=0xC0)])
    assert check(tmp_path, "-v", "fonts").out == ""
    named = check(tmp_path, "--only=wws-unstated,strikeout-size", "fonts").out
    assert named.count(": note: ") == 2


@pytest.mark.parametrize(
    ("pattern", "matches"),
    [
        *[(p, True) for p in ("*.ttf", "A[wght].ttf", "*[wght]*", "[A-C]*", "?[wght].ttf")],
        *[(p, True) for p in ("f/**", "é/*", "?/*", "./f/*/*.ttf", "[!B]*", "**")],
        *[(p, False) for p in ("f/*.ttf", "[wght].ttf", "B*", "[!A]*.ttf", "A", "[", "")],
    ],
)
def test_skip_takes_a_pattern_and_warns_of_one_that_matches_nothing(tmp_path, pattern, matches):
    (tmp_path / "f/é").mkdir(parents=True)
    saved(tmp_path / "f/é", GOOD.put(usFirstCharIndex=33).sfnt(), "A[wght].ttf")
    for command in ["check"], ["fix", "-n"]:
        result = otmeta(*command, "--skip", f"char-index:{pattern}", "f", cwd=tmp_path)
        assert ("[char-index]" in result.out) == ("[skip-unmatched]" in result.err) != matches


def test_an_annotation_is_one_line_whatever_the_font_says(tmp_path):
    name = "a,b:c%0A\n::error::.ttf"
    saved(tmp_path, GOOD.named({9: " 100%0A\n::stop-commands::x"}).sfnt(), name)
    [line] = check(tmp_path, "--format=github", name).out.splitlines()
    properties, message = line.removeprefix("::warning ").split("::", 1)
    values = dict(part.split("=") for part in properties.split(","))
    assert (unquote(values["file"]), values["title"]) == (name, "name-space")
    assert r"' 100%0A\n::stop-commands::x'" in unquote(message).splitlines()[0]


def test_metrics_gives_each_of_several_faces_a_row(tmp_path):
    folder_of(tmp_path, [GOOD, GOOD.put(usWinDescent=150)])
    rows = [row.split() for row in otmeta("metrics", "fonts", cwd=tmp_path).out.splitlines()]
    assert len(rows) == 4
    assert rows[2][:5] == ["fonts/1.ttf", "1000", "950/-250/0", "950/-250/0*", "900/-150"]
    assert rows[2][-5:] == ["5,", "such", "as", "g", "(U+0067)"]
    detail = otmeta("metrics", "fonts/1.ttf", cwd=tmp_path).out
    assert "g (U+0067): 50 below" in detail
    assert otmeta("metrics", "-v", "fonts", cwd=tmp_path).out.endswith(detail)


def test_edit_ends_by_saying_what_it_changed(tmp_path):
    saved(tmp_path, GOOD.sfnt(), "a.ttf")
    editor = {"EDITOR": "sed -i '/usWeightClass/s/400/500/'"}
    result = otmeta("edit", "a.ttf", cwd=tmp_path, env=editor)
    assert result.out == "a.ttf: OS/2.usWeightClass: 400 (regular) → 500 (medium)\n"


@pytest.mark.parametrize("form", ["json", "github", "text"])
def test_a_report_grows_as_the_faces_do(tmp_path, form):
    def report(count):
        tight = GOOD.put(ascent=700, descent=-200).named({16: "G"})
        folder_of(tmp_path, [tight] * count)
        paths = [f"fonts/{number}.ttf" for number in range(count)]
        return check(tmp_path, "--only=line-height", f"--format={form}", "-v", *paths).out

    small, large = report(100), report(400)
    assert "otmeta metrics --line-height 120%" in large
    assert len(large) < 4.5 * len(small)
