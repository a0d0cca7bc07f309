"""What `check` prints for several fonts, and its forms for continuous integration."""

import json
import re
import subprocess
from urllib.parse import unquote

import font_files
import pytest
from documents import shell_environment
from flawed_fonts import MAC, good
from font_files import saved
from support import otmeta

GOOD = good()


def relative(font, number):
    """A font that is a family by itself."""
    return font.named({1: f"G{number}", 3: f"G{number}", 4: f"G{number}", 6: f"G{number}"})


def folder_of(folder, fonts):
    (folder / "fonts").mkdir(exist_ok=True)
    for number, font in enumerate(fonts):
        saved(folder / "fonts", relative(font, number).sfnt(), f"{number}.ttf")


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
        "5 fonts (fonts/0.ttf, ...): warning: name.9 has space at its end: 'Ann ' [name-space]\n"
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
    [command] = paste(tmp_path, check(tmp_path, "fonts").out)
    assert "&&" not in command and command.endswith("bProportion=0 -i fonts")
    assert check(tmp_path, "fonts").out == ""


def test_commands_that_need_a_choice_are_joined(tmp_path):
    folder_of(tmp_path, [GOOD.named({5: f"Version {n}.000"}) for n in (2, 3, 2)])
    [command] = paste(tmp_path, check(tmp_path, "fonts").out)
    assert command.count("&&") == 1
    assert check(tmp_path, "fonts").out == ""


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


def record_baseline(folder):
    (folder / "old.json").write_text(check(folder, "--format=json", "fonts").out)


def news(folder, path="fonts"):
    result = check(folder, "--baseline=old.json", "--fail-on=note", "--format=json", path)
    found = [finding["message"] for finding in json.loads(result.out)]
    assert result.returncode == bool(found)
    return found


def test_a_baseline_forgives_old_findings_in_a_later_build_and_a_moved_folder(tmp_path):
    def build(version):
        late = GOOD.named({5: f"Version {version} "}).put(created=2**32 + len(version))
        folder_of(tmp_path, [late, GOOD.put(usFirstCharIndex=33)])

    build("2.000")
    record_baseline(tmp_path)
    assert news(tmp_path) == news(tmp_path, "./fonts") == news(tmp_path, tmp_path / "fonts") == []
    build("10.1")
    (tmp_path / "fonts").rename(tmp_path / "built")
    assert news(tmp_path, "built") == []
    result = check(tmp_path, "--baseline=old.json", "built", status=0)
    assert result.out == "" and "; 4 more in the baseline" in result.err


def test_a_baseline_does_not_forgive_a_value_that_has_changed(tmp_path):
    folder_of(tmp_path, [GOOD.put(yMax=897)])
    record_baseline(tmp_path)
    folder_of(tmp_path, [GOOD.put(yMax=100)])
    assert len(news(tmp_path)) == 1


@pytest.mark.parametrize("moves", [False, True])
def test_a_baseline_tells_fonts_of_one_name_apart(tmp_path, moves):
    def build(flawed):
        for name in "ab":
            (tmp_path / "fonts" / name).mkdir(parents=True, exist_ok=True)
            font = GOOD.put(usFirstCharIndex=32 + (name == flawed))
            saved(tmp_path / "fonts" / name, font.sfnt(), "Good.ttf")

    build("a")
    record_baseline(tmp_path)
    build("b")
    assert len(news(tmp_path, "fonts/b")) == 1
    if moves:
        (tmp_path / "fonts").rename(tmp_path / "built")
    assert len(news(tmp_path, "built" if moves else "fonts")) == 1


@pytest.mark.parametrize(
    ("ascents", "count"),
    [
        ((950, 990, 950, 950), 0),
        ((950, 990, 990, 950), 1),
        ((950, 990, 970), 1),
        ((950, 2000, 950), 1),
    ],
)
def test_a_family_s_finding_is_new_once_more_is_wrong(tmp_path, ascents, count):
    def build(values):
        for number, ascent in enumerate(values):
            face = relative(GOOD, number).named({16: "G"}).put(usWinAscent=ascent)
            saved(tmp_path / "fonts", face.sfnt(), f"{number}.ttf")

    folder_of(tmp_path, [])
    build((950, 990, 950))
    record_baseline(tmp_path)
    build(ascents)
    assert len(news(tmp_path)) == count


def test_a_baseline_does_not_forgive_another_name_field_or_font(tmp_path):
    folder_of(tmp_path, [GOOD.named({9: "A "}).put(usFirstCharIndex=33), GOOD])
    record_baseline(tmp_path)
    fonts = [GOOD.named({8: "A "}).put(usLastCharIndex=33), GOOD.put(usFirstCharIndex=33)]
    folder_of(tmp_path, fonts)
    assert len(news(tmp_path)) == 3


@pytest.mark.parametrize("text", ["", "{}", "[1]", '[{"id": "x"}]', "[{", None])
def test_a_baseline_that_is_no_report_is_trouble(tmp_path, text):
    folder_of(tmp_path, [GOOD])
    if text is not None:
        (tmp_path / "old.json").write_text(text)
    assert check(tmp_path, "--baseline=old.json", "fonts", status=2).err.startswith("old.json:")


@pytest.mark.parametrize("data", [None, b"", b"<html>", b"wOFF" + bytes(9)])
def test_a_file_that_cannot_be_read_is_a_finding_that_no_baseline_forgives(tmp_path, data):
    if data is not None:
        saved(tmp_path, data, "a.ttf")
    result = check(tmp_path, "--format=json", "--only=name-space", "a.ttf", status=2)
    [finding] = json.loads(result.out)
    assert (finding["path"], finding["severity"]) == ("a.ttf", "error")
    assert f"{finding['message']} [{finding['id']}]" in result.err
    (tmp_path / "old.json").write_text(result.out)
    again = check(tmp_path, "--format=github", "--baseline=old.json", "a.ttf", status=2)
    assert again.out.startswith("::error file=a.ttf,")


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
