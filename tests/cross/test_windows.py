"""What only Windows has: its paths, shell, console, editor, open files and DLL."""

import contextlib
import json
import os
import re
import shutil
import signal
import subprocess

import pytest
from builds import CROSS_BUILD, NATIVE
from named_fonts import named_font, names_of
from support import CASES, OTMETA, ROOT, copy_font, environment, get, otmeta
from terminal import Terminal

PLAIN = (CASES / "plain.ttf").read_bytes()
DLL = CROSS_BUILD / "packaging" / "libotmeta-0.dll"
WINE = ["setarch", "-R", "wine"]


def windows(path):
    """Wine's drive Z is the root."""
    return "Z:" + str(path).replace("/", "\\")


def listed(*arguments, cwd):
    return [row["path"] for row in json.loads(otmeta(*arguments, "--format=json", cwd=cwd).out)]


def compile_for_windows(source, program, *more):
    command = ["x86_64-w64-mingw32-gcc-posix", "-Wall", "-Werror", "-o", program, source, *more]
    subprocess.run(command, check=True)
    return program


@pytest.mark.parametrize("name", ["Ünï 字体 Ж 𝄞.ttf", "a%PATH%&^.ttf", "/".join(["d" * 90] * 4)])
def test_a_path_of_any_script_or_length_is_edited(name, tmp_path):
    font = copy_font("plain.ttf", tmp_path, name)
    otmeta("set", "name.designer=设计 𝄞", "-i", windows(font))
    assert names_of(font)[9] == "设计 𝄞"
    assert list(font.parent.iterdir()) == [font]


@pytest.mark.parametrize("form", ["{}", "\\\\?\\{}", "{}\\missing\\..", "{}\\"])
def test_folders_are_made_and_mirrored_with_backslashes(form, tmp_path):
    copy_font("plain.ttf", tmp_path, "in/sub/A.ttf")
    out = form.format(windows(tmp_path / "x" / "y"))
    otmeta("set", "fsType=8", "-d", out, ".\\in\\", cwd=tmp_path)
    assert get("fsType", tmp_path / "x/y/sub/A.ttf") == "8"


def test_a_path_keeps_its_kind_of_slash(tmp_path):
    copy_font("plain.ttf", tmp_path, "in/sub/A.ttf")
    assert listed("get", "fsType", ".\\in", cwd=tmp_path) == [".\\in\\sub\\A.ttf"]
    assert listed("get", "fsType", "in", cwd=tmp_path) == ["in/sub/A.ttf"]
    for condition in "path=in/sub/A.ttf", "path=in\\sub\\A.ttf", "path~sub/A":
        assert listed("get", "fsType", "--where", condition, ".\\in", cwd=tmp_path)


def test_a_path_with_an_equals_sign_is_no_assignment(tmp_path):
    fonts = [copy_font("plain.ttf", tmp_path, name) for name in ("a=1.ttf", "b=1.ttf")]
    otmeta("set", "fsType=8", "-i", ".\\a=1.ttf", cwd=tmp_path)
    otmeta("set", "fsType=8", "-i", windows(fonts[1]))
    assert [get("fsType", font) for font in fonts] == ["8", "8"]


def test_two_files_are_told_apart(tmp_path):
    first, second = (copy_font("plain.ttf", tmp_path, name) for name in ("A.ttf", "B.ttf"))
    otmeta("set", "fsType=8", first, "-o", second)
    assert (first.read_bytes(), get("fsType", second)) == (PLAIN, "8")


def test_a_file_that_is_named_in_several_ways_is_edited_once(tmp_path):
    font = copy_font("plain.ttf", tmp_path, "in/Été.ttf")
    names = ["in", "IN\\éTÉ.TTF", "in/../in//Été.ttf", windows(font).lower()]
    result = otmeta("stamp", "--revision", "+1", "-i", *names, cwd=tmp_path)
    assert result.err.endswith("1 changed, 0 already right\n")


def test_outputs_that_differ_only_in_case_collide(tmp_path):
    fonts = [copy_font("plain.ttf", tmp_path, name) for name in ("a/Ébène.ttf", "b/éBÈNE.ttf")]
    result = otmeta("set", "fsType=8", "-d", tmp_path / "out", *fonts, status=2)
    assert "[output-collision]" in result.err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("name", ["A.ttf:B.ttf", "Nul.ttf", "out\\nul"])
def test_a_name_that_would_swallow_the_font_is_refused(name, tmp_path):
    font = copy_font("plain.ttf", tmp_path, "A.ttf")
    (tmp_path / "out").mkdir()
    assert "[io-error]" in otmeta("set", "fsType=8", font, "-o", name, cwd=tmp_path, status=2).err
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["A.ttf", "out"]


def test_a_skip_takes_either_slash(tmp_path):
    copy_font("stale-checksums.ttf", tmp_path, "in/A.ttf")
    for pattern, path in ("in/*.ttf", ".\\in"), (".\\in\\A.ttf", "in"):
        skip = f"--skip=table-checksum:{pattern}"
        result = otmeta("check", skip, path, cwd=tmp_path, status=None)
        assert "[table-checksum]" not in result.out
        assert "[skip-unmatched]" not in result.err


def test_the_null_device_takes_a_font_and_is_no_terminal():
    assert otmeta("set", "fsType=8", CASES / "plain.ttf", "-o", "NUL").err == ""


@pytest.mark.parametrize(
    ("pattern", "found"),
    [
        ("*.ttf", ["A.ttf", "B[wght].TTF", "Ж𝄞.ttf"]),
        ("ж?.*", ["Ж𝄞.ttf"]),
        ("B[wght].*", ["B[wght].TTF"]),
        ("*\\*.ttf", ["x\\C.ttf", "y\\D.ttf"]),
        ("?/C.ttf", ["x/C.ttf"]),
    ],
)
def test_wildcards_are_expanded(pattern, found, tmp_path):
    for name in ["B[wght].TTF", "A.ttf", "A.ttf2", "._A.ttf", "Ж𝄞.ttf", "x/C.ttf", "y/D.ttf"]:
        copy_font("plain.ttf", tmp_path, name)
    assert listed("get", "fsType", pattern, cwd=tmp_path) == found


def test_only_paths_are_expanded_and_no_match_is_an_error(tmp_path):
    font = copy_font("plain.ttf", tmp_path, "name.9=x.ttf")
    otmeta("set", "name.9=*", "-i", font, cwd=tmp_path)
    assert get("name.9", font) == "*"
    assert "*.otf: error" in otmeta("show", "*.otf", cwd=tmp_path, status=2).err


def test_a_font_passes_whole_through_pipes():
    """Text mode would add a return to each line feed, and stop at a Ctrl-Z."""
    command = ["set", "--allow=forbidden-value", "name.9=\x1a\n\r\n", "-o", "-", "-"]
    edited = subprocess.run([NATIVE, *command], input=PLAIN, capture_output=True, check=True).stdout
    assert otmeta(*command, stdin=PLAIN).stdout == edited
    assert otmeta("set", "fsType=8", "-n", "-", stdin=edited).out


@pytest.mark.parametrize("text", ["A & B ^ <C> | (D)", '%OS% "q" !OS! $(x) `y “z” \\', "a\tb'"])
def test_a_printed_command_runs_in_cmd(text, tmp_path):
    name = "a b&c%OS%.ttf"
    names = names_of(CASES / "plain.ttf") | {1: text}
    del names[4]
    font = named_font(tmp_path, names, name)
    advice = otmeta("check", "-v", name, cwd=tmp_path, status=None).out
    (command,) = re.findall(r"^ +(otmeta set .*name\.4=.*)$", advice, re.M)
    # PowerShell is not here to be asked. These are all that it acts on between double quotes.
    assert not re.search(r"[`“”„]|\$(?!')", command)
    (tmp_path / "paste.bat").write_text(f"@{command}\r\n", encoding="ascii")
    env = environment({"WINEPATH": windows(CROSS_BUILD)})
    subprocess.run([*WINE, "cmd", "/c", "paste.bat"], cwd=tmp_path, env=env, check=True)
    assert names_of(font)[4] == f"{text} Regular"


def test_the_examples_of_the_help_have_double_quotes():
    examples = re.findall(r"^  otmeta .*", otmeta("set", "--help").out, re.M)
    assert any('"' in line for line in examples)
    assert not any("'" in line for line in examples)


@pytest.fixture(scope="module")
def holder(tmp_path_factory):
    program = tmp_path_factory.mktemp("holder") / "hold.exe"
    return compile_for_windows(ROOT / "tests/cross/hold_windows.c", program)


@contextlib.contextmanager
def held(holder, font, sharing):
    command = [*WINE, holder, font, str(sharing)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline().strip() == b"held"
        yield


@pytest.mark.parametrize(("sharing", "mode"), [(0, "-i"), (1, "-i"), (3, "-i"), (1, "-in")])
def test_a_font_that_is_held_open_stays_whole_and_the_message_says_why(
    sharing, mode, holder, tmp_path
):
    font = copy_font("plain.ttf", tmp_path)
    with held(holder, font, sharing):
        result = otmeta("set", "fsType=8", mode, font, status=2)
    assert "another program has it open" in result.err
    assert "[file-locked]" in result.err
    assert (font.read_bytes(), list(tmp_path.iterdir())) == (PLAIN, [font])
    otmeta("set", "fsType=8", "-i", font)


def test_a_face_that_is_held_open_stops_its_family_before_any_is_replaced(holder, tmp_path):
    fonts = [copy_font("plain.ttf", tmp_path, name) for name in ("A.ttf", "B.ttf", "C.ttf")]
    with held(holder, fonts[-1], 3):
        result = otmeta("stamp", "--revision", "+1", "-i", tmp_path, status=2)
    assert "[file-locked]" in result.err and "[nothing-written]" in result.err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == dict.fromkeys(fonts, PLAIN)


def test_runs_side_by_side_lose_no_edit(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    ids = range(300, 306)
    runs = [
        subprocess.Popen([OTMETA, "set", f"name.{n}=x", "-i", font], stderr=subprocess.PIPE)
        for n in ids
    ]
    errors = [run.communicate()[1] for run in runs]
    saved = {n for n, run in zip(ids, runs, strict=True) if run.returncode == 0}
    assert names_of(font).keys() & set(ids) == saved
    for run, error in zip(runs, errors, strict=True):
        assert run.returncode == 0 or re.search(rb"\[file-(changed|locked)\]", error)
    assert list(tmp_path.iterdir()) == [font]


def test_a_read_only_font_needs_force_and_stays_read_only(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    font.chmod(0o444)
    assert "[read-only]" in otmeta("set", "fsType=8", "-i", font, status=2).err
    otmeta("set", "fsType=8", "--force", "-i", font)
    assert (get("fsType", font), font.stat().st_mode & 0o222) == ("8", 0)


def test_ctrl_c_leaves_a_family_old_and_nothing_staged(tmp_path):
    """The warnings of hard links fill their pipe, so the run cannot end before the interrupt."""
    for number in range(300):
        font = copy_font("plain.ttf", tmp_path, f"{number:03}{'x' * 200}.ttf")
        os.link(font, font.with_suffix(".bak"))
    command = [OTMETA, "rename", "New", "-i", tmp_path]
    with subprocess.Popen(command, stderr=subprocess.PIPE, bufsize=0) as process:
        process.stderr.read(1)
        process.send_signal(signal.SIGINT)
        assert b"[interrupted]" in process.stderr.read()
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [PLAIN] * 600


def test_ctrl_c_leaves_whole_fonts_and_tells_of_each(tmp_path):
    """The output fills its pipe, so the run cannot end before the interrupt."""
    fonts = [copy_font("plain.ttf", tmp_path, f"{n:03}.ttf") for n in range(300)]
    command = [OTMETA, "set", "name.10=" + "x" * 2000, "-i", "-j2", "--format=json", tmp_path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        first = os.read(process.stdout.fileno(), 1)
        process.send_signal(signal.SIGINT)
        rest = process.stdout.read()
    changed = [font for font in fonts if font.read_bytes() != PLAIN]
    assert process.returncode == 0x3A  # the low byte of STATUS_CONTROL_C_EXIT
    assert sorted(tmp_path.iterdir()) == fonts
    assert len({font.read_bytes() for font in changed}) == 1
    assert {row["path"] for row in json.loads(first + rest)} == set(map(str, changed))


def test_the_console_gets_unicode_and_colour(tmp_path):
    with Terminal(OTMETA, "show", "Жук.ttf", cwd=tmp_path) as terminal:
        assert terminal.finish() == 2
    assert "Жук.ttf".encode() in terminal.seen
    assert b"1;31m" in terminal.seen


@pytest.mark.parametrize("editor", ["my editor.bat", '"my editor.bat" --wait'])
def test_edit_runs_the_editor_and_leaves_nothing(editor, tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    dump = otmeta("dump", font).out
    (tmp_path / "new.xml").write_text(re.sub(r'(usWeightClass value=")\d+', r"\g<1>700", dump))
    draft = "%2" if "--wait" in editor else "%1"
    script = f"@echo {draft}> name.txt\r\n@copy /y new.xml {draft} >nul\r\n"
    (tmp_path / "my editor.bat").write_text(script)
    otmeta("edit", font, env={"EDITOR": editor}, cwd=tmp_path)
    assert get("usWeightClass", font) == "700"
    folder = (tmp_path / "name.txt").read_text().strip('"\r\n ').rpartition("\\")[0]
    assert folder.startswith("C:\\")
    folder = CROSS_BUILD / "wine/drive_c" / folder[3:].replace("\\", "/")
    assert folder.parent.exists()
    assert not folder.exists()


def test_an_editor_that_fails_changes_nothing(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    (tmp_path / "fail.bat").write_text("@exit 3\r\n")
    result = otmeta("edit", font, env={"EDITOR": ".\\fail.bat"}, cwd=tmp_path, status=2)
    assert "status 3" in result.err
    assert font.read_bytes() == PLAIN


def test_the_dll_exports_the_interface_and_nothing_else():
    headers = subprocess.check_output(["objdump", "--private-headers", DLL], text=True)
    table = headers.partition("[Ordinal/Name Pointer] Table")[2].partition("\n\n")[0]
    expected = (ROOT / "tests/library/exported_symbols.txt").read_text().split()
    assert re.findall(r"\] (\w+)$", table, re.M) == sorted(expected)
    assert set(re.findall(r"DLL Name: (\S+)", headers)) <= {
        "ADVAPI32.dll",
        "KERNEL32.dll",
        "msvcrt.dll",
    }


def test_a_program_edits_a_font_through_the_dll(tmp_path):
    shutil.copy(DLL, tmp_path)
    more = [f"-I{ROOT}/include", f"-L{DLL.parent}", "-lotmeta"]
    program = compile_for_windows(ROOT / "examples/set_embedding.c", tmp_path / "a.exe", *more)
    font = copy_font("plain.ttf", tmp_path)
    otmeta("set", "fsType=8", "-i", font)
    subprocess.run([*WINE, program, font, font], check=True)
    assert get("fsType", font) == "0"
