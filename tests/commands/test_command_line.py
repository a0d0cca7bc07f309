"""Options, operands, the environment, and where one font's result goes."""

import json
import os
import re
import shlex
import subprocess
import time

import checker
import pytest
from fontTools.ttLib import TTFont
from support import CASES, OTMETA, ROOT, copy_font, environment, otmeta
from terminal import Terminal

COMMANDS = (
    "show get dump diff check family fields set unset apply edit stamp fix metrics rename replace"
)
PLAIN = CASES / "plain.ttf"
CLEARED = {"OS/2": {8: b"\0\0"}}
SECONDS_BEFORE_1970 = 2082844800


@pytest.fixture
def font(tmp_path):
    return copy_font("plain.ttf", tmp_path)


def test_the_overview_lists_every_command():
    overview = otmeta("--help").out
    assert re.findall(r"^  (\w+)  ", overview, re.M) == COMMANDS.split()
    assert otmeta("help").out == otmeta(status=2).err == overview


@pytest.mark.parametrize("command", COMMANDS.split())
def test_each_command_has_help_with_examples_that_parse(command):
    text = otmeta(command, "--help").out
    prose, examples, shared = re.split("\nExamples:\n|\nOptions shared.*:\n", text)
    assert max(map(len, (prose + shared).splitlines())) < 80
    assert "--quiet" in shared and "--quiet" not in prose
    assert f"otmeta {command}" in examples
    for example in re.findall(rf"otmeta ({command}\b[^|>\n]*)", examples):
        assert otmeta(*shlex.split(example), "-h").out == text


def test_help_takes_a_command():
    assert otmeta("help", "set").out == otmeta("set", "-h").out


def test_the_version_is_the_project_s():
    version = re.search(r"\bversion: '(.*?)'", (ROOT / "meson.build").read_text())[1]
    assert otmeta("--version").out == f"otmeta {version}\n"


def test_the_manual_page_is_clean():
    lint = subprocess.run(
        ["mandoc", "-Tlint", ROOT / "man/otmeta.1"], capture_output=True, check=False
    )
    assert (lint.returncode, lint.stdout) == (0, b"")


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("shwo F", "did you mean 'show'?"),
        ("help stmap", "did you mean 'stamp'?"),
        ("F", "otmeta show plain.ttf"),
        ("set fsType=0 --in-palce F", "did you mean '--in-place'?"),
        ("set fsType=0 --dry F", "did you mean '--dry-run'?"),
        ("set fsType=0 -dry-run F", "did you mean '--dry-run'?"),
        ("set fsType=0 -i -Bold.ttf", "'./-Bold.ttf'"),
        ("show -i F", "show has no option '-i'"),
        ("set fsType=0 F", "-o FILE, -d DIR, -i"),
        ("set fsType=0 -i", "no font is named"),
        ("set fsType 0 -i F", "FIELD=VALUE"),
        ("unset", "nothing to remove"),
        ("set fsType=0 F -o", "--output needs its FILE"),
        ("set fsType=0 F -o ''", "is empty"),
        ("set fsType=0 F -o a -o b", "given twice"),
        ("set fsType=0 F -i -o a", "exclude each other"),
        ("set fsType=0 F -o .", "use -d"),
        ("set fsType=0 F -d F", "use -o"),
        ("set fsType=0 F --in-place=yes", "takes no value"),
        ("set fsType=0 F -i -j 0", "from 1 up"),
        ("set fsType=0 F -i -y -1", "from 0 up"),
        ("set fsType=0 F -i -0", "--files-from"),
        ("set fsType=0 F -n --format xml", "it has text, json"),
        ("set fsType=0 F -o - --format json", "both go to standard output"),
        ("set fsType=0 F -i --allow everything", "forbidden-value"),
        ("set fsType=0 fsType=8 F -i", "[conflicting-values]"),
        ("set fsType=0 - -i", "-o -"),
        ("set fsType=0 - -d out", "no name"),
    ],
)
def test_a_mistake_gets_one_message_and_writes_nothing(line, advice, font):
    words = [font.name if word == "F" else word for word in shlex.split(line)]
    result = otmeta(*words, status=2, cwd=font.parent)
    assert advice in result.err
    assert (result.out, result.err.count("\n")) == ("", 1)
    assert list(font.parent.iterdir()) == [font]
    assert font.read_bytes() == PLAIN.read_bytes()


def test_every_bad_assignment_is_reported():
    errors = otmeta("set", "fsTpye=0", "usWeightClass=heavyish", "-n", PLAIN, status=2).err
    assert re.findall(r"\[(.*)\]$", errors, re.M) == ["unknown-field", "bad-value"]


@pytest.mark.parametrize(
    "line",
    [
        "set fsType=0 plain.ttf -o check",
        "set -ocheck fsType=0 plain.ttf",
        "set fsType=0 --output=check -- plain.ttf",
        "set -qfo check fsType=0 -y0 plain.ttf",
        "-o check set fsType=0 plain.ttf",
    ],
)
def test_options_stand_anywhere(line, font):
    otmeta(*line.split(), cwd=font.parent)
    checker.assert_exact_edit(font, font.parent / "check", CLEARED)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("Été à Zürich.ttf", ["Été à Zürich.ttf"]),
        ("-Bold.ttf", ["--", "-Bold.ttf"]),
        ("wght=400.ttf", ["./wght=400.ttf"]),
        ("wght=400.ttf", ["--", "wght=400.ttf"]),
        ("caf\udce9.ttf", ["caf\udce9.ttf"]),
    ],
)
def test_any_file_name_works(name, words, tmp_path):
    font = copy_font("plain.ttf", tmp_path, name)
    otmeta("set", "fsType=0", "-i", *words, cwd=tmp_path)
    checker.assert_exact_edit(PLAIN, font, CLEARED)


def test_the_file_system_does_not_decide_what_is_an_assignment(font):
    bystander = copy_font("plain.ttf", font.parent, "fsType=0")
    later = copy_font("plain.ttf", font.parent, "a=b")
    otmeta("set", "fsType=0", font.name, "a=b", "-i", cwd=font.parent)
    assert bystander.read_bytes() == PLAIN.read_bytes()
    checker.assert_exact_edit(PLAIN, later, CLEARED)


def test_a_value_may_hold_an_equals_sign_and_unset_removes_it(font):
    otmeta("set", "name.11=https://example.org/?a=b", "name.12=x", "-i", font)
    assert TTFont(font)["name"].getDebugName(11) == "https://example.org/?a=b"
    otmeta("unset", "name.11@3,1,0x409,name.12", "-i", font)
    assert not {11, 12} & {record.nameID for record in TTFont(font)["name"].names}


def test_allow_waives_only_what_it_names(font):
    edit = ["set", "usWeightClass=0", "unitsPerEm=2000", "-i", font, "--allow", "forbidden-value"]
    assert "[structural-field]" in otmeta(*edit, status=2).err
    otmeta(*edit, "--allow", "structural-field")
    assert TTFont(font)["head"].unitsPerEm == 2000


@pytest.mark.parametrize("name", ["plain.ttf", "plain.woff2"])
def test_a_font_passes_through_a_pipe(name):
    result = otmeta("set", "fsType=0", "-", "-o", "-", stdin=(CASES / name).read_bytes())
    checker.assert_exact_edit(CASES / name, result.stdout, CLEARED)


def test_a_command_with_two_passes_reads_a_pipe_once(tmp_path):
    otmeta("rename", "Piped", "-", "-o", tmp_path / "out.ttf", stdin=PLAIN.read_bytes())
    assert TTFont(tmp_path / "out.ttf")["name"].getDebugName(1) == "Piped"


def test_the_output_may_be_the_input(font):
    otmeta("set", "fsType=0", font, "-o", font)
    checker.assert_exact_edit(PLAIN, font, CLEARED)


def test_a_dump_never_replaces_its_font(font):
    assert "[output-collision]" in otmeta("dump", font, "-o", font, status=2).err
    assert font.read_bytes() == PLAIN.read_bytes()


@pytest.mark.parametrize("name", ["stale-checksums.ttf", "plain.woff2", "meta-private.woff"])
def test_a_patch_that_changes_nothing_leaves_or_copies_the_bytes(name, tmp_path):
    font = copy_font(name, tmp_path)
    os.utime(font, (0, 0))
    for mode in (["-i"], ["-o", font], ["-o", tmp_path / "copy"], ["-d", tmp_path / "out"]):
        otmeta("set", "fsType=4", "--touch", font, *mode)
    assert font.stat().st_mtime == 0
    assert (
        (tmp_path / "copy").read_bytes()
        == (tmp_path / "out" / name).read_bytes()
        == font.read_bytes()
    )


def test_a_dry_run_prints_old_and_new_and_writes_nothing(font):
    result = otmeta("set", "usWeightClass=600", "-n", "-d", "out", font.name, cwd=font.parent)
    assert result.out == "plain.ttf: OS/2.usWeightClass: 400 (regular) → 600 (semi-bold)\n"
    assert list(font.parent.iterdir()) == [font]


def test_a_dry_run_names_faces_and_edits_of_the_whole_file():
    result = otmeta("set", "fsType=0", "-y1", "--drop-signature", "-n", "v2-dsig.ttc", cwd=CASES)
    first, second = result.out.splitlines()
    assert first.startswith("v2-dsig.ttc#1: OS/2.fsType: 4")
    assert second == "v2-dsig.ttc: signature: present → removed"
    assert "checksums: wrong → right" in otmeta("fix", "-n", CASES / "stale-checksums.ttf").out


def test_a_dry_run_in_json():
    arguments = ["set", "fsType=0", "name.12=x", "--drop-signature", "-n", "--format", "json"]
    result = otmeta(*arguments, "missing.ttf", "dsig-signed.ttf", cwd=CASES, status=2)
    changes = [
        {"face": 0, "field": "OS/2.fsType", "old": 4, "new": 0},
        {"face": 0, "field": "name.12@3,1,0x409", "old": None, "new": "x"},
        {"face": None, "field": "signature", "old": "present", "new": "removed"},
    ]
    assert json.loads(result.out) == [
        {"path": "dsig-signed.ttf", "changed": True, "changes": changes}
    ]
    assert json.loads(otmeta(*arguments, "missing.ttf", status=2).out) == []


def test_check_tells_by_its_exit_code(font):
    assert otmeta("set", "fsType=4", "--check", font).out == ""
    assert "OS/2.fsType" in otmeta("set", "fsType=0", "--check", "-i", font, status=1).out
    assert otmeta("set", "fsType=0", "--check", "-q", font, status=1).out == ""
    otmeta("set", "fsType=0", "--check", font, CASES / "no-os2.ttf", status=2)
    assert font.read_bytes() == PLAIN.read_bytes()


def test_quiet_hides_notices_and_keeps_warnings(tmp_path):
    fonts = [CASES / "no-os2.ttf", CASES / "dsig-signed.ttf"]
    edit = ["set", "fsType=0", "--skip-missing", "-d", tmp_path, *fonts]
    assert re.findall(r"notice|warning|changed,", otmeta(*edit).err) == [
        "notice",
        "warning",
        "changed,",
    ]
    assert re.findall(r"notice|warning|changed,", otmeta(*edit, "-q").err) == ["warning"]


def test_now_is_source_date_epoch_or_else_the_clock(font):
    otmeta("set", "created=now", "--touch", "-i", font, env={"SOURCE_DATE_EPOCH": "1700000000"})
    head = TTFont(font)["head"]
    assert head.created == head.modified == 1700000000 + SECONDS_BEFORE_1970
    before = int(time.time()) - 1
    otmeta("set", "modified=now", "-i", font)
    assert before <= TTFont(font)["head"].modified - SECONDS_BEFORE_1970 <= time.time()


@pytest.mark.parametrize(
    "edit",
    ["stamp", "stamp --modified now", "stamp --clamp", "set created=now", "set fsType=0 --touch"],
)
def test_an_empty_source_date_epoch_stops_only_what_needs_the_time(edit):
    env = {"SOURCE_DATE_EPOCH": ""}
    assert "SOURCE_DATE_EPOCH" in otmeta(*edit.split(), "-n", PLAIN, env=env, status=2).err
    otmeta("stamp", "--revision", "2", "-n", PLAIN, env=env)


@pytest.mark.parametrize("epoch", ["soon", "-1", "1.5", "0x10", " 1", "9" * 12, "9" * 30])
def test_a_malformed_source_date_epoch_stops_what_could_use_it(epoch):
    env = {"SOURCE_DATE_EPOCH": epoch}
    assert "[bad-source-date]" in otmeta("set", "fsType=0", "-n", PLAIN, env=env, status=2).err
    otmeta("get", "fsType", "--where", "modified<now", PLAIN, env=env, status=2)
    otmeta("get", "fsType", PLAIN, env=env)


def test_locale_and_time_zone_change_nothing():
    edit = ["set", "fontRevision=1.5", "modified=2024-04-03 14:30", "name.9=İı", PLAIN, "-o", "-"]
    settings = [("C", "UTC0"), ("C.UTF-8", "NPT-5:45"), ("tr_TR.ISO-8859-9", "EST5EDT")]
    assert len({otmeta(*edit, env={"LC_ALL": lc, "TZ": tz}).stdout for lc, tz in settings}) == 1


@pytest.mark.parametrize(
    "line", ["--help >/dev/full", "get fsType $1 >&-", "set fsType=0 $1 -o - >/dev/full"]
)
def test_a_failed_write_to_standard_output_is_trouble(line):
    result = subprocess.run(
        ["sh", "-c", f'"$0" {line}', OTMETA, PLAIN],
        capture_output=True,
        env=environment(),
        check=False,
    )
    assert result.returncode == 2
    assert b"[io-error]" in result.stderr


def test_a_file_size_limit_is_an_error_that_leaves_no_file(font):
    script = 'ulimit -f 1; exec "$0" set fsType=0 -i "$1"'
    result = subprocess.run(
        ["sh", "-c", script, OTMETA, font], capture_output=True, env=environment(), check=False
    )
    assert result.returncode == 2
    assert list(font.parent.iterdir()) == [font]
    assert font.read_bytes() == PLAIN.read_bytes()


def on_terminal(*arguments, status=0, **options):
    with Terminal(OTMETA, *arguments, **options) as terminal:
        assert terminal.finish() == status, terminal.seen
        return terminal.seen


def test_a_font_is_neither_written_to_a_terminal_nor_read_from_one():
    for output in ("-", "/dev/stdout"):
        assert b"to a terminal" in on_terminal("set", "fsType=0", PLAIN, "-o", output, status=2)
    assert b"[terminal-input]" in on_terminal("show", "-", status=2)


def test_colour_is_for_a_terminal_that_wants_it():
    assert b"\x1b[1;31merror\x1b[0m: " in on_terminal("show", "missing.ttf", status=2)
    assert b"\x1b" in on_terminal("show", PLAIN)
    for env in ({"NO_COLOR": "1"}, {"TERM": "dumb"}):
        assert b"\x1b" not in on_terminal("show", PLAIN, "missing.ttf", env=env, status=2)
    assert "\x1b" not in otmeta("show", "missing.ttf", status=2).err


@pytest.mark.parametrize(
    "line",
    [
        "set name.9=x sxHeight=1 -n",
        "set name.9=x -n",
        "set name.9=x -n --format json",
        "get name.9 --format csv",
    ],
)
def test_names_and_file_names_cannot_steer_a_terminal(line, tmp_path):
    font = copy_font("os2-v1-86.ttf", tmp_path, "\x1b[2J\x9b.ttf")
    otmeta("set", "name.9=\x1b]0;title\x07\u202e", "--allow", "forbidden-value", "-i", font)
    status = 2 if "sxHeight" in line else 0
    seen = on_terminal(*line.split(), tmp_path, env={"NO_COLOR": "1"}, status=status).decode()
    assert "[2J" in seen
    assert not set(seen) & set("\x1b\x07\x9b\u202e")
